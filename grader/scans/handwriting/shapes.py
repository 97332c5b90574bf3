"""What the shape of a glyph says, where the model is blind or too sure.

The model was taught to read through lines and blots, which is just what must not happen here.
"""

from collections.abc import Sequence
from statistics import median
from typing import Literal, NamedTuple

import cv2
import numpy as np

from grader.scans.handwriting.box_ink import Mask
from grader.scans.handwriting.glyphs import Glyph, Writing
from grader.scans.handwriting.guesses import Guesses
from grader.scans.handwriting.overwriting import digit_places, odds_of_overwriting, signs_of_digits
from grader.scans.handwriting.strikes import BROAD, is_struck, may_be_struck
from grader.scans.locating import SHARPNESS, FloatArray

CROSSED_OUT = "Something may be crossed out."
OVERWRITTEN = "Something may be written over."
UNEVEN = "Some of the writing is faint."

_LOOPS = dict.fromkeys("0469ADOPQRabdeopqμ°⁰⁴⁶⁹", 1) | dict.fromkeys("8Bg%⁸", 2)
_OPTIONAL_LOOPS = {"2": 2, "²": 2, "3": 1, "³": 1, "k": 1, "l": 1}
_MOST_ODDS, _MOST_ODDS_IF_STRICT = 1.0, 0.0
"""Of overwriting. They are tuned on real writers."""
_BROADEST_PEN = 2.4 * SHARPNESS


class _Shape(NamedTuple):
    length: float
    """Of its strokes, in its own heights."""
    weight: float
    """The ink in each pixel of that length."""
    darkness: float


def shape_doubt(
    writing: Writing,
    row: Sequence[str],
    guesses: Sequence[Guesses],
    darkness: FloatArray,
    *,
    is_strict: bool = False,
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
        if is_alone and _is_gone_over(glyph, writing, darkness):
            return OVERWRITTEN
        if shape.darkness < 0.62:
            return UNEVEN
    most = _MOST_ODDS_IF_STRICT if is_strict else _MOST_ODDS
    signs = signs_of_digits(writing, row, guesses, darkness)
    return OVERWRITTEN if any(odds_of_overwriting(*each) > most for each in signs) else ""


def may_hide_minus(glyph: Glyph, writing: Writing, side: Literal["left", "right"]) -> bool:
    """Whether a thin, level stroke sticks far out on that side."""
    reach = round(0.3 * writing.height if side == "right" else 0.33 * writing.height + writing.pen)
    edge = glyph.mask[:, :reach] if side == "left" else glyph.mask[:, -reach:]
    rows = np.flatnonzero(edge.any(axis=1))
    is_level = np.ptp(rows) < writing.pen + 0.08 * writing.height
    is_high = (
        rows[0] < 0.6 * glyph.height
        if side == "right"
        else 0.25 < rows.mean() / glyph.height < 0.75
    )
    return bool(is_level and is_high and glyph.width > reach)


def flag_drop(glyph: Glyph, place: int, count: int) -> float:
    """How far the left of a top stroke hangs: a 7 has a level roof, and a 1 a sloping flag.

    It is a share of the glyph's height, and nought where a bar crosses the stem. The stroke is
    that of the character at `place`, among the glyph's `count`.
    """
    mask, height = np.array_split(glyph.mask, count, axis=1)[place], glyph.height
    ends = (mask * np.arange(mask.shape[1])).max(axis=1, initial=0).astype(np.float32)[None]
    stem = cv2.morphologyEx(ends, cv2.MORPH_OPEN, np.ones((1, 9), np.uint8))
    bar = (ends - stem)[0, int(0.3 * height) : int(0.8 * height) + 1].max()
    if (count == 1 and bar > 0.075 * height) or not mask[: int(0.6 * height) + 1].any():
        return 0.0
    upper = mask[: int(0.6 * height) + 1]
    tops = upper.argmax(axis=0)[upper.any(axis=0)]
    return float(tops[int(0.15 * len(tops)) : int(0.4 * len(tops)) + 1].mean() / height)


def has_foot(glyph: Glyph) -> bool:
    """Whether it stands on a bar, as a 1 may and a 7 does not."""
    return _breadth(glyph.mask[-round(0.22 * glyph.height) :]) > 0.37 * glyph.height


def has_broad_top(glyph: Glyph) -> bool:
    """As an a has. A d ends in its stem."""
    return _breadth(glyph.mask[: round(0.25 * glyph.height) + 1]) > 0.5 * glyph.width


def _breadth(rows: Mask) -> int:
    return int(rows.any(axis=0).sum())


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


def _is_gone_over(glyph: Glyph, writing: Writing, darkness: FloatArray) -> bool:
    """A glyph that stands alone has no others to be heavier than, so its own strokes must tell."""
    own = np.zeros(darkness.shape, np.uint8)
    own[glyph.ys, glyph.xs] = 1
    square = np.ones((3, 3), np.uint8)
    depth = cv2.distanceTransform(own, cv2.DIST_L2, 5)
    spine = (depth >= cv2.dilate(depth, square) - 0.3) & (own > 0)
    ink = cv2.GaussianBlur(darkness * cv2.dilate(own, square), (0, 0), 1.3)
    light, heavy = np.percentile(ink[spine], (10, 75))
    return bool(heavy > 1.38 * light or writing.pen > _BROADEST_PEN)
