"""A student's homework as a whole: its deadlines, its questions, and at last their solutions."""

from typing import Any

from fastapi import APIRouter, Response

from examsmith.web.attempts.attachments import attachment_names, send_attachment
from examsmith.web.attempts.routes import heading, results_of
from examsmith.web.homework.access import HomeworkVisit, at_homework
from examsmith.web.marks.marking import mark_submissions
from examsmith.web.practice.variants import PracticeCatalogue
from examsmith.web.store.work import read_work
from examsmith.web.visits import RowId, Visiting
from grader.homework.choices import is_choice

router = APIRouter(prefix="/course/exams/{exam}")


def show_homework(at: HomeworkVisit) -> Response:
    visit, student = at.visit, at.student
    exam, attempt = student.exam, student.standing.attempt
    if not at.homework.has_opened(visit.now):
        return visit.page("homework/coming.html", opens_at=at.homework.opens_at, **common(at))
    with visit.database.reading() as connection:
        work = read_work(connection, attempt)
    graded, templates = mark_submissions(exam, work), exam.built.exam.templates
    results: dict[str, Any] = {"graded": graded, "practice": {}}
    if at.homework.shows_solutions(visit.now):
        catalogue = PracticeCatalogue.of(visit.site)
        practice = {question: catalogue.address_of(exam, question) for question in templates}
        results = results_of(visit, student) | {"practice": practice}
    return visit.page(
        "homework/overview.html",
        titles={question: template.spec.title for question, template in templates.items()},
        has_choices=any(map(is_choice, exam.built.parts_of(attempt.paper))),
        **results,
        **common(at),
    )


@router.get("/attachments/{number}")
def download(visit: Visiting, exam: RowId, number: RowId) -> Response:
    return send_attachment(at_homework(visit, exam).student, number)


def common(at: HomeworkVisit) -> dict[str, Any]:
    """What each of its pages shows."""
    student, now = at.student, at.visit.now
    return heading(student) | {
        "address": student.address,
        "deadlines": at.deadlines,
        "is_open": at.is_open,
        "shows_solutions": at.homework.shows_solutions(now),
        "attempts": student.exam.built.exam.spec.attempts,
        "attachments": attachment_names(student),
    }
