"""Running the errands that wait. Every process of the site takes its share.

Each platform has threads of its own, so a dead one holds up no other, and no job.
"""

import threading
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from sqlalchemy import Connection

from examsmith.web.logs import log_fault, log_trouble
from examsmith.web.lti.services.client import Tokens
from examsmith.web.lti.services.line_items import NotYetSaved
from examsmith.web.lti.services.member_lists import read_members
from examsmith.web.lti.services.sending import send_marks
from examsmith.web.lti.services.trips import LOAN_SECONDS, TakenOver, Trip, retry_delay
from examsmith.web.lti.services.troubles import Throttled, Trouble
from examsmith.web.site import Site
from examsmith.web.store.database import UNAVAILABLE, lock_site
from examsmith.web.store.errands import (
    LANES,
    Errand,
    change_errand,
    errands_by_lane,
    is_any_due,
    pause_platform,
    queue_due,
)
from examsmith.web.store.platforms import find_platform, find_platform_course
from examsmith.web.store.queue import (
    Task,
    finish_tasks,
    free_tasks,
    hold_task,
    take_task,
    tasks_in,
)

_POLL_SECONDS = 1.0
_THREADS_FOR_A_PLATFORM = 4


class Courier:
    def __init__(self, site: Site) -> None:
        self._site, self._database = site, site.database
        self._tokens: Tokens = {}
        self._threads: dict[int, list[threading.Thread]] = defaultdict(list)

    @contextmanager
    def running(self) -> Iterator[None]:
        """A trip that is under way at the end is left for the next start, or another machine."""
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
        for errand, task in self._waiting():
            threads = self._threads[errand.platform]
            threads[:] = filter(threading.Thread.is_alive, threads)
            if len(threads) < _THREADS_FOR_A_PLATFORM:
                threads.append(threading.Thread(target=self._try, args=(task,), daemon=True))
                threads[-1].start()

    def run_waiting(self) -> None:
        while waiting := self._waiting():
            self._run(waiting[0][1])

    def _waiting(self) -> list[tuple[Errand, Task]]:
        now = self._site.clock()
        with self._database.reading() as connection:
            is_due = is_any_due(connection, now)
        if is_due:
            with self._database.writing() as connection:
                queue_due(connection, now)
        with self._database.reading() as connection:
            if not (tasks := free_tasks(connection, LANES, now)):
                return []
            errands = errands_by_lane(connection, [task.lane for task in tasks])
        for lane in {task.lane for task in tasks} - errands.keys():
            with self._database.writing() as connection:
                finish_tasks(connection, tasks_in(connection, lane))
        found = ((errands[task.lane], task) for task in tasks if task.lane in errands)
        return [(errand, task) for errand, task in found if errand.paused_until <= now]

    def _try(self, task: Task) -> None:
        with _logging_faults():  # Its loan then runs out, and it is taken again.
            self._run(task)

    def _run(self, task: Task) -> None:
        with self._database.writing() as connection:
            trip = self._begin(connection, task)
        if trip is None:
            return
        with suppress(TakenOver):
            try:
                due_at = send_marks(trip) if trip.errand.link else read_members(trip)
            except Trouble as trouble:
                _put_off(trip, trouble)
            except (TakenOver, *UNAVAILABLE):
                raise
            except Exception as error:
                log_fault(error, platform=trip.platform.id)
                ours = "The fault is ours. Whoever runs the site has its details in the log."
                _put_off(trip, Trouble(ours))
            else:
                _finish(trip, due_at)

    def _begin(self, connection: Connection, free: Task) -> Trip | None:
        lock_site(connection)  # Two machines may each have found another task first in the lane.
        if any(other.takes for other in tasks_in(connection, free.lane) if other.id != free.id):
            return None
        task = take_task(connection, free, self._site.clock() + LOAN_SECONDS)
        if not (task and (errand := errands_by_lane(connection, [task.lane]).get(task.lane))):
            return None
        platform = find_platform(connection, errand.platform)
        joined = find_platform_course(connection, id=errand.platform_course)
        if not (platform and joined):
            return None
        tasks = tasks_in(connection, task.lane)
        return Trip(self._site, errand, platform, joined, self._tokens, task, tasks)


def _finish(trip: Trip, due_at: float | None) -> None:
    if trip.enrolments is not None:  # It was about a few, and the others keep their time.
        due_at = min(filter(None, (due_at, trip.errand.due_at)), default=None)
    with trip.writing() as connection:
        finish_tasks(connection, trip.tasks)
        done = {"done_at": trip.site.clock(), "problem": "", "failing_since": None}
        change_errand(connection, trip.errand.id, due_at=due_at, **done)


def _put_off(trip: Trip, trouble: Trouble) -> None:
    """Its tasks stay in the queue, for as long as it takes."""
    now, errand = trip.site.clock(), trip.errand
    since = None if isinstance(trouble, NotYetSaved) else errand.failing_since or now
    delay = trouble.seconds if isinstance(trouble, Throttled) else retry_delay(trip.task.takes)
    with trip.writing() as connection:
        if isinstance(trouble, Throttled):
            pause_platform(connection, errand.platform, now + delay)
        hold_task(connection, trip.task, now + delay)
        change_errand(connection, errand.id, problem=str(trouble), failing_since=since)


@contextmanager
def _logging_faults() -> Iterator[None]:
    try:
        yield
    except UNAVAILABLE as error:
        log_trouble("database unavailable", error)
    except Exception as error:
        log_fault(error)
