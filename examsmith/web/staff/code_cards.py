"""Handing out codes, for an exam or a course.

Only their hashes are kept. The form that made them can make them again, so a reload loses none.
"""

from base64 import b64encode
from collections.abc import Iterable, Sequence

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.codes import code_hash
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, StaffVisit
from examsmith.web.staff.courses import CourseVisit, OwnCourse
from examsmith.web.store.assessments import change_assessment, read_assessment
from examsmith.web.store.attempts import Attempt, change_attempt, list_attempts
from examsmith.web.store.courses import Enrolment, list_students, set_course_code
from examsmith.web.store.database import lock_site
from examsmith.web.store.sessions import end_sessions_of
from examsmith.web.timing import Standing, Status
from examsmith.web.visits import RowId, Visit, redirect
from generator.exams.people import Person
from generator.files.csv_writer import csv_line

router = APIRouter(prefix="/staff")

_CodeCard = tuple[Person, str]


@router.get("/exams/{exam}/codes")
def show_codes(staff: InstructorVisit) -> Response:
    with staff.visit.database.reading() as connection:
        everyone = staff.standings(connection)
    return staff.page(
        "codes.html",
        everyone=len(everyone),
        without=sum(standing.attempt.code_hash is None for standing in everyone),
        closes_room=_closes_room(everyone),
    )


@router.post("/exams/{exam}/codes")
def make_codes(staff: InstructorVisit) -> Response:
    replaces = "replace" in staff.visit.form
    with staff.visit.database.writing() as connection:
        if staff.visit.is_first_time(connection):
            read_assessment(connection, staff.exam.id, lock="to change")
            standings = staff.standings(connection)
            if replaces and any(standing.status == Status.WRITING for standing in standings):
                raise _students_are_writing()
            attempts = [standing.attempt for standing in standings]
            if _closes_room(standings):
                change_assessment(connection, staff.exam.id, needs_own_code=True)
            _give_codes(staff, connection, (a for a in attempts if replaces or not a.code_hash))
    return _exam_cards(staff)


@router.post("/exams/{exam}/students/{attempt}/code")
def replace_code(staff: InstructorVisit, attempt: RowId) -> Response:
    with staff.visit.database.writing() as connection:
        if staff.visit.is_first_time(connection):
            _give_codes(staff, connection, [staff.attempt(connection, attempt, lock=True)])
    return _exam_cards(staff)


@router.post("/courses/{course}/codes")
def make_course_codes(staff: OwnCourse) -> Response:
    replaces, exams, now = "replace" in staff.visit.form, staff.exams(), staff.visit.now
    with staff.visit.database.writing() as connection:
        if staff.visit.is_first_time(connection):
            lock_site(connection)
            standings = (each for exam in exams for each in exam.standings(connection, now))
            if replaces and any(standing.status == Status.WRITING for standing in standings):
                raise _students_are_writing()
            students = list_students(connection, staff.course.id)
            _give_course_codes(
                staff, connection, (s for s in students if replaces or not s.code_hash)
            )
    return _course_cards(staff)


@router.post("/courses/{course}/students/{enrolment}/code")
def replace_course_code(staff: OwnCourse, enrolment: RowId) -> Response:
    with staff.visit.database.writing() as connection:
        students = [s for s in list_students(connection, staff.course.id) if s.id == enrolment]
        if not students:
            raise Refusal(404, "This course has no such student.")
        if staff.visit.is_first_time(connection):
            _give_course_codes(staff, connection, students)
    return _course_cards(staff)


def _closes_room(everyone: Sequence[Standing]) -> bool:
    """An exam's first codes shut out those for the course, unless that could stop a writer."""
    return not any(s.attempt.code_hash or s.status == Status.WRITING for s in everyone)


def _students_are_writing() -> Refusal:
    return Refusal(409, "Students are writing. Replace one code at a time.")


def _give_codes(staff: StaffVisit, connection: Connection, attempts: Iterable[Attempt]) -> None:
    for attempt in attempts:
        change_attempt(
            connection, attempt.id, code_hash=code_hash(staff.visit.code_for(attempt.id))
        )
        end_sessions_of(connection, "attempt", attempt.id)


def _give_course_codes(
    staff: CourseVisit, connection: Connection, students: Iterable[Enrolment]
) -> None:
    for student in students:
        set_course_code(connection, student.id, code_hash(staff.visit.code_for(student.id)))
        end_sessions_of(connection, "enrolment", student.id)


def _made_here(visit: Visit, holder: Attempt | Enrolment) -> str | None:
    code = visit.code_for(holder.id)
    return code if code_hash(code) == holder.code_hash else None


def _exam_cards(staff: StaffVisit) -> Response:
    with staff.visit.database.reading() as connection:
        attempts = list_attempts(connection, staff.exam.id)
        assessment = read_assessment(connection, staff.exam.id)
        has_course_codes = any(s.code_hash for s in list_students(connection, assessment.course))
    cards = [(staff.exam.person(a), code) for a in attempts if (code := _made_here(staff.visit, a))]
    if not cards:
        return staff.redirect("/codes")
    spec, locale = staff.exam.built.exam.spec, staff.exam.built.exam.locale
    heading = " · ".join(filter(None, (spec.course, spec.title)))
    values = _sheet(staff.visit, cards) | {"heading": heading, "theirs": locale}
    values["is_room_open"] = has_course_codes and not assessment.needs_own_code
    return staff.page("code_cards.html", status=200, frame="staff/exam.html", **values)


def _course_cards(staff: CourseVisit) -> Response:
    exams = staff.exams()
    emails = {p.id: p.email for e in exams for p in e.built.people.values() if p.email}
    with staff.visit.database.reading() as connection:
        students = list_students(connection, staff.course.id)
    cards = [
        (Person(s.student, s.name, email=emails.get(s.student, "")), code)
        for s in students
        if (code := _made_here(staff.visit, s))
    ]
    if not cards:
        return redirect(staff.base)
    locale = exams[-1].built.exam.locale if exams else staff.visit.site.locale
    values = _sheet(staff.visit, cards) | {"heading": staff.course.name, "theirs": locale}
    return staff.page("code_cards.html", frame="staff/course_page.html", **values)


def _sheet(visit: Visit, cards: Sequence[_CodeCard]) -> dict[str, object]:
    address = f"{visit.site_url}/sign-in"
    rows = [(p.id, p.name, p.email, code, f"{address}#{code}") for p, code in cards]
    table = "".join(map(csv_line, [("student", "name", "email", "code", "link"), *rows]))
    # The file travels inside the page, as no address could give these codes.
    file = f"data:text/csv;base64,{b64encode(table.encode('utf-8-sig')).decode()}"
    return {"cards": cards, "address": address, "file": file}
