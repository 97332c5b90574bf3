"""`kind: manual`: work that a person marks by a rubric."""

import math
from dataclasses import replace
from typing import Self

from pydantic import Field

from generator.errors import InputError
from generator.files.models import Model, Scalar
from generator.frozen import frozen
from generator.quantities.shares import shared_out
from generator.questions.answer_types import Essay
from generator.questions.graph import Working
from generator.questions.part import OptionOrder, Part, RubricItem
from generator.questions.part_source import PartSource
from generator.questions.schema import PartSpec, Points


class RubricItemSpec(Model):
    points: Points
    text: Scalar = Field(alias="for", description="What earns these points.")


class ManualSpec(PartSpec):
    """A part that a person marks."""

    kind_name = "manual"

    rubric: tuple[RubricItemSpec, ...] = Field((), description="How to mark it.")


@frozen(eq=False, kw_only=True)
class ManualPart(Part):
    spec_model = ManualSpec

    @classmethod
    def compile(cls, spec: ManualSpec, source: PartSource) -> Self:
        common = source.common(spec)
        rubric = tuple(
            RubricItem(item.points, source.text(item.text, "rubric", index, "for"))
            for index, item in enumerate(spec.rubric)
        )
        if not rubric:
            raise InputError(
                "A manual part needs a rubric: a list of {points: 1, for: what earns it}."
            )
        total = sum(item.points for item in rubric)
        if spec.points is not None and not math.isclose(total, spec.points):
            raise InputError(
                f"The rubric adds up to {total:g} points, but the part has {spec.points:g}. "
                "Make them agree."
            )
        return replace(cls(**common, rubric=rubric), points=total)

    @property
    def answer_type(self) -> Essay:
        return Essay()

    def key(self, values: Working, order: OptionOrder) -> None:
        return None

    def with_points(self, points: float, *, is_round: bool = False) -> Self:
        shares = shared_out(points, [item.points for item in self.rubric], is_round=is_round)
        rubric = (replace(item, points=p) for item, p in zip(self.rubric, shares, strict=True))
        return replace(self, points=points, rubric=tuple(rubric))

    def with_key(self, text: str) -> Self:
        raise InputError(f"The part '{self.id}' is marked by rubric, so it has no key.")

    def accepting(self, text: str) -> Self:
        return self.with_key(text)
