"""The forms for an exam's questions and its settings. A fault keeps all that was typed."""

from collections.abc import Mapping
from pathlib import PurePosixPath

from fastapi import APIRouter, Response

from examsmith.web.composing.access import Drafting, DraftVisit
from examsmith.web.composing.apart.entries import Asking, arrange, read_entries
from examsmith.web.composing.apart.settings import (
    SentFile,
    change_settings,
    changed_values,
    read_settings,
)
from examsmith.web.composing.fields import groups_for
from examsmith.web.course_folder.paths import course_path
from examsmith.web.visits import redirect
from generator.errors import InputError
from generator.exams.loading import MAX_ATTACHMENT_BYTES
from generator.exams.logo import MAX_LOGO_BYTES

router = APIRouter(prefix="/staff/courses/{course}/drafts")

_UPLOADS = {
    "logo": (MAX_LOGO_BYTES, (".svg", ".png", ".jpg", ".jpeg")),
    "attachments": (MAX_ATTACHMENT_BYTES, (".pdf",)),
}


@router.get("/points")
def show_entries(draft: Drafting) -> Response:
    return _entries_page(draft, {})


@router.post("/points")
def save_entries(draft: Drafting) -> Response:
    form = draft.staff.visit.form
    then = draft.address("details" if "onward" in form else "points")
    if refused := draft.change(then, arrange, form):
        return _entries_page(draft, refused)
    return redirect(then)


@router.get("/details")
def show_settings(draft: Drafting) -> Response:
    return _settings_page(draft, {})


@router.post("/details/upload")
def save_settings(draft: Drafting) -> Response:
    visit = draft.staff.visit
    # The other kind has other settings, which are then to be seen.
    then = draft.address("details" if "mode" in changed_values(visit.form) else "sample")
    sent, faults = [], {}
    for upload in (upload for upload in visit.uploads if upload.field in _UPLOADS):
        most, suffixes = _UPLOADS[upload.field]
        try:
            name = PurePosixPath(course_path(upload.name)).name.lstrip(".")
            if not name.lower().endswith(suffixes):
                raise InputError(f"'{name}' is the wrong kind of file. Use {', '.join(suffixes)}.")
            if upload.size > most:
                raise InputError(f"'{name}' is over {most // 10**6} MB. Use a smaller file.")
            sent.append(SentFile(upload.field, name, upload.file.read()))
        except InputError as error:
            faults[upload.field] = str(error)
    if faults := faults or draft.change(then, change_settings, visit.form, sent):
        return _settings_page(draft, faults)
    return redirect(then)


def _entries_page(draft: DraftVisit, refused: Mapping[str, tuple[Asking, str]]) -> Response:
    entries, status = draft.read(read_entries), 422 if refused else 200
    return draft.page("points.html", entries.title, status, entries=entries, refused=refused)


def _settings_page(draft: DraftVisit, faults: Mapping[str, str]) -> Response:
    visit, settings = draft.staff.visit, draft.read(read_settings)
    return draft.page(
        "details.html",
        settings.values["title"],
        422 if faults else 200,
        groups=groups_for("homework" if draft.is_homework else "exam"),
        settings=settings,
        typed=changed_values(visit.form),
        form=visit.form,
        faults=faults,
        had_files=bool(visit.uploads),
    )
