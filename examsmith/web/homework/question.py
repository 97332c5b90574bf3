"""One question of a homework: working on it, keeping its drafts, and submitting it."""

from collections.abc import Mapping

from fastapi import APIRouter, Response

from examsmith.web.answer_fields import echo, longest_answer
from examsmith.web.attempts.saving import Save, take_edits
from examsmith.web.homework.access import HomeworkVisit, at_homework
from examsmith.web.homework.overview import common
from examsmith.web.homework.submitting import HandedBack, labelled_parts, submit
from examsmith.web.marks.marking import mark_submissions
from examsmith.web.practice.meanings import Meaning, meanings_of
from examsmith.web.store.work import read_work
from examsmith.web.visits import RowId, Visiting, redirect
from generator.language.notes import Note
from generator.questions.part import Part
from generator.text.notes import typeset_notes
from generator.variants.statement import state
from generator.variants.variant import Variant
from grader.homework.choices import is_choice
from grader.homework.feedback import feedback_without_keys
from grader.homework.handing_back import why_unclear
from grader.judging.marks import Rules

router = APIRouter(prefix="/course/exams/{exam}")


@router.get("/questions/{number}")
def show_question(visit: Visiting, exam: RowId, number: RowId) -> Response:
    return _page(at_homework(visit, exam), number)


@router.post("/questions/{number}")
def submit_question(visit: Visiting, exam: RowId, number: RowId) -> Response:
    at = at_homework(visit, exam)
    at.require_owner(visit.text("owner"))
    variant, texts = at.variant(number), {}
    for label, part in labelled_parts(variant, number).items():
        most = longest_answer(part)
        typed = visit.text(f"meant-{label}", most) or visit.text(f"answer-{label}", most)
        texts[part.id] = typed
    if handed_back := submit(at, variant, number, texts):
        return _page(at, number, handed_back, texts)
    return redirect(f"{at.question_address(number)}#outcome")


@router.post("/drafts")
def save_drafts(visit: Visiting, exam: RowId, sent: Save) -> Response:
    at = at_homework(visit, exam)
    at.require_owner(sent.owner)
    receipt = take_edits(visit, at.student, sent, lambda _: at.is_open)
    return Response(receipt.model_dump_json(), media_type="application/json")


def _page(
    at: HomeworkVisit,
    number: int,
    handed_back: HandedBack | None = None,
    typed: Mapping[str, str] | None = None,
) -> Response:
    visit, exam, variant = at.visit, at.student.exam, at.variant(number)
    rules, locale = Rules.of(exam.built), visit.locale
    with visit.database.reading() as connection:
        work = read_work(connection, at.student.standing.attempt)
    graded, parts = mark_submissions(exam, work), labelled_parts(variant, number)
    counted = graded.question(variant.question.id)
    texts = {label: typed[p.id] if typed else work.saved(label).text for label, p in parts.items()}
    faults: Mapping[str, Note] = handed_back.faults if handed_back else {}
    return visit.page(
        "homework/question.html",
        status=handed_back.status if handed_back else 200,
        number=number,
        questions=len(graded.questions),
        statement=state(variant, locale),
        counted=counted,
        is_amended=any(each.question == variant.question.id for each in exam.built.amendments),
        feedback=lambda mark: feedback_without_keys(mark, variant, locale),
        choices=[label for label, part in parts.items() if is_choice(part)],
        texts=texts,
        revisions={label: work.saved(label).revision for label in parts},
        echoes={label: echo(texts[label], part, rules) for label, part in parts.items()},
        handed_back=handed_back,
        faults={part: (typeset_notes([fault], locale),) for part, fault in faults.items()},
        meanings={
            part.id: _meanings(texts[label], part, variant, rules)
            for label, part in parts.items()
            if part.id in faults
        },
        **common(at),
    )


def _meanings(text: str, part: Part, variant: Variant, rules: Rules) -> list[Meaning]:
    if rules.units_required and not part.listed_names:
        return []  # They may be spelt in the unit that the student must find.
    return meanings_of(
        text, part, variant, rules, lambda way: why_unclear(way, part, variant, rules) is None
    )
