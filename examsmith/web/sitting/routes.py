"""A student's exam: its cover, the paper, the receipt and the results, all at one address."""

from dataclasses import replace
from typing import Any

from fastapi import APIRouter, Response

from examsmith.web.marks import mark_one, read_work, worked_questions
from examsmith.web.reading import echo
from examsmith.web.served import ServedExam
from examsmith.web.sitting.saving import parts_by_label
from examsmith.web.sitting.sign_in import locked, require_student, signed_in_student
from examsmith.web.sitting.timing import Sitting, Status
from examsmith.web.store.answers import NOT_SAVED, answers_of
from examsmith.web.store.candidates import write_candidate
from examsmith.web.store.exams import read_schedule
from examsmith.web.visits import Visit, Visiting, redirect
from generator.exams.rules import marking_rules
from generator.variants.statement import state
from grader.marking.marks import Rules

router = APIRouter()


@router.get("/exam")
def show_exam(visit: Visiting) -> Response:
    if (found := signed_in_student(visit)) is None:
        return redirect("/sign-in")
    exam, sitting = found
    if sitting.status == Status.WRITING:
        return _paper(visit, exam, sitting)
    if not sitting.candidate.has_sat:
        return visit.page("sitting/cover.html", **_heading(exam, sitting))
    return (_results if sitting.schedule.is_released else _receipt)(visit, exam, sitting)


@router.post("/exam/start")
def start(visit: Visiting) -> Response:
    _, sitting = require_student(visit, visit.text("owner"))
    with visit.database.writing() as connection:
        # Closing leaves no trace on someone who has not started, so the schedule must hold still.
        read_schedule(connection, sitting.candidate.exam, lock="to rely on")
        sitting = locked(connection, sitting)
        if sitting.status == Status.READY:
            write_candidate(connection, replace(sitting.candidate, started_at=visit.now))
    return redirect("/exam")


@router.post("/exam/submit")
def submit(visit: Visiting) -> Response:
    _, sitting = require_student(visit, visit.text("owner"))
    with visit.database.writing() as connection:
        sitting = locked(connection, sitting)
        if sitting.status == Status.WRITING:
            write_candidate(connection, replace(sitting.candidate, submitted_at=visit.now))
    return redirect("/exam")


def _heading(exam: ServedExam, sitting: Sitting) -> dict[str, Any]:
    """Picked out piece by piece, so that no template is ever handed the seed."""
    whole = exam.built.exam
    return {
        "title": whole.spec.title,
        "course": whole.spec.course,
        "total": whole.points,
        "instructions": whole.instructions,
        "rules": marking_rules(whole, on_paper=False),
        "shows_units": whole.spec.units == "shown",
        "sitting": sitting,
    }


def _paper(visit: Visit, exam: ServedExam, sitting: Sitting) -> Response:
    built, candidate = exam.built, sitting.candidate
    rules, parts = Rules.of(built.exam.spec), parts_by_label(built, candidate.paper)
    with visit.database.reading() as connection:
        saved = dict.fromkeys(parts, NOT_SAVED) | answers_of(connection, candidate.id)
    return visit.page(
        "sitting/paper.html",
        statements=[state(v, rules.decimal) for v in built.paper(candidate.paper).variants],
        saved=saved,
        echoes={label: echo(saved[label].text, part, rules) for label, part in parts.items()},
        **_heading(exam, sitting),
    )


def _receipt(visit: Visit, exam: ServedExam, sitting: Sitting) -> Response:
    with visit.database.reading() as connection:
        saved = answers_of(connection, sitting.candidate.id)
    labels = exam.built.labels[sitting.candidate.paper]
    answers = {label: saved.get(label, NOT_SAVED) for label in labels}
    return visit.page("sitting/receipt.html", answers=answers, **_heading(exam, sitting))


def _results(visit: Visit, exam: ServedExam, sitting: Sitting) -> Response:
    with visit.database.reading() as connection:
        work = read_work(connection, sitting.candidate)
    graded = mark_one(exam, work)
    return visit.page(
        "sitting/results.html",
        graded=graded,
        questions=worked_questions(exam.built, sitting.candidate.paper, graded.marks),
        **_heading(exam, sitting),
    )
