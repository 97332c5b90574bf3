"""Where a part's answer is written: after its room to work, or in a small box beside it."""

from functools import lru_cache
from typing import assert_never

from generator.language.notes import Note
from generator.pdf.design import PageDesign
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.boxes import Box, text_box
from generator.pdf.engine.flow import Item
from generator.pdf.engine.paragraphs import formula_box
from generator.pdf.questions import part_indent
from generator.quantities.units import Unit
from generator.questions.answer_types import Essay, Line, OneOf, SeveralOf
from generator.text.quantities import unit_math
from generator.variants.statement import PartStatement

MOST_EXTRA_ROOM = 3.5
"""How far a part's room to work may grow to fill a page, as a multiple of its least."""
# In ems.
_SMALL_WIDTH, _SMALL_HEIGHT, _UNIT_WIDTH = 7.5, 1.8, 4.6


def room_to_answer(label: str, part: PartStatement, design: PageDesign) -> Item:
    """Blank space to work in, which ends with the part's answer box."""
    room = part.space * boxes.CM
    stretch = MOST_EXTRA_ROOM * room
    if not design.spec.has_boxes:
        return Item(boxes.space(design.width), room, stretch=stretch)
    match part.answer_type:
        case Line(symbols=[_, *_]):
            box = formula_answer_box(label, 4, design)
        case Line(unit=unit):
            box = _answer_box(Note("paper.box", label=label), 13, unit, design)
        case OneOf():
            box = _answer_box(Note("paper.box-letter", label=label), 4, None, design)
        case SeveralOf():
            box = _answer_box(Note("paper.box-letters", label=label), 10, None, design)
        case Essay():
            box = _open_box(label, room + 1.5 * design.em, design)
            return Item(box, 0.6 * design.em, indent=part_indent(design))
        case _:
            assert_never(part.answer_type)
    return Item(box, room, stretch=stretch)


@lru_cache(maxsize=256)
def small_box(unit: Unit | None, design: PageDesign) -> Box:
    """Its baseline is that of its unit."""
    em = design.em
    frame = boxes.rectangle(_SMALL_WIDTH * em, _SMALL_HEIGHT * em, line=0.8)
    beside_it = box_unit(unit, design)
    start = frame.width + 0.4 * em
    width = start + max(_UNIT_WIDTH * em, beside_it.width)
    box = boxes.overlay([(0, -0.6 * em, frame), (start, 0, beside_it)], width)
    return tags.element("P", box) if beside_it.ops else box


@lru_cache(maxsize=128)
def formula_answer_box(label: str, ems_high: float, design: PageDesign) -> Box:
    em = design.em
    name = box_name(Note("paper.box", label=label), design)
    width = min(26 * em, design.width - name.width - 0.6 * em)
    left = design.width - width
    frame = boxes.rectangle(width, ems_high * em, line=0.8)
    placed = [(left - name.width - 0.6 * em, (ems_high / 2 - 0.25) * em, name), (left, 0.0, frame)]
    return tags.element("P", boxes.overlay(placed, design.width))


@lru_cache(maxsize=512)
def _answer_box(words: Note, ems: float, unit: Unit | None, design: PageDesign) -> Box:
    em = design.em
    name, beside_it = box_name(words, design), box_unit(unit, design)
    right = design.width - max(6.2 * em, beside_it.width + 0.6 * em)
    room = right - name.width - 0.6 * em
    is_beside = room >= min(ems, _SMALL_WIDTH) * em  # In large print, the name may go above.
    frame = boxes.rectangle(min(ems * em, room if is_beside else right), 2.5 * em, line=0.8)
    left = right - frame.width
    placed = [
        (left - name.width - 0.6 * em, em, name) if is_beside else (0.0, 3 * em, name),
        (left, 0.0, frame),
        (right + 0.6 * em, em, beside_it),
    ]
    return tags.element("P", boxes.overlay(placed, design.width))


@lru_cache(maxsize=128)
def _open_box(label: str, height: float, design: PageDesign) -> Box:
    height = min(height, 0.8 * design.height)
    frame = boxes.rectangle(design.width - part_indent(design), height, line=0.8)
    name = tags.element("P", box_name(Note("paper.box", label=label), design))
    return boxes.overlay(
        [(0, 0, frame), (0.5 * design.em, height - 1.2 * design.em, name)], frame.width
    )


def box_name(words: Note, design: PageDesign) -> Box:
    return tags.content(text_box(design.locale.word(words), design.small))


def box_unit(unit: Unit | None, design: PageDesign) -> Box:
    if not unit or not unit.terms or design.spec.units != "shown":
        return boxes.NOTHING
    if unit.symbol == "°":  # The sign alone is easy to miss.
        return tags.whole("Span", text_box(design.locale.say("common.degrees"), design.body))
    return formula_box(unit_math(unit), design.body)
