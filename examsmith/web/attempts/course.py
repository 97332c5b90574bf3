"""A student's page for a course: what is open, what is to come, and their results."""

from dataclasses import dataclass
from typing import Literal

from fastapi import APIRouter, Response

from examsmith.web.attempts.access import (
    StudentVisit,
    attempts_within,
    student_at,
    student_session,
)
from examsmith.web.homework_attempts import give_attempts
from examsmith.web.marks.marking import totals_of
from examsmith.web.served.remembered import Total
from examsmith.web.store.courses import find_student, list_courses
from examsmith.web.store.work import read_work
from examsmith.web.timing import Standing, Status
from examsmith.web.visits import Visit, Visiting, redirect
from grader.homework.deadlines import Deadlines

router = APIRouter()

_Group = Literal["open", "coming", "finished"]
_GROUPS: dict[Status, _Group] = {
    Status.READY: "open",
    Status.WRITING: "open",
    Status.WAITING: "coming",
}


@dataclass(frozen=True)
class _Entry:
    group: _Group
    title: str
    address: str
    standing: Standing
    may_write: bool
    total: Total | None
    deadlines: Deadlines | None = None
    """A homework's."""

    @property
    def order(self) -> tuple[bool, float]:
        """Exams by their opening, and then homework by what is due first."""
        steps = self.deadlines.steps if self.deadlines else ()
        return bool(steps), steps[0].passes_at if steps else self.standing.sitting.opens_at or 0


@router.get("/course")
def show_course(visit: Visiting) -> Response:
    session = student_session(visit)
    with visit.database.reading() as connection:
        student = find_student(connection, session.enrolment) if session.enrolment else None
        if student is None:
            return redirect("/exam")
        course = list_courses(connection)[student.course]
    give_attempts(visit.site, student.id)
    visits = [student_at(visit, session, a.id) for a in attempts_within(visit, session)]
    entries = [_entry(visit, each) for each in visits if each and each.is_announced]
    entries.sort(key=lambda entry: entry.order)
    return visit.page("attempts/course.html", course=course.name, student=student, entries=entries)


def _entry(visit: Visit, student: StudentVisit) -> _Entry:
    exam, standing, total = student.exam, student.standing, None
    homework, group = exam.homework, _GROUPS.get(standing.status, "finished")
    if homework:
        is_open = homework.is_open_to(standing)
        group = "open" if is_open else "finished" if homework.has_opened(visit.now) else "coming"
    has_marks = group != "coming" if homework else standing.is_released and standing.attempt.has_sat
    if has_marks and not exam.problem:
        with visit.database.reading() as connection:
            work = read_work(connection, standing.attempt)
        (total,) = totals_of(exam, [work])
    title = exam.built.exam.spec.title
    deadlines = exam.deadlines_of(standing.attempt) if homework else None
    return _Entry(group, title, student.address, standing, student.may_write, total, deadlines)
