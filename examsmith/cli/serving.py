"""The command `serve`."""

import gc
import logging
from contextlib import closing
from enum import StrEnum
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from examsmith.cli.options import BankFolders
from examsmith.cli.terminal import notify, say
from generator.counting import counted
from generator.errors import InputError

if TYPE_CHECKING:
    from examsmith.web.site import Site

_WEB_PACKAGES = ("alembic", "fastapi", "huey", "python_multipart", "sqlalchemy", "uvicorn")


class LogFormat(StrEnum):
    TEXT = "text"
    JSON = "json"


def serve(
    folders: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[DIR]...", help="Exams to serve: folders that 'build' made."),
    ] = None,
    port: Annotated[
        int,
        typer.Option(
            min=0, max=65535, metavar="N", help="The port to listen on. 0 takes any that is free."
        ),
    ] = 8000,
    database: Annotated[
        str,
        typer.Option(
            metavar="URL",
            envvar="EXAMSMITH_DATABASE",
            help="An SQLite file, or postgresql://user@host/name.  [default: examsmith.sqlite3]",
        ),
    ] = "",
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Where to listen. 0.0.0.0 is every network.")
    ] = "127.0.0.1",
    url: Annotated[
        str,
        typer.Option("--url", metavar="URL", help="The public address, behind a TLS proxy."),
    ] = "",
    proxy: Annotated[
        list[str] | None,
        typer.Option(metavar="ADDRESS", help="Trust a proxy on another machine. Can be repeated."),
    ] = None,
    workers: Annotated[
        int, typer.Option(min=1, max=64, metavar="N", help="How many processes answer requests.")
    ] = 1,
    bank: BankFolders = None,
    language: Annotated[
        str,
        typer.Option(
            metavar="CODE",
            help="The language of practice and signing in.  [default: the first DIR's]",
        ),
    ] = "",
    answers: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE",
            help="Answers or scans to bring into the one DIR's exam. Can be repeated.",
        ),
    ] = None,
    log_format: Annotated[
        LogFormat, typer.Option(help="With json, a line for every request, job and fault.")
    ] = LogFormat.TEXT,
    reset_password: Annotated[
        str,
        typer.Option(
            metavar="NAME", help="Only print a link with which NAME chooses a new password."
        ),
    ] = "",
) -> None:
    """Start the web site, for practice, homework, exams and marking.

    Instructors can also write questions and make exams there. With no DIR it serves the exams that
    its database holds. It never writes into a DIR.
    """
    if not all(map(find_spec, _WEB_PACKAGES)):
        raise InputError(
            "The web site needs more packages. In Examsmith's folder, run: pip install '.[web]'"
        )
    from examsmith.web import server
    from examsmith.web.logs import start_logging
    from examsmith.web.settings import Settings, default_database, public_url
    from examsmith.web.site import open_site
    from examsmith.web.staff.invitations import invite_again
    from generator.exams.language import require_tag

    gc.set_threshold(50_000, 20, 100)  # More often than in a command, so that each stall is short.
    exams = tuple(folders or ())
    if answers and len(exams) != 1:
        raise InputError(
            "With --answers, name just the one built exam that they belong to. To go on serving "
            "several, upload the file on that exam's Answers tab instead."
        )
    if answers and log_format == LogFormat.JSON:
        raise InputError(
            "What --answers reports would put students' names in the log. Bring them in without "
            "--log-format json, or upload the file on the exam's Answers tab."
        )
    settings = Settings(
        database=database or default_database(exams),
        folders=exams,
        banks=tuple(bank or ()),
        host=host,
        workers=workers,
        url=url and public_url(url),
        language=language and require_tag(language),
        log_format=log_format.value,
    )
    start_logging(settings.log_format)
    site = open_site(settings)
    with closing(site.database):
        if reset_password:
            link = (settings.url or server.local_url(host, port)) + invite_again(
                site, reset_password
            )
            say(f"While the site runs, open {link} to choose the new password.")
            return
        with server.listen(host, port) as listener:
            if answers:
                _bring_in(site, answers)
            announce = _log_start if log_format == LogFormat.JSON else _announce
            announce(site, server.local_url(host, listener.getsockname()[1]))
            server.run(site, listener, proxy or [])


def _bring_in(site: "Site", paths: list[Path]) -> None:
    from examsmith.web.intake.merging import take_in
    from grader.decisions.scripts import reopened_notice

    intake = take_in(site, site.exams.all()[0], paths)
    notify(intake.notices)
    notify([reopened_notice(intake.reopened)] if intake.reopened else [])
    notify(intake.unused, "not used")
    say(
        f"Read {counted(intake.students, 'student')}, with {counted(intake.changed, 'new answer')}."
    )


def _log_start(site: "Site", local_url: str) -> None:
    """With no link to join, since whoever reads the log could use it."""
    from examsmith.web.logs import log_event
    from examsmith.web.staff.invitations import invite_first_instructor

    invite_first_instructor(site)
    if not site.settings.is_loopback and not site.settings.is_secure:
        log_event("listening unencrypted", logging.WARNING)
    log_event("started", address=local_url, database=site.database.place)


def _announce(site: "Site", local_url: str) -> None:
    from examsmith.web.staff.invitations import FIRST_INSTRUCTOR, invite_first_instructor

    settings = site.settings
    address = settings.url or local_url
    say(f"The database is {site.database.place}")
    if not settings.is_loopback and not settings.is_secure:
        say("warning: Codes and answers will cross the network unencrypted. Use a TLS proxy.")
    say(f"Listening on {local_url} (Ctrl+C stops it).")
    if not site.exams:
        say(f"Open {address}/practice")
    if resting := site.exams.count_unserved():
        say(f"The database holds {counted(resting, 'other exam')}. To serve all, name no DIR.")
    if site.exams:
        say(f"Students sign in at {address}/sign-in")
    if link := invite_first_instructor(site):
        say(f"Open {address}{link} to choose the password of '{FIRST_INSTRUCTOR}'.")
    else:
        say(f"Open {address}/staff")
