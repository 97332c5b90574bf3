"""Whole papers as pixels, to write on and to scan.

Boxes are found in the PDF itself, by their frames and labels, and not from the built exam's record.
"""

import re
from typing import NamedTuple

import numpy as np
import pypdfium2

from generator.files.names import file_stem
from tests.support.scanning.filling import DPI
from tests.support.scanning.marking import Hand, Pen
from tests.support.scanning.spoiling import save_scan

_NAME = re.compile(r"(?:Answer|Antwort|Réponse|Respuesta) (\d+[a-z])")


class PrintedBox(NamedTuple):
    """Its frame, in points from the top left of the page whose index is `page`."""

    page: int
    x: float
    y: float
    width: float
    height: float


def find_boxes(pdf):
    """By label, the boxes of a paper that has `answer_sheet: inline`."""
    found = {}
    with pypdfium2.PdfDocument(pdf) as document:
        for index, page in enumerate(document):
            text, frames = page.get_textpage(), _frames(page)
            for name in _NAME.finditer(text.get_text_range()):
                left, bottom, _, _ = text.get_charbox(name.start())
                y = page.get_height() - bottom
                # The name stands to the left of its box, or above it.
                after = [f for f in frames if f[1] + f[3] > y and f[0] + f[2] > left]
                found[name[1]] = PrintedBox(index, *min(after, key=lambda frame: frame[1]))
    return found


def _frames(page):
    frames = []
    for path in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH], max_depth=1):
        left, bottom, right, top = path.get_bounds()
        width = pypdfium2.raw.c_float()
        pypdfium2.raw.FPDFPageObj_GetStrokeWidth(path, width)
        line = width.value
        if abs(line - 0.8) < 0.01 and top - bottom > 30 and right - left > 60:
            # Its bounds reach a whole line's width past the path.
            size = right - left - 2 * line, top - bottom - 2 * line
            frames.append((left + line, page.get_height() - top + line, *size))
    return frames


class Script:
    """One copy of a paper, or of the extra sheets, in one student's hands."""

    def __init__(self, built, paper_id=None, hand=None, seed=0, file=None):
        self.file = built.folder / (file or f"papers/{file_stem(paper_id)}.pdf")
        self.rng, self.hand = np.random.default_rng(seed), hand or Hand()
        self.boxes = find_boxes(self.file)
        with pypdfium2.PdfDocument(self.file) as pdf:
            self.pages = [
                np.array(page.render(scale=DPI / 72, grayscale=True).to_pil()) for page in pdf
            ]

    def pen(self, index):
        return Pen(self.pages[index], DPI, self.hand, self.rng)

    def answer(self, label, text):
        """In our stick figures, which have digits, a minus, a point and A to E."""
        box = self.boxes[label]
        return self.write(box.page, text, box.x + 24, box.y + box.height / 2)

    def work(self, label, text="12345"):
        """Some working, above the part's box and to its left."""
        box = self.boxes[label]
        return self.write(box.page, text, 90, box.y - 4)

    def write(self, index, text, x, y):
        self.pen(index).write(text, np.array([x, y]))
        return self

    def identify(self, digits, pages=(0,), written=""):
        """`written` is what stands above the bubbles, if it differs."""
        for index in pages:
            self._mark(index, digits, self._grids(index)[-1], written)
        return self

    def mark_question(self, index, digits):
        """On a side of an extra sheet."""
        return self._mark(index, digits, self._grids(index)[0])

    def scan(self, folder, name, pages=None, device=None):
        """Returns the files. `pages` are indexes."""
        return [
            save_scan(self.pages[n], folder / f"{name}-{n}", device, self.rng.integers(2**32))
            for n in (range(len(self.pages)) if pages is None else pages)
        ]

    def _grids(self, index):
        """From left to right, each as the centres of its columns' bubbles, by their digits."""
        with pypdfium2.PdfDocument(self.file) as pdf:
            page = pdf[index]
            text, height, columns = page.get_textpage(), page.get_height(), {}
            for n, digit in enumerate(text.get_text_range()):
                left, bottom, right, top = text.get_charbox(n, loose=True)
                x, y = (left + right) / 2, height - sum(text.get_charbox(n)[1::2]) / 2
                if digit.isdigit() and 60 < y < 250 and top - bottom < 14:
                    columns.setdefault(round(x), {})[digit] = np.array([x, y])
        grids, last = [], 0
        for x in sorted(x for x, column in columns.items() if len(column) == 10):
            grids += [[]] * (x - last > 20)
            grids[-1].append(columns[x])
            last = x
        return grids

    def _mark(self, index, digits, grid, written=""):
        pen = self.pen(index)
        for digit, above, column in zip(digits, written or digits, grid, strict=False):
            pen.write(above, column["0"] - (0, 1.5 * (column["1"] - column["0"])[1]))
            pen.fill(column[digit])
        return self
