"""Changing a criterion's points, which marks afresh everyone who met it."""

from collections.abc import Iterator
from dataclasses import replace
from string import ascii_lowercase
from urllib.parse import urlencode

from fastapi import APIRouter, Response

from examsmith.web.marks.rubrics import Rubric, Rubrics, read_rubrics
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit
from examsmith.web.store.actions import ActionLog, Change
from examsmith.web.store.attempts import find_attempt, list_attempts
from examsmith.web.store.decisions import DatabaseLog
from examsmith.web.store.rubrics import Ticks, add_ticks
from generator.built.record import BuiltExam
from generator.files.journal import now
from generator.quantities.numbers import format_points
from grader.decisions.decision import Decision
from grader.decisions.log import by_answer
from grader.decisions.rulings import latest

router = APIRouter(prefix="/staff/exams/{exam}/marking")


@router.post("/rubric")
def change_points(staff: InstructorVisit) -> Response:
    visit, built = staff.visit, staff.exam.built
    question, part = visit.text("question"), visit.text("part")
    then = f"/marking/queue?{urlencode({'question': question, 'part': part, 'show': 'all'})}"
    with staff.acting(then) as log:
        rubrics = read_rubrics(log.connection, log.exam)
        if (rubric := _by_id(built, rubrics).get(visit.text("rubric"))) is None:
            raise Refusal(404, "This exam has no such rubric.")
        visit.require_shown(" ".join(map(str, rubric.points)), "This rubric")
        changes = []
        for number, old in enumerate(rubric.points, start=1):
            if (new := visit.number(f"points-{number}", 0, rubric.most)) is None:
                raise Refusal(422, f"Criterion {number} needs its points. Type 0 for none.")
            if new not in (old, float(format_points(old))):  # The form showed it rounded.
                key = {"assessment": log.exam, "rubric": rubric.id, "number": number}
                before = key | {"points": old} if (rubric.id, number) in rubrics.changed else None
                log.make(Change("criteria", before, key | {"points": new}))
                changes.append(f"criterion {number} from {old:g} to {new:g}")
        count = remark(log, built)
        log.record(
            f"Changed the points of {_name(built, rubric, rubrics)}: {', '.join(changes)}. "
            f"Marks changed: {count}."
        )
    return staff.redirect(then)


def remark(log: ActionLog, built: BuiltExam) -> int:
    """Bring each ticked decision into line with its rubric, and return how many were not.

    Those that have lapsed, and absent students', are included, since an undo can revive them.
    Nobody ticks meanwhile, as the caller has locked the assessment to change it.
    """
    connection, rubrics = log.connection, read_rubrics(log.connection, log.exam)
    by_id = _by_id(built, rubrics)

    def outdated(decisions: DatabaseLog) -> list[tuple[Decision, Ticks]]:
        return [
            (decision, ticks)
            for history in by_answer(decisions.read()).values()
            for decision in latest(history)
            if (ticks := rubrics.behind(decision, history))
            and ticks.rubric in by_id
            and decision.points != by_id[ticks.rubric].total(ticks.met)
        ]

    students = {decision.student for decision, _ in outdated(DatabaseLog(connection, log.exam))}
    count = 0
    for attempt in (a.id for a in list_attempts(connection, log.exam) if a.student in students):
        find_attempt(connection, attempt, lock=True)
        own = DatabaseLog(connection, log.exam, attempt)
        for old, ticks in outdated(own):
            points = by_id[ticks.rubric].total(ticks.met)
            new = replace(old, points=points, by=log.by, when=now(), supersedes=(old.id,), id="")
            own.add([new])
            add_ticks(connection, attempt, new.id, ticks)
            count += 1
    return count


def _by_id(built: BuiltExam, rubrics: Rubrics) -> dict[str, Rubric]:
    return {rubric.id: rubric for rubric, _ in _named(built, rubrics)}


def _name(built: BuiltExam, rubric: Rubric, rubrics: Rubrics) -> str:
    return next(name for each, name in _named(built, rubrics) if each.id == rubric.id)


def _named(built: BuiltExam, rubrics: Rubrics) -> Iterator[tuple[Rubric, str]]:
    """Each with its part, as the marking pages call that."""
    for template in built.exam.templates.values():
        for question in template.questions:
            for letter, part in zip(ascii_lowercase, question.parts, strict=False):
                if part.rubric:
                    yield rubrics.of_part(question.id, part), f"{template.spec.title} ({letter})"
