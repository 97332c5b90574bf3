"""The combinations of changed formulas and carried answers that can differ for one step.

An answer that is carried hides all that lies behind it, so most combinations are the same as a
smaller one. They depend on the graph alone, and are worked out once for a whole class.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations, islice, product
from typing import NamedTuple, TypeVar

from generator.formulas.evaluation import Formula
from generator.templates.graph import Graph
from generator.templates.question import Method

MAX_COMBINATIONS = 1024
"""Of wrong earlier answers, for one part. That is every combination of ten."""
_MAX_ROUNDING_COMBINATIONS = 32
_MAX_METHOD_SETS = 16

_Item = TypeVar("_Item")


class Combination(NamedTuple):
    carried: tuple[str, ...]
    """The steps for which it takes the student's own answers."""
    repeated: tuple[Method, ...]
    """The mistakes in it that an earlier part has already been charged for."""
    methods: tuple[Method, ...]
    """The other valid methods in it."""
    formulas: Mapping[str, Formula]


@lru_cache(maxsize=16384)
def combinations_for(
    graph: Graph,
    target: str,
    wrong: tuple[str, ...],
    charged: tuple[Method, ...],
    methods: tuple[Method, ...],
    mistake: Method | None,
) -> list[Combination]:
    """Those in which every member has an effect on `target`, the likeliest first."""
    found = []
    for repeated, used in product(
        _first(charged, _MAX_METHOD_SETS), _first(methods, _MAX_METHOD_SETS)
    ):
        changes = (*used, *repeated, *filter(None, [mistake]))
        formulas = {name: f for change in changes for name, f in change.formulas.items()}
        for carried in _distinct(graph, target, formulas, (), wrong):
            reached = _reached(graph, target, formulas, carried)
            in_effect = {formulas[name] for name in reached.difference(carried) if name in formulas}
            if all(not in_effect.isdisjoint(change.formulas.values()) for change in changes):
                found.append(Combination(carried, repeated, used, formulas))
    return found


def with_rounded_answers(
    graph: Graph, target: str, combination: Combination, right: tuple[str, ...]
) -> list[tuple[str, ...]]:
    """What else it may carry, from among answers that are right but rounded. All comes first."""
    return _rounded(graph, target, tuple(combination.formulas.items()), combination.carried, right)


@lru_cache(maxsize=16384)
def _rounded(
    graph: Graph,
    target: str,
    changed: tuple[tuple[str, Formula], ...],
    carried: tuple[str, ...],
    right: tuple[str, ...],
) -> list[tuple[str, ...]]:
    return _distinct(graph, target, dict(changed), carried, right)[
        1 : 1 + _MAX_ROUNDING_COMBINATIONS
    ]


def _distinct(
    graph: Graph,
    target: str,
    formulas: Mapping[str, Formula],
    carried: tuple[str, ...],
    optional: Sequence[str],
) -> list[tuple[str, ...]]:
    """`carried`, and then with each set of `optional` answers that has an effect of its own."""
    upstream = _reached(graph, target, formulas, carried)
    found: dict[tuple[str, ...], None] = {}
    for some in _first([step for step in optional if step in upstream], MAX_COMBINATIONS):
        reached = _reached(graph, target, formulas, (*carried, *some))
        if reached.issuperset(carried):
            found[(*carried, *(step for step in some if step in reached))] = None
    return list(found)


def _reached(
    graph: Graph, target: str, formulas: Mapping[str, Formula], carried: Sequence[str]
) -> set[str]:
    """The inputs and steps that evaluating `target` reads."""
    seen, waiting = set(), [target]
    while waiting:
        if (name := waiting.pop()) not in seen:
            seen.add(name)
            if name in graph.steps and name not in carried:
                waiting += formulas.get(name, graph.steps[name].formula).names
    return seen


def _first(items: Sequence[_Item], most: int) -> Iterator[tuple[_Item, ...]]:
    """Subsets. None and all come first, as they are the likeliest and must not be cut off."""
    sizes = dict.fromkeys((0, len(items), *range(1, len(items))))
    return islice((subset for size in sizes for subset in combinations(items, size)), most)
