"""A page whose code has been read, with all that is needed to read the rest."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from generator.errors import InputError
from generator.exams.papers import Paper
from generator.pdf.answer_sheet.layout import Frame, Rect
from grader.scans.images import Grey, Source
from grader.scans.ink import FieldInk, printed_black
from grader.scans.locating import SHARPNESS, FoundCode, Located, locate
from grader.scans.pictures import PAGE_SHARPNESS, evened
from grader.scans.sheets import Sheets

if TYPE_CHECKING:
    from grader.scans.handwriting.model import Model

_LEAST_BLACK = 0.3


@dataclass(frozen=True)
class PageInHand:
    source: Source
    id: str
    image: Grey
    found: FoundCode
    paper: Paper
    sheets: Sheets
    model: "Model | None"
    folder: Path
    """For its pictures."""

    def located(self, frame: Frame, zoom: float = 1.0) -> tuple[Located, float]:
        """And how black its print is."""
        sheet = locate(self.image, self.found, frame, zoom)
        if (black := printed_black(sheet, frame)) < _LEAST_BLACK:
            raise InputError("The print is too pale to trust. Scan it again, darker.")
        return sheet, black

    def disagreement(self, field: FieldInk, symbols: Sequence[str]) -> str:
        """How the writing above a grid differs from its bubbles, if there is a model to tell."""
        if self.model is None:
            return ""
        from grader.scans.handwriting.cells import disagreement

        return disagreement(field, symbols, self.model)


def whole_page(sheet: Located, frame: Frame) -> Grey:
    area = Rect(0, 0, frame.width, frame.height)
    return evened(sheet.straightened(area, SHARPNESS / PAGE_SHARPNESS))
