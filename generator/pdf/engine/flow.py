"""Dividing a column of boxes among pages."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from generator.frozen import frozen
from generator.pdf.engine.boxes import Box, compose


@frozen(slots=True)
class Item:
    box: Box
    gap: float = 0.0
    """Above it, except at the top of a page."""
    keep: bool = False
    """Whether it stays on one page with the next."""
    indent: float = 0.0
    stretch: float = 0.0
    """The most by which `gap` may grow to fill a page. This is room for a student to work."""

    def with_box(self, box: Box) -> "Item":
        return Item(box, self.gap, self.keep, self.indent, self.stretch)


class _Group(NamedTuple):
    items: list[Item]
    size: float
    stretch: float


def paginate(items: Iterable[Item], height: float) -> Iterator[list[Item]]:
    return _pages(_groups(items, height), height)


def paginate_evenly(items: Sequence[Item], height: float) -> list[list[Item]]:
    """The fewest pages, with the room to work shared evenly and not all left on the last."""
    groups = list(_groups(items, height))
    pages = list(_pages(groups, height))
    low, high = 0.0, 1.0
    for _ in range(5 if len(pages) > 1 else 0):
        growth = (low + high) / 2
        if len(trial := list(_pages(groups, height, growth))) == len(pages):
            pages, low = trial, growth
        else:
            high = growth
    return pages


def column(items: Sequence[Item], width: float, height: float | None = None) -> Box:
    """Items one below another, hanging from the baseline, and stretched toward `height`."""
    if not items:
        return Box(width, 0, 0)
    growth = _growth(items, height) if height else 0.0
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


def _growth(items: Sequence[Item], height: float) -> float:
    natural = sum(item.gap + item.box.height for item in items) - items[0].gap
    stretch = sum(item.stretch for item in items[1:])
    return min(1.0, max(0.0, height - natural) / stretch) if stretch else 0.0


def _pages(groups: Iterable[_Group], height: float, growth: float = 0.0) -> Iterator[list[Item]]:
    """`growth` is the share of its stretch that each gap is taken to have."""
    page: list[Item] = []
    used = 0.0
    for items, least, stretch in groups:
        size = least + growth * stretch
        if page and used + size > height:
            yield page
            page = []
        used = used + size if page else size - items[0].gap
        page += items
    if page:
        yield page


def _groups(items: Iterable[Item], height: float) -> Iterator[_Group]:
    """Runs of items that stay together, unless no page could hold them."""
    group: list[Item] = []
    size = stretch = 0.0
    for item in items:
        own = item.gap + item.box.height
        if group and (not group[-1].keep or size + own > height):
            yield _Group(group, size, stretch)
            group, size, stretch = [], 0.0, 0.0
        group.append(item)
        size += own
        stretch += item.stretch
    if group:
        yield _Group(group, size, stretch)
