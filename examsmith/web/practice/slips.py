"""The slips that one learner makes most, each with advice and a question to practise it on."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from examsmith.web.attempts.access import StudentVisit
from examsmith.web.marks.marking import mark_one
from examsmith.web.practice.advice import ADVICE
from examsmith.web.practice.variants import PracticeCatalogue, QuestionLink, question_address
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
from grader.homework.feedback import feedback_without_keys
from grader.homework.marking import GradedHomework
from grader.judging.marks import Mark
from grader.marking.question import named_mistake

MOST_SLIPS_SHOWN = 5
_CODES: dict[str, SlipCode] = {code: code for code in ADVICE}


class Occasion(NamedTuple):
    """One slip, in one part of one variant."""

    slip: SlipMade
    question: str
    template: Template | None
    """None if it was practised, and is not on offer now."""
    place: Note
    address: str | None
    """Where its question can be practised, if anywhere."""
    feedback: Callable[[], Blocks]
    """Its author's, on a named mistake. It is empty where there is none to show."""


@dataclass(frozen=True)
class OwnSlip:
    title: Note
    times: int
    advice: Blocks
    places: tuple[Note, ...]
    practise_on: QuestionLink | None


def slips_in(marks: Iterable[Mark]) -> list[SlipMade]:
    made = (SlipMade(mark.part, mark.slip, mark.mistake) for mark in marks if mark.has_slipped)
    return [slip for slip in made if slip.mistake or slip.code in _CODES]


def in_practice(
    attempts: Iterable[PracticeAttempt], offered: PracticeCatalogue, locale: Locale
) -> Iterator[Occasion]:
    def feedback(attempt: PracticeAttempt, slip: SlipMade) -> Blocks:
        variant = offered.find(attempt.question, attempt.token)
        return _authors_feedback(variant, slip, locale) if variant else ()

    for attempt in attempts:
        question, address = attempt.question, None
        if template := offered.template(question):
            question, address = template.id, question_address(question)
        for slip in _each_once(attempt.slips):
            told = partial(feedback, attempt, slip)
            yield Occasion(slip, question, template, Note("site.practice"), address, told)


def in_assessment(
    visit: Visit, student: StudentVisit, offered: PracticeCatalogue
) -> Iterator[Occasion]:
    """Only what the student has been told already."""
    exam, spec = student.exam, student.exam.built.exam.spec
    if not (marks := [mark for mark in _marks_shown(visit, student) if slips_in([mark])]):
        return
    locale, shows_keys = exam.built.exam.locale, exam.shows_solutions(visit.now)
    for variant in exam.built.paper(student.standing.attempt.paper).variants:
        template = exam.built.exam.templates[question := variant.question.id]
        address = question_address(question) if question in offered.templates else None
        address = offered.address_of(exam, question) if exam.homework else address
        own = {slips_in([mark])[0]: mark for mark in marks if mark.question == question}
        for slip in _each_once(own):
            told = partial(_authors_feedback, variant, slip, locale)
            told = (
                told if shows_keys else partial(feedback_without_keys, own[slip], variant, locale)
            )
            yield Occasion(slip, question, template, verbatim(spec.title), address, told)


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


def _marks_shown(visit: Visit, student: StudentVisit) -> Sequence[Mark]:
    exam, standing = student.exam, student.standing
    is_shown = exam.homework.has_opened(visit.now) if exam.homework else standing.is_released
    if exam.problem or not (is_shown and standing.attempt.has_sat):
        return ()
    with visit.database.reading() as connection:
        work = read_work(connection, standing.attempt)
    graded = mark_one(exam, work)
    return graded.submitted_marks if isinstance(graded, GradedHomework) else graded.marks


def _authors_feedback(variant: Variant, slip: SlipMade, locale: Locale) -> Blocks:
    mistake = named_mistake(variant.question, slip.part, slip.mistake)
    return Printer(variant, locale).blocks(mistake.feedback) if mistake else ()


def _described(
    group: Sequence[Occasion], offered: PracticeCatalogue, locale: Locale
) -> OwnSlip | None:
    """None for a named mistake of which nothing may be shown at present."""
    places = tuple(dict.fromkeys(occasion.place for occasion in group))
    code = _CODES.get(group[0].slip.code)
    if code:
        title, advice = in_general(code), (plain_paragraph(locale.word(ADVICE[code])),)
        return OwnSlip(title, len(group), advice, places, _practise_on(code, group, offered))
    for occasion in reversed(group):
        if occasion.template and (feedback := occasion.feedback()):
            title = Note("progress.mistake-in", question=occasion.template.spec.title)
            return OwnSlip(title, len(group), feedback, places, _practise_on(None, group, offered))
    return None


def _practise_on(
    code: SlipCode | None, group: Sequence[Occasion], offered: PracticeCatalogue
) -> QuestionLink | None:
    """One in which it was made; or else the nearest in topic in which it can be."""
    for occasion in reversed(group):
        if occasion.template and occasion.address:
            return QuestionLink(occasion.template.spec.title, occasion.address)
    topics = {topic for each in group if each.template for topic in each.template.spec.topics}
    nearest = sorted(offered.templates.values(), key=lambda t: -len(topics & set(t.spec.topics)))
    fitting = (t for t in nearest if (_invites(t, code) if code else topics & set(t.spec.topics)))
    found = next(fitting, None)
    return QuestionLink(found.spec.title, question_address(found.id)) if found else None


def _invites(template: Template, code: SlipCode) -> bool:
    # A wrong power of ten is no edit of a formula. It comes of converting units.
    sought = "unit-not-converted" if code == "power-of-ten" else code
    return all(any(slip.code == sought for slip in slips_of(q)) for q in template.questions)
