"""A student's exam: its cover, the paper, the receipt and the results, all at one address."""

from dataclasses import replace
from typing import Any

from fastapi import APIRouter, Response

from examsmith.web.attempts.saving import parts_by_label
from examsmith.web.attempts.sign_in import locked, require_student, signed_in_student
from examsmith.web.attempts.timing import Attempt, Status
from examsmith.web.marks import mark_one, worked_questions
from examsmith.web.reading import echo
from examsmith.web.served import ServedExam
from examsmith.web.store.answers import NOT_SAVED, answers_of
from examsmith.web.store.candidates import write_candidate
from examsmith.web.store.exams import read_schedule
from examsmith.web.store.work import read_work
from examsmith.web.visits import Visit, Visiting, redirect
from generator.exams.rules import marking_rules
from generator.questions.answer_types import NO_OPTION, SeveralOf
from generator.variants.statement import state
from grader.judging.marks import Rules

router = APIRouter()


@router.get("/exam")
def show_exam(visit: Visiting) -> Response:
    if (found := signed_in_student(visit)) is None:
        return redirect("/sign-in")
    exam, attempt = found
    if attempt.status == Status.WRITING:
        return _paper(visit, exam, attempt)
    if not attempt.candidate.has_sat:
        return visit.page("attempts/cover.html", **_heading(exam, attempt))
    return (_results if attempt.schedule.is_released else _receipt)(visit, exam, attempt)


@router.post("/exam/start")
def start(visit: Visiting) -> Response:
    _, attempt = require_student(visit, visit.text("owner"))
    with visit.database.writing() as connection:
        # Closing leaves no trace on someone who has not started, so the schedule must hold still.
        read_schedule(connection, attempt.candidate.exam, lock="to rely on")
        attempt = locked(connection, attempt)
        if attempt.status == Status.READY:
            write_candidate(connection, replace(attempt.candidate, started_at=visit.now))
    return redirect("/exam")


@router.post("/exam/submit")
def submit(visit: Visiting) -> Response:
    _, attempt = require_student(visit, visit.text("owner"))
    with visit.database.writing() as connection:
        attempt = locked(connection, attempt)
        if attempt.status == Status.WRITING:
            write_candidate(connection, replace(attempt.candidate, submitted_at=visit.now))
    return redirect("/exam")


def _heading(exam: ServedExam, attempt: Attempt) -> dict[str, Any]:
    """Picked out piece by piece, so that no template is ever handed the seed."""
    whole = exam.built.exam
    return {
        "title": whole.spec.title,
        "course": whole.spec.course,
        "total": whole.points,
        "instructions": whole.instructions + whole.own_rules,
        "rules": marking_rules(
            whole, exam.built.identities[attempt.candidate.paper].kind, on_paper=False
        ),
        "shows_units": whole.spec.units == "shown",
        "attempt": attempt,
    }


def _paper(visit: Visit, exam: ServedExam, attempt: Attempt) -> Response:
    built, candidate = exam.built, attempt.candidate
    rules, parts = Rules.of(built), parts_by_label(built, candidate.paper)
    with visit.database.reading() as connection:
        saved = dict.fromkeys(parts, NOT_SAVED) | answers_of(connection, candidate.id)
    return visit.page(
        "attempts/paper.html",
        statements=[state(v, rules.locale) for v in built.paper(candidate.paper).variants],
        saved=saved,
        echoes={label: echo(saved[label].text, part, rules) for label, part in parts.items()},
        **_heading(exam, attempt),
    )


def _receipt(visit: Visit, exam: ServedExam, attempt: Attempt) -> Response:
    with visit.database.reading() as connection:
        saved = answers_of(connection, attempt.candidate.id)
    answers = {}
    for label, part in parts_by_label(exam.built, attempt.candidate.paper).items():
        answers[label] = kept = saved.get(label, NOT_SAVED)
        if kept.text == NO_OPTION and isinstance(part.answer_type, SeveralOf):
            answers[label] = replace(kept, text=visit.locale.say("typed.none"))
    return visit.page("attempts/receipt.html", answers=answers, **_heading(exam, attempt))


def _results(visit: Visit, exam: ServedExam, attempt: Attempt) -> Response:
    with visit.database.reading() as connection:
        work = read_work(connection, attempt.candidate)
    graded = mark_one(exam, work)
    return visit.page(
        "attempts/results.html",
        graded=graded,
        questions=worked_questions(exam.built, attempt.candidate.paper, graded.marks, visit.locale),
        **_heading(exam, attempt),
    )
