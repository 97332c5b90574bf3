"""A class sits the sample exam, on programs that this starts on loopback and then stops.

    python -m benchmarks.web_load
    python -m benchmarks.web_load --sqlite --students 1000 --arrival 60 --seconds 120 --build 0

Two servers share one PostgreSQL, behind nginx. Made-up students start within three minutes and
save every ten seconds, while the instructor watches. Near the peak another exam is built, the
server that builds it is killed and started again, and PostgreSQL is restarted.

The exit status is 1 on any error or lost answer, unless the build finishes just once, or unless 95%
of the saves outside outages take under 200 ms. `record.py` says what an outage is.
"""

import argparse
import asyncio
import gc
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from contextlib import AsyncExitStack
from pathlib import Path

import examsmith
from benchmarks.web_load.browser import find
from benchmarks.web_load.meter import Meter
from benchmarks.web_load.outages import check_logs, kill_server, restart_database
from benchmarks.web_load.programs import Postgres, nginx, site_server
from benchmarks.web_load.record import Record
from benchmarks.web_load.report import report_costs, report_waits
from benchmarks.web_load.staff import SAMPLE_EXAM, Instructor, class_list
from benchmarks.web_load.students import Student

# As shares of the time in which students arrive. The load is greatest at its end.
_BUILD_AT, _KILL_AT, _RESTART_AT = 0.7, 0.8, 1.05
_CALM_FROM = 0.85
"""As a share of the whole run."""


async def run(folder: Path, options: argparse.Namespace) -> bool:
    postgres = None if options.sqlite else Postgres(folder)
    database = postgres.url if postgres else str(folder / "site.sqlite3")
    common = ("--database", database, "--workers", options.workers)
    servers = [site_server("server 1", folder, "built", *common)]
    programs = list(servers)
    if postgres:
        servers.append(site_server("server 2", folder, *common))
        programs = [postgres, *servers, nginx(folder, servers)]
    record, meter, port = Record(), Meter(programs, servers), programs[-1].port
    async with AsyncExitStack() as stack:
        for program in programs:
            stack.push_async_callback(program.stop)
            await program.start()
        instructor = Instructor(port, record)
        cards = await instructor.open_exam(_invitation(database))
        if options.build:
            await instructor.prepare_build(options.build)
        record.steps.clear()
        gc.freeze()
        start, chance = time.monotonic() + 2, random.Random(0)
        end, build_at = start + options.seconds, start + _BUILD_AT * options.arrival
        metering = asyncio.create_task(meter.run())
        async with asyncio.TaskGroup() as tasks:
            for card in cards:
                arrival = start + chance.uniform(0, options.arrival)
                tasks.create_task(Student(port, card, record).sit(arrival, end))
            tasks.create_task(instructor.watch(start, options.seconds))
            if options.build:
                tasks.create_task(instructor.build(build_at, options.build))
            if postgres and not options.no_outages:
                kill_at, restart_at = (start + s * options.arrival for s in (_KILL_AT, _RESTART_AT))
                tasks.create_task(kill_server(servers, kill_at, record))
                tasks.create_task(restart_database(postgres, restart_at, record))
        metering.cancel()
        await instructor.look_for_answers()
        check_logs(servers, bool(options.build), record)
    is_met = report_waits(record, start)
    report_costs(record, meter, (start, build_at, start + _CALM_FROM * options.seconds, end))
    return is_met


def _invitation(database: str) -> str:
    command = ["serve", "--database", database, "--reset-password", "instructor"]
    said = subprocess.run([sys.executable, "-m", "examsmith", *command], capture_output=True)
    return find(r"/staff/join#(\S+)", said.stderr.decode())


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description="Load the web site with a class sitting an exam.")
    for flag, usual, least, most, meaning in (
        ("--students", 2000, 1, 5000, "who sit the exam"),
        ("--arrival", 180, 1, 600, "seconds within which they start"),
        ("--seconds", 300, 15, 1200, "for which the exam runs"),
        ("--build", 1000, 0, 5000, "students of the exam that is built meanwhile"),
        ("--workers", 1, 1, 8, "of each server"),
    ):
        choices = range(least, most + 1)
        parser.add_argument(
            flag, type=int, default=usual, choices=choices, metavar="N", help=meaning
        )
    parser.add_argument("--no-outages", action="store_true")
    parser.add_argument("--sqlite", action="store_true", help="one server, with no nginx or outage")
    options = parser.parse_args()
    if options.arrival > _CALM_FROM * options.seconds:
        parser.error(f"--arrival can be at most {_CALM_FROM} of --seconds.")
    return options


def main() -> None:
    options = _options()
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, options.students + 100), hard))
    print(f"{options.students} students start within {options.arrival} s of {options.seconds}.")
    print(f"Cores: {os.cpu_count()}. Load before: {os.getloadavg()[0]:.1f}.", flush=True)
    with tempfile.TemporaryDirectory() as name:
        (roster := Path(name, "roster.csv")).write_text(class_list(options.students))
        examsmith.build(SAMPLE_EXAM, out=Path(name, "built"), roster=roster, pdf=False)
        is_met = asyncio.run(run(Path(name), options))
    print("The target is met." if is_met else "The target is NOT met.")
    sys.exit(0 if is_met else 1)


if __name__ == "__main__":
    main()
