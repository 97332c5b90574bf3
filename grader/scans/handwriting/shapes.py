"""What the shape of a glyph says, where the model is blind or too sure.

The model was taught to read through lines and blots, which is just what must not happen here.
"""

from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

import cv2
import numpy as np

from grader.scans.handwriting.glyphs import Glyph, Writing
from grader.scans.locating import FloatArray

CROSSED_OUT = "Something may be crossed out."
OVERWRITTEN = "Something may be written over."
UNEVEN = "Some of the writing is faint."

_LOOPS = dict.fromkeys("0469ADOPQRabdeopqμ°⁰⁴⁶⁹", 1) | dict.fromkeys("8Bg%⁸", 2)
_OPTIONAL_LOOPS = {"2": 2, "²": 2, "3": 1, "³": 1, "k": 1, "l": 1}
_BROAD = "mMWw%"


class _Shape(NamedTuple):
    loops: int
    length: float
    """Of its strokes, in its own heights."""
    weight: float
    """The ink in each pixel of that length."""
    darkness: float


def shape_doubt(
    writing: Writing, row: Sequence[str], darkness: FloatArray, *, is_strict: bool = False
) -> str:
    """Why the glyphs have more to them than the symbols in `row`, if they have."""
    read = [pair for pair in zip(writing.glyphs, row, strict=True) if pair[0].is_character]
    shapes = [_shape(glyph, darkness) for glyph, _ in read]
    for (glyph, symbols), shape in zip(read, shapes, strict=True):
        if _is_struck(glyph, symbols, writing.height):
            return CROSSED_OUT
        others = [other for other in shapes if other is not shape] or [shape]
        # Small writing is cramped, and so looks heavy.
        heaviest = 1.6 if glyph.role == "raised" else 1.28 if is_strict else 1.36
        loops = sum(_LOOPS.get(s, _OPTIONAL_LOOPS.get(s, 0)) for s in symbols) + len(symbols) - 1
        longest = sum(4.4 if s in _BROAD else 3.3 if is_strict else 3.7 for s in symbols)
        if (
            shape.loops > loops
            or shape.length > longest
            or shape.weight > heaviest * median(other.weight for other in others)
        ):
            return OVERWRITTEN
        if shape.darkness < 0.62:
            return UNEVEN
    return ""


def flag_drop(glyph: Glyph) -> float:
    """How far the left of its top stroke hangs: a 7 has a level roof, and a 1 a sloping flag.

    It is a share of the glyph's height, and nought for a glyph with a bar across its stem.
    """
    mask, height = glyph.mask, glyph.height
    ends = (mask * np.arange(glyph.width)).max(axis=1).astype(np.float32)[None]
    stem = cv2.morphologyEx(ends, cv2.MORPH_OPEN, np.ones((1, 9), np.uint8))
    if (ends - stem)[0, int(0.3 * height) : int(0.8 * height) + 1].max() > 0.075 * height:
        return 0.0
    upper = mask[: int(0.6 * height) + 1]
    tops = upper.argmax(axis=0)[upper.any(axis=0)]
    return float(tops[int(0.15 * len(tops)) : int(0.4 * len(tops)) + 1].mean() / height)


def _shape(glyph: Glyph, darkness: FloatArray) -> _Shape:
    mask = np.pad(glyph.mask, 1).astype(np.uint8)
    _, _, paper, _ = cv2.connectedComponentsWithStats(1 - mask, connectivity=4)
    outlines, _ = cv2.findContours(mask, cv2.RETR_LIST, cv2.CHAIN_APPROX_TC89_L1)
    length = max(1.0, sum(cv2.arcLength(outline, True) for outline in outlines) / 2)
    ink = darkness[glyph.ys, glyph.xs]
    loops = int(np.count_nonzero(paper[2:, cv2.CC_STAT_AREA] >= 3))
    return _Shape(loops, length / glyph.height, ink.sum() / length, float(np.percentile(ink, 80)))


def _is_struck(glyph: Glyph, symbols: str, height: float) -> bool:
    """Whether one straight line runs through more than a character has of its own."""
    if glyph.width < 1.2 * height:
        return False
    if len(symbols) == 1 and symbols not in _BROAD and glyph.width > 1.45 * height:
        return True
    thick = cv2.dilate(np.pad(glyph.mask, 1).astype(np.uint8), np.ones((3, 1), np.uint8))
    ys, xs = np.nonzero(thick)
    rows = ((ys - slope * xs + thick.shape[1]).astype(int) for slope in np.linspace(-1, 1, 61))
    line = max(int(np.bincount(each).max()) for each in rows)
    return line > 0.92 * glyph.width
