"""What a student answered, together with what markers have decided about it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from sqlalchemy import Connection

from examsmith.web.store.answers import NOT_SAVED, Saved, answers_at, answers_of
from examsmith.web.store.attempts import Attempt, list_attempts
from examsmith.web.store.decisions import DatabaseLog
from examsmith.web.store.homework import submissions_at, submissions_of
from grader.answers.scripts import Answer, PartKey
from grader.decisions.decision import Decision
from grader.homework.submissions import Submission, decisions_about


@dataclass(frozen=True)
class Work:
    """What one student answered, and all that markers have decided about it."""

    attempt: Attempt
    answers: Mapping[str, Saved]
    """In a homework these are drafts, which earn nothing."""
    decisions: Sequence[Decision]
    submissions: Sequence[Submission] = ()
    """A homework's."""
    in_view: Mapping[PartKey, Answer] = field(default_factory=dict)
    """Where a marker is looking at one submission: its answers. `answers` then has them too."""

    @property
    def is_unused(self) -> bool:
        """Whether nothing would be lost with this attempt."""
        is_begun = self.attempt.has_sat or self.attempt.started_at is not None
        has_answers = self.submissions or not all(a.is_blank for a in self.answers.values())
        return not (is_begun or has_answers or self.decisions)

    def saved(self, label: str) -> Saved:
        return self.answers.get(label, NOT_SAVED)

    def decisions_on(self, place: PartKey) -> list[Decision]:
        history = [d for d in self.decisions if (d.question, d.part) == place]
        return decisions_about(self.in_view[place], history) if place in self.in_view else history


def read_work(connection: Connection, attempt: Attempt) -> Work:
    decisions = DatabaseLog(connection, attempt.assessment, attempt.id).read()
    submissions = submissions_of(connection, attempt.id)
    return Work(attempt, answers_of(connection, attempt.id), decisions, submissions)


def read_class(connection: Connection, exam: int) -> list[Work]:
    """The work of everyone who has sat the exam, or submitted to the homework."""
    present = [attempt for attempt in list_attempts(connection, exam) if attempt.has_sat]
    answers, decisions = answers_at(connection, exam), defaultdict(list)
    for decision in DatabaseLog(connection, exam).read():
        decisions[decision.student].append(decision)
    submissions = submissions_at(connection, exam)
    return [Work(c, answers[c.id], decisions[c.student], submissions[c.id]) for c in present]
