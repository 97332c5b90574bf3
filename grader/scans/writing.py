"""Telling handwriting from print, by knowing where the print is."""

import cv2
import numpy as np

from generator.pdf.answer_sheet.layout import Rect
from grader.scans.images import Grey

_LEAST_STROKE = 4.0
"""In square points. Less is dust."""


class Writing:
    """The ink in an area of a page, from which the caller takes away what is printed."""

    def __init__(self, is_inked: Grey, area: Rect) -> None:
        self._ink, self._area = is_inked.astype(np.uint8), area
        self._scale = is_inked.shape[1] / area.width

    def take_away(self, rect: Rect) -> None:
        self._within(rect)[:] = 0

    def is_in(self, rect: Rect) -> bool:
        if not (ink := self._within(rect)).any():
            return False
        _, _, stats, _ = cv2.connectedComponentsWithStats(ink)
        return bool((stats[1:, cv2.CC_STAT_AREA] > _LEAST_STROKE * self._scale**2).any())

    def shows_frame(self, frame: Rect, reach: float) -> bool:
        """Whether nearly all of each side has ink within `reach`."""
        x, y, width, height = frame
        across = (Rect(x, at - reach, width, 2 * reach) for at in (y, y + height))
        down = (Rect(at - reach, y, 2 * reach, height) for at in (x, x + width))
        sides = (*map(self._within, across), *(self._within(side).T for side in down))
        return all(side.size and side.any(axis=0).mean() > 0.88 for side in sides)

    def _within(self, rect: Rect) -> Grey:
        x, y = rect.x - self._area.x, rect.y - self._area.y
        edges = (x, x + rect.width, y, y + rect.height)
        left, right, top, bottom = (max(0, round(edge * self._scale)) for edge in edges)
        return self._ink[top:bottom, left:right]
