"""The built exam's three tables. In each, `student` is the paper's id."""

from collections.abc import Callable, Iterator, Sequence

from generator.exams.papers import Paper
from generator.files.csv_writer import csv_line
from generator.quantities.numbers import format_points

Rows = Iterator[Sequence[object]]


def _inputs(paper: Paper) -> Rows:
    for variant in paper.variants:
        question = variant.question
        for name, given in variant.inputs.items():
            value = given if isinstance(given, str) else f"{given:f}"
            yield paper.id, question.id, name, value, question.inputs[name].unit.text


def _keys(paper: Paper) -> Rows:
    for asked in paper.parts():
        part, key = asked.part, asked.key
        value: object = round(key) if part.kind == "integer" and isinstance(key, float) else key
        width = float(f"{part.tolerance.width(key):.15g}") if isinstance(key, float) else None
        unit = part.unit.text if part.is_numeric else ""
        yield (
            paper.id,
            asked.variant.question.id,
            part.id,
            asked.label,
            value,
            unit,
            width,
            format_points(part.points),
        )


def _answers(paper: Paper) -> Rows:
    for asked in paper.parts():
        yield paper.id, asked.variant.question.id, asked.part.id, asked.label, ""


ANSWERS = "answers.csv"

_LISTINGS: dict[str, tuple[str, Callable[[Paper], Rows]]] = {
    "inputs.csv": ("student,question,input,value,unit\n", _inputs),
    "key.csv": ("student,question,part,label,value,unit,tolerance,points\n", _keys),
    ANSWERS: ("student,question,part,label,answer\n", _answers),
}

HEADERS = {name: header for name, (header, _) in _LISTINGS.items()}


def listing_lines(paper: Paper) -> dict[str, str]:
    """One paper's lines of each table, by file name."""
    return {name: "".join(map(csv_line, rows(paper))) for name, (_, rows) in _LISTINGS.items()}
