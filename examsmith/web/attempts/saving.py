"""Saving answers as they are typed. A save with no answers asks for the time, and for news."""

from collections.abc import Callable, Mapping
from typing import Annotated

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field

from examsmith.web.answer_fields import EchoText, TypesetEcho, echo, longest_answer
from examsmith.web.attempts.access import StudentVisit, require_writer
from examsmith.web.safety import Refusal
from examsmith.web.store.answers import NOT_SAVED, Saved, answers_of, save_answers
from examsmith.web.timing import Standing, Status
from examsmith.web.visits import Visit, Visiting, as_text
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
    paper: str | None = None
    """The one that the page shows."""
    seen: dict[str, list[int]] | None = None
    """By label, the revisions that the page has shown: the last that it knows to be stored, and
    any of its own that got no reply. Without this, the higher revision simply wins."""

    def has_seen(self, label: str, stored: Saved) -> bool:
        return stored.revision in (self.seen or {}).get(label, [NOT_SAVED.revision])

    def may_replace(self, label: str, stored: Saved) -> bool:
        is_safe = self.seen is None or stored is NOT_SAVED or self.has_seen(label, stored)
        return is_safe and self.answers[label].revision > stored.revision


class Kept(BaseModel):
    text: str
    revision: int
    echo: TypesetEcho | EchoText | None


class Receipt(BaseModel):
    now: float
    deadline: float | None
    is_open: bool = False
    is_over: bool = False
    """Whether the grace for saves on their way has passed too, or the paper is another now."""
    answers: dict[str, Kept] = {}
    """What the database holds for each label sent: that edit, or another. Empty if too late."""
    elsewhere: dict[str, Kept] = {}
    """What it holds for the other labels, unless the page has seen that."""


@router.post("/exam/save")
def save(visit: Visiting, sent: Save) -> Response:
    student = require_writer(visit, sent.owner)
    receipt = take_edits(visit, student, sent, lambda standing: standing.takes_answers)
    # Given the model itself, FastAPI would queue for a second thread just to check it.
    return Response(receipt.model_dump_json(), media_type="application/json")


def parts_by_label(built: BuiltExam, paper: str) -> dict[str, Part]:
    return dict(zip(built.labels[paper], built.parts_of(paper), strict=True))


def take_edits(
    visit: Visit, student: StudentVisit, sent: Save, is_in_time: Callable[[Standing], bool]
) -> Receipt:
    built, standing, attempt = student.exam.built, student.standing, student.standing.attempt
    paper = sent.paper or attempt.paper

    def takes(standing: Standing) -> bool:
        return is_in_time(standing) and standing.attempt.paper == paper

    if not takes(standing):
        return _closed(standing)
    parts, rules = parts_by_label(built, paper), Rules.of(built)
    if edits := _checked(sent.answers, parts, rules.locale):
        with visit.database.writing_for(attempt.id) as connection:
            if not takes(standing := student.locked(connection)):
                return _closed(standing)
            stored = answers_of(connection, attempt.id)
            taken = {
                label: edit
                for label, edit in edits.items()
                if sent.may_replace(label, stored.get(label, NOT_SAVED))
            }
            save_answers(connection, attempt.id, taken)
            stored |= taken
    else:
        with visit.database.reading() as connection:
            stored = answers_of(connection, attempt.id)

    answers, elsewhere = {}, {}
    for label, part in parts.items():
        held = stored.get(label, NOT_SAVED)
        if label in edits:
            answers[label] = _kept(held, echo(held.text, part, rules))
        elif not sent.has_seen(label, held):
            # A sender that never says what it has seen would have every answer read at every save.
            reading = None if sent.seen is None else echo(held.text, part, rules)
            elsewhere[label] = _kept(held, reading)
    return Receipt(
        now=standing.now,
        deadline=standing.deadline,
        is_open=standing.status == Status.WRITING,
        answers=answers,
        elsewhere=elsewhere,
    )


def _closed(standing: Standing) -> Receipt:
    return Receipt(now=standing.now, deadline=standing.deadline, is_over=True)


def _kept(saved: Saved, reading: EchoText | None) -> Kept:
    return Kept(text=saved.text, revision=saved.revision, echo=reading)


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
