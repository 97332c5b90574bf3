"""Opening, extending and closing an exam, and watching who is at work."""

from collections import Counter
from dataclasses import replace
from datetime import UTC, datetime

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.safety import Refusal
from examsmith.web.sitting.timing import Status
from examsmith.web.staff.access import AnyDesk, AnyMember, Desk, InstructorsDesk
from examsmith.web.store.answers import count_answered
from examsmith.web.store.candidates import write_candidate
from examsmith.web.store.exams import Schedule, read_schedule, write_schedule
from examsmith.web.visits import RowId, Visit, Visiting, redirect

MOST_MINUTES = 60 * 24 * 31

router = APIRouter(prefix="/staff")


@router.get("")
def list_exams(visit: Visiting, member: AnyMember) -> Response:
    exams = visit.site.exams.values()
    if len(exams) == 1:
        return redirect(f"/staff/exams/{next(iter(exams)).id}")
    with visit.database.reading() as connection:
        rows = [
            (e.id, e.built.exam.spec.title, e.folder.name, read_schedule(connection, e.id))
            for e in exams
        ]
    return visit.page("staff/exams.html", member=member, exams=rows)


@router.get("/exams/{exam}")
def watch(desk: AnyDesk) -> Response:
    with desk.visit.database.reading() as connection:
        schedule = read_schedule(connection, desk.exam.id)
        sittings, answered = desk.sittings(connection), count_answered(connection, desk.exam.id)
    return desk.page(
        "overview.html",
        schedule=schedule,
        sittings=sittings,
        counts=Counter(sitting.status.name for sitting in sittings),
        answered=answered,
        labels=desk.exam.built.labels,
    )


@router.post("/exams/{exam}/schedule")
def set_schedule(desk: InstructorsDesk) -> Response:
    visit = desk.visit
    opens, closes = _moment(visit, "opens"), _moment(visit, "closes")
    if opens is not None and closes is not None and closes <= opens:
        raise Refusal(422, "The exam would close before it opens. Go back and check the times.")
    minutes = visit.number("minutes", 0.01, MOST_MINUTES)
    with visit.database.writing() as connection:
        _reschedule(desk, connection, Schedule(opens, closes, minutes))
    return desk.redirect()


@router.post("/exams/{exam}/open")
def open_now(desk: InstructorsDesk) -> Response:
    now = desk.visit.now
    with desk.visit.database.writing() as connection:
        before = read_schedule(connection, desk.exam.id, lock="to change")
        closes = before.closes_at if (before.closes_at or 0) > now else None
        _reschedule(desk, connection, Schedule(now, closes, before.minutes))
    return desk.redirect()


@router.post("/exams/{exam}/close")
def close_now(desk: InstructorsDesk) -> Response:
    with desk.visit.database.writing() as connection:
        close_exam(desk, connection)
    return desk.redirect()


@router.post("/exams/{exam}/extend")
def extend_for_all(desk: InstructorsDesk) -> Response:
    minutes = _minutes(desk.visit)
    with desk.visit.database.writing() as connection:
        for sitting in desk.sittings(connection, lock=True):
            if sitting.is_unfinished:
                write_candidate(connection, sitting.with_more_time(minutes))
    return desk.redirect()


@router.post("/exams/{exam}/students/{candidate}/extend")
def extend_for_one(desk: InstructorsDesk, candidate: RowId) -> Response:
    minutes = _minutes(desk.visit)
    with desk.visit.database.writing() as connection:
        sitting = desk.sitting(connection, candidate, lock=True)
        _require_unreleased(sitting.schedule)
        if sitting.status == Status.ON_PAPER:
            raise Refusal(409, "This student sat the exam on paper.")
        write_candidate(connection, sitting.with_more_time(minutes))
    return desk.redirect(f"/students/{candidate}")


def close_exam(desk: Desk, connection: Connection) -> Schedule:
    """Nobody may start or write any more, whatever their extra time."""
    for sitting in desk.sittings(connection, lock=True):
        if (ended := sitting.ended()) != sitting.candidate:
            write_candidate(connection, ended)
    before, now = read_schedule(connection, desk.exam.id), desk.visit.now
    has_opened = before.opens_at is not None and before.opens_at <= now
    closed = replace(
        before,
        opens_at=before.opens_at if has_opened else None,
        closes_at=min(before.closes_at or now, now),
    )
    write_schedule(connection, desk.exam.id, closed)
    return closed


def _reschedule(desk: Desk, connection: Connection, schedule: Schedule) -> None:
    _require_unreleased(read_schedule(connection, desk.exam.id, lock="to change"))
    for sitting in desk.sittings(connection, lock=True):
        # A second window, for those who missed the first, must not let the others back in.
        if sitting.status == Status.TIME_UP:
            write_candidate(connection, sitting.ended())
        elif sitting.status == Status.MISSED:
            write_candidate(connection, replace(sitting.candidate, until=None))
    write_schedule(connection, desk.exam.id, schedule)


def _require_unreleased(schedule: Schedule) -> None:
    if schedule.is_released:
        raise Refusal(409, "The solutions are out. Withdraw the results first.")


def _minutes(visit: Visit) -> float:
    if (minutes := visit.number("minutes", 1, MOST_MINUTES)) is None:
        raise Refusal(422, "Say how many minutes to add.")
    return minutes


def _moment(visit: Visit, field: str) -> float | None:
    """A wall-clock time, and how many minutes the browser says that it is behind UTC."""
    if not (text := visit.text(field)):
        return None
    try:
        moment = datetime.strptime(text, "%Y-%m-%dT%H:%M").replace(tzinfo=UTC)
    except ValueError:
        moment = None
    if moment is None or not 2000 <= moment.year < 3000:
        raise Refusal(422, f"'{text}' is not a date and time, such as 2030-05-20T09:00.")
    return moment.timestamp() + 60 * (visit.number(f"{field}-offset", -1440, 1440) or 0)
