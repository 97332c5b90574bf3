"""Marks too faint to read, which matter where they could be a minus or a point."""

from collections.abc import Sequence

import numpy as np

from grader.scans.handwriting.box_ink import BoxInk, grown
from grader.scans.handwriting.glyphs import Writing

_LEAST_POINT_GAP = 0.36
"""In digits' heights."""
_TELLING_GAP = 1.6
"""As a multiple of the other gaps between the digits."""


def speck_doubt(ink: BoxInk, writing: Writing) -> str:
    read = np.zeros(ink.strokes.shape, bool)
    for glyph in writing.glyphs:
        read[glyph.ys, glyph.xs] = True
    ys, xs = np.nonzero((ink.specks > 1.2) & ~grown(read, 1))
    is_apart = ~grown(read, 4)[ys, xs]
    if np.count_nonzero(is_apart & (ink.specks[ys, xs] > 1.6)) > 2:
        return "There are faint marks, or something is half erased."
    if not (characters := [glyph for glyph in writing.glyphs if glyph.is_character]):
        return ""
    has_point = any(glyph.role in ("point", "comma") for glyph in writing.glyphs)
    for x, y in zip(xs, ys, strict=True):
        before = [glyph for glyph in characters if glyph.middle < x]
        if len(before) == len(characters):
            continue
        after = characters[len(before)]
        is_level = after.top < y < after.bottom
        if (not before or after.role == "raised") and is_level and x < after.left:
            if after.left - x < 2 * writing.height:
                return "A faint mark may be a minus."
        elif before and not has_point and -0.35 < (after.bottom - y) / writing.height < 0.6:
            return "A faint mark may be a point."
    return ""


def lost_point(writing: Writing, row: Sequence[str]) -> int | None:
    """The glyph before which a point may have stood, by the gap there."""
    start = int(row[0] == "-")
    end = next((n for n in range(start, len(row)) if not row[n].isdigit()), len(row))
    if end < len(row) and row[end] in ".,":
        return None
    gaps = {n: writing.gap_before(n) for n in range(start + 1, end)}
    if not gaps:
        return None
    widest = max(gaps, key=lambda n: gaps[n])
    others = [gap for n, gap in gaps.items() if n != widest]
    least = _TELLING_GAP * max(others, default=0.3)
    return widest if gaps[widest] > max(_LEAST_POINT_GAP, least) else None
