"""Finding answers to mark, and laying each out as a card."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from examsmith.web.marks.marking import mark_all, mark_one, worked_questions
from examsmith.web.marks.rubrics import Criterion, Rubric, Rubrics, read_rubrics
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import StaffVisit
from examsmith.web.staff.handwriting import Handwriting, handwriting_of
from examsmith.web.staff.items import MarkingItem, comments_on, in_view, item_in, items_of, queues
from examsmith.web.staff.stepping_back import StepBack, step_back
from examsmith.web.store.rubrics import Ticks
from examsmith.web.store.work import Work, read_class, read_work
from examsmith.web.timing import Status
from generator.variants.statement import PartStatement, state
from generator.variants.variant import Variant
from grader.answers.scripts import PartKey
from grader.homework.marking import GradedHomework
from grader.results.model import Results


@dataclass(frozen=True)
class Card:
    """An item, with its part as that student was asked it."""

    item: MarkingItem
    title: str
    part: PartStatement
    rubric: Rubric
    criteria: Sequence[Criterion]
    ticks: Mapping[str, Ticks | None]
    """For each decision in its history, by id."""
    undo: StepBack | None
    """None if there is nothing that this marker may undo."""
    handwriting: Handwriting | None


def finished_work(staff: StaffVisit) -> tuple[list[Work], Results]:
    with staff.visit.database.reading() as connection:
        standings, works = staff.standings(connection), read_class(connection, staff.exam.id)
    writing = {standing.attempt.id for standing in standings if standing.status == Status.WRITING}
    finished = [work for work in works if work.attempt.id not in writing]
    return finished, mark_all(staff.exam, finished)


def answers_to(staff: StaffVisit, place: PartKey) -> list[MarkingItem]:
    works, results = finished_work(staff)
    return queues(works, results.students).get(place, [])


def read_item(staff: StaffVisit, attempt: int, label: str) -> tuple[Work, MarkingItem]:
    with staff.visit.database.reading() as connection:
        work = read_work(connection, staff.attempt(connection, attempt))
    graded = mark_one(staff.exam, work)
    items = (
        _all_items(work, graded) if isinstance(graded, GradedHomework) else items_of(work, graded)
    )
    for item in items:
        if label in (item.name, item.mark.label) and work.attempt.has_sat:
            return in_view(work, item.submission), item
    raise Refusal(404, "This student has no such answer.")


def _all_items(work: Work, graded: GradedHomework) -> Iterator[MarkingItem]:
    """Those that count come first, so a label alone finds one of them."""
    for question in graded.questions:
        for submission in (question.best, *question.tries):
            yield from (item_in(work, submission, at) for at in range(len(submission.marks)))


def variant_of(staff: StaffVisit, item: MarkingItem) -> Variant:
    variants = staff.exam.built.paper(item.paper).variants
    return next(variant for variant in variants if variant.question.id == item.mark.question)


def cards_of(staff: StaffVisit, items: Sequence[MarkingItem]) -> list[Card]:
    if not items:
        return []
    with staff.visit.database.reading() as connection:
        rubrics = read_rubrics(connection, staff.exam.id)
    return [_card(staff, item, rubrics) for item in items]


def in_full(staff: StaffVisit, work: Work, item: MarkingItem) -> dict[str, object]:
    """For a page about one answer: its card, and its question worked with their numbers."""
    built, locale, graded = staff.exam.built, staff.visit.locale, mark_one(staff.exam, work)
    if shown := item.submission:
        own = {mark[:2]: mark for mark in shown.marks}
        rulings = {(item.mark.question, part): ruling for part, ruling in shown.rulings.items()}
        marks = tuple(own.get(mark[:2], mark) for mark in graded.marks)
        graded = replace(graded, marks=marks, rulings=rulings)
    with staff.visit.database.reading() as connection:
        rubrics = read_rubrics(connection, staff.exam.id, item.attempt)
    questions = worked_questions(built, item.paper, graded.marks, locale)
    # A script that saves a card has the comments already, and should not wait for the whole class.
    is_page = "X-Form-Token" not in staff.visit.request.headers
    return {
        "comments": comments_on(answers_to(staff, item.place)) if is_page else [],
        "card": _card(staff, item, rubrics),
        "question": next(q for q in questions if q.statement.question == item.mark.question),
        "rubrics": rubrics.of_paper(built, work, graded, locale),
    }


def step_back_from(staff: StaffVisit, item: MarkingItem, rubrics: Rubrics) -> StepBack | None:
    seen = item.saved.seen_on(item.paper)
    return step_back(item.history, seen, staff.exam.built.sitting_of(item.paper), rubrics)


def _card(staff: StaffVisit, item: MarkingItem, rubrics: Rubrics) -> Card:
    undo = step_back_from(staff, item, rubrics)
    variant, locale = variant_of(staff, item), staff.visit.locale
    statement, part = state(variant, locale), variant.question.part(item.mark.part)
    return Card(
        item,
        statement.title,
        next(asked for asked in statement.parts if asked.id == part.id),
        rubrics.of_part(item.mark.question, part),
        rubrics.criteria(variant, part, rubrics.behind(item.decision, item.history), locale),
        {decision.id: rubrics.behind(decision, item.history) for decision in item.history},
        undo if undo and undo.is_allowed(staff) else None,
        handwriting_of(staff, item, variant),
    )
