"""`kind: measurement`: a value with its uncertainty. Each is a number that earns half."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import Any, Self

from pydantic import Field

from generator.errors import InputError, located
from generator.files.models import Scalar, Scalars
from generator.frozen import frozen
from generator.kinds.number import NumberPart, NumberSpec
from generator.language.notes import Note
from generator.quantities.measurement import Measurement
from generator.quantities.tolerance import parse_tolerance
from generator.quantities.units import Unit, describe, split_quantity
from generator.questions.answer_types import Line
from generator.questions.graph import Graph, Step, Working
from generator.questions.methods import Method
from generator.questions.part import Key, OptionOrder, Part, Rejection
from generator.questions.part_source import PartSource
from generator.questions.schema import KeyedSpec

_PLUS_MINUS = re.compile(r"±|\+/-")
_OF_UNCERTAINTY = "uncertainty "
"""It marks the uncertainty's tolerance among those that an exam or an amendment gives."""


class MeasurementSpec(KeyedSpec):
    """A part that asks for a value and its uncertainty."""

    kind_name = "measurement"
    dispensable = KeyedSpec.dispensable | {"negligible"}

    uncertainty: Scalar | None = Field(None, description="The step that gives the uncertainty.")
    tolerance: Scalars = Field(("1%",), description="Of the value: 1%, 0.3 K, or a list.")
    uncertainty_tolerance: Scalars = Field(("2%",), description="The same, of the uncertainty.")
    negligible: Scalars = Field((), description="Names whose effect is small on purpose.")


@frozen(eq=False, kw_only=True)
class UncertaintyPart(NumberPart):
    """The second half of a measurement. Its unit is the value's, as a difference."""

    tolerance_key = "uncertainty_tolerance"

    def key_fault(self, key: Key) -> tuple[str, str] | None:
        if float(key) <= 0:
            return f"an uncertainty of {key:g}", "Make it positive, with abs or a condition."
        return None


@frozen(eq=False, kw_only=True)
class MeasurementPart(Part):
    spec_model = MeasurementSpec

    value: NumberPart
    uncertainty: UncertaintyPart
    """These two hold the steps and tolerances. `pieces` adds all that an exam may change."""
    graph: Graph

    @classmethod
    def compile(cls, spec: MeasurementSpec, source: PartSource) -> Self:
        common = source.common(spec)
        keys = spec.model_dump(include={"id", "ask", "answer", "tolerance", "negligible"})
        value = replace(NumberPart.compile(NumberSpec(**keys), source), spec=spec)
        with located(source.place("uncertainty")):
            step = _uncertainty_step(spec, value, source)
        unit, place = value.unit.difference, source.place("uncertainty_tolerance")
        with located(place):
            tolerance = parse_tolerance(spec.uncertainty_tolerance, unit)
        own: dict[str, Any] = {"id": f"{spec.id} (uncertainty)", "tolerance_place": place}
        uncertainty = UncertaintyPart(
            **common | own,
            step=step.name,
            unit=unit,
            accuracy=replace(value.accuracy, unit=unit, tolerance=tolerance, turn=None),
            negligible=value.negligible,
        )
        return cls(
            **common,
            **source.methods(spec, value.step, step.name),
            step=value.step,
            unit=value.unit,
            value=value,
            uncertainty=uncertainty,
            graph=source.graph,
        )

    @cached_property
    def pieces(self) -> tuple[NumberPart, NumberPart]:
        def is_of_value(method: Method) -> bool:
            return self.value.step in self.graph.downstream(frozenset(method.formulas))

        def half(part: NumberPart) -> NumberPart:
            is_value = part is self.value
            return replace(
                part,
                points=self.points / 2,
                follow_through=self.follow_through,
                tolerance_place=self.tolerance_place if is_value else part.tolerance_place,
                mistakes=tuple(m for m in self.mistakes if is_of_value(m) == is_value),
                also=tuple(m for m in self.also if is_of_value(m) == is_value),
            )

        return half(self.value), half(self.uncertainty)

    @cached_property
    def answer_type(self) -> Line:
        return Line(measured_in=self.unit)

    @property
    def answer_unit(self) -> Unit:
        return self.unit

    @property
    def instruction(self) -> Note:
        return Note("paper.measurement", value=Decimal("12.3"), uncertainty=Decimal("0.4"))

    @property
    def instruction_for_bubbles(self) -> Note:
        return Note("paper.measurement-in-grids")

    def key(self, values: Working, order: OptionOrder) -> str:
        return Measurement(*(half.number_in(values) for half in self.pieces)).listed

    def confusions(self, values: Working) -> Iterator[Rejection]:
        for half in self.pieces:
            yield from half.confusions(values)

    def key_fault(self, key: Key) -> tuple[str, str] | None:
        value, uncertainty = Measurement.of(key)
        return self.value.key_fault(value) or self.uncertainty.key_fault(uncertainty)

    def with_tolerance(self, texts: Sequence[str]) -> Self:
        value, uncertainty = self.value, self.uncertainty
        if of_value := [text for text in texts if not text.startswith(_OF_UNCERTAINTY)]:
            value = value.with_tolerance(of_value)
        if rest := [text.removeprefix(_OF_UNCERTAINTY) for text in texts if text not in of_value]:
            uncertainty = uncertainty.with_tolerance(rest)
        return replace(self, value=value, uncertainty=uncertainty)

    def by_piece(self, text: str) -> list[tuple[Part, str]]:
        """Of `VALUE ± UNCERTAINTY`, either may be left out. A unit at the end is that of both."""
        value, *others = map(str.strip, _PLUS_MINUS.split(text))
        uncertainty = others[0] if others else ""
        if len(others) > 1 or not (value or uncertainty):
            raise InputError(f"Cannot read '{text}'. Write it as in 441 ± 18, or as in ± 2*u.")
        with suppress(InputError):  # Either may be a formula.
            number, unit = split_quantity(uncertainty)
            if unit == "%" and self.unit.symbol != "%":
                uncertainty = f"{float(number) / 100:g} * abs({self.value.step})"
            elif not unit.startswith(("*", "/")) and not split_quantity(value)[1]:
                value = f"{value} {unit}".strip()
        return [pair for pair in zip(self.pieces, (value, uncertainty), strict=True) if pair[1]]


def _uncertainty_step(spec: MeasurementSpec, value: NumberPart, source: PartSource) -> Step:
    if spec.uncertainty is None:
        raise InputError("A measurement needs 'uncertainty'. Name the step that gives it.")
    step = source.number_step(spec.model_copy(update={"answer": spec.uncertainty}))
    if step.name == value.step:
        raise InputError("The value and its uncertainty need a step each.")
    if step.unit.dimension != value.unit.dimension:
        raise InputError(
            f"The uncertainty {step.name} must have the dimension of {value.step}, which is "
            f"{describe(value.unit.dimension)}. If it is relative, add a step that multiplies it "
            "by the value."
        )
    if step.unit.offset:
        raise InputError(f"An uncertainty is a difference. Use {step.unit.difference.text}.")
    return step
