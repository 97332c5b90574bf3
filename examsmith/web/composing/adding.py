"""Adding papers to a built exam: for late students, as spares, or for a make-up."""

import io
import re
from collections.abc import Sequence

from fastapi import APIRouter, Response

from examsmith.web.composing.building import paper_count
from examsmith.web.composing.class_lists import read_table_upload
from examsmith.web.jobs.building import AddPapers, SentList
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, StaffVisit
from examsmith.web.staff.jobs import start_job
from examsmith.web.store.blobs import keep_blob
from generator.files.csv_writer import csv_line

router = APIRouter(prefix="/staff/exams/{exam}/papers")

_TYPED_COLUMNS = ("id", "name", "room", "extra_time")


@router.post("/late/upload")
def add_late_students(staff: InstructorVisit) -> Response:
    visit, people = staff.visit, staff.exam.built.people
    if not people:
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


@router.post("/spares")
def add_spares(staff: InstructorVisit) -> Response:
    if not (spares := paper_count(staff.visit, "spares")):
        raise Refusal(422, "Say how many spares to add.")
    return _start(staff, spares=spares)


@router.post("/make-up/upload")
def add_make_up(staff: InstructorVisit) -> Response:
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
    if assessment.folder is None:
        raise Refusal(409, "This exam follows a folder on the server. Papers are added there.")
    job = AddPapers(
        exam=assessment.id,
        folder=assessment.folder,
        roster=roster,
        sitting=sitting,
        versions=versions,
        spares=spares,
        back=f"{staff.base}/papers",
    )
    return start_job(staff.visit, staff.member, assessment.course, job)
