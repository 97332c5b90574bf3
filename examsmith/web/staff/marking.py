"""Marking by hand: one part for the whole class at a time, with names hidden."""

from dataclasses import dataclass
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response

from examsmith.web.marks import mark_all, mark_one, worked_questions
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import AnyMember, AnyStaff, StaffVisit
from examsmith.web.staff.deciding import record_decision
from examsmith.web.staff.items import MarkingItem, in_markers_order, items_of, queues, state_of
from examsmith.web.store.answers import find_picture
from examsmith.web.store.work import Work, read_class, read_work
from examsmith.web.timing import Status
from examsmith.web.visits import RowId, Visiting
from generator.language.locale import DEFAULT_LOCALE
from generator.questions.answer_types import LONGEST_FORMULA
from generator.variants.solution import PartSolution, work_out
from generator.variants.statement import PartStatement, state
from generator.variants.variant import Variant
from grader.decisions.rulings import latest
from grader.judging.marks import Rules
from grader.kinds.registry import grader_of
from grader.results.model import Results

BATCH = 40

router = APIRouter(prefix="/staff")


@dataclass(frozen=True)
class Card:
    """An item, with its part as that student was asked it."""

    item: MarkingItem
    title: str
    part: PartStatement
    solution: PartSolution


@router.get("/exams/{exam}/marking")
def list_parts(staff: AnyStaff) -> Response:
    works, results = _finished_work(staff)
    by_part, rows = queues(works, results.students), []
    for template in staff.exam.built.exam.templates.values():
        for part in dict.fromkeys(p.id for q in template.questions for p in q.parts):
            if items := by_part.get((template.id, part)):
                rows.append((template.spec.title, items))
    graded = zip(works, results.students, strict=True)
    doubts = [(work.attempt.id, each) for work, each in graded if each.paper_doubt]
    return staff.page("parts.html", rows=rows, doubts=doubts)


@router.get("/exams/{exam}/marking/queue")
def show_queue(
    staff: AnyStaff,
    question: str,
    part: str,
    show: Literal["open", "decided", "all"] = "open",
    skip: Annotated[int, Query(ge=0)] = 0,
) -> Response:
    works, results = _finished_work(staff)
    everyone = queues(works, results.students).get((question, part))
    if not everyone:
        raise Refusal(404, "Nobody has answered this part yet.")
    views = {
        "open": [item for item in everyone if item.mark.is_open],
        "decided": [item for item in everyone if item.decision],
        "all": everyone,
    }
    batch = in_markers_order(views[show], staff.member.id)[skip : skip + BATCH]
    return staff.page(
        "queue.html",
        sample=_card(staff, (batch or everyone)[0]),
        cards=[_card(staff, item) for item in batch],
        sizes={name: len(items) for name, items in views.items()},
        show=show,
        skip=skip,
    )


@router.get("/exams/{exam}/marking/{attempt}/{label}")
def show_answer(staff: AnyStaff, attempt: RowId, label: str) -> Response:
    """One answer, beside its whole question worked with that student's numbers."""
    return _answer_page(staff, attempt, label)


@router.post("/exams/{exam}/marking/{attempt}/{label}")
def decide(staff: AnyStaff, attempt: RowId, label: str) -> Response:
    try:
        _record(staff, attempt, label)
    except Refusal as refusal:
        if refusal.status not in (409, 422):
            raise
        return _answer_page(staff, attempt, label, refusal)
    return _answer_page(staff, attempt, label)


@router.get("/pictures/{digest}")
def show_picture(visit: Visiting, member: AnyMember, digest: str) -> Response:
    with visit.database.reading() as connection:
        if (picture := find_picture(connection, digest, list(member.roles))) is None:
            raise Refusal(404, "There is no such picture.")
    return Response(picture[1], media_type=picture[0])


def _finished_work(staff: StaffVisit) -> tuple[list[Work], Results]:
    with staff.visit.database.reading() as connection:
        standings, works = staff.standings(connection), read_class(connection, staff.exam.id)
    writing = {standing.attempt.id for standing in standings if standing.status == Status.WRITING}
    finished = [work for work in works if work.attempt.id not in writing]
    return finished, mark_all(staff.exam, finished)


def _read_item(staff: StaffVisit, attempt: int, label: str) -> tuple[Work, MarkingItem]:
    with staff.visit.database.reading() as connection:
        work = read_work(connection, staff.attempt(connection, attempt))
    for item in items_of(work, mark_one(staff.exam, work)):
        if item.mark.label == label and work.attempt.has_sat:
            return work, item
    raise Refusal(404, "This student has no such answer.")


def _record(staff: StaffVisit, attempt: int, label: str) -> None:
    visit, (_, item) = staff.visit, _read_item(staff, attempt, label)
    place, (points, read_as) = item.mark[:2], _ruling(staff, item)
    why = visit.text("why", 1000)
    with visit.database.writing() as connection:
        work = read_work(connection, staff.attempt(connection, attempt, lock=True))
        present = state_of(work.saved(label), work.decisions_on(place), work.attempt.paper)
        if not visit.text("state") == item.state == present:
            standing = [(d.by, d.ruling, d.why) for d in latest(work.decisions_on(place))]
            if standing == [(staff.member.name, (points, read_as), why)] and item.ruling.decision:
                return  # A double click.
            raise Refusal(409, "Someone else has just changed this, so yours was not saved.")
        record_decision(staff, connection, work, place, points=points, read_as=read_as, why=why)


def _ruling(staff: StaffVisit, item: MarkingItem) -> tuple[float | None, str | None]:
    visit = staff.visit
    if "undo" in visit.form:
        return None, None
    value = visit.text("value", LONGEST_FORMULA)
    if "blank" in visit.form or "blank" in (value.casefold(), visit.text("points").casefold()):
        return None, ""
    points = visit.number("points", 0, item.mark.max_points)
    if points is None and not value:
        raise Refusal(422, "Nothing was typed. Give the value or the points.")
    variant = _variant(staff, item)
    part = variant.question.part(item.mark.part)
    if not value or part.rubric:
        return points, None
    rules = Rules.of(staff.exam.built)
    if reason := grader_of(part).why_unreadable(value, part, variant, rules):
        raise Refusal(422, DEFAULT_LOCALE.word(reason))
    return points, value


def _variant(staff: StaffVisit, item: MarkingItem) -> Variant:
    variants = staff.exam.built.paper(item.paper).variants
    return next(variant for variant in variants if variant.question.id == item.mark.question)


def _card(staff: StaffVisit, item: MarkingItem) -> Card:
    variant, locale = _variant(staff, item), staff.visit.locale
    statement = state(variant, locale)
    position = [part.id for part in statement.parts].index(item.mark.part)
    solution = work_out(variant, locale)[position]
    return Card(item, statement.title, statement.parts[position], solution)


def _answer_page(
    staff: StaffVisit, attempt: int, label: str, error: Refusal | None = None
) -> Response:
    work, item = _read_item(staff, attempt, label)
    questions = worked_questions(
        staff.exam.built, item.paper, mark_one(staff.exam, work).marks, staff.visit.locale
    )
    status = error.status if error else 200
    return staff.page(
        "answer.html",
        status=status,
        card=_card(staff, item),
        question=next(q for q in questions if q.statement.question == item.mark.question),
        error=str(error or ""),
        # After a clash the fields show the other marker's work, so a second Enter changes nothing.
        typed=staff.visit.form if status == 422 else {},
    )
