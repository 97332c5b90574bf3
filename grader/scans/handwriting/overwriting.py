"""Finding a digit that is written over another, which the model reads as either of them.

No one sign tells: people retrace their own strokes, and a 3 hides in an 8. So the signs are weighed
and added up. `python -m benchmarks.handwriting.factors` fits the weights, on strokes of our own.
"""

from collections.abc import Sequence
from itertools import starmap
from math import inf, log, tau
from statistics import median
from typing import NamedTuple

import cv2
import numpy as np

from grader.scans.handwriting.glyphs import Glyph, Writing
from grader.scans.handwriting.guesses import Guesses
from grader.scans.locating import FloatArray

_RING = np.exp(1j * np.linspace(0, tau, 24, endpoint=False))


class Signs(NamedTuple):
    """Of one glyph. All but the last are logarithms."""

    ink: float
    """How much line its ink would make, against the way round it."""
    heaviness: float
    """That of its heavier strokes."""
    crowding: float
    """How much ink lies round its strokes, where they are closest."""
    size: float
    """Its height, in widths of the pen."""
    hesitation: float
    """The model's."""
    is_several: bool


_FACTORS = (19.4, 16.2, 5.2, -1.6, 0.7, -4.5)
_BY_DIGIT = (-0.7, 0.6, -0.6, 0.9, -0.9, 3.3, -0.3, 0.5, -1.3, -0.5)
_OFFSET = 8.1


def odds_of_overwriting(
    writing: Writing, row: Sequence[str], guesses: Sequence[Guesses], darkness: FloatArray
) -> float:
    """Their logarithm, for the digit of which it is likeliest."""
    return max(starmap(_odds, signs_of_digits(writing, row, guesses, darkness)), default=-inf)


def _odds(signs: Signs, symbols: str) -> float:
    usual = sum(_BY_DIGIT[int(symbol)] for symbol in symbols if symbol.isdecimal()) / len(symbols)
    return float(np.dot(signs, _FACTORS)) + usual + _OFFSET


def digit_places(row: Sequence[str]) -> list[int]:
    """Before any unit, in which a g may stand as a 9."""
    unit = next((n for n, s in enumerate(row) if s[:1].isalpha() and s != "e"), len(row))
    return [n for n, symbols in enumerate(row[:unit]) if any(map(str.isdecimal, symbols))]


def signs_of_digits(
    writing: Writing, row: Sequence[str], guesses: Sequence[Guesses], darkness: FloatArray
) -> list[tuple[Signs, str]]:
    """For each glyph with a digit in it, its signs and its symbols."""
    strokes = {g: _Strokes(g, darkness, writing.pen) for g in writing.glyphs if g.is_character}
    found = []
    for place in digit_places(row):
        glyph, symbols, chances = writing.glyphs[place], row[place], guesses[place]
        own = strokes[glyph]
        others = [other for other in strokes.values() if other is not own] or [own]
        line = own.ink / (writing.pen * median(other.usual for other in others))
        measures = (
            line / _way_round(glyph, writing.pen),
            own.heavy,
            own.crowding + 0.01,
            glyph.height / writing.pen,
            1.002 - min(1, max(chances.values(), default=0)),
        )
        found.append((Signs._make([*map(log, measures), len(symbols) > 1]), symbols))
    return found


class _Strokes:
    """What a glyph is like along the middle of its strokes."""

    def __init__(self, glyph: Glyph, darkness: FloatArray, pen: float) -> None:
        margin = round(1.3 * pen) + 3
        mask = np.pad(glyph.mask, margin)
        around = np.pad(darkness, margin)[glyph.top :, glyph.left :][: len(mask), : mask.shape[1]]
        own = around * cv2.dilate(mask.astype(np.uint8), np.ones((3, 3), np.uint8))
        ys, xs = (places + margin for places in glyph.spine)
        ring = np.rint((xs + 1j * ys)[:, None] + 1.3 * pen * _RING)
        covered = mask[ring.imag.astype(int), ring.real.astype(int)].mean(axis=1)
        self.ink = float(own.sum())
        self.usual, self.heavy = np.percentile(
            cv2.GaussianBlur(own, (0, 0), pen / 2)[ys, xs], (50, 80)
        )
        self.crowding = float(np.percentile(covered, 80))


def _way_round(glyph: Glyph, pen: float) -> float:
    """That of a thread drawn tight round the middles of its strokes."""
    hull = cv2.convexHull(np.column_stack([glyph.xs, glyph.ys]).astype(np.int32))
    return max(4.0, cv2.arcLength(hull, True) - 2.5 * (pen - 1))
