"""A marked class. Every report is made from this."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from generator.built.record import BuiltExam
from generator.exams.people import Person
from grader.answers.scripts import PartKey, Script
from grader.decisions.decision import Decision, short_digest
from grader.decisions.rulings import Ruling
from grader.judging.marks import Mark


@dataclass(frozen=True, eq=False)
class Graded:
    """One person who sat the exam."""

    script: Script
    marks: tuple[Mark, ...]
    """One for each part of the paper, in its order."""
    paper_doubt: str = ""
    """For the instructor: why a marker must decide which paper was sat."""
    rulings: Mapping[PartKey, Ruling] = field(default_factory=dict)
    """Where markers have decided anything."""
    other_paper: str = ""
    """For the instructor: that the answers fit another paper than the one that was surely sat."""

    @property
    def person(self) -> Person:
        return self.script.person

    @property
    def paper(self) -> str | None:
        return self.script.paper

    @cached_property
    def points(self) -> float:
        return round(sum(mark.points for mark in self.marks), 6)

    @cached_property
    def max_points(self) -> float:
        return round(sum(mark.max_points for mark in self.marks), 6)

    @property
    def percent(self) -> float:
        return 100 * self.points / self.max_points if self.max_points else 0.0

    @cached_property
    def open_items(self) -> int:
        """How many marks a person must still decide. With any, the total is provisional."""
        return sum(mark.is_open for mark in self.marks) or int(bool(self.paper_doubt))

    @property
    def machine_read(self) -> int:
        return sum(mark.is_machine_read for mark in self.marks)


@dataclass(frozen=True, eq=False)
class Results:
    built: BuiltExam
    """With its amendments applied, and listed in `built.amendments`."""
    students: tuple[Graded, ...]
    """In roster order."""
    absent: tuple[Person, ...]
    """On the roster, with no answers at all. That is not a zero."""
    history: Sequence[Decision]
    """The whole log of decisions."""
    notices: tuple[str, ...] = ()
    unused: tuple[str, ...] = ()
    """Rows of the answers that were not graded, each with its cause."""

    @property
    def open_items(self) -> int:
        return sum(student.open_items for student in self.students)

    @cached_property
    def has_readings(self) -> bool:
        """Whether a machine has read any handwriting, trusted or not."""
        return any(a.reading for student in self.students for a in student.script.answers.values())

    @cached_property
    def for_markers(self) -> Sequence[Graded]:
        """Scanned scripts are shuffled, since the roster's order would give their names away."""
        if not any(student.script.pages for student in self.students):
            return self.students
        return sorted(self.students, key=lambda s: short_digest((self.built.id, s.person.id), 8))

    def everyone(self) -> list[tuple[Person, Graded | None]]:
        """The roster in order, with None for the absent; then whoever else sat the exam."""
        graded = {student.person.id: student for student in self.students}
        people = {**self.built.people, **{i: student.person for i, student in graded.items()}}
        return [(person, graded.get(person.id)) for person in people.values()]
