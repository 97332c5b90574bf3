"""An instructor at an exam in preparation, and the way in which pages read and change a course."""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, TypeVar
from urllib.parse import urlencode

from fastapi import Depends, Response
from sqlalchemy import Connection

from examsmith.web.course_folder.checkout import empty_folder, write_files
from examsmith.web.course_folder.paths import course_path, require_room, source_paths
from examsmith.web.safety import Refusal
from examsmith.web.staff.courses import CourseVisit, OwnCourse
from examsmith.web.store.courses import lock_course
from examsmith.web.store.database import Database
from examsmith.web.store.files import (
    FileChanged,
    StoredFile,
    list_files,
    read_file,
    save_file,
)
from examsmith.web.store.people import Member
from generator.errors import FaultList, InputError
from generator.files.yaml_source import decode_text, parse_yaml
from generator.templates.bank import YAML_SUFFIXES, is_exam_text

_Result = TypeVar("_Result")

_RETRIES = 4


@dataclass(frozen=True)
class WorkingCopy:
    """A course's sources in a folder, as they were at one moment."""

    folder: Path
    files: Mapping[str, StoredFile]

    @staticmethod
    def of(database: Database, course: int | None, folder: Path) -> "WorkingCopy":
        """It is empty for a course that is yet to be made."""
        folder.mkdir(exist_ok=True)
        with database.reading() as connection:
            stored = list_files(connection, course) if course else {}
        files = {path: stored[path] for path in source_paths(stored)}
        write_files(database, files.values(), folder)
        return WorkingCopy(folder, files)

    def keep(self, connection: Connection, course: int, by: Member, now: float) -> None:
        """Stores what has changed. Raises `FileChanged` if someone else was quicker."""
        lock_course(connection, course)
        for found in sorted(path for path in self.folder.rglob("*") if path.is_file()):
            path, content = found.relative_to(self.folder).as_posix(), found.read_bytes()
            shown = self.files[path].digest if path in self.files else ""
            if hashlib.sha256(content).hexdigest() != shown:
                require_room([course_path(path)], list_files(connection, course))
                save_file(connection, course, path, content, by.name, now, shown=shown)


@dataclass(frozen=True)
class Workspace:
    staff: CourseVisit
    copy: WorkingCopy

    def apart(self, function: Callable[..., _Result], /, *args: Any) -> _Result:
        return self.staff.visit.site.run_apart(function, *args, folder=self.copy.folder)

    def keep(self, then: str) -> None:
        """Once for each form. One that comes again just leads to `then`."""
        staff = self.staff
        with staff.visit.once(then) as connection:
            self.copy.keep(connection, staff.course.id, staff.member, staff.visit.now)


@contextmanager
def workspace(staff: CourseVisit) -> Iterator[Workspace]:
    with empty_folder() as folder:
        yield Workspace(staff, WorkingCopy.of(staff.visit.database, staff.course.id, folder))


def read_apart(staff: CourseVisit, function: Callable[..., _Result], /, *args: Any) -> _Result:
    with workspace(staff) as work:
        return work.apart(function, *args)


def course_page(staff: CourseVisit, template: str, status: int = 200, **values: object) -> Response:
    shared = {"member": staff.member, "course": staff.course, "base": staff.base}
    return staff.visit.page(f"composing/{template}", status=status, **shared, **values)


def draft_address(course: int, path: str, step: str, **query: str) -> str:
    return f"/staff/courses/{course}/drafts/{step}?{urlencode({'file': path} | query)}"


@dataclass(frozen=True)
class DraftVisit:
    """A draft is an exam file of the course."""

    staff: CourseVisit
    file: StoredFile
    is_homework: bool

    @property
    def path(self) -> str:
        return self.file.path

    def address(self, step: str, **query: str) -> str:
        return draft_address(self.staff.course.id, self.path, step, **query)

    def read(self, function: Callable[..., _Result]) -> _Result:
        return read_apart(self.staff, function, self.path)

    def change(self, then: str, function: Callable[..., _Result], /, *args: Any) -> _Result:
        """`function` returns what it refuses, and then nothing is kept.

        It is tried again on the new file if another change gets in first, as a quick click may.
        """

        def attempt() -> _Result:
            with workspace(self.staff) as work:
                if not (refused := work.apart(function, self.path, *args)):
                    work.keep(then)
                return refused

        for _ in range(_RETRIES):
            with suppress(FileChanged):
                return attempt()
        return attempt()

    def page(self, template: str, title: str, status: int = 200, /, **values: object) -> Response:
        title = title or Path(self.path).stem
        return course_page(self.staff, template, status, draft=self, title=title, **values)


def _is_homework(content: bytes) -> bool:
    """It may have any fault, which its pages then tell."""
    try:
        mode = parse_yaml(content, "", FaultList()).data.get("mode")
    except InputError:
        return False
    return str(mode).strip().lower() == "homework"


def _draft_visit(staff: OwnCourse, file: str) -> DraftVisit:
    with staff.visit.database.reading() as connection:
        files = list_files(connection, staff.course.id)
        is_source = file in source_paths(files) and file.lower().endswith(YAML_SUFFIXES)
        content = read_file(connection, staff.course.id, file) if is_source else None
    if content is None or not is_exam_text(decode_text(content)):
        raise Refusal(404, "This course has no such exam in preparation.")
    return DraftVisit(staff, files[file], _is_homework(content))


Drafting = Annotated[DraftVisit, Depends(_draft_visit)]
