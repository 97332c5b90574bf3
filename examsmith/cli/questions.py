"""The commands `list` and `solve`."""

import json
from dataclasses import asdict
from typing import Annotated, Literal

import typer

import examsmith
from examsmith.cli.options import (
    BankFolders,
    Original,
    QuestionArgument,
    Seed,
    SetOptions,
    chosen_numbers,
)
from examsmith.cli.terminal import notify, show, show_columns


def list_questions(
    topic: Annotated[
        list[str] | None,
        typer.Option(metavar="TOPIC", help="Only questions with this topic, such as fluids."),
    ] = None,
    difficulty: Annotated[
        Literal["easy", "medium", "hard"] | None,
        typer.Option(metavar="LEVEL", help="Only questions that are easy, medium or hard."),
    ] = None,
    bank: BankFolders = None,
) -> None:
    """List the questions: id, difficulty, title and topics."""
    found = examsmith.list_questions(topics=topic or (), difficulty=difficulty, banks=bank or ())
    show_columns((q.id, q.difficulty, q.title, ", ".join(q.topics)) for q in found)


def solve(
    question: QuestionArgument,
    original: Original = False,
    seed: Seed = None,
    settings: SetOptions = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the inputs and keys as JSON.")
    ] = False,
    optional: Annotated[
        bool, typer.Option("--optional", help="Give the keys of the optional parts too.")
    ] = False,
    bank: BankFolders = None,
) -> None:
    """Draw numbers for a question, and show them with its key."""
    from examsmith.api.questions import find_variant

    seed, inputs = chosen_numbers(original, seed, settings)
    if as_json:
        solution = examsmith.solve(
            question,
            seed=seed,
            original=original,
            inputs=inputs,
            optional=optional,
            banks=bank or (),
        )
        notify(solution.warnings, "warning")
        show(json.dumps({k: v for k, v in asdict(solution).items() if k != "warnings"}, indent=1))
        return
    from generator.text.plain import plain_inlines, plain_math
    from generator.variants.answers import answer_text
    from generator.variants.printing import Printer

    variant, warnings = find_variant(question, seed, original, inputs, bank or ())
    notify(warnings, "warning")
    printer = Printer(variant)
    show(f"{variant.question.title}\n\nInputs")
    show_columns(((name, plain_math(printer.quantity(name))) for name in variant.inputs), "  ")
    show("\nKey")
    parts = [part for part in variant.question.parts if optional or not part.spec.optional]
    keys = {part.id: plain_inlines(answer_text(variant, part)) for part in parts}
    show_columns(((part, key or "marked by rubric") for part, key in keys.items()), "  ")
