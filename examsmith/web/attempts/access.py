"""Whose attempt a request may touch. The session says who the student is, never the address."""

from dataclasses import dataclass, replace

from sqlalchemy import Connection

from examsmith.web.homework_attempts import give_attempts
from examsmith.web.safety import Refusal
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.attempts import (
    Attempt,
    attempt_in_sitting,
    attempts_of,
    find_attempt,
)
from examsmith.web.store.sessions import Session
from examsmith.web.timing import Standing
from examsmith.web.visits import Visit, is_row_id
from generator.language.notes import Note


@dataclass(frozen=True)
class StudentVisit:
    """A student at one of their exams."""

    exam: ServedExam
    standing: Standing
    by_course: bool
    """Whether they signed in with their code for the course, and not one for this exam."""
    base: str = ""

    @property
    def address(self) -> str:
        is_below_course = self.by_course or self.exam.homework
        return self.base + (f"/course/exams/{self.exam.id}" if is_below_course else "/exam")

    @property
    def is_announced(self) -> bool:
        """What staff have only built is not the students' business yet."""
        if self.exam.homework:
            return self.exam.homework.is_announced
        standing = self.standing
        has_date = standing.sitting.opens_at is not None or standing.attempt.until is not None
        is_known = has_date or standing.attempt.has_sat or standing.is_released
        return is_known and not self.exam.assessment.is_archived

    @property
    def may_write(self) -> bool:
        return not (self.by_course and self.exam.assessment.needs_own_code)

    def locked(self, connection: Connection) -> Standing:
        """As it stands now, and will until the transaction ends."""
        attempt = self.standing.attempt.id
        find_attempt(connection, attempt, lock=True)
        if (found := attempt_in_sitting(connection, attempt)) is None:
            raise _signed_out()
        return replace(self.standing, attempt=found[0], sitting=found[1], is_released=found[2])


def student_session(visit: Visit) -> Session:
    with visit.database.reading() as connection:
        return visit.session(connection, "attempt")


def attempts_within(visit: Visit, session: Session) -> list[Attempt]:
    with visit.database.reading() as connection:
        if session.enrolment:
            return attempts_of(connection, session.enrolment)
        attempt = find_attempt(connection, session.attempt) if session.attempt else None
    return [attempt] if attempt else []


def student_of_exam(visit: Visit, exam: int) -> StudentVisit | None:
    """For an address below the course's. None if their sign-in is not one for those."""
    session = student_session(visit)

    def own() -> Attempt | None:
        return next((a for a in attempts_within(visit, session) if a.assessment == exam), None)

    if (attempt := own()) is None and session.enrolment:
        give_attempts(visit.site, session.enrolment)
        attempt = own()
    student = student_at(visit, session, attempt.id) if attempt else None
    if not (session.enrolment or (student and student.exam.homework)):
        return None
    if student is None or not student.is_announced:
        raise Refusal(404, Note("lti.not-offered") if visit.base else Note("site.no-page"))
    return student


def student_at(visit: Visit, session: Session, attempt: int) -> StudentVisit | None:
    """None unless it is theirs. From here on, the visit is answered in the exam's locale."""
    if not (session.enrolment or session.attempt == attempt):
        return None
    with visit.database.reading() as connection:
        found = attempt_in_sitting(connection, attempt)
    if found is None or session.enrolment not in (None, found[0].enrolment):
        return None
    if (exam := visit.site.exams.get(found[0].assessment)) is None:
        return None
    if exam.has_just_changed:  # They may have been given a make-up paper by it.
        return student_at(visit, session, attempt)
    visit.answer_in(exam.built.exam.locale)
    standing = Standing(*found, exam.person(found[0]), visit.now)
    return StudentVisit(exam, standing, by_course=session.enrolment is not None, base=visit.base)


def require_student(visit: Visit, page_owner: str) -> StudentVisit:
    """A tab left open must not act for whoever has since signed in on the same browser."""
    session = student_session(visit)
    if student := student_at(visit, session, int(page_owner)) if is_row_id(page_owner) else None:
        return student
    if any(str(attempt.id) == page_owner for attempt in attempts_within(visit, session)):
        raise Refusal(503, Note("site.not-served"))  # The page keeps its edits, and tries again.
    raise _signed_out()


def require_writer(visit: Visit, page_owner: str) -> StudentVisit:
    """A student who may write in a timed exam."""
    if (student := require_student(visit, page_owner)).exam.homework:
        raise Refusal(404, Note("site.no-page"))
    if not student.may_write:
        raise Refusal(401, Note("site.needs-own-code"))
    return student


def _signed_out() -> Refusal:
    return Refusal(401, Note("site.signed-out"))
