"""The command line. Each command imports its work when it runs, so that `--help` is instant."""

import atexit
import gc
import os
import signal
import sys
from contextlib import suppress
from importlib import import_module
from typing import Annotated

import typer

from examsmith.cli.check import WithOptionalReport
from examsmith.cli.help import CommandsByStage, PlainCommand
from examsmith.cli.terminal import finish_showing, say, show
from generator.errors import InputError

MOST_FAULTS_SHOWN = 50

# In the order of an instructor's work, each with its module and function. The first line of that
# function's docstring is the command's summary.
_STAGES = {
    "Get started": {"demo": "demo.demo", "init": "courses.init"},
    "Choose and write questions": {
        "list": "questions.list_questions",
        "solve": "questions.solve",
        "preview": "preview.preview",
        "check": "check.check",
        "schema": "courses.schema",
        "catalogue": "courses.catalogue",
    },
    "Give the exam": {
        "build": "building.build",
        "practice": "building.practice",
        "serve": "serving.serve",
        "export": "exporting.export",
    },
    "Mark it": {
        "get-model": "model.get_model",
        "scan": "scanning.scan",
        "grade": "grading.grade",
        "explain": "grading.explain",
        "amend": "grading.amend",
    },
}


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        show(f"examsmith {version('examsmith')}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_show_version, is_eager=True, help="Show the version and exit."
        ),
    ] = False,
) -> None:
    pass


def _app(arguments: list[str]) -> typer.Typer:
    """With the command that the arguments name, or else with all of them."""
    app = typer.Typer(
        cls=CommandsByStage,
        callback=_options,
        help=(
            "Give every student their own numbers for an engineering exam, print the papers and "
            "worked solutions, and grade the answers."
        ),
        epilog="Start with 'examsmith demo'. For more on a command: examsmith build --help",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 100},
    )
    stages = {name: stage for stage, commands in _STAGES.items() for name in commands}
    for name in stages.keys() & arguments[:1] or stages:
        module, function = _STAGES[stages[name]][name].split(".")
        command = getattr(import_module(f"examsmith.cli.{module}"), function)
        kind = WithOptionalReport if name == "check" else PlainCommand
        app.command(name, cls=kind, rich_help_panel=stages[name])(command)
    return app


def main() -> None:
    for stream in ("stdout", "stderr"):
        if getattr(sys, stream) is None:  # It was closed, as by `2>&-`. The work is still wanted.
            setattr(sys, stream, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115, PTH123
    # Our work is shared among processes, so BLAS threads would only slow the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # We use no plug-in of pydantic's, and it would search every installed package for them.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    gc.set_threshold(1_000_000, 20, 100)  # We make many small objects, and hardly any cycles.
    _unwind_when_stopped()
    atexit.register(gc.freeze)  # A last collection at exit would only keep the user waiting.
    try:
        run(sys.argv[1:])
    finally:
        finish_showing()


def _unwind_when_stopped() -> None:
    """The default would just stop, and leave half-written drafts behind."""
    stops = [signal.SIGTERM]
    # Closing the terminal sends this, unless `nohup` has said to ignore it.
    if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) == signal.SIG_DFL:
        stops.append(signal.SIGHUP)
    for stop in stops:
        signal.signal(stop, lambda number, _: sys.exit(128 + number))


def as_whole_program() -> None:
    """The command itself. A program that goes on afterwards calls `main`, and keeps its status."""
    statuses: list[object] = []
    atexit.register(_leave, statuses)  # Before any library's clean-up, so that it runs after them.
    try:
        main()
    except SystemExit as ending:
        statuses.append(ending.code)
        raise


def _leave(statuses: list[object]) -> None:
    """Freeing every object at exit would only keep the user waiting."""
    if statuses == [0]:
        with suppress(AttributeError, OSError, ValueError):  # Python deals with a lost stream.
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(0)


def run(arguments: list[str]) -> None:
    try:
        _app(arguments)(arguments, prog_name="examsmith")
    except InputError as error:
        for fault in error.faults[:MOST_FAULTS_SHOWN]:
            say(f"error: {fault}")
        if (more := len(error.faults) - MOST_FAULTS_SHOWN) > 0:
            say(f"… and {more} more.")
        sys.exit(1)
    except OSError as error:
        say(f"error: {error.filename or 'A file'}: {error.strerror}. Check its name and access.")
        sys.exit(1)
