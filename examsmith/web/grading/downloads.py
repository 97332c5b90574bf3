"""The Downloads tab. A file is offered, and sent, only while it is what would be made now."""

from fastapi import APIRouter, Response

from examsmith.web.grading.exam_job import jobs_of, own_job, start
from examsmith.web.grading.making import EXPORTS, Bases, Made, Make, MakeExport
from examsmith.web.grading.making_from_marks import MakeFeedback, MakeGradebook, MakeSpreadsheet
from examsmith.web.grading.sheet_places import count_unknown
from examsmith.web.marks.site_files import class_results
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, StaffVisit
from examsmith.web.staff.downloads import send_file
from examsmith.web.store.blobs import has_blob
from examsmith.web.store.files import StoredFile
from examsmith.web.store.jobs import StoredJob
from examsmith.web.timing import Status
from examsmith.web.visits import RowId
from grader.gradebooks.layouts import LAYOUTS
from grader.gradebooks.scale import LEAST_MAXIMUM, MOST_MAXIMUM

router = APIRouter(prefix="/staff/exams/{exam}/downloads")

_KINDS: tuple[type[Make], ...] = (MakeGradebook, MakeSpreadsheet, MakeFeedback, MakeExport)


@router.get("")
def show_downloads(staff: InstructorVisit) -> Response:
    results = class_results(staff.visit.database, staff.exam)
    bases, jobs = Bases.of(staff.visit.database, staff.exam, results), jobs_of(staff, *_KINDS)
    newest = {job.title: job for job in reversed(jobs) if job.state not in ("failed", "cancelled")}
    with staff.visit.database.reading() as connection:
        writing = sum(each.status == Status.WRITING for each in staff.standings(connection))
        unknown = count_unknown(connection, staff.exam.assessment)
    platform = staff.exam.built.roster.platform
    first = {"platform": platform, "column": "", "maximum": None}
    return staff.page(
        "grading/downloads.html",
        results=results,
        writing=writing,
        unknown=unknown,
        made=[(job, bool(_current_files(staff, job, bases))) for job in newest.values()],
        gradebook=next((job.request for job in jobs if job.kind == MakeGradebook.kind), first),
        layouts=LAYOUTS,
        exports=EXPORTS,
    )


@router.post("/gradebook")
def make_gradebook(staff: InstructorVisit) -> Response:
    visit = staff.visit
    if visit.text("platform") not in LAYOUTS:
        raise Refusal(422, "Choose the platform that has your gradebook.")
    job = MakeGradebook(
        exam=staff.exam.id,
        platform=visit.text("platform"),
        column=visit.text("column"),
        maximum=visit.number("maximum", LEAST_MAXIMUM, MOST_MAXIMUM),
        force="force" in visit.form,
    )
    return _start(staff, job)


@router.post("/spreadsheet")
def make_spreadsheet(staff: InstructorVisit) -> Response:
    return _start(staff, MakeSpreadsheet(exam=staff.exam.id))


@router.post("/feedback")
def make_feedback(staff: InstructorVisit) -> Response:
    return _start(staff, MakeFeedback(exam=staff.exam.id))


@router.post("/export")
def make_export(staff: InstructorVisit) -> Response:
    if not (target := next((t for t in EXPORTS if t == staff.visit.text("target")), None)):
        raise Refusal(422, "Choose the platform to export to.")
    return _start(staff, MakeExport(exam=staff.exam.id, target=target))


@router.get("/{making}")
def show_download(staff: InstructorVisit, making: RowId) -> Response:
    stored, _ = own_job(staff, making, *_KINDS)
    return staff.page("grading/download.html", job=stored, files=_current_files(staff, stored))


@router.post("/{making}/again")
def make_again(staff: InstructorVisit, making: RowId) -> Response:
    """Open items may be new since, so counting them as zero must be asked for afresh."""
    _, earlier = own_job(staff, making, *_KINDS)
    is_gradebook = isinstance(earlier, MakeGradebook)
    return _start(staff, earlier.model_copy(update={"force": False} if is_gradebook else {}))


@router.get("/{making}/{name}")
def download(staff: InstructorVisit, making: RowId, name: str) -> Response:
    stored, _ = own_job(staff, making, *_KINDS)
    if (file := _current_files(staff, stored).get(name)) is None:
        return staff.redirect(f"/downloads/{making}")
    return send_file(staff.visit.database, file)


def _start(staff: StaffVisit, job: Make) -> Response:
    return staff.redirect(f"/downloads/{start(staff, job, '/downloads')}")


def _current_files(
    staff: StaffVisit, job: StoredJob, bases: Bases | None = None
) -> dict[str, StoredFile]:
    if job.state != "done":
        return {}
    database, made = staff.visit.database, Made.model_validate(job.outcome["data"])
    request = next(kind for kind in _KINDS if kind.kind == job.kind).model_validate(job.request)
    bases = bases or Bases.of(database, staff.exam, class_results(database, staff.exam))
    with database.reading() as connection:
        is_kept = all(has_blob(connection, blob.digest) for blob in made.files.values())
    if not is_kept or made.basis != request.basis(bases):
        return {}
    return {n: StoredFile(n, *blob, job.made_by, job.made_at) for n, blob in made.files.items()}
