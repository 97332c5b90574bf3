"""What a page's QR code says. It is made only from what the paper prints anyway."""

import base64
import hashlib
import json
import re
from typing import NamedTuple

from generator.errors import InputError
from generator.exams.exam import Exam
from generator.exams.papers import Paper
from generator.pdf.answer_sheet.layout import LAYOUT_VERSION
from generator.questions.texts import Text
from generator.variants.variant import Variant

_ANY_VERSION = re.compile(r"ES([0-9]+)-(.*)")
_FIELDS = re.compile(r"([A-Z2-7]{8})([A-Z2-7]{10})([0-9]{2})([0-9]{2})([0-9]{3})")


class SheetCode(NamedTuple):
    exam: str
    paper: str
    figures: int
    """The digits in a grid; 0 on a sheet of boxes."""
    font_size: int
    page: int
    """Of the answer sheet, from 1."""
    layout: int = 1
    """Its version."""

    @property
    def text(self) -> str:
        """Always 29 characters, which fill a QR code of 25 by 25 that survives a quarter's loss."""
        numbers = f"{self.figures:02}{self.font_size:02}{self.page:03}"
        return f"ES{self.layout}-{self.exam}{self.paper}{numbers}"


def parse_code(text: str) -> SheetCode | None:
    """None for a QR code that is not ours."""
    ours = _ANY_VERSION.fullmatch(text)
    if ours and not 1 <= int(ours[1]) <= LAYOUT_VERSION:
        raise InputError("This sheet was printed by a later Examsmith. Upgrade, and scan it again.")
    if not ours or not (fields := _FIELDS.fullmatch(ours[2])):
        return None
    figures, font_size, page = map(int, fields.groups()[2:])
    return SheetCode(fields[1], fields[2], figures, font_size, page, int(ours[1]))


def paper_tag(paper_id: str) -> str:
    return _digest(paper_id)[:10]


def exam_tag(exam: Exam, paper: Paper) -> str:
    """It differs between two seeds because the printed numbers do, and is no test of a seed."""
    spec = exam.spec
    settings = [spec.course, spec.title, spec.date, spec.paper, spec.answer_sheet]
    return _digest([settings, [_on_show(variant) for variant in paper.variants]])[:8]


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


def _digest(value: object) -> str:
    digest = hashlib.sha256(json.dumps(value, sort_keys=True).encode()).digest()
    return base64.b32encode(digest).decode()
