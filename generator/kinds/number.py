"""`kind: number`: a quantity, right within a tolerance."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import ClassVar, Self

from pydantic import Field

from generator.errors import InputError, suggestion
from generator.files.models import Scalars, Share
from generator.frozen import frozen
from generator.kinds.numeric import NumericPart
from generator.language.notes import Note
from generator.quantities.accuracy import Accuracy, Rounding
from generator.quantities.tolerance import parse_tolerance
from generator.quantities.units import Unit
from generator.questions.part import Key
from generator.questions.part_source import PartSource
from generator.questions.schema import Digits, KeyedSpec

_ROUNDING_KEYS = {"digits", "decimals", "significant_figures"}


class NumberSpec(KeyedSpec):
    """A part that asks for a number."""

    kind_name = "number"
    dispensable = (
        KeyedSpec.dispensable | _ROUNDING_KEYS | {"figures_penalty", "periodic", "negligible"}
    )

    tolerance: Scalars = Field(("1%",), description="1%, 0.3 K, or a list: the wider counts.")
    digits: Digits | None = Field(None, description="Significant figures to ask for, at least.")
    decimals: int | None = Field(None, ge=0, le=10, description="Decimal places to ask for.")
    significant_figures: Digits | None = Field(None, description="Ask for exactly this many.")
    figures_penalty: Share = Field(0.25, description="The share lost for any other number of them.")
    negligible: Scalars = Field((), description="Names whose effect is small on purpose.")
    periodic: bool = Field(True, description="Whether angles a full turn apart are equal.")


@frozen(eq=False, kw_only=True)
class NumberPart(NumericPart):
    spec_model = NumberSpec
    tolerance_key: ClassVar[str] = "tolerance"

    negligible: tuple[str, ...] = ()

    @classmethod
    def compile(cls, spec: NumberSpec, source: PartSource) -> Self:
        if len(spec.model_fields_set & _ROUNDING_KEYS) > 1:
            raise InputError(f"Give only one of {', '.join(sorted(_ROUNDING_KEYS))}.")
        common, step = source.common(spec), source.number_step(spec)
        accuracy = _accuracy(spec, step.unit)
        with source.context.faults.at(source.place("tolerance")):
            accuracy = replace(accuracy, tolerance=parse_tolerance(spec.tolerance, step.unit))
        methods = source.methods(spec, step.name)
        for name in sorted(set(spec.negligible) - (names := source.context.scope.names)):
            message = f"There is no step or input '{name}'. {suggestion(name, sorted(names))}"
            raise InputError(message, source.place("negligible"))
        part = cls(**common, **methods, step=step.name, unit=step.unit, accuracy=accuracy)
        return replace(part, negligible=spec.negligible)

    @cached_property
    def instruction(self) -> Note | None:
        accuracy = self.accuracy
        if (figures := accuracy.exact_figures) and accuracy.figures_penalty:
            percent = 100 * accuracy.figures_penalty
            return Note("paper.exact-figures-or-lose", count=figures, percent=percent)
        if figures:
            return Note("paper.exact-figures", count=figures)
        if accuracy.rounding:
            return Note("paper.decimals", count=accuracy.rounding.digits)
        least = accuracy.least_figures
        return Note("paper.least-figures", count=least) if least else None

    def key_fault(self, key: Key) -> tuple[str, str] | None:
        if key == 0 and not self.accuracy.tolerance.absolute:
            return "zero", "Give it an absolute tolerance."
        return None

    def with_tolerance(self, texts: Sequence[str]) -> Self:
        tolerance = parse_tolerance(texts, self.unit)
        return replace(self, accuracy=replace(self.accuracy, tolerance=tolerance))


def _accuracy(spec: NumberSpec, unit: Unit) -> Accuracy:
    rounding = None if spec.decimals is None else Rounding(spec.decimals, "decimals")
    figures = spec.significant_figures
    return Accuracy(
        unit,
        rounding=Rounding(figures, "figures") if figures else rounding,
        least_figures=spec.digits,
        figures_penalty=spec.figures_penalty if figures else 0.0,
        turn=unit.from_si(math.tau) if unit.is_angle and spec.periodic else None,
    )
