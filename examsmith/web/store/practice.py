"""What each learner has practised. A learner is a student who is signed in, or else a browser."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import NamedTuple

from sqlalchemy import Connection, delete, select

from examsmith.web.store.database import sweep, upsert
from examsmith.web.store.tables import enrolments
from examsmith.web.store.tables import practice_attempts as attempts
from examsmith.web.store.tables import practice_places as places

KEPT_SECONDS = 365 * 24 * 3600


class SlipMade(NamedTuple):
    """In one part. It has a slip's code, a mistake's name, or both."""

    part: str
    code: str
    mistake: str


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
    slips: Sequence[SlipMade] = ()
    """All that were ever made here, since `answers` has only the latest."""
    may_be_a_students: bool = False
    """Before revision 0007, a signed-in student's practice was kept as the browser's."""

    @property
    def is_finished(self) -> bool:
        return self.saw_solution or self.score == 1


class Place(NamedTuple):
    """The variant that a student opened last."""

    question: str
    token: str
    opened_at: float


def student_learner(connection: Connection, enrolment: int | None, attempt: int | None) -> str:
    """Every code of a student's leads to one person. An unnamed seat has only its attempt."""
    person = connection.scalar(select(enrolments.c.person).where(enrolments.c.id == enrolment))
    return f"person {person}" if person else f"attempt {attempt}"


def find_attempt(
    connection: Connection, learner: str, question: str, token: str
) -> PracticeAttempt:
    found = _attempts(connection, learner=learner, question=question, token=token)
    return found[0] if found else PracticeAttempt(learner, question, token)


def list_practice(connection: Connection, learner: str) -> list[PracticeAttempt]:
    """The oldest first."""
    return _attempts(connection, learner=learner)


def write_attempt(connection: Connection, attempt: PracticeAttempt) -> None:
    sweep(connection, attempts, attempts.c.updated_at < attempt.updated_at - KEPT_SECONDS)
    values = asdict(attempt)
    new = upsert(connection, attempts).values(values)
    connection.execute(new.on_conflict_do_update(index_elements=attempts.primary_key, set_=values))


def find_place(connection: Connection, learner: str) -> Place | None:
    query = select(*places.c[Place._fields]).where(places.c.learner == learner)
    row = connection.execute(query).first()
    return Place(*row) if row else None


def write_place(connection: Connection, learner: str, place: Place) -> None:
    sweep(connection, places, places.c.opened_at < place.opened_at - KEPT_SECONDS)
    values = place._asdict()
    new = upsert(connection, places).values(learner=learner, **values)
    connection.execute(new.on_conflict_do_update(index_elements=places.primary_key, set_=values))


def copy_practice(connection: Connection, learner: str, heir: str) -> None:
    """Where both have worked on a variant, the heir's own work stays."""
    if rows := [asdict(replace(a, learner=heir)) for a in list_practice(connection, learner)]:
        connection.execute(upsert(connection, attempts).on_conflict_do_nothing(), rows)


def forget_learner(connection: Connection, learner: str) -> None:
    for table in (attempts, places):
        connection.execute(delete(table).where(table.c.learner == learner))


def _attempts(connection: Connection, **values: str) -> list[PracticeAttempt]:
    query = select(attempts).filter_by(**values).order_by(attempts.c.updated_at)
    return [
        PracticeAttempt(**{**row, "slips": [SlipMade(*slip) for slip in row["slips"]]})
        for row in connection.execute(query).mappings()
    ]
