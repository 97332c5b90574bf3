"""The routes by which a student could have reached an answer, found from the step graph alone.

A route is a set of changed formulas (mistakes, other methods) and a set of earlier answers used
in place of true values.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations, islice
from typing import NamedTuple, TypeVar

from generator.formulas.evaluation import Formula, is_defined
from generator.formulas.tree import Value
from generator.templates.graph import Graph, Reworking
from generator.templates.question import Method, Part
from grader.marking.trail import Trail

MAX_COMBINATIONS = 1024
"""Of earlier answers, for one part. That is every combination of ten."""
_MAX_METHOD_SETS = 16

_Item = TypeVar("_Item")


class Route(NamedTuple):
    value: Value
    """What it gives for the part, in SI."""
    carried: tuple[str, ...]
    """The steps for which it takes the student's own answers."""
    repeated: tuple[tuple[str, Method], ...]
    """The mistakes in it that an earlier part has already been charged for."""
    methods: tuple[Method, ...]
    """The other valid methods in it."""
    formulas: Mapping[str, Formula]


class Routes:
    def __init__(self, trail: Trail, part: Part) -> None:
        assert part.step is not None
        self._trail = trail
        self._part = part
        self._step = part.step
        self._values = trail.variant.values
        self._graph = self._values.graph
        carries = {step: carry for step, carry in trail.carries.items() if step != part.step}
        self._wrong = tuple(step for step, carry in carries.items() if not carry.is_right)
        self._right = tuple(step for step, carry in carries.items() if carry.is_right)
        self._rounding_reach: float | None = None

    def find(
        self, fits: Callable[[Route], bool], near: Value | None, mistake: Method | None = None
    ) -> Iterator[Route]:
        """The routes that `fits` accepts, the simplest first.

        `near` is the student's number in SI. It spares us trying their rounded right answers
        where no rounding could close the gap.
        """
        for repeated, methods in self._changes():
            formulas: dict[str, Formula] = {}
            for method in (*methods, *(m for _, m in repeated), *filter(None, [mistake])):
                formulas |= method.formulas
            reads = tuple((name, formula.names) for name, formula in formulas.items())
            for wrong in _distinct_uses(self._graph, self._step, reads, self._wrong, ()):
                route = Route(self._evaluate(formulas, wrong), wrong, repeated, methods, formulas)
                if not is_defined(route.value):
                    continue
                if fits(route):
                    yield route
                elif self._right and self._rounding_could_matter(route.value, near):
                    for carried in _distinct_uses(
                        self._graph, self._step, reads, self._right, wrong
                    )[1:]:
                        route = Route(
                            self._evaluate(formulas, carried), carried, repeated, methods, formulas
                        )
                        if is_defined(route.value) and fits(route):
                            yield route

    def with_doubled(self, route: Route, step: str) -> float:
        """What a route would give if one of the answers that it carries were twice as large."""
        given = {name: self._trail.carries[name].value for name in route.carried}
        given[step] = 2 * float(given[step])
        return float(Reworking(self._values, route.formulas, given)[self._step])

    def bears_on_part(self, method: Method) -> bool:
        return self._step in self._graph.downstream(frozenset(method.formulas))

    def _evaluate(self, formulas: Mapping[str, Formula], carried: Sequence[str]) -> Value:
        if not formulas and not carried:
            return self._values[self._step]
        given = {step: self._trail.carries[step].value for step in carried}
        return Reworking(self._values, formulas, given)[self._step]

    def _changes(self) -> Iterator[tuple[tuple[tuple[str, Method], ...], tuple[Method, ...]]]:
        charged = [pair for pair in self._trail.charged if self.bears_on_part(pair[1])]
        methods = [m for m in (*self._trail.methods, *self._part.also) if self.bears_on_part(m)]
        for repeated in islice(_subsets(charged), _MAX_METHOD_SETS):
            for used in islice(_subsets(methods), _MAX_METHOD_SETS):
                yield repeated, used

    def _rounding_could_matter(self, value: Value, near: Value | None) -> bool:
        if not isinstance(near, float) or isinstance(value, str) or self._part.unit.is_angle:
            return True
        true = float(self._values[self._step])
        if self._rounding_reach is None:
            upstream = self._graph.upstream(self._step)
            effects = (
                float(self._evaluate({}, [step])) - true for step in self._right if step in upstream
            )
            self._rounding_reach = sum(abs(effect) for effect in effects if is_defined(effect))
        unit = self._part.unit
        width = self._part.tolerance.width(unit.from_si(value)) * unit.factor
        scale = max(1.0, abs(value / true)) if true else 1.0
        return abs(near - value) <= 2 * width + 4 * scale * self._rounding_reach


def _subsets(items: Sequence[_Item]) -> Iterator[tuple[_Item, ...]]:
    """None and all come first, as they are the likeliest, and a limit must not cut them off."""
    sizes = dict.fromkeys((0, len(items), *range(1, len(items))))
    return (subset for size in sizes for subset in combinations(items, size))


@lru_cache(maxsize=16384)
def _distinct_uses(
    graph: Graph,
    target: str,
    changed: tuple[tuple[str, tuple[str, ...]], ...],
    optional: tuple[str, ...],
    fixed: tuple[str, ...],
) -> list[tuple[str, ...]]:
    """The combinations of answers that differ in effect. One that is used hides those behind it.

    `changed` gives the names that each changed formula reads. The first has `fixed` alone.
    """
    reads = {name: step.formula.names for name, step in graph.steps.items()}
    reads |= {name: names for name, names in changed if name in graph.steps}

    def reached(carried: tuple[str, ...]) -> set[str]:
        seen, waiting = set(), [target]
        while waiting:
            if (name := waiting.pop()) not in seen:
                seen.add(name)
                waiting += () if name in carried else reads.get(name, ())
        return seen

    upstream = reached(fixed)
    relevant = [step for step in optional if step in upstream]
    choices = ((*fixed, *some) for some in islice(_subsets(relevant), MAX_COMBINATIONS))
    uses = (
        tuple(step for step in graph.steps if step in carried and step in reached(carried))
        for carried in choices
    )
    return list(dict.fromkeys(uses))
