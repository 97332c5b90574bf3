"""Adding papers to a built exam: for late students, as spares, or for a make-up."""

import io
import re
from collections.abc import Callable, Sequence

from fastapi import APIRouter, Response

from examsmith.web.composing.apart.reading_lists import take_class_list
from examsmith.web.composing.building import paper_count
from examsmith.web.composing.class_lists import faults_by_line, read_table_upload
from examsmith.web.composing.papers import papers_page
from examsmith.web.course_folder.checkout import empty_folder
from examsmith.web.jobs.building import AddExtraSheets, AddPapers, SentList
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, StaffVisit
from examsmith.web.staff.jobs import start_job
from examsmith.web.store.blobs import keep_blob
from generator.errors import InputError
from generator.files.csv_writer import csv_line

router = APIRouter(prefix="/staff/exams/{exam}/papers")

_TYPED_COLUMNS = ("id", "name", "room", "extra_time")
_MOST_REASONS = 30


@router.post("/late/upload")
def add_late_students(staff: InstructorVisit) -> Response:
    return _at_form("late", _add_late_students, staff)


@router.post("/spares")
def add_spares(staff: InstructorVisit) -> Response:
    return _at_form("spares", _add_spares, staff)


@router.post("/extra-sheets")
def add_extra_sheets(staff: InstructorVisit) -> Response:
    return _at_form("extra", _add_extra_sheets, staff)


@router.post("/make-up/upload")
def add_make_up(staff: InstructorVisit) -> Response:
    return _at_form("make-up", _add_make_up, staff)


def _at_form(form: str, add: Callable[[StaffVisit], Response], staff: StaffVisit) -> Response:
    """A refusal is shown there, with what was typed."""
    try:
        return add(staff)
    except Refusal as refusal:
        return papers_page(staff, refusal.status, refused={form: str(refusal)})
    except InputError as error:
        reasons = (
            faults_by_line(error) if staff.visit.uploads else [f.message for f in error.faults]
        )
        return papers_page(staff, 422, refused={form: "\n".join(reasons[:_MOST_REASONS])})


def _add_late_students(staff: StaffVisit) -> Response:
    visit, people = staff.visit, staff.exam.built.people
    if not (people or staff.exam.homework):
        raise Refusal(409, "This exam was built with no class list. Print another version.")
    rows = sorted({int(m[1]) for name in visit.form if (m := re.fullmatch(r"id-(\d{1,3})", name))})
    cells = ([visit.text(f"{column}-{row}") for column in _TYPED_COLUMNS] for row in rows)
    typed, known = [row for row in cells if any(row)], {each.casefold(): each for each in people}
    for student, name, *_ in typed:
        if not (student and name):
            raise Refusal(422, "Give each late student an id and a name.")
        if student.casefold() in known:
            holder = people[known[student.casefold()]]
            raise Refusal(422, f"{holder.name or 'A student'} has the id {holder.id} already.")
    roster = _one_list(staff, _TYPED_COLUMNS, typed, "Type the students")
    return _start(staff, roster=roster)


def _add_spares(staff: StaffVisit) -> Response:
    if not (spares := paper_count(staff.visit, "spares")):
        raise Refusal(422, "Say how many spares to add.")
    return _start(staff, spares=spares)


def _add_extra_sheets(staff: StaffVisit) -> Response:
    assessment = staff.exam.assessment
    if staff.exam.built.exam.spec.answer_sheet == "none":
        raise Refusal(409, "This exam is not made for scanning. Hand out plain paper.")
    if not (sheets := paper_count(staff.visit, "sheets")):
        raise Refusal(422, "Say how many extra sheets to make.")
    job = AddExtraSheets(
        exam=assessment.id, folder=_own_folder(staff), sheets=sheets, back=f"{staff.base}/papers"
    )
    return start_job(staff.visit, staff.member, assessment.course, job)


def _own_folder(staff: StaffVisit) -> str:
    if (folder := staff.exam.assessment.folder) is None:
        raise Refusal(409, "This exam follows a folder on the server. Papers are added there.")
    return folder


def _add_make_up(staff: StaffVisit) -> Response:
    visit, people = staff.visit, staff.exam.built.people
    if not (sitting := " ".join(visit.text("sitting").split())):
        raise Refusal(422, "Give the make-up a name.")
    if not people:
        return _start(staff, sitting=sitting, versions=paper_count(visit, "versions") or 1)
    ticked = (person for person in people.values() if f"student:{person.id}" in visit.form)
    rows = [[person.id, person.name, visit.text("room")] for person in ticked]
    roster = _one_list(staff, ("id", "name", "room"), rows, "Tick the students")
    return _start(staff, roster=roster, sitting=sitting)


def _one_list(
    staff: StaffVisit, header: Sequence[str], rows: Sequence[Sequence[str]], by_hand: str
) -> SentList:
    visit = staff.visit
    if bool(rows) == bool(visit.uploads):
        raise Refusal(422, f"{by_hand} or choose a list, {'not both' if rows else 'first'}.")
    if rows:
        name, content = "students.csv", "".join(map(csv_line, (header, *rows))).encode()
    else:
        name, content = read_table_upload(visit.uploads[0])
    with empty_folder() as folder:
        visit.site.run_apart(take_class_list, name, content, folder=folder)
    return SentList(name=name, digest=keep_blob(visit.database, io.BytesIO(content)).digest)


def _start(
    staff: StaffVisit,
    *,
    roster: SentList | None = None,
    sitting: str = "",
    versions: int = 0,
    spares: int = 0,
) -> Response:
    assessment = staff.exam.assessment
    job = AddPapers(
        exam=assessment.id,
        folder=_own_folder(staff),
        roster=roster,
        sitting=sitting,
        versions=versions,
        spares=spares,
        back=f"{staff.base}/papers",
    )
    return start_job(staff.visit, staff.member, assessment.course, job)
