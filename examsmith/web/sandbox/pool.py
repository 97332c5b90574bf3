"""Calling a function in a separate process, which is kept warm for the next call."""

import json
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from queue import Empty, SimpleQueue
from typing import Any

from examsmith.web.sandbox.worker import FAULTS, MOST_GIGABYTES, Call, result_type
from examsmith.web.tracing import FaultApart
from generator.errors import Fault, InputError
from generator.parallel import Progress

_MOST_PROCESSES = 4
_KEPT_AFTER_SECONDS = 20
"""After a longer call a process is ended, which gives its memory back."""
_PASSED_ON = ("PATH", "HOME", "LANG", "LC_ALL", "TMPDIR", "TEMP", "SYSTEMROOT", "WINDIR")
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "OPENCV_FOR_THREADS_NUM": "1"}
_START = "from examsmith.web.sandbox.worker import main; main()"
_ENDED = "The separate process ended by itself."
_TOO_LARGE = f"This needs over {MOST_GIGABYTES} GB of memory, which is the limit. Make it smaller."


class Busy(Exception):
    """Every process has work."""


class _Process:
    def __init__(self) -> None:
        # Nothing else is passed on, so no password of the database is.
        environment = {name: os.environ[name] for name in _PASSED_ON if name in os.environ}
        paths = {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment | paths | _ONE_THREAD,
            start_new_session=True,  # Ctrl+C is for the server.
        )
        self.replies: SimpleQueue[tuple[str, Any]] = SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def send(self, call: Call) -> None:
        assert self._process.stdin is not None
        pickled = pickle.dumps(call)
        with suppress(BrokenPipeError):  # `replies` tells of that.
            self._process.stdin.write(len(pickled).to_bytes(8) + pickled)
            self._process.stdin.flush()

    def end(self) -> None:
        assert self._process.stdin is not None
        self._process.kill()
        self._process.wait()
        with suppress(BrokenPipeError):
            self._process.stdin.close()

    def _listen(self) -> None:
        assert self._process.stdout is not None
        with self._process.stdout as lines, suppress(ValueError):
            for line in lines:
                kind, value = json.loads(line)
                self.replies.put((kind, value))
        self.replies.put(("ended", None))


_idle: list[_Process] = []
_places = threading.BoundedSemaphore(_MOST_PROCESSES)


def call_apart(call: Call, seconds: float, progress: Progress, check: Callable[[], None]) -> Any:
    """Pages use `Site.run_apart`. `check` is called now and then, and may raise to end the work."""
    if not _places.acquire(timeout=seconds):
        raise Busy
    try:
        process, start = _warm_process(), time.monotonic()
        try:
            process.send(call)
            kind, value = _await_outcome(process, seconds, progress, check)
        except BaseException:
            process.end()
            raise
        if kind in ("result", "faults") and time.monotonic() < start + _KEPT_AFTER_SECONDS:
            _idle.append(process)
        else:
            process.end()
    finally:
        _places.release()
    if kind == "result":
        return result_type(call.function).validate_json(value)
    if kind == "faults":
        raise InputError(_within_course(fault, call) for fault in FAULTS.validate_python(value))
    if kind == "memory":
        raise InputError(_TOO_LARGE)
    raise FaultApart(*value) if value else FaultApart(_ENDED, [_ENDED])


def _warm_process() -> _Process:
    with suppress(IndexError):
        while not (process := _idle.pop()).is_alive:
            process.end()
        return process
    return _Process()


def _await_outcome(
    process: _Process, seconds: float, progress: Progress, check: Callable[[], None]
) -> tuple[str, Any]:
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        check()
        with suppress(Empty):
            kind, value = process.replies.get(timeout=0.25)
            if kind != "progress":
                return kind, value
            progress(*value)
    raise InputError(f"This took over {seconds:g} seconds, which is the limit. Make it smaller.")


def _within_course(fault: Fault, call: Call) -> Fault:
    """Where the server keeps its temporary copy is no help to anyone."""
    folder = f"{call.confinement.folder}{os.sep}"
    place = fault.place and replace(fault.place, file=fault.place.file.removeprefix(folder))
    return Fault(fault.message.replace(folder, ""), place)
