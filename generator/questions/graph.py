"""The step graph. The key, mistakes and follow-through all come from evaluating it."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import field
from graphlib import CycleError, TopologicalSorter

from generator.caching import cached_on_owner
from generator.errors import InputError, Place
from generator.formulas.evaluation import Formula, Values
from generator.formulas.functions import OPERATORS
from generator.formulas.tree import AS_DRAWN, Operation, Statistic, StepValue
from generator.frozen import frozen
from generator.quantities.units import Unit
from generator.questions.texts import Text
from generator.text import maths

Changed = tuple[tuple[str, Formula], ...]

UNLIMITED = (-math.inf, math.inf)
_TEMPERATURE = re.compile(r"(?!.*(rise|drop|diff|change|lm))(T.?|T_.*|[Tt]emp.*)")


@frozen(eq=False)
class Step:
    name: str
    formula: Formula
    unit: Unit
    symbol: maths.Node
    explain: Text
    shows_working: bool
    within: tuple[float, float] | None
    """In the step's unit, as `possible` is."""
    place: Place
    possible: tuple[float, float] = UNLIMITED

    def passed_limit(self, value: float) -> float | None:
        """The end of `possible`, or the absolute zero, that a value in its unit lies beyond."""
        low, high = self.possible
        # A step in K may be a difference, unless its name says that it is a temperature.
        if self.unit.offset or (self.unit.is_temperature and _TEMPERATURE.fullmatch(self.name)):
            low = max(low, self.unit.from_si(0.0))
        return low if OPERATORS["<"](value, low) else high if OPERATORS[">"](value, high) else None

    @property
    def is_count(self) -> bool:
        """Whether its formula makes a whole number of it."""
        node = self.formula.node
        if isinstance(node, Statistic):
            return node.function == "count"
        return isinstance(node, Operation) and node.operator in ("ceil", "floor", "round")


@frozen(eq=False)
class Graph:
    steps: Mapping[str, Step]
    """Each comes after those that it reads, and otherwise in the order written."""
    _downstream: dict[frozenset[str], frozenset[str]] = field(default_factory=dict)

    @property
    def has_cycle(self) -> bool:
        """Only a faulty template's has: some step then reads one that does not come before it."""
        waiting = set(self.steps)
        for step in self.steps.values():
            if not waiting.isdisjoint(step.formula.names):
                return True
            waiting.remove(step.name)
        return False

    def upstream(self, *names: str) -> tuple[str, ...]:
        """The inputs and steps that `names` rest on, themselves included; steps in order."""
        needed = dict.fromkeys(names)
        for step in reversed(list(self.steps.values())):
            if step.name in needed:
                needed |= dict.fromkeys(step.formula.names)
        inputs = [name for name in needed if name not in self.steps]
        return (*inputs, *(name for name in self.steps if name in needed))

    def downstream(self, names: frozenset[str]) -> frozenset[str]:
        """`names`, and every step that rests on one of them."""
        if names not in self._downstream:
            affected = set(names)
            for step in self.steps.values():
                if not affected.isdisjoint(step.formula.names):
                    affected.add(step.name)
            self._downstream[names] = frozenset(affected)
        return self._downstream[names]


class Working(dict[str, StepValue]):
    """SI values by name. A step is evaluated when it is first read."""

    def __init__(self, graph: Graph, inputs: Values) -> None:
        super().__init__(inputs)
        self.graph = graph

    def __missing__(self, name: str) -> StepValue:
        if name.startswith(AS_DRAWN):
            return self[name.removeprefix(AS_DRAWN)]
        value = self[name] = self.graph.steps[name].formula.evaluate(self)
        return value


class Reworking(dict[str, StepValue]):
    """The same problem with other formulas for some names, and given values for others."""

    def __init__(
        self, base: Working, formulas: Mapping[str, Formula], given: Values | None = None
    ) -> None:
        self._base = base
        self._formulas = formulas
        given = given or {}
        self._affected = base.graph.downstream(frozenset((*formulas, *given)))
        self.update(base)
        for name in self._affected:
            self.pop(name, None)
        self.update(given)

    def __missing__(self, name: str) -> StepValue:
        steps = self._base.graph.steps
        if name not in self._affected:
            return self._base[name]
        if name not in steps:
            # From the printed inputs, so that {R: 2 * R} and swapping two inputs both work.
            value = self._formulas[name].evaluate(self._base)
        else:
            value = (self._formulas.get(name) or steps[name].formula).evaluate(self)
        self[name] = value
        return value


@cached_on_owner
def reached(graph: Graph, target: str, changed: Changed, given: tuple[str, ...]) -> frozenset[str]:
    """The inputs and steps that evaluating `target` reads, with some formulas changed."""
    formulas, seen, waiting = dict(changed), set(), [target]
    while waiting:
        if (name := waiting.pop()) not in seen:
            seen.add(name)
            if name in graph.steps and name not in given:
                waiting += formulas.get(name, graph.steps[name].formula).names
    return frozenset(seen)


def reworked(base: Working, formulas: Mapping[str, Formula], given: Values, step: str) -> StepValue:
    """What a step gives from values that its author never meant, or NaN if it gives nothing."""
    try:
        return Reworking(base, formulas, given)[step]
    except (InputError, TypeError):  # A solver may refuse them, or give a word for a number.
        return math.nan


def tried(base: Working, formulas: Mapping[str, Formula], given: Values, step: str) -> float:
    """As `reworked`, where only a number will do."""
    result = reworked(base, formulas, given, step)
    return math.nan if isinstance(result, str) else result


def in_dependency_order(
    reads: Mapping[str, Iterable[str]], places: Mapping[str, Place]
) -> list[str]:
    """The keys of `reads` in their own order, but each after those of them that it reads."""
    edges = {name: [other for other in names if other in reads] for name, names in reads.items()}
    try:
        TopologicalSorter(edges).prepare()
    except CycleError as error:
        cycle = error.args[1][::-1]
        raise InputError(
            f"These formulas form a cycle: {' needs '.join(cycle)}. Break it, or use root(…) "
            "for an implicit equation.",
            places.get(cycle[0]),
        ) from None
    ordered: dict[str, None] = {}

    def visit(name: str) -> None:
        if name not in ordered:
            for other in edges[name]:
                visit(other)
            ordered[name] = None

    for name in edges:
        visit(name)
    return list(ordered)
