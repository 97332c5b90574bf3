"""The CPU time of each program, as the run goes on."""

import asyncio
import time
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import psutil

from benchmarks.web_load.programs import Program

BACKGROUND, GENERATOR, OTHERS = "background work", "load generator", "all else"


class Reading(NamedTuple):
    moment: float
    seconds: dict[str, float]
    """By program."""


class Meter:
    def __init__(self, programs: Sequence[Program], servers: Sequence[Program]) -> None:
        self.readings: list[Reading] = []
        self._programs, self._servers = programs, servers
        self._used: dict[tuple[str, int], float] = {}

    async def run(self) -> None:
        """A process that has ended keeps its last reading."""
        while True:
            self.read()
            await asyncio.sleep(2)

    def read(self) -> None:
        self._note(GENERATOR, psutil.Process())
        for program in self._programs:
            for process in _family(program):
                is_apart = program in self._servers and is_background(process)
                self._note(BACKGROUND if is_apart else program.name, process)
        seconds: Counter[str] = Counter()
        for (name, _), used in self._used.items():
            seconds[name] += used  # type: ignore[assignment]
        times = psutil.cpu_times()
        others = times.user + times.nice + times.system - seconds.total()
        self.readings.append(Reading(time.monotonic(), {**seconds, OTHERS: others}))

    def nearest(self, moment: float) -> Reading:
        return min(self.readings, key=lambda reading: abs(reading.moment - moment))

    def _note(self, name: str, process: psutil.Process) -> None:
        with suppress(psutil.NoSuchProcess):
            self._used[name, process.pid] = sum(process.cpu_times()[:2])


def is_background(process: psutil.Process) -> bool:
    with suppress(psutil.NoSuchProcess):
        return "sandbox" in " ".join(process.cmdline())
    return False


def is_building(server: Program) -> bool:
    with suppress(psutil.NoSuchProcess):
        return any(is_background(p) and p.status() == "running" for p in _family(server))
    return False


def _family(program: Program) -> list[psutil.Process]:
    with suppress(psutil.NoSuchProcess):
        if program.process and program.process.poll() is None:
            return [program.process, *program.process.children(recursive=True)]
    return []
