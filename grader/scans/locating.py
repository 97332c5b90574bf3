"""Finding the sheet in an image: first its QR code, and then its corner marks."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import cv2
import numpy as np
import zxingcpp
from numpy.typing import NDArray

from generator.errors import InputError
from generator.pdf.answer_sheet.code import SheetCode, parse_code
from generator.pdf.answer_sheet.layout import CODE_SIZE, CORNER_SIZE, Frame, Rect
from grader.scans.images import Grey

FloatArray = NDArray[Any]

SHARPNESS = 2.5
"""Pixels to the point in a straightened piece of the sheet, which is 180 dpi."""

_QR_ONLY: Any = zxingcpp.BarcodeFormat.QRCode  # Its type differs between releases.
_LEAST_SHARPNESS = 1.3
_MOST_CODE_ERROR = 5.0
"""In points: how far the code may lie from where the corner marks put it."""
_MOST_MARK_ERROR = 25.0
"""And how far a mark may lie from where the code alone puts it."""


class FoundCode(NamedTuple):
    code: SheetCode
    corners: FloatArray

    @property
    def sharpness(self) -> float:
        return float(cv2.contourArea(self.corners) ** 0.5 / CODE_SIZE)


@dataclass(frozen=True)
class Located:
    image: Grey
    projection: FloatArray
    """From the layout's points to the image's pixels."""

    def shows(self, area: Rect) -> bool:
        pixels = cv2.perspectiveTransform(np.array([area.corners], float), self.projection)
        return bool(((pixels >= 0) & (pixels <= self.image.shape[::-1])).all())

    def straightened(self, area: Rect, zoom: float = 1.0) -> Grey:
        """An area of the sheet, upright, and at the usual size if it was printed `zoom` larger."""
        step = zoom / SHARPNESS
        to_sheet = np.array([[step, 0, area.x], [0, step, area.y], [0, 0, 1]])
        return cv2.warpPerspective(
            self.image,
            self.projection @ to_sheet,
            (round(area.width / step), round(area.height / step)),
            flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP,
            borderMode=cv2.BORDER_REPLICATE,
        )


def bare_paper(image: Grey, widest: float, shrink: int) -> Grey:
    """The image without its dark shapes up to `widest` pixels, found `shrink` times smaller."""
    small = cv2.resize(image, None, fx=1 / shrink, fy=1 / shrink, interpolation=cv2.INTER_AREA)
    kernel = np.ones((round(widest / shrink) | 1,) * 2, np.uint8)
    closed = cv2.morphologyEx(cv2.GaussianBlur(small, (0, 0), 0.6), cv2.MORPH_CLOSE, kernel)
    return cv2.resize(closed, image.shape[::-1])


def is_blank(image: Grey) -> bool:
    """Whether this is the back of a sheet, or the like. Its edges may be dark all the same."""
    small = cv2.resize(cv2.blur(image, (5, 5)), (400, 400))[20:-20, 20:-20]
    strokes = cv2.morphologyEx(small, cv2.MORPH_BLACKHAT, np.ones((9, 9), np.uint8))
    return bool(np.median(small) > 128 and np.count_nonzero(strokes > 30) < 40)


def find_code(image: Grey) -> FoundCode:
    if min(image.shape) < CODE_SIZE:
        raise InputError("The image is too small to be a sheet. Scan it again at 200 dpi.")
    for attempt, scale in _attempts(image):
        found = [
            FoundCode(code, _corners_of(barcode.position) / np.float32(scale))
            for barcode in zxingcpp.read_barcodes(attempt, formats=_QR_ONLY, try_invert=False)
            if (code := parse_code(barcode.text))
        ]
        if len({each.code for each in found}) > 1:
            raise InputError("This shows several sheets. Scan or photograph one at a time.")
        if found:
            return found[0]
    raise InputError(
        "No QR code of ours can be read here. If the page has one, scan it again in grey at "
        "200 dpi, or type its answers in."
    )


def locate(image: Grey, found: FoundCode, frame: Frame, zoom: float) -> Located:
    if found.sharpness < _LEAST_SHARPNESS:
        raise InputError("The image is too coarse to trust. Scan it again at 200 dpi.")
    projection = _projection(_squares(image, found.sharpness), found, frame)
    if (excess := found.sharpness * zoom / SHARPNESS) > 1.3:
        image = cv2.GaussianBlur(image, (0, 0), 0.4 * excess)  # Or thin lines would alias.
    return Located(image, projection)


def _projection(squares: FloatArray, found: FoundCode, frame: Frame) -> FloatArray:
    marks = np.array(frame.corner_marks, np.float32)
    code = np.array(frame.code.corners, np.float32)
    # The code is too small to give the perspective, but it says roughly where to look.
    rough = cv2.perspectiveTransform(marks[None], _turn_and_scale(code, found.corners))[0]
    distances = np.linalg.norm(squares[None] - rough[:, None], axis=2) / found.sharpness
    nearby = [squares[np.argsort(row)[:3]] for row in distances]

    def error(projection: FloatArray) -> float:
        expected = cv2.perspectiveTransform(code[None], projection)[0]
        return float(np.linalg.norm(expected - found.corners, axis=1).max() / found.sharpness)

    # Three marks will do for a flat scan, whose stapled corner is often torn off.
    for count in (4, 3):
        best = min(_projections(marks, nearby, count), key=error, default=None)
        if best is not None and error(best) < _MOST_CODE_ERROR:
            return best
    # A skewed sheet loses its corners past the scanner's edge. Each field is then found, or not,
    # by its own lines.
    seen = [index for index, row in enumerate(distances) if (row < _MOST_MARK_ERROR).any()]
    pixels = np.vstack([found.corners, *(nearby[index][0] for index in seen)])
    return _turn_and_scale(np.vstack([code, marks[seen]]), pixels)


def _turn_and_scale(points: FloatArray, pixels: FloatArray) -> FloatArray:
    """The best projection that keeps shapes. In complex numbers it is a straight line."""
    factor, shift = np.polyfit(points @ (1, 1j), pixels @ (1, 1j), 1)
    a, b = factor.real, factor.imag
    return np.array([[a, -b, shift.real], [b, a, shift.imag], [0, 0, 1]])


def _attempts(image: Grey) -> Iterator[tuple[Grey, float]]:
    """The image, and then versions that help with noise, blur and shadow; each with its scale."""
    yield image, 1.0
    smooth = cv2.GaussianBlur(image, (0, 0), 1.0)
    yield smooth, 1.0
    scale = 3200 / max(image.shape)
    sharp = cv2.addWeighted(smooth, 2.5, cv2.GaussianBlur(image, (0, 0), 2.5), -1.5, 0)
    yield cv2.resize(sharp, None, fx=scale, fy=scale), scale


def _corners_of(position: Any) -> FloatArray:
    points = (position.top_left, position.top_right, position.bottom_right, position.bottom_left)
    return np.array([(point.x, point.y) for point in points], np.float32)


def _squares(image: Grey, sharpness: float) -> FloatArray:
    """The centres of the solid squares that are about as large as a corner mark."""
    side = CORNER_SIZE * sharpness
    smooth = cv2.blur(image, (3, 3))
    paper = bare_paper(image, 2 * side, 4)
    dark = cv2.compare(smooth, cv2.convertScaleAbs(paper, alpha=0.6), cv2.CMP_LT)
    # This takes away lines, and so parts a mark from a pen stroke that touches it.
    solid = cv2.morphologyEx(dark, cv2.MORPH_OPEN, np.ones((round(side / 6) | 1,) * 2, np.uint8))
    centres = []
    for outline in cv2.findContours(solid, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        area = cv2.contourArea(outline)
        if 0.5 < area / side**2 < 1.7:
            centre, (width, height), _ = cv2.minAreaRect(outline)
            if area > 0.85 * width * height and 0.75 < width / height < 1.33:
                centres.append(centre)
    return np.array(centres, np.float32).reshape(-1, 2)


def _projections(marks: FloatArray, nearby: list[FloatArray], count: int) -> Iterator[FloatArray]:
    """One for each way to take `count` of the marks to be squares that lie near them."""
    for chosen in itertools.combinations(range(4), count):
        for squares in itertools.product(*(nearby[index] for index in chosen)):
            if len({tuple(square) for square in squares}) < count:
                continue
            pair = marks[list(chosen)], np.array(squares)
            if count == 4:
                yield cv2.getPerspectiveTransform(*pair)
            else:
                yield np.vstack([cv2.getAffineTransform(*pair), [0, 0, 1]])
