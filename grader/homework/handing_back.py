"""What is handed back before any marking. Nothing here sees a key, so it can tell of none."""

import math
from collections.abc import Iterator, Mapping, Sequence

from generator.language.notes import Note
from generator.questions.answer_types import Line
from generator.questions.part import Part
from generator.variants.variant import Variant
from grader.homework.choices import choices_that_must_come_first
from grader.homework.submissions import Submission
from grader.judging.marks import Rules
from grader.kinds.grader import KeyedGrader
from grader.kinds.registry import grader_of
from grader.reading.formulas.reader import Expressions
from grader.reading.measurement import TypedMeasurement, read_measurement
from grader.reading.outcomes import Quantity, Rival, Unreadable

_AS_ASKED = (
    "reading.maybe-degrees",
    "reading.maybe-radians",
    "reading.maybe-fraction",
    "reading.shared-unit",
)
"""A bare number is in the box's unit, and 12 ± 1 mm is all in mm. Neither can be put better."""


def faults_in(
    texts: Mapping[str, str], variant: Variant, earlier: Sequence[Submission], rules: Rules
) -> dict[str, Note]:
    """By part. With any, the whole submission goes back."""
    question = variant.question
    reasons = {p.id: why_unclear(texts.get(p.id, ""), p, variant, rules) for p in question.parts}
    unchosen = choices_that_must_come_first(question, texts, earlier)
    reasons |= {part.id: Note("homework.choose-first") for part in unchosen}
    return {part: reason for part, reason in reasons.items() if reason}


def why_unclear(text: str, part: Part, variant: Variant, rules: Rules) -> Note | None:
    """None if it has one meaning, or is blank."""
    grader, line = grader_of(part), part.answer_type
    reading: object = None
    if isinstance(line, Line) and line.measured_in is not None:
        reading = read_measurement(text, line.unit, rules.locale)
    elif isinstance(grader, KeyedGrader):
        reading = grader.read(text, part, variant, rules)
    match reading:
        case Unreadable(reason):
            # The echo knows which reasons would name a unit that the student must find.
            echo = grader.echo(text, part, rules)
            return echo.note if echo and echo.is_warning else reason
        case Expressions((_, _, *_)):
            echo = grader.echo(text, part, rules)
            return echo and echo.note
        case Quantity():
            return next(_doubts(reading), None)
        case TypedMeasurement(value=value, uncertainty=uncertainty):
            halves = filter(None, (value, uncertainty))
            return next((doubt for half in halves for doubt in _doubts(half)), None)
    return None


def _doubts(quantity: Quantity) -> Iterator[Note]:
    return (rival.reason for rival in quantity.rivals if not _is_as_asked(rival))


def _is_as_asked(rival: Rival) -> bool:
    """1.234 is a number to four figures, where the point is the homework's own decimal mark."""
    match rival.reason:
        case Note(code="reading.other-number", values={"read": float(read), "other": float(other)}):
            return math.isclose(1000 * read, other)
    return rival.reason.code in _AS_ASKED
