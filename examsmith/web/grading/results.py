"""The class's results: seeing them, taking them away, and releasing them."""

from dataclasses import replace

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from examsmith.web.grading.findings import key_findings
from examsmith.web.grading.sheet_places import count_unknown
from examsmith.web.homework.running import class_rows
from examsmith.web.homework_state import note_solutions_shown
from examsmith.web.marks.site_files import answers_file, class_results, decisions_file
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, StaffVisit
from examsmith.web.staff.downloads import send_bytes
from examsmith.web.staff.sittings import close_sittings
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.assessments import read_assessment
from examsmith.web.timing import Standing, Status
from grader.answers.scripts import CollectedScripts
from grader.grading.marking import mark_class
from grader.results.changes import Change, changed_marks
from grader.results.model import Results

router = APIRouter(prefix="/staff/exams/{exam}")

# The report is one file with its styles inside. In a sandbox it can do nothing but be read.
_REPORT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'; sandbox"
)


@router.get("/results")
def show_results(staff: InstructorVisit) -> Response:
    with staff.visit.database.reading() as connection:
        standings = staff.standings(connection)
        unknown = count_unknown(connection, staff.exam.assessment)
    results = _results(staff)
    return staff.page(
        "results.html",
        results=results,
        absent=_count_absent(staff, results),
        unknown=unknown,
        findings=key_findings(results),
        upgrade=_upgrade(results),
        attempts={standing.attempt.student: standing.attempt.id for standing in standings},
        yet_to_sit=sum(_is_yet_to_sit(standing) for standing in standings),
        writing=sum(standing.status == Status.WRITING for standing in standings),
    )


@router.get("/report")
def show_report(staff: InstructorVisit) -> Response:
    from grader.report.page import render_report

    if not (results := _results(staff)).students:
        raise Refusal(404, "There is no report yet, as nobody has sat the exam.")
    report = render_report(results, is_on_site=True)
    return HTMLResponse(report, headers={"Content-Security-Policy": _REPORT_POLICY})


@router.get("/answers.csv")
def download_answers(staff: InstructorVisit) -> Response:
    return send_bytes("answers.csv", answers_file(_results(staff)))


@router.get("/decisions.csv")
def download_decisions(staff: InstructorVisit) -> Response:
    return send_bytes("decisions.csv", decisions_file(_results(staff)))


@router.post("/release")
def release(staff: InstructorVisit) -> Response:
    with staff.acting("/results") as log:
        if any(standing.status == Status.WRITING for standing in staff.standings(log.connection)):
            raise Refusal(409, "Students are still writing. Wait for them, or close the exam.")
        if not staff.exam.homework:
            close_sittings(staff, log)
        _set_released(log, log.now, "Released the results.")
    return staff.redirect("/results")


@router.post("/withdraw")
def withdraw(staff: InstructorVisit) -> Response:
    with staff.acting("/results") as log:
        if staff.exam.homework:
            note_solutions_shown(log.connection, staff.exam.homework_now(log.connection), log.now)
        _set_released(log, None, "Withdrew the results.")
    return staff.redirect("/results")


@router.post("/upgrade")
def upgrade(staff: InstructorVisit) -> Response:
    with staff.acting("/results") as log:
        before = read_assessment(log.connection, log.exam)
        log.write(before, replace(before, keeps_first_scheme=False))
        log.record("Agreed to the new marking.")
    return staff.redirect("/results")


def _set_released(log: ActionLog, moment: float | None, words: str) -> None:
    """Releasing and withdrawing undo each other, each with its own checks."""
    before = read_assessment(log.connection, log.exam)
    if before.is_released != (moment is not None):
        log.write(before, replace(before, released_at=moment))
        log.record(words, can_be_undone=False)


def _is_yet_to_sit(standing: Standing) -> bool:
    """A make-up."""
    attempt = standing.attempt
    return bool(attempt.sitting) and not (attempt.has_sat or attempt.is_absent)


def _upgrade(results: Results) -> list[Change] | None:
    """What today's marking would change, for results that were released under the first scheme."""
    if results.built.scheme != "first":
        return None
    scripts = CollectedScripts(tuple(student.script for student in results.students))
    upgraded = mark_class(replace(results.built, scheme="better"), scripts, results.history)
    return changed_marks(((s.person.id, s.marks) for s in results.students), upgraded)


def _count_absent(staff: StaffVisit, results: Results) -> int:
    """A homework is for the whole course, whether or not it was built with a class list."""
    if homework := staff.exam.homework:
        return sum(not row.submissions for row in class_rows(staff, homework))
    return len(results.absent)


def _results(staff: StaffVisit) -> Results:
    return class_results(staff.visit.database, staff.exam)
