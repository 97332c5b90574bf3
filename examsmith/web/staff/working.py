"""What a marker sees of a scanned script: the working for one part, or all of it. No name shows."""

from collections.abc import Sequence
from typing import NamedTuple

from fastapi import APIRouter, Response

from examsmith.web.intake.page_pictures import cut, for_markers
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import AnyStaff, StaffVisit
from examsmith.web.store.blobs import read_blob
from examsmith.web.store.script_pages import KeptPage, pages_at
from grader.answers.script_pages import WHOLE_PAGE, with_working_for

router = APIRouter(prefix="/staff/exams/{exam}/scripts/{listing}")


class PageView(NamedTuple):
    position: int
    caption: str
    size: tuple[int, int]
    part: str = ""
    """The label of the part that it is cut down to, if it is."""
    is_added: bool = False


@router.get("")
def show_script(staff: AnyStaff, listing: str) -> Response:
    views = [_view(position, kept) for position, kept in enumerate(_pages(staff, listing))]
    return staff.page("script.html", listing=listing, views=views)


@router.get("/{position}")
def show_page(staff: AnyStaff, listing: str, position: int, part: str = "") -> Response:
    if not 0 <= position < len(pages := _pages(staff, listing)):
        raise Refusal(404, "This script has no such page.")
    page = pages[position].page
    with staff.visit.database.reading() as connection:
        content = read_blob(connection, page.picture)
    if (jpeg := for_markers(content, page, page.working.get(part, WHOLE_PAGE))) is None:
        raise Refusal(404, "The picture of this page is damaged. Scan it again.")
    return Response(jpeg, media_type="image/jpeg")


def working_for(pages: Sequence[KeptPage], label: str) -> list[PageView]:
    positions = with_working_for(label, [kept.page for kept in pages])
    return [_view(position, pages[position], label) for position in positions]


def _view(position: int, kept: KeptPage, label: str = "") -> PageView:
    page = kept.page
    caption = "Extra sheet" if page.number is None else f"Page {page.number}"
    if label not in page.working:
        return PageView(position, caption, kept.size, is_added=page.is_added)
    left, top, right, bottom = cut(page.working[label], kept.size)
    return PageView(position, caption, (right - left, bottom - top), label)


def _pages(staff: StaffVisit, listing: str) -> list[KeptPage]:
    with staff.visit.database.reading() as connection:
        pages = pages_at(connection, staff.exam.id, listing)
    if not pages:
        raise Refusal(404, "This exam has no such script. If it was scanned again, reload.")
    return pages
