"""A course's table of points: a row for each student, and a column for each assessment."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from sqlalchemy import Connection

from examsmith.web.insight.pacing import Pace
from examsmith.web.served.exams import ServedExam
from examsmith.web.served.remembered import Total
from examsmith.web.store.courses import list_students
from examsmith.web.store.database import Database
from examsmith.web.store.work import read_class, read_work
from examsmith.web.timing import Standing, Status
from generator.files.csv_writer import csv_line

_FEW = 150
"""Up to so many students' work is quicker to read one by one than with their whole class's."""


class State(StrEnum):
    """Why a cell has no points, or why its points may yet change."""

    NOT_LISTED = "not listed"
    NOT_STARTED = "not started"
    ABSENT = "absent"
    WRITING = "writing"
    UNAVAILABLE = "unavailable"
    BEING_MARKED = "being marked"
    OPEN = "still open"
    PROVISIONAL = "provisional"
    UNRELEASED = "unreleased"


@dataclass(frozen=True)
class Cell:
    states: tuple[State, ...]
    attempt: int | None = None
    total: Total | None = None


@dataclass(frozen=True)
class Column:
    exam: ServedExam
    title: str
    """No other column has it."""

    @cached_property
    def out_of(self) -> float | None:
        """On the first paper, if there is one yet. One that asks other questions may differ."""
        if not (built := self.exam.built).identities:
            return None
        paper = built.paper(built.paper_or_first(None))
        return round(sum(variant.question.points for variant in paper.variants), 6)


@dataclass
class StudentRow:
    student: str
    name: str
    section: str = ""
    standings: dict[int, Standing] = field(default_factory=dict)
    """By assessment."""
    cells: dict[int, Cell] = field(default_factory=dict)

    def cell(self, column: Column) -> Cell:
        """Everyone in the course has its homework, but an attempt at it only once they come."""
        missing = State.NOT_STARTED if column.exam.homework else State.NOT_LISTED
        return self.cells.get(column.exam.id) or Cell((missing,))


def columns_of(exams: Sequence[ServedExam]) -> list[Column]:
    columns, seen = [], Counter[str]()
    for exam in exams:
        title = exam.built.exam.spec.title
        seen[title] += 1
        columns.append(Column(exam, f"{title} ({seen[title]})" if seen[title] > 1 else title))
    return columns


def student_rows(
    connection: Connection, course: int, exams: Sequence[ServedExam], now: float
) -> list[StudentRow]:
    """In the order of enrolment, with no cells yet. An unnamed seat has a row once it is used."""
    enrolled = {e.id: StudentRow(e.student, e.name) for e in list_students(connection, course)}
    seats = []
    for exam in exams:
        for standing in exam.standings(connection, now):
            if (row := enrolled.get(standing.attempt.enrolment or 0)) is None:
                if not standing.attempt.has_sat:
                    continue
                seats.append(row := StudentRow(standing.person.id, standing.person.name))
            row.standings[exam.id] = standing
            row.name = standing.person.name or row.name
            row.section = standing.person.section or row.section
    return [*enrolled.values(), *seats]


def fill_column(
    database: Database, exam: ServedExam, rows: Sequence[StudentRow], pace: Pace
) -> None:
    listed = [(row, row.standings[exam.id]) for row in rows if exam.id in row.standings]
    marked: Mapping[int, Total] = {}
    if attempts := {s.attempt.id: s.attempt for _, s in listed if has_points(exam, s)}:
        with database.reading() as connection:
            if len(attempts) <= _FEW:
                works = [read_work(connection, attempt) for attempt in attempts.values()]
            else:
                works = [w for w in read_class(connection, exam.id) if w.attempt.id in attempts]
        marked = pace.totals(exam, works)
    for row, standing in listed:
        total = marked.get(standing.attempt.id)
        row.cells[exam.id] = Cell(_states(exam, standing, total), standing.attempt.id, total)


def has_points(exam: ServedExam, standing: Standing) -> bool:
    return _why_no_points(exam, standing) is None


def points_file(columns: Sequence[Column], rows: Sequence[StudentRow]) -> bytes:
    """Points have a column to themselves, so that a spreadsheet can add them up."""
    header = ["student", "name", "section"]
    header += [f"{c.title}: {what}" for c in columns for what in ("points", "out of", "state")]
    lines = (csv_line([r.student, r.name, r.section, *_file_cells(r, columns)]) for r in rows)
    return "".join([csv_line(header), *lines]).encode("utf-8-sig", errors="replace")


def _file_cells(row: StudentRow, columns: Sequence[Column]) -> Iterator[object]:
    for cell in map(row.cell, columns):
        total = cell.total
        yield from (total.points, total.max_points) if total else (None, None)
        yield " and ".join(cell.states) or "final"


def _why_no_points(exam: ServedExam, standing: Standing) -> State | None:
    attempt = standing.attempt
    if not attempt.has_sat:
        # Until an exam's results are out, a script on paper may still come in.
        is_absent = attempt.is_absent or (standing.is_released and not exam.homework)
        return State.ABSENT if is_absent else State.NOT_STARTED
    if standing.status == Status.WRITING and not exam.homework:
        return State.WRITING
    return State.UNAVAILABLE if exam.problem else None


def _states(exam: ServedExam, standing: Standing, total: Total | None) -> tuple[State, ...]:
    if total is None:
        return (_why_no_points(exam, standing) or State.BEING_MARKED,)
    homework = exam.homework
    is_shown = homework.has_opened(standing.now) if homework else standing.is_released
    holds = {
        State.OPEN: homework and homework.is_open_to(standing),
        State.PROVISIONAL: total.open_items,
        State.UNRELEASED: not is_shown,
    }
    return tuple(state for state in holds if holds[state])
