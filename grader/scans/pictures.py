"""The pictures that are kept of pages and answers."""

from collections.abc import Iterable
from pathlib import Path

import cv2
import numpy as np
from PIL import Image

from generator.pdf.answer_sheet.layout import Frame, Rect
from grader.answers.picture_names import page_picture_name
from grader.answers.script_pages import Area
from grader.scans.images import Grey
from grader.scans.locating import FloatArray, bare_paper

PAGE_SHARPNESS = 2.0
"""Pixels to the point in the picture of a whole page, which is 144 dpi."""

_LOOSE_LENGTH = 1700
_NAME_MARGIN = 7.0


def as_grey(ink: FloatArray) -> Grey:
    return (255 * np.clip(1.02 - 1.1 * ink, 0, 1)).astype(np.uint8)


def save_piece(picture: Grey, path: Path) -> None:
    """Sixteen greys are plenty, and make a much smaller file."""
    image = Image.fromarray(picture >> 4)
    image.putpalette([17 * grey for grey in range(16) for _ in "RGB"])
    image.save(path, bits=4, compress_level=2)


def save_page(picture: Grey, page_id: str, folder: Path) -> str:
    """Returns its name."""
    Image.fromarray(picture).save(folder / (name := page_picture_name(page_id)), quality=55)
    return name


def evened(page: Grey) -> Grey:
    """Without shadows, and with white paper, which also takes the least room."""
    paper = bare_paper(page, 24 * PAGE_SHARPNESS, 4)
    # A large blot must not pass for paper in shadow.
    paper = np.maximum(paper, max(1, round(0.35 * int(paper.max()))))
    return cv2.divide(page, paper, scale=268)


def loose_picture(image: Grey) -> Grey:
    """As it was scanned, since nothing says which way up it is."""
    scale = min(1.0, _LOOSE_LENGTH / max(image.shape))
    size = [max(1, round(scale * length)) for length in image.shape[::-1]]
    return cv2.resize(image, size, interpolation=cv2.INTER_AREA)


def area_of(rect: Rect, frame: Frame) -> Area:
    (left, top), _, (right, bottom), _ = rect.corners
    shares = (left / frame.width, top / frame.height, right / frame.width, bottom / frame.height)
    return Area(*(round(min(1.0, max(0.0, share)), 4) for share in shares))


def name_areas(names: Iterable[Rect], frame: Frame) -> tuple[Area, ...]:
    """With a margin, since paper curls and handwriting strays.

    The code is among them: its digest of a paper's id can be matched with the class list.
    """
    return tuple(area_of(rect.grown(_NAME_MARGIN), frame) for rect in (*names, frame.code))
