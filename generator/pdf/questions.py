"""A question's statement on the page, as papers, solutions and feedback all show it."""

from dataclasses import replace
from functools import lru_cache
from string import ascii_uppercase

from generator.pdf.design import PageDesign, heading, small_print
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.blocks import hanging, lay_out, list_entry
from generator.pdf.engine.boxes import text_box
from generator.pdf.engine.flow import Item, kept
from generator.pdf.places import placed
from generator.text.document import Blocks
from generator.variants.statement import PartStatement, Statement


def part_indent(design: PageDesign) -> float:
    return 2.1 * design.em


def question_heading(number: int, statement: Statement, design: PageDesign) -> Item:
    title = design.locale.say("paper.question", number=number, title=statement.title)
    return heading(design, title, design.locale.points(statement.points))


def opening(number: int, statement: Statement, design: PageDesign) -> list[Item]:
    """The heading and the statement, on one page if any page can hold them."""
    text = lay_out(statement.text, design.body, design.width)
    items = [question_heading(number, statement, design), *text]
    return [*kept(items[:-1]), items[-1]] if text else items


def asking(
    part: PartStatement, design: PageDesign, width: float | None = None, points: float | None = None
) -> list[Item]:
    """A part's letter, question, points and options, kept with what follows."""
    worth = part.points if points is None else points
    return list(_asking(part.letter, worth, part.ask, part.options, design, width or design.width))


@lru_cache(maxsize=512)
def _asking(
    letter: str,
    points: float,
    ask: Blocks,
    options: tuple[Blocks, ...],
    design: PageDesign,
    whole_width: float,
) -> tuple[Item, ...]:
    em, indent = design.em, part_indent(design)
    worth = tags.whole("P", small_print(f"[{design.locale.points(points)}]", design))
    width = whole_width - max(worth.width + 0.8 * em, 4.6 * em)
    name = tags.whole("H3", text_box(f"({letter})", design.bold))
    label = boxes.at_both_ends(name, placed("print", "", worth, design), whole_width)
    first, *rest = hanging(label, lay_out(ask, design.body, width, indent), 0)
    entries = []
    for option_letter, option in zip(ascii_uppercase, options, strict=False):
        lines = lay_out(option, design.body, width, indent + 2.2 * em)
        top, *more = list_entry(text_box(option_letter, design.bold), lines, indent + 0.6 * em)
        entries += [replace(top, gap=0.2 * em), *more]
    return tuple(
        kept([replace(first, gap=1.1 * em), *rest, *tags.enclosed(tags.LETTERED, entries)])
    )
