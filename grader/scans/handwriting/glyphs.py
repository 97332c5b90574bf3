"""Cutting a line of writing into glyphs, and telling by size and place what each can be."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import cv2
import numpy as np

from grader.scans.handwriting.box_ink import Mask

Role = Literal["plain", "raised", "point", "comma", "dash", "raised dash", "stray"]

_SMALLEST = 3
"""In pixels. Anything less is noise."""


@dataclass(frozen=True, eq=False)
class Glyph:
    """A character, or several that touch."""

    xs: np.ndarray
    ys: np.ndarray
    """Its pixels."""
    role: Role = "plain"

    @cached_property
    def left(self) -> int:
        return int(self.xs.min())

    @cached_property
    def right(self) -> int:
        return int(self.xs.max()) + 1

    @cached_property
    def top(self) -> int:
        return int(self.ys.min())

    @cached_property
    def bottom(self) -> int:
        return int(self.ys.max()) + 1

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    @property
    def is_character(self) -> bool:
        """Whether the model must say what it is. Size and place tell the rest."""
        return self.role in ("plain", "raised")

    @cached_property
    def mask(self) -> Mask:
        mask = np.zeros((self.height, self.width), bool)
        mask[self.ys - self.top, self.xs - self.left] = True
        return mask

    @cached_property
    def loops(self) -> int:
        paper = np.pad(~self.mask, 1, constant_values=True).astype(np.uint8)
        _, _, stats, _ = cv2.connectedComponentsWithStats(paper, connectivity=4)
        return int(np.count_nonzero(stats[2:, cv2.CC_STAT_AREA] >= _SMALLEST))

    def joined(self, other: "Glyph") -> "Glyph":
        return Glyph(np.append(self.xs, other.xs), np.append(self.ys, other.ys))

    def distance(self, other: "Glyph") -> float:
        across, down = self.xs[::2, None] - other.xs[::2], self.ys[::2, None] - other.ys[::2]
        return float(np.sqrt((across**2 + down**2).min()))


@dataclass(frozen=True)
class Writing:
    glyphs: list[Glyph]
    """From left to right."""
    height: float
    """That of a digit."""
    pen: float
    """The width of a stroke."""
    slant: float
    """How far its strokes lean to the right, as a slope."""

    def gap_before(self, index: int) -> float:
        """In digits' heights, between the middles of the strokes, as if they were upright."""
        before, after = (g.xs + self.slant * g.ys for g in self.glyphs[index - 1 : index + 1])
        return float(after.min() - before.max() + self.pen) / self.height


def pieces_of(mask: Mask, smallest: int = _SMALLEST) -> list[Glyph]:
    count, labels = cv2.connectedComponents(mask.astype(np.uint8))
    ys, xs = np.nonzero(labels)
    owned = (labels[ys, xs] == label for label in range(1, count))
    return [Glyph(xs[own], ys[own]) for own in owned if own.sum() >= smallest]


def writing_of(glyphs: list[Glyph]) -> Writing:
    """Of characters that were written apart, each in a cell."""
    return Writing(glyphs, _digit_height(glyphs), _pen(glyphs), _slant(glyphs))


def _pen(pieces: list[Glyph]) -> float:
    """Twice their area, over their outline."""
    cross = cv2.getStructuringElement(cv2.MORPH_CROSS, (3, 3))
    area = sum(len(piece.xs) for piece in pieces)
    within = (cv2.erode(np.pad(piece.mask, 1).astype(np.uint8), cross) for piece in pieces)
    return 2 * area / (area - sum(map(np.count_nonzero, within)))


def cut_up(pieces: list[Glyph]) -> Writing:
    pen = _pen(pieces)
    height = _digit_height(pieces)
    large = [piece for piece in pieces if not _is_small(piece, height, pen)]
    glyphs = _merged(large, height)
    height = _digit_height(glyphs or pieces)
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
    return Writing(glyphs, height, pen, _slant([g for g in glyphs if g.role == "plain"]))


def _slant(glyphs: list[Glyph]) -> float:
    """The one at which the most ink stands in columns. A glyph or two say little."""

    def in_columns(slant: float) -> int:
        columns = ((g.xs - g.left + slant * (g.ys - g.top) + g.height).astype(int) for g in glyphs)
        return sum(int((np.bincount(each) ** 2).sum()) for each in columns)

    return float(max(np.linspace(-0.2, 0.7, 10), key=in_columns)) * min(1, len(glyphs) / 3)


def _leads(dash: Glyph, raised: Glyph, height: float) -> bool:
    is_level = raised.top < dash.bottom and dash.top < raised.bottom
    return is_level and dash.middle < raised.left < dash.right + 0.5 * height


def _digit_height(pieces: list[Glyph]) -> float:
    tallest = max(piece.height for piece in pieces)
    tall = sorted((p for p in pieces if p.height > 0.55 * tallest), key=lambda p: p.left)
    return float(np.median([piece.height for piece in tall[:4]]))


def _is_flat(piece: Glyph, height: float, pen: float) -> bool:
    return piece.height < 0.22 * height + pen and piece.width > max(1.6 * piece.height, 2.2 * pen)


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
    if higher.top < lower.top - 0.1 * height and higher.bottom < lower.top + 0.5 * height:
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
    near = sorted(tall, key=lambda b: max(piece.middle - b.middle, 2 * (b.middle - piece.middle)))[
        :3
    ]
    line = float(np.median([body.bottom for body in near] or [piece.bottom]))
    return (line - piece.top) / height, (line - piece.bottom) / height


def _owner(
    piece: Glyph, glyphs: list[Glyph], level: tuple[float, float], height: float, pen: float
) -> Glyph | None:
    near = [g for g in glyphs if _overlap(g, piece) > -0.3 * height / min(g.width, piece.width)]
    if not near:
        return None
    nearest = min(near, key=piece.distance)
    distance, (top, bottom) = nearest.distance(piece), level
    if _is_flat(piece, height, pen):
        is_roof = bottom > 0.55 and piece.top < nearest.top + 0.2 * height
        is_roof = is_roof and nearest.height > 0.55 * height and piece.left < nearest.right + pen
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
