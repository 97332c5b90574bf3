"""Running the syncs that wait. Every process of the site takes its share.

Each platform has threads of its own, so a dead one holds up no other, and no job.
"""

import threading
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from sqlalchemy import Connection

from examsmith.web.logs import log_fault, log_trouble
from examsmith.web.lti.services.client import Tokens
from examsmith.web.lti.services.errors import SyncError, Throttled
from examsmith.web.lti.services.line_items import NotYetSaved
from examsmith.web.lti.services.member_lists import read_members
from examsmith.web.lti.services.runs import LOAN_SECONDS, SyncRun, TakenOver, retry_delay
from examsmith.web.lti.services.sending import send_marks
from examsmith.web.site import Site
from examsmith.web.store.database import UNAVAILABLE, lock_site
from examsmith.web.store.platforms import find_platform, find_platform_course
from examsmith.web.store.queue import (
    Task,
    finish_tasks,
    free_tasks,
    hold_task,
    take_task,
    tasks_in,
)
from examsmith.web.store.syncs import (
    LANES,
    Sync,
    change_sync,
    is_any_due,
    pause_platform,
    queue_due,
    syncs_by_lane,
)

_POLL_SECONDS = 1.0
_THREADS_FOR_A_PLATFORM = 4


class SyncRunner:
    def __init__(self, site: Site) -> None:
        self._site, self._database = site, site.database
        self._tokens: Tokens = {}
        self._threads: dict[int, list[threading.Thread]] = defaultdict(list)

    @contextmanager
    def running(self) -> Iterator[None]:
        """A run that is under way at the end is left for the next start, or another machine."""
        stop = threading.Event()

        def poll() -> None:
            while not stop.wait(_POLL_SECONDS):
                with _logging_faults():
                    self.start_waiting()

        threading.Thread(target=poll, daemon=True).start()
        try:
            yield
        finally:
            stop.set()

    def start_waiting(self) -> None:
        for sync, task in self._waiting():
            threads = self._threads[sync.platform]
            threads[:] = filter(threading.Thread.is_alive, threads)
            if len(threads) < _THREADS_FOR_A_PLATFORM:
                threads.append(threading.Thread(target=self._try, args=(task,), daemon=True))
                threads[-1].start()

    def run_waiting(self) -> None:
        while waiting := self._waiting():
            self._run(waiting[0][1])

    def _waiting(self) -> list[tuple[Sync, Task]]:
        now = self._site.clock()
        with self._database.reading() as connection:
            is_due = is_any_due(connection, now)
        if is_due:
            with self._database.writing() as connection:
                queue_due(connection, now)
        with self._database.reading() as connection:
            if not (tasks := free_tasks(connection, LANES, now)):
                return []
            syncs = syncs_by_lane(connection, [task.lane for task in tasks])
        for lane in {task.lane for task in tasks} - syncs.keys():
            with self._database.writing() as connection:
                finish_tasks(connection, tasks_in(connection, lane))
        found = ((syncs[task.lane], task) for task in tasks if task.lane in syncs)
        return [(sync, task) for sync, task in found if sync.paused_until <= now]

    def _try(self, task: Task) -> None:
        with _logging_faults():  # Its loan then runs out, and it is taken again.
            self._run(task)

    def _run(self, task: Task) -> None:
        with self._database.writing() as connection:
            run = self._begin(connection, task)
        if run is None:
            return
        with suppress(TakenOver):
            try:
                due_at = send_marks(run) if run.sync.link else read_members(run)
            except SyncError as failure:
                _put_off(run, failure)
            except (TakenOver, *UNAVAILABLE):
                raise
            except Exception as error:
                log_fault(error, platform=run.platform.id)
                ours = "The fault is ours. Whoever runs the site has its details in the log."
                _put_off(run, SyncError(ours))
            else:
                _finish(run, due_at)

    def _begin(self, connection: Connection, free: Task) -> SyncRun | None:
        lock_site(connection)  # Two machines may each have found another task first in the lane.
        if any(other.takes for other in tasks_in(connection, free.lane) if other.id != free.id):
            return None
        task = take_task(connection, free, self._site.clock() + LOAN_SECONDS)
        if not (task and (sync := syncs_by_lane(connection, [task.lane]).get(task.lane))):
            return None
        platform = find_platform(connection, sync.platform)
        joined = find_platform_course(connection, id=sync.platform_course)
        if not (platform and joined):
            return None
        tasks = tasks_in(connection, task.lane)
        return SyncRun(self._site, sync, platform, joined, self._tokens, task, tasks)


def _finish(run: SyncRun, due_at: float | None) -> None:
    if run.enrolments is not None:  # It was about a few, and the others keep their time.
        due_at = min(filter(None, (due_at, run.sync.due_at)), default=None)
    with run.writing() as connection:
        finish_tasks(connection, run.tasks)
        done = {"done_at": run.site.clock(), "problem": "", "failing_since": None}
        change_sync(connection, run.sync.id, due_at=due_at, **done)


def _put_off(run: SyncRun, failure: SyncError) -> None:
    """Its tasks stay in the queue, for as long as it takes."""
    now, sync = run.site.clock(), run.sync
    since = None if isinstance(failure, NotYetSaved) else sync.failing_since or now
    delay = failure.seconds if isinstance(failure, Throttled) else retry_delay(run.task.takes)
    with run.writing() as connection:
        if isinstance(failure, Throttled):
            pause_platform(connection, sync.platform, now + delay)
        hold_task(connection, run.task, now + delay)
        change_sync(connection, sync.id, problem=str(failure), failing_since=since)


@contextmanager
def _logging_faults() -> Iterator[None]:
    try:
        yield
    except UNAVAILABLE as error:
        log_trouble("database unavailable", error)
    except Exception as error:
        log_fault(error)
