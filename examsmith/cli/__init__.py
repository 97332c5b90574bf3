"""The command line. Each command imports its work when it runs, so that `--help` is instant."""

import atexit
import gc
import os
import signal
import sys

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
from examsmith.cli.terminal import say
from generator.errors import InputError

MOST_FAULTS_SHOWN = 50

app = typer.Typer(
    help=(
        "Give every student their own numbers for an engineering exam, print the papers and "
        "worked solutions, and grade the answers.\n\nStart with 'examsmith demo'."
    ),
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 100},
)

# In the order of an instructor's work, which is the order of `--help`.
app.command()(demo.demo)
app.command("list")(questions.list_questions)
app.command()(questions.solve)
app.command()(courses.init)
app.command()(courses.schema)
app.command()(courses.catalogue)
app.command()(preview.preview)
app.command(cls=check.WithOptionalReport)(check.check)
app.command()(building.build)
app.command()(building.practice)
app.command("get-model")(model.get_model)
app.command()(scanning.scan)
app.command()(grading.grade)
app.command()(grading.explain)
app.command()(grading.amend)
app.command()(exporting.export)
app.command()(serving.serve)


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
