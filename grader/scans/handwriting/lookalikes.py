"""Telling apart by their shape the characters that the model confuses."""

from itertools import groupby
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
    upper = mask[: int(0.6 * height) + 1]
    if (count == 1 and _has_bar(glyph)) or not upper.any():
        return 0.0
    tops = upper.argmax(axis=0)[upper.any(axis=0)]
    return float(tops[int(0.15 * len(tops)) : int(0.4 * len(tops)) + 1].mean() / height)


def may_be_barred_seven(glyph: Glyph) -> bool:
    """A 4 has a bar too, but no roof; and a 9 has a roof, but no bar."""
    top = np.ravel(glyph.mask[: round(0.25 * glyph.height)].any(axis=0))
    roof = max((len(list(run)) for is_ink, run in groupby(top) if is_ink), default=0)
    return roof > 0.4 * glyph.height and not glyph.loops and _has_bar(glyph)


def has_foot(glyph: Glyph) -> bool:
    """Whether it stands on a bar, as a 1 may and a 7 does not."""
    return _breadth(glyph.mask[-round(0.22 * glyph.height) :]) > 0.37 * glyph.height


def has_broad_top(glyph: Glyph) -> bool:
    """As an a has. A d ends in its stem."""
    return _breadth(glyph.mask[: round(0.25 * glyph.height) + 1]) > 0.5 * glyph.width


def _has_bar(glyph: Glyph) -> bool:
    """Whether a thin stroke sticks out on its right, half way up."""
    ends = (glyph.mask * np.arange(glyph.width)).max(axis=1).astype(np.float32)[None]
    [beyond] = cv2.morphologyEx(ends, cv2.MORPH_TOPHAT, np.ones((1, 9), np.uint8))
    middle = beyond[int(0.3 * glyph.height) : int(0.8 * glyph.height) + 1]
    return bool(middle.max() > 0.075 * glyph.height)


def _breadth(rows: Mask) -> int:
    return int(rows.any(axis=0).sum())
