"""Long work, shared among processes. Results come in order, so output never depends on how many."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from itertools import chain
from typing import Any, TypeVar

from generator.stages import Staged, in_step

_Context = TypeVar("_Context")
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

Progress = Callable[[str, int, int], None]
"""Called with a task's name, how much of it is done, and its total."""

_LARGEST_BATCH = 100
_LARGEST_GROUP = 32
_PARTS_IN_A_GROUP = 1000
"""A group's pages are all in memory at once, and take about 20 kB for each part of a question."""
_LEAST_GROUPS = 16

_worker_job: tuple[Callable[[Any, Any], Any], Any] | None = None


def no_progress(task: str, done: int, total: int) -> None:
    pass


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def map_in_order(
    function: Callable[[_Context, _Item], _Result],
    context: _Context,
    items: Sequence[_Item],
    *,
    jobs: int,
    task: str,
    progress: Progress,
) -> Iterator[_Result]:
    """`function` is a module's own, and `context` and the results can be pickled."""
    return _counted(_results(function, context, items, jobs), task, len(items), progress)


def map_in_stages(
    function: Callable[[_Context, _Item], Staged[_Result]],
    context: _Context,
    items: Sequence[_Item],
    *,
    jobs: int,
    task: str,
    progress: Progress,
    parts: int = 1,
) -> Iterator[_Result]:
    """As `map_in_order`, with a group of items going through each stage together.

    `parts` is how many one item lays out. The more there are, the smaller its group.
    """
    results = _staged_results(function, context, items, jobs, parts)
    return _counted(results, task, len(items), progress)


def map_forked(
    function: Callable[[_Item], Staged[_Result]], items: Sequence[_Item], *, jobs: int
) -> Iterator[_Result]:
    """Where only the results can be pickled. The work stays in this process if none can fork."""
    jobs = jobs if sys.platform == "linux" else 1
    return _staged_results(_call_at, (function, items), range(len(items)), jobs)


def run_side_by_side(
    tasks: Sequence[Callable[[_Context], None]], context: _Context, *, jobs: int
) -> None:
    """For a few long tasks that only write files. They share a process where none can fork."""
    if jobs <= 1 or sys.platform != "linux":
        for task in tasks:
            task(context)
        return
    with _workers(min(jobs, len(tasks)), _call, context) as pool:
        for future in [pool.submit(_run_batch, [task]) for task in tasks]:
            future.result()


def _counted(
    results: Iterator[_Result], task: str, total: int, progress: Progress
) -> Iterator[_Result]:
    for done, result in enumerate(results, start=1):
        progress(task, done, total)
        yield result


def _call(context: _Context, task: Callable[[_Context], None]) -> None:
    task(context)


def _call_at(job: tuple[Callable[[_Item], _Result], Sequence[_Item]], position: int) -> _Result:
    function, items = job
    return function(items[position])


def _staged_results(
    function: Callable[[_Context, _Item], Staged[_Result]],
    context: _Context,
    items: Sequence[_Item],
    jobs: int,
    parts: int = 1,
) -> Iterator[_Result]:
    size = max(1, min(_LARGEST_GROUP, _PARTS_IN_A_GROUP // parts))
    if jobs > 1:  # Each worker needs many groups, or one would be left to finish alone.
        size = max(1, min(size, len(items) // (_LEAST_GROUPS * jobs)))
    groups = [items[:1], *(items[start : start + size] for start in range(1, len(items), size))]
    results = _results(_run_group, (function, context), groups, jobs, largest_batch=1)
    return chain.from_iterable(results)


def _run_group(
    job: tuple[Callable[[_Context, _Item], Staged[_Result]], _Context], group: Sequence[_Item]
) -> list[_Result]:
    function, context = job
    return in_step(function(context, item) for item in group)


def _results(
    function: Callable[[_Context, _Item], _Result],
    context: _Context,
    items: Sequence[_Item],
    jobs: int,
    largest_batch: int = _LARGEST_BATCH,
) -> Iterator[_Result]:
    jobs = min(jobs, len(items) // 4)
    if jobs <= 1:
        yield from (function(context, item) for item in items)
        return
    # The first item fills the caches here, and forked workers inherit them.
    yield function(context, items[0])
    size = max(1, min(largest_batch, len(items) // (50 * jobs)))
    with _workers(jobs, function, context) as pool:
        waiting: deque[Future[list[_Result]]] = deque()
        for start in range(1, len(items), size):
            waiting.append(pool.submit(_run_batch, items[start : start + size]))
            if len(waiting) > 3 * jobs:  # So that finished results never pile up in memory.
                yield from waiting.popleft().result()
        while waiting:
            yield from waiting.popleft().result()


@contextmanager
def _workers(
    jobs: int, function: Callable[[Any, Any], Any], context: Any
) -> Iterator[ProcessPoolExecutor]:
    start_method = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    gc.freeze()  # Or each worker's collector would touch, and so copy, all that it inherits.
    pool = ProcessPoolExecutor(jobs, start_method, _start_worker, (function, context))
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)
        gc.unfreeze()


def _start_worker(function: Callable[[Any, Any], Any], context: Any) -> None:
    global _worker_job
    _worker_job = function, context
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)


def _run_batch(items: Sequence[Any]) -> list[Any]:
    assert _worker_job is not None
    function, context = _worker_job
    return [function(context, item) for item in items]


@contextmanager
def cycle_collector_paused() -> Iterator[None]:
    """A large class makes a million records and no cycles. Searching them would double the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
