"""Who may see a staff page. A page gets its exam only through these, so none can skip the check."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Response
from sqlalchemy import Connection

from examsmith.web.attempts.timing import Attempt
from examsmith.web.safety import Refusal
from examsmith.web.served import ServedExam
from examsmith.web.store.candidates import Candidate, find_candidate, list_candidates
from examsmith.web.store.exams import read_schedule
from examsmith.web.store.staff import Member, find_member
from examsmith.web.visits import RowId, Visit, Visiting, redirect


class NotSignedIn(Refusal):
    def __init__(self) -> None:
        super().__init__(401, "You have been signed out. Reload the page, and sign in again.")


@dataclass(frozen=True)
class StaffVisit:
    """A member of staff at work on one exam."""

    visit: Visit
    member: Member
    exam: ServedExam

    @property
    def base(self) -> str:
        return f"/staff/exams/{self.exam.id}"

    def page(self, template: str, *, status: int = 200, **values: object) -> Response:
        spec = self.exam.built.exam.spec
        shared = {
            "title": spec.title,
            "course": spec.course,
            "shows_units": spec.units == "shown",
            "method_marks": spec.method_marks,
            "problem": self.exam.problem,
            "member": self.member,
            "base": self.base,
        }
        return self.visit.page(f"staff/{template}", status=status, **shared, **values)

    def redirect(self, below: str = "") -> Response:
        return redirect(self.base + below)

    def candidate(self, connection: Connection, candidate: int, *, lock: bool = False) -> Candidate:
        found = find_candidate(connection, candidate, lock=lock)
        if found is None or found.exam != self.exam.id:
            raise Refusal(404, "This exam has no such student.")
        return found

    def attempt(self, connection: Connection, candidate: int, *, lock: bool = False) -> Attempt:
        schedule = read_schedule(connection, self.exam.id, lock="to rely on" if lock else None)
        found = self.candidate(connection, candidate, lock=lock)
        return Attempt(schedule, found, self.exam.person(found), self.visit.now)

    def attempts(self, connection: Connection, *, lock: bool = False) -> list[Attempt]:
        schedule = read_schedule(connection, self.exam.id, lock="to change" if lock else None)
        return [
            Attempt(schedule, candidate, self.exam.person(candidate), self.visit.now)
            for candidate in list_candidates(connection, self.exam.id, lock=lock)
        ]


def _member(visit: Visiting) -> Member:
    with visit.database.reading() as connection:
        holder = visit.signed_in(connection, "member")
        member = find_member(connection, holder) if holder else None
    if member is None:
        raise NotSignedIn
    return member


AnyMember = Annotated[Member, Depends(_member)]


def _instructor(member: AnyMember) -> Member:
    if not member.is_instructor:
        raise Refusal(403, "Only an instructor can do this.")
    return member


Instructor = Annotated[Member, Depends(_instructor)]


def _staff_visit(visit: Visiting, member: AnyMember, exam: RowId) -> StaffVisit:
    if exam not in visit.site.exams:
        raise Refusal(404, "This exam is not being served. Name its folder to 'examsmith serve'.")
    served = visit.site.exams[exam].refresh()
    # Staff pages are in English, whatever the language of the exam.
    visit.answer_in(served.built.exam.locale.for_staff)
    return StaffVisit(visit, member, served)


def _instructor_visit(visit: Visiting, member: Instructor, exam: RowId) -> StaffVisit:
    return _staff_visit(visit, member, exam)


AnyStaff = Annotated[StaffVisit, Depends(_staff_visit)]
InstructorVisit = Annotated[StaffVisit, Depends(_instructor_visit)]
