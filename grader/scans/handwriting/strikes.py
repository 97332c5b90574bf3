"""Finding a line that crosses writing out."""

import cv2
import numpy as np

from grader.scans.handwriting.glyphs import Glyph

BROAD = "mMWw%"


def is_struck(glyph: Glyph, symbols: str, height: float) -> bool:
    """Whether one straight line runs through more than a character has of its own."""
    if glyph.width < 1.2 * height:
        return False
    if len(symbols) == 1:  # A 7 or a 4 may be this broad by its own bar.
        return glyph.width > (2.0 if symbols in BROAD else 1.6) * height
    thick = cv2.dilate(np.pad(glyph.mask, 1).astype(np.uint8), np.ones((3, 1), np.uint8))
    ys, xs = np.nonzero(thick)
    rows = ((ys - slope * xs + thick.shape[1]).astype(int) for slope in np.linspace(-1, 1, 61))
    line = max(int(np.bincount(each).max()) for each in rows)
    # A long line bends, and is straight only for a part of its way.
    return line > min(0.92 * glyph.width, 1.8 * height) or glyph.width > 3.5 * height


def may_be_struck(glyph: Glyph, symbol: str, pen: float) -> bool:
    """For a character that stands alone. A line through a B or an E hides in its own bar."""
    is_spanned = _span(glyph) >= 0.95
    if symbol.isalpha():  # Their backs are smooth, so the line's end shows.
        return _spur(glyph, pen) > (0.045 if is_spanned else 0.09)
    return is_spanned and symbol != "1"  # Any line across a bare stem spans it.


def _span(glyph: Glyph) -> float:
    """The most that a straight line near its middle runs in ink, as a share of the way across."""
    xs, ys = glyph.xs - glyph.middle, glyph.ys - (glyph.top + glyph.bottom) / 2
    offsets = np.arange(-0.2 * glyph.height, 0.2 * glyph.height, 0.7)
    spans = []
    for angle in np.radians(np.arange(-55, 56, 4)):
        along = xs * np.cos(angle) + ys * np.sin(angle)
        aside = ys * np.cos(angle) - xs * np.sin(angle)
        steps = np.rint((along - along.min()) / 1.5).astype(int)
        lines, pixels = np.nonzero(np.abs(aside - offsets[:, None]) < 0.9)
        inked = np.zeros((len(offsets), steps.max() + 1), bool)
        inked[lines, steps[pixels]] = True
        spans.append(inked.mean(axis=1).max())
    return float(max(spans))


def _spur(glyph: Glyph, pen: float) -> float:
    """How far a thin stroke sticks out on its left, in its own heights."""
    edge = (glyph.mask * np.arange(glyph.width, 0, -1)).max(axis=1).astype(np.float32)[None]
    thin = np.ones((1, 2 * round(pen / 2 + 0.08 * glyph.height) + 1), np.uint8)
    [beyond] = cv2.morphologyEx(edge, cv2.MORPH_TOPHAT, thin)
    return float(beyond[int(0.2 * glyph.height) : int(0.8 * glyph.height) + 1].max() / glyph.height)
