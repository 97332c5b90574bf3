"""Marking by hand: one part for the whole class at a time, with names hidden."""

import re
from collections.abc import Sequence
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Response

from examsmith.web.safety import Refusal
from examsmith.web.staff.access import AnyMember, AnyStaff, StaffVisit
from examsmith.web.staff.appeals import appeals_in
from examsmith.web.staff.cards import (
    Card,
    answers_to,
    cards_of,
    finished_work,
    in_full,
    read_item,
    variant_of,
)
from examsmith.web.staff.checking import ReadingCounts, read_tiles
from examsmith.web.staff.deciding import lock_work, record_entry, record_undo
from examsmith.web.staff.entries import is_cards_undo, mark_if_read, read_entry, require_readable
from examsmith.web.staff.items import MarkingItem, comments_on, in_markers_order, queues
from examsmith.web.staff.part_rows import part_rows
from examsmith.web.staff.sharing import OnPage, Share, give_back, share_out
from examsmith.web.store.answers import find_picture
from examsmith.web.visits import RowId, Visiting
from generator.questions.answer_types import LONGEST_FORMULA
from grader.answers.scripts import PartKey

BATCH = 40
"""For looking through answers. Those to decide are dealt out in hands."""

router = APIRouter(prefix="/staff")


@router.get("/exams/{exam}/marking")
def list_parts(staff: AnyStaff) -> Response:
    works, results = finished_work(staff)
    by_part = queues(works, results.students)
    has_readings = any(saved.reading for work in works for saved in work.answers.values())
    graded = list(zip(works, results.students, strict=True))
    doubts = [(work.attempt.id, each) for work, each in graded if each.paper_doubt]
    strays = [(work.attempt.id, each) for work, each in graded if each.other_paper]
    unanswered = sum(not appeal.replies for appeal, _ in appeals_in(staff, works, results))
    return staff.page(
        "parts.html",
        rows=part_rows(staff.exam.built, by_part),
        readings=ReadingCounts.of(*read_tiles(staff, works, results)) if has_readings else None,
        doubts=doubts,
        strays=strays,
        unanswered=unanswered,
        has_set_aside="set-aside" in staff.visit.request.query_params,
    )


@router.get("/exams/{exam}/marking/queue")
def show_queue(
    staff: AnyStaff,
    question: str,
    part: str,
    show: Literal["open", "decided", "all"] = "open",
    skip: Annotated[int, Query(ge=0)] = 0,
) -> Response:
    views = _views(staff, (question, part))
    share = Share(views[show][skip : skip + BATCH], ())
    if show == "open":
        share = share_out(staff, (question, part), views["open"][skip:], OnPage())
    return staff.page(
        "queue.html",
        sample=cards_of(staff, (share.own or views["all"])[:1])[0],
        cards=cards_of(staff, share.own),
        # A colleague may have walked away from the last few.
        others_cards=[] if share.own else cards_of(staff, share.with_others[:BATCH]),
        rubric_cards=_one_of_each_rubric(staff, views["all"]) if staff.is_instructor else [],
        show=show,
        skip=skip,
        **_progress(views, share),
    )


@router.post("/exams/{exam}/marking/queue")
def keep_up(staff: AnyStaff) -> Response:
    """For an open page: the counts and comments now, which answers are its own, and more."""
    visit = staff.visit
    place, share = (visit.text("question"), visit.text("part")), Share((), ())
    if "leave" in visit.form:
        give_back(staff, place)
        return Response(status_code=204)
    listed = (re.findall(r"[0-9]{1,9}", visit.form.get(field, "")) for field in OnPage._fields)
    page, views = OnPage(*(list(map(int, ids)) for ids in listed)), _views(staff, place)
    if visit.text("show") == "open":
        share = share_out(staff, place, views["open"], page)
    return staff.page(
        "news.html",
        own=[item.attempt for item in share.own],
        cards=cards_of(staff, [item for item in share.own if item.attempt not in page.shown]),
        **_progress(views, share),
    )


@router.get("/exams/{exam}/marking/{attempt}/{label}")
def show_answer(staff: AnyStaff, attempt: RowId, label: str) -> Response:
    """One answer, beside its whole question worked with that student's numbers."""
    return _answer_page(staff, attempt, label)


@router.post("/exams/{exam}/marking/{attempt}/{label}")
def decide(staff: AnyStaff, attempt: RowId, label: str) -> Response:
    work, item = read_item(staff, attempt, label)
    try:
        if (entry := read_entry(staff, work, item)) is None:
            raise Refusal(422, "Nothing was given, so nothing was saved.")
        with staff.visit.database.writing() as connection:
            work = lock_work(staff, connection, item)
            if is_cards_undo(staff):
                record_undo(staff, connection, work, item)
            else:
                record_entry(staff, connection, work, item, entry)
    except Refusal as refusal:
        if refusal.status not in (409, 422):
            raise
        return _answer_page(staff, attempt, label, refusal)
    return _answer_page(staff, attempt, label)


@router.post("/exams/{exam}/marking/{attempt}/{label}/preview")
def preview(staff: AnyStaff, attempt: RowId, label: str) -> Response:
    """What a value would earn, while it is being typed."""
    work, item = read_item(staff, attempt, label)
    value = staff.visit.text("value", LONGEST_FORMULA)
    value = "" if value.casefold() == "blank" else value
    require_readable(staff, item, value)
    return staff.page("preview.html", value=value, mark=mark_if_read(staff, work, item, value))


@router.get("/pictures/{digest}")
def show_picture(visit: Visiting, member: AnyMember, digest: str) -> Response:
    with visit.database.reading() as connection:
        if (picture := find_picture(connection, digest, list(member.roles))) is None:
            raise Refusal(404, "There is no such picture.")
    return Response(picture[1], media_type=picture[0])


def _views(staff: StaffVisit, place: PartKey) -> dict[str, list[MarkingItem]]:
    if not (everyone := answers_to(staff, place)):
        raise Refusal(404, "Nobody has answered this part yet.")
    everyone = in_markers_order(everyone, staff.member.id)
    return {
        "open": [item for item in everyone if item.mark.is_open],
        "decided": [item for item in everyone if item.decision],
        "all": everyone,
    }


def _progress(views: dict[str, list[MarkingItem]], share: Share) -> dict[str, Any]:
    return {
        "sizes": {name: len(items) for name, items in views.items()},
        "with_others": len(share.with_others),
        "comments": comments_on(views["all"]),
    }


def _one_of_each_rubric(staff: StaffVisit, items: Sequence[MarkingItem]) -> list[Card]:
    """Variations of a question can differ in their rubrics."""
    by_variation = {variant_of(staff, item).question.variation: item for item in items}
    cards = cards_of(staff, [by_variation[name] for name in sorted(by_variation)])
    return list({card.rubric.id: card for card in cards if card.criteria}.values())


def _answer_page(
    staff: StaffVisit, attempt: int, label: str, error: Refusal | None = None
) -> Response:
    status = error.status if error else 200
    return staff.page(
        "answer.html",
        status=status,
        error=error,
        # After a clash the card shows the other marker's work, so a second Enter changes nothing.
        typed=staff.visit.form if status == 422 else {},
        **in_full(staff, *read_item(staff, attempt, label)),
    )
