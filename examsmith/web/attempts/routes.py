"""A student's exam: its cover, the paper, the receipt and the results, all at one address."""

from typing import Any

from fastapi import APIRouter, Response

from examsmith.web.answer_fields import echo
from examsmith.web.attempts.access import (
    StudentVisit,
    require_writer,
    student_at,
    student_session,
)
from examsmith.web.attempts.attachments import attachment_links
from examsmith.web.attempts.marked_pages import marked_pages
from examsmith.web.attempts.offer import time_on_offer
from examsmith.web.attempts.saving import parts_by_label
from examsmith.web.languages import LANGUAGE_COOKIE, other_language
from examsmith.web.marks.marking import mark_one, worked_questions
from examsmith.web.marks.rubrics import read_rubrics
from examsmith.web.safety import set_cookie
from examsmith.web.store.answers import NOT_SAVED, answers_of
from examsmith.web.store.appeals import appeals_of
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.attempts import change_attempt
from examsmith.web.store.script_pages import pages_in
from examsmith.web.store.work import read_work
from examsmith.web.timing import Status
from examsmith.web.visits import Visit, Visiting, redirect
from generator.exams.rules import marking_rules
from generator.questions.answer_types import NO_OPTION, SeveralOf
from generator.variants.statement import state
from grader.judging.marks import Rules

router = APIRouter()


@router.get("/exam")
def show_exam(visit: Visiting) -> Response:
    session = student_session(visit)
    if session.enrolment:
        return redirect("/course")
    student = student_at(visit, session, session.attempt) if session.attempt else None
    if student and student.exam.homework:
        return redirect(student.address)
    return exam_page(visit, student) if student else redirect("/sign-in")


@router.post("/exam/start")
def start(visit: Visiting) -> Response:
    student = require_writer(visit, visit.text("owner"))
    attempt = student.standing.attempt
    with visit.database.writing_for(attempt.id) as connection:
        # Closing leaves no trace on someone who has not started, so the sitting must hold still.
        read_assessment(connection, attempt.assessment, lock="to rely on")
        if student.locked(connection).status == Status.READY:
            change_attempt(connection, attempt.id, started_at=visit.now)
    return redirect(student.address)


@router.post("/exam/submit")
def submit(visit: Visiting) -> Response:
    student = require_writer(visit, visit.text("owner"))
    attempt = student.standing.attempt
    with visit.database.writing_for(attempt.id) as connection:
        standing = student.locked(connection)
        is_shown = visit.text("paper") in ("", standing.attempt.paper)
        # Sent again from the browser's history, it must not undo being let back in.
        if standing.status == Status.WRITING and is_shown and visit.is_first_time(connection):
            change_attempt(connection, attempt.id, submitted_at=visit.now)
    return redirect(student.address)


def exam_page(visit: Visit, student: StudentVisit) -> Response:
    if visit.base:  # A timed exam must not depend on a platform's frame, or on its cookies.
        return redirect(f"{student.address}/window")
    return in_exams_language(visit, _page_for_now(visit, student))


def in_exams_language(visit: Visit, page: Response) -> Response:
    """The pages that belong to no exam follow it from now on."""
    site = visit.site
    set_cookie(page, site.settings, LANGUAGE_COOKIE, other_language(visit.locale, site.locale))
    return page


def _page_for_now(visit: Visit, student: StudentVisit) -> Response:
    standing = student.standing
    if standing.status == Status.WRITING and student.may_write:
        return _paper(visit, student)
    if standing.status == Status.WRITING or not standing.attempt.has_sat:
        return visit.page("attempts/cover.html", offer=time_on_offer(standing), **heading(student))
    return (_results if standing.is_released else _receipt)(visit, student)


def heading(student: StudentVisit) -> dict[str, Any]:
    """Picked out piece by piece, so that no template is ever handed the seed."""
    built, whole = student.exam.built, student.exam.built.exam
    return {
        "title": whole.spec.title,
        "course": whole.spec.course,
        "total": whole.points,
        "instructions": whole.instructions + whole.own_rules,
        "rules": marking_rules(
            whole, built.identities[student.standing.attempt.paper].kind, on_paper=False
        ),
        "shows_units": whole.spec.units == "shown",
        "standing": student.standing,
        "by_course": student.by_course,
        "may_write": student.may_write,
    }


def _paper(visit: Visit, student: StudentVisit) -> Response:
    built, attempt = student.exam.built, student.standing.attempt
    rules, parts = Rules.of(built), parts_by_label(built, attempt.paper)
    with visit.database.reading() as connection:
        saved = dict.fromkeys(parts, NOT_SAVED) | answers_of(connection, attempt.id)
    return visit.page(
        "attempts/paper.html",
        statements=[state(v, rules.locale) for v in built.paper(attempt.paper).variants],
        saved=saved,
        attachments=attachment_links(student),
        echoes={label: echo(saved[label].text, part, rules) for label, part in parts.items()},
        **heading(student),
    )


def _receipt(visit: Visit, student: StudentVisit) -> Response:
    exam, standing = student.exam, student.standing
    with visit.database.reading() as connection:
        saved = answers_of(connection, standing.attempt.id)
    answers = {}
    for label, part in parts_by_label(exam.built, standing.attempt.paper).items():
        text = saved.get(label, NOT_SAVED).text
        is_none = text == NO_OPTION and isinstance(part.answer_type, SeveralOf)
        answers[label] = (text, visit.locale.say("typed.none") if is_none else text)
    return visit.page("attempts/receipt.html", answers=answers, **heading(student))


def _results(visit: Visit, student: StudentVisit) -> Response:
    return visit.page("attempts/results.html", **results_of(visit, student), **heading(student))


def results_of(visit: Visit, student: StudentVisit) -> dict[str, Any]:
    """With the solutions."""
    exam, standing = student.exam, student.standing
    with visit.database.reading() as connection:
        work = read_work(connection, standing.attempt)
        rubrics = read_rubrics(connection, exam.id, standing.attempt.id)
        appeals = appeals_of(connection, standing.attempt)
        pages = pages_in(connection, standing.attempt.pages)
    graded = mark_one(exam, work)
    questions = worked_questions(exam.built, standing.attempt.paper, graded.marks, visit.locale)
    return {
        "graded": graded,
        "questions": questions,
        "pages": [] if graded.paper_doubt else marked_pages(pages, questions),
        "rubrics": rubrics.of_paper(exam.built, work, graded, visit.locale),
        "appeals": appeals,
        "amendments": exam.built.amendments,
        "assessment": exam.assessment,
        "takes_appeals": standing.attempt.has_sat and exam.takes_appeals(visit.now),
    }
