"""Seeing a sample of the paper, and building the real ones."""

import threading
from pathlib import PurePosixPath

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from examsmith.web.composing.access import Drafting, DraftVisit, workspace
from examsmith.web.composing.apart.entries import read_chosen
from examsmith.web.composing.apart.review import obstacles, read_asked, review
from examsmith.web.composing.apart.samples import check_exam, describe_sample, write_sample
from examsmith.web.composing.apart.survey import survey
from examsmith.web.composing.cautions import cautions_for
from examsmith.web.jobs.building import BuildExam, latest_builds
from examsmith.web.practice.withholding import RULES, count_in_practice
from examsmith.web.safety import Refusal
from examsmith.web.sandbox.pool import Busy
from examsmith.web.site import PAGE_SECONDS
from examsmith.web.staff.downloads import send_bytes
from examsmith.web.staff.jobs import start_job
from examsmith.web.staff.settings import chosen_rule
from examsmith.web.store.files import list_files
from examsmith.web.visits import Visit
from generator.errors import InputError

MOST_EXTRA_PAPERS = 500
"""Of versions, or of spares."""

router = APIRouter(prefix="/staff/courses/{course}/drafts")

_STANDING_ALONE = (
    "sandbox; default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; "
    "frame-ancestors 'none'"
)
"""The paper as a page brings its own styles, so it is kept apart from the site."""
_checking = threading.Semaphore()
"""Every look at a sample starts a check, and those must not take up all the separate processes."""


@router.get("/sample")
def show_sample(draft: Drafting) -> Response:
    sample, faults = None, []
    with workspace(draft.staff) as work:
        chosen, asked = work.apart(read_chosen, draft.path), work.apart(read_asked, draft.path)
        try:
            sample = work.apart(describe_sample, draft.path) if chosen.questions else None
        except InputError as error:
            faults = work.apart(obstacles, draft.path, error.faults)
    cautions = cautions_for(draft.staff, asked)
    return draft.page("sample.html", chosen.title, sample=sample, faults=faults, cautions=cautions)


@router.get("/sample.pdf")
def download_sample(draft: Drafting) -> Response:
    return send_bytes(f"{PurePosixPath(draft.path).stem}-sample.pdf", _sample(draft, ".sample.pdf"))


@router.get("/sample.html")
def show_sample_page(draft: Drafting) -> Response:
    headers = {"Content-Security-Policy": _STANDING_ALONE}
    return HTMLResponse(_sample(draft, ".sample.html"), headers=headers)


@router.get("/check")
def show_findings(draft: Drafting) -> Response:
    if not _checking.acquire(timeout=PAGE_SECONDS):
        raise Busy
    try:
        findings = draft.read(check_exam)
    finally:
        _checking.release()
    with workspace(draft.staff) as work:
        chosen, asked = work.apart(read_chosen, draft.path), work.apart(read_asked, draft.path)
    cautions = cautions_for(draft.staff, asked)
    return draft.page("check.html", chosen.title, findings=findings, cautions=cautions)


@router.get("/build")
def ask_how_to_build(draft: Drafting) -> Response:
    staff = draft.staff
    with workspace(staff) as work:
        chosen, lists = work.apart(read_chosen, draft.path), work.apart(survey).class_lists
        found = work.apart(review, draft.path)
    files = work.copy.files
    with staff.visit.database.reading() as connection:
        builds = latest_builds(connection, staff.course.id)
    return draft.page(
        "build.html",
        chosen.title,
        has_questions=bool(chosen.questions),
        shown=files[draft.path].digest,
        class_lists=sorted(lists.items(), key=lambda each: -files[each[0]].changed_at),
        earlier=builds.get(draft.path),
        faults=found.obstacles,
        cautions=cautions_for(staff, found.asked),
        in_practice=count_in_practice(staff.visit.site, found.likenesses),
        practice_rules=RULES,
        practice_rule="always" if found.stays_in_practice else "after-release",
        most=MOST_EXTRA_PAPERS,
    )


@router.post("/build")
def build(draft: Drafting) -> Response:
    staff, visit = draft.staff, draft.staff.visit
    visit.require_shown(draft.file.digest, "The exam")
    roster = visit.text("roster", 400)
    versions = paper_count(visit, "versions") if visit.text("papers") == "versions" else 0
    with visit.database.reading() as connection:
        files = list_files(connection, staff.course.id)
    if roster and roster not in files:
        raise Refusal(409, "That class list has been removed. Go back and reload.")
    if not (roster or versions or draft.is_homework):
        raise Refusal(422, "Choose a class list, or say how many versions to make.")
    job = BuildExam(
        exam=draft.path,
        digest=draft.file.digest,
        name=draft.read(read_chosen).title,
        roster=roster,
        versions=versions,
        spares=paper_count(visit, "spares"),
        practice=chosen_rule(visit) if "practice" in visit.form else "after-release",
        is_homework=draft.is_homework,
        back=draft.address("sample"),
    )
    return start_job(visit, staff.member, staff.course.id, job)


def paper_count(visit: Visit, field: str) -> int:
    count = visit.number(field, 0, MOST_EXTRA_PAPERS) or 0.0
    if not count.is_integer():
        raise Refusal(422, f"Give a whole number of {field}.")
    return int(count)


def _sample(draft: DraftVisit, name: str) -> bytes:
    with workspace(draft.staff) as work:
        work.apart(write_sample, draft.path, name)
        return (work.copy.folder / name).read_bytes()
