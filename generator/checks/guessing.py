"""Passing without working: by one fixed guess, a copy of an input, or a neighbour's answer."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal

from generator.checks.findings import Finding, as_guessable, found, percent, too_loose
from generator.checks.sample import Sample
from generator.kinds.numeric import NumericPart, numeric_parts
from generator.quantities.numbers import format_number
from generator.variants.variant import Variant

MOST = 0.5
ALIKE_WARNING = 0.2
FEW_VARIANTS = 100

_NEIGHBOURS = 4
IF_MEANT = "mark the part 'guessable: true' if that is meant"


def guessable_answer(sample: Sample, part: NumericPart) -> Finding | None:
    """One finding at most, since each of these implies those after it."""
    variants = sample.variants
    if part.spec.guessable or not sample.allowed or len(variants) <= _NEIGHBOURS:
        return None
    keys = [variant.number(part) for variant in variants]
    return (
        _shared_key(part, keys)
        or _copied_input(part, variants, keys)
        or _fixed_guess(part, keys)
        or _neighbours(part, keys)
    )


def few_variants(samples: Sequence[Sample]) -> Iterator[Finding]:
    template = samples[0].template
    parts = [part for sample in samples for part in sample.question.parts]
    if all(part.spec.guessable for part in numeric_parts(parts)):
        return
    if any(len(sample.variants) < 2 * FEW_VARIANTS for sample in samples):
        return  # Faults elsewhere have left too few draws to count on.
    distinct = {
        (sample.question.variation, *(v.number(p) for p in sample.question.parts if p.accuracy))
        for sample in samples
        for v in sample.variants
    }
    if len(distinct) < FEW_VARIANTS:
        drawn = sum(len(sample.variants) for sample in samples)
        message = (
            f"There are few distinct variants: {drawn} draws gave only {len(distinct)} different "
            "set(s) of answers, so students in one class will share theirs. Draw more inputs, "
            "widen their ranges, or make their steps finer."
        )
        yield found("warning", "variety", message, template.questions[0].place)


def _shared_key(part: NumericPart, keys: Sequence[float]) -> Finding | None:
    """No tolerance could cure this, so it is only a warning."""
    key, count = Counter(f"{key:.9g}" for key in keys).most_common(1)[0]
    if count <= MOST * len(keys):
        return None
    message = (
        f"The key of '{part.id}' is {_quantity(float(key), part)} for "
        f"{percent(count / len(keys))} of students, so one fixed guess passes. Let it rest on "
        f"inputs that vary more, or {IF_MEANT}."
    )
    return found("warning", "variety", message, part.place)


def _copied_input(
    part: NumericPart, variants: Sequence[Variant], keys: Sequence[float]
) -> Finding | None:
    lowest, highest = _reach(part, keys)
    for name, item in variants[0].question.inputs.items():
        givens = [variant.inputs[name] for variant in variants]
        if not item.spec.printed or not all(isinstance(given, Decimal) for given in givens):
            continue
        bare = [float(given) for given in givens]
        copies = {"": bare}
        if item.unit.dimension == part.unit.dimension and item.unit != part.unit:
            copies[", with its unit,"] = [part.unit.from_si(item.unit.to_si(n)) for n in bare]
        for how, answers in copies.items():
            if max(answers) < lowest or min(answers) > highest:
                continue
            share = sum(map(part.accuracy.accepts, answers, keys)) / len(keys)
            if share <= MOST:
                continue
            if all(f"{a:.9g}" == f"{key:.9g}" for a, key in zip(answers, keys, strict=True)):
                message = (
                    f"The answer to '{part.id}' equals the printed input {name}, so a copy of it"
                    f"{how} passes. Ask for something else, or {IF_MEANT}."
                )
                return found("error", "too-loose", message, part.place).offering(
                    as_guessable(part.id)
                )
            message = (
                f"{_verdict(part)}: a copy of the input {name}{how} passes '{part.id}' for "
                f"{percent(share)} of students. Choose ranges that move the answer further from "
                f"{name}."
            )
            return too_loose("error", "too-loose", message, part.tolerance_place)
    return None


def _reach(part: NumericPart, keys: Sequence[float]) -> tuple[float, float]:
    """Bounds outside which no number passes for any of the keys, with room to spare."""
    if part.accuracy.turn or part.accuracy.rounding:
        return -math.inf, math.inf
    largest = max(map(abs, keys))
    room = 2 * part.accuracy.tolerance.width(largest) + 1e-6 * largest
    return min(keys) - room, max(keys) + room


def _fixed_guess(part: NumericPart, keys: Sequence[float]) -> Finding | None:
    lows = sorted(key - part.accuracy.tolerance.width(key) for key in keys)
    highs = sorted(key + part.accuracy.tolerance.width(key) for key in keys)
    guess = max((*sorted(keys), *lows), key=lambda x: bisect_right(lows, x) - bisect_left(highs, x))
    share = sum(part.accuracy.accepts(guess, key) for key in keys) / len(keys)
    if share <= MOST:
        return None
    message = (
        f"{_verdict(part)}: the one fixed guess {_quantity(guess, part)} passes '{part.id}' for "
        f"{percent(share)} of students. Widen the ranges, or {IF_MEANT}."
    )
    finding = too_loose("error", "too-loose", message, part.tolerance_place)
    return finding.offering(as_guessable(part.id))


def _neighbours(part: NumericPart, keys: Sequence[float]) -> Finding | None:
    pairs = [
        (keys[n - gap], key) for n, key in enumerate(keys) for gap in range(1, _NEIGHBOURS + 1)
    ]
    share = sum(part.accuracy.accepts(theirs, own) for theirs, own in pairs) / len(pairs)
    if share <= ALIKE_WARNING:
        return None
    message = (
        f"The answers to '{part.id}' are so alike that a neighbour's passes for {percent(share)} "
        f"of students. Widen the ranges that it rests on, or {IF_MEANT}."
    )
    return too_loose("warning", "variety", message, part.place).offering(as_guessable(part.id))


def _verdict(part: NumericPart) -> str:
    return f"The tolerance of {part.accuracy.describe()} is too loose"


def _quantity(value: float, part: NumericPart) -> str:
    return f"{format_number(value)} {part.unit.symbol}".strip()
