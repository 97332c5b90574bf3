"""A student's scanned pages, cut into strips so that each mark can stand beside its box."""

from collections.abc import Sequence
from typing import NamedTuple

from examsmith.web.intake.page_pictures import cut
from examsmith.web.marks.marking import WorkedQuestion
from examsmith.web.store.script_pages import KeptPage
from generator.text.document import Blocks
from grader.judging.marks import Mark

_BELOW_A_BOX = 0.004
"""Of a page's height, so that a cut spares the box's outline."""


class MarkedBox(NamedTuple):
    mark: Mark
    feedback: Blocks
    edges: tuple[int, int, int, int]


class Strip(NamedTuple):
    """A page from one cut to the next, in pixels. Its boxes are at its foot."""

    top: int
    bottom: int
    boxes: Sequence[MarkedBox]


def marked_pages(
    pages: Sequence[KeptPage], questions: Sequence[WorkedQuestion]
) -> list[tuple[KeptPage, list[Strip]]]:
    marks = {m.label: (m, f) for q in questions for m, f in zip(q.marks, q.feedback, strict=True)}
    # A part with no box, such as an essay, has its mark where its room to work ends.
    boxed = {label for kept in pages for label in kept.page.boxes}
    last = {label: kept for kept in pages for label in kept.page.working if label not in boxed}

    def boxes_on(kept: KeptPage) -> list[MarkedBox]:
        rooms = {label: kept.page.working[label] for label, on in last.items() if on is kept}
        areas = {**kept.page.boxes, **rooms}.items()
        return [MarkedBox(*marks[label], cut(a, kept.size)) for label, a in areas if label in marks]

    return [(kept, _strips(boxes_on(kept), kept.size[1])) for kept in pages]


def _strips(boxes: Sequence[MarkedBox], height: int) -> list[Strip]:
    """No cut goes through a box."""
    strips: list[Strip] = []
    margin, end = round(_BELOW_A_BOX * height), 0
    for box in sorted(boxes, key=lambda box: box.edges[1]):
        is_beside = strips and box.edges[1] < end - margin
        start, _, beside = strips.pop() if is_beside else Strip(end, end, ())
        end = max(end, start + 1, box.edges[3] + margin)
        strips.append(Strip(start, end, (*beside, box)))
    return [*strips, Strip(end, height, ())] if end < height else strips
