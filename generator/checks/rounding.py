"""Tolerances that are too tight: marking what honest students answer to each draw."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.checks.findings import Finding, Severity, found, percent
from generator.checks.sample import Sample
from generator.checks.students import Habits, Students, unit_with
from generator.formulas.evaluation import is_defined
from generator.formulas.tree import StepValue
from generator.frozen import frozen
from generator.kinds.choice import ChoicePart
from generator.kinds.number import NumberPart
from generator.quantities.numbers import figures_in
from generator.questions.part import Part
from generator.variants.variant import Variant

FAILING_ERROR = 0.05
FAILING_WARNING = 0.005

_CALCULATOR_FIGURES = 10
_BIAS_DRAWS = 12
"""A rough constant pushes every draw much alike, so a few show which of them push the most."""


@frozen
class HonestClass:
    """Honest students with every mixture of habits, who each answer every draw of a sample."""

    sample: Sample
    students: Students
    digits: int
    """What the paper asks for, where a part does not say."""

    def too_tight(self, part: Part) -> Finding | None:
        """For a number it names no cure, since that depends on the other checks."""
        variants = self.sample.variants
        is_choice = isinstance(part, ChoicePart) and part.step is not None and self.sample.draws
        # Draws that break the conditions say nothing about a tolerance.
        if not (variants and self.sample.allowed and (part.accuracy or is_choice)):
            return None
        outside = _missed_by_asked_rounding(part, variants)
        outside_rate = len(outside) / len(variants)
        if not _severity(max(outside_rate, *(self._rate(part, h) for h in self._likeliest(part)))):
            return None
        rates = {habits: self._rate(part, habits) for habits in self._mixtures(part)}
        worst = max(rates.values())
        severity = _severity(max(outside_rate, worst))
        assert severity is not None
        # Blame no more habits than it takes.
        habits = next(h for h, rate in rates.items() if rate >= 0.8 * worst)
        if _severity(rates[habits]) != _severity(worst):
            habits = max(rates, key=rates.__getitem__)
        if outside_rate > rates[habits]:
            key, asked = outside[0]
            reason = (
                f"in {percent(outside_rate)} of draws, the key rounded as '{part.id}' asks lies "
                f"outside it, as {asked:g} does for {key:g}"
            )
        else:
            figures = self._figures(part, variants[0])
            reason = (
                f"an honest student who {habits.describe(figures)} fails '{part.id}' in "
                f"{percent(rates[habits])} of draws"
            )
        return found(severity, "too-tight", _message(part, reason), part.tolerance_place)

    def furthest_misses(self, part: NumberPart) -> list[tuple[float, float]]:
        """For each draw: its key, and how far from it the furthest honest answer lies."""
        variants, accuracy = self.sample.variants, part.accuracy
        columns = [self._answers(part, habits, variants) for habits in self._mixtures(part)]
        misses = []
        for variant, *answers in zip(variants, *columns, strict=True):
            key = variant.number(part)
            answers += [float(accuracy.rounding.apply(key))] if accuracy.rounding else []
            misses.append((key, max(_gap(part, answer, key) for answer in answers)))
        return misses

    def _mixtures(self, part: Part) -> list[Habits]:
        assert part.step is not None
        return self.students.habits_that_reach(part.step).mixtures()

    def _likeliest(self, part: Part) -> set[Habits]:
        """The mixtures that fail if any does. Trying all on a sound part would be slow."""
        every = self._mixtures(part)[-1]
        constants = every & Habits.CONSTANTS
        if isinstance(part, NumberPart) and len(constants) > 1:  # One may offset another.
            constants = max(constants.mixtures(), key=lambda habits: self._bias(part, habits))
        return {Habits.STEPS, constants | (every & ~Habits.CONSTANTS)}

    def _bias(self, part: NumberPart, habits: Habits) -> float:
        variants = self.sample.variants[:_BIAS_DRAWS]
        exact = replace(part, accuracy=replace(part.accuracy, rounding=None))
        answers = self._answers(exact, habits, variants)
        keys = (variant.number(part) for variant in variants)
        return sum(_gap(part, answer, key) for answer, key in zip(answers, keys, strict=True))

    def _rate(self, part: Part, habits: Habits) -> float:
        variants = self.sample.variants
        pairs = zip(variants, self._answers(part, habits, variants), strict=True)
        return sum(_fails(part, variant, answer) for variant, answer in pairs) / len(variants)

    def _answers(self, part: Part, habits: Habits, variants: Sequence[Variant]) -> list[StepValue]:
        assert part.step is not None
        step, unit = part.step, unit_with(habits, part.unit)
        rounding = part.accuracy.rounding if part.accuracy else None
        figures = [self._figures(part, variant) for variant in variants]
        working = {count: self.students.working(habits, count) for count in set(figures)}
        students = (working[count](v) for count, v in zip(figures, variants, strict=True))
        # Where the part says how to round, the answer is rounded only once.
        values = [student.unrounded(step) if rounding else student[step] for student in students]
        if isinstance(part, ChoicePart) and part.options is not None:
            return [(part.option_for(v) if is_defined(v) else None) or "" for v in values]
        numbers = (unit.from_si(float(value)) for value in values)
        return [float(rounding.apply(n)) if rounding and is_defined(n) else n for n in numbers]

    def _figures(self, part: Part, variant: Variant) -> int:
        """How many significant figures a student carries through the steps."""
        if not (accuracy := part.accuracy):
            return self.digits
        if accuracy.is_whole:
            return max(self.digits, len(f"{abs(variant.number(part)):.0f}") + 1)
        if accuracy.rounding:
            return max(self.digits, figures_in(accuracy.rounding.apply(variant.number(part))))
        return accuracy.least_figures or self.digits


def needless_decimals(sample: Sample, severity: Severity) -> Iterator[Finding]:
    """`decimals` on a large key asks for more figures than a calculator shows."""
    for part in sample.question.parts:
        rounding = part.accuracy.rounding if part.accuracy else None
        if not rounding or rounding.of != "decimals" or not sample.variants:
            continue
        key = max((variant.number(part) for variant in sample.variants), key=abs)
        if (figures := figures_in(rounding.apply(key))) > _CALCULATOR_FIGURES:
            message = (
                f"'decimals: {rounding.digits}' asks for {figures} figures when '{part.id}' is "
                f"{key:g}. Ask for 'significant_figures' instead, or use a larger unit."
            )
            yield found(severity, "too-tight", message, part.tolerance_place)


def _gap(part: NumberPart, answer: StepValue, key: float) -> float:
    return part.accuracy.distance(float(answer), key) if is_defined(answer) else math.inf


def _fails(part: Part, variant: Variant, answer: StepValue) -> bool:
    if part.accuracy:
        return not part.accuracy.accepts(float(answer), variant.number(part))
    assert isinstance(part, ChoicePart)
    if isinstance(answer, str):
        return answer != part.right_option(variant.values)
    # The student picks the nearest of the numbers offered.
    gap = abs(answer - variant.number(part))
    return any(not gap <= abs(answer - n) for n in part.option_numbers(variant.values).values())


def _missed_by_asked_rounding(part: Part, variants: Sequence[Variant]) -> list[tuple[float, float]]:
    """The key rounded as asked always passes, but an answer a hair's breadth away would not."""
    if not (accuracy := part.accuracy) or not accuracy.rounding:
        return []
    unrounded = replace(accuracy, rounding=None)
    keys = [variant.number(part) for variant in variants]
    pairs = zip(keys, map(float, map(accuracy.rounding.apply, keys)), strict=True)
    return [(key, asked) for key, asked in pairs if not unrounded.accepts(asked, key)]


def _message(part: Part, reason: str) -> str:
    if isinstance(part, NumberPart):
        size = part.accuracy.describe() if part.accuracy.tolerance.width(1) else "0"
        return f"The tolerance of {size} is too tight: {reason}."
    return (
        f"This answer is often too close to call: {reason}. Add a condition under 'require' "
        "that keeps draws away from the borderline."
    )


def _severity(rate: float) -> Severity | None:
    return "error" if rate >= FAILING_ERROR else "warning" if rate >= FAILING_WARNING else None
