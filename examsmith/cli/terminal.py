"""Talking to the person at the terminal. Messages and progress go to stderr, results to stdout."""

import os
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TextIO

_CONTROL_CODES = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_MOST_NOTICES = 20
_REFRESH_SECONDS = 0.1


def say(message: str) -> None:
    _write(message, sys.stderr)


def show(result: str) -> None:
    with _stopping_if_lost():
        _write(result, sys.stdout)


def finish_showing() -> None:
    """Results for a file or a pipe wait in a buffer, so its faults may only come to light now."""
    with _stopping_if_lost():
        sys.stdout.flush()


def notify(notices: Sequence[str], label: str = "note") -> None:
    for notice in notices[:_MOST_NOTICES]:
        say(f"{label}: {notice}")
    if len(notices) > _MOST_NOTICES:
        say(f"{label}: … and {len(notices) - _MOST_NOTICES} more like these.")


def show_columns(rows: Iterable[Sequence[str]], indent: str = "") -> None:
    table = list(rows)
    widths = [max(map(len, cells)) for cells in zip(*table, strict=True)]
    for row in table:
        show(indent + "  ".join(map(str.ljust, row, widths)).rstrip())


@contextmanager
def progress_bars() -> Iterator[Callable[[str, int, int], None]]:
    """Yields the function that long work reports to. A log file gets no bars."""
    if not sys.stderr.isatty():
        yield lambda task, done, total: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress, TaskID

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    # No refreshing thread: workers are forked while the bar is up.
    bars = Progress(*columns, console=Console(stderr=True), auto_refresh=False, transient=True)
    tasks: dict[str, TaskID] = {}
    last_drawn = 0.0

    def report(task: str, done: int, total: int) -> None:
        nonlocal last_drawn
        if done == total or time.monotonic() - last_drawn > _REFRESH_SECONDS:
            if task not in tasks:
                tasks[task] = bars.add_task(task, total=total)
            bars.update(tasks[task], completed=done, total=total, refresh=True)
            last_drawn = time.monotonic()

    with bars:
        yield report


@contextmanager
def _stopping_if_lost() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        # Or else Python would try the rest of the buffer again as it exits, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):  # A reader such as `head` has had enough.
            say(f"error: Cannot write the output: {error.strerror}. Send it somewhere else.")
        sys.exit(1)


def _write(text: str, stream: TextIO) -> None:
    """Users' text cannot steer the terminal, and an old code page cannot stop a message."""
    encoding = stream.encoding or "utf-8"
    printable = _CONTROL_CODES.sub("?", text).encode(encoding, "replace").decode(encoding)
    print(printable, file=stream)
