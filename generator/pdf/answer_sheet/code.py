"""What a page's QR code says. It is made only from what the paper prints anyway."""

import base64
import hashlib
import json
import re
from typing import NamedTuple

from generator.errors import InputError
from generator.exams.exam import Exam
from generator.exams.papers import Paper
from generator.questions.texts import Text
from generator.variants.variant import Variant

QUESTION_PAGE, EXTRA_SHEET = 3, 4
"""The layouts that follow an answer sheet's two. A further one of any kind takes the next."""

_ANY_VERSION = re.compile(r"ES([0-9]+)-(.*)")
_FIELDS = re.compile(r"([A-Z2-7]{8})([A-Z2-7]{10})([A-Z0-9]{4})([0-9]{3})")


class SheetCode(NamedTuple):
    exam: str
    paper: str
    figures: int
    """The digits in a grid; 0 on a sheet of boxes."""
    font_size: int
    page: int
    """Of the answer sheet, from 1; as a question page prints it; or an extra sheet's side."""
    layout: int = 1
    """Its version."""
    mark: str = ""
    """In place of the two sizes: the tag of a question page's map, or an extra sheet's number."""

    @property
    def is_answer_sheet(self) -> bool:
        return self.layout < QUESTION_PAGE

    @property
    def is_extra_sheet(self) -> bool:
        return self.layout == EXTRA_SHEET

    @property
    def place(self) -> tuple[bool, int]:
        """In its paper. It sorts in the order printed."""
        return self.is_answer_sheet, self.page

    @property
    def text(self) -> str:
        """Always 29 characters, which fill a QR code of 25 by 25 that survives a quarter's loss."""
        middle = self.mark or f"{self.figures:02}{self.font_size:02}"
        return f"ES{self.layout}-{self.exam}{self.paper}{middle}{self.page:03}"


def parse_code(text: str) -> SheetCode | None:
    """None for a QR code that is not ours."""
    ours = _ANY_VERSION.fullmatch(text)
    if ours and not 1 <= int(ours[1]) <= EXTRA_SHEET:
        raise InputError("This sheet was printed by a later Examsmith. Upgrade, and scan it again.")
    if not ours or not (fields := _FIELDS.fullmatch(ours[2])):
        return None
    (exam, paper, middle, page), layout = fields.groups(), int(ours[1])
    if layout >= QUESTION_PAGE:
        return SheetCode(exam, paper, 0, 0, int(page), layout, middle)
    if not middle.isdecimal():
        return None
    return SheetCode(exam, paper, int(middle[:2]), int(middle[2:]), int(page), layout)


def paper_tag(paper_id: str) -> str:
    return digest(paper_id)[:10]


def exam_tag(exam: Exam, paper: Paper) -> str:
    """It differs between two seeds because the printed numbers do, and is no test of a seed."""
    spec = exam.spec
    settings = [spec.course, spec.title, spec.date, spec.paper, spec.answer_sheet]
    return digest([settings, [_on_show(variant) for variant in paper.variants]])[:8]


def _on_show(variant: Variant) -> list[object]:
    question = variant.question
    texts = (question.text, *(part.ask for part in question.parts))
    named = {name for text in texts for name in text.names}
    named.update(*(series.elements for name, series in question.series.items() if name in named))
    inputs = {name: str(given) for name, given in variant.inputs.items() if name in named}
    # The order of options that are made from the key would give it away, so it stays out.
    written = (
        [option.source for option in variant.options(part) if isinstance(option, Text)]
        for part in question.parts
    )
    options = list(filter(None, written))
    return [question.id, [part.id for part in question.parts], inputs, options]


def digest(value: object) -> str:
    hashed = hashlib.sha256(json.dumps(value, sort_keys=True).encode())
    return base64.b32encode(hashed.digest()).decode()
