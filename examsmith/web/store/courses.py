"""Courses, and who is enrolled in each."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from sqlalchemy import ColumnElement, Connection, delete, insert, select, update

from examsmith.web.store.database import upsert
from examsmith.web.store.tables import attempts, courses, enrolments, people, platform_users
from generator.exams.people import Person


class Role(StrEnum):
    INSTRUCTOR = "instructor"
    ASSISTANT = "assistant"
    STUDENT = "student"


@dataclass(frozen=True)
class Course:
    id: int
    name: str | None
    """None for one that an upgrade made for an exam, until that exam is served again."""
    time_zone: str | None = None

    @property
    def title(self) -> str:
        """For staff."""
        if self.name is None:
            return f"Exam {self.id}, not served since the upgrade"
        return self.name or "Unnamed course"


@dataclass(frozen=True)
class Enrolment:
    """A student's."""

    id: int
    course: int
    student: str
    name: str
    code_hash: str | None


def add_course(connection: Connection, name: str) -> Course:
    added = connection.execute(insert(courses).values(name=name).returning(courses.c.id))
    return Course(added.scalar_one(), name)


def list_courses(connection: Connection) -> dict[int, Course]:
    rows = connection.execute(select(courses).order_by(courses.c.id))
    return {row.id: Course(*row) for row in rows}


def find_course(connection: Connection, course: int) -> Course | None:
    row = connection.execute(select(courses).filter_by(id=course)).first()
    return Course(*row) if row else None


def course_named(connection: Connection, name: str) -> Course | None:
    named = (course for course in list_courses(connection).values() if course.name is not None)
    return next(
        (c for c in named if str(c.name).casefold().split() == name.casefold().split()), None
    )


def rename_course(connection: Connection, course: int, name: str) -> None:
    connection.execute(update(courses).where(courses.c.id == course).values(name=name))


def course_zone(connection: Connection, course: int) -> str:
    """Empty if it has none."""
    return connection.scalar(select(courses.c.time_zone).filter_by(id=course)) or ""


def set_course_zone(connection: Connection, course: int, zone: str) -> None:
    connection.execute(update(courses).where(courses.c.id == course).values(time_zone=zone))


def dissolve_course(connection: Connection, course: int, into: int) -> None:
    """Its staff join the other course. It must have no students and no assessments."""
    staff = select(enrolments.c.person, enrolments.c.role).where(enrolments.c.course == course)
    for person, role in connection.execute(staff).all():
        give_role(connection, person, into, role)
    connection.execute(delete(enrolments).where(enrolments.c.course == course))
    connection.execute(delete(courses).where(courses.c.id == course))


def roles_of(connection: Connection, person: int) -> dict[int, Role]:
    query = select(enrolments.c.course, enrolments.c.role).where(enrolments.c.person == person)
    return {c: Role(role) for c, role in connection.execute(query.order_by(enrolments.c.course))}


def lock_course(connection: Connection, course: int) -> None:
    """Before changing its files or its students, and before any lock on an assessment."""
    connection.execute(select(courses.c.id).filter_by(id=course).with_for_update(key_share=True))


def give_role(connection: Connection, person: int, course: int, role: Role) -> None:
    """Someone who has a role there already keeps it."""
    new = upsert(connection, enrolments).values(person=person, course=course, role=role)
    connection.execute(new.on_conflict_do_nothing())


def take_role(connection: Connection, person: int, course: int) -> None:
    connection.execute(delete(enrolments).filter_by(person=person, course=course))


def enrol_students(connection: Connection, course: int, students: Sequence[Person]) -> list[int]:
    """Returns their enrolments, in order."""
    if not students:
        return []
    new_people = insert(people).returning(people.c.id, sort_by_parameter_order=True)
    ids = connection.scalars(
        new_people, [{"name": student.name, "is_administrator": False} for student in students]
    )
    rows = [
        {"person": person, "course": course, "role": Role.STUDENT, "student": student.id}
        for person, student in zip(ids.all(), students, strict=True)
    ]
    new = insert(enrolments).returning(enrolments.c.id, sort_by_parameter_order=True)
    return list(connection.scalars(new, rows))


def list_students(connection: Connection, course: int) -> list[Enrolment]:
    """Those whom an assessment or a platform lists. A mistyped id, once corrected, is in none."""
    is_listed = select(attempts.c.id).where(attempts.c.enrolment == enrolments.c.id).exists()
    is_member = select(platform_users).filter_by(enrolment=enrolments.c.id, is_active=True).exists()
    return _students(connection, enrolments.c.course == course, is_listed | is_member)


def ever_enrolled(connection: Connection, course: int) -> list[Enrolment]:
    return _students(connection, enrolments.c.course == course)


def find_student(connection: Connection, enrolment: int) -> Enrolment | None:
    return next(iter(_students(connection, enrolments.c.id == enrolment)), None)


def student_with_code(connection: Connection, code_hash: str) -> Enrolment | None:
    return next(iter(_students(connection, enrolments.c.code_hash == code_hash)), None)


def rename_student(
    connection: Connection, enrolment: int, name: str = "", student: str = ""
) -> None:
    """What is left empty stays as it is."""
    if student:
        connection.execute(update(enrolments).filter_by(id=enrolment).values(student=student))
    if name:
        person = select(enrolments.c.person).filter_by(id=enrolment).scalar_subquery()
        connection.execute(update(people).where(people.c.id == person).values(name=name))


def remove_student(connection: Connection, enrolment: int) -> None:
    """They must have no attempts."""
    gone = delete(enrolments).filter_by(id=enrolment).returning(enrolments.c.person)
    connection.execute(delete(people).filter_by(id=connection.scalar(gone)))


def set_course_code(connection: Connection, enrolment: int, code_hash: str | None) -> None:
    connection.execute(update(enrolments).filter_by(id=enrolment).values(code_hash=code_hash))


def _students(connection: Connection, *conditions: ColumnElement[bool]) -> list[Enrolment]:
    query = (
        select(*enrolments.c["id", "course", "student"], people.c.name, enrolments.c.code_hash)
        .join(people)
        .where(enrolments.c.role == Role.STUDENT, *conditions)
        .order_by(enrolments.c.id)
    )
    return [Enrolment(**row) for row in connection.execute(query).mappings()]
