"""The commands `grade`, `explain` and `amend`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import examsmith
from examsmith.cli.options import BuiltFolder, Jobs, assignments, jobs_or_cores
from examsmith.cli.terminal import notify, progress_bars, say, show
from generator.counting import counted, first_few
from generator.errors import InputError


class Gradebook(StrEnum):
    MOODLE = "moodle"
    CANVAS = "canvas"
    BLACKBOARD = "blackboard"
    BRIGHTSPACE = "brightspace"


def grade(
    exam: BuiltFolder,
    answers: Annotated[
        list[Path],
        typer.Argument(
            metavar="ANSWERS...",
            help="CSV, TSV or XLSX: BUILT/answers.xlsx filled in, or what 'scan' wrote.",
        ),
    ],
    out: Annotated[Path, typer.Option(metavar="RESULTS", help="The folder for the results.")],
    decisions: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE",
            help="A filled-in decisions file that is not in RESULTS. Can be repeated.",
        ),
    ] = None,
    by_question: Annotated[
        bool,
        typer.Option(
            "--by-question",
            help="Write a decisions file for each question, to share among markers.",
        ),
    ] = False,
    marker: Annotated[
        str,
        typer.Option(
            metavar="NAME", help="The name for decisions that have none.  [default: your user name]"
        ),
    ] = "",
    no_feedback: Annotated[
        bool,
        typer.Option("--no-feedback", "--no-pdf", help="Leave out the students' feedback PDFs."),
    ] = False,
    no_reading: Annotated[
        bool,
        typer.Option(
            "--no-reading", help="Have a person confirm all handwriting that the machine read."
        ),
    ] = False,
    gradebook: Annotated[
        Gradebook | None,
        typer.Option(
            case_sensitive=False,
            metavar="PLATFORM",
            help="Also write the marks for moodle, canvas, blackboard or brightspace to import.",
        ),
    ] = None,
    gradebook_column: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="The gradebook's column for the marks.  [default: the exam's title]",
        ),
    ] = "",
    gradebook_max: Annotated[
        float | None,
        typer.Option(metavar="N", help="Scale the gradebook's marks to be out of N."),
    ] = None,
    force: Annotated[
        bool,
        typer.Option(
            "--force", help="Write the gradebook although some answers still wait for a marker."
        ),
    ] = False,
    jobs: Jobs = None,
) -> None:
    """Mark the answers, and write grades, feedback and a report.

    What needs a person goes into RESULTS/decisions.csv. Fill it in, and run the same command again.
    For example:

    \b
        examsmith grade built built/answers.xlsx --out results
    """
    if gradebook is None and (force or gradebook_column or gradebook_max is not None):
        raise typer.BadParameter(
            "--force, --gradebook-column and --gradebook-max go with --gradebook"
        )
    with progress_bars() as progress:
        grading = examsmith.grade(
            exam,
            answers,
            out=out,
            decisions=decisions or (),
            decisions_by_question=by_question,
            marker=marker,
            feedback=not no_feedback,
            reading=not no_reading,
            gradebook=gradebook.value if gradebook else None,
            gradebook_column=gradebook_column,
            gradebook_max=gradebook_max,
            force=force,
            jobs=jobs_or_cores(jobs),
            progress=progress,
        )
    report_grading(grading)
    if grading.gradebook_refusal:
        raise InputError(f"The gradebook is not written. {grading.gradebook_refusal}")


def report_grading(grading: "examsmith.Grading") -> None:
    out = grading.folder
    notify(grading.notices)
    for reason in grading.unused:  # Every one: no row is dropped unreported.
        say(f"not graded: {reason}")
    if grading.absent:
        say(f"absent: {first_few(grading.absent, 20)}")
    if grading.changes:
        notify(grading.changes, "changed")
        changed = counted(len(grading.changes), "mark")
        say(f"{changed} changed. All are in {out / 'changes.csv'}, with the reasons.")
    if read := sum(grade.machine_read for grade in grading.grades):
        say(f"Read by machine: {counted(read, 'mark')}. Check them in {out / 'readings.html'}.")
    if waiting := sum(grade.needs_review for grade in grading.grades):
        sheet = "decisions.csv" if (out / "decisions.csv").exists() else "decisions-*.csv"
        say(
            f"Provisional: a marker must decide {counted(waiting, 'item')}. "
            f"Fill in {out / sheet}, and grade again."
        )
        if (out / "review.html").exists():
            say(f"The handwriting and the working are in {out / 'review.html'}.")
    if (out / "scripts").is_dir() and any((out / "scripts").iterdir()):
        say(f"The marked scripts to give back are in {out / 'scripts'}.")
    if grading.gradebook:
        say(f"Upload {grading.gradebook} to the platform's gradebook.")
    graded = counted(len(grading.grades), "student")
    say(f"Graded {graded} into {out / 'grades.csv'}. Open {out / 'report.html'} for the report.")


def explain(
    results: Annotated[Path, typer.Argument(metavar="RESULTS", help="A folder that 'grade' made.")],
    student: Annotated[str, typer.Argument(metavar="STUDENT", help="The student's id.")],
) -> None:
    """Show how each of one student's marks came about."""
    show(examsmith.explain(results, student))


def _repeated(metavar: str, meaning: str) -> object:
    return typer.Option(metavar=metavar, help=meaning)


def amend(
    exam: BuiltFolder,
    reason: Annotated[
        str, typer.Option(metavar="TEXT", help="Why. It is kept, and students see it.")
    ] = "",
    formula: Annotated[
        list[str] | None,
        _repeated("QUESTION.STEP=FORMULA", "Correct a step, and all that follows from it."),
    ] = None,
    key: Annotated[
        list[str] | None,
        _repeated("PART=KEY", "Correct a key: a formula, a value or an option's name."),
    ] = None,
    tolerance: Annotated[
        list[str] | None,
        _repeated("PART=TOLERANCE", "Change a tolerance, to one such as 2% or 0.5 K."),
    ] = None,
    accept: Annotated[
        list[str] | None, _repeated("PART=ANSWER", "Also accept this formula, value or option.")
    ] = None,
    drop: Annotated[list[str] | None, _repeated("PART", "Take a part out of the total.")] = None,
    give: Annotated[
        list[str] | None, _repeated("PART", "Give a part's points to everyone.")
    ] = None,
    restore: Annotated[
        list[str] | None,
        _repeated("PART", "Undo a part's --drop, --give, --accept and --tolerance."),
    ] = None,
    withdraw: Annotated[
        list[int] | None, _repeated("NUMBER", "Undo an amendment, by its number in the list.")
    ] = None,
    variation: Annotated[
        str, typer.Option(metavar="NAME", help="Amend only this variation of the question.")
    ] = "",
    by: Annotated[
        str, typer.Option(metavar="NAME", help="Who decided.  [default: your user name]")
    ] = "",
) -> None:
    """Correct a key or a tolerance, or drop a part, after the exam.

    PART is question.part, or a label such as 2b. The papers and the record stay as they were. With
    no change given, this lists the amendments so far. For example:

    \b
        examsmith amend built --tolerance 1a=2% --reason "g = 10 is fair"
    """
    from examsmith.api.grading import list_amendments

    before = list_amendments(exam)
    if not any((formula, key, tolerance, accept, drop, give, restore, withdraw, reason)):
        show("\n".join(before) or "This exam has no amendments.")
        return
    notices = examsmith.amend(
        exam,
        reason=reason,
        formulas=assignments(formula, "--formula 'window-loss.R=L/(k*A)'"),
        keys=assignments(key, "--key 'window-loss.loss=2*Q'"),
        tolerances=assignments(tolerance, "--tolerance window-loss.loss=2%"),
        accept=assignments(accept, "--accept 'window-loss.loss=-Q'"),
        drop=drop or (),
        give=give or (),
        restore=restore or (),
        withdraw=withdraw or (),
        variation=variation,
        by=by,
    )
    notify(notices)
    if list_amendments(exam) != before:
        say(
            "Amended. Run 'examsmith grade' again: it lists every mark that changes. A site that "
            "serves this folder changes its marks at once."
        )
