"""The blank spreadsheet that the site offers, which knows its exam."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from examsmith.web.editor.stored import plain_name
from examsmith.web.store.attempts import Attempt
from generator.building.blank_answers import MAX_WORKBOOK_ROWS
from generator.built.record import BuiltExam
from generator.files.csv_writer import csv_line
from generator.files.workbooks import read_properties
from generator.files.worksheets import Heading, Worksheet, WorksheetRow, pack_sheets

_ID, _TITLE = "Examsmith exam", "Examsmith title"
_LONGEST_PROPERTY = 255
# It names no question, so a student's rows stay right when their paper is changed.
_HEADINGS = (
    Heading("student", 16),
    Heading("name", 28),
    Heading("paper", 20),
    Heading("label", 8),
    Heading("answer", 28),
    Heading("unit asked for", 18),
)


class Stamp(NamedTuple):
    exam: str
    title: str


def blank_for(built: BuiltExam, attempts: Iterable[Attempt]) -> tuple[str, bytes]:
    """A file's name and content. Whoever sat on the site is left out."""
    title = built.exam.spec.title
    stem = f"{plain_name(title) or 'exam'}-answers"
    rows = [row for a in attempts if a.started_at is None for row in _rows(built, a)]
    if len(rows) > MAX_WORKBOOK_ROWS:
        lines = map(csv_line, [[heading.text for heading in _HEADINGS], *rows])
        return f"{stem}.csv", "".join(lines).encode("utf-8-sig")
    sheet = Worksheet("Answers", _HEADINGS, map(WorksheetRow, rows))
    return f"{stem}.xlsx", pack_sheets([sheet], {_ID: built.id, _TITLE: title[:_LONGEST_PROPERTY]})


def stamp_of(path: Path) -> Stamp | None:
    """None for a file that the site did not make, or that has lost its properties since."""
    properties = read_properties(path)
    return Stamp(properties[_ID], properties.get(_TITLE, "")) if properties.get(_ID) else None


def _rows(built: BuiltExam, attempt: Attempt) -> Iterator[list[str]]:
    paper, shows_units = attempt.paper, built.exam.spec.units == "shown"
    for label, part in zip(built.labels[paper], built.parts_of(paper), strict=True):
        unit = part.answer_unit.symbol if shows_units else ""  # Else the student's own is typed.
        yield [attempt.student, attempt.name, paper, label, "", unit]
