"""A student's appeal against the mark for one part."""

from dataclasses import replace

from fastapi import APIRouter, Response

from examsmith.web.attempts.access import StudentVisit, require_student
from examsmith.web.marks.marking import mark_one
from examsmith.web.safety import Refusal
from examsmith.web.store.appeals import LONGEST_TEXT, add_appeal, appeals_of
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.work import read_work
from examsmith.web.visits import Visit, Visiting, redirect
from generator.language.notes import Note

router = APIRouter()


@router.post("/exam/appeal")
def appeal(visit: Visiting) -> Response:
    """Whatever is refused comes back to its writer, so that no text is lost."""
    back = f"{visit.base}/exam"
    try:
        student = require_student(visit, visit.text("owner"))
        back = student.address
        label = _record(visit, student)
    except Refusal as refusal:
        return visit.page(
            "attempts/appeal_unsent.html",
            status=refusal.status,
            reason=refusal.worded(visit.locale),
            typed=visit.form,
            may_retry=refusal.status != 409,
            back=back,
        )
    return redirect(f"{back}#appeal-{label}")


def _record(visit: Visit, student: StudentVisit) -> str:
    """Returns the part's label."""
    exam, closed = student.exam, Refusal(409, Note("appeal.closed"))
    if not exam.shows_solutions(visit.now):
        raise closed
    with visit.database.reading() as connection:
        work = read_work(connection, student.standing.attempt)
    marks = {mark.label: mark for mark in mark_one(exam, work).marks}
    if not (text := visit.text("explanation", LONGEST_TEXT)):
        raise Refusal(422, Note("appeal.needs-explanation"))
    with visit.database.writing_for(work.attempt.id) as connection:
        assessment = read_assessment(connection, exam.id, lock="to rely on")
        attempt, mark = student.locked(connection).attempt, marks.get(visit.text("label"))
        is_as_shown = visit.text("paper") == work.attempt.paper == attempt.paper
        if not (mark and is_as_shown and attempt.has_sat):
            raise Refusal(409, Note("appeal.results-changed"))
        if earlier := appeals_of(connection, attempt).get(mark[:2]):
            if earlier.text != text:  # With the same text it is a double click.
                raise Refusal(409, Note("appeal.made-already"))
        elif not replace(exam, assessment=assessment).takes_appeals(visit.now):
            raise closed
        elif mark.is_open or mark.is_set_aside:
            raise Refusal(409, Note("appeal.results-changed"))
        else:
            add_appeal(connection, attempt, mark, text, visit.now)
    return mark.label
