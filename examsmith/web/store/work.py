"""What a student answered, together with what markers have decided about it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import Connection

from examsmith.web.store.answers import NOT_SAVED, Saved, answers_at, answers_of
from examsmith.web.store.attempts import Attempt, list_attempts
from examsmith.web.store.decisions import DatabaseLog
from grader.answers.scripts import PartKey
from grader.decisions.decision import Decision


@dataclass(frozen=True)
class Work:
    """What one student answered, and all that markers have decided about it."""

    attempt: Attempt
    answers: Mapping[str, Saved]
    decisions: Sequence[Decision]

    @property
    def is_unused(self) -> bool:
        """Whether nothing would be lost with this place."""
        is_begun = self.attempt.has_sat or self.attempt.started_at is not None
        return not (is_begun or self.decisions) and all(a.is_blank for a in self.answers.values())

    def saved(self, label: str) -> Saved:
        return self.answers.get(label, NOT_SAVED)

    def decisions_on(self, place: PartKey) -> list[Decision]:
        return [d for d in self.decisions if (d.question, d.part) == place]


def read_work(connection: Connection, attempt: Attempt) -> Work:
    decisions = DatabaseLog(connection, attempt.assessment, attempt.id).read()
    return Work(attempt, answers_of(connection, attempt.id), decisions)


def read_class(connection: Connection, exam: int) -> list[Work]:
    """The work of everyone who has sat the exam."""
    present = [attempt for attempt in list_attempts(connection, exam) if attempt.has_sat]
    answers, decisions = answers_at(connection, exam), defaultdict(list)
    for decision in DatabaseLog(connection, exam).read():
        decisions[decision.student].append(decision)
    return [Work(c, answers[c.id], decisions[c.student]) for c in present]
