"""The pages on which an instructor corrects the marking, seeing first what that would change."""

from collections.abc import Mapping, Sequence
from typing import get_args
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

from fastapi import APIRouter, Response

from examsmith.web.editor.stored import Shelf
from examsmith.web.grading.amending import AMENDED_SINCE, Amend, Effect, TryCorrection
from examsmith.web.grading.exam_job import jobs_of, own_job, start
from examsmith.web.grading.subjects import Subject, example_of, list_subjects, printed_labels
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, StaffVisit
from examsmith.web.visits import RowId
from generator.built.amendment import Action, in_force
from grader.report.cures import FOLDER, Correction

router = APIRouter(prefix="/staff/exams/{exam}/corrections")

_WITH_A_VALUE = ("key", "accept", "tolerance")
_LONGEST = 1000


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
        subjects=list_subjects(built).values(),
        labels=printed_labels(built),
        journal=built.journal,
        standing=in_force(built.journal),
    )


@router.get("/new")
def show_form(staff: InstructorVisit, part: str) -> Response:
    return _form(staff, part, staff.visit.request.query_params)


@router.post("")
def try_correction(staff: InstructorVisit) -> Response:
    visit = staff.visit
    action = next((action for action in get_args(Action) if action == visit.text("change")), None)
    if action is None:
        raise Refusal(422, "Choose what to change.")
    if not (values := _values(staff, action)):
        if action == "withdraw":
            raise Refusal(
                422, "Tick what to withdraw. Go back: the rest of the form is still there."
            )
        typed = {name: visit.text(name, _LONGEST) for name in visit.form}
        return _form(staff, visit.text("part"), typed, ["Fill in the change that you chose."], 422)
    correction = Correction(action, values, visit.text("reason", _LONGEST), visit.text("variation"))
    form = "/corrections" if action == "withdraw" else form_address(visit.text("part"), correction)
    job = TryCorrection(exam=staff.exam.id, correction=correction)
    return staff.redirect(f"/corrections/{start(staff, job, form)}")


@router.get("/{trial}")
def show_effect(staff: InstructorVisit, trial: RowId) -> Response:
    stored, asked = own_job(staff, trial, TryCorrection)
    given = dict(parse_qsl(urlsplit(asked.back).query))
    if stored.state == "failed" and "part" in given:
        faults = stored.outcome["notices"] or [stored.outcome["summary"]]
        return _form(staff, given["part"], given, faults)
    effect = Effect.model_validate(stored.outcome["data"]) if stored.state == "done" else None
    folder = staff.exam.folder
    return staff.page(
        "grading/effect.html",
        job=stored,
        correction=asked.correction,
        effect=effect,
        editor=_editor_of(staff, given["part"]) if "part" in given else "",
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
        amend = Amend(exam=asked.exam, correction=asked.correction, shown=shown, trial=trial)
        start(staff, amend, f"/corrections/{trial}")
    return staff.redirect(f"/corrections/{trial}")


@router.post("/{trial}/again")
def try_again(staff: InstructorVisit, trial: RowId) -> Response:
    _, asked = own_job(staff, trial, TryCorrection)
    again = start(staff, asked, asked.back.removeprefix(staff.base))
    return staff.redirect(f"/corrections/{again}")


def _form(
    staff: StaffVisit,
    part: str,
    given: Mapping[str, str],
    faults: Sequence[str] = (),
    status: int = 200,
) -> Response:
    subject = _subject(staff, part)
    return staff.page(
        "grading/correction_form.html",
        status=status,
        subject=subject,
        labels=printed_labels(staff.exam.built),
        example=example_of(staff.exam.built, subject),
        given=given,
        faults=faults,
    )


def _editor_of(staff: StaffVisit, part: str) -> str:
    """The address at which the part's question is edited, if it is the course's own."""
    question, course = _subject(staff, part).questions[0].id, staff.exam.assessment.course
    with staff.visit.database.reading() as connection:
        is_own = Shelf(connection, course, staff.member.name, staff.visit.now).questions(question)
    return f"/staff/courses/{course}/questions/{quote(question, safe='')}" if is_own else ""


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


def _subject(staff: StaffVisit, name: str) -> Subject:
    if (subject := list_subjects(staff.exam.built).get(name)) is None:
        raise Refusal(404, "This exam has no such part.")
    return subject
