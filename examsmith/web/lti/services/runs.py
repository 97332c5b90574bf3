"""One try at a sync, for as long as this worker has its task."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from sqlalchemy import Connection

from examsmith.web.lti.services.client import Client, Tokens
from examsmith.web.site import Site
from examsmith.web.store.platforms import Platform, PlatformCourse
from examsmith.web.store.queue import Task, back_off, hold_task
from examsmith.web.store.syncs import ASKED_BY_STAFF, Sync

LOAN_SECONDS = 60.0
"""Longer than a call can take. After a crash, any machine goes on this much later."""

_FIRST_DELAY, _LONGEST_DELAY = 5.0, 600.0


class TakenOver(Exception):
    """Another worker has the task now, and may know of newer marks."""


@dataclass(frozen=True)
class SyncRun:
    site: Site
    sync: Sync
    platform: Platform
    joined: PlatformCourse
    tokens: Tokens
    task: Task
    tasks: Sequence[Task]
    """All that were in its lane before anything else was read. This run answers them all."""

    @property
    def client(self) -> Client:
        return Client(self.site, self.platform, self.tokens, self.renew)

    @property
    def is_asked_by_staff(self) -> bool:
        return any(task.task == ASKED_BY_STAFF for task in self.tasks)

    @property
    def enrolments(self) -> set[int] | None:
        """Those whom it is about. None for everyone."""
        is_about_some = all(task.task.isdigit() for task in self.tasks)
        return {int(task.task) for task in self.tasks} if is_about_some else None

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """A transaction that only the task's holder gets into. It renews the loan."""
        with self.site.database.writing() as connection:
            if not hold_task(connection, self.task, self.site.clock() + LOAN_SECONDS):
                raise TakenOver
            yield connection

    def renew(self) -> None:
        with self.writing():
            pass


def retry_delay(failures: int) -> float:
    return back_off(failures, _FIRST_DELAY, _LONGEST_DELAY)
