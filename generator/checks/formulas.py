"""Formula parts whose draws cannot tell the key from its near misses."""

import math
from collections.abc import Iterator, Mapping
from itertools import repeat
from random import Random

from generator.checks.findings import Finding, found
from generator.checks.sample import Sample
from generator.domain import domain_of, moved, step_values
from generator.formulas.evaluation import Formula
from generator.kinds.formula import FormulaPart
from generator.slips.catalogue import slips_in_symbols
from generator.slips.naming import written
from generator.variants.variant import Variant

_MOST_FOR_A_PART = 2
_SCATTER = 3.0
"""Off the ranges, each input is multiplied or divided by up to this."""
_CURE = "Let more of its names vary, widen their ranges, or tighten the tolerance."


def near_misses(sample: Sample) -> Iterator[Finding]:
    for part in sample.question.parts:
        if isinstance(part, FormulaPart):
            by_key = {variant.key(part): variant for variant in sample.variants}
            for variant in by_key.values():
                yield from _near_misses(variant, part)


def _near_misses(variant: Variant, part: FormulaPart) -> Iterator[Finding]:
    question, domain = variant.question, domain_of(variant, part)
    random = Random(0)
    scattered = moved(part, domain, question.inputs, lambda: _SCATTER ** random.uniform(-1, 1))
    keys, scattered_keys = (list(step_values(part, draws, {})) for draws in (domain, scattered))

    def passes(formulas: Mapping[str, Formula]) -> bool:
        first = next(values := step_values(part, domain, formulas))
        return part.may_agree(first, keys) and part.agrees(
            [first, *values], keys, part.leeway(domain)
        )

    for mistake in part.mistakes:
        if passes(mistake.formulas):
            message = f"The mistake '{mistake.name}' passes as the formula '{part.id}'. {_CURE}"
            yield found("error", "too-loose", message, mistake.place)
    misses: list[str] = []
    for slip in slips_in_symbols(question, part.step, part.spec.in_terms_of):
        if len(misses) < _MOST_FOR_A_PART and passes(slip.formulas):
            pairs = zip(step_values(part, scattered, slip.formulas), scattered_keys, strict=True)
            both = [pair for pair in pairs if all(map(math.isfinite, pair))]
            values, wanted = ([pair[side] for pair in both] for side in (0, 1))
            if both and not part.agrees(values, wanted, repeat(0.0)):  # It is another formula.
                misses.append(
                    ", ".join(f"{n} = {written(f, question)}" for n, f in slip.nodes.items())
                )
    for miss in misses:
        message = f"The draws cannot tell the formula '{part.id}' from one with {miss}. {_CURE}"
        yield found("warning", "too-loose", message, part.place)
