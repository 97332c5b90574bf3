"""Students come first, so the separate process gives way to the site."""

import os
import sys
from contextlib import suppress
from pathlib import Path

_NICENESS = 10
_SESSION = Path("/proc/self/autogroup")


def give_way() -> None:
    """For good, and with any process that this one starts."""
    if sys.platform != "win32":
        os.nice(_NICENESS)
    if sys.platform == "linux":
        with suppress(OSError):
            os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))


def set_share(*, is_job: bool) -> None:
    """Linux may share the cores equally among sessions, whatever the priorities within each.

    This process has a session of its own, which yields unless a page waits for it.
    """
    wanted = str(_NICENESS if is_job else 0)
    with suppress(OSError):
        if _SESSION.read_text().split()[-1:] != [wanted]:
            _SESSION.write_text(wanted)
