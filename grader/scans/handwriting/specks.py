"""Marks too faint to read, which matter where they could be a minus or a point."""

import re
from collections.abc import Sequence

import numpy as np

from grader.scans.handwriting.box_ink import BoxInk, grown
from grader.scans.handwriting.glyphs import Writing
from grader.scans.handwriting.shapes import may_hide_minus
from grader.scans.locating import FloatArray

_SPACE, _POINT_GAP, _TELLING_GAP = 1.2, 0.42, 0.18
"""In digits' heights: between two numbers, where a point stood, and how much that adds."""
_SMUDGE = 0.135
_MAYBE_POINT = "A faint mark may be a point."


def speck_doubt(ink: BoxInk, writing: Writing, row: Sequence[str]) -> str:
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
    if not has_point and _has_smudge(ink.darkness * ~grown(read, 2), writing, row):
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
    return ""


def _has_smudge(rest: FloatArray, writing: Writing, row: Sequence[str]) -> bool:
    """In a blurred photograph, a faint point only darkens the foot of the gap that it is in."""
    for n in _between_digits(row):
        before, after = writing.glyphs[n - 1 : n + 1]
        line = max(before.bottom, after.bottom)
        top = max(0, round(line - 0.35 * writing.height))
        if rest[top : line + 3, int(before.middle) : int(after.middle) + 1].max() > _SMUDGE:
            return True
    return False


def _between_digits(row: Sequence[str]) -> list[int]:
    """The glyphs that are digits, and follow one."""
    return [n for n in range(1, len(row)) if row[n - 1][-1:].isdecimal() and row[n][:1].isdecimal()]


def hidden_signs(writing: Writing, row: Sequence[str]) -> list[tuple[int, str]]:
    """The glyphs before which a minus may stand, where it has run into a digit."""
    glyphs = writing.glyphs
    signs = (
        [(0, "-")] if row[0][:1].isdigit() and may_hide_minus(glyphs[0], writing, "left") else []
    )
    for n in range(1, len(row)):
        if glyphs[n].role == "raised" and row[n - 1].endswith("0"):
            is_broad = glyphs[n].width > 1.15 * glyphs[n].height * len(row[n])
            if is_broad or may_hide_minus(glyphs[n - 1], writing, "right"):
                signs.append((n, "⁻"))
    return signs


def is_two_numbers(writing: Writing, row: Sequence[str]) -> bool:
    """Whether a space parts its digits, as if they were two answers."""
    gaps = {n: writing.gap_before(n) for n in _between_digits(row)}
    usual = min(gaps.values(), default=0)
    for n, gap in gaps.items():
        # Further decimals change the value too little to show.
        is_decimal = re.fullmatch(r"-?\d*[.,]\d+", "".join(row[:n]))
        if gap > _SPACE or (is_decimal and gap > max(_SPACE / 2, 2.5 * usual)):
            return True
    return False


def lost_point(writing: Writing, row: Sequence[str]) -> int | None:
    """The glyph before which a point may have stood, by the gap there."""
    places, glyphs = _between_digits(row), writing.glyphs
    upright = {n: writing.gap_before(n) for n in places}
    level = {
        n: (glyphs[n].left - glyphs[n - 1].right + writing.pen) / writing.height for n in places
    }
    for gaps in (upright, level) if places else ():
        *others, widest = sorted(gaps, key=lambda n: gaps[n])
        if gaps[widest] > max(_POINT_GAP, _TELLING_GAP + (gaps[others[-1]] if others else 0.35)):
            return widest
    return None
