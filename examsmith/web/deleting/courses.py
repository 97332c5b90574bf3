"""Deleting a course, and what deleting one of its students has in common with that."""

from collections.abc import Callable, Collection
from typing import Any

from sqlalchemy import ColumnElement, Connection, insert, select

from examsmith.web.lti.claims import LTI
from examsmith.web.safety import Refusal
from examsmith.web.store import tables
from examsmith.web.store.assessments import assessments_in, read_assessment
from examsmith.web.store.jobs import list_jobs
from examsmith.web.store.practice import forget_learner, student_learner
from examsmith.web.store.shredding import Shredder
from examsmith.web.store.tables import attempts, courses, enrolments, people


def delete_course(connection: Connection, course: int) -> None:
    """Its staff keep their sign-ins."""
    exams, shredder = hold_still(connection, course), Shredder(connection)
    for seat in connection.scalars(select(attempts.c.id).where(_unnamed_seats(exams))).all():
        forget_learner(connection, student_learner(connection, None, seat))
    joined = select(tables.platform_courses.c.context).filter_by(course=course)
    contexts = set(connection.scalars(joined))
    drop_tickets(connection, lambda ticket: _context_of(ticket) in contexts)
    students = select(enrolments.c.id).filter_by(course=course).where(enrolments.c.student != "")
    shred_students(shredder, connection.scalars(students).all())
    shredder.delete(courses, courses.c.id == course)
    shredder.finish()
    for exam in exams:
        connection.execute(insert(tables.spent_exam_ids).values(id=exam))


def hold_still(connection: Connection, course: int) -> list[int]:
    """Locks it against new jobs and any change to its exams. Returns those."""
    if not connection.scalar(select(courses.c.id).filter_by(id=course).with_for_update()):
        raise Refusal(404, "You have no such course.")
    if busy := [job for job in list_jobs(connection, course) if not job.is_finished]:
        cure = "Let it finish, or cancel it, and then try again."
        raise Refusal(409, f"Nothing was deleted. This is under way: {busy[-1].title}. {cure}")
    exams = assessments_in(connection, [course])
    return [read_assessment(connection, exam, lock="to change").id for exam in exams]


def shred_students(shredder: Shredder, students: Collection[int]) -> None:
    """By their enrolments."""
    connection, theirs = shredder.connection, enrolments.c.id.in_(students)
    # A save that is on its way ends first, and none comes after.
    own = select(attempts.c.id).where(attempts.c.enrolment.in_(students))
    connection.execute(own.order_by(attempts.c.id).with_for_update())
    for student in students:
        forget_learner(connection, student_learner(connection, student, None))
    drop_tickets(connection, lambda ticket: ticket.get("enrolment") in students)
    persons = connection.scalars(select(enrolments.c.person).where(theirs)).all()
    shredder.delete(people, people.c.id.in_(persons))


def drop_tickets(connection: Connection, is_theirs: Callable[[dict[str, Any]], bool]) -> None:
    tickets = tables.tickets
    for token_hash, content in connection.execute(
        select(tickets.c.token_hash, tickets.c.content)
    ).all():
        if is_theirs(content):
            connection.execute(tickets.delete().filter_by(token_hash=token_hash))


def _context_of(ticket: dict[str, Any]) -> object:
    return (ticket.get("claims", {}).get(f"{LTI}context") or {}).get("id")


def _unnamed_seats(exams: Collection[int]) -> ColumnElement[bool]:
    return attempts.c.assessment.in_(exams) & attempts.c.enrolment.is_(None)
