"""Writing in a box with the demo's handwriting, and crossing it out.

    write_in(pen, frame, "-4.72×10^-5 m/s^2")

writes in a box on a page: `pen` is a `scanning.marking.Pen`, and `frame` a `Rect` in points.
"""

import re

import numpy as np

from examsmith.demo.handwriting import bounds, characters, placing
from generator.pdf.answer_sheet.layout import Rect
from tests.support.scanning.marking import Hand, Pen

CONTINENTAL = {"1": "0,4.5 3.8,0; 3.6,10", "7": "0,0 6,0; 2,10 | 1.5,5.2 6.3,5.2"}


def struck_out(strokes, rng, how="line"):
    """The strokes that cross these out: a line, two lines, a slash, a cross or a scribble."""
    x, y, width, height = bounds(strokes)
    zigzag = np.linspace(0, 1, round(rng.uniform(3, 6) * (1 + width / height)))
    shapes = {
        "line": [[(0, 0.5), (0.5, 0.5), (1, 0.5)]],
        "two lines": [[(0, 0.35), (1, 0.35)], [(0, 0.65), (1, 0.65)]],
        "slash": [[(0, 0.9), (1, 0.1)]],
        "cross": [[(0, 0.9), (1, 0.1)], [(0, 0.1), (1, 0.9)]],
        "scribble": [[(across, 0.15 + 0.7 * (n % 2)) for n, across in enumerate(zigzag)]],
    }
    over = height * rng.uniform(0.05, 0.25)
    return [
        (x - over, y)
        + np.array(shape) * (width + 2 * over, height)
        + rng.normal(0, 0.05 * height, (len(shape), 2))
        for shape in shapes[how]
    ]


def write_in(pen, frame, text, *, struck="", how="line", strength=1.0):
    """`struck` is written first, and crossed out."""
    written = characters(f"{struck} {text}".strip(), pen.rng)
    strokes = [stroke for each in written for stroke in each]
    if struck:
        first = written[: len(re.sub("[ ^]", "", struck))]
        strokes += struck_out([stroke for each in first for stroke in each], pen.rng, how)
    pen.draw(placing(strokes, frame)(strokes), strength)


def empty_box(seed=0, hand=None, width=155, height=36):
    """A pen, on a scrap of paper at 180 dpi with one box, and that box's frame in points."""
    frame = Rect(8, 8, width, height)
    paper = np.full((round(2.5 * (height + 16)), round(2.5 * (width + 16))), 250, np.uint8)
    rng = np.random.default_rng(seed)
    Pen(paper, 180, Hand(width=0.8), rng).draw([[*frame.corners, frame.corners[0]]])
    return Pen(paper, 180, hand or Hand(), rng), frame
