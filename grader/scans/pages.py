"""Reading one scanned page."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal, NamedTuple

import cv2
import numpy as np
from PIL import Image

from generator.built.record import BuiltExam
from generator.errors import InputError
from generator.exams.papers import Paper
from generator.pdf.answer_sheet.code import SheetCode, exam_tag, paper_tag
from generator.pdf.answer_sheet.layout import Field, Layout, lay_out_sheet
from grader.scans.fields import FieldReading, read_fields
from grader.scans.images import Grey, Source, load_page
from grader.scans.ink import FieldInk, measure, printed_black
from grader.scans.locating import Located, find_code, is_blank, locate

_LEAST_BLACK = 0.3


class PageToRead(NamedTuple):
    source: Source
    path: Path
    """Where its file is now."""


@dataclass(frozen=True)
class ScannedPage:
    source: Source
    id: str
    """From its pixels, so it says nothing of the student."""
    paper: str
    code: SheetCode
    marked_id: FieldReading
    """Blank on a student's own paper."""
    answers: dict[str, FieldReading]
    """By label."""

    @property
    def is_blank(self) -> bool:
        return all(reading.is_blank for reading in self.answers.values())

    def picture(self, label: str) -> str:
        """A file name. The label `id` gives the name and id on a version or a spare."""
        return f"{self.id}-{label}.png"


@dataclass(frozen=True)
class Failure:
    source: Source
    kind: Literal["unreadable", "other exam", "passed over"]
    reason: str


@dataclass(frozen=True, eq=False)
class Sheets:
    """The answer sheets that a built exam has."""

    built: BuiltExam

    @cached_property
    def _by_tag(self) -> dict[str, str]:
        return {paper_tag(paper): paper for paper in self.built.identities}

    def paper(self, code: SheetCode) -> Paper | None:
        """None if the code is from another exam, or another build of this one."""
        if code.paper not in self._by_tag:
            return None
        paper = self.built.paper(self._by_tag[code.paper])
        return paper if exam_tag(self.built.exam, paper) == code.exam else None

    def layout(self, paper: Paper, code: SheetCode) -> Layout:
        return lay_out_sheet(self.built.exam, paper, code.font_size, code.figures, code.layout)


def read_page(job: tuple[Sheets, Path], page: PageToRead) -> ScannedPage | Failure | None:
    """None for a blank page. The job's folder gets the pictures."""
    cv2.setNumThreads(0)  # Pages are shared among processes, and threads do not survive a fork.
    source = page.source
    try:
        image = load_page(page.path, source.page)
        return None if is_blank(image) else _read(image, source, *job)
    except InputError as error:
        return Failure(source, "unreadable", str(error))
    except cv2.error as error:  # One page must not cost a whole run.
        reason = (
            f"Examsmith failed on this page, through no fault of the file ({error.func}: "
            f"{error.err}). Please report it, and type the page's answers in."
        )
        return Failure(source, "unreadable", reason)


def _read(image: Grey, source: Source, sheets: Sheets, folder: Path) -> ScannedPage | Failure:
    found = find_code(image)
    if (paper := sheets.paper(found.code)) is None:
        reason = (
            "This sheet is from another exam, or another build. Scan it with that one's folder."
        )
        return Failure(source, "other exam", reason)
    layout = sheets.layout(paper, found.code)
    if not 1 <= found.code.page <= len(layout.pages):
        raise InputError(f"The paper '{paper.id}' has no such page. Type its answers in.")
    fields = layout.pages[found.code.page - 1]
    try:
        sheet = locate(image, found, layout)
        black = printed_black(sheet, layout)
        inks = _measured(sheet, fields, layout.zoom, black)
    except InputError as error:
        raise InputError(f"Answer sheet {found.code.page} of '{paper.id}': {error}") from None
    labels = [field.label for field in fields]
    readings = read_fields(inks, sheets.built.exam.locale, black)
    answers = dict(zip(labels, readings, strict=True))
    # The letter keeps a spreadsheet from taking the id for a number.
    page_id = "p" + hashlib.sha256(np.ascontiguousarray(image).data).hexdigest()[:12]
    page = ScannedPage(
        source, page_id, paper.id, found.code, answers.pop("", FieldReading()), answers
    )
    for label, ink in zip(labels, inks, strict=True):
        picture = ink.picture if label else _with_name(ink.picture, sheet, layout)
        _save(picture, folder / page.picture(label or "id"))
    return page


def _measured(sheet: Located, fields: Sequence[Field], zoom: float, black: float) -> list[FieldInk]:
    if black < _LEAST_BLACK:
        raise InputError("The print is too pale to trust. Scan it again, darker.")
    inks = [measure(sheet, field, zoom, black) for field in fields]
    if sum(not ink.is_found for ink in inks) > len(inks) / 3:
        raise InputError("Much of it is out of view. Scan it again, flat, with all four corners.")
    return inks


def _with_name(id_grid: Grey, sheet: Located, layout: Layout) -> Grey:
    header = sheet.straightened(layout.header)
    spare_width = (0, header.shape[1] - id_grid.shape[1])
    return np.vstack([header, np.pad(id_grid, ((0, 0), spare_width), constant_values=255)])


def _save(picture: Grey, path: Path) -> None:
    """Sixteen greys are plenty, and make a much smaller file."""
    image = Image.fromarray(picture >> 4)
    image.putpalette([17 * grey for grey in range(16) for _ in "RGB"])
    image.save(path, bits=4, compress_level=2)
