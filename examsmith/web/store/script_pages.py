"""The scanned pages of scripts. Their pictures are blobs, shared with the course's scans.

A list of pages is kept under its digest and never changes. An attempt names its own, so an action
records one digest however long the script, and undoing it finds the old pages still here.
"""

import json
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import asdict
from typing import NamedTuple

from sqlalchemy import Connection, select

from examsmith.web.codes import digest
from examsmith.web.store.database import upsert
from examsmith.web.store.tables import attempts, script_pages
from generator.files.records import checked
from grader.answers.script_pages import ScriptPage


class KeptPage(NamedTuple):
    page: ScriptPage
    """Its `picture` is a blob's digest."""
    size: tuple[int, int]
    """In pixels."""


def keep_listing(connection: Connection, pages: Sequence[KeptPage]) -> str | None:
    """Returns what an attempt knows them by. Their pictures have been kept already."""
    if not pages:
        return None
    layouts = [asdict(page) for page, _ in pages]
    listing = digest(json.dumps(layouts, sort_keys=True))
    rows = [
        {"listing": listing, "position": position, "picture": layout.pop("picture")}
        | {"width": width, "height": height, "layout": layout}
        for position, (layout, (_, (width, height))) in enumerate(zip(layouts, pages, strict=True))
    ]
    connection.execute(upsert(connection, script_pages).on_conflict_do_nothing(), rows)
    return listing


def pages_in(connection: Connection, listing: str | None) -> list[KeptPage]:
    return read_listings(connection, [listing])[listing] if listing else []


def read_listings(connection: Connection, listings: Collection[str]) -> dict[str, list[KeptPage]]:
    query = select(script_pages).where(script_pages.c.listing.in_(list(listings)))
    found: dict[str, list[KeptPage]] = defaultdict(list)
    for row in connection.execute(query.order_by(script_pages.c.position)):
        page = checked(row.layout | {"picture": row.picture}, ScriptPage)
        found[row.listing].append(KeptPage(page, (row.width, row.height)))
    return found


def pictures_held(connection: Connection, exam: int) -> dict[int, set[str]]:
    """By attempt, of those that have pages."""
    query = select(attempts.c.id, script_pages.c.picture).where(
        attempts.c.assessment == exam, script_pages.c.listing == attempts.c.pages
    )
    held = defaultdict(set)
    for attempt, picture in connection.execute(query):
        held[attempt].add(picture)
    return dict(held)


def pages_at(connection: Connection, exam: int, listing: str) -> list[KeptPage]:
    """None unless they are someone's in this exam."""
    return pages_in(connection, listing) if owner_of(connection, exam, listing) else []


def owner_of(connection: Connection, exam: int, listing: str) -> int | None:
    """The attempt that has these pages."""
    query = select(attempts.c.id).filter_by(assessment=exam, pages=listing)
    owner: int | None = connection.scalar(query)
    return owner
