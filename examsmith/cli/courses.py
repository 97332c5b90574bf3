"""The commands `init`, `schema` and `catalogue`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from examsmith.cli.terminal import say, show


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new folder for the course.")],
) -> None:
    """Start a course folder, with examples to edit.

    It has a question with its figure and Python solver, an exam file and a roster.
    """
    from examsmith.api.courses import start_course

    exam, question = start_course(folder)
    say(f"Made a course. Open {question} and {exam}: each starts with the commands to run.")
    say("Build each year's exam into a new folder, with no seed: then nobody's numbers repeat.")


def schema(
    kind: Annotated[
        Literal["template", "exam"],
        typer.Argument(metavar="[template | exam]", help="That of a question, or of an exam."),
    ] = "template",
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write both into this folder instead.")
    ] = None,
) -> None:
    """Let a text editor complete and check your YAML files.

    It prints the JSON Schema of a question's file or of an exam file, for an editor such as
    VS Code.
    """
    from examsmith.api.courses import schema_text, write_schemas

    if out is None:
        show(schema_text(kind).rstrip())
    else:
        say(f"Wrote {' and '.join(map(str, write_schemas(out)))}. Point your editor at them.")


def catalogue(
    language: Annotated[
        str, typer.Argument(metavar="LANGUAGE", help="The language's code, such as en, de or nl.")
    ],
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The new file to write.  [default: LANGUAGE.po]"),
    ] = None,
) -> None:
    """Reword or translate Examsmith's phrases for students.

    It writes them all into one .po file, which you edit and then name in the exam file.
    """
    from examsmith.api.courses import start_catalogue

    tag, path = start_catalogue(language, out)
    say(f"Wrote {path}. Edit it, and put 'language: {tag}' and 'catalogue: {path}' in the exam.")
