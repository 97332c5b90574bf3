"""Made-up handwriting, as pen strokes of our own.

A stroke is an array of points, with y downwards. Before it is placed, writing is 1 high and stands
on y = 1. After a `^`, signs and digits are raised.
"""

import re
from collections.abc import Callable, Mapping

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.interpolate import make_interp_spline

from generator.pdf.answer_sheet.layout import Rect

Strokes = list[NDArray[np.float64]]
Drawing = Callable[[str, Generator], Strokes]

# In tenths of a digit's height. A stroke curves through its points, and has a corner at each ";".
_FONT = {
    "0": "3,0 .5,2 0,6 2.5,10 5.3,7.5 5.5,2.5 3,0",
    "1": "1,0 .6,10",
    "2": "0,2 2.7,0 5.2,2 3.5,6 0,10; 6,10",
    "3": ".3,1 3,0 5,2 2,4.6; 5.4,6.5 3.8,9.6 0,9.2",
    "4": "2.5,0 0,6.5; 6.5,6.5 | 4.6,2.5 4.4,10",
    "5": "5.5,0 1,0; .5,4.4; 3.5,4 5.6,6.8 3.5,9.8 0,9.2",
    "6": "4.5,0 1.3,3 0,7.5 2.5,10 5.3,7.8 3.5,5.2 .3,6.8",
    "7": "0,0 6,0; 2,10",
    "8": "3,0 .6,2 3,4.8 5.5,7.8 2.8,10 .2,7.8 3,4.8 5.2,2 3,0",
    "9": "5.2,1.3 2.7,0 0,2.6 2.4,4.8 5.3,2; 5,6 4,10",
    ".": ".1,9.6 .5,9.4 .5,9.9 .1,9.6",
    ",": "1.1,8.8 1,10.3 0,12",
    "·": ".1,5.2 .5,5 .5,5.5 .1,5.2",
    "-": "0,5.3 5,5.1",
    "+": "0,5.3 6,5.2 | 3,2.3 3,8.3",
    "±": "0,4 6,4 | 3,1 3,7 | 0,9.7 6,9.7",
    "=": "0,4 6,3.9 | 0,7 6,6.8",
    "√": "0,6.5 1.3,5.6; 3,10.5; 5.6,-1.8; 9,-1.9",
    "×": "0,3.5 5,9 | 5,3.5 0,9",
    "/": "4.5,-.5 0,10.8",
    "(": "2.5,-1 0,5 2.5,11",
    ")": "0,-1 2.5,5 0,11",
    "°": "1.6,-.5 0,1.1 1.6,2.7 3.2,1.1 1.6,-.5",
    "%": "1.5,0 0,1.6 1.5,3.2 3,1.6 1.5,0 | 7,0 1,10 | 6.5,6.8 5,8.4 6.5,10 8,8.4 6.5,6.8",
    "A": "0,10 3.6,0; 7.2,10 | 1.3,6.5 6,6.5",
    "B": "0,0 0,10 | 0,0 4,.4 4.8,2.8 1,4.8; 5.3,6 5,9.2 0,10",
    "C": "6.5,1.3 3.7,0 .6,2.5 .4,7 3.5,10 6.7,8.7",
    "D": "0,0 0,10 | 0,0 4.5,1 6.6,5 4.5,9 0,10",
    "E": "5.7,0 0,0; 0,10; 5.7,10 | 0,5 4.7,5",
    "F": "5.7,0 0,0; 0,10 | 0,5 4.7,5",
    "H": "0,0 0,10 | 6,0 6,10 | 0,5 6,5",
    "J": "4.6,0 4.6,6 3.8,9.3 1.7,10 0,8",
    "K": "0,0 0,10 | 5.8,0 0,5.6 | 1.6,4.2 6.2,10",
    "L": "0,0 0,10; 5.5,10",
    "M": "0,10 .7,0; 4.3,7; 8,0; 8.7,10",
    "N": "0,10 0,0; 6.3,10; 6.3,0",
    "P": "0,0 0,10 | 0,0 4,.4 5.3,2.8 3.8,5.1 0,5.6",
    "V": "0,0 3.4,10; 6.8,0",
    "W": "0,0 2.3,10; 5,3; 7.7,10; 10,0",
    "a": "4.6,5 2.3,4.2 0,7.3 1.8,10 4.6,7; 4.7,4.3; 4.8,8.5 5.8,10",
    "b": "0,0 0,10 | 0,6 2.6,4.4 4.8,7 2.8,9.9 0,9.3",
    "c": "4.4,5 2.3,4.2 0,7 2.2,10 4.6,9.2",
    "d": "4.8,5.6 2.3,4.4 0,7.3 2,10 4.8,8.4 | 4.8,0 4.9,10",
    "e": ".2,7.1 4.8,6.7; 2.8,4.2 .2,6.3 1.6,9.7 4.8,9.3",
    "g": "4.6,5 2.3,4.2 0,7 2,9.5 4.6,7.4; 4.7,4.3; 4.6,11 2.8,13.6 .2,12.6",
    "h": "0,0 0,10; .3,6.6 2.8,4.3 4.6,6 4.7,10",
    "k": "0,0 0,10 | 4.2,4.3 0,7.5 | 1.3,6.6 4.6,10",
    "m": "0,4.3 0,10; .3,6 2.3,4.3 3.8,6 3.9,10; 4.1,6 6.1,4.3 7.6,6 7.7,10",
    "n": "0,4.3 0,10; .3,6.3 2.7,4.3 4.5,6 4.6,10",
    "s": "4,4.8 2,4.2 .3,5.5 2,7 4,8.5 2.2,10 0,9.3",
    "t": "1.5,1 1.4,8 2.4,10 3.9,9.3 | 0,4.4 3.7,4.3",
    "v": "0,4.3 2.3,10; 4.7,4.3",
    "z": "0,4.4 4.6,4.4; 0,10; 4.8,10",
}
_POWER = re.compile(r"\^[-+]?\d+|.")


def character(
    symbol: str, rng: Generator, font: Mapping[str, str] | None = None, bend: float = 0.025
) -> Strokes:
    """Its strokes, never twice the same."""
    strokes = []
    for stroke in {**_FONT, **(font or {})}[symbol].split("|"):
        curves: Strokes = []
        last: Strokes = []
        for run in stroke.split(";"):
            points = np.array([*last, *(point.split(",") for point in run.split())], float)
            along = np.arange(len(points))
            spline = make_interp_spline(along, points, k=min(2, len(points) - 1))
            curves.append(spline(np.linspace(0, along[-1], 6 * len(points))))
            last = [points[-1]]
        strokes.append(np.vstack(curves) / 10)
    # One smooth bend for all its strokes, so that they still meet.
    waves, phases = rng.normal(0, 3, (2, 2)), rng.uniform(0, 6.3, 2)
    return [stroke + bend * np.sin(stroke @ waves + phases) for stroke in strokes]


def characters(
    text: str, rng: Generator, draw: Drawing = character, gaps: tuple[float, float] = (0.17, 0.36)
) -> list[Strokes]:
    """The strokes of each symbol but spaces and carets, side by side. `draw` makes one symbol's."""
    written, x = [], 0.0
    for token in _POWER.findall(text):
        if token == " ":
            x += rng.uniform(0.25, 0.5)
            continue
        size, lift = (rng.uniform(0.5, 0.7), rng.uniform(0.5, 0.7)) if len(token) > 1 else (1, 0)
        for symbol in token.removeprefix("^"):
            scale = size * rng.uniform(0.94, 1.06)
            strokes = [(stroke - (0, 1)) * scale for stroke in draw(symbol, rng)]
            left, _, width, _ = bounds(strokes)
            shift = x - left, 1 - lift + rng.normal(0, 0.025)
            written.append([stroke + shift for stroke in strokes])
            x += width + rng.uniform(*gaps)
    return written


def line(text: str, rng: Generator, draw: Drawing = character) -> Strokes:
    return [stroke for strokes in characters(text, rng, draw) for stroke in strokes]


def bounds(strokes: Strokes) -> Rect:
    points = np.vstack(strokes)
    return Rect(*points.min(axis=0), *np.ptp(points, axis=0))


def placing(
    strokes: Strokes, frame: Rect, height: float = 15.0, indent: float = 0.15
) -> Callable[[Strokes], Strokes]:
    """The function that takes these strokes into a frame, as large as asked for if they fit.

    `indent` is the share of the spare room that is left before them.
    """
    x, y, wide, high = bounds(strokes)
    scale = min(height, (frame.width - 12) / max(wide, 0.1), (frame.height - 9) / max(high, 0.1))
    left = frame.x + 6 + indent * (frame.width - 12 - scale * wide)
    top = frame.y + (frame.height - scale * high) / 2
    return lambda some: [(stroke - (x, y)) * scale + (left, top) for stroke in some]
