"""Opening, extending and closing sittings, and watching who is at work.

A form that names no sitting means them all.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import astuple, replace
from datetime import UTC, datetime

from fastapi import APIRouter, Response

from examsmith.web.attempts import scheduling
from examsmith.web.codes import digest
from examsmith.web.practice.withholding import (
    count_in_practice,
    is_withheld,
    practice_rule,
    questions_of,
)
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import EXAMS_ONLY, InstructorVisit, StaffVisit
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.answers import count_answered
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.courses import list_students
from examsmith.web.store.sittings import FIRST, Sitting, list_sittings
from examsmith.web.timing import Standing, Status
from examsmith.web.visits import RowId, Visit
from generator.files.journal import when

MOST_MINUTES = 60 * 24 * 31

router = APIRouter(prefix="/staff/exams/{exam}", dependencies=EXAMS_ONLY)


def watch(staff: StaffVisit) -> Response:
    exam, site = staff.exam, staff.visit.site
    with site.database.reading() as connection:
        sittings = list_sittings(connection, exam.id).values()
        standings, answered = staff.standings(connection), count_answered(connection, exam.id)
        withheld = is_withheld(connection, exam, staff.visit.now)
        enrolled = list_students(connection, exam.assessment.course)
    spares = (paper.id for paper in exam.built.identities.values() if paper.kind == "spare")
    taken = {standing.attempt.paper for standing in standings}
    let_in = {s.id for s in enrolled if s.code_hash and not exam.assessment.needs_own_code}
    return staff.page(
        "overview.html",
        sittings=[(sitting, _state_of(sitting)) for sitting in sittings],
        standings=standings,
        counts=Counter(standing.status.name for standing in standings),
        without_code=sum(
            s.is_unfinished and not s.attempt.code_hash and s.attempt.enrolment not in let_in
            for s in standings
        ),
        answered=answered,
        free_spare=next((p for p in spares if p not in taken), ""),
        labels=exam.built.labels,
        in_practice=count_in_practice(site, questions_of(exam)),
        practice_rule=practice_rule(exam),
        is_withheld=withheld,
    )


@router.post("/schedule")
def set_schedule(staff: InstructorVisit) -> Response:
    visit = staff.visit
    opens, closes = typed_moment(visit, "opens"), typed_moment(visit, "closes")
    if opens is not None and closes is not None and closes <= opens:
        raise Refusal(422, "The exam would close before it opens. Go back and check the times.")
    minutes = visit.number("minutes", 0.01, MOST_MINUTES)
    with staff.acting() as log:
        require_unreleased(log)
        everyone = staff.standings(log.connection)
        for old, own in _with_followers(staff, log):
            new = replace(own, opens_at=opens, closes_at=closes, minutes=minutes, stopped_at=None)
            scheduling.set_window(log, old, new, everyone)
        start, end = (when(moment) if moment else "no set time" for moment in (opens, closes))
        duration = f"{minutes:g} minutes each" if minutes else "no duration"
        log.record(f"Set {_named(staff)} to run from {start} to {end}, with {duration}.")
    return staff.redirect()


@router.post("/open")
def open_now(staff: InstructorVisit) -> Response:
    with staff.acting() as log:
        require_unreleased(log)
        everyone = staff.standings(log.connection)
        for old, own in _with_followers(staff, log):
            if not old.is_open(log.now):
                closes = old.closes_at if (old.closes_at or 0) > log.now else None
                new = replace(own, opens_at=log.now, closes_at=closes, stopped_at=None)
                scheduling.set_window(log, old, new, everyone)
        log.record(f"Opened {_named(staff)}.")
    return staff.redirect()


@router.post("/close")
def close_now(staff: InstructorVisit) -> Response:
    with staff.acting() as log:
        close_sittings(staff, log)
    return staff.redirect()


@router.post("/extend")
def extend_for_all(staff: InstructorVisit) -> Response:
    minutes = _minutes(staff.visit)
    with staff.acting() as log:
        require_unreleased(log)
        everyone = staff.standings(log.connection)
        at_work = {standing.attempt.sitting for standing in everyone if standing.is_unfinished}
        for sitting in _chosen(staff, list_sittings(log.connection, log.exam).values()):
            is_running = sitting.name in at_work or not sitting.has_closed(log.now)
            if is_running or "sitting" in staff.visit.form:
                scheduling.extend(log, sitting, minutes, everyone)
        log.record(f"Extended {_named(staff)} by {minutes:g} minutes.")
    return staff.redirect()


@router.post("/students/{attempt}/extend")
def extend_for_one(staff: InstructorVisit, attempt: RowId) -> Response:
    minutes = _minutes(staff.visit)
    with staff.acting_on(attempt) as (log, standing):
        require_unreleased(log)
        staff.visit.require_shown(time_state_of(standing), "This student's time")
        if standing.status == Status.ON_PAPER:
            raise Refusal(409, "This student sat the exam on paper.")
        if standing.status == Status.ABSENT:
            raise Refusal(409, "This student is marked as absent. Mark them as present first.")
        log.write(standing.attempt, standing.with_more_time(minutes))
        words = (
            "Gave {} {:g} more minutes."
            if standing.is_unfinished
            else "Let {} in for {:g} minutes."
        )
        log.record(words.format(standing.attempt.student, minutes), attempt)
    return staff.redirect(f"/students/{attempt}")


def close_sittings(staff: StaffVisit, log: ActionLog) -> None:
    everyone = staff.standings(log.connection)
    for old, own in _with_followers(staff, log):
        scheduling.close(log, old, own, everyone)
    log.record(f"Closed {_named(staff)}.")


def time_state_of(standing: Standing) -> str:
    """What a form for more time relies on."""
    return f"{standing.is_unfinished} {standing.extra_minutes:g} {standing.attempt.until}"


def _state_of(sitting: Sitting) -> str:
    return digest(ascii(astuple(sitting)))[:16]


def _chosen(staff: StaffVisit, sittings: Iterable[Sitting]) -> list[Sitting]:
    if (name := staff.visit.form.get("sitting")) is None:
        return list(sittings)
    for sitting in sittings:
        if sitting.name == name:
            staff.visit.require_shown(_state_of(sitting), "The timing")
            return [sitting]
    raise Refusal(404, "This exam has no such sitting.")


def _with_followers(staff: StaffVisit, log: ActionLog) -> list[tuple[Sitting, Sitting]]:
    """Each as it is, and as it is to be but for its times."""
    sittings = list_sittings(log.connection, log.exam).values()
    chosen = _chosen(staff, sittings)
    if chosen[0].name != FIRST:
        return [(chosen[0], replace(chosen[0], follows_first=False))]
    return [(each, each) for each in sittings if each in chosen or each.follows_first]


def _named(staff: StaffVisit) -> str:
    name = staff.visit.form.get("sitting")
    return f"the make-up '{name}'" if name else "the exam"


def require_unreleased(log: ActionLog) -> None:
    if read_assessment(log.connection, log.exam).is_released:
        raise Refusal(409, "The solutions are out. Withdraw the results first.")


def _minutes(visit: Visit) -> float:
    if (minutes := visit.number("minutes", 1, MOST_MINUTES)) is None:
        raise Refusal(422, "Say how many minutes to add.")
    return minutes


def typed_moment(visit: Visit, field: str) -> float | None:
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
