"""Marking a whole class."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from generator.built.record import BuiltExam
from generator.parallel import Progress, map_in_stages, no_progress
from generator.stages import Staged
from grader.answers.scripts import CollectedScripts, ExamIndex, PartKey, Script
from grader.decisions.decision import WHICH_PAPER, Decision
from grader.decisions.rulings import NO_RULING, Ruling
from grader.decisions.scripts import rulings_on, settled_papers
from grader.judging.marks import Mark, Rules, Verdict
from grader.marking.scripts import held_back, staged_marks
from grader.marking.wrong_paper import better_paper, other_sitting
from grader.results.model import Graded, Results

_FEWEST_TO_TELL = 3
_HOMEWORK = (
    "This is a homework, but these answers are marked as one exam script: with no retries, no "
    "limit on choices and no late credit. The marks that count are under Downloads on the site."
)
_PAPERS_FORKED = "Two decisions name different papers."


def exam_index(built: BuiltExam, history: Iterable[Decision]) -> ExamIndex:
    """What reading answers files needs to know."""
    settled = settled_papers(built, history)
    return ExamIndex(built.people, built.own_papers, built.labels, built.exam.locale, settled)


def mark_class(
    built: BuiltExam,
    collected: CollectedScripts,
    history: Sequence[Decision],
    *,
    trusts_readings: bool = True,
    jobs: int = 1,
    progress: Progress = no_progress,
) -> Results:
    """`built` comes from `open_amended`, and `history` from a `DecisionLog`."""
    scripts = collected.scripts
    rules = Rules.of(built, trusts_readings=trusts_readings)
    job = _MarkingJob(built, rules, scripts, _rulings(built, scripts, history))
    positions = range(len(scripts))
    all_marks = map_in_stages(_mark, job, positions, jobs=jobs, task="Marking", progress=progress)
    students = tuple(
        _graded(built, script, marks, rulings)
        for marks, script, rulings in zip(all_marks, scripts, job.rulings, strict=True)
    )
    present = {script.person.id for script in scripts}
    absent = tuple(person for person in built.roster.people if person.id not in present)
    notices = (
        *([_HOMEWORK] if built.exam.spec.is_homework else []),
        *collected.notices,
        *_parts_left_out(students),
        *_still_open(students, built),
        *_other_papers(students),
    )
    return Results(built, students, absent, history, notices, collected.unused)


def _parts_left_out(students: Sequence[Graded]) -> list[str]:
    """A column or a file that is missing must not pass for a class that left it blank."""
    if len(students) < _FEWEST_TO_TELL:
        return []
    given = {place for student in students for place in student.script.answers}
    blank = Counter(
        (mark.question, mark.part)
        for student in students
        for mark in student.marks
        if (mark.question, mark.part) not in given and mark.verdict == Verdict.BLANK
    )
    names = ", ".join(".".join(place) for place, n in blank.items() if n >= _FEWEST_TO_TELL)
    return (
        [f"No file has a row or a column for {names}, so everyone scores zero there."]
        if names
        else []
    )


def _other_papers(students: Sequence[Graded]) -> Iterator[str]:
    for student in (student for student in students if student.other_paper):
        yield (
            f"Student {student.person.id} is marked on paper {student.paper}, which the site "
            f"showed them, but their answers fit another. {student.other_paper}"
        )


def _still_open(students: Sequence[Graded], built: BuiltExam) -> Iterator[str]:
    """A marker who has filled in `read_as` takes the item to be settled."""
    for student in (student for student in students if student.rulings and not student.paper_doubt):
        for mark in student.marks:
            decision = student.rulings.get(mark[:2], NO_RULING).decision
            if mark.is_open and decision and decision.read_as and decision.points is None:
                yield (
                    f"{mark.label} of student {student.person.id} is still to be reviewed. "
                    f"{mark.feedback(built.exam.locale.for_staff)} Change read_as, or give points."
                )


@dataclass(frozen=True)
class _MarkingJob:
    built: BuiltExam
    rules: Rules
    scripts: Sequence[Script]
    rulings: Sequence[Mapping[PartKey, Ruling]]


def _rulings(
    built: BuiltExam, scripts: Sequence[Script], history: Iterable[Decision]
) -> list[dict[PartKey, Ruling]]:
    by_student = defaultdict(list)
    for decision in history:
        by_student[decision.student].append(decision)
    return [rulings_on(built, script, by_student[script.person.id]) for script in scripts]


def _mark(job: _MarkingJob, position: int) -> Staged[list[Mark]]:
    script, built = job.scripts[position], job.built
    paper = built.paper(built.paper_or_first(script.paper))
    return (yield from staged_marks(paper, script.answers, job.rules, job.rulings[position]))


def _graded(
    built: BuiltExam, script: Script, marks: list[Mark], rulings: Mapping[PartKey, Ruling]
) -> Graded:
    """Its marks are held back if it is in doubt which paper was sat."""
    ruling, other = rulings.get(WHICH_PAPER, NO_RULING), None
    if script.is_paper_certain:
        fits = better_paper(marks, script.paper, built)
        return Graded(script, tuple(marks), rulings=rulings, other_paper=fits or "")
    if ruling.doubt:
        other = _PAPERS_FORKED
    elif ruling.decision is None:
        earlier = built.earlier_papers.get(script.person.id, []) if script.is_paper_assumed else []
        other = better_paper(marks, script.paper, built) or other_sitting(marks, earlier, built)
    if doubt := " ".join(filter(None, (script.doubt, other))):
        marks = [held_back(mark, is_paper_known=not script.doubt) for mark in marks]
    return Graded(script, tuple(marks), doubt, rulings)
