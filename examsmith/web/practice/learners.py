"""Whose practice a request is about: the student's who is signed in, or else the browser's.

The two never mix. On a shared computer nobody can tell who practised before signing in.
"""

from dataclasses import dataclass, replace

from sqlalchemy import Connection

from examsmith.web.codes import digest
from examsmith.web.safety import Refusal
from examsmith.web.store import practice
from examsmith.web.store.attempts import find_attempt
from examsmith.web.store.courses import find_student
from examsmith.web.store.sessions import Session
from examsmith.web.visits import Visit
from generator.exams.people import Person
from generator.language.notes import Note


@dataclass(frozen=True)
class Learner:
    key: str
    """What their practice is stored under."""
    session: Session
    person: Person | None = None
    """None unless a student is signed in."""

    @property
    def owner(self) -> str:
        """For their pages' forms and drafts. It tells learners apart, and names none."""
        return digest("owner", self.key)[:16] if self.person else ""


def learner_of(visit: Visit) -> Learner:
    with visit.database.reading() as connection:
        session = visit.session(connection, "attempt")
        attempt = find_attempt(connection, session.attempt) if session.attempt else None
        enrolment = attempt.enrolment if attempt else session.enrolment
        student = attempt or (find_student(connection, enrolment) if enrolment else None)
        if student is None:
            return Learner(visit.browser, session)
        key = practice.student_learner(connection, enrolment, session.attempt)
    return Learner(key, session, Person(student.student, student.name))


def form_learner(visit: Visit) -> Learner:
    """A tab left open must not write into the practice of whoever has the browser now."""
    learner = learner_of(visit)
    if visit.form.get("owner", learner.owner) == learner.owner:
        return learner
    if learner.person is None:
        raise Refusal(401, Note("site.signed-out"))
    raise Refusal(409, Note("progress.other-learner"))


def work_on(
    connection: Connection, visit: Visit, learner: Learner, question: str, token: str
) -> practice.PracticeAttempt:
    """A student still finds at its address what an earlier version kept for their browser."""
    own = practice.find_attempt(connection, learner.key, question, token)
    if own.updated_at or learner.person is None:
        return own
    begun = practice.find_attempt(connection, visit.browser, question, token)
    if not begun.may_be_a_students:
        return own
    return replace(begun, learner=learner.key, may_be_a_students=False)
