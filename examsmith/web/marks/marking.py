"""Handing what the database holds to the one marker. Marks are never stored."""

from collections.abc import Sequence
from dataclasses import dataclass

from examsmith.web.marks.basis import basis_of
from examsmith.web.marks.machine_readings import reading_of
from examsmith.web.safety import Refusal
from examsmith.web.served.exams import ServedExam
from examsmith.web.served.remembered import Marked, Total
from examsmith.web.store.answers import Saved
from examsmith.web.store.work import Work
from generator.built.record import BuiltExam
from generator.language.locale import Locale
from generator.language.notes import Note
from generator.text.document import Blocks
from generator.variants.solution import PartSolution, work_out
from generator.variants.statement import Statement, state
from grader.answers.scripts import Answer, CollectedScripts, Script
from grader.decisions.scripts import picture_id
from grader.grading.marking import mark_class
from grader.homework.marking import GradedHomework, HomeworkScript, mark_script
from grader.judging.marks import Mark
from grader.marking.question import feedback_blocks
from grader.results.model import Graded, Results

_MARKED_AT_ONCE = 50


@dataclass(frozen=True)
class WorkedQuestion:
    number: int
    statement: Statement
    solutions: tuple[PartSolution, ...]
    marks: Sequence[Mark]
    feedback: Sequence[Blocks]


def mark_all(exam: ServedExam, works: Sequence[Work]) -> Results:
    """Its students are in the order of `works`."""
    _require_whole(exam)
    remembered = exam.edition.marks
    remembered.recent.make_room_for(len(works))
    graded = {work.attempt.id: known for work in works if (known := _known_marks(exam, work))}
    for marked in _mark(exam, [work for work in works if work.attempt.id not in graded]):
        remembered.keep(marked)
        graded[marked.basis.work.attempt.id] = marked.graded
    present = {work.attempt.student for work in works}
    return Results(
        exam.built,
        students=tuple(graded[work.attempt.id] for work in works),
        absent=tuple(person for person in exam.built.roster.people if person.id not in present),
        history=[decision for work in works for decision in work.decisions],
    )


def is_marked(exam: ServedExam, work: Work) -> bool:
    """Whether `mark_all` has its marks at hand."""
    return _known_marks(exam, work) is not None


def known_totals(exam: ServedExam, works: Sequence[Work]) -> dict[int, Total]:
    """By attempt, those that need no marking."""
    return {work.attempt.id: known for work in works if (known := _known_total(exam, work))}


def totals_of(exam: ServedExam, works: Sequence[Work]) -> list[Total]:
    """What it marks is not kept in full, so a whole course's totals push out nobody's marks."""
    _require_whole(exam)
    totals = known_totals(exam, works)
    left = [work for work in works if work.attempt.id not in totals]
    for start in range(0, len(left), _MARKED_AT_ONCE):
        batch = _mark(exam, left[start : start + _MARKED_AT_ONCE])
        totals |= {marked.basis.work.attempt.id: _total(marked.graded) for marked in batch}
    return [totals[work.attempt.id] for work in works]


def _known_total(exam: ServedExam, work: Work) -> Total | None:
    known = exam.edition.marks.totals.get(work.attempt.id)
    return known[1] if known and known[0] == basis_of(exam, work).digest else None


def mark_one(exam: ServedExam, work: Work) -> Graded:
    return mark_all(exam, [work]).students[0]


def mark_submissions(exam: ServedExam, work: Work) -> GradedHomework:
    """`mark_one`, for whoever knows that it is a homework."""
    graded = mark_one(exam, work)
    assert isinstance(graded, GradedHomework)
    return graded


def homework_scripts(exam: ServedExam, works: Sequence[Work]) -> list[HomeworkScript]:
    return [
        HomeworkScript(
            exam.person(w.attempt), w.attempt.paper, w.submissions, exam.deadlines_of(w.attempt)
        )
        for w in works
    ]


def worked_questions(
    built: BuiltExam, paper: str, marks: Sequence[Mark], locale: Locale
) -> list[WorkedQuestion]:
    questions = []
    for number, variant in enumerate(built.paper(paper).variants, start=1):
        own = [mark for mark in marks if mark.question == variant.question.id]
        feedback = [feedback_blocks(mark, variant, locale) for mark in own]
        solutions = work_out(variant, locale)
        questions.append(WorkedQuestion(number, state(variant, locale), solutions, own, feedback))
    return questions


def script_of(exam: ServedExam, work: Work) -> Script:
    labels = exam.built.labels[work.attempt.paper]
    answers = {place: _answer(exam, work.saved(label)) for label, place in labels.items()}
    answers |= work.in_view
    sat_here = work.attempt.started_at is not None
    return Script(exam.person(work.attempt), work.attempt.paper, answers, is_paper_certain=sat_here)


def _require_whole(exam: ServedExam) -> None:
    if exam.problem:  # An amendment may be missing, and a wrong mark is worse than a late one.
        raise Refusal(503, Note("site.marks-unavailable"))


def _mark(exam: ServedExam, works: Sequence[Work]) -> list[Marked]:
    """Their totals are remembered."""
    if not works:
        return []
    marked = [_mark_homework(exam, w) for w in works] if exam.homework else _mark_exam(exam, works)
    for basis, graded, _ in marked:
        exam.edition.marks.totals[basis.work.attempt.id] = basis.digest, _total(graded)
    return marked


def _mark_exam(exam: ServedExam, works: Sequence[Work]) -> list[Marked]:
    scripts = CollectedScripts(tuple(script_of(exam, work) for work in works))
    decisions = [decision for work in works for decision in work.decisions]
    students = mark_class(exam.built, scripts, decisions).students
    return [
        Marked(basis_of(exam, w), graded, {}) for w, graded in zip(works, students, strict=True)
    ]


def _mark_homework(exam: ServedExam, work: Work) -> Marked:
    before, (script,) = exam.edition.marks.in_full(work), homework_scripts(exam, [work])
    memo = dict(before.memo) if before else {}
    return Marked(basis_of(exam, work), mark_script(exam.built, script, work.decisions, memo), memo)


def _known_marks(exam: ServedExam, work: Work) -> Graded | None:
    known = exam.edition.marks.in_full(work)
    return known.graded if known and known.basis == basis_of(exam, work) else None


def _total(graded: Graded) -> Total:
    return Total(graded.points, graded.max_points, graded.open_items)


def _answer(exam: ServedExam, saved: Saved) -> Answer:
    conflict = saved.rival and f"There are different answers: '{saved.text}' and '{saved.rival}'."
    picture = picture_id(saved.picture or "")
    doubt = saved.doubt or conflict
    reading = reading_of(saved, is_trusted=exam.edition.trusts_readings)
    return Answer(saved.text.strip(), "the web site", doubt, picture_id=picture, reading=reading)
