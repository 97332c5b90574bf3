"""From a built exam to its quiz."""

import hashlib
from collections import defaultdict
from collections.abc import Mapping
from functools import partial
from itertools import count
from string import ascii_lowercase

from generator.built.record import BuiltExam
from generator.errors import InputError, Place
from generator.exports.neutral.answers import choice_options, numeric_answers, select_options
from generator.exports.neutral.halves import measurement_tasks
from generator.exports.neutral.quiz import Pool, Quiz, QuizItem, QuizPart, Variants
from generator.language.locale import Locale
from generator.parallel import Progress
from generator.quantities.accuracy import Accuracy
from generator.quantities.measurement import Measurement
from generator.quantities.units import Unit
from generator.questions.answer_types import Essay, Line, OneOf, SeveralOf
from generator.questions.part import Key, Part
from generator.variants.printing import Printer
from generator.variants.statement import instructed
from generator.variants.variant import Variant

_Keyed = tuple[Variant, Mapping[str, Key | None]]
"""A variant, and its recorded keys by part."""


def quiz_of(built: BuiltExam, jobs: int, progress: Progress) -> Quiz:
    exam = built.exam
    distinct: defaultdict[str, dict[str, _Keyed]] = defaultdict(dict)
    for paper in built.papers():
        for variant in paper.variants:
            question = variant.question
            keys = {part.id: paper.keys[question.id, part.id] for part in question.parts}
            if any(part.status == "marked" for part in question.parts):
                distinct[question.id][_digest(variant)] = variant, keys
    if not distinct:
        raise InputError(
            "Every part has been dropped or given, so there is nothing to ask. Restore one with "
            "'examsmith amend'.",
            Place(str(built.folder)),
        )

    def variants(question: str) -> Variants:
        # In the order of their digests, since the roster's order would say whose each one is.
        ordered = (distinct[question][digest] for digest in sorted(distinct[question]))
        return tuple(_item(*keyed, n, exam.locale) for n, keyed in enumerate(ordered, 1))

    pools = []
    for entry in exam.entries:
        if questions := tuple(variants(t.id) for t in entry.templates if t.id in distinct):
            pools.append(Pool(questions, min(entry.pick, len(questions))))
    digests = sorted(digest for drawn in distinct.values() for digest in drawn)
    identifier, written = f"examsmith_{_hash([exam.spec.title, *digests])[:16]}", count(1)

    def on_written() -> None:
        progress("Exporting", next(written), len(digests))

    return Quiz(exam, tuple(pools), identifier, jobs, on_written)


def _digest(variant: Variant) -> str:
    question = variant.question
    orders = [variant.option_orders.get(part.id) for part in question.parts]
    return _hash([question.id, question.variation, str(variant), orders])


def _hash(facts: list[object]) -> str:
    return hashlib.sha256(ascii(facts).encode()).hexdigest()


def _item(
    variant: Variant, keys: Mapping[str, Key | None], number: int, locale: Locale
) -> QuizItem:
    printer = Printer(variant, locale)
    tasks = tuple(
        task
        for letter, part in zip(ascii_lowercase, variant.question.parts, strict=False)
        if part.status == "marked"
        for task in _tasks(printer, part, letter, keys[part.id])
    )
    return QuizItem(variant, number, locale, tasks)


def _tasks(printer: Printer, part: Part, letter: str, key: Key | None) -> list[QuizPart]:
    match part.answer_type:
        case Line(measured_in=Unit()):
            return measurement_tasks(printer, part, letter, Measurement.of(key))
        case _:
            return [_quiz_part(printer, part, letter, key)]


def _quiz_part(printer: Printer, part: Part, letter: str, key: Key | None) -> QuizPart:
    ask = printer.blocks(part.ask)
    match part.answer_type:
        case Line(Accuracy() as accuracy):
            number = float(key or 0)
            answers = partial(numeric_answers, printer, part, accuracy, number)
            return QuizPart(part, letter, ask, part.answer_type, number, answers)
        case OneOf():
            options = partial(choice_options, printer, part, str(key))
            return QuizPart(part, letter, ask, part.answer_type, list_options=options)
        case SeveralOf():
            ticks = select_options(printer, part, str(key))
            return QuizPart(part, letter, ask, part.answer_type, ticks=ticks)
        case Line() | Essay():
            return QuizPart(
                part, letter, instructed(ask, part.instruction, printer.locale), Essay()
            )
