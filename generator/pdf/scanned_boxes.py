"""The boxes of `answer_sheet: inline`: sized for a hand, with clear paper all round them."""

from dataclasses import replace
from functools import lru_cache
from typing import assert_never

from generator.language.notes import Note
from generator.pdf.answer_boxes import MOST_EXTRA_ROOM, box_name, box_unit
from generator.pdf.design import PageDesign
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.boxes import Box
from generator.pdf.engine.flow import Item
from generator.pdf.places import placed
from generator.pdf.questions import part_indent
from generator.quantities.units import Unit
from generator.questions.answer_types import Essay, Line, OneOf, SeveralOf
from generator.variants.statement import PartStatement

# In points. A hand is no smaller where the print is, and needs room for a correction too.
_NUMBER, _MEASUREMENT, _FORMULA = (230, 38), (290, 38), (330, 54)
_LETTER, _LETTERS = (90, 38), (160, 38)
_CLEAR = 12.0
_UNIT_WIDTH = 68.0
_MOST_ZOOM = 1.5
_LINE = 0.8


def scanned_room(label: str, part: PartStatement, design: PageDesign) -> Item:
    """Blank space to work in, which ends with the part's box."""
    item, room = scanned_box(label, part, design), part.space * boxes.CM
    if isinstance(part.answer_type, Essay):
        return item
    return replace(item, gap=room, stretch=MOST_EXTRA_ROOM * room)


def scanned_box(label: str, part: PartStatement, design: PageDesign) -> Item:
    words = Note("paper.box", label=label)
    unit: Unit | None = None
    match part.answer_type:
        case Line(symbols=[_, *_]):
            size = _FORMULA
        case Line() as line:
            size, unit = _NUMBER if line.measured_in is None else _MEASUREMENT, line.unit
        case OneOf():
            words, size = Note("paper.box-letter", label=label), _LETTER
        case SeveralOf():
            words, size = Note("paper.box-letters", label=label), _LETTERS
        case Essay():
            return Item(_open_box(label, words, part.space * boxes.CM, design), 0.6 * design.em)
        case _:
            assert_never(part.answer_type)
    return Item(_row(label, words, size, unit, design))


@lru_cache(maxsize=512)
def _row(
    label: str, words: Note, size: tuple[int, int], unit: Unit | None, design: PageDesign
) -> Box:
    zoom = min(_MOST_ZOOM, max(1.0, design.em / 11))
    name, symbol = box_name(words, design), boxes.fitted(box_unit(unit, design), design.width / 3)
    right = design.width - max(_UNIT_WIDTH, symbol.width + _CLEAR)
    frame = boxes.rectangle(round(min(size[0] * zoom, right)), round(size[1] * zoom), line=_LINE)
    left, middle = right - frame.width, frame.height / 2 - 0.3 * design.em
    is_beside = name.width + _CLEAR <= left  # In large print, the name may go above.
    at = (left - name.width - _CLEAR, middle) if is_beside else (0.0, frame.height + _CLEAR)
    pieces = [
        (*at, placed("print", "", name, design)),
        (left, 0.0, placed("box", label, frame, design)),
        *([(right + _CLEAR, middle, placed("print", "", symbol, design))] if symbol.ops else []),
    ]
    row = boxes.overlay(pieces, design.width)
    return tags.element("P", replace(row, ascent=row.ascent + _CLEAR, descent=_CLEAR / 2))


@lru_cache(maxsize=128)
def _open_box(label: str, words: Note, room: float, design: PageDesign) -> Box:
    name, indent = box_name(words, design), part_indent(design)
    height = round(min(max(room, 2 * boxes.CM), 0.75 * design.height))
    frame = boxes.rectangle(round(design.width - indent), height, line=_LINE)
    pieces = [
        (indent, height + _CLEAR / 2, placed("print", "", name, design)),
        (indent, 0.0, placed("rubric", label, frame, design)),
    ]
    return tags.element("P", replace(boxes.overlay(pieces, design.width), descent=_CLEAR / 2))
