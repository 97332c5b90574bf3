"""A new date for a student, a section or everyone. Each is an action, and can be undone."""

from dataclasses import replace
from datetime import datetime

from fastapi import APIRouter, Response

from examsmith.web.homework.running import show_progress, show_submissions
from examsmith.web.homework_attempts import give_attempt, sections_in
from examsmith.web.homework_state import HomeworkState, note_solutions_shown
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, StaffVisit
from examsmith.web.staff.sittings import require_unreleased
from examsmith.web.store.attempts import Attempt, list_attempts
from examsmith.web.store.courses import list_students
from examsmith.web.store.homework import write_extension
from examsmith.web.visits import Visit
from generator.errors import InputError
from generator.exams.local_times import local_time, require_once, written_time
from grader.homework.deadlines import EVERYONE, Whom

router = APIRouter(prefix="/staff/exams/{exam}/homework")

_CHANGED = (
    "A deadline has changed since your page was loaded, so nothing was done. Look at the dates as "
    "they are now, and send yours again if it is still wanted."
)


@router.post("/extend")
def extend(staff: InstructorVisit) -> Response:
    """A refusal comes back on the form, with what was typed."""
    staff.require_homework()
    attempt = None
    try:
        whom, chosen = _chosen(staff)
        attempt = chosen if "from-student" in staff.visit.form else None
        then = f"/students/{attempt.id}" if attempt else ""
        _record(staff, whom, chosen, then)
    except (Refusal, InputError) as error:
        refusal = error if isinstance(error, Refusal) else Refusal(422, str(error))
        # Choosing a student may have drawn their paper.
        staff = replace(staff, exam=staff.visit.site.exams[staff.exam.id])
        assert staff.exam.homework
        if attempt:
            return show_submissions(staff, staff.exam.homework, attempt.id, refusal)
        return show_progress(staff, staff.exam.homework, refusal)
    return staff.redirect(then)


def _record(staff: StaffVisit, whom: Whom, attempt: Attempt | None, then: str) -> None:
    visit = staff.visit
    with staff.acting(then) as log:
        require_unreleased(log)
        homework = staff.exam.homework_now(log.connection)
        if visit.form.get("shown", homework.shown) != homework.shown:
            raise Refusal(409, _CHANGED)
        schedule = homework.schedule
        if not schedule.zone:
            raise Refusal(409, "Set the course's time zone first.")
        if (due := typed_time(visit, "due", schedule.zone)) is None:
            raise Refusal(422, "Say when it is now due.")
        _require_no_loss(homework, whom, due, log.now)
        reopens = not schedule.due_at(due).have_passed(log.now)
        if reopens and homework.have_solutions_shown(log.now) and "warned" not in visit.form:
            raise Refusal(
                409,
                "Nothing was done. Students have been able to see this homework's solutions, so "
                "whoever gets more time may know their own answers. To extend it all the same, "
                "tick the box that says so.",
            )
        note_solutions_shown(log.connection, homework, log.now)
        write_extension(log, whom, schedule.extensions.get(whom), due)
        when = f"{written_time(due)} ({schedule.zone})"
        who = attempt.student if attempt else f"section {whom[1]}" if whom[1] else "everyone"
        log.record(f"Made it due at {when} for {who}.", attempt.id if attempt else None)


def typed_time(visit: Visit, field: str, zone: str) -> datetime | None:
    """On the homework's clocks, wherever the browser is."""
    if not (text := visit.text(field)):
        return None
    try:
        local = local_time(text)
    except ValueError as error:
        raise Refusal(422, f"The time {error}, not '{text}'.") from None
    require_once(local, zone)
    return local


def _require_no_loss(homework: HomeworkState, whom: Whom, due: datetime, now: float) -> None:
    """A date may be brought forward, to correct it, so long as no work turns late by that."""
    schedule = homework.schedule
    if whom != EVERYONE and schedule.due is None:
        raise Refusal(409, "This homework has no deadline to extend. Give everyone one first.")
    if whom != EVERYONE and schedule.due and due <= schedule.due:
        usual = written_time(schedule.due)
        raise Refusal(422, f"That is no extension: it is due at {usual} for everyone.")
    before = schedule.due if whom == EVERYONE else schedule.extensions.get(whom, schedule.due)
    if (before is None or due < before) and schedule.due_at(due).steps[0].passes_at <= now:
        raise Refusal(422, "That time has passed, so work that was on time could turn late.")


def _chosen(staff: StaffVisit) -> tuple[Whom, Attempt | None]:
    exam, site = staff.exam, staff.visit.site
    scope, _, name = staff.visit.text("whom", 300).partition(":")
    if (scope, name) == EVERYONE:
        return EVERYONE, None
    if scope == "student" and (attempt := _attempt_of(staff, name)):
        return ("student", attempt.paper), attempt
    with site.database.reading() as connection:
        sections = {exam.person(each).section for each in list_attempts(connection, exam.id)}
    sections.update(sections_in(site.exams.of_courses([exam.assessment.course])).values())
    if scope == "section" and name and name in sections:
        return ("section", name), None
    raise Refusal(422, "Choose everyone, a section or a student of this course.")


def _attempt_of(staff: StaffVisit, student: str) -> Attempt | None:
    """Someone who has not yet come gets theirs now."""
    exam, site = staff.exam, staff.visit.site

    def find() -> Attempt | None:
        with site.database.reading() as connection:
            return next(
                (a for a in list_attempts(connection, exam.id) if a.student == student), None
            )

    if find() is None:
        with site.database.reading() as connection:
            enrolled = list_students(connection, exam.assessment.course)
        for namesake in (each for each in enrolled if each.student == student):
            give_attempt(site, exam, namesake)
    return find()
