"""The command `demo`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from examsmith.cli.options import Jobs, jobs_or_cores
from examsmith.cli.terminal import progress_bars, say

if TYPE_CHECKING:
    from examsmith.demo.quiz import Quiz


def demo(
    folder: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="A new or empty folder, or an earlier demo's.")
    ] = Path("examsmith-demo"),
    jobs: Jobs = None,
) -> None:
    """See it work: build sample exams, and grade a made-up class.

    It then says what to open. With the 'scan' extra, one script is handwritten. Run again, it
    starts afresh, and keeps aside its earlier files if you have changed them.
    """
    from examsmith.demo.folder import ANSWERS, BUILT, EXAM, QUIZ, RESULTS
    from examsmith.demo.run import run_demo

    with progress_bars() as progress:
        done = run_demo(folder, jobs=jobs_or_cores(jobs), progress=progress)
    if done.kept:
        say(f"note: The earlier demo had been changed, so it is kept in {done.kept}.")
    grades = done.grading.grades
    pdf = f"{grades[0].student}.pdf"
    say(f"Built the sample exam, and graded a made-up class of {len(grades)}.")
    _list(
        {
            folder / EXAM: "the exam file, to edit or copy",
            folder / BUILT / "papers" / pdf: "one student's paper",
            folder / BUILT / "solutions" / pdf: "its worked solution",
            folder / ANSWERS: "what the class answered",
            folder / RESULTS / "feedback" / pdf: "what that student gets back",
            folder / RESULTS / "decisions.csv": "answers that wait for a marker",
            folder / RESULTS / "results.xlsx": "the grades",
        }
    )
    show_quiz(folder / QUIZ, done.quiz)
    say(
        "A suspect key, an unfair input and a copier are planted in the class's answers,\n"
        "for the report to find. The bank's own keys are right.\n"
    )
    say(f"Open {folder / RESULTS / 'report.html'} first.")


def show_quiz(folder: Path, quiz: "Quiz") -> None:
    from examsmith.demo.folder import RESULTS

    results, writer = folder / RESULTS, quiz.handwriting_student
    tour = {
        results / "feedback" / f"{quiz.formula_student}.pdf": "a formula, in 1a",
        results / "feedback" / f"{quiz.slip_student}.pdf": "a diagnosed slip, in 1b",
    }
    if writer:
        tour[results / "scripts" / f"{writer}.pdf"] = "a handwritten script"
        if quiz.reader_cure:
            tour[results / "review.html"] = "its boxes, for a marker"
        else:
            tour[results / "readings.html"] = "what the machine read"
    say("A short quiz shows the marking close up, as its students get it back.")
    _list(tour)
    if not writer:
        say("For a handwritten script too, run this in Examsmith's folder, and the demo again:")
        say("pip install '.[scan]'\n")
    elif quiz.reader_cure:
        say("No machine read the handwriting, so its right answers wait for a marker too.")
        say(f"{quiz.reader_cure} Then run the demo again.\n")


def _list(tour: dict[Path, str]) -> None:
    width = max(len(str(path)) for path in tour)
    say("".join(f"\n  {path!s:{width}}  {meaning}" for path, meaning in tour.items()) + "\n")
