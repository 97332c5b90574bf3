"""Opening a homework, and the time zone of a course, without which it cannot open."""

from dataclasses import replace

from fastapi import APIRouter, Response

from examsmith.web.homework.extending import typed_time
from examsmith.web.homework_state import HomeworkState
from examsmith.web.safety import Refusal
from examsmith.web.served.exams import ServedExam
from examsmith.web.staff.access import InstructorVisit
from examsmith.web.staff.courses import OwnCourse
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.courses import course_zone, lock_course, set_course_zone
from examsmith.web.store.sittings import FIRST, list_sittings
from examsmith.web.visits import redirect
from generator.errors import InputError
from generator.exams.local_times import moment_of, require_once, written_time, zone_name
from grader.homework.deadlines import Schedule

router = APIRouter(prefix="/staff")

_NO_ZONE = "Set the course's time zone first, so that the deadline means one moment."


@router.post("/exams/{exam}/homework/open")
def open_homework(staff: InstructorVisit) -> Response:
    """Now, or at the time that is given."""
    staff.require_homework()
    with staff.acting() as log:
        homework = staff.exam.homework_now(log.connection)
        staff.visit.require_shown(homework.shown, "This homework")
        if not homework.has_opened(log.now):
            _open(staff, log, homework)
    return staff.redirect()


@router.post("/courses/{course}/time-zone")
def set_time_zone(staff: OwnCourse) -> Response:
    visit, course, exams = staff.visit, staff.course.id, staff.exams()
    try:
        zone = zone_name(visit.text("zone"))
    except ValueError as error:
        raise Refusal(422, f"The time zone {error}, not '{visit.text('zone')}'.") from None
    back = (f"/staff/exams/{exam.id}" for exam in exams if visit.text("exam") == str(exam.id))
    with visit.once(then := next(back, staff.base)) as connection:
        lock_course(connection, course)
        visit.require_shown(course_zone(connection, course), "The course's time zone")
        for exam in (exam for exam in exams if exam.homework):
            read_assessment(connection, exam.id, lock="to change")
            _follow_zone(ActionLog(connection, exam.id, staff.member.name, visit.now), exam, zone)
        set_course_zone(connection, course, zone)
    return redirect(then)


def _open(staff: InstructorVisit, log: ActionLog, homework: HomeworkState) -> None:
    schedule, assessment = homework.schedule, homework.assessment
    if assessment.is_released or assessment.is_archived:
        cure = "Withdraw the results" if assessment.is_released else "Take it out of the archive"
        raise Refusal(409, f"Nobody could submit to it. {cure} first.")
    if not schedule.zone and (schedule.due or staff.visit.text("opens")):
        raise Refusal(409, _NO_ZONE)
    _require_plain_times(schedule, staff.exam)
    opens = typed_time(staff.visit, "opens", schedule.zone)
    moment = max(log.now, moment_of(opens, schedule.zone)) if opens else log.now
    if schedule.due and moment >= schedule.for_class.steps[0].passes_at:
        due = f"{written_time(schedule.due)} ({schedule.zone})"
        raise Refusal(409, f"It would open after it is due, at {due}. Give it a new date first.")
    sitting = list_sittings(log.connection, log.exam)[FIRST]
    log.write(sitting, replace(sitting, opens_at=moment))
    log.write(assessment, replace(assessment, time_zone=schedule.zone or None))
    if opens and moment > log.now:
        log.record(f"Set the homework to open at {written_time(opens)} ({schedule.zone}).")
    else:
        log.record("Opened the homework.")


def _follow_zone(log: ActionLog, exam: ServedExam, zone: str) -> None:
    """One that is due already, by either zone, keeps its own: no work turns late afterwards."""
    homework = exam.homework_now(log.connection)
    before, after = homework.schedule, replace(homework.schedule, zone=zone)
    if before.spec.time_zone or homework.opens_at is None:
        return
    if all(log.now < step.passes_at for s in (before, after) for step in s.for_class.steps[:1]):
        _require_plain_times(after, exam)
        log.write(homework.assessment, replace(homework.assessment, time_zone=zone))
        log.record(f"Moved the deadlines to the course's time zone, {zone}.")


def _require_plain_times(schedule: Schedule, exam: ServedExam) -> None:
    """Late steps that have moved with an extension are left to fall as they may."""
    steps = schedule.for_class.steps
    try:
        for step in steps if schedule.due == schedule.spec.due else steps[:1]:
            require_once(step.local, step.zone)
    except InputError as error:
        title = exam.built.exam.spec.title
        raise Refusal(409, f"{title}: {error} A new date for everyone will do it.") from None
