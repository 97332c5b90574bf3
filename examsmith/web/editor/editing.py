"""The editor's page, and what its script asks for. The page holds the work, and sends it whole."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field

from examsmith.web.editor import edits
from examsmith.web.editor.access import Editing, EditorVisit, address_of, editor_page, refusing
from examsmith.web.editor.apart import check_draft, preview_draft
from examsmith.web.editor.fields import Item
from examsmith.web.editor.figures import bring_file, read_figure
from examsmith.web.editor.forms import filled_in, forms_of, tidied, title_of
from examsmith.web.editor.outline import Outline
from examsmith.web.editor.remarks import Remark
from examsmith.web.editor.renaming import carried
from examsmith.web.safety import Refusal
from examsmith.web.store.files import FileChanged
from generator.errors import InputError
from generator.files.yaml_source import MAX_DEPTH, KeyPath, decode_text

router = APIRouter(prefix="/staff/courses/{course}/questions/{question}")

Reply = dict[str, object]


class Work(BaseModel):
    text: str
    fields: dict[str, str] = {}
    """What has been typed in the forms that were made from `text`."""

    def result(self) -> str:
        with refusing():
            return filled_in(decode_text(tidied(self.text).encode()), self.fields)


class Offered(BaseModel):
    path: KeyPath = Field(min_length=1, max_length=MAX_DEPTH)
    value: str | tuple[str, ...]


class Reshaping(Work):
    action: str = ""
    offer: Offered | None = None


class Renaming(Work):
    old: str
    new: str


class Previewing(Work):
    seed: int = 1
    answers: dict[str, str] = {}


class Saving(Work):
    shown: str
    replaces: bool = False
    """Whether it is meant to take the place of another text, and does not just carry that on."""


class Checking(BaseModel):
    shown: str
    insists: bool = False


@router.get("")
def show_editor(editor: Editing) -> Response:
    with editor.reading() as (shelf, question):
        text = shelf.text(question.latest)
    if question.latest is None:
        raise Refusal(404, "This question has been renamed or removed.")
    shown = {"text": text, "title": title_of(text) or question.id, "question": _forms(text)}
    address = address_of(editor.staff, question.id)
    return editor_page(editor.staff, "page.html", own=question, address=address, **shown)


@router.post("/forms")
def reshape(editor: Editing, work: Reshaping) -> Reply:
    """The text after any button's change, and new forms for it if it can be read."""
    text = work.result()
    if work.action or work.offer:
        with editor.reading() as (shelf, own):
            earlier = shelf.every_text(own) if work.action == "add parts" else []
        with refusing():
            outline = Outline.of(text)
            change = forms_of(outline, earlier).every_action().get(work.action)
            if work.offer:
                change = partial(edits.put, path=work.offer.path, value=work.offer.value)
            if change is None:
                raise InputError("These forms are of another text. Reload the page.")
            text = change(outline).text
    question = _forms(text)
    return {"text": text, "forms": question and editor.fragment("forms.html", question=question)}


@router.post("/renamed")
def carry_name(editor: Editing, work: Renaming) -> Reply:
    with refusing():
        return {"fields": carried(Outline.of(work.result()), work.old, work.new)}


@router.post("/preview")
def preview(editor: Editing, work: Previewing) -> Reply:
    text = work.result()
    with refusing():
        drawn = editor.run_apart(preview_draft, text, str(work.seed), work.answers)
    question = _forms(text)
    fields = question.every_field().values() if question else ()
    menus = {field.name: field.slot.options for field in fields if field.slot.widget == "menu"}
    return {
        "title": title_of(text) or editor.id,
        "html": drawn.html,
        "values": drawn.values,
        "remarks": _listed(editor, drawn.remarks),
        "menus": menus,
        "inserts": editor.fragment("inserts.html", question=question) if question else "",
    }


@router.post("/save")
def save(editor: Editing, work: Saving) -> Reply:
    text = work.result()
    with editor.writing() as (shelf, question):
        try:
            shelf.save_draft(question, text, work.shown)
        except FileChanged as change:
            shelf.set_aside(question, text)
            by = change.present.changed_by if change.present else ""
            return {"rival": {"by": by, "shown": question.digest}}
        if work.replaces and question.latest:
            shelf.set_aside(question, shelf.text(question.latest))
        saved = shelf.question(editor.id)
    return {"shown": saved.digest}


@router.post("/check")
def check_saved(editor: Editing, asked: Checking) -> Reply:
    """A draft with no error goes into use. So does one that its author insists on."""
    with editor.reading() as (shelf, question):
        text, checked = shelf.text(question.latest), question.digest
    try:
        remarks = editor.run_apart(check_draft, text)
    except InputError as error:  # It has run out of time or memory.
        remarks = [Remark("error", fault.message) for fault in error.faults]
    is_sound = all(remark.severity != "error" for remark in remarks)
    with editor.writing() as (shelf, question):
        if (is_sound or asked.insists) and asked.shown == checked == question.digest:
            shelf.put_in_use(question)
        after = shelf.question(editor.id)
    state = {"is_draft": bool(after.draft), "is_in_use": bool(after.in_use)}
    return {"shown": checked, "remarks": _listed(editor, remarks), **state}


@router.post("/versions")
def list_versions(editor: Editing) -> Reply:
    with editor.reading() as (shelf, question):
        versions = shelf.versions(question)
    return {"html": editor.fragment("versions.html", versions=versions, present=question.digest)}


@router.post("/versions/{digest}")
def read_version(editor: Editing, digest: str) -> Reply:
    with editor.reading() as (shelf, question):
        for version in shelf.versions(question):
            if version.file.digest == digest:
                return {"text": shelf.text(version.file)}
    raise Refusal(404, "This question has no such version.")


@router.post("/figures/upload")
def upload_figure(editor: Editing) -> Reply:
    visit = editor.staff.visit
    if not visit.uploads:
        raise Refusal(422, "Choose a picture.")
    if not (alt := " ".join(visit.text("alt", 1000).split())):
        raise Refusal(422, "Say what the picture shows, for students who cannot see it.")
    with editor.writing() as (shelf, question):
        path = bring_file(shelf, question.folder, *read_figure(visit.uploads[0]))
    return {"markup": f"![{alt.replace('[', '(').replace(']', ')')}]({path})"}


def _forms(text: str) -> Item | None:
    with suppress(InputError):
        return forms_of(Outline.of(text))
    return None


def _listed(editor: EditorVisit, remarks: Sequence[Remark]) -> str:
    return editor.fragment("remarks.html", remarks=remarks).strip()
