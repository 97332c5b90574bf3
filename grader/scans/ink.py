"""Measuring the ink in a field. Darkness runs from 0 for the paper there to 1 for printed black."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import cv2
import numpy as np

from generator.pdf.answer_sheet.layout import (
    PITCH,
    RADIUS,
    TITLE_HEIGHT,
    Field,
    Frame,
    Rect,
    Shape,
)
from grader.scans.images import Grey
from grader.scans.locating import SHARPNESS, FloatArray, Located, bare_paper
from grader.scans.pictures import as_grey

_SEARCH = 16.0
"""How far, in points, a field is looked for. It passes a whole row, so a near miss cannot win."""
_PICTURE_MARGIN = 6.0
"""Less than the gap between fields, so that no picture shows a name or an id."""
_LEAST_LIKENESS = 0.25
_WIDEST_MARK = 20.0
_INK = 0.16
_FILLED = 0.3
_REACH = round((PITCH / 2 + 3) * SHARPNESS)
_NUDGES = [(x, y) for x in range(-2, 3) for y in range(-2, 3)]


class BubbleInk(NamedTuple):
    darkness: float
    """The mean inside it, its printed symbol included."""
    coverage: float
    """The share of its inside that has ink."""
    outline: float
    """The darkness of its printed circle, by which we know that it is in view."""
    is_crossed: bool
    """Whether the spaces at its corners have the ink that crossing it out leaves."""


@dataclass(frozen=True)
class FieldInk:
    shape: Shape
    is_found: bool
    bubbles: tuple[tuple[BubbleInk, ...], ...]
    """For each column."""
    written: tuple[bool, ...]
    """For each column, whether its cell has writing."""
    dotted: tuple[bool, ...]
    """And whether it has any ink at all, if only a point."""
    picture: Grey
    shift: tuple[float, float] = (0.0, 0.0)
    """How far right and down of its place it was found, in points."""


def printed_black(sheet: Located, frame: Frame) -> float:
    """The share of the light that print takes away. It is less in a washed-out photograph."""
    x, y, width, height = frame.code
    code = sheet.straightened(Rect(x - 4, y - 4, width + 8, height + 8))
    black, white = np.percentile(code, (8, 92))
    return float(1 - black / max(white, 1))


def measure(sheet: Located, field: Field, zoom: float, black: float) -> FieldInk:
    shape, reach = field.shape, (_SEARCH + _PICTURE_MARGIN) * zoom
    area = field.area(zoom)
    ink = darkness(sheet.straightened(area.grown(reach), zoom)) / black
    template = _template(shape)
    # Marks are clipped, and a drawing is left out, lest they outweigh the printed lines.
    lines = np.minimum(ink, 0.4)
    if shape.kind == "rubric":
        edge = round((2 * _SEARCH + _PICTURE_MARGIN + TITLE_HEIGHT) * SHARPNESS)
        lines[edge:-edge, edge:-edge] = 0
    halves = cv2.pyrDown(lines), cv2.pyrDown(template)  # For speed.
    likeness = cv2.pyrUp(cv2.matchTemplate(*halves, cv2.TM_CCOEFF_NORMED))
    last = round(2 * _SEARCH * SHARPNESS)
    _, best, _, (left, top) = cv2.minMaxLoc(likeness[:last, :last])
    if best < _LEAST_LIKENESS:
        left = top = round(_SEARCH * SHARPNESS)
    ink = ink[top : top + template.shape[0], left : left + template.shape[1]]
    bubbles = iter(_bubbles(ink, shape))
    cells = [_inked(ink, column.cell) for column in shape.columns]
    return FieldInk(
        shape,
        best >= _LEAST_LIKENESS and sheet.shows(area),
        tuple(tuple(next(bubbles) for _ in column.bubbles) for column in shape.columns),
        tuple(map(_has_writing, cells)),
        tuple(bool(cell.any()) for cell in cells),
        as_grey(ink),
        ((left / SHARPNESS - _SEARCH) * zoom, (top / SHARPNESS - _SEARCH) * zoom),
    )


def darkness(piece: Grey) -> FloatArray:
    """Against the paper nearby, so that a shadow counts for nothing."""
    paper = bare_paper(piece, _WIDEST_MARK * SHARPNESS, 2).astype(np.float32)
    # A large blot must not pass for paper in shadow.
    paper = np.maximum(paper, max(1.0, 0.35 * float(paper.max())))
    ink = 1 - piece / paper
    # Closing follows the peaks of the noise, which leaves bare paper a little above zero.
    above: FloatArray = ink - np.float32(np.percentile(ink[::5, ::5], 35))
    return above


def _pixel(points: float) -> float:
    return (points + _PICTURE_MARGIN) * SHARPNESS


@cache
def _template(shape: Shape) -> FloatArray:
    """The field's printed lines, with the margin of its picture."""
    size = [round(_pixel(length + _PICTURE_MARGIN)) for length in (shape.height, shape.width)]
    lines = np.zeros(size, np.uint8)

    def at(x: float, y: float) -> tuple[int, int]:
        return round(16 * _pixel(x)), round(16 * _pixel(y))  # OpenCV draws in sixteenths.

    for column in shape.columns:
        corners = np.array([at(*corner) for corner in column.cell.corners], np.int32)
        cv2.polylines(lines, [corners], True, 255, 1, cv2.LINE_AA, 4)
        for _, x, y in column.bubbles:
            cv2.circle(lines, at(x, y), round(16 * RADIUS * SHARPNESS), 255, 1, cv2.LINE_AA, 4)
    return cv2.GaussianBlur(lines.astype(np.float32), (0, 0), 1.0)


@cache
def _zones() -> FloatArray:
    """Weights that average a bubble's outline, inside and four corners, for each small nudge."""
    y, x = np.mgrid[-_REACH : _REACH + 1, -_REACH : _REACH + 1] / SHARPNESS
    corners = [(i * PITCH / 2, j * PITCH / 2) for i in (-1, 1) for j in (-1, 1)]
    zones = np.array(
        [
            abs(np.hypot(x, y) - RADIUS) < 0.45,
            np.hypot(x, y) < RADIUS - 1.4,
            *(np.hypot(x - i, y - j) < 2.2 for i, j in corners),
        ],
        np.float32,
    )
    zones /= zones.sum(axis=(1, 2), keepdims=True)
    return np.array([np.roll(zones, by, (2, 1)).reshape(len(zones), -1) for by in _NUDGES])


def _bubbles(ink: FloatArray, shape: Shape) -> list[BubbleInk]:
    centres = [(_pixel(x), _pixel(y)) for column in shape.columns for _, x, y in column.bubbles]
    if not centres:
        return []
    side = 2 * _REACH + 1
    patches = np.array([cv2.getRectSubPix(ink, (side, side), at).ravel() for at in centres])
    # Paper is never quite flat, so each bubble is measured where its own outline is darkest.
    outlines = patches @ _zones()[:, 0].T
    nudges = np.argmax(outlines, axis=1)
    # A filled one would follow its mark, so it goes with the field as a whole.
    is_filled = patches @ _zones()[len(_NUDGES) // 2, 1] > _FILLED
    nudges[is_filled] = np.argmax(outlines.sum(axis=0))
    zones = _zones()[nudges]
    means = np.einsum("bzp,bp->bz", zones, patches)
    coverage = np.einsum("bp,bp->b", zones[:, 1], patches > _INK)
    # A stroke through a bubble reaches opposite corners. A fill that overflows keeps to one side.
    corners = means[:, 2:]
    is_crossed = (np.minimum(corners, corners[:, ::-1]) > 0.025).any(axis=1)
    is_crossed |= (corners > 0.08).sum(axis=1) >= 2
    measures = (means[:, 1], coverage, means[:, 0], is_crossed)
    return [BubbleInk(*row) for row in zip(*(each.tolist() for each in measures), strict=True)]


def inside_of(cell: Rect, inset: float) -> tuple[slice, slice]:
    """Its rows and columns in the field's picture."""
    left, right = (round(_pixel(x)) for x in (cell.x + inset, cell.x + cell.width - inset))
    top, bottom = (round(_pixel(y)) for y in (cell.y + inset, cell.y + cell.height - inset))
    return slice(top, bottom), slice(left, right)


def _inked(ink: FloatArray, cell: Rect) -> Grey:
    """The inside of a cell, with 1 where it has ink."""
    inside = cv2.GaussianBlur(ink[inside_of(cell, 2.2)], (0, 0), 1.0)
    return (inside > 0.09).astype(np.uint8)


def _has_writing(cell: Grey) -> bool:
    # Lone specks are dust or noise; writing makes strokes.
    _, _, stats, _ = cv2.connectedComponentsWithStats(cell)
    return bool((stats[1:, cv2.CC_STAT_AREA] > 2 * SHARPNESS**2).any())
