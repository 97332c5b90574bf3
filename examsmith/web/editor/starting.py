"""Starting a question, from a blank or as a copy of another."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import Annotated

from fastapi import APIRouter, Query, Response

from examsmith.web.course_folder.paths import QUESTIONS
from examsmith.web.editor.access import address_of, editor_page, locked_shelf, refusing, shelf_of
from examsmith.web.editor.figures import bring_file
from examsmith.web.editor.forms import blank_question, retitled, title_of
from examsmith.web.editor.stored import OwnQuestion, Shelf
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import AnyMember, require_instructor
from examsmith.web.staff.courses import CourseVisit, OwnCourse
from examsmith.web.store.courses import list_courses
from examsmith.web.visits import Visiting, redirect
from generator.errors import InputError
from generator.files.yaml_source import decode_text
from generator.questions.files import TemplateFiles, is_found_by_name
from generator.templates.bank import built_in_bank
from generator.templates.template import Template

router = APIRouter(prefix="/staff")


@router.get("/questions/new")
def ask_how_to_start(
    visit: Visiting,
    member: AnyMember,
    course: int | None = None,
    original: Annotated[str, Query(alias="copy")] = "",
) -> Response:
    if course is not None:
        require_instructor(member, course)
    elif not member.leads:
        raise Refusal(403, "Only an instructor can do this.")
    with visit.database.reading() as connection:
        every = list_courses(connection).values()
        courses = [c for c in every if c.id in member.own_courses and course in (None, c.id)]
        if len(courses) != 1:
            return visit.page(
                "editor/which_course.html", member=member, courses=courses, original=original
            )
        staff = CourseVisit(visit, member, courses[0])
        shelf = shelf_of(staff, connection)
        own = {
            name: title_of(shelf.text(q.latest)) or name for name, q in shelf.questions().items()
        }
    ours = {name: t.spec.title for name, t in visit.site.templates.items() if name not in own}
    if original and original not in own | ours:
        raise Refusal(404, f"There is no question '{original}' to copy.")
    title = (own | ours).get(original, "")
    return editor_page(staff, "new.html", own=own, ours=ours, original=original, title=title)


@router.post("/courses/{course}/questions")
def start_question(staff: OwnCourse) -> Response:
    visit = staff.visit
    title, original = " ".join(visit.text("title").split()), visit.text("copy")
    with refusing(), visit.once(f"{staff.base}/questions") as connection:
        name = _start(locked_shelf(staff, connection), visit.site.templates, title, original)
    return redirect(address_of(staff, name))


def _start(shelf: Shelf, templates: Mapping[str, Template], title: str, original: str) -> str:
    folder, is_sound = QUESTIONS, False
    if not original:
        text = blank_question(title or "Untitled")
    elif own := shelf.questions(original).get(original):
        # Beside the original, it finds the same figures, tables and solvers.
        text, folder, is_sound = shelf.text(own.latest), own.folder, own.draft is None
    elif original in templates:
        text, is_sound = _bring_question(shelf, templates[original].files), True
    else:
        raise Refusal(404, f"There is no question '{original}' to copy.")
    with suppress(InputError):  # A draft that cannot be read is copied as it is.
        text = retitled(text, title) if title else text
    name = shelf.free_id(title or title_of(text), templates)
    path = str(PurePosixPath(folder, f"{name}.yaml"))
    if is_sound:
        shelf.write(path, text.encode())
    else:
        shelf.save_draft(OwnQuestion(path), text, "")
    return name


def _bring_question(shelf: Shelf, files: TemplateFiles) -> str:
    """Its text, once the course has the files that it needs."""
    text = decode_text(files.contents[files.main])
    for path, content in files.contents.items():
        if path == files.main:
            continue
        if not is_found_by_name(path):
            text = text.replace(path, bring_file(shelf, QUESTIONS, path, content))
            continue
        is_built_in = Path(files.origins[path]).is_relative_to(built_in_bank())
        if not is_built_in and bring_file(shelf, QUESTIONS, path, content) != path:
            raise InputError(f"This course has another '{path}', so the copy would differ.")
    return text
