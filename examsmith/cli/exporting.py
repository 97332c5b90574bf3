"""The command `export`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import examsmith
from examsmith.cli.options import BuiltFolder, Jobs, jobs_or_cores
from examsmith.cli.terminal import progress_bars, say
from generator.counting import counted


class Target(StrEnum):
    MOODLE = "moodle"
    CANVAS = "canvas"
    QTI21 = "qti21"


_WHERE_TO_IMPORT = {
    Target.MOODLE: "Open Moodle's question bank, and import {} as Moodle XML.",
    Target.CANVAS: "Open Import Course Content in Canvas, and import {} as a QTI .zip file.",
    Target.QTI21: "Open your platform's test import, and give it {} as a QTI 2.1 package.",
}


def export(
    exam: BuiltFolder,
    to: Annotated[
        Target,
        typer.Option(
            case_sensitive=False,
            metavar="FORMAT",
            help="moodle, canvas, or qti21 for another platform.",
        ),
    ],
    out: Annotated[
        Path, typer.Option(metavar="FILE", help="An .xml file for Moodle, otherwise a .zip file.")
    ],
    jobs: Jobs = None,
) -> None:
    """Turn a built exam into a Moodle, Canvas or QTI 2.1 quiz.

    The platform draws one variant of each question for each student. Whatever it cannot do as
    Examsmith does is listed.
    """
    with progress_bars() as progress:
        made = examsmith.export(
            exam, to=to.value, out=out, jobs=jobs_or_cores(jobs), progress=progress
        )
    for notice in made.notices:
        say(f"note: {notice}")
    amount = f"{counted(made.variants, 'variant')} of {counted(made.questions, 'question')}"
    say(f"Exported {amount}. {_WHERE_TO_IMPORT[to].format(made.path)}")
