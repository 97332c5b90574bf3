"""Filling in rendered papers, and spoiling them as the scan benchmark does."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from benchmarks.handwriting.cases import Case
from benchmarks.handwriting.exam import Asked
from generator.pdf.answer_sheet.layout import Rect
from tests.support.handwriting import bounds, placing
from tests.support.scanning.filling import DPI, Sheet
from tests.support.scanning.marking import Pen
from tests.support.scanning.spoiling import Device, save_scan


class Written(NamedTuple):
    asked: Asked
    case: Case
    device: str


def scan_script(built, student_id, student, planned, folder, dpi=None):
    """Save the student's pages that have boxes. `planned` is by label."""
    written = []
    for number, (page, frames) in enumerate(_pages(built, student_id)):
        device = Device.random(student.rng)
        device = replace(device, dpi=dpi or device.dpi)
        pen = Pen(page, DPI, student.hand, student.rng)
        for label in (label for label in frames if label in planned):
            asked, case, filling = planned[label]
            _fill(pen, frames[label], filling, student)
            written.append(Written(asked, case, device.kind))
        save_scan(page, folder / f"{student_id}-{number}", device, student.rng.integers(2**32))
    return written


def _pages(built, student_id):
    sheet = Sheet(built, student_id)
    for page, fields in zip(sheet.pages, sheet.layout.pages, strict=True):
        cells = ((field, field.shape.columns[0].cell) for field in fields)
        yield page, {f.label: Rect(f.x + c.x, f.y + c.y, c.width, c.height) for f, c in cells}


def _fill(pen, frame, filling, student):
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
