"""Filling in rendered papers, and spoiling them as the scan benchmark does."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from benchmarks.handwriting.cases import Case, plan
from benchmarks.handwriting.exam import BOXES, Asked, build_exam
from benchmarks.handwriting.writers import Student
from examsmith.demo.handwriting import bounds, placing
from generator.pdf.answer_sheet.layout import Rect
from tests.support.scanning.filling import DPI, Sheet
from tests.support.scanning.marking import Pen
from tests.support.scanning.scripts import Script
from tests.support.scanning.spoiling import Device, save_scan


class Written(NamedTuple):
    asked: Asked
    case: Case
    device: str


def simulate(folder, students, writers, settings, seed, share=0.0, boxes=BOXES, dpi=None):
    """Make `built` and `scans` in the folder. `share` is that of each case's count."""
    built, asked = build_exam(folder, students, writers, settings=settings, seed=seed, boxes=boxes)
    rng, mark = np.random.default_rng(seed), built.exam.locale.decimal_mark
    people = {student: Student(writers, mark, rng) for student in built.identities}
    planned = {student: {} for student in people}
    for each, (case, filling) in plan(asked, people, share, rng).items():
        planned[each.student][each.label] = each, case, filling
    scans = (_scan(built, s, people[s], planned[s], folder / "scans", dpi) for s in people)
    return [written for script in scans for written in script]


def _scan(built, student_id, student, planned, folder, dpi):
    written = []
    for number, (page, frames) in enumerate(_pages(built, student_id)):
        device = Device.random(student.rng)
        device = replace(device, dpi=dpi or device.dpi)
        pen = Pen(page, DPI, student.hand, student.rng)
        for label in (label for label in frames if label in planned):
            asked, case, filling = planned[label]
            fill(pen, frames[label], filling, student)
            written.append(Written(asked, case, device.kind))
        save_scan(page, folder / f"{student_id}-{number}", device, student.rng.integers(2**32))
    return written


def _pages(built, student_id):
    """Each with the frames of its boxes, by label. Of `boxes`, only the sheet is handed in."""
    if built.exam.spec.answer_sheet == "inline":
        script = Script(built, student_id)
        for n, page in enumerate(script.pages):
            yield page, {label: Rect(*b[1:]) for label, b in script.boxes.items() if b.page == n}
        return
    sheet = Sheet(built, student_id)
    for page, fields in zip(sheet.pages, sheet.layout.pages, strict=True):
        cells = ((field, field.shape.columns[0].cell) for field in fields)
        yield page, {f.label: Rect(f.x + c.x, f.y + c.y, c.width, c.height) for f, c in cells}


def fill(pen, frame, filling, student):
    rng = student.rng
    tilt = rng.normal(0, 0.02)
    strokes, faint = (
        [stroke @ np.array([[1, tilt], [-tilt, 1]]) for stroke in some] for some in filling[:2]
    )
    place = placing(strokes + faint, frame, student.height, rng.uniform(0, 0.6))
    strokes, faint = place(strokes), place(faint)
    if filling.crosses_frame:
        x, y, _, height = bounds(strokes)
        left, down = frame.x - x - rng.uniform(2, 8), frame.y + frame.height - y - 0.8 * height
        shift = student.pick([(left, 0), (left, 0), (0, down)])
        strokes = [stroke + shift for stroke in strokes]
    if faint:
        pen.draw(faint, rng.uniform(0.4, 0.6))
    if strokes:
        pen.draw(strokes)
