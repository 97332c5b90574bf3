"""The command `check`."""

from pathlib import Path
from typing import Annotated, Any

import typer

import examsmith
from examsmith.cli.help import PlainCommand
from examsmith.cli.options import BankFolders, Jobs, jobs_or_cores
from examsmith.cli.terminal import progress_bars, say
from generator.counting import counted

DEFAULT_REPORT = "check-report.html"


class WithOptionalReport(PlainCommand):
    """Typer has no option whose value may be left out, so we fill that value in."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        filled = [
            f"--report={DEFAULT_REPORT}"
            if word == "--report" and not following.lower().endswith((".html", ".htm"))
            else word
            for word, following in zip(args, [*args[1:], ""], strict=False)
        ]
        return super().parse_args(ctx, filled)


def check(
    targets: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[QUESTION | EXAM | BANK]...",
            help="Ids, question files, exam files or folders. With none, the built-in bank.",
        ),
    ] = None,
    report: Annotated[
        Path | None,
        typer.Option(
            metavar="[FILE.html]",
            help=f"Also write a page with plots of each answer.  [default: {DEFAULT_REPORT}]",
        ),
    ] = None,
    bank: BankFolders = None,
    jobs: Jobs = None,
) -> None:
    """Find what is wrong with questions before an exam is printed.

    It finds wrong dimensions, unfair tolerances, missing givens and more. Each fault comes with
    its file, line and cure. Errors give exit status 1, and warnings do not.
    """
    with progress_bars() as progress:
        done = examsmith.check(
            *targets or (),
            banks=bank or (),
            report=report,
            jobs=jobs_or_cores(jobs),
            progress=progress,
        )
    for finding in (*done.warnings, *done.errors):  # Errors last, where the eye lands.
        say(f"{finding.severity}: {finding}")
    faults = f"{counted(len(done.errors), 'error')}, {counted(len(done.warnings), 'warning')}"
    outcome = faults if done.errors or done.warnings else "no faults found"
    page = f" Open {report} for the plots." if report else ""
    say(f"Checked {counted(len(done.questions), 'question')}: {outcome}.{page}")
    if done.errors:
        raise typer.Exit(1)
