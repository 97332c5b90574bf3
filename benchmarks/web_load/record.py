"""What happened in a run, and what counts as an outage."""

import asyncio
import math
import time
from collections import defaultdict
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from benchmarks.web_load.browser import Failure

SAVE, START = "A save", "Signing in, starting and loading the paper"
RETRY_SECONDS = 2
"""As on the exam page."""
AFTERMATH_SECONDS = 2
"""An outage lasts this long from a server's kill, or past PostgreSQL's being ready again. The
killed server's absence and its new start are no outage."""

_MOST_TRIES = 30
_Result = TypeVar("_Result")


class Step(NamedTuple):
    """From when it was due, so that a stalled server cannot hide the waits it causes."""

    due: float
    seconds: float


@dataclass
class Outage:
    what: str
    start: float
    end: float = math.inf


@dataclass
class Record:
    steps: dict[str, list[Step]] = field(default_factory=lambda: defaultdict(list))
    outages: list[Outage] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    retries: int = 0
    """Of requests that failed, and were under way in an outage. Any other failure is an error."""
    lost: list[str] = field(default_factory=list)
    acknowledged: dict[tuple[str, str], str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def is_in_outage(self, moment: float, seconds: float = 0) -> bool:
        return any(o.start <= moment + seconds and moment <= o.end for o in self.outages)

    async def timed(self, name: str, due: float, work: Callable[[], Awaitable[_Result]]) -> _Result:
        """Until it has succeeded, with any retries."""
        await sleep_until(due)
        for _ in range(_MOST_TRIES):
            sent = time.monotonic()
            try:
                result = await work()
            except Failure as failure:
                if self.is_in_outage(sent, time.monotonic() - sent):
                    self.retries += 1
                else:
                    self.errors.append(f"{name}: {failure}")
                await asyncio.sleep(RETRY_SECONDS)
            else:
                self.steps[name].append(Step(due, time.monotonic() - due))
                return result
        raise Failure(f"{name} failed {_MOST_TRIES} times. {self.errors[-1:]}")


async def sleep_until(moment: float) -> None:
    await asyncio.sleep(max(0, moment - time.monotonic()))
