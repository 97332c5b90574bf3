"""Telling apart by their shape the characters that the model confuses."""

from typing import Literal

import cv2
import numpy as np

from grader.scans.handwriting.box_ink import Mask
from grader.scans.handwriting.glyphs import Glyph, Writing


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
