"""Terms and factors that a student can leave out, and still be marked right."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from generator.checks.findings import Finding, Remedy, found, percent
from generator.checks.sample import Sample
from generator.formulas import tree
from generator.kinds.number import NumberPart
from generator.questions.graph import reached, tried
from generator.questions.question import Question
from generator.slips.catalogue import slips_of
from generator.slips.naming import written
from generator.slips.slip import Slip
from generator.variants.variant import Variant

BLIND_SHARE = 0.1
"""Of the draws."""
_USUALLY = 0.5
_DRAWS = 200
_FIRST_DRAWS = 30
"""Most slips never pass, and are tried on no more than these."""
_MOST_FOR_A_PART = 3


class BlindSpot(NamedTuple):
    part: NumberPart
    slip: Slip
    share: float

    @property
    def piece(self) -> tree.Expression:
        return self.slip.subjects[0]

    @property
    def names(self) -> list[str]:
        """Its own, and its step's. Any of them may be declared negligible."""
        return [*map(tree.series_or_name, tree.names_in(self.piece)), *self.slip.nodes]


def blind_spot_findings(sample: Sample) -> Iterator[Finding]:
    spots = blind_spots(sample)
    for part in sample.question.parts:
        for spot in [spot for spot in spots if spot.part is part][:_MOST_FOR_A_PART]:
            finding = found("warning", "blind-spot", _message(spot, sample.question), part.place)
            name = spot.names[0]
            label = f"The effect of {name} is meant to be small"
            yield finding.offering(
                Remedy(label, "parts", part.id, "negligible", (name,), adds=True)
            )


def blind_spots(sample: Sample) -> list[BlindSpot]:
    """The blindest first. What lies inside a term that is not tested is no further finding."""
    question = sample.question
    passing = list(_passing(question, sample.variants[:_DRAWS]))
    terms = [spot for spot in passing if spot.slip.code == "term-dropped"]
    distinct: dict[object, BlindSpot] = {}
    for spot in sorted(passing, key=lambda spot: -spot.share):
        is_meant = spot.part.spec.guessable or not set(spot.names).isdisjoint(spot.part.negligible)
        if not is_meant and not any(_lies_in(spot, term, question) for term in terms):
            distinct.setdefault((spot.part, spot.piece), spot)
    return [spot for spot in distinct.values() if spot.share >= _least_share(spot, question)]


def _passing(question: Question, variants: Sequence[Variant]) -> Iterator[BlindSpot]:
    first = variants[:_FIRST_DRAWS]
    for slip in slips_of(question):
        if not slip.is_omission or not len(slip.nodes) == len(slip.subjects) == 1:
            continue
        if slip.nodes.keys() <= question.inputs.keys():
            continue
        # Later parts need not test what the first to show it has.
        affected = question.graph.downstream(frozenset(slip.nodes))
        parts = (p for p in question.parts if isinstance(p, NumberPart) and p.step in affected)
        part = next((p for p in parts if any(_result(slip, p, v) is not None for v in first)), None)
        if part and any(_passes(slip, part, variant) for variant in first):
            share = sum(_passes(slip, part, variant) for variant in variants) / len(variants)
            yield from [BlindSpot(part, slip, share)] if share >= BLIND_SHARE else ()


def _result(slip: Slip, part: NumberPart, variant: Variant) -> float | None:
    """None if it changes nothing on this draw."""
    result = tried(variant.values, slip.formulas, {}, part.step)
    is_same = math.isclose(result, float(variant.values[part.step]))
    return None if is_same else part.unit.from_si(result)


def _passes(slip: Slip, part: NumberPart, variant: Variant) -> bool:
    result = _result(slip, part, variant)
    if result is None or not part.accuracy.accepts(result, variant.number(part)):
        return False
    return not any(math.isclose(result, variant.by_method(part, m)) for m in part.also)


def _least_share(spot: BlindSpot, question: Question) -> float:
    """Any length is 1 m on a few draws. That is no blind spot, unless it is so on most."""
    units = [question.unit_of(n) for n in tree.names_in(spot.piece) if n in question.names]
    is_column_or_variable = isinstance(spot.piece, tree.Name) and not units
    is_one_quantity = is_column_or_variable or (len(units) == 1 and units[0].dimension.powers)
    return _USUALLY if spot.slip.code == "factor-dropped" and is_one_quantity else BLIND_SHARE


def _lies_in(spot: BlindSpot, term: BlindSpot, question: Question) -> bool:
    if spot.part is not term.part or spot.piece == term.piece:
        return False
    left = reached(question.graph, spot.part.step, tuple(term.slip.formulas.items()), ())
    leaves = {node for node in tree.walk(spot.piece) if not isinstance(node, tree.Compound)}
    is_inside = spot.slip.nodes.keys() == term.slip.nodes.keys() and leaves <= {
        *tree.walk(term.piece)
    }
    return is_inside or left.isdisjoint(spot.slip.nodes)


def _message(spot: BlindSpot, question: Question) -> str:
    part, slip, share = spot
    what, (step,) = written(spot.piece, question), slip.nodes
    kind = "term" if slip.code == "term-dropped" else "factor"
    cure = "Choose ranges in which it matters more, or tighten the tolerance."
    if share < _USUALLY:
        formulas = f'{step}: "{written(slip.nodes[step], question)}"'
        cure += f" Or name the mistake, with 'replace: {{{formulas}}}': such draws are not used."
    return (
        f"'{part.id}' does not test the {kind} {what} in {step}: a student who "
        f"leaves it out is marked correct in {percent(share)} of draws. {cure} If it is meant to "
        f"be small, give the part 'negligible: {spot.names[0]}'."
    )
