"""An instructor at one of their course's questions."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar
from urllib.parse import quote

from fastapi import Depends, Response
from sqlalchemy import Connection

from examsmith.web.course_folder.checkout import empty_folder, write_files
from examsmith.web.editor.drafting import Source
from examsmith.web.editor.stored import OwnQuestion, Shelf
from examsmith.web.pages import render
from examsmith.web.safety import Refusal
from examsmith.web.staff.courses import CourseVisit, OwnCourse
from examsmith.web.store.courses import lock_course
from generator.errors import InputError

_Result = TypeVar("_Result")


@dataclass(frozen=True)
class EditorVisit:
    staff: CourseVisit
    id: str

    @contextmanager
    def reading(self) -> Iterator[tuple[Shelf, OwnQuestion]]:
        with self.staff.visit.database.reading() as connection:
            shelf = shelf_of(self.staff, connection)
            yield shelf, shelf.question(self.id)

    @contextmanager
    def writing(self) -> Iterator[tuple[Shelf, OwnQuestion]]:
        with refusing(), self.staff.visit.database.writing() as connection:
            shelf = locked_shelf(self.staff, connection)
            yield shelf, shelf.question(self.id)

    def run_apart(self, function: Callable[..., _Result], text: str, *args: Any) -> _Result:
        """`function` gets the text as a `Source`, in a folder with the files that it may name."""
        with self.reading() as (shelf, question):
            source, visit = Source(question.path, text), self.staff.visit
            named = shelf.files_named(question, text)
        with empty_folder() as folder:
            write_files(visit.database, named, folder)
            return visit.site.run_apart(function, source, *args, folder=folder)

    def fragment(self, template: str, **values: object) -> str:
        return render(f"editor/{template}", self.staff.visit.locale, values)


def editor_page(staff: CourseVisit, template: str, **values: object) -> Response:
    shared = {"member": staff.member, "course": staff.course, "base": staff.base}
    return staff.visit.page(f"editor/{template}", status=200, **shared, **values)


def address_of(staff: CourseVisit, question: str) -> str:
    return f"{staff.base}/questions/{quote(question, safe='')}"


def shelf_of(staff: CourseVisit, connection: Connection) -> Shelf:
    return Shelf(connection, staff.course.id, staff.member.name, staff.visit.now)


def locked_shelf(staff: CourseVisit, connection: Connection) -> Shelf:
    lock_course(connection, staff.course.id)
    return shelf_of(staff, connection)


@contextmanager
def refusing() -> Iterator[None]:
    """An instructor may read the faults of their own question, which a student's page hides."""
    try:
        yield
    except InputError as error:
        raise Refusal(422, " ".join(fault.message for fault in error.faults)) from None


def _editor_visit(staff: OwnCourse, question: str) -> EditorVisit:
    with staff.visit.database.reading() as connection:
        if not shelf_of(staff, connection).ever_had(question):
            raise Refusal(404, "This course has no such question.")
    return EditorVisit(staff, question)


Editing = Annotated[EditorVisit, Depends(_editor_visit)]
