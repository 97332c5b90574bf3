"""Breaking words and inline maths into lines. A line breaks only at a space.

The lines are tagged as content, so they belong in an element such as a paragraph.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache

from generator.pdf.engine import tags
from generator.pdf.engine.boxes import Box, beside, fitted, stacked, text_box
from generator.pdf.engine.directions import direction_mark
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.long_maths import formula_lines
from generator.pdf.engine.maths import DISPLAY, INLINE, math_box
from generator.pdf.engine.mixed_lines import mixed_line
from generator.pdf.engine.shaping import syllables
from generator.text.document import Inline, Inlines, LineBreak, Math, Words
from generator.text.maths import Node
from generator.text.nodes import cached_on_node
from generator.text.spoken import spoken_math

LEADING = 1.32

_LEAST_SHRUNK = 0.8

# A piece is its width, whether a line may break before it, and its text and style or its box.
_Piece = tuple[float, bool, str, Style | None, Box | None]
_GAP = re.compile(r"[^\S\xa0]+")


def text_lines(inlines: Inlines, style: Style, width: float) -> tuple[Box, ...]:
    lines: list[Box] = []
    line: list[_Piece] = []
    used = 0.0
    last_break = 0
    pieces_of = _cutter(style, width)
    direction = direction_mark("".join([i.text for i in inlines if isinstance(i, Words)]))
    for inline in inlines:
        if isinstance(inline, LineBreak):
            lines.append(_line(line, style, direction, " "))
            line, used, last_break = [], 0.0, 0
            continue
        for piece in pieces_of(inline):
            if piece[1]:
                last_break = len(line)
            line.append(piece)
            used += piece[0]
            if used > width + 0.01 and len(line) > 1 and piece[2] != " ":
                cut = last_break or len(line) - 1
                lines.append(
                    _line(line[:cut], style, direction, " " if line[cut][2] == " " else "")
                )
                line, last_break = line[cut:], 0
                used = sum(carried[0] for carried in line)
    return (*lines, _line(line, style, direction))


def paragraph_box(inlines: Inlines, style: Style, width: float) -> Box:
    return stacked(text_lines(inlines, style, width))


@lru_cache(maxsize=1024)
def wrapped(text: str, style: Style, width: float) -> Box:
    """Users' plain text, on as many lines as it needs."""
    return paragraph_box((Words(text),), style, width)


def one_line(text: str, style: Style, width: float) -> Box:
    """Users' plain text. If it is too long it shrinks a little, and then it is cut short."""
    most = width * style.size / style.smaller(_LEAST_SHRUNK).size
    while len(text) > 1 and text_box(text, style).width > most:
        text = text[: int(0.95 * len(text)) - 1] + "…"
    return fitted(text_box(text, style), width)


def formula_box(node: Node, style: Style) -> Box:
    """A short formula by itself, such as a unit."""
    return tags.whole(tags.formula(spoken_math(node, style.locale)), math_box(node, style))


@lru_cache(maxsize=256)
def _cutter(style: Style, width: float) -> Callable[[Inline], tuple[_Piece, ...]]:
    return cached_on_node(lambda inline: _pieces(inline, style, width))


def _pieces(inline: Inline, style: Style, width: float) -> tuple[_Piece, ...]:
    if isinstance(inline, Math):
        boxes = formula_lines(inline.node, style, DISPLAY if inline.is_large else INLINE, width)
        boxes = tags.whole_in_pieces(tags.formula(spoken_math(inline.node, style.locale)), boxes)
        return tuple((box.width, index > 0, "", None, box) for index, box in enumerate(boxes))
    assert isinstance(inline, Words)
    shaped = style.shaped(style.bold or inline.bold, style.italic != inline.italic)
    return tuple(_word_pieces(inline.text, shaped, width))


def _word_pieces(text: str, style: Style, width: float) -> Iterator[_Piece]:
    for index, word in enumerate(_GAP.split(text)):
        if index:
            yield text_box(" ", style).width, True, " ", style, None
        size = text_box(word, style).width
        if size > width:  # No space to break at, as in Chinese or a very long name.
            yield from ((text_box(c, style).width, True, c, style, None) for c in syllables(word))
        elif word:
            yield size, False, word, style, None


def _line(pieces: list[_Piece], style: Style, direction: str, ending: str = "") -> Box:
    """`ending` is a space, which takes no room, and keeps a reader from joining two words."""
    start, end = 0, len(pieces)
    while start < end and pieces[start][2] == " ":
        start += 1
    while start < end and pieces[end - 1][2] == " ":
        end -= 1
    pieces = pieces[start:end]
    if direction:
        mixed = mixed_line([piece[2:] for piece in pieces], direction)
        pieces = [(mixed.width, False, "", None, mixed)]
        if ending:
            pieces.append((0, False, "", style, None))
    boxes: list[Box] = []
    text, text_style = "", None
    for _, _, word, word_style, box in pieces:
        if word_style != text_style and text_style is not None:
            boxes.append(_words(text, text_style))
            text = ""
        text, text_style = text + word, word_style
        if box is not None:
            boxes.append(box)
    if text_style is not None:
        boxes.append(_words(text, text_style, ending))
    line = beside(boxes)
    ascent = max(0.95 * style.size, line.ascent + 0.08 * style.size)
    descent = max((LEADING - 0.95) * style.size, line.descent + 0.08 * style.size)
    return Box(line.width, ascent, descent, line.ops, line.needs)


@lru_cache(maxsize=4096)
def _words(text: str, style: Style, ending: str = "") -> Box:
    box = text_box(text + ending, style)
    return tags.content(replace(box, width=text_box(text, style).width) if ending else box)
