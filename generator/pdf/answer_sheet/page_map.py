"""Where things stand on a paper's question pages, as they were printed.

That depends on fonts and on this program, so a built exam records it, and each page's code has
its digest. Lengths are in points from the top left.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import field
from functools import cached_property
from typing import Any, NamedTuple

from generator.frozen import frozen
from generator.pdf.answer_sheet.code import digest
from generator.pdf.answer_sheet.layout import ID_COLUMNS, Field, Rect, id_grid
from generator.pdf.engine.anchors import Anchor

FILLER = 0
"""The number of the blank pages that fill out a paper in a print file."""

_BAND_GAP = 16.0
"""Lines of print that are closer than this make one block."""


class Grid(NamedTuple):
    """Where a grid of bubbles has its top left, and how much it is enlarged."""

    x: float
    y: float
    zoom: float
    columns: int = ID_COLUMNS

    @property
    def field(self) -> Field:
        return Field("", id_grid(self.columns), self.x, self.y)


@frozen
class PageMap:
    questions: tuple[int, ...] = ()
    boxes: dict[str, Rect] = field(default_factory=dict)
    """By label, the frame of each answer."""
    rubrics: tuple[str, ...] = ()
    """The labels of the boxes that hold words or a drawing."""
    working: dict[str, Rect] = field(default_factory=dict)
    """By label, a part's question with its room to work and its box."""
    printed: tuple[Rect, ...] = ()
    """Ink that is neither here nor on a frame is handwriting."""
    names: tuple[Rect, ...] = ()
    id_grid: Grid | None = None
    question_grid: Grid | None = None
    """On an extra sheet."""


@frozen
class PaperMap:
    font_size: float
    pages: tuple[PageMap, ...]
    """By their printed numbers, after the `FILLER`. An answer sheet follows them."""

    @cached_property
    def data(self) -> dict[str, Any]:
        """For JSON. Empty fields are left out, so a new field changes no earlier digest."""
        pages = [{name: value for name, value in vars(p).items() if value} for p in self.pages]
        return {"font_size": float(self.font_size), "pages": pages}

    @cached_property
    def tag(self) -> str:
        return digest(json.loads(json.dumps(self.data), parse_int=float))[:4]


def map_page(anchors: Sequence[Anchor], left: float) -> PageMap:
    """From the anchors that `places` has named. `left` is where the body starts."""
    by_role: dict[str, list[tuple[str, Anchor]]] = defaultdict(list)
    parts: dict[str, list[Anchor]] = defaultdict(list)
    for anchor in anchors:
        role, whose = anchor.name.split(" ")
        if role in ("statement", "asking"):  # Letters and bullets hang outside their lines.
            anchor = anchor._replace(left=left)
        by_role[role].append((whose, anchor))
        if role in ("asking", "room"):
            parts[whose].append(anchor)
    numbers = {whose for whose, _ in by_role["statement"]} | {label[:-1] for label in parts}
    text = [a for role in ("statement", "asking") for _, a in by_role[role]]
    return PageMap(
        questions=tuple(sorted(map(int, filter(None, numbers)))),
        boxes={label: _around([a]) for role in ("box", "rubric") for label, a in by_role[role]},
        rubrics=tuple(label for label, _ in by_role["rubric"]),
        working={label: _around(own) for label, own in parts.items()},
        printed=(*map(_around, _blocks(text)), *(_around([a]) for _, a in by_role["print"])),
        names=tuple(_around([anchor]) for _, anchor in by_role["names"]),
    )


def _blocks(lines: Iterable[Anchor]) -> list[list[Anchor]]:
    blocks: list[list[Anchor]] = []
    for line in sorted(lines, key=lambda anchor: anchor.top):
        if blocks and line.top - blocks[-1][-1].bottom < _BAND_GAP:
            blocks[-1].append(line)
        else:
            blocks.append([line])
    return blocks


def _around(anchors: Sequence[Anchor]) -> Rect:
    left, top = min(a.left for a in anchors), min(a.top for a in anchors)
    right, bottom = max(a.right for a in anchors), max(a.bottom for a in anchors)
    return Rect(*(round(length, 1) for length in (left, top, right - left, bottom - top)))
