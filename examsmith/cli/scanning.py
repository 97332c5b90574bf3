"""The command `scan`."""

from pathlib import Path
from typing import Annotated

import typer

import examsmith
from examsmith.cli.options import BuiltFolder, Jobs, jobs_or_cores
from examsmith.cli.terminal import progress_bars, say
from generator.counting import counted


def scan(
    folder: BuiltFolder,
    out: Annotated[
        Path, typer.Option(metavar="ANSWERS.csv", help="The answers file to write or add to.")
    ],
    scans: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[SCANS]...",
            help="PDFs, images such as TIFF, JPEG and HEIC, zip files or folders.",
        ),
    ] = None,
    no_reading: Annotated[
        bool, typer.Option("--no-reading", help="Leave all handwriting for a person to read.")
    ] = False,
    jobs: Jobs = None,
) -> None:
    """Read scanned papers into an answers file for 'grade'.

    The exam must have been built with an 'answer_sheet'. Pages may come in any order. Run it again
    with the same --out to add a rescan, or with no scans once you have named the students of
    unknown pages. For example:

    \b
        examsmith scan built scans/ --out scanned.csv
    """
    with progress_bars() as progress:
        done = examsmith.scan(
            folder,
            scans or (),
            out=out,
            reading=not no_reading,
            jobs=jobs_or_cores(jobs),
            progress=progress,
        )
    for notice in done.notices:
        say(f"note: {notice}")
    if done.problems:
        kinds = ", ".join(f"{count:,} {kind}" for kind, count in done.problems.items())
        say(f"warning: {done.problems_file} lists these problems: {kinds}.")
    if unknown := done.problems.get("unknown student"):
        say(
            f"warning: {counted(unknown, 'page')} cannot be graded until a student is named. "
            f"Fill in the 'student' column of {done.unknown_file}, and run: "
            f"examsmith scan {folder} --out {out}"
        )
    if others := done.unsettled - (unknown or 0):
        say(
            f"warning: {counted(others, 'page')} could not be placed. Look at the pictures that "
            f"{done.unknown_file} lists, fill in its 'student' or 'question' column, and run: "
            f"examsmith scan {folder} --out {out}"
        )
    if not done.students and not unknown:
        raise examsmith.InputError(f"No answers were found. Open {done.problems_file} to see why.")
    say(
        f"Read {counted(done.pages, 'page')}. Open {out} for the answers of "
        f"{counted(done.students, 'student')}, with {done.to_review:,} to review, or run: "
        f"examsmith grade {folder} {out} --out results"
    )
