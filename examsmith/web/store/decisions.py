"""The log of decisions, as the database keeps it."""

from collections import Counter
from collections.abc import Iterable, Sequence

from sqlalchemy import Connection, insert, select, update

from examsmith.web.store.syncs import note_marks_changed
from examsmith.web.store.tables import attempts, decisions
from grader.decisions.decision import Decision
from grader.decisions.log import DecisionLog, LogEntry, with_ids

_FIELDS = (
    "question",
    "part",
    "answer",
    "paper",
    "picture",
    "points",
    "read_as",
    "why",
    "sitting",
    "amendments",
    "id",
)


class DatabaseLog(DecisionLog):
    """One exam's, or one attempt's. Whoever adds to it holds the lock on those attempts.

    Decisions on someone who has no attempt are left out.
    """

    def __init__(self, connection: Connection, exam: int, attempt: int | None = None) -> None:
        self._connection, self._exam, self._attempt = connection, exam, attempt
        self._whose = attempts.c.assessment == exam if attempt is None else attempts.c.id == attempt

    def _entries(self) -> Iterable[LogEntry]:
        who = (decisions.c.made_by.label("by"), decisions.c.made_when.label("when"))
        query = (
            select(attempts.c.student, *decisions.c[(*_FIELDS, "supersedes")], *who)
            .join_from(decisions, attempts)
            .where(self._whose)
            .order_by(*decisions.primary_key)
        )
        rows = self._connection.execute(query).mappings()
        return [{**row, "supersedes": (row["supersedes"] or "").split()} for row in rows]

    def _append(self, fresh: Sequence[Decision]) -> None:
        query = select(attempts.c.student, attempts.c.id).where(self._whose)
        ids = dict(self._connection.execute(query).all())
        counts = Counter((e["student"], e["question"], e["part"]) for e in self._entries())
        rows = []
        for decision in (decision for decision in fresh if decision.student in ids):
            counts[decision.key] += 1
            rows.append(
                {name: getattr(decision, name) for name in _FIELDS}
                | {"attempt": ids[decision.student], "sequence": counts[decision.key]}
                | {"made_by": decision.by, "made_when": decision.when}
                | {"supersedes": " ".join(decision.supersedes)}
            )
        if rows:
            self._connection.execute(insert(decisions), rows)
            note_marks_changed(self._connection, self._exam, self._attempt)


def fix_ids(connection: Connection) -> None:
    """Those from revision 0001 get their ids from their contents, which are about to change."""
    old = (
        select(attempts.c.assessment, attempts.c.id).join(decisions).where(decisions.c.id.is_(None))
    )
    for exam, attempt in connection.execute(old.distinct()).all():
        keys = (
            select(*decisions.primary_key)
            .filter_by(attempt=attempt)
            .order_by(*decisions.primary_key)
        )
        rows, log = (
            connection.execute(keys).mappings().all(),
            DatabaseLog(connection, exam, attempt),
        )
        for key, entry in zip(rows, with_ids(log._entries()), strict=True):
            ids = {"id": entry["id"], "supersedes": " ".join(entry["supersedes"])}
            connection.execute(update(decisions).filter_by(**key).values(ids))
