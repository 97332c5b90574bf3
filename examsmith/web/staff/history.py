"""What staff have done to an exam's marks and clocks, and undoing it."""

from collections.abc import Sequence

from fastapi import APIRouter, Response

from examsmith.web.homework_state import HomeworkState, note_solutions_shown
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import AnyStaff, StaffVisit
from examsmith.web.staff.remarking import remark
from examsmith.web.staff.sittings import require_unreleased
from examsmith.web.store.actions import ActionLog, Change, Overtaken, list_actions
from examsmith.web.store.answers import answers_of
from examsmith.web.store.attempts import find_attempt
from examsmith.web.students.enrolling import follow_new_id, join_course
from examsmith.web.students.seating import correct_settled_paper
from examsmith.web.visits import RowId

router = APIRouter(prefix="/staff/exams/{exam}/history")

_UNDID, _REDID = "Undid: ", "Did again: "


@router.get("")
def show_history(staff: AnyStaff) -> Response:
    with staff.visit.database.reading() as connection:
        actions = list_actions(connection, staff.exam.id)
    return staff.page("history.html", actions=actions)


@router.post("/{action}/undo")
def undo(staff: AnyStaff, action: RowId) -> Response:
    with staff.acting("/history") as log:
        found = next((a for a in list_actions(log.connection, log.exam) if a.id == action), None)
        if found is None:
            raise Refusal(404, "This exam's history has no such entry.")
        if not staff.is_instructor and found.made_by != staff.member.name:
            raise Refusal(403, "Only an instructor can undo what someone else did.")
        if not found.can_be_undone:
            raise Refusal(409, "This has been undone already, or cannot be.")
        homework = staff.exam.homework and staff.exam.homework_now(log.connection)
        try:
            _follow_up(staff, log, log.reverse(found))
        except Overtaken:
            raise Refusal(
                409,
                "This can no longer be undone: a later entry, or a student's own work, rests on "
                "it. Undo any later entries first, or make the change that you want by hand.",
            ) from None
        if homework and homework.shows_solutions(log.now):
            _require_no_more_time(staff, log, homework)
        is_redo = found.words.startswith(_UNDID)
        words = found.words.removeprefix(_UNDID).removeprefix(_REDID)
        log.record((_REDID if is_redo else _UNDID) + words, found.attempt)
    return staff.redirect("/history")


def _follow_up(staff: StaffVisit, log: ActionLog, changes: Sequence[Change]) -> None:
    """Bring along what depends on the restored rows."""
    connection, built = log.connection, staff.exam.built
    if any(change.moves_a_clock for change in changes):
        require_unreleased(log)
    for change in changes:
        attempt = find_attempt(connection, change.key["id"]) if change.table == "attempts" else None
        if attempt and change.before:
            is_answered = not all(a.is_blank for a in answers_of(connection, attempt.id).values())
            if is_answered and not attempt.on_paper and attempt.started_at is None:
                raise Overtaken  # Answers that came later would never be marked.
            if "student" in change.columns:
                follow_new_id(connection, built, attempt)
            correct_settled_paper(log, built, attempt)
    if any(change.table == "criteria" for change in changes):
        remark(log, built)
    join_course(connection, log.exam, built)


def _require_no_more_time(staff: StaffVisit, log: ActionLog, before: HomeworkState) -> None:
    """Time that is given once the solutions have shown needs its warning."""
    if staff.exam.homework_now(log.connection).is_open(log.now):
        raise Refusal(
            409,
            "That would let students submit again, and they have been able to see the solutions. "
            "If you mean to, give the extension afresh under Students.",
        )
    note_solutions_shown(log.connection, before, log.now)
