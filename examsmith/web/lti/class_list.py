"""An instructor's page of who has come from a platform, and who each of them is here."""

from dataclasses import dataclass
from functools import partial

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.lti.members import roster_signs
from examsmith.web.lti.services.reports import member_syncs
from examsmith.web.lti.uniting import part, unite
from examsmith.web.safety import Refusal
from examsmith.web.served.exams import ServedExam
from examsmith.web.staff.courses import CourseVisit, OwnCourse
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.courses import Enrolment, ever_enrolled, lock_course
from examsmith.web.store.platform_users import PlatformUser, change_user, users_in_course
from examsmith.web.store.platforms import (
    list_platform_courses,
    list_platforms,
    remove_platform_course,
)
from examsmith.web.students.matching import may_be_one, shares_an_id, signs_of
from examsmith.web.visits import RowId, redirect

router = APIRouter(prefix="/staff/courses/{course}/platform")


@dataclass(frozen=True)
class _Row:
    user: PlatformUser
    student: Enrolment
    is_on_roster: bool
    may_be: list[Enrolment]
    """Those of the roster who have their name or one of their ids."""


@dataclass(frozen=True)
class _Class:
    rows: dict[int, _Row]
    """By user."""
    on_roster: dict[int, Enrolment]
    unseen: list[Enrolment]
    """Those of the roster who are no platform's user."""

    def row(self, user: int | str) -> _Row:
        if row := next((r for key, r in self.rows.items() if str(key) == str(user)), None):
            return row
        raise Refusal(404, "This course has no such student from a platform.")


@router.get("")
def show_class(staff: OwnCourse, joined: str = "") -> Response:
    exams = staff.exams()
    with staff.visit.database.reading() as connection:
        whole = _read_class(connection, staff.course.id, exams)
        platforms = {platform.id: platform for platform in list_platforms(connection)}
        courses = list_platform_courses(connection, course=staff.course.id)
        syncs = member_syncs(connection, staff.course.id)
    rows = sorted(whole.rows.values(), key=lambda row: row.student.name.casefold())
    return staff.page(
        "lti/class_list.html",
        rows=rows,
        unseen=whole.unseen,
        has_roster=bool(whole.on_roster),
        platforms=platforms,
        courses=courses,
        syncs=syncs,
        has_just_joined=bool(joined),
    )


@router.post("/unite")
def unite_students(staff: OwnCourse) -> Response:
    visit, exams = staff.visit, staff.exams()
    with visit.once(_page(staff)) as connection:
        whole = _locked_class(connection, staff, exams)
        row, listed = whole.row(visit.text("user")), whole.on_roster.values()
        kept = next((each for each in listed if str(each.id) == visit.text("student")), None)
        if kept is None or row.is_on_roster:
            raise Refusal(
                409, "The class list has changed, so nothing was done. Go back and reload."
            )
        unite(connection, partial(_log, staff, connection), row.student, kept)
    return redirect(_page(staff))


@router.post("/users/{user}/part")
def part_students(staff: OwnCourse, user: RowId) -> Response:
    """Of someone in doubt, it just says that they are none of those whom they may be."""
    visit, exams = staff.visit, staff.exams()
    with visit.once(_page(staff)) as connection:
        row = _locked_class(connection, staff, exams).row(user)
        visit.require_shown(str(row.student.id), "Who this student is")
        if row.is_on_roster:
            part(connection, partial(_log, staff, connection), row.user, row.student, exams)
        else:
            change_user(connection, user, is_settled=True)
    return redirect(_page(staff))


@router.post("/{joined}/leave")
def leave(staff: OwnCourse, joined: RowId) -> Response:
    with staff.visit.once(_page(staff)) as connection:
        if not list_platform_courses(connection, id=joined, course=staff.course.id):
            raise Refusal(404, "No such course of a platform is joined to this one.")
        remove_platform_course(connection, joined)
    return redirect(_page(staff))


def _read_class(connection: Connection, course: int, exams: list[ServedExam]) -> _Class:
    students = {student.id: student for student in ever_enrolled(connection, course)}
    users, roster = users_in_course(connection, course), roster_signs(connection, exams)
    claimed, rows = {user.enrolment for user in users}, {}
    for user in users:
        is_open = user.is_active and not user.is_settled and user.enrolment not in roster
        signs = signs_of(user.identity)
        may_be = [
            students[enrolment]
            for enrolment, listed in (roster.items() if is_open else ())
            if (shares_an_id if enrolment in claimed else may_be_one)(signs, listed)
        ]
        rows[user.id] = _Row(user, students[user.enrolment], user.enrolment in roster, may_be)
    on_roster = {enrolment: students[enrolment] for enrolment in roster}
    return _Class(rows, on_roster, [s for s in on_roster.values() if s.id not in claimed])


def _locked_class(connection: Connection, staff: CourseVisit, exams: list[ServedExam]) -> _Class:
    lock_course(connection, staff.course.id)
    return _read_class(connection, staff.course.id, exams)


def _log(staff: CourseVisit, connection: Connection, exam: int) -> ActionLog:
    read_assessment(connection, exam, lock="to change")
    return ActionLog(connection, exam, staff.member.name, staff.visit.now)


def _page(staff: CourseVisit) -> str:
    return f"{staff.base}/platform"
