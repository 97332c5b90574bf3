"""A class's answers and decisions on the site, as the files that `grade` reads."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from examsmith.web.marks import mark_all
from examsmith.web.served import ServedExam
from examsmith.web.store.database import Database
from examsmith.web.store.work import read_class
from generator.files.csv_writer import csv_line
from grader.decision_files.writing import decision_rows, write_rows
from grader.results.model import Results

_ANSWER_COLUMNS = (
    "student", "name", "paper", "question", "part", "label", "answer", "review", "picture_id",
    "sat_on_site",
)  # fmt: skip


def class_results(database: Database, exam: ServedExam) -> Results:
    with database.reading() as connection:
        works = read_class(connection, exam.id)
    return mark_all(exam, works)


def answers_file(results: Results) -> bytes:
    return "".join(map(csv_line, [_ANSWER_COLUMNS, *_answer_rows(results)])).encode("utf-8-sig")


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
            yield *who, *mark[:4], answer.doubt, answer.picture_id, on_site
