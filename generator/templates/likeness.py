"""Whether one question is substantially another, as a copy is after its author has changed it.

Names, wording, numbers, order and the choice of units all leave a question what it was. So each
step is known by its formula's shape, and by the dimensions that go in and come out.
"""

from collections import Counter
from collections.abc import Iterable

from generator.caching import cached_on_owner
from generator.formulas.tree import Compound, Expression, Name, Operation, SolverCall, walk
from generator.frozen import frozen
from generator.questions.question import Question
from generator.templates.template import Template

_SHARE = 0.6
_FEWEST_STEPS = 3
"""Fewer are a formula that many questions use, unless they make up most of both."""
_IN_ANY_ORDER = ("+", "*")

_Step = tuple[str, int]
"""Its shape, and how many terms that has."""


@frozen
class Likeness:
    """Plain data, so it can come from the separate process that compiled the question."""

    id: str
    variations: frozenset[tuple[_Step, ...]]

    def is_like(self, other: "Likeness") -> bool:
        pairs = ((one, two) for one in self.variations for two in other.variations)
        return self.id == other.id or any(_share_most(*pair) for pair in pairs)


@cached_on_owner
def likeness_of(template: Template) -> Likeness:
    return Likeness(template.id, frozenset(map(_steps, template.questions)))


def _steps(question: Question) -> tuple[_Step, ...]:
    steps = [
        (
            f"{_shape(step.formula.node, question)} in {step.unit.dimension.powers}",
            len(list(walk(step.formula.node))),
        )
        for step in question.graph.steps.values()
    ]
    # With nothing to work out, all that there is to give away is the answers to its words.
    return tuple(sorted(steps or [(part.ask.source, 1) for part in question.written_parts]))


def _shape(node: Expression, question: Question) -> str:
    if isinstance(node, Name) and node.name in question.names:
        return str(question.unit_of(node.name).dimension.powers)
    if not isinstance(node, Compound):
        return type(node).__name__
    kind = node.operator if isinstance(node, Operation) else type(node).__name__
    kind = node.solver.name if isinstance(node, SolverCall) else kind
    operands = [_shape(operand, question) for operand in node.operands]
    return f"{kind}({', '.join(sorted(operands) if kind in _IN_ANY_ORDER else operands)})"


def _share_most(one: tuple[_Step, ...], other: tuple[_Step, ...]) -> bool:
    """Most of the smaller will do, since a copy may have been cut down or built upon."""
    shared = list((Counter(one) & Counter(other)).elements())
    size = min if len(shared) >= _FEWEST_STEPS else max
    return _terms(shared) >= _SHARE * size(_terms(one), _terms(other))


def _terms(steps: Iterable[_Step]) -> int:
    return sum(terms for _, terms in steps)
