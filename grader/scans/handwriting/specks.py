"""Marks too faint to read, which matter where they could be a minus or a point."""

from collections.abc import Sequence

import numpy as np

from grader.scans.handwriting.box_ink import BoxInk, grown
from grader.scans.handwriting.glyphs import Writing
from grader.scans.handwriting.spacing import between_digits
from grader.scans.locating import FloatArray

_SMUDGE, _FIRM = 0.25, 0.7
"""Against 1 for the writing's usual strokes."""
_MAYBE_POINT = "A faint mark may be a point."


def speck_doubt(ink: BoxInk, writing: Writing, row: Sequence[str]) -> str:
    read = np.zeros(ink.strokes.shape, bool)
    for glyph in writing.glyphs:
        read[glyph.ys, glyph.xs] = True
    ys, xs = np.nonzero((ink.specks > 1.2) & ~grown(read, 1))
    characters = [glyph for glyph in writing.glyphs if glyph.is_character]
    has_point = any(glyph.role in ("point", "comma") for glyph in writing.glyphs)
    if not has_point and _has_smudge(ink.darkness, writing, row):
        return _MAYBE_POINT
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
            return _MAYBE_POINT
    is_apart = ~grown(read, 4)[ys, xs]
    if np.count_nonzero(is_apart & (ink.specks[ys, xs] > 1.6)) > 2:
        return "There are faint marks, or something is half erased."
    return ""


def _has_smudge(darkness: FloatArray, writing: Writing, row: Sequence[str]) -> bool:
    """A faint point may blur into the digit beside it. It still darkens the foot of its gap."""
    rest = darkness * ~grown(darkness > _FIRM, 3)
    for n in between_digits(row):
        before, after = writing.glyphs[n - 1 : n + 1]
        line = max(before.bottom, after.bottom)
        top = max(0, round(line - 0.3 * writing.height))
        if rest[top : line + 3, int(before.middle) : int(after.middle) + 1].max() > _SMUDGE:
            return True
    return False
