"""Recording what a member of staff decides."""

from sqlalchemy import Connection

from examsmith.web.marks import script_of
from examsmith.web.staff.access import StaffVisit
from examsmith.web.store.decisions import DatabaseLog
from examsmith.web.store.work import Work
from generator.files.journal import now
from grader.answers.scripts import PartKey
from grader.decisions.decision import Decision
from grader.decisions.rulings import latest_ids
from grader.decisions.scripts import seen_in, sitting_of


def record_decision(
    staff: StaffVisit,
    connection: Connection,
    work: Work,
    place: PartKey,
    *,
    points: float | None = None,
    read_as: str | None = None,
    why: str = "",
) -> None:
    """`work` was read with its attempt locked, and is what the page showed."""
    built, attempt, script = staff.exam.built, work.attempt, script_of(staff.exam, work)
    key, seen = (attempt.student, *place), seen_in(script, place)
    decision = Decision(
        *key,
        *seen,
        points=points,
        read_as=read_as,
        by=staff.member.name,
        when=now(),
        why=why,
        sitting=sitting_of(built, script, place),
        amendments=len(built.journal),
        supersedes=latest_ids(work.decisions_on(place)),
    )
    DatabaseLog(connection, attempt.assessment, attempt.id).add([decision])
