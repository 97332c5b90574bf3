"""A machine's reading as the last four cells of a row of answers.

They are not for typing into. Unless the row's check code vouches for all four, a person decides.
"""

from collections.abc import Sequence
from dataclasses import replace

from generator.files.row_checks import RowCheck
from grader.answers.machine_reading import MachineReading

READING_HEADINGS = ("reading", "reading_doubt", "reading_rivals", "reading_certain")
_BETWEEN_RIVALS = " | "
_CERTAIN = "yes"
_CHANGED = "The reading's cells have been changed since the scan, or their check code is gone."


def reading_cells(reading: MachineReading | None) -> tuple[str, str, str, str]:
    if reading is None:
        return "", "", "", ""
    rivals = _BETWEEN_RIVALS.join(reading.rivals)
    return reading.text, reading.doubt, rivals, _CERTAIN if reading.is_certain else ""


def checked_reading(cells: Sequence[str], check: RowCheck) -> MachineReading | None:
    """`cells` are those under `READING_HEADINGS`, and empty where a column is missing."""
    text, doubt, rivals, certain = map(str.strip, cells)
    if not (text or doubt):
        return None
    # An empty rival says that the box may be blank, so none is dropped.
    others = tuple(map(str.strip, rivals.split(_BETWEEN_RIVALS.strip()))) if rivals else ()
    reading = MachineReading(text, doubt, others, certain == _CERTAIN)
    if check.as_written.issuperset(READING_HEADINGS):
        return reading
    return replace(reading, doubt=doubt or _CHANGED, is_certain=False)
