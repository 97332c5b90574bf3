"""What the tests of its limits have the separate process do."""

import os
import time


def hang() -> None:
    time.sleep(3600)


def hoard(gigabytes: int) -> int:
    return len(bytes(gigabytes * 2**30))  # Untouched, so it costs the machine nothing.


def identity() -> int:
    return os.getpid()


def environment() -> dict[str, str]:
    return dict(os.environ)
