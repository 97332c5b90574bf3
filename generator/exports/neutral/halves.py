"""A measurement as two numbers, since no platform reads a value with its uncertainty."""

from collections.abc import Iterable
from decimal import Decimal
from functools import partial

from generator.exports.neutral.answers import numeric_answers
from generator.exports.neutral.quiz import QuizPart, ScoredRange
from generator.quantities.accuracy import Accuracy
from generator.quantities.measurement import Measurement
from generator.questions.answer_types import Line
from generator.questions.part import Part
from generator.text.document import plain_paragraph
from generator.variants.printing import Printer


def measurement_tasks(
    printer: Printer, part: Part, letter: str, key: Measurement
) -> list[QuizPart]:
    say, ask = printer.locale.say, printer.blocks(part.ask)
    asks = (*ask, plain_paragraph(say("quiz.value"))), (plain_paragraph(say("quiz.uncertainty")),)
    tasks = []
    for half, text, number, roundings, suffix in zip(
        part.pieces, asks, key, key.roundings(), ("", "_u"), strict=True
    ):
        accuracy = half.accuracy
        assert accuracy is not None
        answers = partial(_answers, printer, half, accuracy, number, tuple(roundings))
        tasks.append(QuizPart(half, letter, text, Line(accuracy), number, answers, suffix=suffix))
    return tasks


def _answers(
    printer: Printer, half: Part, accuracy: Accuracy, key: float, roundings: Iterable[Decimal]
) -> tuple[ScoredRange, ...]:
    exact, *others = numeric_answers(printer, half, accuracy, key)
    rounded = (ScoredRange(n, 0.0) for n in map(float, roundings) if not accuracy.accepts(n, key))
    return (exact, *rounded, *others)
