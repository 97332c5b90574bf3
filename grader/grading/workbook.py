"""The results as a formatted workbook."""

from collections.abc import Iterator
from pathlib import Path

from generator.files.atomic import whole_file
from generator.files.worksheets import Cell, Heading, Worksheet, WorksheetRow, write_sheets
from grader.results.made_up import made_up_note
from grader.results.model import Graded, Results
from grader.statistics.parts import PartStatistics, part_statistics
from grader.statistics.table import ScoreColumn, ScoreTable, exam_parts, fixed_labels, score_table

_PERSON = (Heading("Student", 14), Heading("Name", 30))
_PART = (Heading("Question", 22), Heading("Part", 20), Heading("Label", 8))
_OPEN = "open"


def write_workbook(results: Results, path: Path) -> None:
    """It holds values only, and the same results give the same bytes."""
    sheets = (
        _grades(results),
        _points(results),
        _open_items(results),
        _part_statistics(score_table(results)),
        _amendments(results),
        _about(results),
    )
    with whole_file(path) as draft:
        write_sheets(draft, sheets)


def _grades(results: Results) -> Worksheet:
    def rows() -> Iterator[WorksheetRow]:
        for person, graded in results.everyone():
            who = (person.id, person.name, person.section)
            if graded is None:
                yield WorksheetRow((*who, None, None, None, None, None, "absent"))
                continue
            status = "provisional" if graded.open_items else "final"
            total = (graded.points, graded.max_points, graded.percent / 100)
            cells = (*who, graded.paper, *total, graded.open_items, status)
            yield WorksheetRow(cells, is_flagged=bool(graded.open_items))

    headings = (
        *_PERSON,
        Heading("Section", 12),
        Heading("Paper", 14),
        Heading("Points", 10, "General"),
        Heading("Out of", 10, "General"),
        Heading("Percent", 11, "0.0%"),
        Heading("Open items", 13, "0"),
        Heading("Status", 13),
    )
    return Worksheet("Grades", headings, rows(), frozen_columns=2)


def _points(results: Results) -> Worksheet:
    parts, labels = exam_parts(results.built.exam), fixed_labels(results)

    def row(student: Graded) -> WorksheetRow:
        earned: dict[tuple[str, str], Cell] = {
            mark[:2]: _OPEN if mark.is_open else mark.points for mark in student.marks
        }
        person = student.person
        return WorksheetRow((person.id, person.name, student.points, *map(earned.get, parts)))

    headings = [*_PERSON, Heading("Total", 10, "General")]
    for (question, _), part in parts.items():
        worth = "dropped" if part.status == "dropped" else f"out of {part.points:g}"
        lines = (labels.get((question, part.id), ""), question, part.id, worth)
        headings.append(
            Heading("\n".join(filter(None, lines)), max(map(len, lines)) + 3, "General")
        )
    return Worksheet("Points by part", headings, map(row, results.students), frozen_columns=3)


def _open_items(results: Results) -> Worksheet:
    def rows() -> Iterator[WorksheetRow]:
        for student in results.students:
            who = (student.person.id, student.person.name)
            if student.paper_doubt:
                yield WorksheetRow(
                    (*who, None, "which paper", None, student.paper, None, student.paper_doubt)
                )
            for mark in student.marks:
                if mark.is_open:
                    yield WorksheetRow(
                        (
                            *who,
                            *mark[:4],
                            mark.max_points,
                            mark.feedback(results.built.exam.locale.for_staff),
                        )
                    )

    headings = (
        *_PERSON,
        *_PART,
        Heading("Answer", 24),
        Heading("Out of", 10, "General"),
        Heading("Why it is open", 90),
    )
    return Worksheet("Open items", headings, rows())


def _part_statistics(table: ScoreTable) -> Worksheet:
    def named(column: ScoreColumn) -> tuple[Cell, ...]:
        return column.question, column.part.id, column.label, column.part.status, column.part.points

    def row(found: PartStatistics) -> WorksheetRow:
        note = None
        if found.column.is_waiting:
            note = "No figures until more is marked."
        elif found.open_items > found.column.unknown:
            note = "Open answers that were read count as marked automatically, so Earned can rise."
        figures = found.students, found.open_items, found.difficulty, found.discrimination
        return WorksheetRow((*named(found.column), *figures, note))

    headings = (
        *_PART,
        Heading("Status", 10),
        Heading("Points", 10, "General"),
        Heading("Students", 12, "0"),
        Heading("Open", 9, "0"),
        Heading("Earned", 11, "0%"),
        Heading("Discrimination", 17, "0.00"),
        Heading("Note", 70),
    )
    return Worksheet("Part statistics", headings, map(row, part_statistics(table)))


def _amendments(results: Results) -> Worksheet:
    widths = {"When": 26, "By": 16, "Action": 11, "Question": 22, "Part or step": 20}
    headings = [Heading(*pair) for pair in (widths | {"New value": 30, "Reason": 60}).items()]
    rows = (
        WorksheetRow((a.when, a.by, a.action, a.question, a.target, a.value, a.reason))
        for a in results.built.journal
    )
    return Worksheet("Amendments", headings, rows)


def _about(results: Results) -> Worksheet:
    spec = results.built.exam.spec
    status = "Provisional: open items earn no new points until a marker decides them."
    facts = (
        ("Exam", spec.title),
        ("Course", spec.course),
        ("Date", spec.date),
        ("Status", status if results.open_items else "Final"),
        ("Class", made_up_note(results)),
        ("Changes", "Grading again rewrites this workbook. Change marks in the decisions file."),
    )
    rows = (WorksheetRow(fact) for fact in facts if fact[1])
    return Worksheet("About", (Heading("Item", 12), Heading("Detail", 100, wraps=True)), rows)
