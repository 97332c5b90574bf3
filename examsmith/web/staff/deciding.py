"""Recording what a member of staff decides."""

from dataclasses import dataclass, replace

from sqlalchemy import Connection

from examsmith.web.marks.marking import script_of
from examsmith.web.marks.rubrics import Rubric, read_rubrics
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import StaffVisit
from examsmith.web.staff.cards import step_back_from, variant_of
from examsmith.web.staff.items import MarkingItem, in_view, state_of
from examsmith.web.staff.stepping_back import is_step_back
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.decisions import DatabaseLog
from examsmith.web.store.rubrics import Ticks, add_ticks
from examsmith.web.store.work import Work, read_work
from generator.files.journal import now
from generator.quantities.numbers import format_points
from grader.answers.scripts import PartKey
from grader.decisions.decision import Decision
from grader.decisions.rulings import amendments_known, latest, latest_ids
from grader.decisions.scripts import seen_in, sitting_of


@dataclass(frozen=True)
class Entry:
    """What a marker gives for one answer. With nothing in it, it withdraws."""

    points: float | None = None
    read_as: str | None = None
    met: tuple[int, ...] | None = None
    """The criteria that were ticked. Their points are added up when it is recorded."""
    why: str = ""


class Clash(Refusal):
    def __init__(self) -> None:
        super().__init__(409, "Someone else has just changed this, so yours was not saved.")


def lock_work(staff: StaffVisit, connection: Connection, item: MarkingItem) -> Work:
    """The exam's rubrics hold still too."""
    read_assessment(connection, staff.exam.id, lock="to rely on")
    work = read_work(connection, staff.attempt(connection, item.attempt, lock=True))
    return in_view(work, item.submission)


def is_as_shown(staff: StaffVisit, work: Work, item: MarkingItem) -> bool:
    present = state_of(
        work.saved(item.mark.label), work.decisions_on(item.place), work.attempt.paper
    )
    return staff.visit.text("state") == item.state == present


def record_entry(
    staff: StaffVisit, connection: Connection, work: Work, item: MarkingItem, entry: Entry
) -> None:
    """`work` comes from `lock_work`."""
    attempt, history, ticks = work.attempt, work.decisions_on(item.place), None
    rubrics = read_rubrics(connection, attempt.assessment, attempt.id)
    part = variant_of(staff, item).question.part(item.mark.part)
    rubric = rubrics.of_part(item.mark.question, part)
    if entry.met is not None:
        ticks = Ticks(rubric.id, entry.met)
        entry = replace(entry, points=rubric.total(ticks.met))
    decision = decision_of(staff, work, item.place, entry)
    if not is_as_shown(staff, work, item):
        standing = [(d.by, d.ruling, d.why, rubrics.behind(d, history)) for d in latest(history)]
        is_repeat = standing == [(decision.by, decision.ruling, decision.why, ticks)]
        if is_repeat and not item.ruling.doubt:
            return  # A double click.
        raise Clash
    _add(staff, connection, work, decision, ticks, rubric)


def record_undo(staff: StaffVisit, connection: Connection, work: Work, item: MarkingItem) -> None:
    """Go back to the decision before. `work` comes from `lock_work`."""
    history = work.decisions_on(item.place)
    rubrics = read_rubrics(connection, work.attempt.assessment, work.attempt.id)
    if not is_as_shown(staff, work, item):
        last = history[-1] if history else None
        if last and last.by == staff.member.name and is_step_back(last, history, rubrics):
            return  # A double click.
        raise Clash
    if (step := step_back_from(staff, item, rubrics)) is None:
        raise Refusal(422, "There is no decision to undo.")
    if not step.is_allowed(staff):
        raise Refusal(403, "Only an instructor can undo what someone else decided.")
    part = variant_of(staff, item).question.part(item.mark.part)
    rubric, ticks = rubrics.of_part(item.mark.question, part), rubrics.behind(step.to, history)
    decision = decision_of(staff, work, item.place, Entry())
    if before := step.to:
        decision = replace(
            decision,
            points=rubric.total(ticks.met) if ticks else before.points,
            read_as=before.read_as,
            why=before.why,
            # If an amendment had overtaken it, it still has.
            amendments=amendments_known(before, staff.exam.built.journal),
            supersedes=(*decision.supersedes, before.id),
            id="",
        )
    _add(staff, connection, work, decision, ticks, rubric)


def _add(
    staff: StaffVisit,
    connection: Connection,
    work: Work,
    decision: Decision,
    ticks: Ticks | None,
    rubric: Rubric,
) -> None:
    if ticks:
        _require_shown_points(staff, rubric, ticks)
    DatabaseLog(connection, work.attempt.assessment, work.attempt.id).add([decision])
    if ticks:
        add_ticks(connection, work.attempt.id, decision.id, ticks)


def _require_shown_points(staff: StaffVisit, rubric: Rubric, ticks: Ticks) -> None:
    """A card says what it showed for each criterion. It comes back with its ticks still in it."""
    now_worth = {f"worth-{number}": str(rubric.points[number - 1]) for number in ticks.met}
    if any(staff.visit.form.get(field, worth) != worth for field, worth in now_worth.items()):
        total = f"{format_points(rubric.total(ticks.met))} of {format_points(rubric.most)}"
        raise Refusal(
            422,
            f"Not saved yet. The rubric's points have changed, and this now comes to {total}. "
            "If that is right, do it again.",
        )


def decision_of(staff: StaffVisit, work: Work, place: PartKey, entry: Entry) -> Decision:
    built, script = staff.exam.built, script_of(staff.exam, work)
    key, seen = (work.attempt.student, *place), seen_in(script, place)
    return Decision(
        *key,
        *seen,
        points=entry.points,
        read_as=entry.read_as,
        by=staff.member.name,
        when=now(),
        why=entry.why,
        sitting=sitting_of(built, script, place),
        amendments=len(built.journal),
        supersedes=latest_ids(work.decisions_on(place)),
    )
