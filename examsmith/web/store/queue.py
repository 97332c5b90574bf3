"""Huey's queue, kept in our database.

Huey's own SQL storages delete a task when a worker takes it, so a killed worker would lose it. This
one lends it for a few seconds at a time. It also adds a task in the transaction that asks for it.
"""

import time
from typing import Any

from huey.storage import BlackHoleStorage
from sqlalchemy import Connection, delete, func, insert, select, update

from examsmith.web.store.database import Database
from examsmith.web.store.tables import queue

LOAN_SECONDS = 15.0

_Receipt = tuple[int, int]


def add_task(connection: Connection, lane: str, task: bytes) -> None:
    """The tasks of one lane run one at a time, in order."""
    connection.execute(insert(queue).values(lane=lane, task=task, free_at=0, takes=0))


class QueueStorage(BlackHoleStorage):  # type: ignore[misc]
    """We keep none of Huey's results, schedules or revocations."""

    def __init__(self, name: str, database: Database, **_: Any) -> None:
        super().__init__(name)
        self._database = database

    def reserve(self) -> tuple[bytes | None, _Receipt | None]:
        firsts = select(func.min(queue.c.id)).group_by(queue.c.lane)
        free = select(queue).where(queue.c.id.in_(firsts), queue.c.free_at <= time.time())
        with self._database.reading() as connection:
            rows = connection.execute(free.order_by(queue.c.id)).all()
        for row in rows:
            with self._database.writing() as connection:
                loan = {"takes": row.takes + 1, "free_at": time.time() + LOAN_SECONDS}
                same = update(queue).filter_by(id=row.id, takes=row.takes, free_at=row.free_at)
                if connection.execute(same.values(loan)).rowcount:
                    return row.task, (row.id, row.takes + 1)
        return None, None

    def touch(self, receipt: _Receipt, timeout: float | None = None) -> None:
        with self._database.writing() as connection:
            own = update(queue).filter_by(id=receipt[0], takes=receipt[1])
            connection.execute(own.values(free_at=time.time() + (timeout or LOAN_SECONDS)))

    def ack(self, receipt: _Receipt) -> None:
        with self._database.writing() as connection:
            connection.execute(delete(queue).filter_by(id=receipt[0], takes=receipt[1]))
