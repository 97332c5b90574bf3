"""The separate process. Calls come pickled on its input, and it replies in lines of JSON."""

import gc
import json
import os
import pickle
import sys
import threading
import time
import traceback
from collections.abc import Callable, Mapping, Sequence
from contextlib import chdir, suppress
from dataclasses import dataclass
from functools import cache
from queue import SimpleQueue
from typing import Any, TextIO, get_type_hints

from pydantic import TypeAdapter

from examsmith.web.sandbox.priority import give_way, set_share
from examsmith.web.tracing import trace_of
from generator.errors import Fault, InputError
from generator.files.confinement import Confinement, confined

MOST_GIGABYTES = 3
FAULTS = TypeAdapter(tuple[Fault, ...])

_PROGRESS_SECONDS = 0.2


@dataclass(frozen=True)
class Call:
    function: Callable[..., Any]
    args: Sequence[Any]
    kwargs: Mapping[str, Any]
    confinement: Confinement
    is_job: bool = False


@dataclass
class _Channel:
    stream: TextIO
    last_progress: float = 0.0

    def send(self, kind: str, value: object) -> None:
        print(json.dumps([kind, value]), file=self.stream, flush=True)


_channel: _Channel | None = None


def report_progress(task: str, done: int, total: int) -> None:
    """The `progress` to give a long function that runs here."""
    if _channel and (
        done == total or time.monotonic() > _channel.last_progress + _PROGRESS_SECONDS
    ):
        _channel.last_progress = time.monotonic()
        _channel.send("progress", [task, done, total])


@cache
def result_type(function: Callable[..., Any]) -> TypeAdapter[Any]:
    return TypeAdapter(get_type_hints(function)["return"])


def main() -> None:
    global _channel
    _channel = _Channel(os.fdopen(os.dup(sys.stdout.fileno()), "w"))
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for stream in (sys.stdout, sys.stderr):  # A solver may print a key, which no log may hold.
        os.dup2(nowhere, stream.fileno())
    give_way()
    _set_limits()
    calls: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(calls,), daemon=True).start()
    while True:
        modules = len(sys.modules)
        _channel.send(*_outcome(calls.get()))
        if len(sys.modules) > modules:
            # Or else a later call would now and then wait while all that they hold is searched.
            gc.collect()
            gc.freeze()


def _set_limits() -> None:
    if sys.platform != "win32":
        import resource

        for limit in (resource.RLIMIT_AS, resource.RLIMIT_FSIZE):
            with suppress(ValueError, OSError):  # The operator's own is lower.
                resource.setrlimit(limit, (MOST_GIGABYTES * 2**30,) * 2)


def _listen(calls: SimpleQueue[bytes]) -> None:
    """The input ends when the server does, however that happens, and then so must any work."""
    while size := int.from_bytes(sys.stdin.buffer.read(8)):
        calls.put(sys.stdin.buffer.read(size))
    os._exit(0)


def _outcome(pickled: bytes) -> tuple[str, object]:
    try:
        call: Call = pickle.loads(pickled)
        set_share(is_job=call.is_job)
        with chdir(call.confinement.folder), confined(call.confinement):
            result = call.function(*call.args, **call.kwargs)
        return "result", result_type(call.function).dump_json(result).decode()
    except InputError as error:
        return "faults", FAULTS.dump_python(error.faults, mode="json")
    except MemoryError:
        return "memory", None
    except Exception as error:
        return "failure", [traceback.format_exc(), trace_of(error)]
