"""A marker finds another student's sheet in a script. They see no names, so cannot say whose."""

from itertools import chain

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.course_folder.paths import SCANS, folder_of
from examsmith.web.course_folder.scan_files import SET_ASIDE, UNKNOWN, Row, scan_path, stored_rows
from examsmith.web.grading.exam_job import start
from examsmith.web.grading.scanning import NamePages
from examsmith.web.intake.pages import remove_pages
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import EXAMS_ONLY, AnyStaff
from examsmith.web.store.assessments import Assessment
from examsmith.web.store.files import list_files
from examsmith.web.store.script_pages import owner_of, pages_in
from grader.answers.picture_names import page_id_in

router = APIRouter(prefix="/staff/exams/{exam}/scripts/{listing}", dependencies=EXAMS_ONLY)


@router.post("/{position}/set-aside")
def set_aside(staff: AnyStaff, listing: str, position: int) -> Response:
    then = "/marking?set-aside"
    with staff.visit.once(staff.base + then) as connection:
        if (owner := owner_of(connection, staff.exam.id, listing)) is None:
            message = "This script has changed: the sheet may be out already. Open it afresh."
            raise Refusal(404, message)
        pages = [kept.page for kept in pages_in(connection, listing)]
        if not (0 <= position < len(pages) and pages[position].is_added):
            raise Refusal(404, "This script has no such extra sheet.")
        picture = pages[position].picture
        if (row := _listed(connection, staff.exam.assessment, picture)) is None:
            # It came with an answers file, so the site has no list of unknown pages for it.
            log, standing = staff.lock(connection, owner)
            remove_pages(log, standing.attempt, [picture])
            log.record(f"Took an extra sheet out of {standing.attempt.student}'s script.", owner)
    if row:
        page = row["page_id"]
        students, questions = {page: SET_ASIDE}, {page: row.get("question", "")}
        job = NamePages(exam=staff.exam.id, students=students, questions=questions)
        start(staff, job, "/answers")
    return staff.redirect("/answers" if row and staff.is_instructor else then)


def _listed(connection: Connection, assessment: Assessment, digest: str) -> Row | None:
    """The scanner's row for the page that has this picture."""
    files = list_files(connection, assessment.course, folder_of(SCANS, assessment))
    paths = {path for path, file in files.items() if file.digest == digest}
    rows = stored_rows(connection, assessment, UNKNOWN)
    listed = (row for row in rows if scan_path(assessment, row.get("picture", "")) in paths)
    # An earlier version did not list the sheets that it had placed.
    return next(chain(listed, ({"page_id": page_id_in(path)} for path in paths)), None)
