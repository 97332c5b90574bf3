"""The speed benchmark's work: the sample exam, a made-up class of any size, and its answers."""

import csv
import hashlib
import sys
from collections import Counter
from importlib.resources import files
from pathlib import Path
from random import Random

from pypdf import PdfReader

from benchmarks.measuring import Cost, measure
from examsmith.demo.student import Solving
from examsmith.demo.typing_habits import Habits
from generator.built.record import BuiltExam, open_built
from generator.files.csv_writer import write_csv
from generator.parallel import available_cores, map_in_order, no_progress

EXAM = files("question_bank") / "exams" / "midterm.yaml"

_MEAN_RISK = 0.165
"""Of a fresh error in a part. Errors are carried on, which makes a third of the answers wrong."""


def examsmith(folder: Path, *arguments: object) -> Cost:
    return measure([Path(sys.executable).with_name("examsmith"), *arguments], folder)


def build(folder: Path, students: int, *options: object) -> tuple[Path, Cost]:
    """The built exam, in `folder`, and what it cost."""
    roster, out = write_roster(folder, students), folder / "built"
    return out, examsmith(folder, "build", EXAM, "--roster", roster, "--out", out, *options)


def grade(folder: Path, students: int) -> tuple[Counter[str], Cost]:
    """How many typed answers got each verdict, and what the grading alone cost."""
    out, _ = build(folder, students, "--no-pdf")
    answers, results = write_answers(folder, out), folder / "results"
    cost = examsmith(folder, "grade", out, answers, "--out", results, "--no-feedback")
    with (results / "marks.csv").open(encoding="utf-8-sig", newline="") as marks:
        verdicts = Counter(mark["verdict"] for mark in csv.DictReader(marks))
    del verdicts["manual"]
    return verdicts, cost


def write_roster(folder: Path, students: int) -> Path:
    people = ((f"s{n:05}", f"Student {n} (made up)") for n in range(1, students + 1))
    write_csv(folder / "roster.csv", ("id", "name"), people)
    return folder / "roster.csv"


def write_answers(folder: Path, built_folder: Path) -> Path:
    built = open_built(built_folder)
    scripts = map_in_order(
        _script, built, list(built.people), jobs=available_cores(), task="", progress=no_progress
    )
    rows = (row for script in scripts for row in script)
    write_csv(folder / "answers.csv", ("student", "question", "part", "answer"), rows)
    return folder / "answers.csv"


def digests(folder: Path) -> dict[Path, bytes]:
    return {
        path.relative_to(folder): hashlib.sha256(path.read_bytes()).digest()
        for path in folder.rglob("*")
        if path.is_file()
    }


def embedded_fonts(pdf: Path) -> Counter[str]:
    """How many times the file holds each font, whole or as a subset."""
    reader = PdfReader(pdf)
    objects = map(reader.get_object, range(1, reader.trailer["/Size"]))
    return Counter(
        entry["/FontName"].rpartition("+")[2]
        for entry in objects
        if isinstance(entry, dict) and any(key.startswith("/FontFile") for key in entry)
    )


def _script(built: BuiltExam, student: str) -> list[tuple[str, str, str, str]]:
    """The demo's student makes named mistakes and slips, carries them on and leaves blanks."""
    random = Random(student)
    habits = Habits.drawn(random, built.exam.locale, units_required=False)
    risk = random.uniform(0, 2 * _MEAN_RISK)
    return [
        (student, variant.question.id, part.id, attempt.answer(part, risk))
        for variant in built.paper(built.own_papers[student]).variants
        for attempt in [Solving(variant, habits, random)]
        for part in variant.question.parts
        if not part.rubric
    ]
