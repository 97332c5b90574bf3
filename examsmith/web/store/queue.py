"""The queue of background work, kept in our database.

Huey's own SQL storages delete a task when a worker takes it, so a killed worker would lose it. This
one lends it for a few seconds at a time. It also adds a task in the transaction that asks for it.
"""

import time
from collections.abc import Sequence
from typing import Any, NamedTuple

from huey.storage import BlackHoleStorage
from sqlalchemy import Connection, bindparam, case, delete, func, insert, select, update

from examsmith.web.logs import log_trouble
from examsmith.web.store.database import UNAVAILABLE, Database
from examsmith.web.store.tables import queue

LOAN_SECONDS = 15.0


class Task(NamedTuple):
    id: int
    lane: str
    task: bytes
    free_at: float
    """When its loan or its delay ends."""
    takes: int
    """How often it has been lent. Only the last to take it can still renew or finish it."""


def add_task(connection: Connection, lane: str, task: bytes = b"") -> None:
    """The tasks of one lane run one at a time, in order."""
    connection.execute(insert(queue).values(lane=lane, task=task, free_at=0, takes=0))


def free_tasks(connection: Connection, lanes: str, now: float) -> list[Task]:
    """The first of each lane whose name starts with `lanes`, unless it is lent or delayed."""
    # In PostgreSQL a task can turn up after a later one has been begun, and must then wait for it.
    first = func.coalesce(func.min(case((queue.c.takes > 0, queue.c.id))), func.min(queue.c.id))
    firsts = select(first).where(queue.c.lane.startswith(lanes))
    free = select(queue).where(
        queue.c.id.in_(firsts.group_by(queue.c.lane)), queue.c.free_at <= now
    )
    return [Task(*row) for row in connection.execute(free.order_by(queue.c.id))]


def tasks_in(connection: Connection, lane: str) -> list[Task]:
    rows = connection.execute(select(queue).filter_by(lane=lane).order_by(queue.c.id))
    return [Task(*row) for row in rows]


def take_task(connection: Connection, task: Task, until: float) -> Task | None:
    """None if another worker was quicker."""
    lent = task._replace(takes=task.takes + 1, free_at=until)
    same = update(queue).filter_by(id=task.id, takes=task.takes, free_at=task.free_at)
    changed = connection.execute(same.values(takes=lent.takes, free_at=lent.free_at))
    return lent if changed.rowcount else None


def hold_task(connection: Connection, task: Task, until: float) -> bool:
    """Renews a loan, or delays the next try. False if the task has passed to another worker."""
    own = update(queue).filter_by(id=task.id, takes=task.takes)
    return bool(connection.execute(own.values(free_at=until)).rowcount)


def hurry_lane(connection: Connection, lane: str) -> None:
    """Ends any delay. Whoever is at work there loses the task, so only for work that allows it."""
    connection.execute(update(queue).filter_by(lane=lane).values(free_at=0))


def finish_tasks(connection: Connection, tasks: Sequence[Task]) -> None:
    own = delete(queue).filter_by(id=bindparam("task"), takes=bindparam("taken"))
    connection.execute(own, [{"task": task.id, "taken": task.takes} for task in tasks])


def back_off(failures: int, first: float, longest: float) -> float:
    """The seconds to wait. They double with each failure."""
    return min(first * 2.0 ** min(failures - 1, 30), longest)


class QueueStorage(BlackHoleStorage):  # type: ignore[misc]
    """Some of the lanes, for Huey. We keep none of its results, schedules or revocations."""

    def __init__(self, name: str, database: Database, lanes: str, **_: Any) -> None:
        super().__init__(name)
        self._database, self._lanes = database, lanes

    def reserve(self) -> tuple[bytes | None, Task | None]:
        try:
            return self._take_one()
        except UNAVAILABLE as error:  # Huey would report it as a fault.
            log_trouble("database unavailable", error)
            return None, None

    def _take_one(self) -> tuple[bytes | None, Task | None]:
        with self._database.reading() as connection:
            free = free_tasks(connection, self._lanes, time.time())
        for task in free:
            with self._database.writing() as connection:
                if lent := take_task(connection, task, time.time() + LOAN_SECONDS):
                    return lent.task, lent
        return None, None

    def touch(self, receipt: Task, timeout: float | None = None) -> None:
        with self._database.writing() as connection:
            hold_task(connection, receipt, time.time() + (timeout or LOAN_SECONDS))

    def ack(self, receipt: Task) -> None:
        with self._database.writing() as connection:
            finish_tasks(connection, [receipt])
