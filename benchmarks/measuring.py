"""What a command costs: wall time, the CPU time of its whole process tree, and peak memory.

A new process starts with the memory peak of the one that launched it. So this file also runs as a
small launcher of its own, which keeps the benchmark's memory out of every figure.
"""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

_BYTES_PER_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


class Cost(NamedTuple):
    wall: float
    cpu: float
    """User and system seconds, with those of every worker."""
    megabytes: float
    """The peak resident memory of the largest single process."""


def measure(command: Sequence[object], folder: Path) -> Cost:
    """Run a command in `folder`. If it fails, the benchmark stops with what it printed."""
    words = [str(word) for word in command]
    launch = [sys.executable, "-I", "-S", __file__, *words]
    run = subprocess.run(
        launch, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, errors="replace"
    )
    if run.returncode:
        raise SystemExit(f"This command failed: {' '.join(words)}\n{run.stderr[-3000:]}")
    return Cost(*map(float, run.stdout.split()))


def typical(costs: Sequence[Cost]) -> Cost:
    """The median times, with the highest peak."""
    walls, cpus, peaks = zip(*costs, strict=True)
    return Cost(median(walls), median(cpus), max(peaks))


def _launch(command: Sequence[str]) -> int:
    start = time.perf_counter()
    output_to_stderr = [(os.POSIX_SPAWN_DUP2, 2, 1)]
    child = os.posix_spawnp(command[0], command, os.environ, file_actions=output_to_stderr)
    _, status, usage = os.wait4(child, 0)
    wall = time.perf_counter() - start
    print(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * _BYTES_PER_RSS_UNIT / 1e6)
    return os.waitstatus_to_exitcode(status)


if __name__ == "__main__":
    sys.exit(_launch(sys.argv[1:]))
