"""Grids, boxes and QR codes as boxes for the page. Each hangs from its top left corner."""

import hashlib
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from itertools import groupby

from generator.language.locale import Locale
from generator.pdf.answer_sheet.layout import (
    CODE_SIZE,
    CORNER_SIZE,
    MINUS,
    POINT,
    RADIUS,
    TITLE_HEIGHT,
    Bubble,
    BubbleColumn,
    Frame,
    Shape,
)
from generator.pdf.answer_sheet.qr import qr_modules
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.boxes import GREY, Box, Placed, text_box
from generator.pdf.engine.embedding import stream_object
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.forms import Form
from generator.pdf.engine.paragraphs import wrapped
from generator.questions.answer_types import NO_LETTER

_LINE = 0.7
"""Thinner lines vanish from a black-and-white scan at 150 dpi."""
_KAPPA = 0.5523
"""Where a Bézier curve's handles lie, for a quarter of a circle."""


@lru_cache(maxsize=64)
def empty_field(shape: Shape, locale: Locale) -> Box:
    symbols = [
        _centred_at(bubble.x, bubble.y, _symbol(bubble.symbol, locale, Style(7)))
        for column in shape.columns
        for bubble in column.bubbles
    ]
    placed = [(0.0, 0.0, _outlines(shape)), (0.0, 0.0, boxes.coloured(_on(shape, symbols), GREY))]
    for column in shape.columns:
        if column.role == "power sign":
            times = text_box("×10", Style(8))
            placed.append((column.cell.x - times.width - 1.2, -column.cell.y - 13, times))
    if shape.kind == "measurement":
        cell, sign = shape.columns[0].cell, text_box("±", Style(13))
        placed.append(_centred_at(shape.width / 2, cell.y + cell.height / 2, sign))
    if shape.kind == "select":
        hint = wrapped(locale.say("sheet.select", none=NO_LETTER), Style(8), shape.width)
        top = shape.columns[0].bubbles[0].y + RADIUS + 2
        hint = boxes.scaled(hint, min(1.0, (shape.height - top) / hint.height))
        placed.append((0.0, -top - hint.ascent, tags.unmarked(hint)))
    return _on(shape, placed)


def filled_field(shape: Shape, symbols: str, locale: Locale) -> Box:
    """An example. `symbols` has a character for each column, a space where it is empty."""
    placed = [(0.0, 0.0, empty_field(shape, locale))]
    for column, symbol in zip(shape.columns, symbols, strict=True):
        if symbol != " ":
            placed += _filled_column(column, symbol, locale)
    return _on(shape, placed)


def titled_field(title: Box, shape: Shape, zoom: float, locale: Locale) -> Box:
    field = tags.whole(tags.figure(locale.say("sheet.field")), empty_field(shape, locale))
    words = tags.element("P", boxes.fitted(title, shape.width))
    placed = [(0.0, 4 - TITLE_HEIGHT, words), (0.0, 0.0, field)]
    return boxes.scaled(boxes.overlay(placed, shape.width), zoom)


def id_title(style: Style, *, is_on_every_page: bool) -> Box:
    say = style.locale.say
    how = say("sheet.id-digits") if is_on_every_page else say("sheet.digits-only")
    name = text_box(say("sheet.your-id"), style.shaped(bold=True))
    return tags.content(boxes.beside([name, text_box(f"  {how}", Style(9))]))


def corner_marks(frame: Frame) -> list[Placed]:
    square, half = boxes.rule(CORNER_SIZE, CORNER_SIZE), CORNER_SIZE / 2
    return [(x - half, y + half, square) for x, y in frame.corner_marks]


def on_page(frame: Frame, placed: Iterable[Placed]) -> Box:
    """The whole sheet, from boxes whose places are given from its top left."""
    upright = ((x, frame.height - y, box) for x, y, box in placed)
    return boxes.compose(upright, frame.width, frame.height, 0)


def qr_code(text: str) -> Box:
    modules, bars = qr_modules(text), []
    for y, row in enumerate(modules):
        x = 0
        for is_dark, run in groupby(row):
            length = len(list(run))
            if is_dark:
                bars.append(f"{x} {-y - 1} {length} 1 re")
            x += length
    size = len(modules)
    return boxes.scaled(Box(size, 0, size, " ".join(bars) + " f\n"), CODE_SIZE / size)


def _filled_column(column: BubbleColumn, symbol: str, locale: Locale) -> list[Placed]:
    bubble = next(bubble for bubble in column.bubbles if bubble.symbol == symbol)
    written = _symbol(symbol, locale, Style(13, italic=True))
    cell = column.cell
    return [
        _centred_at(cell.x + cell.width / 2, cell.y + cell.height / 2, written),
        (0.0, 0.0, Box(0, 0, 0, f"{_circle(bubble)} f\n")),
    ]


def _symbol(symbol: str, locale: Locale, style: Style) -> Box:
    if symbol == POINT:  # At the usual size it would be a speck.
        point = text_box(locale.decimal_mark, Style(max(style.size, 11), bold=True))
        return replace(point, ascent=1.4 if style.size < 11 else point.ascent)
    if symbol.isalpha():  # No more ink than a digit, or it would look like a faint mark.
        style = style.scaled(0.82)
    return text_box("−" if symbol == MINUS else symbol, style)


def _centred_at(x: float, y: float, box: Box) -> Placed:
    return x - box.width / 2, -y - 0.46 * box.ascent, box


def _on(shape: Shape, placed: Iterable[Placed]) -> Box:
    return boxes.compose(placed, shape.width, 0, shape.height)


def _outlines(shape: Shape) -> Box:
    """A form, so that a file holds a grid's hundred circles once."""
    cells = [
        f"{x:.2f} {-y:.2f} {width:.2f} {-height:.2f} re"
        for x, y, width, height in (column.cell for column in shape.columns)
    ]
    circles = [_circle(bubble) for column in shape.columns for bubble in column.bubbles]
    stream = "\n".join([f"{_LINE} w", *cells, *circles, "S"]).encode()
    bounds = f"-1 {-shape.height - 1:.2f} {shape.width + 1:.2f} 0"
    entries = f"/Type/XObject/Subtype/Form/BBox[{bounds}]/Resources<<>>".encode()
    name = "X" + hashlib.sha256(stream).hexdigest()[:16]
    form = Form(name, ((stream_object(stream, entries),),))
    return Box(shape.width, 0, shape.height, f"/{name} Do\n", frozenset({form}))


def _circle(bubble: Bubble) -> str:
    centre = complex(bubble.x, -bubble.y)

    def at(offset: complex) -> str:
        point = centre + RADIUS * offset
        return f"{point.real:.2f} {point.imag:.2f}"

    quarters = (
        f"{at(turn * (1 + _KAPPA * 1j))} {at(turn * (_KAPPA + 1j))} {at(turn * 1j)} c"
        for turn in (1, 1j, -1, -1j)
    )
    return f"{at(1)} m {' '.join(quarters)} h"
