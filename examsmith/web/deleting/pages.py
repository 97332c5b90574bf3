"""Each deletion has a page that says what goes and what stays, and asks for a name to be typed."""

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.course_folder.paths import SCANS, folder_of
from examsmith.web.deleting.courses import delete_course, hold_still
from examsmith.web.deleting.members import count_signed, delete_member
from examsmith.web.deleting.students import delete_student, files_naming
from examsmith.web.logs import log_event
from examsmith.web.practice.withholding import is_under_way
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import AnyMember, require_instructor
from examsmith.web.store.assessments import assessments_in, read_assessment
from examsmith.web.store.attempts import attempts_of
from examsmith.web.store.courses import (
    Course,
    Enrolment,
    ever_enrolled,
    find_course,
    find_student,
    list_courses,
)
from examsmith.web.store.database import lock_site
from examsmith.web.store.files import list_files
from examsmith.web.store.people import Member, find_member, login_of, member_named
from examsmith.web.store.platforms import list_platform_courses
from examsmith.web.visits import LAST_ROW_ID, RowId, Visit, Visiting, as_text, redirect

router = APIRouter(prefix="/staff")


@router.get("/courses/{course}/delete")
def ask_about_course(visit: Visiting, member: AnyMember, course: RowId) -> Response:
    served = visit.site.exams.of_courses([course])
    with visit.database.reading() as connection:
        found = _managed_course(connection, member, course)
        exams = [read_assessment(connection, e) for e in assessments_in(connection, [course])]
        return visit.page(
            "deleting/course.html",
            member=member,
            course=found,
            exams=exams,
            titles={exam.id: exam.built.exam.spec.title for exam in served},
            students=ever_enrolled(connection, course),
            files=len(list_files(connection, course)),
            is_joined=bool(list_platform_courses(connection, course=course)),
        )


@router.post("/courses/{course}/delete")
def take_course(visit: Visiting, member: AnyMember, course: RowId) -> Response:
    served = visit.site.exams.of_courses([course])
    with visit.once(then := "/staff/courses?deleted") as connection:
        _require_typed(visit, _managed_course(connection, member, course).title)
        for exam in served:
            if is_under_way(connection, exam, visit.now):
                title = exam.built.exam.spec.title
                cure = (
                    "Release its solutions first, on its Results tab."
                    if exam.homework
                    else "Close it first, on its Students tab."
                )
                raise Refusal(409, f"Nothing was deleted: '{title}' is open. {cure}")
        delete_course(connection, course)
    log_event("course deleted", course=course, by=member.id)
    return redirect(then)


@router.get("/courses/{course}/delete-student")
def ask_about_student(visit: Visiting, member: AnyMember, course: RowId, student: int) -> Response:
    served = {exam.id: exam for exam in visit.site.exams.of_courses([course])}
    with visit.database.reading() as connection:
        found = _managed_course(connection, member, course)
        leaver = _student_of(connection, course, student)
        exams = [read_assessment(connection, e) for e in assessments_in(connection, [course])]
        own = (served.get(attempt.assessment) for attempt in attempts_of(connection, leaver.id))
        folders = [
            *(folder_of(SCANS, exam) for exam in exams),
            *(e.folder for e in exams if e.folder),
        ]
        return visit.page(
            "deleting/student.html",
            member=member,
            course=found,
            student=leaver,
            titles=[exam.built.exam.spec.title for exam in own if exam],
            rosters=[
                e.built.exam.spec.title for e in served.values() if leaver.student in e.built.people
            ],
            files=files_naming(connection, leaver, but=folders),
            is_joined=bool(list_platform_courses(connection, course=course)),
        )


@router.post("/courses/{course}/delete-student")
def take_student(visit: Visiting, member: AnyMember, course: RowId) -> Response:
    served = {exam.id: exam.built for exam in visit.site.exams.of_courses([course])}
    then = f"/staff/courses/{course}" + (
        "?deleted" if course in member.roles else "/delete?deleted"
    )
    with visit.once(then) as connection:
        _managed_course(connection, member, course)
        hold_still(connection, course)  # Or two tabs could both find the student.
        leaver = _student_of(connection, course, int(visit.number("student", 1, LAST_ROW_ID) or 0))
        _require_typed(visit, leaver.student)
        delete_student(connection, leaver, served)
    log_event("student deleted", course=course, enrolment=leaver.id, by=member.id)
    return redirect(then)


@router.get("/team/delete")
def ask_about_member(visit: Visiting, member: AnyMember, name: str) -> Response:
    with visit.database.reading() as connection:
        name, leaver = _colleague(connection, member, as_text(name))
        courses = list_courses(connection)
        return visit.page(
            "deleting/member.html",
            member=member,
            name=name,
            leaver=leaver,
            courses=[courses[course].title for course in leaver.roles] if leaver else [],
            signed=count_signed(connection, name),
        )


@router.post("/team/delete")
def take_member(visit: Visiting, member: AnyMember) -> Response:
    with visit.once(then := "/staff/team?deleted") as connection:
        lock_site(connection)  # Or two administrators could delete each other.
        name, leaver = _colleague(connection, member, visit.text("name"))
        _require_typed(visit, name)
        delete_member(connection, name, leaver)
    log_event("member deleted", member=leaver.id if leaver else None, by=member.id)
    return redirect(then)


def _managed_course(connection: Connection, member: Member, course: int) -> Course:
    if not member.is_administrator:
        require_instructor(member, course)
    if (found := find_course(connection, course)) is None:
        raise Refusal(404, "You have no such course. It may have been deleted already.")
    return found


def _student_of(connection: Connection, course: int, enrolment: int) -> Enrolment:
    found = find_student(connection, enrolment) if 0 < enrolment <= LAST_ROW_ID else None
    if found is None or found.course != course:
        raise Refusal(404, "This course has no such student. They may have been deleted already.")
    return found


def _colleague(connection: Connection, member: Member, typed: str) -> tuple[str, Member | None]:
    """Their name as records have it, and their sign-in if they still have one."""
    if not ((still := find_member(connection, member.id)) and still.is_administrator):
        raise Refusal(403, "Only an administrator can delete a member of staff.")
    leaver = member_named(connection, name := " ".join(typed.split()))
    if leaver and leaver.id == member.id:
        raise Refusal(409, "You cannot delete yourself. Another administrator can.")
    if not (leaver or (name and count_signed(connection, name))):
        raise Refusal(404, f"No sign-in and no record has the name '{name}'. Check its spelling.")
    return (leaver.name if leaver else name), leaver


def _require_typed(visit: Visit, wanted: str) -> None:
    if login_of(visit.text("typed", 400)) != login_of(wanted):
        raise Refusal(422, f"Nothing was deleted. To delete it, go back and type '{wanted}'.")
