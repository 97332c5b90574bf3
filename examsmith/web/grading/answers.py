"""The Answers tab: uploading scans and answers files, and seeing what came of them."""

import re
from collections.abc import Sequence
from pathlib import PurePosixPath

from fastapi import APIRouter, Response

from examsmith.api.scanning import can_scan
from examsmith.web.course_folder.paths import course_path
from examsmith.web.course_folder.scan_files import PROBLEMS, UNKNOWN, stored_rows
from examsmith.web.course_folder.unpacking import MOST_UNPACKED_MEGABYTES, unpack
from examsmith.web.grading.blank import blank_for
from examsmith.web.grading.exam_job import jobs_of, own_job, start
from examsmith.web.grading.scanning import NamePages, TakeScans, servers_model
from examsmith.web.grading.sheet_places import count_unknown
from examsmith.web.grading.typed import TakeAnswerFiles
from examsmith.web.grading.wording import for_the_site
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import EXAMS_ONLY, InstructorVisit, StaffVisit
from examsmith.web.staff.downloads import send_bytes
from examsmith.web.store.attempts import Attempt, list_attempts
from examsmith.web.store.blobs import keep_blob
from examsmith.web.uploads import MOST_MEGABYTES, Upload
from examsmith.web.visits import RowId
from generator.numbering import numbered_paths

router = APIRouter(prefix="/staff/exams/{exam}/answers", dependencies=EXAMS_ONLY)

_OF_A_STUDENT = ("missing", "double", "blank", "two papers")
_HELD_SECONDS = 12 * 3600
"""Well within the time for which an upload is kept."""


@router.get("")
def show_answers(staff: InstructorVisit) -> Response:
    assessment = staff.exam.assessment
    with staff.visit.database.reading() as connection:
        attempts = list_attempts(connection, staff.exam.id)
        problems = stored_rows(connection, assessment, PROBLEMS)
        unknown = count_unknown(connection, assessment)
        listed_pages = len(stored_rows(connection, assessment, UNKNOWN))
    return staff.page(
        "grading/answers.html",
        jobs=jobs_of(staff, TakeScans, NamePages, TakeAnswerFiles),
        attempts=attempts,
        gaps=_gaps(problems, attempts),
        unknown=unknown,
        listed_pages=listed_pages,
        no_scans=_why_no_scans(staff),
        no_model=servers_model()[1],
        limits=(MOST_MEGABYTES, MOST_UNPACKED_MEGABYTES),
    )


@router.get("/blank")
def download_blank(staff: InstructorVisit) -> Response:
    with staff.visit.database.reading() as connection:
        attempts = list_attempts(connection, staff.exam.id)
    return send_bytes(*blank_for(staff.exam.built, attempts))


@router.post("/scans/upload")
def upload_scans(staff: InstructorVisit) -> Response:
    if reason := _why_no_scans(staff):
        raise Refusal(409, reason)
    uploads = _chosen(staff)
    blobs = (keep_blob(staff.visit.database, upload.file) for upload in uploads)
    job = TakeScans(exam=staff.exam.id, files=dict(zip(_names(uploads), blobs, strict=True)))
    start(staff, job, "/answers")
    return staff.redirect("/answers")


@router.post("/files/upload")
def upload_files(staff: InstructorVisit) -> Response:
    uploads = _chosen(staff)
    if len(uploads) > 1 and any(upload.name.lower().endswith(".zip") for upload in uploads):
        raise Refusal(422, "Upload a zip file by itself, and then the other files.")
    job = TakeAnswerFiles(exam=staff.exam.id, files=unpack(staff.visit.site, uploads))
    start(staff, job, "/answers")
    return staff.redirect("/answers")


@router.post("/files/{held}/vouch")
def vouch_for_files(staff: InstructorVisit, held: RowId) -> Response:
    stored, asked = own_job(staff, held, TakeAnswerFiles)
    if staff.visit.now > stored.made_at + _HELD_SECONDS:
        raise Refusal(409, "That upload is no longer kept. Upload it again.")
    start(staff, asked.model_copy(update={"is_vouched_for": True}), "/answers")
    return staff.redirect("/answers")


def _chosen(staff: StaffVisit) -> Sequence[Upload]:
    if not staff.visit.uploads:
        raise Refusal(422, "Choose a file to upload.")
    return staff.visit.uploads


def _why_no_scans(staff: StaffVisit) -> str:
    if staff.exam.built.exam.spec.answer_sheet == "none":
        return "This exam was printed without an answer sheet, so there is nothing to scan."
    if not can_scan():
        return (
            "This site cannot read scans, as it was installed without the 'scan' extra. Ask "
            "whoever runs it to add that."
        )
    return ""


def _names(uploads: Sequence[Upload]) -> list[str]:
    """They are only labels. Scanners put times in them, and phones give all pictures the same."""
    names: dict[str, str] = {}
    for upload in uploads:
        path = PurePosixPath(course_path(re.sub(r'[<>:"|?*/\\]', "-", upload.name)))
        paths = numbered_paths(path, "{} ({})")
        name = next(each.name for each in paths if each.name.casefold() not in names)
        names[name.casefold()] = name
    return list(names.values())


def _gaps(
    problems: Sequence[dict[str, str]], attempts: Sequence[Attempt]
) -> list[tuple[Attempt, str]]:
    """Someone with no page at all is not missed once they are absent, or have other answers."""
    by_student, gaps = {attempt.student: attempt for attempt in attempts}, []
    for row in problems:
        attempt, detail = by_student.get(row.get("student", "")), row.get("detail", "")
        is_relevant = attempt and row.get("problem") in _OF_A_STUDENT and not attempt.is_absent
        if attempt and is_relevant and not (attempt.has_sat and detail.startswith("No page")):
            gaps.append((attempt, for_the_site([detail])[0]))
    return gaps
