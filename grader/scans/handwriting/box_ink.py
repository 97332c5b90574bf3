"""The student's ink in a box, apart from the paper and the printed frame."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from generator.pdf.answer_sheet.layout import Rect
from grader.scans.images import Grey
from grader.scans.locating import SHARPNESS, FloatArray, bare_paper

Mask = NDArray[np.bool_]

_SEARCH = round(3 * SHARPNESS)
"""How far a side of the frame is looked for. Paper curls."""
_FRAME = 1.5 * SHARPNESS
"""How far the printed line reaches to each side, once it is blurred."""
_BESIDE = 5 * SHARPNESS
"""Nothing is printed this near to a frame, except above it."""
_LEAST_FRAME = 0.1
_TRACE = 0.075
"""Less darkness than this is noise, or print on the back."""
_PALEST, _PALE, _PALE_BESIDE_FRAME = 0.24, 0.4, 0.68
"""Blur makes all thin lines pale, so between the first two the frame is the measure."""
_STROKE_SHARE = 0.4
"""Of the writing's usual darkness."""


@dataclass(frozen=True)
class BoxInk:
    darkness: FloatArray
    """1 for this writing's usual strokes."""
    strokes: Mask
    specks: FloatArray
    """At the darkest point of each mark that is too faint to be a stroke, how far it stands out:
    1 is just more than noise."""
    doubt: str


def find_ink(picture: Grey, frame: Rect) -> BoxInk:
    paper = bare_paper(picture, 20 * SHARPNESS, 2).astype(np.float32)
    raw = 1 - picture / np.maximum(paper, max(1.0, 0.35 * float(paper.max())))
    ink = cv2.GaussianBlur(raw, (0, 0), 0.7)
    top, others, lines = _depths(ink, frame)
    depth = np.minimum(top, others)
    inside = depth > _FRAME
    # Most of a box is bare paper. Its palest noise may have been cut off at white.
    middle, high = np.percentile(np.append(ink[inside & ~grown(ink > 0.25, 4)], 0), (50, 90))
    ink -= middle
    trace = max(_TRACE, 4 * (high - middle))
    marked = ink[inside & (ink > trace)]
    usual = float(np.percentile(marked, 80)) if marked.size else 1.0
    is_dark = ink > max(trace, _STROKE_SHARE * usual)
    strokes = is_dark & inside
    beside = (others < -_FRAME - 1) & (others > -_BESIDE) & (top > 0)
    doubt = ""
    if min(lines) < _LEAST_FRAME:
        doubt = "The box's frame is hidden, or out of place."
    elif np.count_nonzero(strokes & (depth < _FRAME + 1)) > 1:
        doubt = "The writing touches or crosses the frame."
    elif np.count_nonzero(beside & (ink > max(1.5 * trace, 0.3 * usual))) > 3:
        doubt = "There is ink beside the box."
    elif usual < _PALEST or (usual < _PALE and usual < _PALE_BESIDE_FRAME * np.median(lines)):
        doubt = "The writing is faint."
    # The blurred edge of a stroke has no peak, so a speck shows even close beside one.
    is_peak = (ink >= cv2.dilate(ink, np.ones((3, 3), np.uint8))) & (depth > _FRAME + 1)
    specks = np.where(is_peak, ink / trace, 0).astype(np.float32)
    darkness = np.maximum(ink, 0) / np.float32(usual)
    return BoxInk(darkness, strokes, specks, doubt)


def grown(mask: Mask, pixels: int) -> Mask:
    disc = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (2 * pixels + 1,) * 2)
    return cv2.dilate(mask.astype(np.uint8), disc) > 0


def _depths(ink: FloatArray, frame: Rect) -> tuple[FloatArray, FloatArray, list[float]]:
    """How far each pixel is inside the frame's top, and inside the nearest of its other sides.

    The darkness of each side comes last.
    """
    x, y, width, height = frame
    rows, columns = np.arange(ink.shape[0])[:, None], np.arange(ink.shape[1])
    top, bottom = (_side(ink, at, x, x + width) for at in (y, y + height))
    left, right = (_side(ink.T, at, y, y + height) for at in (x, x + width))
    across = np.minimum(columns - left[0][:, None], right[0][:, None] - columns)
    lines = [darkness for _, darkness in (top, bottom, left, right)]
    return rows - top[0], np.minimum(bottom[0] - rows, across), lines


def _side(ink: FloatArray, row: float, start: float, end: float) -> tuple[FloatArray, float]:
    """The row of the darkest line near `row`, in each column, and that line's darkness."""
    columns = np.linspace(start, end, 40)[2:-2].astype(int).clip(0, ink.shape[1] - 1)
    share = (np.arange(ink.shape[1], dtype=np.float32) - start) / (end - start)
    ends = row + np.arange(-_SEARCH, _SEARCH + 0.5, 0.5, dtype=np.float32)
    first, last = (each.reshape(-1, 1) for each in np.meshgrid(ends, ends))
    rows = np.rint(first + (last - first) * share[columns]).astype(int).clip(0, len(ink) - 1)
    # The root favours a line that is dark all along over one that passes through heavy writing.
    scores = np.sqrt(np.maximum(ink[rows, columns], 0)).mean(axis=1)
    best = scores >= 0.985 * scores.max()
    line = first[best].mean() + (last - first)[best].mean() * share
    return line, float(scores.max() ** 2)
