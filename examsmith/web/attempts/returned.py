"""A student's own scanned script, once the results are released."""

from collections.abc import Sequence
from typing import NamedTuple

from fastapi import APIRouter, Response

from examsmith.web.answer_files import picture_type
from examsmith.web.attempts.access import StudentVisit, require_student
from examsmith.web.marks import WorkedQuestion
from examsmith.web.page_pictures import cut
from examsmith.web.safety import Refusal
from examsmith.web.store.blobs import read_blob
from examsmith.web.store.script_pages import KeptPage, pages_in
from examsmith.web.visits import RowId, Visit, Visiting
from generator.language.notes import Note
from generator.text.document import Blocks
from grader.judging.marks import Mark

router = APIRouter()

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


@router.get("/exam/script/{number}")
def show_page(visit: Visiting, number: RowId, owner: str = "") -> Response:
    pages = _released_pages(visit, require_student(visit, owner))
    if number > len(pages):
        raise Refusal(404, Note("site.no-page"))
    with visit.database.reading() as connection:
        content = read_blob(connection, pages[number - 1].page.picture)
    return Response(content, media_type=picture_type(content))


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
        start, beside = end, ()
        if strips and box.edges[1] < end - margin:
            start, _, beside = strips.pop()
        end = max(end, start + 1, box.edges[3] + margin)
        strips.append(Strip(start, end, (*beside, box)))
    return [*strips, Strip(end, height, ())] if end < height else strips


def _released_pages(visit: Visit, student: StudentVisit) -> list[KeptPage]:
    attempt = student.standing.attempt
    if not (student.standing.is_released and attempt.has_sat and attempt.pages):
        raise Refusal(404, Note("site.no-page"))
    with visit.database.reading() as connection:
        return pages_in(connection, attempt.pages)
