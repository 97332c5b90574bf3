"""Whether a glyph has more ink, or less, than the characters that it is read as.

The model was taught to read through lines and blots, which is just what must not happen here.
"""

from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

import cv2
import numpy as np

from grader.scans.handwriting.glyphs import Glyph, Writing
from grader.scans.handwriting.overwriting import digit_places
from grader.scans.handwriting.strikes import BROAD, is_struck, may_be_struck
from grader.scans.locating import SHARPNESS, FloatArray

CROSSED_OUT = "Something may be crossed out."
OVERWRITTEN = "Something may be written over."
UNEVEN = "Some of the writing is faint."

_LOOPS = dict.fromkeys("0469ADOPQRabdeopqμ°⁰⁴⁶⁹", 1) | dict.fromkeys("8Bg%⁸", 2)
_OPTIONAL_LOOPS = {"2": 2, "²": 2, "3": 1, "³": 1, "k": 1, "l": 1}
_BROADEST_PEN = 2.4 * SHARPNESS


class _Shape(NamedTuple):
    length: float
    """Of its strokes, in its own heights."""
    weight: float
    """The ink in each pixel of that length."""
    darkness: float


def shape_doubt(
    writing: Writing, row: Sequence[str], darkness: FloatArray, *, is_strict: bool = False
) -> str:
    """Why the glyphs have more to them than the symbols in `row`, if they have."""
    places = [n for n, glyph in enumerate(writing.glyphs) if glyph.is_character]
    shapes = [_shape(writing.glyphs[n], darkness) for n in places]
    is_alone = is_strict and len(places) == 1
    with_digits = digit_places(row)
    for place, shape in zip(places, shapes, strict=True):
        glyph, symbols = writing.glyphs[place], row[place]
        if is_struck(glyph, symbols, writing.height):
            return CROSSED_OUT
        if is_alone and may_be_struck(glyph, symbols, writing.pen):
            return CROSSED_OUT
        others = [other for other in shapes if other is not shape] or [shape]
        weight = shape.weight / median(other.weight for other in others)
        if (is_alone or place not in with_digits) and _has_too_much(
            glyph, symbols, shape, weight, is_strict
        ):
            return OVERWRITTEN
        if is_alone and _is_gone_over(glyph, symbols, writing.pen, darkness):
            return OVERWRITTEN
        if shape.darkness < 0.62:
            return UNEVEN
    return ""


def _shape(glyph: Glyph, darkness: FloatArray) -> _Shape:
    mask = np.pad(glyph.mask, 1).astype(np.uint8)
    outlines, _ = cv2.findContours(mask, cv2.RETR_LIST, cv2.CHAIN_APPROX_TC89_L1)
    length = max(1.0, sum(cv2.arcLength(outline, True) for outline in outlines) / 2)
    ink = darkness[glyph.ys, glyph.xs]
    return _Shape(length / glyph.height, ink.sum() / length, float(np.percentile(ink, 80)))


def _has_too_much(
    glyph: Glyph, symbols: str, shape: _Shape, weight: float, is_strict: bool
) -> bool:
    """More loops, line or ink than these symbols need. `weight` is against the other glyphs'."""
    if glyph.role == "raised":  # Small writing is cramped, and so looks heavy.
        heaviest = 1.6
    elif len(symbols) > 2:  # One heavy character among several that touch hardly shows.
        heaviest = 1.2
    else:
        heaviest = 1.28 if is_strict or len(symbols) == 2 else 1.38
    by_touching = len(symbols) > 1
    loops = sum(_LOOPS.get(s, _OPTIONAL_LOOPS.get(s, 0)) for s in symbols) + by_touching
    longest = sum(4.4 if s in BROAD else 3.3 if is_strict else 3.7 for s in symbols)
    return glyph.loops > loops or shape.length > longest or weight > heaviest


def _is_gone_over(glyph: Glyph, symbol: str, pen: float, darkness: FloatArray) -> bool:
    """A glyph that stands alone has no others to be heavier than, so its own strokes must tell."""
    own = np.zeros(darkness.shape, np.uint8)
    own[glyph.ys, glyph.xs] = 1
    ink = darkness * cv2.dilate(own, np.ones((3, 3), np.uint8))
    # Blurred, a broader stroke is a darker one. Black and white shows only the breadth.
    ink = cv2.GaussianBlur(ink, (0, 0), 0.42 * pen)
    light, heavy = np.percentile(ink[glyph.top :, glyph.left :][glyph.spine], (10, 75))
    most = 1.32 if symbol.isalpha() else 1.38  # A D or an E hides almost whole in a B.
    return bool(heavy > most * light or pen > _BROADEST_PEN)
