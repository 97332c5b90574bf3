"""A question's statement on the page, as papers, solutions and feedback all show it."""

from functools import lru_cache
from string import ascii_uppercase

from generator.pdf.engine import boxes
from generator.pdf.engine.blocks import hanging, lay_out
from generator.pdf.engine.boxes import Box, text_box
from generator.pdf.engine.flow import Item, kept
from generator.pdf.engine.maths import math_box
from generator.pdf.sheet import Sheet, heading, note
from generator.quantities.units import Unit
from generator.text.document import Blocks
from generator.text.quantities import unit_math
from generator.variants.statement import PartStatement, Statement

_MOST_EXTRA_ROOM = 3.5
"""How far a part's room to work may grow to fill a page, as a multiple of its least."""


def part_indent(sheet: Sheet) -> float:
    return 2.1 * sheet.em


def opening(number: int, statement: Statement, sheet: Sheet) -> list[Item]:
    """The heading and the statement, on one page if any page can hold them."""
    title = heading(sheet, f"Question {number}. {statement.title}", sheet.points(statement.points))
    items = [title, *lay_out(statement.text, sheet.body, sheet.width)]
    return [*kept(items[:-1]), items[-1]] if statement.text else items


def asking(part: PartStatement, sheet: Sheet) -> list[Item]:
    """A part's letter, question, points and options, kept with what follows."""
    return list(_asking(part.letter, part.points, part.ask, part.options, sheet))


@lru_cache(maxsize=512)
def _asking(
    letter: str, points: float, ask: Blocks, options: tuple[Blocks, ...], sheet: Sheet
) -> tuple[Item, ...]:
    em, indent = sheet.em, part_indent(sheet)
    worth = note(f"[{sheet.points(points)}]", sheet)
    width = sheet.width - max(worth.width + 0.8 * em, 4.6 * em)
    label = boxes.at_both_ends(text_box(f"({letter})", sheet.bold), worth, sheet.width)
    first, *items = hanging(label, lay_out(ask, sheet.body, width, indent), 0)
    for name, option in zip(ascii_uppercase, options, strict=False):
        lines = lay_out(option, sheet.body, width, indent + 2.2 * em)
        top, *rest = hanging(text_box(name, sheet.bold), lines, indent + 0.6 * em)
        items += [top._replace(gap=0.2 * em), *rest]
    return tuple(kept([first._replace(gap=1.1 * em), *items]))


def room_to_answer(
    label: str, part: PartStatement, sheet: Sheet, *, with_box: bool, with_unit: bool
) -> Item:
    """Blank space to work in, which ends with the part's answer box."""
    room = part.space * boxes.CM
    stretch = _MOST_EXTRA_ROOM * room
    if not with_box:
        return Item(boxes.NOTHING, room, stretch=stretch)
    if part.kind == "manual":
        return Item(
            _open_box(label, room + 1.5 * sheet.em, sheet),
            0.6 * sheet.em,
            indent=part_indent(sheet),
        )
    unit = part.unit if with_unit and part.kind != "choice" else None
    return Item(_answer_box(label, part.kind == "choice", unit, sheet), room, stretch=stretch)


@lru_cache(maxsize=512)
def _answer_box(label: str, is_letter: bool, unit: Unit | None, sheet: Sheet) -> Box:
    em = sheet.em
    frame = boxes.rectangle((4 if is_letter else 13) * em, 2.5 * em, line=0.8)
    name = text_box(f"Answer {label}" + (" (letter)" if is_letter else ""), sheet.small)
    beside_it = math_box(unit_math(unit), sheet.body) if unit and unit.terms else boxes.NOTHING
    if unit and unit.symbol == "°":
        beside_it = text_box("degrees", sheet.body)  # The sign alone is easy to miss.
    right = sheet.width - max(6.2 * em, beside_it.width + 0.6 * em)
    left = right - frame.width
    placed = [
        (left - name.width - 0.6 * em, em, name),
        (left, 0.0, frame),
        (right + 0.6 * em, em, beside_it),
    ]
    return boxes.overlay(placed, sheet.width)


@lru_cache(maxsize=128)
def _open_box(label: str, height: float, sheet: Sheet) -> Box:
    height = min(height, 0.8 * sheet.height)
    frame = boxes.rectangle(sheet.width - part_indent(sheet), height, line=0.8)
    name = text_box(f"Answer {label}", sheet.small)
    return boxes.overlay(
        [(0, 0, frame), (0.5 * sheet.em, height - 1.2 * sheet.em, name)], frame.width
    )
