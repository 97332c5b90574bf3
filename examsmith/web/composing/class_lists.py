"""Taking in a class list, and showing how it was read."""

from collections.abc import Collection, Sequence
from pathlib import Path, PurePosixPath
from urllib.parse import urlencode

from fastapi import APIRouter, Response

from examsmith.web.composing.access import course_page, draft_address, workspace
from examsmith.web.composing.apart.reading_lists import read_class_list, take_class_list
from examsmith.web.composing.apart.survey import TABLE_SUFFIXES, survey
from examsmith.web.course_folder.paths import ROSTERS, course_path
from examsmith.web.safety import Refusal
from examsmith.web.staff.courses import CourseVisit, OwnCourse
from examsmith.web.store.files import list_versions
from examsmith.web.uploads import Upload
from examsmith.web.visits import redirect
from generator.errors import InputError, Place
from generator.files.table_limits import MAX_FILE_BYTES, MEGABYTE
from generator.numbering import numbered_paths

router = APIRouter(prefix="/staff/courses/{course}/lists")


@router.get("/new")
def ask_for_list(staff: OwnCourse) -> Response:
    return _asking_page(staff, 200, [])


@router.post("/upload")
def take_list(staff: OwnCourse) -> Response:
    visit = staff.visit
    try:
        with workspace(staff) as work:
            if visit.uploads:
                name, content = read_table_upload(visit.uploads[0])
                path = f"{ROSTERS}/{name}"
            elif rows := visit.form.get("rows", "").strip("\n"):
                path, content = _free_path(work.copy.files), f"{rows}\n".encode()
            else:
                raise InputError("Choose a file, or paste the rows.")
            work.apart(take_class_list, path, content)
            work.keep(staff.base)
    except InputError as error:
        return _asking_page(staff, 422, faults_by_line(error))
    return redirect(f"{staff.base}/lists?{urlencode({'file': path})}")


@router.get("")
def show_list(staff: OwnCourse, file: str) -> Response:
    with workspace(staff) as work:
        if file not in work.copy.files or not file.lower().endswith(TABLE_SUFFIXES):
            raise Refusal(404, "This course has no such class list.")
        read, drafts = work.apart(read_class_list, file), work.apart(survey).drafts
    with staff.visit.database.reading() as connection:
        has_replaced = len(list_versions(connection, staff.course.id, file)) > 1
    return course_page(
        staff,
        "class_list.html",
        file=work.copy.files[file],
        read=read,
        has_replaced=has_replaced,
        drafts=drafts,
        draft_address=draft_address,
    )


def read_table_upload(upload: Upload) -> tuple[str, bytes]:
    """A name that is a table's, and the content. Tables are told apart by their content."""
    name = PurePosixPath(course_path(upload.name)).name.lstrip(".")
    if upload.size > MAX_FILE_BYTES:
        limit = f"{MAX_FILE_BYTES // MEGABYTE} MB"
        raise InputError(f"This file is over {limit}. Is it the class list?", Place(name))
    return name if name.lower().endswith(TABLE_SUFFIXES) else f"{name}.csv", upload.file.read()


def faults_by_line(error: InputError) -> list[str]:
    lines = (f"Line {f.place.line}: " if f.place and f.place.line else "" for f in error.faults)
    return [line + fault.message for line, fault in zip(lines, error.faults, strict=True)]


def _free_path(files: Collection[str]) -> str:
    taken = {path.casefold() for path in files}
    paths = (path.as_posix() for path in numbered_paths(Path(ROSTERS, "class-list.csv")))
    return next(path for path in paths if path not in taken)


def _asking_page(staff: CourseVisit, status: int, faults: Sequence[str]) -> Response:
    rows = staff.visit.form.get("rows", "")
    return course_page(staff, "new_list.html", status, faults=faults, rows=rows)
