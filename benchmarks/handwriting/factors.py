"""Fits the weights of the reader's test for overwriting, on made-up writers alone.

    python -m benchmarks.handwriting.factors

It takes about five minutes, and prints three constants for `overwriting.py`. Run it after a change
to the signs, or to how lines are set for the model.
"""

from dataclasses import replace
from string import digits

import cv2
import numpy as np
from scipy.optimize import minimize

from benchmarks.handwriting.cases import CASES, CLEAN
from benchmarks.handwriting.exam import Asked
from benchmarks.handwriting.papers import fill
from benchmarks.handwriting.styles import made_up_writers
from benchmarks.handwriting.writers import Student
from generator.pdf.answer_sheet.layout import Rect
from grader.scans.handwriting.box_ink import find_ink
from grader.scans.handwriting.expected import Expected
from grader.scans.handwriting.model import load_model
from grader.scans.handwriting.model_files import find_model
from grader.scans.handwriting.overwriting import Signs, signs_of_digits
from grader.scans.handwriting.reader import read_line
from grader.scans.locating import SHARPNESS
from tests.support.scanning.filling import DPI
from tests.support.scanning.marking import Hand, Pen
from tests.support.scanning.spoiling import Device, spoil

BOXES = {CLEAN: 3000} | {case: 6000 for case in CASES if case.name == "written over the right one"}
MISS_COST = 3
"""That of a missed overwriting, against a false alarm."""
_SCRAP, _FRAME = np.array([171, 52]), Rect(8, 8, 155, 36)


def scanned(filling, student):
    """One box, as the reader gets it from a grey scanner or a phone."""
    rng = student.rng
    while (device := Device.random(rng)).threshold:
        pass
    page = np.full(np.rint(_SCRAP[::-1] * DPI / 72).astype(int), 255, np.uint8)
    Pen(page, DPI, Hand(width=0.8), rng).draw([[*_FRAME.corners, _FRAME.corners[0]]])
    fill(Pen(page, DPI, student.hand, rng), _FRAME, filling, student)
    flat = replace(device, skew=0, shrink=1, perspective=0, curl=0, shadow=0, cropped=True)
    return cv2.resize(np.asarray(spoil(page, flat, rng)), np.rint(_SCRAP * SHARPNESS).astype(int))


def examples(case, count, writers, rng):
    """For each box that is read as its key, a row for each glyph: its signs, then its digits."""
    model, frame = load_model(find_model()), Rect(*(SHARPNESS * length for length in _FRAME))
    for _ in range(count):
        student = Student(writers, ".", rng)
        student.gaps -= 0.25 * (rng.random() < 0.25)  # So that some digits touch.
        key = f"{rng.integers(101, 1000) / student.pick([1, 10, 100]):g}"
        if not (filling := case.fill(Asked("", "", "digits", key), student)):
            continue
        ink = find_ink(scanned(filling, student), frame)
        if (line := read_line(ink, Expected("number"), model)) and line.rows[0].text == key:
            found = signs_of_digits(line.writing, line.rows[0].symbols, line.guesses, ink.darkness)
            yield np.array([[*signs, *(s.count(d) / len(s) for d in digits)] for signs, s in found])


def fit(boxes, is_overwritten):
    """A logistic regression in which a box's odds are the sum of its glyphs'."""
    glyphs, sizes = np.vstack(boxes), [len(box) for box in boxes]
    scale = np.append(glyphs[:, : len(Signs._fields)].std(axis=0), np.ones(len(digits)))
    mean = glyphs.mean(axis=0)
    standard = (glyphs - mean) / scale

    def loss(weights):
        each = np.exp(np.clip(standard @ weights[1:] + weights[0], -30, 30))
        odds = np.add.reduceat(each, np.cumsum([0, *sizes[:-1]]))
        errors = np.where(is_overwritten, MISS_COST * np.log1p(1 / odds), np.log1p(odds))
        return errors.sum() + 0.3 * (weights[1:] ** 2).sum()

    weights = minimize(loss, np.zeros(1 + len(scale)), method="L-BFGS-B").x
    factors = (weights[1:] / scale).round(1)
    return factors.tolist(), weights[0] - factors @ mean


def main():
    rng = np.random.default_rng(1)
    writers = made_up_writers(400, rng)
    found = [(box, c is not CLEAN) for c in BOXES for box in examples(c, BOXES[c], writers, rng)]
    factors, offset = fit(*zip(*found, strict=True))
    print(f"_FACTORS = {tuple(factors[: -len(digits)])}")
    print(f"_BY_DIGIT = {tuple(factors[-len(digits) :])}")
    print(f"_OFFSET = {offset:.1f}")


if __name__ == "__main__":
    main()
