"""A question: checked, compiled and ready to draw from."""

from collections.abc import Iterable, Mapping
from dataclasses import field
from functools import cached_property

from generator.errors import Place
from generator.formulas.budget import Budget
from generator.formulas.evaluation import Formula
from generator.frozen import frozen
from generator.quantities.units import Unit
from generator.questions.graph import Graph
from generator.questions.inputs import DataTable, Input
from generator.questions.part import Part
from generator.questions.plots import Plot
from generator.questions.series import Series
from generator.questions.shared_tables import SharedTable
from generator.questions.texts import Text
from generator.text import maths


@frozen(eq=False)
class Condition:
    formula: Formula
    place: Place


@frozen(eq=False)
class Question:
    """A template, or one of its variations."""

    id: str
    title: str
    variation: str
    inputs: Mapping[str, Input]
    """Derived inputs come after those that they read."""
    tables: Mapping[str, DataTable]
    plots: Mapping[str, Plot]
    graph: Graph
    conditions: tuple[Condition, ...]
    text: Text
    figures: Mapping[str, Text | bytes]
    """By the path that the text gives: SVG still to be filled in, or a picture."""
    parts: tuple[Part, ...]
    """The parts that are asked. An exam may choose among them and adjust them."""
    written_parts: tuple[Part, ...]
    """The parts as the template has them. Draws rest on these, whatever an exam asks."""
    place: Place
    budget: Budget
    is_recorded: bool
    """Whether it is a built exam's copy, which the limits on new templates do not bind."""
    shared_tables: Mapping[str, SharedTable]
    """Those of `tables` that come from a bank."""
    series: Mapping[str, Series] = field(default_factory=dict)
    """Their elements are among the inputs."""

    @property
    def points(self) -> float:
        return round(sum(part.points for part in self.parts if part.status != "dropped"), 6)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return (*self.inputs, *self.graph.steps)

    @cached_property
    def pieces(self) -> tuple[Part, ...]:
        """Of the parts that are asked."""
        return pieces_of(self.parts)

    @cached_property
    def left_out(self) -> tuple[Part, ...]:
        """Those whose work a student may still do. An optional part must change no other's mark."""
        asked = {part.id for part in self.parts}
        return tuple(p for p in self.written_parts if p.id not in asked and not p.spec.optional)

    def unit_of(self, name: str) -> Unit:
        return (self.inputs.get(name) or self.series.get(name) or self.graph.steps[name]).unit

    def symbol_of(self, name: str) -> maths.Node:
        return (self.inputs.get(name) or self.series.get(name) or self.graph.steps[name]).symbol

    def part(self, part_id: str) -> Part:
        return next(part for part in self.parts if part.id == part_id)


def pieces_of(parts: Iterable[Part]) -> tuple[Part, ...]:
    return tuple(dict.fromkeys(piece for part in parts for piece in part.pieces))
