"""How the pages of an upload join those that a student has already."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from sqlalchemy import Connection

from examsmith.web.intake.answer_files import ReadPage
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.attempts import Attempt
from examsmith.web.store.script_pages import KeptPage, keep_listing, pages_in


def add_pages(log: ActionLog, attempt: Attempt, read: Sequence[ReadPage]) -> Attempt:
    """A numbered page replaces any earlier scan of it. Extra sheets add up."""
    if not read:
        return attempt
    new = [KeptPage(each.page, each.size) for each in read]
    replaced = set(map(_place, new))
    old = pages_in(log.connection, attempt.pages)
    standing = [kept for kept in old if _place(kept) not in replaced]
    return _give(log, attempt, sorted([*standing, *new], key=_order) if standing else new)


def remove_pages(log: ActionLog, attempt: Attempt, pictures: Collection[str]) -> Attempt:
    if not pictures:
        return attempt
    pages = pages_in(log.connection, attempt.pages)
    return _give(log, attempt, (kept for kept in pages if kept.page.picture not in pictures))


def extra_pages_changed(connection: Connection, before: Attempt, after: Attempt) -> tuple[int, int]:
    """How many extra sheets' sides and loose pages have joined the script, and have left it."""
    if before.pages == after.pages:
        return 0, 0
    old, new = (
        {kept.page.picture for kept in pages_in(connection, attempt.pages) if kept.page.is_added}
        for attempt in (before, after)
    )
    return len(new - old), len(old - new)


def _give(log: ActionLog, attempt: Attempt, pages: Iterable[KeptPage]) -> Attempt:
    after = replace(attempt, pages=keep_listing(log.connection, list(pages)))
    log.write(attempt, after)
    return after


def _place(kept: KeptPage) -> tuple[str, int | str]:
    return kept.page.paper, kept.page.number or kept.page.picture


def _order(kept: KeptPage) -> tuple[bool, int]:
    return kept.page.number is None, kept.page.number or 0
