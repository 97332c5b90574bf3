"""Bubble sheets with the writers' digits above their grids, which do not always agree."""

from collections import Counter

import numpy as np

import examsmith
from benchmarks.handwriting.writers import Student
from examsmith.demo.handwriting import bounds
from generator.pdf.answer_sheet.layout import Rect
from tests.support.scanning.filling import Sheet
from tests.support.scanning.quiz import answers_in, build_quiz
from tests.support.scanning.spoiling import Device, save_scan

_SHARE_DIFFERING = 0.3


def cross_check(folder, writers, students, seed):
    """Counts by whether one digit differs, and whether the reader says that one does."""
    folder.mkdir()
    people = [(f"s{n}", "Made-up Student", "") for n in range(students)]
    built = build_quiz(folder, people=people, more="elbow-force")
    rng, differs = np.random.default_rng(seed), {}
    for student_id in built.identities:
        student = Student(writers, ".", rng)
        sheet = Sheet(built, student_id, student.hand, rng.integers(2**32))
        for index, fields in enumerate(sheet.layout.pages):
            for field in (field for field in fields if field.shape.kind == "number"):
                differs[student_id, field.label] = rng.random() < _SHARE_DIFFERING
                _fill(sheet.pen(index), field, student, differs[student_id, field.label])
            stem = folder / "scans" / f"{student_id}-{index}"
            save_scan(sheet.pages[index], stem, Device.random(rng), rng.integers(2**32))
    done = examsmith.scan(built.folder, folder / "scans", out=folder / "scanned.csv")
    rows = answers_in(done.answers)
    return Counter(
        (differs[key], "differ" in rows[key]["review"]) for key in differs if key in rows
    )


def _fill(pen, field, student, differs):
    rng = student.rng
    bubbles = str(rng.integers(100, 1000))
    written = list(bubbles)
    if differs:
        place = rng.integers(3)
        written[place] = str((int(bubbles[place]) + rng.integers(1, 10)) % 10)
    for column, bubble, digit in zip(field.shape.columns[1:], bubbles, written, strict=False):
        [(x, y)] = [each[1:] for each in column.bubbles if each.symbol == bubble]
        pen.fill(np.array([field.x + x, field.y + y]))
        strokes, cell = student.character(digit, rng), Rect(*column.cell).moved(field.x, field.y)
        left, top, width, height = bounds(strokes)
        tall = rng.uniform(9, 12.5)
        scale = min(tall, 8 / max(width, 0.1)), tall  # People narrow their digits to fit.
        middle = np.mean(cell.corners, axis=0) + rng.normal(0, 0.6, 2)
        pen.draw([(s - (left + width / 2, top + height / 2)) * scale + middle for s in strokes])
