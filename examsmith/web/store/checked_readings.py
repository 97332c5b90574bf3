"""Which of the machine's readings a person has held against their pictures. It changes no mark."""

from collections.abc import Iterable
from typing import NamedTuple

from sqlalchemy import Connection, select

from examsmith.web.store.database import upsert
from examsmith.web.store.tables import checked_readings


class Check(NamedTuple):
    attempt: int
    label: str
    seen: str
    """A digest of the picture and the reading, so that a rescan is unchecked again."""


def add_checks(connection: Connection, exam: int, checks: Iterable[Check], by: str) -> None:
    if rows := [check._asdict() | {"assessment": exam, "made_by": by} for check in checks]:
        connection.execute(upsert(connection, checked_readings).on_conflict_do_nothing(), rows)


def read_checks(connection: Connection, exam: int) -> dict[Check, str]:
    """With who made each."""
    rows = connection.execute(select(checked_readings).filter_by(assessment=exam))
    return {Check(row.attempt, row.label, row.seen): row.made_by for row in rows}
