"""`kind: measurement`: a value and its uncertainty, each marked as a number and worth half."""

import math
from dataclasses import replace

from generator.kinds.measurement import MeasurementPart
from generator.kinds.numeric import NumericPart
from generator.language.notes import Note, verbatim
from generator.quantities.measurement import ROUNDED_FIGURES, Measurement
from generator.questions.part import Key
from generator.text.plain import plain_text
from generator.variants.printing import Printer
from generator.variants.variant import Variant
from grader.judging.closeness import Number
from grader.judging.judgement import Judgement, followed
from grader.judging.marks import Rules, Verdict
from grader.judging.trail import Trail
from grader.kinds.grader import BLANK, Echo, Grader, Outcome, Written, for_review
from grader.kinds.number import FIGURES_ECHOED, PAID, NumberGrader, as_number
from grader.reading.measurement import TypedMeasurement, place_of, read_measurement
from grader.reading.outcomes import Blank, Quantity, Unreadable

_CREDIBLE = 2.0
"""A value may be rounded as if its uncertainty were up to this many times the true one."""


class MeasurementGrader(Grader[MeasurementPart]):
    earns_method_marks = True

    def mark(
        self,
        written: Written,
        part: MeasurementPart,
        label: str,
        key: Key | None,
        trail: Trail,
        rules: Rules,
    ) -> Outcome:
        doubt = written.doubt
        reading = (
            Unreadable(doubt) if doubt else read_measurement(written.text, part.unit, rules.locale)
        )
        if not isinstance(reading, TypedMeasurement):
            trail.pass_over(part)
            return Outcome(for_review(reading.reason) if isinstance(reading, Unreadable) else BLANK)
        true, (first, second) = Measurement.of(key), part.pieces
        value = _HALF.mark_reading(_value(reading, true), first, label, true.value, trail, rules)
        typed = _uncertainty(reading, true, part)
        uncertainty = _HALF.mark_reading(typed, second, label, true.uncertainty, trail, rules)
        return _together(value, uncertainty, true, trail)

    def why_unreadable(
        self, text: str, part: MeasurementPart, variant: Variant, rules: Rules
    ) -> Note | None:
        reading = read_measurement(text, part.unit, rules.locale)
        return reading.reason if isinstance(reading, Unreadable) else None

    def number(
        self,
        written: Written,
        part: MeasurementPart,
        key: Key | None,
        variant: Variant,
        rules: Rules,
    ) -> Number | None:
        reading = read_measurement(written.text, part.unit, rules.locale)
        if written.doubt or not isinstance(reading, TypedMeasurement):
            return None
        typed = _value(reading, true := Measurement.of(key))
        value = typed.number if typed.value is None else typed.value
        return as_number(value, typed, part.pieces[0], true.value)

    def echo(self, text: str, part: MeasurementPart, rules: Rules) -> Echo | None:
        match reading := read_measurement(text, part.unit, rules.locale):
            case Unreadable(reason):
                return Echo(reason, True)
            case TypedMeasurement():
                return _echo(reading, part.unit.symbol, rules)
            case Blank():
                return None


class _HalfGrader(NumberGrader):
    """An earlier part may have asked for the same step. To report that answer again is no error."""

    def judge(
        self, reading: Quantity, part: NumericPart, key: Key, trail: Trail, rules: Rules
    ) -> Outcome:
        outcome = super().judge(reading, part, key, trail, rules)
        if outcome.judgement.credit == 1 or not _restates(outcome.number, trail):
            return outcome
        earlier = trail.carries[part.step]
        source = Note("marking.own-answers", count=1, parts=(earlier.label,))
        again = followed(part, source, earlier.value, (earlier.label,))
        if again.credit < outcome.judgement.credit:
            return outcome
        return outcome._replace(judgement=again, expected=earlier.written)

    def carry(
        self, outcome: Outcome, part: NumericPart, label: str, key: Key, trail: Trail
    ) -> None:
        if not _restates(outcome.number, trail):  # The earlier answer has more figures.
            super().carry(outcome, part, label, key, trail)


_HALF = _HalfGrader()


def _restates(number: Number | None, trail: Trail) -> bool:
    earlier = trail.carries.get(number.part.step) if number else None
    if number is None or earlier is None or earlier.is_absurd or not earlier.written:
        return False
    return number.passes_for(earlier.value)


def _value(reading: TypedMeasurement, true: Measurement) -> Quantity:
    """It may be rounded to its uncertainty's last place, but no more than the true one allows."""
    typed = reading.value
    if not typed.figures or typed.value is None:
        return typed
    # A value that is many times too large takes its uncertainty with it.
    growth = (
        max(1.0, abs(typed.value / true.value)) if true.uncertainty < abs(true.value) / 4 else 1.0
    )
    coarsest = place_of(min(_CREDIBLE * growth * true.uncertainty / reading.scale, 1e300), 1)
    own = place_of(typed.number, typed.figures[0]) or math.inf
    half = min(own, reading.last_place, coarsest) * reading.scale / 2
    return replace(typed, leeway=(half, half))


def _uncertainty(
    reading: TypedMeasurement, true: Measurement, part: MeasurementPart
) -> Blank | Quantity:
    """With one or two figures, it may have been rounded to the nearest, or up."""
    if (typed := reading.uncertainty) is None:
        return Blank()
    if reading.share is None:
        return _with_leeway(typed)
    # The right percentage is right, whatever value it follows.
    of_true = _with_leeway(replace(typed, value=reading.share * abs(true.value)))
    number = as_number(of_true.value or 0.0, of_true, part.pieces[1], true.uncertainty)
    return of_true if number.is_right else _with_leeway(typed)


def _with_leeway(typed: Quantity) -> Quantity:
    if not typed.number or not typed.figures or typed.figures[0] not in ROUNDED_FIGURES:
        return typed
    scale = 1.0 if typed.value is None else typed.value / typed.number
    below = above = place_of(typed.number, typed.figures[0])
    if math.isclose(typed.number, place_of(typed.number, 1)):
        below = typed.number / 10  # Rounded up to one figure, 0.94 is written as 1 or as 1.0.
    return replace(typed, leeway=(below * scale, above * scale / 2))


def _together(value: Outcome, uncertainty: Outcome, true: Measurement, trail: Trail) -> Outcome:
    halves = value.judgement, uncertainty.judgement
    verdict = _verdict(*halves)
    read = Measurement(
        *(math.nan if h.value is None else float(h.value) for h in (value, uncertainty))
    )
    if verdict == Verdict.CORRECT and not any(half.notes for half in halves):
        return Outcome(halves[0], read.listed)
    charged = next((half for half in halves if half.verdict == Verdict.MISTAKE), None)
    notes = (
        Note("marking.value"),
        *_said(halves[0], charged, trail),
        Note("marking.uncertainty"),
        *_said(halves[1], charged, trail),
    )
    judgement = (charged or Judgement(verdict, 0.0))._replace(
        verdict=verdict,
        credit=0.0 if verdict == Verdict.REVIEW else sum(half.credit for half in halves) / 2,
        notes=notes,
        carried=tuple(dict.fromkeys(label for half in halves for label in half.carried)),
        is_impossible=any(half.is_impossible for half in halves),
    )
    matched = (h.expected for h in (value, uncertainty))
    expected = Measurement(
        *(k if e is None else float(e) for e, k in zip(matched, true, strict=True))
    )
    return Outcome(judgement, read.listed, None if expected == true else expected.listed)


def _verdict(value: Judgement, uncertainty: Judgement) -> Verdict:
    verdicts = {value.verdict, uncertainty.verdict}
    if Verdict.REVIEW in verdicts:
        return Verdict.REVIEW
    if verdicts <= {*PAID}:
        return Verdict.CORRECT if verdicts == {Verdict.CORRECT} else Verdict.FOLLOW_THROUGH
    if verdicts & {*PAID}:
        return Verdict.PARTIAL
    return next((v for v in (Verdict.MISTAKE, Verdict.UNIT_ERROR) if v in verdicts), Verdict.WRONG)


def _said(half: Judgement, charged: Judgement | None, trail: Trail) -> tuple[Note, ...]:
    """A mark has room for the author's feedback on one mistake, so a second's goes in its notes."""
    if half.verdict == Verdict.BLANK:
        return (Note("marking.half-missing"),)
    if half.verdict == Verdict.MISTAKE and half.method and half.method.feedback.source:
        if half is charged:
            return (Note("marking.half-mistaken"), *half.notes)
        feedback = Printer(trail.variant, trail.rules.locale).blocks(half.method.feedback)
        return (verbatim(plain_text(feedback, trail.rules.locale)), *half.notes)
    return half.notes or (
        Note("marking.half-right") if half.credit else Note("marking.half-wrong"),
    )


def _echo(reading: TypedMeasurement, unit: str, rules: Rules) -> Echo:
    def written(number: float, symbol: str = "") -> str:
        return f"{rules.locale.number(number, FIGURES_ECHOED)} {symbol}".strip()

    halves = [half for half in (reading.value, reading.uncertainty) if half]
    text = " ± ".join(written(half.number, half.unit_text) for half in halves)
    values = [half.value for half in halves if half.value is not None]
    if not rules.units_required:  # Or else choosing the unit is part of the question.
        if len(values) < len(halves) and unit:
            return Echo(Note("echo.inconvertible", value=text, unit=unit), True)
        if len(values) < len(halves):
            return Echo(Note("echo.not-pure", value=text), True)
        text = f"{' ± '.join(map(written, values))} {unit}".strip()
    if reading.uncertainty is None:
        return Echo(Note("echo.no-uncertainty", value=text), True)
    is_bare = rules.units_required and not reading.value.unit_text
    return Echo(Note("echo.bare", value=text) if is_bare else Note("echo.read", value=text))
