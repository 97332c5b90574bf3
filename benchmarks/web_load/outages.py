"""What goes wrong on purpose."""

import asyncio
import json
import signal
import time
from collections.abc import Sequence

from benchmarks.web_load.meter import is_building
from benchmarks.web_load.programs import Program
from benchmarks.web_load.record import AFTERMATH_SECONDS, Outage, Record, sleep_until

_DOWN_SECONDS = 5


async def kill_server(servers: Sequence[Program], due: float, record: Record) -> None:
    """The one that is building. It is then started again."""
    await sleep_until(due)
    victim = next(filter(is_building, servers), servers[0])
    what = f"{victim.name} was killed, {'while' if is_building(victim) else 'NOT'} building"
    record.outages.append(Outage(what, now := time.monotonic(), now + AFTERMATH_SECONDS))
    await victim.stop(signal.SIGKILL)
    await asyncio.sleep(_DOWN_SECONDS)
    await victim.start()
    record.notes.append(f"{victim.name} answered again {time.monotonic() - now:.0f} s later.")


async def restart_database(database: Program, due: float, record: Record) -> None:
    """As `systemctl restart` does: it ends every transaction and connection."""
    await sleep_until(due)
    record.outages.append(outage := Outage("PostgreSQL was restarted", time.monotonic()))
    await database.stop()
    await database.start()
    outage.end = time.monotonic() + AFTERMATH_SECONDS


def check_logs(servers: Sequence[Program], builds: int, record: Record) -> None:
    lines = [json.loads(line) for server in servers for line in server.log.read_text().splitlines()]
    record.errors += [f"A fault: {line}"[:400] for line in lines if line["level"] == "error"]
    done = [line for line in lines if line.get("kind") == "build-exam" and line["state"] == "done"]
    record.notes += [f"The build finished in its try {line['tries']}." for line in done]
    if len(done) != builds:
        record.errors.append(f"The build finished {len(done)} times.")
