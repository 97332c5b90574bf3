"""The field that a part is answered in, and how what is typed there is being read."""

from dataclasses import dataclass
from typing import Literal

from generator.questions.answer_types import (
    LONGEST_FORMULA,
    AnswerType,
    Essay,
    Line,
    OneOf,
    SeveralOf,
)
from generator.questions.part import Part
from generator.text.document import Inlines, Math, Words
from generator.text.html import inlines_html
from generator.text.notes import typeset_notes
from grader.judging.marks import Rules
from grader.kinds.registry import grader_of
from grader.reading.formulas.spellings import typed_form
from grader.reading.typed_text import MAX_ANSWER_LENGTH

LONGEST_ESSAY = 5000
_SIGNS = {"π": "π", "√(": "√", "^": "xⁿ"}


@dataclass(frozen=True)
class AnswerField:
    widget: Literal["line", "options", "ticks", "essay"]
    longest: int
    unit: str = ""
    buttons: tuple[tuple[str, Inlines], ...] = ()
    """For a formula: what each one types, and what it shows."""


@dataclass(frozen=True)
class EchoText:
    text: str = ""
    is_warning: bool = False


@dataclass(frozen=True)
class TypesetEcho(EchoText):
    html: str = ""


def field_for(answer_type: AnswerType) -> AnswerField:
    match answer_type:
        case Line(symbols=[_, *_] as symbols):
            own = [(typed_form(symbol, symbols), (Math(symbol.printed),)) for symbol in symbols]
            signs = [(typed, (Words(shown),)) for typed, shown in _SIGNS.items()]
            return AnswerField("line", LONGEST_FORMULA, buttons=(*own, *signs))
        case Line(unit=unit):
            return AnswerField("line", MAX_ANSWER_LENGTH, unit.symbol)
        case OneOf():
            return AnswerField("options", MAX_ANSWER_LENGTH)
        case SeveralOf():
            return AnswerField("ticks", MAX_ANSWER_LENGTH)
        case Essay():
            return AnswerField("essay", LONGEST_ESSAY)


def longest_answer(part: Part) -> int:
    return field_for(part.answer_type).longest


def echo(typed: str, part: Part, rules: Rules, *, for_staff: bool = False) -> EchoText:
    """It never sees a key."""
    locale = rules.locale.for_staff if for_staff else rules.locale
    found = grader_of(part).echo(typed, part, rules)
    if found is None:
        return EchoText()
    text = locale.word(found.note)
    if not part.listed_names:
        return EchoText(text, found.is_warning)
    inlines = typeset_notes([found.note], locale).inlines
    return TypesetEcho(text, found.is_warning, inlines_html(inlines))
