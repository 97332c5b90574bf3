"""The command `preview`."""

from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from examsmith.cli.options import (
    BankFolders,
    Original,
    Seed,
    SetOptions,
    chosen_numbers,
)
from examsmith.cli.terminal import notify, say
from generator.errors import InputError

if TYPE_CHECKING:
    from examsmith.api.previewing import Preview


def preview(
    source: Annotated[
        str,
        typer.Argument(
            metavar="QUESTION | EXAM",
            help="An id from 'list', a question's .yaml file or an exam file.",
        ),
    ],
    original: Original = False,
    seed: Seed = None,
    settings: SetOptions = None,
    bank: BankFolders = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A .pdf or .html file.  [default: <id>-preview.pdf]"),
    ] = None,
    watch: Annotated[
        bool, typer.Option("--watch", help="Write it again after each edit, until Ctrl+C.")
    ] = False,
) -> None:
    """See a question or an exam as a student will, with its solution.

    For an exam, it makes a sample paper, and says how many pages and sheets a student gets. With
    --watch, an .html preview reloads itself in the browser.
    """
    from examsmith.api.previewing import ExamPreview, QuestionPreview
    from generator.templates.bank import Banks, is_exam_file

    seed, inputs = chosen_numbers(original, seed, settings)
    path, banks = Path(source), Banks.including(bank or ())
    out = out or Path(f"{path.stem}-preview.pdf")
    job: Preview
    if path.is_file() and is_exam_file(path):
        if original or inputs:
            raise typer.BadParameter(
                "--original and --set are for one question. In an exam, fix a value under the "
                "question's 'inputs'"
            )
        job = ExamPreview(out, seed, path, bank or ())
    else:
        job = QuestionPreview(out, seed, source, banks, original, inputs)
        banks.path_of(source)  # No edit would cure a wrong name.
    if watch:
        _watch(job)
    else:
        warnings, summary = job.write()
        notify(warnings, "warning")
        say(summary)


def _watch(job: "Preview") -> None:
    say("Watching for edits. Press Ctrl+C to stop.")
    with suppress(KeyboardInterrupt):
        for _ in job.edits():
            try:
                warnings, summary = job.write(reloads=True)
                notify(warnings, "warning")
                say(f"Updated. {summary}")
            except InputError as error:
                notify([str(fault) for fault in error.faults], "error")
                job.write_faults(error)
    if job.is_page:
        with suppress(InputError):  # Its faults have been reported.
            job.write(reloads=False)
