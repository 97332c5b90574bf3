"""A student's own scanned script, once the results are released: its pictures, and its PDF."""

import threading
from collections.abc import Sequence
from urllib.parse import quote

from fastapi import APIRouter, Response

from examsmith.web.attempts.access import StudentVisit, require_student
from examsmith.web.course_folder.checkout import empty_folder, write_fonts
from examsmith.web.marks.marking import mark_one
from examsmith.web.returned_files import with_pages_in, write_scripts
from examsmith.web.safety import Refusal
from examsmith.web.store.blobs import read_blob
from examsmith.web.store.editions import unpack_edition
from examsmith.web.store.script_pages import KeptPage, pages_in
from examsmith.web.store.work import read_work
from examsmith.web.visits import RowId, Visit, Visiting
from generator.files.names import file_stem
from generator.files.picture_types import picture_type
from generator.language.notes import Note
from grader.grading.returned import returned_name
from grader.results.model import Graded

router = APIRouter()

_places = threading.BoundedSemaphore(8)
"""A class that asks for its PDFs all at once must not hold up one that is writing."""


@router.get("/exam/script/{number}")
def show_page(visit: Visiting, number: RowId, owner: str = "") -> Response:
    _, pages = _released(visit, require_student(visit, owner))
    if number > len(pages):
        raise Refusal(404, Note("site.no-page"))
    with visit.database.reading() as connection:
        content = read_blob(connection, pages[number - 1].page.picture)
    return Response(content, media_type=picture_type(content))


@router.get("/exam/script.pdf")
def download(visit: Visiting, owner: str = "") -> Response:
    student = require_student(visit, owner)
    graded, pages = _released(visit, student)
    if not _places.acquire(blocking=False):
        raise Refusal(503, Note("site.script-busy"))
    try:
        content = _as_pdf(visit, student, graded, pages)
    finally:
        _places.release()
    name = file_stem(student.exam.built.exam.spec.title).partition("~")[0]
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}.pdf"}
    return Response(content, 200, headers, "application/pdf")


def _released(visit: Visit, student: StudentVisit) -> tuple[Graded, list[KeptPage]]:
    """While their paper is in doubt, the pages may be another student's."""
    attempt = student.standing.attempt
    if student.standing.is_released and attempt.has_sat and attempt.pages:
        with visit.database.reading() as connection:
            work, pages = read_work(connection, attempt), pages_in(connection, attempt.pages)
        if not (graded := mark_one(student.exam, work)).paper_doubt:
            return graded, pages
    raise Refusal(404, Note("site.no-page"))


def _as_pdf(
    visit: Visit, student: StudentVisit, graded: Graded, pages: Sequence[KeptPage]
) -> bytes:
    database = visit.database
    with empty_folder() as copy:
        write_fonts(database, student.exam, copy)
        with database.reading() as connection:
            unpack_edition(connection, student.exam.id, built := copy / ".built")
        own = with_pages_in(out := copy / ".out", database, graded, [kept.page for kept in pages])
        visit.site.run_apart(write_scripts, built, (own,), out, folder=copy)
        return (out / returned_name(graded.person.id)).read_bytes()
