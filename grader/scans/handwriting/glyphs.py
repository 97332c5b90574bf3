"""The pieces of ink in a line of writing, and their measures."""

from dataclasses import dataclass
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

    @cached_property
    def spine(self) -> tuple[np.ndarray, ...]:
        """The rows and columns of `mask` that lie along the middle of a stroke."""
        depth = cv2.distanceTransform(np.pad(self.mask, 1).astype(np.uint8), cv2.DIST_L2, 5)
        is_ridge = depth >= cv2.dilate(depth, np.ones((3, 3), np.uint8)) - 0.3
        return np.nonzero(is_ridge[1:-1, 1:-1] & self.mask)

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


def pieces_of(mask: Mask) -> list[Glyph]:
    count, labels = cv2.connectedComponents(mask.astype(np.uint8))
    ys, xs = np.nonzero(labels)
    owned = (labels[ys, xs] == label for label in range(1, count))
    return [Glyph(xs[own], ys[own]) for own in owned if own.sum() >= _SMALLEST]


def writing_of(glyphs: list[Glyph]) -> Writing:
    """Of characters that were written apart, each in a cell."""
    return Writing(glyphs, digit_height(glyphs), pen_width(glyphs), slant_of(glyphs))


def pen_width(pieces: list[Glyph]) -> float:
    """Twice their area, over their outline."""
    cross = cv2.getStructuringElement(cv2.MORPH_CROSS, (3, 3))
    area = sum(len(piece.xs) for piece in pieces)
    within = (cv2.erode(np.pad(piece.mask, 1).astype(np.uint8), cross) for piece in pieces)
    return 2 * area / (area - sum(map(np.count_nonzero, within)))


def slant_of(glyphs: list[Glyph]) -> float:
    """The one at which the most ink stands in columns. A glyph or two say little."""

    def in_columns(slant: float) -> int:
        columns = ((g.xs - g.left + slant * (g.ys - g.top) + g.height).astype(int) for g in glyphs)
        return sum(int((np.bincount(each) ** 2).sum()) for each in columns)

    return float(max(np.linspace(-0.2, 0.7, 10), key=in_columns)) * min(1, len(glyphs) / 3)


def digit_height(pieces: list[Glyph]) -> float:
    """From the first few that are tall, since a unit's letters follow."""
    tallest = max(piece.height for piece in pieces)
    tall = sorted((p for p in pieces if p.height > 0.55 * tallest), key=lambda p: p.left)
    return float(np.median([piece.height for piece in tall[:4]]))
