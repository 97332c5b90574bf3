"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

QuestionArgument = Annotated[
    str, typer.Argument(metavar="QUESTION", help="An id from 'list', or a question's .yaml file.")
]
BuiltFolder = Annotated[
    Path, typer.Argument(metavar="BUILT", help="The exam's folder, which 'build' made.")
]
BankFolders = Annotated[
    list[Path] | None,
    typer.Option("--bank", metavar="DIR", help="A folder of your own questions. Can be repeated."),
]
Original = Annotated[
    bool, typer.Option("--original", help="Use the original problem's numbers, not drawn ones.")
]
Seed = Annotated[
    str | None,
    typer.Option(metavar="TEXT", help="Any word or number. The same one gives the same numbers."),
]
SetOptions = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=QUANTITY",
        help="Fix an input, as in --set 'H=30 m'. Can be repeated.",
    ),
]
Jobs = Annotated[
    int | None,
    typer.Option(
        min=1, max=256, metavar="N", help="How many processor cores to use.  [default: all]"
    ),
]


def jobs_or_cores(jobs: int | None) -> int:
    from generator.parallel import available_cores

    return jobs or available_cores()


def assignments(texts: list[str] | None, example: str) -> dict[str, str]:
    """Read a repeated NAME=VALUE option."""
    pairs = [text.partition("=") for text in texts or ()]
    if not all(name.strip() and value.strip() for name, _, value in pairs):
        raise typer.BadParameter(f"write a name, = and a value, as in {example}")
    return {name.strip(): value.strip() for name, _, value in pairs}


def chosen_numbers(
    original: bool, seed: str | None, settings: list[str] | None
) -> tuple[str, dict[str, str]]:
    """The seed, and the inputs that are set."""
    from examsmith.api.questions import DEFAULT_SEED

    if original and seed is not None:
        raise typer.BadParameter("give --original or --seed, not both")
    return DEFAULT_SEED if seed is None else seed, assignments(settings, "--set 'H=30 m'")
