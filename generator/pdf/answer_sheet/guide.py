"""The instructions at the top of an answer sheet, with an example."""

from functools import lru_cache

from generator.pdf.answer_sheet.drawing import filled_field
from generator.pdf.answer_sheet.layout import TITLE_HEIGHT, Rect, number_grid
from generator.pdf.engine import boxes
from generator.pdf.engine.boxes import Box, text_box
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.paragraphs import paragraph_box
from generator.quantities.numbers import DecimalMark
from generator.text.document import Words

_EXAMPLE_SCALE = 0.65
_TEXT_SIZE = 9.5

_Rule = tuple[str, str]


@lru_cache(maxsize=16)
def bubbles_guide(area: Rect, zoom: float, figures: int, mark: DecimalMark) -> Box:
    point, name = (",", "comma") if mark == "comma" else (".", "point")
    rules = [
        (
            "Write, then fill.",
            "Write each answer in the cells, one character to a cell. Under each character, fill "
            "its bubble completely, in dark pencil or pen. Do not tick.",
        ),
        (
            "Numbers.",
            f"Start at the left, and give the decimal {name} its own column. The first column is "
            "only for a minus sign. Leave the power of ten empty unless you need it to keep your "
            f"figures: 0{point}0000472 is 4{point}72×10⁻⁵.",
        ),
        (
            "To correct a mark,",
            "erase it fully. In pen, draw a large cross over it, fill the right bubble and write "
            "the right answer above. A person will then read it.",
        ),
    ]
    symbols = "-" + "4.72".ljust(figures + 1) + "-5 "
    caption = text_box(f"Example: −4{point}72×10⁻⁵", Style(13))
    grid = filled_field(number_grid(figures), symbols, mark)
    example = boxes.overlay([(0, 0, grid), (0, 4 - TITLE_HEIGHT, caption)], grid.width)
    example = boxes.scaled(example, _EXAMPLE_SCALE * zoom)
    words = _rules(rules, area._replace(width=area.width - example.width - 18), zoom)
    return boxes.overlay([(0, 0, words), (area.width - example.width, 0, example)], area.width)


@lru_cache(maxsize=16)
def boxes_guide(area: Rect, zoom: float, units_shown: bool, mark: DecimalMark) -> Box:
    example = f"−4{',' if mark == 'comma' else '.'}72×10⁻⁵"
    how = f"in the unit shown, as in {example}" if units_shown else f"as in {example} m/s"
    rules = [
        (
            "Write each final answer inside its box,",
            f"in dark pencil or pen. Give a number {how}, and a choice by its letter.",
        ),
        ("To correct an answer,", "cross it out and write the new one beside it, inside the box."),
    ]
    return _rules(rules, area, zoom)


def _rules(rules: list[_Rule], area: Rect, zoom: float) -> Box:
    style = Style(round(_TEXT_SIZE * zoom, 2))
    while True:
        paragraphs = [
            paragraph_box((Words(lead, bold=True), Words(f" {rest}")), style, area.width)
            for lead, rest in rules
        ]
        block = boxes.stacked(paragraphs, 0.4 * style.size)
        if block.height <= area.height:
            return boxes.compose([(0, -block.ascent, block)], area.width, 0, block.height)
        style = style.scaled(0.96)
