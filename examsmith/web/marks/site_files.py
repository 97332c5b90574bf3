"""A class's answers and decisions on the site, as the files that `grade` reads."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from examsmith.web.marks.marking import mark_all
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.attempts import list_attempts
from examsmith.web.store.database import Database
from examsmith.web.store.script_pages import read_listings
from examsmith.web.store.work import read_class
from generator.files.csv_writer import csv_line
from generator.files.journal import when
from generator.files.row_checks import CHECK_HEADINGS, check_cells
from generator.quantities.numbers import format_points
from grader.answers.reading_cells import READING_HEADINGS, reading_cells
from grader.answers.script_pages import ScriptPages
from grader.decision_files.writing import decision_rows, write_rows
from grader.homework.marking import GradedHomework
from grader.results.model import Results

_ANSWER_COLUMNS = (
    "student", "name", "paper", "question", "part", "label", "answer", "review", "picture_id",
    "sat_on_site",
)  # fmt: skip
_READING_COLUMNS = (*CHECK_HEADINGS, *READING_HEADINGS)
_SUBMISSION_COLUMNS = (
    "student", "name", "question", "submission", "submitted", "credit", "counts", "part", "label",
    "answer", "verdict", "points", "max_points",
)  # fmt: skip


def class_results(database: Database, exam: ServedExam) -> Results:
    with database.reading() as connection:
        works = read_class(connection, exam.id)
    return mark_all(exam, works)


def class_pages(database: Database, exam: int) -> ScriptPages:
    """Of those who have sat it. Each `picture` is a blob's digest."""
    with database.reading() as connection:
        attempts = list_attempts(connection, exam)
        listings = {a.student: a.pages for a in attempts if a.pages and a.has_sat}
        kept = read_listings(connection, listings.values())
    return {student: [each.page for each in kept[own]] for student, own in listings.items()}


def answers_file(results: Results) -> bytes:
    """It has the columns of readings only if there are any."""
    rows = [_ANSWER_COLUMNS + _READING_COLUMNS, *_answer_rows(results)]
    width = len(rows[0] if results.has_readings else _ANSWER_COLUMNS)
    return "".join(csv_line(row[:width]) for row in rows).encode("utf-8-sig")


def submissions_file(results: Results) -> bytes:
    """A homework's. Each part's points are before any late credit."""
    rows = [
        (
            *(student.person.id, student.person.name, question.question, str(one.number)),
            when(one.submission.made_at),
            f"{one.credit:g}",
            "yes" if one.number == question.best.number else "",
            *(mark.part, mark.label, mark.answer, mark.verdict),
            *map(format_points, (mark.points, mark.max_points)),
        )
        for student in results.students
        if isinstance(student, GradedHomework)
        for question in student.questions
        for one in question.submitted
        for mark in one.marks
    ]
    return "".join(map(csv_line, [_SUBMISSION_COLUMNS, *rows])).encode("utf-8-sig")


def decisions_file(results: Results) -> bytes:
    with TemporaryDirectory() as folder:
        path = Path(folder, "decisions.csv")
        write_rows(path, decision_rows(results, with_log=True))
        return path.read_bytes()


def _answer_rows(results: Results) -> Iterator[tuple[str | None, ...]]:
    for student in results.students:
        who = student.person.id, student.person.name, student.paper
        on_site = "yes" if student.script.is_paper_certain else ""
        for mark in student.marks:
            answer = student.script.answers[mark[:2]]
            checks, reading = ("", ""), reading_cells(answer.reading)
            if answer.reading:  # It counts only with a code that vouches for it.
                vouched = (student.person.id, student.paper or "", mark.label, answer.text)
                checks = check_cells((*vouched, *reading), results.built.exam.locale.decimal_mark)
            given = answer.text, answer.doubt, answer.picture_id
            yield *who, *mark[:3], *given, on_site, *checks, *reading
