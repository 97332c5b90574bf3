"""Where each student stands in each part of a homework, and how many stand where."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from generator.built.record import BuiltExam
from generator.exams.people import Person
from grader.answers.scripts import PartKey
from grader.homework.counting import CountedQuestion
from grader.homework.marking import GradedHomework
from grader.judging.marks import Mark, Verdict

WHOLE = ""
"""In the place of a part's id, for its question as a whole."""


class Stage(StrEnum):
    UNTRIED = "Not tried"
    RIGHT = "Right"
    WRONG = "Still wrong"
    SPENT = "Out of attempts"
    WAITING = "With a marker"


STUCK = (Stage.WRONG, Stage.SPENT)


@dataclass(frozen=True)
class Difficulty:
    """One student's, with one question."""

    question: str
    submissions: int
    is_spent: bool
    marks: Sequence[Mark]
    """Of the parts that are not right, each as it was last answered."""


@dataclass(frozen=True)
class StudentProgress:
    person: Person
    attempt: int | None
    """None for someone in the course who has never opened the homework."""
    stages: Mapping[PartKey, Stage]
    difficulties: Sequence[Difficulty] = ()
    graded: GradedHomework | None = None

    @property
    def is_done(self) -> bool:
        return bool(self.graded) and set(self.stages.values()) <= {Stage.RIGHT, Stage.WAITING}

    @property
    def need(self) -> tuple[int, int]:
        """Of help. It is greatest where no attempt is left."""
        own = self.difficulties
        return sum(each.is_spent for each in own), sum(each.submissions for each in own)


@dataclass
class Tally:
    """A question's, or one of its parts'."""

    place: PartKey
    caption: str
    counts: Counter[Stage] = field(default_factory=Counter)


def not_started(person: Person, attempt: int | None, parts: Iterable[PartKey]) -> StudentProgress:
    places = (place for part in parts for place in ((part[0], WHOLE), part))
    return StudentProgress(person, attempt, dict.fromkeys(places, Stage.UNTRIED))


def progress_of(graded: GradedHomework, attempt: int, allowed: int) -> StudentProgress:
    stages: dict[PartKey, Stage] = {}
    difficulties = []
    for counted in graded.questions:
        is_spent = len(counted.submitted) >= allowed
        own, wrong = {}, []
        for position, mark in enumerate(counted.best.marks):
            if not mark.is_set_aside:
                last = _last_answered(counted, position)
                stage = own[mark.part] = _stage(mark, last, is_spent)
                if stage in STUCK:
                    wrong.append(last or mark)
        if own:
            own[WHOLE] = _stage_of_whole(set(own.values()), bool(counted.submitted))
        stages |= {(counted.question, part): stage for part, stage in own.items()}
        if wrong:
            difficulties.append(
                Difficulty(counted.question, len(counted.submitted), is_spent, wrong)
            )
    return StudentProgress(graded.person, attempt, stages, difficulties, graded)


def tallies(built: BuiltExam, students: Iterable[StudentProgress]) -> list[Tally]:
    """Each question and then its parts, in the exam file's order, which no shuffling changes."""
    found = {place: Tally(place, caption) for place, caption in _captions(built).items()}
    for student in students:
        for place, stage in student.stages.items():
            if place in found:
                found[place].counts[stage] += 1
    return [tally for tally in found.values() if tally.counts]


def _captions(built: BuiltExam) -> dict[PartKey, str]:
    letters = defaultdict(set)  # Variations may ask one part under several.
    for labels in built.labels.values():
        for label, place in labels.items():
            letters[place].add(label[-1])
    captions = {}
    for template in built.exam.templates.values():
        captions[template.id, WHOLE] = template.spec.title
        parts = (p for q in template.questions for p in q.parts if p.status == "marked")
        for part in dict.fromkeys(part.id for part in parts):
            own = " or ".join(sorted(letters[template.id, part]))
            captions[template.id, part] = f"({own}) {part}"
    return captions


def _last_answered(counted: CountedQuestion, position: int) -> Mark | None:
    marks = (each.marks[position] for each in reversed(counted.submitted))
    return next((mark for mark in marks if mark.answer), None)


def _is_right(mark: Mark) -> bool:
    """Lateness and a choice's limit cost points, but leave nothing to teach."""
    is_full = bool(mark.max_points) and mark.points >= mark.max_points
    return is_full or mark.verdict in (Verdict.CORRECT, Verdict.FOLLOW_THROUGH)


def _stage(counting: Mark, last: Mark | None, is_spent: bool) -> Stage:
    # Their last answer may be right in a submission that did worse on the whole.
    if _is_right(counting) or (last and _is_right(last)):
        return Stage.RIGHT
    if counting.is_open or (last and last.is_open):
        return Stage.WAITING
    if is_spent:
        return Stage.SPENT
    return Stage.WRONG if last else Stage.UNTRIED


def _stage_of_whole(parts: set[Stage], has_submitted: bool) -> Stage:
    if Stage.SPENT in parts:
        return Stage.SPENT
    if parts & {Stage.WRONG, Stage.UNTRIED}:
        return Stage.WRONG if has_submitted else Stage.UNTRIED
    return Stage.WAITING if Stage.WAITING in parts else Stage.RIGHT
