"""Who may see a staff page. A page gets its exam only through these, so none can skip the check."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Response
from sqlalchemy import Connection

from examsmith.web.safety import NotSignedIn, Refusal
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.assessments import Lock, read_assessment
from examsmith.web.store.attempts import Attempt, find_attempt
from examsmith.web.store.courses import Role, find_course
from examsmith.web.store.people import Member, find_member
from examsmith.web.store.platform_links import list_links
from examsmith.web.timing import Standing
from examsmith.web.visits import RowId, Visit, Visiting, redirect


@dataclass(frozen=True)
class StaffVisit:
    """A member of staff at work on one exam of one of their courses."""

    visit: Visit
    member: Member
    exam: ServedExam

    @property
    def base(self) -> str:
        return f"/staff/exams/{self.exam.id}"

    @property
    def is_instructor(self) -> bool:
        return self.exam.assessment.course in self.member.own_courses

    def page(self, template: str, *, status: int = 200, **values: object) -> Response:
        spec = self.exam.built.exam.spec
        with self.visit.database.reading() as connection:
            is_linked = bool(list_links(connection, assessment=self.exam.id))
            course = find_course(connection, self.exam.assessment.course)
        shared = {
            "title": spec.title,
            "course": course and course.title,
            "shows_units": spec.units == "shown",
            "method_marks": spec.method_marks,
            "problem": self.exam.problem,
            "assessment": self.exam.assessment,
            "homework": self.exam.homework,
            "shows_solutions": self.exam.shows_solutions(self.visit.now),
            "member": self.member,
            "is_instructor": self.is_instructor,
            "is_linked": is_linked,
            "base": self.base,
        }
        path = template if "/" in template else f"staff/{template}"
        return self.visit.page(path, status=status, **shared, **values)

    def require_homework(self) -> None:
        if not self.exam.homework:
            raise Refusal(404, "This is an exam, and that is only for homework.")

    def redirect(self, below: str = "") -> Response:
        return redirect(self.base + below)

    @contextmanager
    def acting(self, then: str = "") -> Iterator[ActionLog]:
        """One transaction, once for each form. A form that comes again just leads to `then`."""
        with self.visit.once(self.base + then) as connection:
            yield self._log(connection, "to change")

    @contextmanager
    def acting_on(self, attempt: int) -> Iterator[tuple[ActionLog, Standing]]:
        with self.visit.once(f"{self.base}/students/{attempt}") as connection:
            yield self.lock(connection, attempt)

    def lock(self, connection: Connection, attempt: int) -> tuple[ActionLog, Standing]:
        """For a change to one student, which holds up no other."""
        log = self._log(connection, "to rely on")
        self.attempt(connection, attempt, lock=True)
        return log, self.standing(connection, attempt)

    def attempt(self, connection: Connection, attempt: int, *, lock: bool = False) -> Attempt:
        found = find_attempt(connection, attempt)
        if found and lock and found.assessment == self.exam.id:
            found = find_attempt(connection, attempt, lock=True)
        if found is None or found.assessment != self.exam.id:
            raise _no_such_student()
        return found

    def standing(self, connection: Connection, attempt: int) -> Standing:
        if (standing := self.exam.standing(connection, attempt, self.visit.now)) is None:
            raise _no_such_student()
        return standing

    def standings(self, connection: Connection) -> list[Standing]:
        return self.exam.standings(connection, self.visit.now)

    def _log(self, connection: Connection, lock: Lock) -> ActionLog:
        read_assessment(connection, self.exam.id, lock=lock)
        return ActionLog(connection, self.exam.id, self.member.name, self.visit.now)


def require_instructor(member: Member, course: int) -> None:
    if course not in member.roles:
        raise Refusal(404, "You have no such course.")
    if member.roles[course] != Role.INSTRUCTOR:
        raise Refusal(403, "Only an instructor can do this.")


def _no_such_student() -> Refusal:
    return Refusal(404, "This exam has no such student.")


def signed_in_member(visit: Visit) -> Member | None:
    with visit.database.reading() as connection:
        holder = visit.session(connection, "member").member
        return find_member(connection, holder) if holder else None


def _member(visit: Visiting) -> Member:
    if (member := signed_in_member(visit)) is None:
        raise NotSignedIn
    return member


AnyMember = Annotated[Member, Depends(_member)]


def _leader(member: AnyMember) -> Member:
    if not member.leads:
        raise Refusal(403, "Only an instructor can do this.")
    return member


Leader = Annotated[Member, Depends(_leader)]
"""An administrator, or an instructor of any course."""


def _staff_visit(visit: Visiting, member: AnyMember, exam: RowId) -> StaffVisit:
    served = visit.site.exams.get(exam)
    if served is None or served.assessment.course not in member.roles:
        raise Refusal(404, "This exam is in none of your courses, or is not being served.")
    # Staff pages are in English, whatever the language of the exam.
    visit.answer_in(served.built.exam.locale.for_staff)
    return StaffVisit(visit, member, served)


AnyStaff = Annotated[StaffVisit, Depends(_staff_visit)]


def _instructor_visit(staff: AnyStaff) -> StaffVisit:
    require_instructor(staff.member, staff.exam.assessment.course)
    return staff


InstructorVisit = Annotated[StaffVisit, Depends(_instructor_visit)]


def _refuse_homework(staff: AnyStaff) -> None:
    if staff.exam.homework:
        raise Refusal(404, "This is a homework, and that is only for exams.")


EXAMS_ONLY = [Depends(_refuse_homework)]
"""For a router. A homework has no clock, no walk-ins and no answers on paper."""
