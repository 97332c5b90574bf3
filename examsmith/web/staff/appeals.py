"""Appeals, as markers see them: the window, the queue and replying. Names are hidden."""

from collections.abc import Sequence
from dataclasses import replace

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.marks.marking import mark_one
from examsmith.web.marks.rubrics import read_rubrics
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import AnyStaff, InstructorVisit, StaffVisit
from examsmith.web.staff.cards import finished_work, in_full, read_item
from examsmith.web.staff.deciding import Clash, Entry, is_as_shown, lock_work, record_entry
from examsmith.web.staff.entries import read_entry
from examsmith.web.staff.items import MarkingItem, items_of
from examsmith.web.staff.sittings import typed_moment
from examsmith.web.store.appeals import (
    LONGEST_TEXT,
    Appeal,
    Reply,
    add_reply,
    find_appeal,
    list_appeals,
)
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.work import Work, read_work
from examsmith.web.visits import RowId
from generator.files.journal import when
from grader.results.model import Results

router = APIRouter(prefix="/staff/exams/{exam}/appeals")


@router.get("")
def show_appeals(staff: AnyStaff) -> Response:
    titles = {t.id: t.spec.title for t in staff.exam.built.exam.templates.values()}
    return staff.page("appeals.html", rows=appeals_in(staff, *finished_work(staff)), titles=titles)


@router.post("/window")
def set_window(staff: InstructorVisit) -> Response:
    visit = staff.visit
    with staff.acting("/appeals") as log:
        before = read_assessment(log.connection, log.exam)
        visit.require_shown(str(before.appeals_until), "The window for appeals")
        if "close" in visit.form:
            until, words = min(log.now, before.appeals_until or log.now), "Closed appeals."
        elif (typed := typed_moment(visit, "until")) is None or typed <= log.now:
            raise Refusal(422, "Give a date and time that is still to come.")
        else:
            until, words = typed, f"Allowed appeals until {when(typed)}."
        log.write(before, replace(before, appeals_until=until))
        log.record(words)
    return staff.redirect("/appeals")


@router.get("/{appeal}")
def show_appeal(staff: AnyStaff, appeal: RowId) -> Response:
    return _page(staff, appeal)


@router.post("/{appeal}")
def reply(staff: AnyStaff, appeal: RowId) -> Response:
    try:
        _record(staff, appeal)
    except Refusal as refusal:
        if refusal.status not in (409, 422):
            raise
        return _page(staff, appeal, refusal)
    return staff.redirect(f"/appeals/{appeal}")


def appeals_in(
    staff: StaffVisit, works: Sequence[Work], results: Results
) -> list[tuple[Appeal, MarkingItem]]:
    """Those of students who now count as absent are left out, as their marks are."""
    with staff.visit.database.reading() as connection:
        appeals = list_appeals(connection, staff.exam.id)
    appellants = {appeal.attempt for appeal in appeals}
    items = {
        (item.attempt, item.place): item
        for work, graded in zip(works, results.students, strict=True)
        if work.attempt.id in appellants
        for item in items_of(work, graded)
    }
    return [(a, items[a.attempt, a.place]) for a in appeals if (a.attempt, a.place) in items]


def _record(staff: StaffVisit, number: int) -> None:
    """The reply and any new mark are saved together, or neither is."""
    visit, (appeal, work, item) = staff.visit, _read(staff, number)
    if not (text := visit.text("reply", LONGEST_TEXT)):
        raise Refusal(422, "Write a reply for the student.")
    entry = read_entry(staff, work, item)
    with visit.once(f"{staff.base}/appeals/{number}") as connection:
        work = lock_work(staff, connection, item)
        appeal = _find(staff, connection, number)
        if visit.text("replies") != str(len(appeal.replies)) or not is_as_shown(staff, work, item):
            raise Clash
        if entry and not _has_same_ticks(staff, connection, item, entry):
            record_entry(staff, connection, work, item, entry)
        if not appeal.replies or appeal.replies[-1].text != text:
            add_reply(connection, appeal, Reply(text, staff.member.name, visit.now))


def _has_same_ticks(
    staff: StaffVisit, connection: Connection, item: MarkingItem, entry: Entry
) -> bool:
    """A card comes with its ticks, so leaving them alone is no new decision."""
    rubrics = read_rubrics(connection, staff.exam.id, item.attempt)
    ticks = rubrics.behind(item.decision, item.history)
    return bool(
        ticks and item.decision and (ticks.met, item.decision.why) == (entry.met, entry.why)
    )


def _find(staff: StaffVisit, connection: Connection, number: int) -> Appeal:
    if (appeal := find_appeal(connection, staff.exam.id, number)) is None:
        raise Refusal(404, "This exam has no such appeal.")
    return appeal


def _read(staff: StaffVisit, number: int) -> tuple[Appeal, Work, MarkingItem]:
    with staff.visit.database.reading() as connection:
        appeal = _find(staff, connection, number)
        paper = staff.attempt(connection, appeal.attempt).paper
    labels = {place: label for label, place in staff.exam.built.labels[paper].items()}
    return appeal, *read_item(staff, appeal.attempt, labels.get(appeal.place, ""))


def _page(staff: StaffVisit, number: int, error: Refusal | None = None) -> Response:
    appeal, work, item = _read(staff, number)
    with staff.visit.database.reading() as connection:
        whole = read_work(connection, work.attempt)
    status, form = error.status if error else 200, staff.visit.form
    others = (a for a, _ in appeals_in(staff, *finished_work(staff)) if a.id != number)
    waiting = sorted((a.id for a in others if not a.replies), key=lambda other: other < number)
    return staff.page(
        "appeal.html",
        status=status,
        appeal=appeal,
        # Less any cost of lateness, as the student saw it. The card's is as if on time.
        counting=next(m for m in mark_one(staff.exam, whole).marks if m[:2] == appeal.place),
        waiting=waiting,
        error=error,
        typed=form if status == 422 else {},
        draft=form.get("reply", appeal.replies[-1].text if appeal.replies else ""),
        **in_full(staff, work, item),
    )
