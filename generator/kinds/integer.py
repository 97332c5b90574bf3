"""`kind: integer`: a whole number, which must be exact."""

import math
from typing import Self

from generator.frozen import frozen
from generator.kinds.numeric import NumericPart
from generator.language.notes import Note
from generator.quantities.accuracy import Accuracy
from generator.questions.part import Key
from generator.questions.part_source import PartSource
from generator.questions.schema import KeyedSpec


class IntegerSpec(KeyedSpec):
    """A part that asks for a whole number."""

    kind_name = "integer"


@frozen(eq=False, kw_only=True)
class IntegerPart(NumericPart):
    spec_model = IntegerSpec

    @classmethod
    def compile(cls, spec: IntegerSpec, source: PartSource) -> Self:
        common, step = source.common(spec), source.number_step(spec)
        turn = step.unit.from_si(math.tau) if step.unit.is_angle else None
        accuracy = Accuracy(step.unit, is_whole=True, turn=turn)
        methods = source.methods(spec, step.name)
        return cls(**common, **methods, step=step.name, unit=step.unit, accuracy=accuracy)

    @property
    def instruction(self) -> Note:
        return Note("paper.whole-number")

    def listed_key(self, key: Key) -> int:
        return round(float(key))

    def key_fault(self, key: Key) -> tuple[str, str] | None:
        if abs(float(key) - self.listed_key(key)) > 1e-9:
            return f"{key:g}", "Make it whole, with ceil or round."
        return None
