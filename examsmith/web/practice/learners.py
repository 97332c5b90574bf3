"""Whose practice a request is about: the student's who is signed in, or else the browser's.

The two never mix. On a shared computer nobody can tell who practised before signing in.
"""

from dataclasses import dataclass

from examsmith.web.codes import digest
from examsmith.web.safety import Refusal
from examsmith.web.store.attempts import find_attempt
from examsmith.web.store.courses import find_student
from examsmith.web.store.practice import student_learner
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
        key = student_learner(connection, enrolment, session.attempt)
    return Learner(key, session, Person(student.student, student.name))


def form_learner(visit: Visit) -> Learner:
    """A tab left open must not write into the practice of whoever has the browser now."""
    learner = learner_of(visit)
    if visit.form.get("owner", learner.owner) == learner.owner:
        return learner
    if learner.person is None:
        raise Refusal(401, Note("site.signed-out"))
    raise Refusal(409, Note("progress.other-learner"))
