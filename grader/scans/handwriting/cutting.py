"""Joining pieces of ink into glyphs, and telling by size and place what each can be.

Throughout, `height` is that of a digit and `pen` the width of a stroke.
"""

from dataclasses import replace

import numpy as np

from grader.scans.handwriting.glyphs import Glyph, Role, Writing, digit_height, pen_width, slant_of


def cut_up(pieces: list[Glyph]) -> Writing:
    """Large pieces are joined first, and give the line and the size by which to judge the rest."""
    pen = pen_width(pieces)
    height = digit_height(pieces)
    large = [piece for piece in pieces if not _is_small(piece, height, pen)]
    glyphs = _merged(large, height)
    height = digit_height(glyphs or pieces)
    bodies = [glyph for glyph in glyphs if glyph.height > 0.45 * height]
    small = [piece for piece in pieces if piece not in large]
    raised = [glyph for glyph in glyphs if _role(glyph, bodies, height, pen) == "raised"]
    for piece in sorted(small, key=lambda piece: -len(piece.xs)):
        # A five's roof, the dot of an i, or a bit of a broken stroke.
        is_sign = _is_flat(piece, height, pen) and any(_leads(piece, g, height) for g in raised)
        level = _level(piece, bodies, height)
        if not is_sign and (owner := _owner(piece, glyphs, level, height, pen)):
            glyphs.remove(owner)
            piece = owner.joined(piece)
        glyphs.append(piece)
    glyphs = [replace(glyph, role=_role(glyph, bodies, height, pen)) for glyph in glyphs]
    glyphs.sort(key=lambda glyph: glyph.middle)
    if glyphs[0].role == "raised":
        glyphs[0] = replace(glyphs[0], role="plain")
    for n in range(1, len(glyphs)):
        # A power's minus is lower than others, when its digits are small.
        if glyphs[n - 1].role == "dash" and glyphs[n].role == "raised":
            glyphs[n - 1] = replace(glyphs[n - 1], role="raised dash")
    return Writing(glyphs, height, pen, slant_of([g for g in glyphs if g.role == "plain"]))


def _leads(dash: Glyph, raised: Glyph, height: float) -> bool:
    is_level = raised.top < dash.bottom and dash.top < raised.bottom
    return is_level and dash.middle < raised.left < dash.right + 0.5 * height


def _is_flat(piece: Glyph, height: float, pen: float) -> bool:
    # A long stroke may slope, as a five's roof does.
    is_low = piece.height < pen + min(max(0.22 * height, 0.4 * piece.width), 0.35 * height)
    return is_low and piece.width > max(1.6 * piece.height, 2.2 * pen)


def _is_small(piece: Glyph, height: float, pen: float) -> bool:
    is_short = piece.height < 0.3 * height + pen and piece.width < 0.22 * height + pen
    return is_short or _is_flat(piece, height, pen)


def _overlap(one: Glyph, other: Glyph) -> float:
    """As a share of the narrower."""
    shared = min(one.right, other.right) - max(one.left, other.left)
    return shared / min(one.width, other.width)


def _merged(pieces: list[Glyph], height: float) -> list[Glyph]:
    glyphs: list[Glyph] = []
    for piece in sorted(pieces, key=lambda piece: piece.middle):
        if glyphs and _belong_together(glyphs[-1], piece, height):
            piece = glyphs.pop().joined(piece)
        glyphs.append(piece)
    return glyphs


def _belong_together(one: Glyph, other: Glyph, height: float) -> bool:
    overlap = _overlap(one, other)
    # A 4 is often an L, and a stem that does not quite touch it.
    is_hung = one.bottom < other.bottom - 0.15 * height and one.top > other.top - 0.6 * height
    is_stem = len(other.xs) < len(one.xs) * 1.5 and other.width < 0.4 * other.height
    if is_hung and is_stem and one.height < 0.85 * height and one.top < other.top + 0.1 * height:
        return one.distance(other) < 0.25 * height or overlap > 0
    lower, higher = sorted((one, other), key=lambda piece: -piece.bottom)
    if higher.top < lower.top - 0.1 * height and higher.bottom < lower.top + 0.62 * height:
        is_power = lower.height > 0.8 * height and higher.height > 0.3 * height
        if is_power and overlap < 0.6:
            return False
    span = max(one.right, other.right) - min(one.left, other.left)
    if min(one.height, other.height) > 0.65 * height and span > 0.95 * height and overlap < 0.8:
        return False  # Two digits, side by side.
    return overlap > 0.6 or (overlap > -0.2 and one.distance(other) < 0.1 * height)


def _level(piece: Glyph, bodies: list[Glyph], height: float) -> tuple[float, float]:
    """Its top and bottom above the line, in digits' heights. Lines slope, so neighbours tell."""
    tall = [body for body in bodies if body.height > 0.75 * height and body.left != piece.left]
    # What follows may be raised, so what comes before counts for more.
    near = sorted(tall, key=lambda b: max(piece.middle - b.middle, 2 * (b.middle - piece.middle)))
    line = float(np.median([body.bottom for body in near[:3]] or [piece.bottom]))
    return (line - piece.top) / height, (line - piece.bottom) / height


def _owner(
    piece: Glyph, glyphs: list[Glyph], level: tuple[float, float], height: float, pen: float
) -> Glyph | None:
    """The glyph of which a small piece is a part, if it is no mark of its own."""
    near = [g for g in glyphs if _overlap(g, piece) > -0.3 * height / min(g.width, piece.width)]
    if not near:
        return None
    nearest = min(near, key=piece.distance)
    distance, (top, bottom) = nearest.distance(piece), level
    if _is_flat(piece, height, pen):
        is_roof = bottom > 0.55 and piece.top < nearest.top + 0.2 * height
        is_roof = is_roof and nearest.height > 0.55 * height and piece.left < nearest.right + pen
        is_roof = is_roof and piece.middle > nearest.left  # Before a digit, it is a minus.
        above = max(near, key=lambda glyph: _overlap(glyph, piece))
        return above if _overlap(above, piece) > 0.5 else nearest if is_roof else None
    if top < 0.45:
        # A point may shelter under the head of a 7 or a 9, but not within a digit's own foot.
        foot = nearest.xs[nearest.ys + 1 >= nearest.bottom - 0.35 * nearest.height]
        is_within = foot.min() < piece.middle < foot.max() and distance < 0.3 * height
        return nearest if is_within else None
    return nearest if distance < 0.12 * height + 1 or _overlap(nearest, piece) > 0.7 else None


def _role(glyph: Glyph, bodies: list[Glyph], height: float, pen: float) -> Role:
    top, bottom = _level(glyph, bodies, height)
    middle = (top + bottom) / 2
    if _is_flat(glyph, height, pen) and (middle > 0.2 or glyph.width > 0.35 * height + pen):
        return "raised dash" if middle > 0.78 else "dash" if middle > 0.2 else "stray"
    if top < 0.42 and glyph.height < 0.7 * height and glyph.width <= 0.35 * height + pen:
        is_long = glyph.height > 0.14 * height + pen and glyph.height > 1.3 * glyph.width
        return "stray" if top < -0.3 else "comma" if is_long else "point"
    if max(glyph.width, glyph.height) < 0.17 * height + pen:
        return "point" if middle < 0.7 else "stray"
    return "raised" if bottom > 0.33 and top > 0.9 else "plain"
