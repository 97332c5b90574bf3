"""The commands `init`, `schema` and `catalogue`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from examsmith.cli.terminal import say, show


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder for the course.")],
) -> None:
    """Start a course folder with a question, a solver, a figure, an exam and a roster."""
    from examsmith.api.courses import start_course

    exam, question = start_course(folder)
    say(f"Made a course. Open {question} and {exam}: each starts with the commands to run.")
    say("Build each year's exam into a new folder, with no seed: then nobody's numbers repeat.")


def schema(
    kind: Annotated[
        Literal["template", "exam"],
        typer.Argument(metavar="[template | exam]", help="Which schema to print."),
    ] = "template",
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write both into this folder instead.")
    ] = None,
) -> None:
    """Print the JSON Schema with which an editor completes and checks keys."""
    from examsmith.api.courses import schema_text, write_schemas

    if out is None:
        show(schema_text(kind).rstrip())
    else:
        say(f"Wrote {' and '.join(map(str, write_schemas(out)))}. Point your editor at them.")


def catalogue(
    language: Annotated[str, typer.Argument(metavar="LANGUAGE", help="Such as de or nl.")],
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A new file.  [default: LANGUAGE.po]")
    ] = None,
) -> None:
    """Write all that we say to students into one file, to reword or translate."""
    from examsmith.api.courses import start_catalogue

    tag, path = start_catalogue(language, out)
    say(f"Wrote {path}. Edit it, and put 'language: {tag}' and 'catalogue: {path}' in the exam.")
