"""A link's column in the platform's gradebook, which LTI calls a line item."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from examsmith.web.lti.links import is_picked_for
from examsmith.web.lti.services.client import Service, content_of
from examsmith.web.lti.services.errors import SyncError
from examsmith.web.lti.services.runs import SyncRun
from examsmith.web.store.courses import lock_course
from examsmith.web.store.platform_links import Link, list_links, place_link, resource_id

_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem"
_LIST = Service(_SCOPE, "application/vnd.ims.lis.v2.lineitemcontainer+json")
_ONE = Service(_SCOPE, "application/vnd.ims.lis.v2.lineitem+json")


class NotYetSaved(SyncError):
    """No failure: an instructor may pick an assessment and then think better of it."""


class _LineItem(NamedTuple):
    url: str
    resource_link: str
    resource_id: str


@dataclass(frozen=True)
class Gradebook:
    """The columns that the platform lets us see in a course, as they were at one moment."""

    run: SyncRun
    items: list[_LineItem]

    @staticmethod
    def read(run: SyncRun) -> "Gradebook":
        if not run.joined.line_items_url:
            raise SyncError(
                "The platform has offered no column for these marks. Let the link accept grades "
                "there, and then open it once."
            )
        items: list[_LineItem] = []
        for page in run.client.pages(_LIST, run.joined.line_items_url):
            if not isinstance(page, list):
                raise SyncError("The platform's list of gradebook columns cannot be read.")
            items += map(_line_item, page)
        return Gradebook(run, items)

    def has(self, url: str) -> bool:
        return any(item.url == url for item in self.items)

    def find(self, link: Link, exam: int) -> str | None:
        """The link's own, or else one that was made for its assessment and is no other link's."""
        with self.run.site.database.reading() as connection:
            links = list_links(connection, platform_course=link.platform_course)
        others = [other for other in links if other.id != link.id]
        urls, ids = {o.line_item_url for o in others}, {o.resource_link for o in others}
        own = [item for item in self.items if item.resource_link == link.resource_link]
        spare = [
            item
            for item in self.items
            if item.resource_id == resource_id(exam) and item.url not in urls
            if not item.resource_link
            or (link.resource_link is None and item.resource_link not in ids)
        ]
        return next((item.url for item in (*own, *spare)), None)

    def make(self, link: Link, exam: int, title: str, max_points: float) -> str:
        if link.resource_link is None:  # The platform makes its own once the link is saved there.
            raise NotYetSaved(
                "The platform has no column for this link yet. Save it there, and open it once."
            )
        item = {
            "label": link.title or title,
            "scoreMaximum": max_points,
            "resourceId": resource_id(exam),
            "resourceLinkId": link.resource_link,
        }
        reply = self.run.client.post(_ONE, self.run.joined.line_items_url, item)
        return _line_item(content_of(reply)).url


def take_over_column(run: SyncRun, link: Link) -> Link:
    """An old link may have been edited to open what was picked. Its column shows that at once."""
    exam = link.assessment
    if exam is None or link.resource_link or link.line_item_url:
        return link
    with run.site.database.reading() as connection:
        links = list_links(connection, platform_course=link.platform_course)
    held = {
        other.line_item_url: other
        for other in links
        if other.line_item_url and other.assessment != exam and not is_picked_for(other, exam)
    }
    for item in Gradebook.read(run).items if held else ():
        if item.resource_id == resource_id(exam) and (old := held.get(item.url)):
            heir = replace(link, resource_link=old.resource_link, line_item_url=item.url)
            with run.writing() as connection:
                lock_course(connection, run.joined.course)
                now = list_links(connection, platform_course=link.platform_course)
                if link in now and old in now:  # Or else a launch has just told us better.
                    place_link(connection, heir)
                    return heir
    return link


def _line_item(content: object) -> _LineItem:
    match content:
        case {"id": str(url), **rest} if url and url.isprintable():
            return _LineItem(
                url, str(rest.get("resourceLinkId") or ""), str(rest.get("resourceId"))
            )
    raise SyncError("The platform gave a gradebook column without an address.")
