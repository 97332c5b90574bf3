"""What kind of thing a box should hold. It is all that the reader knows of a part."""

from string import ascii_uppercase
from typing import Literal, NamedTuple, assert_never

from generator.language.locale import Locale
from generator.questions.answer_types import AnswerType, Essay, Line, OneOf, SeveralOf


class Expected(NamedTuple):
    kind: Literal["number", "measurement", "letter", "letters"]
    """A number or a measurement may have a unit."""
    decimal_mark: str = "."
    options: str = ""
    """The letters on offer."""


def expected_in(answer_type: AnswerType, locale: Locale) -> Expected | None:
    """None for what only a person can read, such as a formula."""
    match answer_type:
        case Line(accuracy, symbols, measured_in):
            if symbols or (accuracy is None and measured_in is None):
                return None
            return Expected("number" if measured_in is None else "measurement", locale.decimal_mark)
        case OneOf(count):
            return Expected("letter", options=ascii_uppercase[:count])
        case SeveralOf(count):
            return Expected("letters", options=ascii_uppercase[:count])
        case Essay():
            return None
        case _:
            assert_never(answer_type)
