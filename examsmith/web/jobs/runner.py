"""Running the jobs that wait. Every process of the site takes its share."""

import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

from huey import Huey
from huey.consumer import Worker
from sqlalchemy import Connection

from examsmith.web.course_folder.checkout import empty_folder, sweep_copies
from examsmith.web.jobs.job import Job, Outcome, Run, Stopped
from examsmith.web.logs import log_event, log_fault, log_trouble
from examsmith.web.sandbox.pool import Busy
from examsmith.web.site import Site
from examsmith.web.store.blobs import sweep_blobs
from examsmith.web.store.database import UNAVAILABLE
from examsmith.web.store.jobs import StoredJob, change_job, find_job
from examsmith.web.store.queue import LOAN_SECONDS, QueueStorage, add_task, back_off
from generator.errors import InputError

MOST_TRIES = 5
"""A job that takes its server down must not do so for ever."""

_LANES = "course "
_THREADS = 2
_LONGEST_DELAY = 120.0
_BEAT_SECONDS = 1.0


class Runner:
    def __init__(self, site: Site, kinds: Mapping[str, type[Job]]) -> None:
        self._site, self._kinds = site, kinds
        self._huey = Huey(
            results=False, storage_class=QueueStorage, database=site.database, lanes=_LANES
        )

        def run_job(job: int, task: Any) -> None:
            self._run(job, task)

        self._task = self._huey.task(context=True)(run_job)

    def queue(self, connection: Connection, job: int, course: int) -> None:
        add_task(connection, f"{_LANES}{course}", self._huey.serialize_task(self._task.s(job)))

    @contextmanager
    def running(self) -> Iterator[None]:
        """A job that is under way at the end is left for the next start, or another machine."""
        stop = threading.Event()
        for _ in range(_THREADS):
            threading.Thread(target=self._work, args=(stop,), daemon=True).start()
        try:
            yield
        finally:
            stop.set()

    def run_waiting(self) -> None:
        while task := self._huey.dequeue():
            self._huey.execute(task)
            self._huey.ack(task)

    def _work(self, stop: threading.Event) -> None:
        worker = Worker(self._huey, stop, default_delay=0.2, max_delay=1.0, backoff=1.1)
        while not stop.is_set():
            worker.loop()

    def _run(self, job_id: int, task: Any) -> None:
        try:
            if job := self._begin(job_id):
                self._try(job, task)
        except (*UNAVAILABLE, Busy) as error:
            log_trouble("job put off", error, job=job_id)
            with suppress(*UNAVAILABLE):  # Its loan then just runs out.
                self._huey.touch(task, back_off(task.receipt.takes, LOAN_SECONDS, _LONGEST_DELAY))
            task.receipt = None  # So it stays in the queue.

    def _begin(self, job_id: int) -> StoredJob | None:
        with self._site.database.writing() as connection:
            job = find_job(connection, job_id, lock=True)
            if job is None or job.is_finished:
                return None
            change_job(connection, job.id, None, state="running", tries=job.tries + 1)
        return replace(job, tries=job.tries + 1)

    def _try(self, job: StoredJob, task: Any) -> None:
        start, state = time.monotonic(), "failed"
        try:
            if job.tries > MOST_TRIES:
                raise InputError(
                    f"It was cut short {MOST_TRIES} times. Tell whoever runs the site."
                )
            with empty_folder() as folder, self._beating(Run(self._site, job, folder), task) as run:
                self._kinds[job.kind].model_validate(job.request).run(run)
            state = "done"
        except Stopped:
            state = "stopped"
        except InputError as error:
            self._fail(job, [str(fault) for fault in error.faults])
        except (*UNAVAILABLE, Busy):
            raise
        except Exception as error:
            log_fault(error, job=job.id)
            self._fail(
                job, ["The fault is ours. Whoever runs the site has its details in the log."]
            )
        which = {"job": job.id, "course": job.course, "tries": job.tries}
        ms = round(1000 * (time.monotonic() - start))
        log_event("job", kind=job.kind, state=state, ms=ms, **which)
        sweep_blobs(self._site.database)
        sweep_copies()

    def _fail(self, job: StoredJob, reasons: list[str]) -> None:
        outcome = Outcome(summary="Nothing was changed.", notices=reasons).model_dump(mode="json")
        with self._site.database.writing() as connection:
            change_job(connection, job.id, job.tries, state="failed", outcome=outcome)

    @contextmanager
    def _beating(self, run: Run, task: Any) -> Iterator[Run]:
        """Renews the queue's loan, and shows the progress, for as long as this process lives."""
        job, ended = run.job, threading.Event()

        def beat() -> None:
            while not (ended.wait(_BEAT_SECONDS) or run.is_stopped):
                with suppress(*UNAVAILABLE):
                    self._huey.touch(task)
                    with self._site.database.writing() as connection:
                        is_mine = change_job(connection, job.id, job.tries, progress=run.progress)
                    run.is_stopped = not is_mine

        threading.Thread(target=beat, daemon=True).start()
        try:
            yield run
        finally:
            ended.set()
