"""Telling a point from a crumb: the end of a stroke, cut off where the pen skipped."""

import numpy as np

from grader.scans.handwriting.glyphs import Glyph, Writing

_LONGEST_SKIP = 2.0
"""In widths of the pen."""
_STROKE_END = 2.6
"""The most ink within two pens of a stroke's end, in square pens. Its side has more."""
_ROOM = 0.28
"""In digits' heights. Writers leave room for a point, and none for a crumb."""


def crumb_weight(mark: Glyph, writing: Writing) -> float:
    """Against 1 for a point. It is enough for a rival if the mark is squeezed in."""
    characters = (glyph for glyph in writing.glyphs if glyph.is_character)
    is_near = any(_leads_to(glyph, mark, writing.pen) for glyph in characters)
    if not is_near or len(mark.xs) > 4 * writing.pen**2:
        return 0.0
    if not _has_room(mark, writing):
        return 0.5
    return min(0.02, 0.4 / len(mark.xs))  # Of two such marks, the smaller is likelier the crumb.


def _leads_to(glyph: Glyph, mark: Glyph, pen: float) -> bool:
    """Whether one of its strokes ends just short of the mark, and heads for it."""
    if glyph.distance(mark) >= _LONGEST_SKIP * pen:
        return False
    ink, spot = glyph.xs + 1j * glyph.ys, (mark.xs + 1j * mark.ys).mean()
    tip = ink[np.abs(ink - spot).argmin()]
    near = ink[np.abs(ink - tip) < 2 * pen]
    turn = np.angle((spot - tip) / (tip - near.mean() or 1))
    return bool(len(near) < _STROKE_END * pen**2 and abs(turn) < np.radians(40))


def _has_room(mark: Glyph, writing: Writing) -> bool:
    place = writing.glyphs.index(mark)
    if not 0 < place < len(writing.glyphs) - 1:
        return False
    own = (mark.width - 2 * writing.pen) / writing.height
    return writing.gap_before(place) + own + writing.gap_before(place + 1) > _ROOM
