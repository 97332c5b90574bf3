"""Handing what the database holds to the one marker. Marks are never stored."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from examsmith.web.machine_readings import reading_of
from examsmith.web.safety import Refusal
from examsmith.web.served import ServedExam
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
from grader.homework.marking import GradedHomework, HomeworkScript, mark_homework
from grader.judging.marks import Mark
from grader.marking.question import feedback_blocks
from grader.results.model import Graded, Results


@dataclass(frozen=True)
class WorkedQuestion:
    number: int
    statement: Statement
    solutions: tuple[PartSolution, ...]
    marks: Sequence[Mark]
    feedback: Sequence[Blocks]


def mark_all(exam: ServedExam, works: Sequence[Work]) -> Results:
    """Its students are in the order of `works`."""
    if exam.problem:  # An amendment may be missing, and a wrong mark is worse than a late one.
        raise Refusal(503, Note("site.marks-unavailable"))
    edition = exam.edition
    marked = dict(edition.marked)  # Other threads add to it meanwhile.
    changed = [w for w in works if not _still_holds(marked.get(w.attempt.id), exam, w)]
    decisions = [decision for work in works for decision in work.decisions]
    if exam.homework:
        submitted = homework_scripts(exam, changed)
        results = mark_homework(edition.built, submitted, decisions, edition.marked_submissions)
    else:
        scripts = tuple(script_of(exam, work) for work in changed)
        results = mark_class(edition.built, CollectedScripts(scripts), decisions)
    for work, graded in zip(changed, results.students, strict=True):
        marked[work.attempt.id] = edition.marked[work.attempt.id] = (work, graded)
    present = {work.attempt.student for work in works}
    return replace(
        results,
        students=tuple(marked[work.attempt.id][1] for work in works),
        absent=tuple(person for person in results.absent if person.id not in present),
    )


def is_marked(exam: ServedExam, work: Work) -> bool:
    """Whether `mark_all` has its marks at hand."""
    return _still_holds(exam.edition.marked.get(work.attempt.id), exam, work)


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


def _still_holds(known: tuple[Work, Graded] | None, exam: ServedExam, work: Work) -> bool:
    """An extension changes a homework's marks, though the work is the same."""
    if known is None or known[0] != work:
        return False
    graded = known[1]
    return not isinstance(graded, GradedHomework) or graded.deadlines == exam.deadlines_of(
        work.attempt
    )


def _answer(exam: ServedExam, saved: Saved) -> Answer:
    conflict = saved.rival and f"There are different answers: '{saved.text}' and '{saved.rival}'."
    picture = picture_id(saved.picture or "")
    doubt = saved.doubt or conflict
    reading = reading_of(saved, is_trusted=exam.edition.trusts_readings)
    return Answer(saved.text.strip(), "the web site", doubt, picture_id=picture, reading=reading)
