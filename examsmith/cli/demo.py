"""The command `demo`."""

from pathlib import Path
from typing import Annotated

import typer

from examsmith.cli.options import Jobs, jobs_or_cores
from examsmith.cli.terminal import progress_bars, say


def demo(
    folder: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="A new or empty folder, or an earlier demo's.")
    ] = Path("examsmith-demo"),
    jobs: Jobs = None,
) -> None:
    """Build the sample exam, and grade a made-up class.

    Run again, it starts afresh, and keeps aside its earlier files if you have changed them.
    """
    from examsmith.demo.folder import ANSWERS, BUILT, EXAM, RESULTS
    from examsmith.demo.run import run_demo

    with progress_bars() as progress:
        done = run_demo(folder, jobs=jobs_or_cores(jobs), progress=progress)
    if done.kept:
        say(f"note: The earlier demo had been changed, so it is kept in {done.kept}.")
    grades = done.grading.grades
    pdf = f"{grades[0].student}.pdf"
    tour = {
        folder / EXAM: "the exam file, to edit or copy",
        folder / BUILT / "papers" / pdf: "one student's paper",
        folder / BUILT / "solutions" / pdf: "its worked solution",
        folder / ANSWERS: "what the class answered",
        folder / RESULTS / "feedback" / pdf: "what that student gets back",
        folder / RESULTS / "decisions.csv": "the answers that wait for a marker",
        folder / RESULTS / "results.xlsx": "the grades",
    }
    say(f"Built the sample exam, and graded a made-up class of {len(grades)}.\n")
    width = max(len(str(path)) for path in tour)
    for path, meaning in tour.items():
        say(f"  {path!s:{width}}  {meaning}")
    say(
        "\nA suspect key, an unfair input and a copier are planted in the made-up answers,\n"
        "for the report to find. The bank's own keys are right.\n"
    )
    say(f"Open {folder / RESULTS / 'report.html'} first.")
