"""The instructions for an answer sheet, with an example."""

from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from generator.language.locale import Locale
from generator.pdf.answer_sheet.drawing import filled_field
from generator.pdf.answer_sheet.layout import TITLE_HEIGHT, Rect, number_grid
from generator.pdf.design import PageDesign, flowed, heading
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.blocks import lay_out
from generator.pdf.engine.boxes import Box
from generator.pdf.engine.flow import Item
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.paragraphs import paragraph_box
from generator.text.document import Inlines, Math, Paragraph, Words
from generator.text.quantities import number_math

_EXAMPLE = Decimal("-0.0000472")
_EXAMPLE_SCALE = 0.65
_TEXT_SIZE = 9.5


class Guide(NamedTuple):
    rules: tuple[Inlines, ...]
    example: Box = boxes.NOTHING


@lru_cache(maxsize=16)
def bubbles_guide(figures: int, locale: Locale) -> Guide:
    number = Math(number_math(_EXAMPLE, locale))
    say = locale.say
    numbers = (
        say("sheet.numbers-point") if locale.decimal_mark == "." else say("sheet.numbers-comma")
    )
    rules = (
        _rule(say("sheet.fill-lead"), say("sheet.fill")),
        _rule(say("sheet.numbers-lead"), numbers),
        _rule(say("sheet.correct-bubble-lead"), say("sheet.correct-bubble")),
    )
    grid = filled_field(number_grid(figures), "-" + "4.72".ljust(figures + 1) + "-5 ", locale)
    caption = paragraph_box(
        (Words(f"{say('sheet.example')} ", bold=True), number), Style(13), grid.width
    )
    example = boxes.overlay([(0, 0, grid), (0, 4 - TITLE_HEIGHT, caption)], grid.width)
    return Guide(rules, boxes.decoration(tags.unmarked(example)))


@lru_cache(maxsize=16)
def boxes_guide(units_shown: bool, locale: Locale) -> Guide:
    say = locale.say
    how = say("sheet.write-number") if units_shown else say("sheet.write-quantity")
    writing = _rule(say("sheet.write-lead"), f"{how} ")
    rules = (
        (*writing, Math(number_math(_EXAMPLE, locale)), Words("." if units_shown else " m/s.")),
        _rule(say("sheet.correct-box-lead"), say("sheet.correct-box")),
    )
    return Guide(rules)


@lru_cache(maxsize=16)
def guide_on_sheet(guide: Guide, area: Rect, zoom: float, locale: Locale) -> Box:
    if not guide.example.ops:
        return _set(guide.rules, area, zoom, locale)
    example = boxes.scaled(guide.example, _EXAMPLE_SCALE * zoom)
    words = _set(guide.rules, area._replace(width=area.width - example.width - 18), zoom, locale)
    return boxes.overlay([(0, 0, words), (area.width - example.width, 0, example)], area.width)


def guide_before_sheet(guide: Guide, zoom: float, design: PageDesign) -> list[Box]:
    """The bodies of its pages, in the paper's own size of print."""
    items = [
        heading(design, design.locale.say("sheet.guide")),
        *lay_out(tuple(map(Paragraph, guide.rules)), design.body, design.width),
    ]
    if guide.example.ops:
        items.append(Item(boxes.scaled(guide.example, zoom), design.em))
    return flowed(items, design)


def _rule(lead: str, rest: str) -> Inlines:
    return Words(lead, bold=True), Words(f" {rest}")


def _set(rules: tuple[Inlines, ...], area: Rect, zoom: float, locale: Locale) -> Box:
    """As large as fits the area, up to the size that goes with the grids."""
    style = Style(round(_TEXT_SIZE * zoom, 2), locale=locale)
    while True:
        paragraphs = [tags.element("P", paragraph_box(rule, style, area.width)) for rule in rules]
        block = boxes.stacked(paragraphs, 0.4 * style.size)
        if block.height <= area.height:
            return boxes.compose([(0, -block.ascent, block)], area.width, 0, block.height)
        style = style.scaled(0.96)
