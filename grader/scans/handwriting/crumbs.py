"""Telling a point from a crumb: the end of a stroke, cut off where the pen skipped."""

from grader.scans.handwriting.glyphs import Glyph, Writing

_LONGEST_SKIP = 2.0
"""In widths of the pen."""
_ROOM = 0.28
"""In digits' heights. Writers leave room for a point, and none for a crumb."""


def crumb_weight(mark: Glyph, writing: Writing) -> float:
    """Against 1 for a point. It is enough for a rival if the mark is squeezed in."""
    skip = _LONGEST_SKIP * writing.pen
    is_near = any(g.is_character and g.distance(mark) < skip for g in writing.glyphs)
    if not is_near or len(mark.xs) > 4 * writing.pen**2:
        return 0.0
    if not _has_room(mark, writing):
        return 0.5
    return min(0.02, 0.4 / len(mark.xs))  # Of two such marks, the smaller is likelier the crumb.


def _has_room(mark: Glyph, writing: Writing) -> bool:
    place = writing.glyphs.index(mark)
    if not 0 < place < len(writing.glyphs) - 1:
        return False
    own = (mark.width - 2 * writing.pen) / writing.height
    return writing.gap_before(place) + own + writing.gap_before(place + 1) > _ROOM
