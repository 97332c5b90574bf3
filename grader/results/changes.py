"""Which marks a regrading has changed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from generator.exams.people import Person
from generator.language.locale import DEFAULT_LOCALE
from grader.answers.machine_reading import HANDWRITTEN
from grader.judging.marks import Mark, Verdict
from grader.results.model import Results


@dataclass(frozen=True)
class Change:
    person: Person
    before: Mark
    after: Mark

    @property
    def moves_points(self) -> bool:
        """Or may, once a marker has seen it."""
        return self.after.points != self.before.points or self.after.is_open

    @property
    def why(self) -> str:
        """For staff, in English."""
        mark = self.after
        words = mark.feedback(DEFAULT_LOCALE) or f"{DEFAULT_LOCALE.word(mark.headline)}."
        if self.before.is_machine_read and words == HANDWRITTEN:
            return "The machine's reading no longer confirms it, so a marker must look."
        return words


def changed_marks(earlier: Iterable[tuple[str, Sequence[Mark]]], results: Results) -> list[Change]:
    """`earlier` gives each student's id and marks. A student who is new has none to change."""
    students = {student.person.id: student for student in results.students}
    changes = []
    for student_id, marks in earlier:
        if (student := students.get(student_id)) is None:
            continue
        before = {(mark.question, mark.part): mark for mark in marks}
        for mark in student.marks if before else ():
            # On a corrected paper, a part may be new.
            unmarked = mark._replace(verdict=Verdict.REVIEW, points=0.0)
            old = before.get((mark.question, mark.part), unmarked)
            if _outcome(old) != _outcome(mark):
                changes.append(Change(student.person, old, mark))
    return changes


def _outcome(mark: Mark) -> tuple[str, float, float]:
    return mark.verdict, mark.points, mark.max_points
