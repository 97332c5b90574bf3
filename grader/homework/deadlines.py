"""Until when a student may submit, and for what credit."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, NamedTuple

from generator.exams.local_times import moment_of
from generator.exams.schema import ExamSpec

Scope = Literal["all", "section", "student"]
Whom = tuple[Scope, str]
"""With the section's name; or with the student's paper, which stays theirs if their id changes."""
EVERYONE: Whom = ("all", "")

_LAST_MINUTE = 60
"""Work that is due at 23:59 is on time for as long as the clock says 23:59."""


class Deadline(NamedTuple):
    local: datetime
    """On the clocks of `zone`."""
    zone: str
    credit: float

    @property
    def passes_at(self) -> float:
        return moment_of(self.local, self.zone) + _LAST_MINUTE


@dataclass(frozen=True)
class Deadlines:
    """One student's: when it is due, and then each late step. With none, it is never late."""

    steps: tuple[Deadline, ...] = ()
    is_extended: bool = False
    """Whether theirs are later than the class's."""

    def next_after(self, moment: float) -> Deadline | None:
        return next((step for step in self.steps if moment < step.passes_at), None)

    def credit_at(self, moment: float) -> float:
        step = self.next_after(moment)
        return step.credit if step else float(not self.steps)

    def have_passed(self, moment: float) -> bool:
        return bool(self.steps) and self.next_after(moment) is None


@dataclass(frozen=True)
class Schedule:
    """A homework's deadlines, for the whole class."""

    spec: ExamSpec
    zone: str
    """Empty while neither the file nor the course has one. Nothing is guessed: it cannot open."""
    extensions: Mapping[Whom, datetime] = field(default_factory=dict)
    """New times to be due. That for everyone takes the place of the file's."""

    @property
    def due(self) -> datetime | None:
        return self.extensions.get(EVERYONE, self.spec.due)

    @property
    def for_class(self) -> Deadlines:
        return self.due_at(self.due)

    @property
    def latest(self) -> Deadlines:
        """The last that anyone has."""
        return self.due_at(self.due and max([self.due, *self.extensions.values()]))

    def for_student(self, paper: str, section: str) -> Deadlines:
        whom: tuple[Whom, ...] = (("student", paper), ("section", section))
        own = (self.extensions[each] for each in whom if each in self.extensions)
        return self.due_at(self.due and max([self.due, *own]))

    def due_at(self, due: datetime | None) -> Deadlines:
        """The late steps move along with it, and keep their time on the clock."""
        if due is None or not self.zone:
            return Deadlines()
        shift = due - (self.spec.due or due)
        late = (Deadline(step.until + shift, self.zone, step.credit) for step in self.spec.late)
        return Deadlines((Deadline(due, self.zone, 1.0), *late), is_extended=due != self.due)
