"""What a reading is worth where the scanner drops light ink, as black and white does.

Such a scan shows no trace of a faint minus or point, so it cannot show that all the ink was read.
Nor does it show that a stroke has been gone over.
"""

import re
from dataclasses import replace

from grader.answers.machine_reading import MachineReading
from grader.scans.handwriting.expected import Expected

_LOST_SIGN = "This scan loses light ink, such as a faint minus or point. Scan the page in grey."
_HIDDEN_LETTER = "This scan would not show a D or an E written over a B. Scan the page in grey."
_COMPLETE = re.compile(r"-\d+[.,]\d+(e-\d+)?( \D+)?")
"""It has every minus and point for which there is a place."""


def with_lost_ink(reading: MachineReading, expected: Expected) -> MachineReading:
    if expected.options:
        doubt = _HIDDEN_LETTER if "B" in reading.text else ""
    else:
        doubt = "" if all(map(_COMPLETE.fullmatch, (reading.text, *reading.rivals))) else _LOST_SIGN
    if not doubt:
        return reading
    return replace(reading, doubt=f"{reading.doubt} {doubt}".lstrip(), is_certain=False)


def wants_grey(reading: MachineReading) -> bool:
    return other_doubt(reading) != reading.doubt


def other_doubt(reading: MachineReading) -> str:
    """The one that a scan in grey does not lift."""
    return reading.doubt.removesuffix(_LOST_SIGN).removesuffix(_HIDDEN_LETTER).rstrip()


def grey_notice(pages: int) -> str:
    subject, them = ("1 page was", "it") if pages == 1 else (f"{pages} pages were", "them")
    return (
        f"{subject} scanned in a way that loses light ink, as black and white does. A faint minus "
        f"or point would not show, so a person must check the numbers. Scan {them} again in grey "
        "to save that work."
    )
