"""A paper as one web page, for a screen reader, a braille display or magnification.

Like the PDF, it is made from statements, which hold no key.
"""

import base64
from collections.abc import Sequence
from functools import partial
from pathlib import Path, PurePath
from typing import NamedTuple, assert_never

from markupsafe import Markup

from generator.caching import cached_on_owner
from generator.exams.cover import SEPARATOR, facts, student_fields, whose
from generator.exams.exam import Exam
from generator.exams.papers import PaperId
from generator.exams.people import Person
from generator.exams.rules import instructions_and_rules
from generator.files.ownership import PAPER_PAGE_SIGN
from generator.pages.maths_font import maths_font_link
from generator.pages.shell import write_page
from generator.quantities.units import Unit
from generator.questions.answer_types import Essay, Line, OneOf, SeveralOf
from generator.text.document import Inlines, Math, Words
from generator.text.html import data_link
from generator.text.quantities import unit_math
from generator.variants.statement import PartStatement, Statement, with_units_named

_PAGE = Path(__file__).with_name("paper.html")
_USUAL_POINTS = 11
"""The size of print that a browser's own size of text stands for."""


class _AnswerBox(NamedTuple):
    name: str
    shape: str
    """Its class in the stylesheet."""
    unit: Inlines = ()


def write_paper_page(
    path: Path,
    exam: Exam,
    identity: PaperId,
    person: Person | None,
    statements: Sequence[Statement],
    *,
    is_preview: bool = False,
    reloads: bool = False,
) -> None:
    font_size = (person.font_size if person else None) or exam.spec.font_size
    if exam.spec.units == "shown" and not exam.spec.has_boxes:  # No answer sheet is here either.
        statements = [with_units_named(statement, exam.locale) for statement in statements]
    write_page(
        path,
        _PAGE,
        title=exam.spec.title,
        locale=exam.locale,
        sign=Markup(PAPER_PAGE_SIGN),
        is_preview=is_preview,
        reloads=reloads,
        spec=exam.spec,
        font_size=font_size,
        magnified=max(1, font_size / _USUAL_POINTS),
        maths_font=maths_font_link(),
        logo=data_link(exam.logo) if exam.logo else None,
        facts=facts(exam, identity),
        fields=student_fields(exam, identity, person),
        instructions=instructions_and_rules(exam, identity.kind),
        statements=statements,
        answer_box=partial(_answer_box, exam),
        attachments=_attachment_links(exam),
        owner=whose(identity, person, exam.locale).split(SEPARATOR),
        separator=SEPARATOR,
    )


def _answer_box(exam: Exam, number: int, part: PartStatement) -> _AnswerBox:
    say, label = exam.locale.say, f"{number}{part.letter}"
    match part.answer_type:
        case Line(symbols=[_, *_]):
            return _AnswerBox(say("paper.box", label=label), "formula")
        case Line(unit=unit):
            return _AnswerBox(say("paper.box", label=label), "line", _shown_unit(exam, unit))
        case OneOf():
            return _AnswerBox(say("paper.box-letter", label=label), "letter")
        case SeveralOf():
            return _AnswerBox(say("paper.box-letters", label=label), "line")
        case Essay():
            return _AnswerBox(say("paper.box", label=label), "essay")
        case _:
            assert_never(part.answer_type)


def _shown_unit(exam: Exam, unit: Unit) -> Inlines:
    if exam.spec.units != "shown" or not unit.terms:
        return ()
    if unit.symbol == "°":  # The sign alone is easy to miss.
        return (Words(exam.locale.say("common.degrees")),)
    return (Math(unit_math(unit)),)


@cached_on_owner
def _attachment_links(exam: Exam) -> list[tuple[str, str]]:
    return [
        (PurePath(name).stem, f"data:application/pdf;base64,{base64.b64encode(content).decode()}")
        for name, content in zip(exam.spec.attachments, exam.files.attachments, strict=True)
    ]
