"""What staff have said about the machine's readings, as the marker takes it: as doubts.

A doubt goes into the downloaded answers, so `grade` needs no flag to give the site's marks.
"""

from dataclasses import replace

from examsmith.web.store.answers import Saved
from grader.answers.machine_reading import MachineReading

SWITCHED_OFF = "Reading by machine is switched off."
_QUERIED = " has asked for this to be decided."


def reading_of(saved: Saved, *, is_trusted: bool) -> MachineReading | None:
    reading = saved.machine_reading
    if reading is None or reading.doubt:
        return reading
    if saved.queried_by:
        return replace(reading, doubt=saved.queried_by + _QUERIED)
    return reading if is_trusted else replace(reading, doubt=SWITCHED_OFF)


def as_scanned(reading: MachineReading) -> tuple[MachineReading, str]:
    """Undoes `reading_of`: the scanner's own reading, and who has queried it."""
    if reading.doubt.endswith(_QUERIED):
        return replace(reading, doubt=""), reading.doubt.removesuffix(_QUERIED)
    return replace(reading, doubt="") if reading.doubt == SWITCHED_OFF else reading, ""
