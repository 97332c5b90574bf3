"""The commands `build` and `practice`."""

from pathlib import Path
from typing import Annotated

import typer

import examsmith
from examsmith.cli.options import BankFolders, Jobs, jobs_or_cores
from examsmith.cli.terminal import progress_bars, say
from generator.counting import counted


def build(
    exam: Annotated[
        Path,
        typer.Argument(
            metavar="EXAM", help="An exam's .yaml file, or the folder of a built exam to add to."
        ),
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the built exam.")],
    roster: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="The class list: CSV or XLSX with id and name, or a learning platform's export.",
        ),
    ] = None,
    versions: Annotated[
        int | None,
        typer.Option(
            min=1,
            metavar="N",
            help="Make N versions to share out, instead of a paper for each student.",
        ),
    ] = None,
    spares: Annotated[
        int, typer.Option(min=0, metavar="N", help="Add N papers with no name on them.")
    ] = 0,
    sitting: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="Add a make-up sitting, with fresh numbers for the students in --roster.",
        ),
    ] = "",
    extra_sheets: Annotated[
        int,
        typer.Option(
            min=0,
            metavar="N",
            help="Make sheets for more working, N in all, which can be scanned too.",
        ),
    ] = 0,
    jobs: Jobs = None,
    no_pdf: Annotated[
        bool, typer.Option("--no-pdf", help="Make no PDFs, as for an exam that is held online.")
    ] = False,
    html: Annotated[
        bool, typer.Option("--html", help="Also write each paper as a page for screen readers.")
    ] = False,
) -> None:
    """Make the papers, worked solutions and key of an exam.

    Building again into the same folder adds late students, and never changes a paper already made.
    For example:

    \b
        examsmith build exam.yaml --roster class.csv --spares 4 --out built
    """
    with progress_bars() as progress:
        made = examsmith.build(
            exam,
            out=out,
            roster=roster,
            versions=versions or 0,
            spares=spares,
            sitting=sitting,
            extra_sheets=extra_sheets,
            pdf=not no_pdf,
            html=html,
            jobs=jobs_or_cores(jobs),
            progress=progress,
        )
    for notice in made.notices:
        say(f"note: {notice}")
    if html:
        say(f"Each paper has a web page in {out / 'papers'}.")
    if (html or extra_sheets) and not (made.added or roster or versions or spares):
        return
    done = f"Built {counted(len(made.added), 'paper')}"
    if len(made.added) < len(made.papers):
        done = f"Added {counted(len(made.added), 'paper')}, making {len(made.papers):,}"
    if no_pdf:
        say(f"{done}. Open {out / 'key.csv'} for the key.")
    else:
        printed = out / ("print" if sitting else "print.pdf")
        say(f"{done}. Open {printed} to print, and {out / 'key.pdf'} for the key.")


def practice(
    sources: Annotated[
        list[str],
        typer.Argument(
            metavar="EXAM | QUESTION...", help="An exam file, or questions by id or file."
        ),
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the sets.")],
    sets: Annotated[int, typer.Option(min=1, metavar="N", help="How many sets to make.")] = 1,
    seed: Annotated[
        str,
        typer.Option(metavar="TEXT", help="Any word or number. The same one gives the same sets."),
    ] = "",
    bank: BankFolders = None,
    jobs: Jobs = None,
) -> None:
    """Make practice sets, with answers at the back.

    Their worked solutions are in separate files. Their numbers are drawn apart from any exam's.
    """
    with progress_bars() as progress:
        paths = examsmith.practice(
            sources,
            out=out,
            sets=sets,
            seed=seed,
            banks=bank or (),
            jobs=jobs_or_cores(jobs),
            progress=progress,
        )
    say(
        f"Made {counted(len(paths), 'set')}. Open {paths[0]}; solutions are in {out / 'solutions'}."
    )
