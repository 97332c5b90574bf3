"""The pages on which an instructor corrects the marking, seeing first what that would change."""

from collections.abc import Mapping
from dataclasses import dataclass
from textwrap import shorten
from typing import get_args
from urllib.parse import urlencode

from fastapi import APIRouter, Response

from examsmith.web.grading.amending import AMENDED_SINCE, Amend, Effect, TryCorrection
from examsmith.web.grading.exam_job import jobs_of, own_job, start
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, StaffVisit
from examsmith.web.visits import RowId
from generator.built.amendment import Action, in_force
from generator.built.record import BuiltExam
from generator.questions.answer_types import OneOf, SeveralOf
from generator.questions.part import Part
from generator.questions.question import Question
from generator.variants.solution import work_out
from generator.variants.statement import state
from grader.report.cures import FOLDER, Correction

router = APIRouter(prefix="/staff/exams/{exam}/corrections")

_WITH_A_VALUE = ("key", "accept", "tolerance")
_LONGEST = 1000


@dataclass(frozen=True)
class _Subject:
    """A part, with each variation of its question that asks it."""

    name: str
    part: Part
    questions: list[Question]
    is_amended: bool

    @property
    def options(self) -> list[str]:
        """Each one's name, with its text. Computed options are named for their mistakes."""
        if not isinstance(self.part.answer_type, OneOf | SeveralOf):
            return []
        written = getattr(self.part.spec, "options", {})
        names = [f"{name} ({shorten(text, 40, placeholder='…')})" for name, text in written.items()]
        return names or [mistake.name for mistake in self.part.mistakes]

    @property
    def steps(self) -> dict[str, list[str]]:
        """Each with its formulas, which may differ between variations."""
        steps: dict[str, dict[str, None]] = {}
        for question in self.questions:
            for name, step in question.graph.steps.items():
                steps.setdefault(name, {})[step.formula.text] = None
        return {name: list(formulas) for name, formulas in steps.items()}


def form_address(part: str, correction: Correction) -> str:
    """Below the exam's own: the form for `part`, filled in."""
    action = correction.action
    fields = {"part": part, "change": action, "reason": correction.reason}
    for name, value in correction.values.items():
        fields[f"step-{name.rpartition('.')[2]}" if action == "formula" else action] = value
    return f"/corrections/new?{urlencode(fields | {'variation': correction.variation})}"


@router.get("")
def show_corrections(staff: InstructorVisit) -> Response:
    built = staff.exam.built
    return staff.page(
        "grading/corrections.html",
        subjects=_subjects(built).values(),
        labels=_labels(built),
        journal=built.journal,
        standing=in_force(built.journal),
    )


@router.get("/new")
def show_form(staff: InstructorVisit, part: str) -> Response:
    subject = _subject(staff, part)
    return staff.page(
        "grading/correction_form.html",
        subject=subject,
        example=_example(staff.exam.built, subject),
        given=staff.visit.request.query_params,
    )


@router.post("")
def try_correction(staff: InstructorVisit) -> Response:
    visit = staff.visit
    action = next((action for action in get_args(Action) if action == visit.text("change")), None)
    if action is None:
        raise Refusal(422, "Choose what to change.")
    if not (values := _values(staff, action)):
        what = (
            "Tick what to withdraw" if action == "withdraw" else "Fill in the change that you chose"
        )
        raise Refusal(422, f"{what}. Go back: the rest of the form is still there.")
    correction = Correction(action, values, visit.text("reason", _LONGEST), visit.text("variation"))
    form = "/corrections" if action == "withdraw" else form_address(visit.text("part"), correction)
    job = TryCorrection(exam=staff.exam.id, correction=correction, back=staff.base + form)
    return staff.redirect(f"/corrections/{start(staff, job)}")


@router.get("/{trial}")
def show_effect(staff: InstructorVisit, trial: RowId) -> Response:
    stored, asked = own_job(staff, trial, TryCorrection)
    effect = Effect.model_validate(stored.outcome["data"]) if stored.state == "done" else None
    folder = staff.exam.folder
    return staff.page(
        "grading/effect.html",
        job=stored,
        correction=asked.correction,
        effect=effect,
        agreed=next((j for j in jobs_of(staff, Amend) if j.request["trial"] == trial), None),
        stale=AMENDED_SINCE if effect and effect.earlier != len(staff.exam.built.journal) else "",
        command=asked.correction.command(str(folder.path.resolve()) if folder else FOLDER),
    )


@router.post("/{trial}/agree")
def agree(staff: InstructorVisit, trial: RowId) -> Response:
    stored, asked = own_job(staff, trial, TryCorrection)
    if staff.exam.assessment.folder is None:
        raise Refusal(409, "This exam follows a folder on the server, and is corrected there.")
    if stored.state != "done":
        raise Refusal(409, "See what this correction would change first.")
    if not any(j.request["trial"] == trial for j in jobs_of(staff, Amend)):
        shown = Effect.model_validate(stored.outcome["data"])
        amend = Amend(
            exam=asked.exam, correction=asked.correction, shown=shown, trial=trial, back=asked.back
        )
        start(staff, amend)
    return staff.redirect(f"/corrections/{trial}")


@router.post("/{trial}/again")
def try_again(staff: InstructorVisit, trial: RowId) -> Response:
    return staff.redirect(f"/corrections/{start(staff, own_job(staff, trial, TryCorrection)[1])}")


def _values(staff: StaffVisit, action: Action) -> dict[str, str]:
    visit = staff.visit
    if action == "withdraw":
        return {str(n): "" for n in in_force(staff.exam.built.journal) if f"undo-{n}" in visit.form}
    subject = _subject(staff, visit.text("part"))
    if action == "formula":
        question = subject.questions[0].id
        typed = {f"{question}.{s}": visit.text(f"step-{s}", _LONGEST) for s in subject.steps}
    elif action in _WITH_A_VALUE:
        typed = {subject.name: visit.text(action, _LONGEST)}
    else:
        return {subject.name: ""}
    return {name: value for name, value in typed.items() if value}


def _subjects(built: BuiltExam) -> dict[str, _Subject]:
    subjects: dict[str, _Subject] = {}
    amended = {f"{a.question}.{a.target}" for a in built.amendments if a.action != "formula"}
    for template in built.exam.templates.values():
        for question in template.questions:
            for part in question.parts:
                name = f"{question.id}.{part.id}"
                new = _Subject(name, part, [], name in amended)
                subjects.setdefault(name, new).questions.append(question)
    return subjects


def _subject(staff: StaffVisit, name: str) -> _Subject:
    if (subject := _subjects(staff.exam.built).get(name)) is None:
        raise Refusal(404, "This exam has no such part.")
    return subject


def _labels(built: BuiltExam) -> Mapping[str, str]:
    """By a part's name, its label if that is the same wherever it is printed."""
    found: dict[str, set[str]] = {}
    for labels in built.labels.values():
        for label, place in labels.items():
            found.setdefault(".".join(place), set()).add(label)
    return {name: own.pop() for name, own in found.items() if len(own) == 1}


def _example(built: BuiltExam, subject: _Subject) -> dict[str, object] | None:
    """The question as one paper has it, with the solution by which it is now marked."""
    place = (subject.questions[0].id, subject.part.id)
    paper = next((p for p, labels in built.labels.items() if place in labels.values()), None)
    if paper is None:
        return None
    variant = next(v for v in built.paper(paper).variants if v.question.id == place[0])
    locale, index = built.exam.locale, [p.id for p in variant.question.parts].index(place[1])
    statement = state(variant, locale)
    return {
        "paper": paper,
        "statement": statement,
        "part": statement.parts[index],
        "solution": work_out(variant, locale)[index],
    }
