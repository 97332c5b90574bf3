"""A machine's reading in a marker's row. It counts only once the marker has accepted it."""

from collections.abc import Mapping

from generator.errors import InputError
from generator.files.row_checks import RowCheck
from generator.language.locale import Locale
from generator.quantities.numbers import format_points
from grader.answers.machine_reading import MachineReading
from grader.judging.marks import Mark

READING = "reading"
READING_COLUMNS = (READING, "accept", "if_accepted")

_YES = ("y", "yes", "x", "ok", "1")
_NO = ("", "n", "no", "0")


def offered(reading: MachineReading, mark: Mark, locale: Locale) -> dict[str, str]:
    """The cells that offer a reading. `mark` is what accepting it would give."""
    score = f"{format_points(mark.points)} of {format_points(mark.max_points)}"
    outcome = f"{locale.word(mark.headline)}, {score}. {mark.feedback(locale)}"
    return {READING: reading.text, "accept": "", "if_accepted": outcome.strip()}


def doubts_about(reading: MachineReading) -> str:
    rivals = " or ".join(f"'{rival}'" for rival in reading.rivals)
    return f"{reading.doubt} {f'It may also be {rivals}.' if rivals else ''}".strip()


def accepted_reading(cells: Mapping[str, str], check: RowCheck) -> str:
    """The row's reading if its marker accepts it, and otherwise nothing. `cells` are by key."""
    if READING not in cells and "item" not in cells:  # A marker's own table may have any column.
        return ""
    entry, reading, read_as = (cells.get(key, "") for key in ("accept", READING, "readas"))
    is_ours = READING in check.as_written
    if entry.lower() in _NO:
        if reading and check.has_code and not is_ours and not (read_as or cells.get("points")):
            raise InputError(
                f"This row's reading has been changed to '{reading}', which would be lost. Put "
                "what the student wrote under read_as, or clear the reading."
            )
        return ""
    if entry.lower() not in _YES:
        raise InputError(f"Under accept, write y or nothing. If '{entry}' is written, use read_as.")
    if not (reading and is_ours):
        raise InputError(
            "This row has no reading to accept, or it has been changed. Put what the student wrote "
            "under read_as, and clear accept."
        )
    if read_as not in ("", reading):
        raise InputError(f"This row accepts '{reading}', but reads it as '{read_as}'. Clear one.")
    return reading
