"""Practising one question."""

from collections.abc import Mapping
from dataclasses import replace
from urllib.parse import quote

from fastapi import APIRouter, Response

from examsmith.web.answer_fields import EchoText, TypesetEcho, echo, longest_answer
from examsmith.web.practice.hints import hints_of
from examsmith.web.practice.learners import form_learner, learner_of, work_on
from examsmith.web.practice.meanings import Meaning, meanings_of
from examsmith.web.practice.progress import score_of, topic_title
from examsmith.web.practice.slips import slips_in
from examsmith.web.practice.unfinished import keep_place
from examsmith.web.practice.variants import PracticeCatalogue, variant_address
from examsmith.web.safety import Refusal
from examsmith.web.store.practice import write_attempt
from examsmith.web.store.tallies import count_one
from examsmith.web.visits import Visit, Visiting, redirect
from generator.language.notes import Note
from generator.questions.answer_types import LONGEST_FORMULA
from generator.questions.part import Part
from generator.variants.solution import work_out
from generator.variants.statement import state
from generator.variants.variant import Variant
from grader.answers.scripts import Answer
from grader.judging.marks import Mark, Rules, Verdict
from grader.marking.question import feedback_blocks, mark_question

MOST_CHECKS_FROM_AN_ADDRESS = 10_000
"""In ten minutes. It bounds what a stranger can add to the database."""

router = APIRouter()


@router.get("/practice/{question}")
def fresh_numbers(visit: Visiting, question: str) -> Response:
    token = PracticeCatalogue.of(visit.site).new_token(question)
    return redirect(visit.base + variant_address(question, token))


@router.get("/practice/{question}/{token}")
def show_variant(visit: Visiting, question: str, token: str) -> Response:
    variant = PracticeCatalogue.of(visit.site).variant(question, token)
    learner = learner_of(visit)
    keep_place(visit, learner, question, token)
    with visit.database.reading() as connection:
        attempt = work_on(connection, visit, learner, question, token)
    rules = _rules(visit)
    marks, solutions = _mark(variant, attempt.answers, rules), work_out(variant, visit.locale)
    return visit.page(
        "practice/question.html",
        learner=learner,
        statement=state(variant, visit.locale),
        question=question,
        topics=listed.spec.topics if (listed := visit.site.templates.get(question)) else (),
        topic_title=topic_title,
        attempt=attempt,
        marks=marks,
        is_solved=score_of(marks) == 1,
        feedback=[feedback_blocks(mark, variant, visit.locale) for mark in marks],
        echoes=[echo(attempt.answers.get(p.id, ""), p, rules) for p in variant.question.parts],
        hints=list(map(hints_of, variant.question.parts, solutions)),
        meanings=[
            _meanings(variant, part, attempt.answers, rules)
            if mark.verdict == Verdict.REVIEW
            else []
            for part, mark in zip(variant.question.parts, marks, strict=True)
        ],
        solutions=solutions,
        link=visit.base + variant_address(question, token),
        shared_link=visit.site_url + variant_address(question, token),
    )


@router.post("/practice/{question}/{token}")
def work_on_variant(visit: Visiting, question: str, token: str) -> Response:
    """Every button keeps and marks what has been typed. Some also show more."""
    variant = PracticeCatalogue.of(visit.site).variant(question, token)
    learner, parts = form_learner(visit), variant.question.parts
    meant = {p.id: text for p in parts if (text := visit.text(f"meant-{p.id}", longest_answer(p)))}
    answers = {p.id: visit.text(f"answer-{p.id}", longest_answer(p)) for p in parts} | meant
    marks = _mark(variant, answers, _rules(visit))
    hinted, wants_solution = visit.text("hint"), "solution" in visit.form
    with visit.database.writing() as connection:
        checks = count_one(connection, f"practice {visit.address}", visit.now)
        if checks > MOST_CHECKS_FROM_AN_ADDRESS:
            raise Refusal(429, Note("site.practice-busy"))
        before = work_on(connection, visit, learner, question, token)
        is_new_hint = bool(hinted) and visit.is_first_time(connection)
        after = replace(
            before,
            answers=answers,
            hints={
                p.id: before.hints.get(p.id, 0) + (is_new_hint and p.id == hinted) for p in parts
            },
            saw_solution=before.saw_solution or wants_solution,
            score=before.score if before.saw_solution else max(before.score, score_of(marks)),
            updated_at=visit.now,
            slips=list(dict.fromkeys([*before.slips, *slips_in(marks)])),
        )
        write_attempt(connection, after)
    part = hinted or visit.text("check") or next(iter(meant), parts[0].id)
    return redirect(f"{visit.base}{variant_address(question, token)}#part-{quote(part, safe='')}")


@router.post("/practice/{question}/{token}/reading")
def read_as_typed(visit: Visiting, question: str, token: str) -> TypesetEcho | EchoText:
    parts = PracticeCatalogue.of(visit.site).variant(question, token).question.parts
    asked = [part for part in parts if part.id == visit.text("part")]
    if not asked:
        return EchoText()
    return echo(visit.text("text", LONGEST_FORMULA), asked[0], _rules(visit))


def _rules(visit: Visit) -> Rules:
    return Rules(visit.locale, has_marker=False)


def _mark(variant: Variant, answers: Mapping[str, str], rules: Rules) -> list[Mark]:
    return mark_question(variant, {part: Answer(text) for part, text in answers.items()}, rules)


def _meanings(
    variant: Variant, part: Part, answers: Mapping[str, str], rules: Rules
) -> list[Meaning]:
    def gets_a_verdict(text: str) -> bool:
        marks = _mark(variant, {**answers, part.id: text}, rules)
        return marks[variant.question.parts.index(part)].verdict != Verdict.REVIEW

    return meanings_of(answers.get(part.id, ""), part, variant, rules, gets_a_verdict)
