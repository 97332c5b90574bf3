"""The slips that one learner makes most, each with advice and a question to practise it on."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from examsmith.web.attempts.access import StudentVisit
from examsmith.web.marks import mark_one
from examsmith.web.practice.advice import ADVICE
from examsmith.web.practice.variants import PracticeCatalogue
from examsmith.web.store.practice import PracticeAttempt, SlipMade
from examsmith.web.store.work import read_work
from examsmith.web.visits import Visit
from generator.language.locale import Locale
from generator.language.notes import Note, verbatim
from generator.questions.slip_codes import SlipCode
from generator.slips.catalogue import slips_of
from generator.slips.wording import in_general
from generator.templates.template import Template
from generator.text.document import Blocks, plain_paragraph
from generator.variants.printing import Printer
from generator.variants.variant import Variant
from grader.judging.marks import Mark

MOST_SLIPS_SHOWN = 5
_CODES: dict[str, SlipCode] = {code: code for code in ADVICE}


class Occasion(NamedTuple):
    """One slip, in one part of one variant."""

    slip: SlipMade
    question: str
    place: Note
    variant: Callable[[], Variant | None]
    """Drawn only if it is needed. None if practice must not show it now."""


@dataclass(frozen=True)
class OwnSlip:
    title: Note
    times: int
    advice: Blocks
    places: tuple[Note, ...]
    practise_on: Template | None


def slips_in(marks: Iterable[Mark]) -> list[SlipMade]:
    made = (SlipMade(mark.part, mark.slip, mark.mistake) for mark in marks if mark.has_slipped)
    return [slip for slip in made if slip.mistake or slip.code in _CODES]


def in_practice(
    attempts: Iterable[PracticeAttempt], offered: PracticeCatalogue
) -> Iterator[Occasion]:
    for attempt in attempts:
        variant = partial(offered.find, attempt.question, attempt.token)
        for slip in _each_once(attempt.slips):
            yield Occasion(slip, attempt.question, Note("site.practice"), variant)


def in_assessment(visit: Visit, student: StudentVisit) -> Iterator[Occasion]:
    """Only of the marks that the student may see already."""
    exam, attempt = student.exam, student.standing.attempt
    if exam.problem or not (attempt.has_sat and student.standing.is_released):
        return
    with visit.database.reading() as connection:
        work = read_work(connection, attempt)
    marks, place = mark_one(exam, work).marks, verbatim(exam.built.exam.spec.title)
    for variant in exam.built.paper(attempt.paper).variants:
        question = variant.question.id
        for slip in _each_once(slips_in(mark for mark in marks if mark.question == question)):
            yield Occasion(slip, question, place, partial(lambda own: own, variant))


def commonest_slips(
    occasions: Iterable[Occasion], offered: PracticeCatalogue, locale: Locale
) -> list[OwnSlip]:
    """A named mistake that is a known slip counts as that, whichever question it was made in."""
    groups: dict[tuple[str, ...], list[Occasion]] = defaultdict(list)
    for occasion in occasions:
        _, code, mistake = occasion.slip
        groups[(code,) if code in _CODES else (occasion.question, mistake)].append(occasion)
    shown: list[OwnSlip] = []
    for group in sorted(groups.values(), key=len, reverse=True):
        if len(shown) < MOST_SLIPS_SHOWN and (slip := _described(group, offered, locale)):
            shown.append(slip)
    return shown


def _each_once(slips: Iterable[SlipMade]) -> Iterable[SlipMade]:
    return {(slip.part, slip.code or slip.mistake): slip for slip in slips}.values()


def _described(
    group: Sequence[Occasion], offered: PracticeCatalogue, locale: Locale
) -> OwnSlip | None:
    places = tuple(dict.fromkeys(occasion.place for occasion in group))
    code = _CODES.get(group[0].slip.code)
    practise_on = _question_for(code, [each.question for each in reversed(group)], offered)
    if code:
        advice = (plain_paragraph(locale.word(ADVICE[code])),)
        return OwnSlip(in_general(code), len(group), advice, places, practise_on)
    for occasion in reversed(group):
        if (variant := occasion.variant()) is None:
            continue
        parts = sorted(variant.question.written_parts, key=lambda p: p.id != occasion.slip.part)
        mistakes = (m for part in parts for m in part.mistakes if m.name == occasion.slip.mistake)
        if mistake := next(mistakes, None):
            title = Note("progress.mistake-in", question=variant.question.title)
            feedback = Printer(variant, locale).blocks(mistake.feedback)
            return OwnSlip(title, len(group), feedback, places, practise_on)
    return None


def _question_for(
    code: SlipCode | None, made_in: Sequence[str], offered: PracticeCatalogue
) -> Template | None:
    """The last in which it was made, or else another in which it can be."""
    if own := next((question for question in made_in if question in offered.templates), None):
        return offered.templates[own]
    if code is None:
        return None
    # A wrong power of ten is no edit of a formula. It comes of converting units.
    sought = "unit-not-converted" if code == "power-of-ten" else code
    return next((t for t in offered.templates.values() if _invites(t, sought)), None)


def _invites(template: Template, code: str) -> bool:
    return all(any(slip.code == code for slip in slips_of(q)) for q in template.questions)
