"""Dividing a column of boxes among pages."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from generator.pdf.engine.boxes import Box, compose


class Item(NamedTuple):
    box: Box
    gap: float = 0.0
    """Above it, except at the top of a page."""
    keep: bool = False
    """Whether it stays on one page with the next."""
    indent: float = 0.0
    stretch: float = 0.0
    """The most by which `gap` may grow to fill a page. This is room for a student to work."""


def paginate(items: Iterable[Item], height: float, growth: float = 0.0) -> Iterator[list[Item]]:
    """`growth` is the share of its stretch that each gap is taken to have."""
    page: list[Item] = []
    used = 0.0
    for group in _groups(items, height):
        size = sum(item.gap + growth * item.stretch + item.box.height for item in group)
        if page and used + size > height:
            yield page
            page = []
        used = used + size if page else size - group[0].gap
        page += group
    if page:
        yield page


def paginate_evenly(items: Sequence[Item], height: float) -> list[list[Item]]:
    """The fewest pages, with the room to work shared evenly and not all left on the last."""
    pages = list(paginate(items, height))
    low, high = 0.0, 1.0
    for _ in range(5 if len(pages) > 1 else 0):
        growth = (low + high) / 2
        if len(trial := list(paginate(items, height, growth))) == len(pages):
            pages, low = trial, growth
        else:
            high = growth
    return pages


def column(items: Sequence[Item], width: float, height: float | None = None) -> Box:
    """Items one below another, hanging from the baseline, and stretched toward `height`."""
    if not items:
        return Box(width, 0, 0)
    natural = sum(item.gap + item.box.height for item in items) - items[0].gap
    stretch = sum(item.stretch for item in items[1:])
    growth = min(1.0, max(0.0, height - natural) / stretch) if height and stretch else 0.0
    placed = []
    y = items[0].gap + growth * items[0].stretch
    for item in items:
        y -= item.gap + growth * item.stretch + item.box.ascent
        placed.append((item.indent, y, item.box))
        y -= item.box.descent
    return compose(placed, width, 0, -y)


def kept(items: Sequence[Item]) -> list[Item]:
    """These items on one page, together with whatever follows them."""
    return [Item(item.box, item.gap, True, item.indent, item.stretch) for item in items]


def _groups(items: Iterable[Item], height: float) -> Iterator[list[Item]]:
    """Runs of items that stay together, unless no page could hold them."""
    group: list[Item] = []
    size = 0.0
    for item in items:
        if group and size + item.gap + item.box.height > height:
            yield group
            group, size = [], 0.0
        group.append(item)
        size += item.gap + item.box.height
        if not item.keep:
            yield group
            group, size = [], 0.0
    if group:
        yield group
