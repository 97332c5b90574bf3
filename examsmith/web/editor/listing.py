"""The list of a course's own questions, where they are renamed and removed."""

from fastapi import APIRouter, Response

from examsmith.web.editor.access import (
    Editing,
    address_of,
    editor_page,
    locked_shelf,
    refusing,
    shelf_of,
)
from examsmith.web.editor.forms import retitled, title_of
from examsmith.web.editor.stored import plain_name
from examsmith.web.safety import Refusal
from examsmith.web.staff.courses import OwnCourse
from examsmith.web.visits import redirect

router = APIRouter(prefix="/staff/courses/{course}/questions")


@router.get("")
def list_own_questions(staff: OwnCourse) -> Response:
    with staff.visit.database.reading() as connection:
        shelf = shelf_of(staff, connection)
        rows = [
            (title_of(shelf.text(question.latest)) or name, address_of(staff, name), question)
            for name, question in shelf.questions().items()
        ]
    return editor_page(staff, "list.html", rows=sorted(rows, key=lambda row: row[0].casefold()))


@router.post("/{question}/rename")
def rename_question(editor: Editing) -> Response:
    """Its id follows its title, unless an exam asks for it by that id."""
    visit, back = editor.staff.visit, f"{editor.staff.base}/questions"
    if not (title := " ".join(visit.text("title").split())):
        raise Refusal(422, "Give the question a title.")
    with refusing(), visit.once(back) as connection:
        shelf = locked_shelf(editor.staff, connection)
        question = shelf.question(editor.id)
        visit.require_shown(question.digest, "The question")
        for file in filter(None, (question.in_use, question.draft)):
            shelf.write(file.path, retitled(shelf.text(file), title).encode())
        if (
            question.latest
            and plain_name(title) != question.id
            and not shelf.exams_asking(question)
        ):
            shelf.move(question, shelf.free_id(title, visit.site.templates))
    return redirect(back)


@router.post("/{question}/remove")
def remove_question(editor: Editing) -> Response:
    visit, back = editor.staff.visit, f"{editor.staff.base}/questions"
    with visit.once(back) as connection:
        shelf = locked_shelf(editor.staff, connection)
        question = shelf.question(editor.id)
        visit.require_shown(question.digest, "The question")
        if exams := shelf.exams_asking(question):
            message = f"The exam '{exams[0]}' asks this question. Take it out of that exam first."
            raise Refusal(409, message)
        shelf.remove(question)
    return redirect(back)
