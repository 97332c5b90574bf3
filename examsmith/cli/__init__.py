"""The command line. Each command imports its work when it runs, so that `--help` is instant."""

import atexit
import gc
import os
import signal
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from examsmith.cli import (
    building,
    check,
    courses,
    demo,
    exporting,
    grading,
    model,
    preview,
    questions,
    scanning,
    serving,
)
from examsmith.cli.help import CommandsByStage, PlainCommand
from examsmith.cli.terminal import say, show
from generator.errors import InputError

MOST_FAULTS_SHOWN = 50

app = typer.Typer(
    cls=CommandsByStage,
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


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        show(f"examsmith {version('examsmith')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_show_version, is_eager=True, help="Show the version and exit."
        ),
    ] = False,
) -> None:
    pass


def _add_stage(heading: str, commands: dict[str, Callable[..., None]]) -> None:
    for name, command in commands.items():
        kind = check.WithOptionalReport if command is check.check else PlainCommand
        app.command(name, cls=kind, rich_help_panel=heading)(command)


# In the order of an instructor's work. The first line of a docstring is the command's summary.
_add_stage("Get started", {"demo": demo.demo, "init": courses.init})
_add_stage(
    "Choose and write questions",
    {
        "list": questions.list_questions,
        "solve": questions.solve,
        "preview": preview.preview,
        "check": check.check,
        "schema": courses.schema,
        "catalogue": courses.catalogue,
    },
)
_add_stage(
    "Give the exam",
    {
        "build": building.build,
        "practice": building.practice,
        "serve": serving.serve,
        "export": exporting.export,
    },
)
_add_stage(
    "Mark it",
    {
        "get-model": model.get_model,
        "scan": scanning.scan,
        "grade": grading.grade,
        "explain": grading.explain,
        "amend": grading.amend,
    },
)


def main() -> None:
    # Our work is shared among processes, so BLAS threads would only slow the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # We use no plug-in of pydantic's, and it would search every installed package for them.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    gc.set_threshold(1_000_000, 20, 100)  # We make many small objects, and hardly any cycles.
    # Unwinding, where the default would just stop, lets half-written drafts be removed.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    atexit.register(gc.freeze)  # A last collection at exit would only keep the user waiting.
    run(sys.argv[1:])


def run(arguments: list[str]) -> None:
    try:
        app(arguments, prog_name="examsmith")
    except InputError as error:
        for fault in error.faults[:MOST_FAULTS_SHOWN]:
            say(f"error: {fault}")
        if (more := len(error.faults) - MOST_FAULTS_SHOWN) > 0:
            say(f"… and {more} more.")
        sys.exit(1)
    except OSError as error:
        say(f"error: {error.filename or 'A file'}: {error.strerror}. Check its name and access.")
        sys.exit(1)
