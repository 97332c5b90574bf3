"""One student's page: keying in their answers from paper, which paper they sat, and absence."""

from collections.abc import Mapping
from dataclasses import replace

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.answer_fields import echo, longest_answer
from examsmith.web.attempts.saving import parts_by_label
from examsmith.web.marks.marking import mark_one
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import EXAMS_ONLY, AnyStaff, StaffVisit
from examsmith.web.staff.sittings import time_state_of
from examsmith.web.staff.walk_ins import named_paper
from examsmith.web.store.actions import ActionLog, answers_set_aside, list_actions
from examsmith.web.store.answers import Saved, answers_of
from examsmith.web.store.attempts import Attempt, list_attempts
from examsmith.web.store.courses import find_student
from examsmith.web.store.work import Work, read_work
from examsmith.web.students.enrolling import is_unnamed_seat
from examsmith.web.students.seating import give_paper, make_up_papers, mark_absent, settle_paper
from examsmith.web.timing import Standing, Status
from examsmith.web.visits import RowId
from grader.judging.marks import Rules

router = APIRouter(prefix="/staff/exams/{exam}/students/{attempt}", dependencies=EXAMS_ONLY)


def show_student(staff: StaffVisit, attempt: int) -> Response:
    return _page(staff, attempt)


@router.post("/answers")
def key_in(staff: AnyStaff, attempt: RowId) -> Response:
    visit = staff.visit
    with visit.database.writing() as connection:
        log, standing = staff.lock(connection, attempt)
        work = read_work(connection, standing.attempt)
        if work.attempt.started_at is not None:
            raise Refusal(409, "This student sat the exam here, so their answers stay as typed.")
        _require_same_paper(staff, work.attempt)
        edits, clashes = _edits(staff, work)
        is_unwarned = visit.form.get("warned") == "no" and _may_sit_here(connection, standing)
        if edits and not is_unwarned and visit.is_first_time(connection):
            _save(log, work, edits)
        later = [a.id for a in list_attempts(connection, staff.exam.id) if a.id > attempt]
    if edits and is_unwarned:
        return _page(staff, attempt, unsaved={label: edit.text for label, edit in edits.items()})
    if clashes:
        return _page(staff, attempt, clashes=clashes)
    return staff.redirect(f"/students/{later[0] if later and 'next' in visit.form else attempt}")


@router.post("/paper")
def set_paper(staff: AnyStaff, attempt: RowId) -> Response:
    built = staff.exam.built
    with staff.acting_on(attempt) as (log, standing):
        before = standing.attempt
        if standing.status == Status.WRITING:
            raise Refusal(409, "This student is writing, with this paper in front of them.")
        _require_same_paper(staff, before)
        paper = named_paper(staff, before.student)
        starts_afresh = before.is_absent and built.identities[paper].sitting != before.sitting
        if before.started_at is not None and paper != before.paper and not starts_afresh:
            raise Refusal(409, f"This student sat the exam here, and was shown '{before.paper}'.")
        if before.has_sat:
            settle_paper(log, built, replace(before, paper=paper))
        give_paper(log, built, before, paper)
        log.record(
            f"Changed the paper of {before.student} from {before.paper} to {paper}.", attempt
        )
    return staff.redirect(f"/students/{attempt}")


@router.post("/absent")
def set_absent(staff: AnyStaff, attempt: RowId) -> Response:
    with staff.acting_on(attempt) as (log, standing):
        _require_same_paper(staff, standing.attempt)
        if standing.status == Status.WRITING:
            raise Refusal(409, "This student is writing.")
        _require_say_on_absence(staff, log.connection, attempt)
        mark_absent(log, staff.exam.built, standing.attempt)
        log.record(f"Marked {standing.attempt.student} as absent.", attempt)
    return staff.redirect(f"/students/{attempt}")


@router.post("/present")
def set_present(staff: AnyStaff, attempt: RowId) -> Response:
    with staff.acting_on(attempt) as (log, standing):
        _require_say_on_absence(staff, log.connection, attempt)
        log.write(standing.attempt, replace(standing.attempt, is_absent=False))
        log.record(f"Marked {standing.attempt.student} as present.", attempt)
    return staff.redirect(f"/students/{attempt}")


def _require_say_on_absence(staff: StaffVisit, connection: Connection, attempt: int) -> None:
    if not (
        staff.is_instructor or all(a.is_blank for a in answers_of(connection, attempt).values())
    ):
        raise Refusal(403, "This student has answers, so only an instructor can say that.")


def _save(log: ActionLog, work: Work, edits: Mapping[str, Saved]) -> None:
    attempt, answers = work.attempt, {**work.answers, **edits}
    log.write_answers(attempt.id, work.answers, answers)
    # Clearing what was keyed in under the wrong name lets them start after all.
    on_paper = any(not answer.is_blank or answer.picture for answer in answers.values())
    on_paper |= attempt.pages is not None
    is_absent = attempt.is_absent and all(edit.is_blank for edit in edits.values())
    log.write(attempt, replace(attempt, on_paper=on_paper, is_absent=is_absent))
    log.record(f"Keyed in {', '.join(edits)} for {attempt.student}.", attempt.id)


def _edits(staff: StaffVisit, work: Work) -> tuple[dict[str, Saved], dict[str, str]]:
    """The fields that were changed; and, apart, those that someone else has changed meanwhile."""
    visit, edits, clashes = staff.visit, {}, {}
    for label, part in parts_by_label(staff.exam.built, work.attempt.paper).items():
        most, saved = longest_answer(part), work.saved(label)
        typed, shown = visit.form.get(f"answer-{label}", ""), visit.form.get(f"shown-{label}", "")
        if _flat(typed) in (_flat(shown), _flat(saved.text)):
            continue
        if _flat(shown) != _flat(saved.text):
            clashes[label] = typed
        else:
            text = visit.text(f"answer-{label}", most)
            edits[label] = Saved(text, saved.revision + 1, "", "", saved.picture, staff.member.name)
    return edits, clashes


def _flat(text: str) -> str:
    """As a one-line field holds it."""
    return " ".join(text.split())


def _require_same_paper(staff: StaffVisit, attempt: Attempt) -> None:
    if staff.visit.text("shown-paper") != attempt.paper:
        raise Refusal(409, "Someone has just changed this student's paper. Go back and reload.")


def _may_sit_here(connection: Connection, standing: Standing) -> bool:
    """Whether they have a code and may yet start, which answers from paper would prevent."""
    attempt = standing.attempt
    enrolment = find_student(connection, attempt.enrolment) if attempt.enrolment else None
    has_code = attempt.code_hash or (enrolment and enrolment.code_hash)
    return bool(has_code) and standing.status in (Status.WAITING, Status.READY)


def _page(
    staff: StaffVisit,
    attempt: int,
    clashes: Mapping[str, str] | None = None,
    unsaved: Mapping[str, str] | None = None,
) -> Response:
    built = staff.exam.built
    with staff.visit.database.reading() as connection:
        standing = staff.standing(connection, attempt)
        work = read_work(connection, standing.attempt)
        actions = list_actions(connection, staff.exam.id, attempt)
        set_aside = answers_set_aside(connection, attempt)
        may_sit_here = _may_sit_here(connection, standing)
    parts, rules = parts_by_label(built, work.attempt.paper), Rules.of(built)
    make_up = built.sitting_of(make_up_papers(built).get(work.attempt.student))
    is_listed = work.attempt.student in built.people or is_unnamed_seat(built, work.attempt)
    return staff.page(
        "student.html",
        status=409 if clashes or unsaved else 200,
        standing=standing,
        time_state=time_state_of(standing),
        may_sit_here=may_sit_here,
        is_walk_in=not is_listed,
        work=work,
        actions=actions,
        set_aside={paper: own for paper, own in set_aside.items() if paper != work.attempt.paper},
        make_up=make_up if make_up != work.attempt.sitting else None,
        graded=mark_one(staff.exam, work),
        parts=parts,
        echoes={
            label: echo(work.saved(label).text, part, rules, for_staff=True)
            for label, part in parts.items()
        },
        clashes=clashes or {},
        unsaved=unsaved or {},
    )
