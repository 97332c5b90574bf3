"""Marking by hand: one part for the whole class at a time, with names hidden."""

from dataclasses import dataclass
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response

from examsmith.web.marks import Work, mark_all, mark_one, read_class, read_work, worked_questions
from examsmith.web.safety import Refusal
from examsmith.web.sitting.timing import Status
from examsmith.web.staff.access import AnyDesk, AnyMember, Desk
from examsmith.web.staff.items import Item, in_markers_order, items_of, queues
from examsmith.web.store.answers import find_picture
from examsmith.web.store.decisions import add_decision
from examsmith.web.visits import RowId, Visiting
from generator.files.journal import now
from generator.variants.solution import PartSolution, work_out
from generator.variants.statement import PartStatement, state
from generator.variants.variant import Variant
from grader.decisions.decision import Decision
from grader.marking.marks import Rules
from grader.marking.parts import read_answer
from grader.reading.outcomes import Unreadable
from grader.results.model import Results

BATCH = 40

router = APIRouter(prefix="/staff")


@dataclass(frozen=True)
class Card:
    """An item, with its part as that student was asked it."""

    item: Item
    title: str
    part: PartStatement
    solution: PartSolution


@router.get("/exams/{exam}/marking")
def list_parts(desk: AnyDesk) -> Response:
    works, results = _finished_work(desk)
    by_part, rows = queues(works, results.students), []
    for template in desk.exam.built.exam.templates.values():
        for part in dict.fromkeys(p.id for q in template.questions for p in q.parts):
            if items := by_part.get((template.id, part)):
                rows.append((template.spec.title, items))
    graded = zip(works, results.students, strict=True)
    doubts = [(work.candidate.id, each) for work, each in graded if each.paper_doubt]
    return desk.page("parts.html", rows=rows, doubts=doubts)


@router.get("/exams/{exam}/marking/queue")
def show_queue(
    desk: AnyDesk,
    question: str,
    part: str,
    show: Literal["open", "decided", "all"] = "open",
    skip: Annotated[int, Query(ge=0)] = 0,
) -> Response:
    works, results = _finished_work(desk)
    everyone = queues(works, results.students).get((question, part))
    if not everyone:
        raise Refusal(404, "Nobody has answered this part yet.")
    views = {
        "open": [item for item in everyone if item.mark.is_open],
        "decided": [item for item in everyone if item.decision],
        "all": everyone,
    }
    batch = in_markers_order(views[show], desk.member.id)[skip : skip + BATCH]
    return desk.page(
        "queue.html",
        sample=_card(desk, (batch or everyone)[0]),
        cards=[_card(desk, item) for item in batch],
        sizes={name: len(items) for name, items in views.items()},
        show=show,
        skip=skip,
    )


@router.get("/exams/{exam}/marking/{candidate}/{label}")
def show_answer(desk: AnyDesk, candidate: RowId, label: str) -> Response:
    """One answer, beside its whole question worked with that student's numbers."""
    return _answer_page(desk, candidate, label)


@router.post("/exams/{exam}/marking/{candidate}/{label}")
def decide(desk: AnyDesk, candidate: RowId, label: str) -> Response:
    try:
        _record(desk, candidate, label)
    except Refusal as refusal:
        if refusal.status not in (409, 422):
            raise
        return _answer_page(desk, candidate, label, refusal)
    return _answer_page(desk, candidate, label)


@router.get("/pictures/{digest}")
def show_picture(visit: Visiting, _: AnyMember, digest: str) -> Response:
    with visit.database.reading() as connection:
        if (picture := find_picture(connection, digest)) is None:
            raise Refusal(404, "There is no such picture.")
    return Response(picture[1], media_type=picture[0])


def _finished_work(desk: Desk) -> tuple[list[Work], Results]:
    with desk.visit.database.reading() as connection:
        sittings, works = desk.sittings(connection), read_class(connection, desk.exam.id)
    writing = {sitting.candidate.id for sitting in sittings if sitting.status == Status.WRITING}
    finished = [work for work in works if work.candidate.id not in writing]
    return finished, mark_all(desk.exam, finished)


def _read_item(desk: Desk, candidate: int, label: str) -> tuple[Work, Item]:
    with desk.visit.database.reading() as connection:
        work = read_work(connection, desk.candidate(connection, candidate))
    for item in items_of(work, mark_one(desk.exam, work)):
        if item.mark.label == label and work.candidate.has_sat:
            return work, item
    raise Refusal(404, "This student has no such answer.")


def _record(desk: Desk, candidate: int, label: str) -> None:
    work, item = _read_item(desk, candidate, label)
    mark, visit = item.mark, desk.visit
    points, read_as = _ruling(desk, item)
    decision = Decision(
        work.candidate.student,
        mark.question,
        mark.part,
        mark.answer,
        points=points,
        read_as=read_as,
        by=desk.member.name,
        when=now(),
        why=visit.text("why", 1000),
        amendments=len(desk.exam.built.amendments),
    )
    with visit.database.writing() as connection:
        is_current = visit.text("state") == item.state
        if not (
            is_current and add_decision(connection, candidate, decision, seen=len(item.history))
        ):
            raise Refusal(409, "Someone else has just changed this, so yours was not saved.")


def _ruling(desk: Desk, item: Item) -> tuple[float | None, str | None]:
    visit = desk.visit
    if "undo" in visit.form:
        return None, None
    value = visit.text("value")
    if "blank" in visit.form or "blank" in (value.casefold(), visit.text("points").casefold()):
        return None, ""
    points = visit.number("points", 0, item.mark.max_points)
    if points is None and not value:
        raise Refusal(422, "Nothing was typed. Give the value or the points.")
    variant = _variant(desk, item)
    part = variant.question.part(item.mark.part)
    if not value or part.kind == "manual":
        return points, None
    options = len(variant.option_orders.get(part.id, ()))
    reading = read_answer(value, part, options, Rules.of(desk.exam.built.exam.spec))
    if isinstance(reading, Unreadable):
        raise Refusal(422, reading.reason)
    return points, value


def _variant(desk: Desk, item: Item) -> Variant:
    variants = desk.exam.built.paper(item.paper).variants
    return next(variant for variant in variants if variant.question.id == item.mark.question)


def _card(desk: Desk, item: Item) -> Card:
    variant, decimal = _variant(desk, item), desk.exam.built.exam.spec.decimal
    statement = state(variant, decimal)
    position = [part.id for part in statement.parts].index(item.mark.part)
    solution = work_out(variant, decimal)[position]
    return Card(item, statement.title, statement.parts[position], solution)


def _answer_page(desk: Desk, candidate: int, label: str, error: Refusal | None = None) -> Response:
    work, item = _read_item(desk, candidate, label)
    questions = worked_questions(desk.exam.built, item.paper, mark_one(desk.exam, work).marks)
    status = error.status if error else 200
    return desk.page(
        "answer.html",
        status=status,
        card=_card(desk, item),
        question=next(q for q in questions if q.statement.question == item.mark.question),
        error=str(error or ""),
        # After a clash the fields show the other marker's work, so a second Enter changes nothing.
        typed=desk.visit.form if status == 422 else {},
    )
