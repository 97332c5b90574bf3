"""Tolerances too tight or too loose, each with a cure that has been tried before it is advised."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from itertools import chain
from typing import NamedTuple

from generator.checks import draws, guessing, methods
from generator.checks.blind_spots import blind_spots
from generator.checks.findings import Finding, Remedy, TooLoose, errors_from
from generator.checks.rounding import HonestClass, needless_decimals
from generator.checks.sample import THOROUGH, Sample, take_samples
from generator.checks.solvers import solver_faults
from generator.checks.students import Habits, Students
from generator.checks.widths import WIDEST_FOR_A_READING, WIDEST_SHARE, as_written, fair_tolerances
from generator.errors import InputError, Place
from generator.frozen import frozen
from generator.kinds.number import NumberPart
from generator.kinds.numeric import NumericPart, numeric_parts
from generator.quantities.tolerance import Tolerance
from generator.questions.part import Part
from generator.questions.question import Question

_TRIALS = 3
"""Of tolerances, for one part. Each may have to draw the whole sample again."""
_MOST_ADDED_DIGITS = 3
_USUAL_SHARE = 0.01

_Setting = tuple[str, Place]
"""A part's id, and where its tolerance stands. Several variations may share one."""


class _Advice(NamedTuple):
    sentence: str = ""
    remedies: tuple[Remedy, ...] = ()


def _looseness(sample: Sample, part: NumericPart) -> Iterator[Finding]:
    """Every check of an asked part that a wider tolerance could fail. Advice must pass them all."""
    yield from methods.passing_mistakes(sample, part)
    yield from filter(None, [guessing.guessable_answer(sample, part)])


def tolerance_faults(samples: Sequence[Sample], digits: int, *, with_advice: bool) -> list[Finding]:
    """Of all a template's variations. `digits` is the exam's."""
    classes = []
    for sample in samples:
        forms_hold = not any(finding.severity == "error" for finding in solver_faults(sample))
        students = Students(sample.question, through_solvers=forms_hold)
        classes.append(HonestClass(sample, students, digits))
    first = latest = _Draft(tuple(classes))
    findings = []
    for setting, own in first.findings.items():
        advice = _Advice()
        if with_advice and any(map(_is_curable, own)) and first.numbers(setting):
            with suppress(InputError):  # A solver has failed on a student's values.
                # Each cure is tried with those before it, so that all can be applied at once.
                advice, latest = _advice(latest, setting, own)
        for finding in own:
            sentence, remedies = advice if _is_curable(finding) else _Advice()
            message = f"{finding.message} {sentence}".rstrip()
            advised = Finding(finding.severity, finding.kind, message, *_where(finding))
            findings.append(advised.offering(*remedies, *finding.remedies))
    return findings


@frozen
class _Draft:
    """A template with some choice of tolerances, and the draws that it then gives."""

    classes: tuple[HonestClass, ...]

    @cached_property
    def findings(self) -> dict[_Setting, list[Finding]]:
        settings = (_setting(part) for c in self.classes for part in _all_parts(c.sample.question))
        return {setting: self.findings_of(setting) for setting in dict.fromkeys(settings)}

    def findings_of(self, setting: _Setting) -> list[Finding]:
        findings: list[Finding] = []
        for honest in self.classes:
            try:
                findings.extend(_faults(honest, setting))
            except InputError as error:  # A solver has failed on a student's values.
                findings += errors_from(error.faults, "solver", honest.sample.question.place)
        return findings

    def numbers(self, setting: _Setting) -> list[tuple[HonestClass, NumberPart]]:
        return [
            (honest, part)
            for honest in self.classes
            for part in honest.sample.question.parts
            if isinstance(part, NumberPart) and _setting(part) == setting and honest.sample.variants
        ]

    def edited(self, setting: _Setting, edit: Callable[[NumberPart], NumberPart]) -> "_Draft":
        """On the same draws."""

        def parts(old: Sequence[Part]) -> tuple[Part, ...]:
            return tuple(
                edit(p) if isinstance(p, NumberPart) and _setting(p) == setting else p for p in old
            )

        classes = []
        for honest in self.classes:
            old = honest.sample.question
            new = replace(old, parts=parts(old.parts), written_parts=parts(old.written_parts))
            classes.append(replace(honest, sample=replace(honest.sample, question=new)))
        return _Draft(tuple(classes))

    def redrawn(self) -> "_Draft":
        questions = tuple(honest.sample.question for honest in self.classes)
        template = replace(self.classes[0].sample.template, questions=questions)
        pairs = zip(self.classes, take_samples(template, THOROUGH), strict=True)
        return _Draft(tuple(replace(honest, sample=sample) for honest, sample in pairs))

    @cached_property
    def blind_spots(self) -> set[object]:
        spots = (spot for honest in self.classes for spot in blind_spots(honest.sample))
        return {(spot.part.id, spot.piece) for spot in spots}

    def objections(self) -> set[tuple[object, ...]]:
        """All that a change of the draws could bring up, without the rates."""
        samples = [honest.sample for honest in self.classes]
        findings = [
            *(finding for own in self.findings.values() for finding in own),
            *(finding for sample in samples for finding in draws.scarce_draws(sample)),
            *guessing.few_variants(samples),
        ]
        return {(finding.severity, finding.kind, *_where(finding)) for finding in findings}


def _faults(honest: HonestClass, setting: _Setting) -> Iterator[Finding]:
    sample = honest.sample
    for written in numeric_parts(sample.question.written_parts):
        if _setting(written) == setting:
            yield from methods.redrawn_mistakes(sample, written)
    for part in sample.question.parts:
        if _setting(part) == setting:
            yield from filter(None, [honest.too_tight(part)])
            yield from _looseness(sample, part) if isinstance(part, NumericPart) else ()


def _advice(
    draft: _Draft, setting: _Setting, findings: Sequence[Finding]
) -> tuple[_Advice, _Draft]:
    """What to add to a part's findings, and the template once it is followed."""
    is_tight = any(finding.kind == "too-tight" for finding in findings)
    is_loose = any(isinstance(finding, TooLoose) for finding in findings)
    honest, part = draft.numbers(setting)[0]
    if cured := _with_sound_tolerance(draft, setting, may_widen_only=not is_loose):
        text = as_written(cured.numbers(setting)[0][1].accuracy.tolerance)
        is_exams = all(_setting(p) != setting for p in honest.sample.question.written_parts)
        line = (
            f"'{part.id}: {text}' under 'tolerances'"
            if is_exams
            else f"'{part.tolerance_key}: {text}'"
        )
        widths = _widths(text)
        label = f"Set the tolerance to {' or '.join(widths)}"
        value = widths if len(widths) > 1 else text
        remedies = () if is_exams else (Remedy(label, "parts", part.id, part.tolerance_key, value),)
        return _Advice(f"{'Write' if is_tight else 'Or write'} {line}.", remedies), cured
    advice = "No tolerance is both fair to honest students and tight enough here."
    may_ask_digits = is_tight and not is_loose and "digits" in type(part.spec).model_fields
    if may_ask_digits and (digits := _enough_digits(draft, setting)):
        sentence = f"{advice} Give the part '{digits.key}: {digits.value}'."
        return _Advice(sentence, (digits,)), draft
    if is_tight:
        advice += (
            " Change the ranges, or add a condition under 'require', so that the answer varies "
            "more and is never a small difference of large numbers."
        )
    return _Advice(advice), draft


def _with_sound_tolerance(
    draft: _Draft, setting: _Setting, *, may_widen_only: bool
) -> _Draft | None:
    numbers = draft.numbers(setting)
    part = numbers[0][1]
    own = part.accuracy.tolerance
    # What is kept of the author's choice, where it can be, and then nothing of it.
    kept = own if may_widen_only else Tolerance(min(own.relative, _USUAL_SHARE))
    misses = [miss for honest, each in numbers for miss in honest.furthest_misses(each)]
    is_read = any(Habits.READINGS in h.students.habits_that_reach(p.step) for h, p in numbers)
    widest = WIDEST_FOR_A_READING if is_read else WIDEST_SHARE
    tried = {own}
    for least in dict.fromkeys((kept, Tolerance())):
        for _ in range(_TRIALS):
            fair = (t for t in fair_tolerances(misses, part.unit, least, widest) if t not in tried)
            if (tolerance := next(fair, None)) is None:
                break
            tried.add(tolerance)
            trial = _with_tolerance(draft, setting, tolerance)
            if not _changes_draws(trial, setting):
                is_cured = not any(map(_is_curable, trial.findings_of(setting)))
                if is_cured and trial.blind_spots <= draft.blind_spots:
                    return trial
                continue
            trial = trial.redrawn()
            left = list(filter(_is_curable, trial.findings[setting]))
            is_cured = not left and trial.objections() <= draft.objections()
            if is_cured and trial.blind_spots <= draft.blind_spots:
                return trial
            if any(isinstance(finding, TooLoose) for finding in left):
                break  # Those that follow are wider still.
            misses += [m for honest, p in trial.numbers(setting) for m in honest.furthest_misses(p)]
    return None


def _with_tolerance(draft: _Draft, setting: _Setting, tolerance: Tolerance) -> _Draft:
    texts = _widths(as_written(tolerance))  # Just as the author would type it.
    return draft.edited(setting, lambda part: part.with_tolerance(texts))


def _widths(written: str) -> tuple[str, ...]:
    return tuple(written.strip("[]").split(", "))


def _changes_draws(draft: _Draft, setting: _Setting) -> bool:
    """A draw is made again if a mistake would pass, and so the tolerance bears on the draws."""
    return any(
        any(sample.redrawn_for(mistake) for mistake in part.mistakes)
        or any(next(part.confusions(variant.values), None) for variant in sample.variants)
        for sample in (honest.sample for honest in draft.classes)
        for part in sample.question.written_parts
        if _setting(part) == setting and part.mistakes
    )


def _enough_digits(draft: _Draft, setting: _Setting) -> Remedy | None:
    """What makes students carry enough digits for the tolerance as it is."""
    honest, part = draft.numbers(setting)[0]
    rounding = part.accuracy.rounding
    asked = rounding.digits if rounding else part.accuracy.least_figures or honest.digits
    for digits in range(asked + 1, min(asked + _MOST_ADDED_DIGITS, 10) + 1):
        finer = replace(part.accuracy, least_figures=digits)
        key = "digits"
        if rounding:
            finer = replace(part.accuracy, rounding=rounding._replace(digits=digits))
            key = "decimals" if rounding.of == "decimals" else "significant_figures"
        trial = draft.edited(setting, partial(replace, accuracy=finer))
        needless = (f for c in trial.classes for f in needless_decimals(c.sample, "error"))
        if not any(map(_is_curable, chain(trial.findings_of(setting), needless))):
            label = f"Ask for {digits} {'decimals' if key == 'decimals' else 'figures'}"
            return Remedy(label, "parts", part.id, key, str(digits))
    return None


def _is_curable(finding: Finding) -> bool:
    return finding.kind == "too-tight" or isinstance(finding, TooLoose)


def _setting(part: Part) -> _Setting:
    return part.id, part.tolerance_place


def _all_parts(question: Question) -> tuple[Part, ...]:
    return (*question.parts, *question.written_parts)


def _where(finding: Finding) -> tuple[str, int | None]:
    return finding.file, finding.line
