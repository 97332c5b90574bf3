"""Naming the pieces of a question page, so that the scanner can be told where they stand."""

from collections.abc import Iterable
from typing import Literal

from generator.pdf.design import PageDesign
from generator.pdf.engine.anchors import anchored
from generator.pdf.engine.boxes import Box, space
from generator.pdf.engine.flow import Item

Role = Literal["print", "statement", "asking", "room", "box", "rubric", "names"]
"""A `statement` with no number is the cover. A part's `room` ends at this piece.

A `box` or a `rubric` is the frame of its answer.
"""


def placed(role: Role, whose: str, box: Box, design: PageDesign) -> Box:
    """`whose` is a part's label, a question's number, or empty."""
    return anchored(f"{role} {whose}", box) if design.is_coded else box


def all_placed(role: Role, whose: str, items: Iterable[Item], design: PageDesign) -> list[Item]:
    if not design.is_coded:
        return list(items)
    return [item.with_box(placed(role, whose, item.box, design)) for item in items]


def opening_page(items: Iterable[Item], lead: float, design: PageDesign) -> list[Item]:
    """A paper's first items, with so much room left above them."""
    room = [Item(space(0, lead), keep=True)] if lead else []
    return room + all_placed("statement", "", items, design)
