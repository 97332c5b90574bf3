"""What each browser has practised."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field

from sqlalchemy import Connection, delete, func, select

from examsmith.web.store.database import sweep, upsert
from examsmith.web.store.tables import practice_attempts as attempts

KEPT_SECONDS = 365 * 24 * 3600


@dataclass(frozen=True)
class PracticeAttempt:
    """One learner's work on one variant."""

    learner: str
    question: str
    token: str
    answers: Mapping[str, str] = field(default_factory=dict)
    hints: Mapping[str, int] = field(default_factory=dict)
    """How many have been shown, by part."""
    saw_solution: bool = False
    score: float = 0.0
    """The best share of the points earned before the solution was seen."""
    updated_at: float = 0.0


def find_attempt(
    connection: Connection, learner: str, question: str, token: str
) -> PracticeAttempt:
    query = select(attempts).filter_by(learner=learner, question=question, token=token)
    row = connection.execute(query).first()
    return PracticeAttempt(*row) if row else PracticeAttempt(learner, question, token)


def write_attempt(connection: Connection, attempt: PracticeAttempt) -> None:
    sweep(connection, attempts, attempts.c.updated_at < attempt.updated_at - KEPT_SECONDS)
    values = asdict(attempt)
    new = upsert(connection, attempts).values(values)
    connection.execute(new.on_conflict_do_update(index_elements=attempts.primary_key, set_=values))


def best_scores(connection: Connection, learner: str) -> dict[str, float]:
    """By question, for those tried."""
    query = select(attempts.c.question, func.max(attempts.c.score)).group_by(attempts.c.question)
    rows = connection.execute(query.where(attempts.c.learner == learner))
    return dict(rows.all())


def forget_learner(connection: Connection, learner: str) -> None:
    connection.execute(delete(attempts).where(attempts.c.learner == learner))
