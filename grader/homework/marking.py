"""Marking a class's homework. Each submission goes through the one marking function."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, MutableMapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial

from generator.built.record import BuiltExam
from generator.exams.papers import Paper
from generator.exams.people import Person
from grader.answers.scripts import Answer, PartKey, Script
from grader.decisions.decision import Decision, Seen
from grader.decisions.rulings import NO_RULING, Ruling, ruling_on, with_overtaken
from grader.homework.choices import ChoiceLimits
from grader.homework.counting import CountedQuestion, MarkedSubmission
from grader.homework.deadlines import Deadlines
from grader.homework.submissions import UNSUBMITTED, Submission, decisions_about
from grader.judging.marks import Mark, Rules, Verdict
from grader.marking.question import mark_question
from grader.results.model import Graded, Results

Memo = MutableMapping[str, tuple[object, list[MarkedSubmission]]]
"""For one student of one built exam, by question: what was marked, and what came of it."""


@dataclass(frozen=True)
class HomeworkScript:
    """All that one person has submitted."""

    person: Person
    paper: str
    submissions: Sequence[Submission]
    """Each question's are in order."""
    deadlines: Deadlines


@dataclass(frozen=True, eq=False)
class GradedHomework(Graded):
    """Its script, marks and rulings are those of the submissions that count."""

    questions: Sequence[CountedQuestion] = ()
    """In the order of the paper."""
    deadlines: Deadlines = field(default_factory=Deadlines)
    """Those that it was counted by."""

    @property
    def submitted_marks(self) -> list[Mark]:
        """Of every submission, whether it counts or not."""
        return [mark for q in self.questions for each in q.submitted for mark in each.marks]

    def question(self, question: str) -> CountedQuestion:
        return next(each for each in self.questions if each.question == question)


def mark_homework(
    built: BuiltExam, scripts: Sequence[HomeworkScript], history: Sequence[Decision]
) -> Results:
    """`built` comes from `open_amended`, and has every script's paper."""
    by_student = defaultdict(list)
    for decision in history:
        by_student[decision.student].append(decision)
    students = tuple(mark_script(built, s, by_student[s.person.id], {}) for s in scripts)
    present = {script.person.id for script in scripts}
    absent = tuple(person for person in built.roster.people if person.id not in present)
    return Results(built, students, absent, history)


def mark_script(
    built: BuiltExam, script: HomeworkScript, history: Sequence[Decision], memo: Memo
) -> GradedHomework:
    """`history` has only this student's decisions."""
    paper, questions = cache(partial(built.paper, script.paper)), []
    for position, question in enumerate(dict(built.labels[script.paper].values())):
        submissions = [each for each in script.submissions if each.question == question]
        decisions = [decision for decision in history if decision.question == question]
        basis = (script.paper, submissions, decisions)
        if (known := memo.get(question)) is None or known[0] != basis:
            marked = list(_marked(built, paper(), position, submissions, decisions))
            known = memo[question] = (basis, marked)
        questions.append(CountedQuestion([_with_credit(t, script.deadlines) for t in known[1]]))
    answers = {(q.question, p): answer for q in questions for p, answer in q.best.answers.items()}
    return GradedHomework(
        Script(script.person, script.paper, answers, is_paper_certain=True),
        tuple(mark for question in questions for mark in question.marks),
        rulings={(q.question, p): r for q in questions for p, r in q.best.rulings.items()},
        questions=questions,
        deadlines=script.deadlines,
    )


def _with_credit(marked: MarkedSubmission, deadlines: Deadlines) -> MarkedSubmission:
    credit = 1.0 if marked.number == UNSUBMITTED else deadlines.credit_at(marked.submission.made_at)
    return marked if credit == 1 else replace(marked, credit=credit)


def _marked(
    built: BuiltExam,
    paper: Paper,
    position: int,
    submissions: Sequence[Submission],
    decisions: Sequence[Decision],
) -> Iterator[MarkedSubmission]:
    variant, rules = paper.variants[position], Rules.of(built)
    question, limits = variant.question, ChoiceLimits(variant.question)
    keys = {part.id: paper.keys[question.id, part.id] for part in question.parts}
    for submission in (Submission.none_of(question.id), *submissions):
        answers = submission.answers(question)
        rulings = _rulings(built, paper, question.id, answers, decisions)
        marks = mark_question(
            variant, answers, rules, number=position + 1, keys=keys, rulings=rulings
        )
        marks = limits.applied(list(map(_blank_if_empty, marks)))
        yield MarkedSubmission(submission, answers, rulings, tuple(marks))


def _rulings(
    built: BuiltExam,
    paper: Paper,
    question: str,
    answers: Mapping[str, Answer],
    decisions: Sequence[Decision],
) -> dict[str, Ruling]:
    rulings: dict[PartKey, Ruling] = {}
    for part, answer in answers.items():
        history = decisions_about(answer, (d for d in decisions if d.part == part))
        seen = Seen(answer.text, paper.id, answer.picture_id)
        if (ruling := ruling_on(history, seen, paper.identity.sitting)) != NO_RULING:
            rulings[question, part] = ruling
    return {part: ruling for (_, part), ruling in with_overtaken(rulings, built.journal).items()}


def _blank_if_empty(mark: Mark) -> Mark:
    """In an exam an empty essay goes to a marker, as it may be on paper. Here there is no paper."""
    if mark.verdict == Verdict.MANUAL and mark.is_open and not mark.answer:
        return mark._replace(verdict=Verdict.BLANK, notes=(), is_open=False)
    return mark
