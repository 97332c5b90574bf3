"""Scanned pages that say nothing sure of whose they are, or what for. A person tells."""

from fastapi import APIRouter, Response

from examsmith.web.codes import digest
from examsmith.web.course_folder.scan_files import (
    EXTRA_SHEET,
    IGNORE,
    SET_ASIDE,
    Row,
    scan_path,
)
from examsmith.web.grading.exam_job import jobs_of, start
from examsmith.web.grading.scanning import NamePages
from examsmith.web.grading.sheet_places import read_places
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import EXAMS_ONLY, InstructorVisit, StaffVisit
from examsmith.web.staff.downloads import send_file
from examsmith.web.store.attempts import list_attempts
from examsmith.web.store.files import find_file

router = APIRouter(prefix="/staff/exams/{exam}/answers/unknown", dependencies=EXAMS_ONLY)

_MOST_SHOWN = 40
"""Each has a list of the whole class."""


@router.get("")
def show_pages(staff: InstructorVisit, settled: bool = False, first: int = 0) -> Response:
    pages = _pages(staff)
    own = [page for page in pages.values() if settled != bool(page["reason"])]
    with staff.visit.database.reading() as connection:
        attempts = [a for a in list_attempts(connection, staff.exam.id) if a.started_at is None]
    built = staff.exam.built
    people = [a for a in attempts if a.student in built.people or a.student not in built.identities]
    return staff.page(
        "grading/unknown.html",
        pages=own[first : first + _MOST_SHOWN],
        next_first=first + _MOST_SHOWN if len(own) > first + _MOST_SHOWN else 0,
        settled=settled,
        people=sorted(people, key=lambda attempt: (attempt.name.casefold(), attempt.student)),
        takes_strangers={
            p for p, i in built.identities.items() if i.kind == "spare" or not built.people
        },
        ignore=IGNORE,
        set_aside=SET_ASIDE,
        extra_sheet=EXTRA_SHEET,
        questions=_questions(staff),
        shown=_state_of(pages),
    )


@router.get("/{page}.png")
def show_picture(staff: InstructorVisit, page: str) -> Response:
    assessment, row = staff.exam.assessment, _pages(staff).get(page, {})
    with staff.visit.database.reading() as connection:
        file = find_file(
            connection, assessment.course, scan_path(assessment, row.get("picture", ""))
        )
    if file is None:
        raise Refusal(404, "There is no such picture.")
    return send_file(staff.visit.database, file)


@router.post("")
def name_pages(staff: InstructorVisit) -> Response:
    visit, pages = staff.visit, _pages(staff)
    visit.require_shown(_state_of(pages), "The list of unknown pages")
    students, questions = {}, {}
    for page, row in pages.items():
        student = visit.text(f"other-{page}") or visit.text(f"student-{page}")
        if (question := visit.text(f"question-{page}")) not in ("", *_questions(staff)):
            raise Refusal(422, "Choose one of this exam's questions.")
        if f"student-{page}" in visit.form and (student, question) != _settling(row):
            students[page], questions[page] = student, question
    if students:
        _require_no_other_choice(staff, students)
        job = NamePages(exam=staff.exam.id, students=students, questions=questions)
        start(staff, job, "/answers")
    return staff.redirect("/answers")


def _require_no_other_choice(staff: StaffVisit, students: dict[str, str]) -> None:
    """The list shows nothing of a choice until its job has run."""
    for job in jobs_of(staff, NamePages):
        chosen = {} if job.is_finished else NamePages.model_validate(job.request).students
        if any(chosen.get(page, student) != student for page, student in students.items()):
            raise Refusal(
                409,
                f"{job.made_by} has just chosen otherwise for one of these pages, so nothing was "
                "done. Wait until Answers shows that as finished, and look again.",
            )


def _pages(staff: StaffVisit) -> dict[str, Row]:
    with staff.visit.database.reading() as connection:
        rows = read_places(connection, staff.exam.assessment).rows
    people = staff.exam.built.people
    for row in rows:  # The file marks an id that a spreadsheet could take for another.
        for column in ("student", "given_to"):
            if (bare := row.get(column, "").removeprefix("#")) in people:
                row[column] = bare
    return {row["page_id"]: row for row in rows if "page_id" in row}


def _state_of(pages: dict[str, Row]) -> str:
    settled = {page: _settling(row) for page, row in pages.items()}
    return digest(*(" ".join((page, *chosen)) for page, chosen in settled.items() if any(chosen)))


def _settling(row: Row) -> tuple[str, str]:
    """A list that an earlier version wrote has no questions."""
    return row["student"], row.get("question", "")


def _questions(staff: StaffVisit) -> list[str]:
    return [str(n + 1) for n in range(staff.exam.built.exam.question_count)]
