"""The criteria that were ticked for each decision, and the points that instructors have changed."""

from typing import NamedTuple

from sqlalchemy import Connection, insert, select

from examsmith.web.store.tables import attempts, criteria, ticks


class Ticks(NamedTuple):
    rubric: str
    met: tuple[int, ...]
    """Criteria are numbered from 1."""


def add_ticks(connection: Connection, attempt: int, decision: str, ticked: Ticks) -> None:
    connection.execute(insert(ticks), {"attempt": attempt, "decision": decision} | ticked._asdict())


def list_ticks(connection: Connection, exam: int, attempt: int | None = None) -> dict[str, Ticks]:
    """By the decision's id."""
    whose = attempts.c.assessment == exam if attempt is None else attempts.c.id == attempt
    query = select(*ticks.c["decision", "rubric", "met"]).join_from(ticks, attempts).where(whose)
    return {row.decision: Ticks(row.rubric, tuple(row.met)) for row in connection.execute(query)}


def changed_points(connection: Connection, exam: int) -> dict[tuple[str, int], float]:
    """By rubric and number. They are written through an `ActionLog`."""
    rows = connection.execute(select(criteria).filter_by(assessment=exam))
    return {(row.rubric, row.number): row.points for row in rows}
