"""The ways in which a part can be answered. It is all that a writer knows of a part's kind.

Writers match on these with no default case, so mypy names each one that a new way would need.
"""

from typing import NamedTuple

from generator.frozen import frozen
from generator.quantities.accuracy import Accuracy
from generator.quantities.units import NO_UNIT, Unit
from generator.text import maths

LONGEST_FORMULA = 400


class Symbol(NamedTuple):
    """An input or a step that a formula may use."""

    name: str
    printed: maths.Node
    unit: Unit


@frozen
class Line:
    """One line of writing."""

    accuracy: Accuracy | None = None
    """Only if it is a number, which bubbles and learning platforms can take as well."""
    symbols: tuple[Symbol, ...] = ()
    """Only if it is a formula."""
    measured_in: Unit | None = None
    """Only if it is a value with its uncertainty. Its part's `pieces` are those two numbers."""

    @property
    def unit(self) -> Unit:
        return self.accuracy.unit if self.accuracy else self.measured_in or NO_UNIT


@frozen
class OneOf:
    """The letter of one option."""

    count: int


@frozen
class SeveralOf:
    """The letters of any number of options. A key has them in order, as AC, or is `NO_OPTION`."""

    count: int


NO_OPTION = "none"
NO_LETTER = "0"
"""The bubble that says that no option is right."""


@frozen
class Essay:
    """Words or a drawing, for a person to mark."""


AnswerType = Line | OneOf | SeveralOf | Essay
