"""The record of all that staff do to marks and clocks. Each action keeps its rows as they were.

A marker's decisions have a log of their own, which `grade` shares.
"""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple, TypeVar

from sqlalchemy import Connection, delete, insert, select, update
from sqlalchemy.exc import IntegrityError

from examsmith.web.store import tables
from examsmith.web.store.answers import Saved
from examsmith.web.store.assessments import Assessment
from examsmith.web.store.attempts import Attempt, add_attempt
from examsmith.web.store.sittings import Sitting
from examsmith.web.store.syncs import note_marks_changed

Row = Mapping[str, Any]
_Kept = TypeVar("_Kept", Assessment, Sitting, Attempt)

_TABLES = {Assessment: "assessments", Sitting: "sittings", Attempt: "attempts"}
_NEVER_UNDONE = frozenset({"code_hash", "enrolment", "make_up"})
_CLOCK = frozenset({"extra_minutes", "until"})
_CLOCK_TABLES = ("sittings", "extensions")
_WHAT_WAS_SAT = frozenset({"paper", "started_at", "on_paper"})


class Change(NamedTuple):
    """Of one row. None is no row."""

    table: str
    before: Row | None
    after: Row | None

    @property
    def key(self) -> Row:
        row = self.before or self.after or {}
        return {c.name: row[c.name] for c in tables.metadata.tables[self.table].primary_key}

    @property
    def moves_a_clock(self) -> bool:
        is_edit = self.before is not None and self.after is not None
        return self.table in _CLOCK_TABLES or (is_edit and bool(self.columns & _CLOCK))

    @property
    def columns(self) -> set[str]:
        """Those that differ."""
        before, after = self.before or {}, self.after or {}
        return {c for c in {*before, *after} if not (before and after) or before[c] != after[c]}


@dataclass(frozen=True)
class Action:
    id: int
    attempt: int | None
    made_by: str
    made_at: float
    words: str
    can_be_undone: bool


class Overtaken(Exception):
    """What an action did has been changed again since."""


_COLUMNS = tables.actions.c["id", "attempt", "made_by", "made_at", "words", "can_be_undone"]


class ActionLog:
    """Makes changes to one assessment, and records them. The caller holds its lock."""

    def __init__(self, connection: Connection, exam: int, by: str, now: float) -> None:
        self.connection, self.exam, self.by, self.now = connection, exam, by, now
        self._changes: list[Change] = []

    def write(self, before: _Kept | None, after: _Kept | None) -> None:
        """Only what differs is written, so nothing that a student did meanwhile is lost."""
        rows = (asdict(row) if row else None for row in (before, after))
        self.make(Change(_TABLES[type(before or after)], *rows))

    def add(self, attempt: Attempt) -> Attempt:
        """Returns it with its id."""
        added = add_attempt(self.connection, attempt)
        self._note(Change("attempts", None, asdict(added)))
        return added

    def write_answers(
        self, attempt: int, before: Mapping[str, Saved], after: Mapping[str, Saved]
    ) -> None:
        """Both are all that the attempt has, by label. The attempt must be locked."""
        new = []
        for label in {**before, **after}:
            key = {"attempt": attempt, "label": label}
            rows = (key | vars(side[label]) if label in side else None for side in (before, after))
            if (change := Change("answers", *rows)).before is None and change.after:
                new.append(change.after)
                self._note(change)
            else:
                self.make(change)
        if new:  # In one statement, since a class's scans bring thousands.
            self.connection.execute(insert(tables.answers), new)

    def make(self, change: Change) -> None:
        if change.before == change.after:
            return
        table = tables.metadata.tables[change.table]
        if change.after is None:
            gone = self.connection.execute(delete(table).filter_by(**change.key).returning(table))
            change = change._replace(before=dict(gone.mappings().one()))
        elif change.before is None:
            self.connection.execute(insert(table), change.after)
        else:
            values = {column: change.after[column] for column in change.columns}
            self.connection.execute(update(table).filter_by(**change.key).values(values))
        self._note(change)

    def record(self, words: str, attempt: int | None = None, *, can_be_undone: bool = True) -> None:
        """Ends one action. If it could be undone and changed nothing, it leaves no record."""
        if self._changes or not can_be_undone:
            row = {"assessment": self.exam, "attempt": attempt, "words": words}
            who = {"made_by": self.by, "made_at": self.now, "can_be_undone": can_be_undone}
            self.connection.execute(insert(tables.actions), row | who | {"changes": self._changes})
            note_marks_changed(self.connection, self.exam)
        self._changes = []

    def reverse(self, action: Action) -> Sequence[Change]:
        """Returns the changes that undid it. They are the start of a further action."""
        own = tables.actions.c.id == action.id
        stored = self.connection.execute(select(tables.actions.c.changes).where(own)).scalar_one()
        reversal = [Change(table, after, before) for table, before, after in reversed(stored)]
        try:
            for change in reversal:
                self._require_unchanged(change)
                self.make(change)
        except IntegrityError:  # Others refer to a row that would go, or have taken its id.
            raise Overtaken from None
        self.connection.execute(update(tables.actions).where(own).values(can_be_undone=False))
        return reversal

    def _require_unchanged(self, change: Change) -> None:
        query = select(tables.metadata.tables[change.table]).filter_by(**change.key)
        row = self.connection.execute(query.with_for_update(key_share=True)).mappings().first()
        columns = change.columns
        if change.table == "attempts" and not columns <= _CLOCK:
            columns |= _WHAT_WAS_SAT
        if row is None or change.before is None:
            if row is not None or change.before is not None:
                raise Overtaken
        elif any(row[column] != change.before[column] for column in columns):
            raise Overtaken

    def _note(self, change: Change) -> None:
        # A student whose attempt is put back still holds its code.
        left_out = _NEVER_UNDONE if change.after else {"enrolment"}
        before, after = (
            row and {k: v for k, v in row.items() if k not in left_out} for row in change[1:]
        )
        if before != after:
            self._changes.append(Change(change.table, before, after))


def former_ids(connection: Connection, exam: int) -> dict[str, int]:
    """The attempt that each student id was last taken from, by a correction."""
    query = select(tables.actions.c.changes).filter_by(assessment=exam)
    stored = connection.scalars(query.order_by(tables.actions.c.id))
    return {
        before["student"]: before["id"]
        for changes in stored
        for table, before, after in changes
        if table == "attempts" and before and after and before["student"] != after["student"]
    }


def answers_set_aside(connection: Connection, attempt: int) -> dict[str, dict[str, str]]:
    """What a student had answered when they were moved to another sitting, by paper and label."""
    query = select(tables.actions.c.changes).filter_by(attempt=attempt)
    found = {}
    for stored in connection.scalars(query.order_by(tables.actions.c.id)):
        changes = [Change(*change) for change in stored]
        gone = (c.before for c in changes if c.table == "answers" and c.before and not c.after)
        texts = {row["label"]: row["text"] for row in gone if row["text"].strip()}
        for change in changes:
            if texts and change.before and change.after and "sitting" in change.columns:
                found[change.before["paper"]] = texts
    return found


def list_actions(connection: Connection, exam: int, attempt: int | None = None) -> list[Action]:
    """The newest first. With an attempt, just those that were about it alone."""
    query = select(*_COLUMNS).filter_by(assessment=exam).order_by(tables.actions.c.id.desc())
    rows = connection.execute(query if attempt is None else query.filter_by(attempt=attempt))
    return [Action(*row) for row in rows]
