"""The commands `list` and `solve`."""

import json
from dataclasses import asdict
from typing import Annotated, Literal

import typer

import examsmith
from examsmith.cli.options import BankFolders, Question, assignments
from examsmith.cli.terminal import notify, show, show_columns


def list_questions(
    topic: Annotated[
        list[str] | None, typer.Option(metavar="TOPIC", help="Only questions with this topic.")
    ] = None,
    difficulty: Annotated[
        Literal["easy", "medium", "hard"] | None, typer.Option(help="Only questions this hard.")
    ] = None,
    bank: BankFolders = None,
) -> None:
    """List the questions: id, difficulty, title and topics."""
    found = examsmith.list_questions(topics=topic or (), difficulty=difficulty, banks=bank or ())
    show_columns((q.id, q.difficulty, q.title, ", ".join(q.topics)) for q in found)


def solve(
    question: Question,
    original: Annotated[
        bool, typer.Option("--original", help="Use the source problem's values.")
    ] = False,
    seed: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Any text. Each gives other numbers.")
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=QUANTITY", help="Fix an input, as in --set 'H=30 m'."),
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the inputs and keys as JSON.")
    ] = False,
    bank: BankFolders = None,
) -> None:
    """Work out one variant of a question, and print its key."""
    from examsmith.api.questions import DEFAULT_SEED, find_variant

    if original and seed is not None:
        raise typer.BadParameter("give --original or --seed, not both")
    inputs, seed = assignments(settings, "--set 'H=30 m'"), DEFAULT_SEED if seed is None else seed
    if as_json:
        solution = examsmith.solve(
            question, seed=seed, original=original, inputs=inputs, banks=bank or ()
        )
        notify(solution.warnings, "warning")
        show(json.dumps({k: v for k, v in asdict(solution).items() if k != "warnings"}, indent=1))
        return
    from generator.text.plain import plain_inlines, plain_math
    from generator.variants.printing import Printer
    from generator.variants.solution import answer_text

    variant, warnings = find_variant(question, seed, original, inputs, bank or ())
    notify(warnings, "warning")
    printer = Printer(variant)
    show(f"{variant.question.title}\n\nInputs")
    show_columns(((name, plain_math(printer.quantity(name))) for name in variant.inputs), "  ")
    show("\nKey")
    keys = {part.id: plain_inlines(answer_text(variant, part)) for part in variant.question.parts}
    show_columns(((part, key or "marked by rubric") for part, key in keys.items()), "  ")
