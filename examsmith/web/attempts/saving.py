"""Saving answers as they are typed. A save with no answers just asks for the time."""

from collections.abc import Mapping
from typing import Annotated

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field

from examsmith.web.attempts.access import require_writer
from examsmith.web.reading import EchoText, TypesetEcho, echo, longest_answer
from examsmith.web.safety import Refusal
from examsmith.web.store.answers import Saved, answers_of, save_answers
from examsmith.web.timing import Status
from examsmith.web.visits import Visiting, as_text
from generator.built.record import BuiltExam
from generator.language.locale import Locale
from generator.language.notes import Note
from generator.questions.part import Part
from grader.judging.marks import Rules

router = APIRouter()


class Edit(BaseModel):
    text: str
    revision: Annotated[int, Field(ge=1, lt=2**53)]
    """When it was typed, in milliseconds of the server's clock as the page knows it."""


class Save(BaseModel):
    owner: str
    answers: dict[str, Edit]
    """By label."""


class Kept(Edit):
    echo: TypesetEcho | EchoText


class Receipt(BaseModel):
    now: float
    deadline: float | None
    is_open: bool
    answers: dict[str, Kept]
    """What the database holds for each label sent: that edit, or a newer one. Empty if too late."""


@router.post("/exam/save")
def save(visit: Visiting, sent: Save) -> Response:
    student = require_writer(visit, sent.owner)
    built, standing, attempt = student.exam.built, student.standing, student.standing.attempt
    kept: dict[str, Kept] = {}
    if sent.answers and standing.takes_answers:
        parts, rules = parts_by_label(built, attempt.paper), Rules.of(built)
        edits = _checked(sent.answers, parts, rules.locale)
        with visit.database.writing_for(attempt.id) as connection:
            standing, stored = student.locked(connection), {}
            if standing.takes_answers:
                save_answers(connection, attempt.id, edits)
                stored = answers_of(connection, attempt.id)
        kept = {
            label: Kept(text=a.text, revision=a.revision, echo=echo(a.text, parts[label], rules))
            for label, a in stored.items()
            if label in edits
        }
    is_open = standing.status == Status.WRITING
    receipt = Receipt(now=visit.now, deadline=standing.deadline, is_open=is_open, answers=kept)
    # Given the model itself, FastAPI would queue for a second thread just to check it.
    return Response(receipt.model_dump_json(), media_type="application/json")


def parts_by_label(built: BuiltExam, paper: str) -> dict[str, Part]:
    return dict(zip(built.labels[paper], built.parts_of(paper), strict=True))


def _checked(
    edits: Mapping[str, Edit], parts: Mapping[str, Part], locale: Locale
) -> dict[str, Saved]:
    for label, edit in edits.items():
        if label not in parts:
            raise Refusal(422, Note("site.no-part"))
        if len(edit.text) > (most := longest_answer(parts[label])):
            reason = Note(
                "site.answer-too-long", label=label, count=most, most=locale.grouped(most)
            )
            raise Refusal(422, reason)
    return {label: Saved(as_text(edit.text), edit.revision) for label, edit in edits.items()}
