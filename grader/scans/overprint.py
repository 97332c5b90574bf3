"""Seeing what is written on top of the print, such as a ring round an option."""

import tempfile
from itertools import product
from pathlib import Path

import cv2
import numpy as np
import pypdfium2

from generator.pdf.engine.file import Page, write_pdf
from grader.scans.images import Grey
from grader.scans.pictures import PAGE_SHARPNESS

CURL = 6.0
"""How far print may be from its place, in points."""

# In pixels.
_TILE = 64
"""Paper is as good as flat across so many."""
_REACH = round(CURL * PAGE_SHARPNESS)
_SPREAD = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (7, 7))
"""A scan's print is fatter than the file's."""


def without_print(is_inked: Grey, page: Page) -> Grey:
    """The ink in the straightened picture of `page` that it was not printed with."""
    height, width = is_inked.shape
    printed = cv2.dilate((_rendered(page, width, height) < 235).astype(np.uint8), _SPREAD)
    bare = np.pad(printed == 0, _REACH, constant_values=True).astype(np.uint8)
    written = is_inked.astype(np.uint8)
    for top, left in product(range(0, height, _TILE), range(0, width, _TILE)):
        if (tile := written[top : top + _TILE, left : left + _TILE]).any():
            high, wide = tile.shape
            near = bare[top : top + high + 2 * _REACH, left : left + wide + 2 * _REACH]
            # The print is taken to lie where it explains the most ink.
            _, _, (x, y), _ = cv2.minMaxLoc(cv2.matchTemplate(near, tile, cv2.TM_CCORR))
            tile &= near[y : y + high, x : x + wide]
    return written


def _rendered(page: Page, width: int, height: int) -> Grey:
    with tempfile.TemporaryDirectory() as folder:
        write_pdf(path := Path(folder, "page.pdf"), "", [page])
        with pypdfium2.PdfDocument(path) as pdf:
            picture = pdf[0].render(scale=PAGE_SHARPNESS, grayscale=True).to_pil()
            return cv2.resize(np.asarray(picture), (width, height))
