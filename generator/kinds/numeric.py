"""What the kinds that ask for one number share."""

from collections.abc import Iterable, Iterator
from dataclasses import field
from functools import cached_property

from generator.frozen import frozen
from generator.quantities.accuracy import Accuracy
from generator.questions.answer_types import Line
from generator.questions.graph import Reworking, Working
from generator.questions.part import OptionOrder, Part, Rejection

MISTAKE_MARGIN = 1.5
"""A mistake must lie this many tolerances from the key, so that rounding cannot hide it."""


@frozen(eq=False, kw_only=True)
class NumericPart(Part):
    step: str = field()
    accuracy: Accuracy = field()

    @cached_property
    def answer_type(self) -> Line:
        return Line(self.accuracy)

    def key(self, values: Working, order: OptionOrder) -> float:
        return self.number_in(values)

    def confusions(self, values: Working) -> Iterator[Rejection]:
        key = self.number_in(values) if self.mistakes else 0.0
        for mistake in self.mistakes:
            mistaken = self.number_in(Reworking(values, mistake.formulas))
            if self.accuracy.accepts(mistaken, key, widened=MISTAKE_MARGIN):
                yield Rejection(
                    f"the mistake '{mistake.name}' passes as correct, or very nearly",
                    "The tolerance is too loose: tighten it, or adjust the ranges.",
                    mistake.place,
                    by_author=False,
                )


def numeric_parts(parts: Iterable[Part]) -> list[NumericPart]:
    return [part for part in parts if isinstance(part, NumericPart)]
