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
from examsmith.web.marks import mark_one
from examsmith.web.store.courses import find_student, list_courses
from examsmith.web.store.work import read_work
from examsmith.web.timing import Standing, Status
from examsmith.web.visits import Visit, Visiting, redirect
from grader.results.model import Graded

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
    graded: Graded | None


@router.get("/course")
def show_course(visit: Visiting) -> Response:
    session = student_session(visit)
    with visit.database.reading() as connection:
        student = find_student(connection, session.enrolment) if session.enrolment else None
        if student is None:
            return redirect("/exam")
        course = list_courses(connection)[student.course]
    visits = [student_at(visit, session, a.id) for a in attempts_within(visit, session)]
    entries = [_entry(visit, each) for each in visits if each and is_announced(each)]
    entries.sort(key=lambda entry: entry.standing.sitting.opens_at or 0)
    return visit.page("attempts/course.html", course=course.name, student=student, entries=entries)


def is_announced(student: StudentVisit) -> bool:
    """An exam that staff have only built is not the students' business yet."""
    standing = student.standing
    has_date = standing.sitting.opens_at is not None or standing.attempt.until is not None
    is_known = has_date or standing.attempt.has_sat or standing.is_released
    return is_known and not student.exam.assessment.is_archived


def _entry(visit: Visit, student: StudentVisit) -> _Entry:
    exam, standing, graded = student.exam, student.standing, None
    if standing.is_released and standing.attempt.has_sat and not exam.problem:
        with visit.database.reading() as connection:
            work = read_work(connection, standing.attempt)
        graded = mark_one(exam, work)
    group, title = _GROUPS.get(standing.status, "finished"), exam.built.exam.spec.title
    return _Entry(group, title, student.address, standing, student.may_write, graded)
