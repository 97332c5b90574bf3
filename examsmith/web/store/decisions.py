"""Markers' decisions: a history that is only ever added to."""

from sqlalchemy import Connection, select

from examsmith.web.store.database import upsert
from examsmith.web.store.tables import candidates, decisions
from grader.decisions.decision import Decision


def add_decision(connection: Connection, candidate: int, decision: Decision, *, seen: int) -> bool:
    """`seen` counts the decisions on this answer that the marker knew of.

    If there are more by now, nothing is stored and the result is false.
    """
    new = upsert(connection, decisions).values(
        candidate=candidate,
        question=decision.question,
        part=decision.part,
        sequence=seen + 1,
        answer=decision.answer,
        points=decision.points,
        read_as=decision.read_as,
        made_by=decision.by,
        made_when=decision.when,
        why=decision.why,
        amendments=decision.amendments,
    )
    added = connection.execute(new.on_conflict_do_nothing().returning(decisions.c.sequence))
    return bool(added.all())


def history(connection: Connection, exam: int, candidate: int | None = None) -> list[Decision]:
    """The decisions on each answer are in the order made."""
    what = decisions.c["question", "part", "answer", "points", "read_as"]
    who = (decisions.c.made_by.label("by"), decisions.c.made_when.label("when"))
    query = (
        select(candidates.c.student, *what, *who, *decisions.c["why", "amendments"])
        .join_from(decisions, candidates)
        .where(candidates.c.exam == exam)
        .order_by(*decisions.primary_key)
    )
    if candidate is not None:
        query = query.where(candidates.c.id == candidate)
    return [Decision(**row) for row in connection.execute(query).mappings()]
