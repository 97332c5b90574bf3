"""Deleting rows for good, with all that depends on them, and the contents that only they used."""

import re
from collections.abc import Collection, Iterator
from itertools import islice

from sqlalchemy import Column, ColumnElement, Connection, Table, delete, func, select

from examsmith.web.store import tables
from examsmith.web.store.blobs import BLOBS_IN_USE
from examsmith.web.store.jobs import UNFINISHED

_DIGEST = re.compile(r"\b[0-9a-f]{64}\b")
_NAMING_CONTENTS = ("digest", "picture", "pages", "changes", "request", "outcome")
_REFERRING_BY_NAME = {"attempts": "attempt", "assessments": "assessment"}
"""Some tables do without a foreign key to these, for the sake of undoing."""
_MOST_NAMED = 500
"""In one statement."""


class Shredder:
    """It follows the schema, so a new table's rows go with those that they refer to."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self._digests: set[str] = set()

    def delete(self, table: Table, *conditions: ColumnElement[bool]) -> None:
        for column, target in _references_to(table):
            self.delete(column.table, column.in_(select(target).where(*conditions)))
        gone = delete(table).where(*conditions)
        if naming := [column for column in table.c if column.name in _NAMING_CONTENTS]:
            for row in self.connection.execute(gone.returning(*naming)):
                self.let_go(tuple(row))
        else:
            self.connection.execute(gone)

    def let_go(self, deleted: object) -> None:
        """Of any pictures, pages and files that it names."""
        self._digests |= _digests_in(deleted)

    def finish(self) -> None:
        """Contents are shared by digest, so they go only if nothing else names them."""
        pages, pictures = tables.script_pages, tables.pictures
        for some in _batches(self._unused(tables.attempts.c.pages, tables.actions.c.changes)):
            self.delete(pages, pages.c.listing.in_(some))
        for some in _batches(self._unused(tables.answers.c.picture, tables.actions.c.changes)):
            self.connection.execute(delete(pictures).where(pictures.c.digest.in_(some)))
        unused = self._unused(tables.jobs.c.request, tables.jobs.c.outcome)
        unused -= {*self.connection.scalars(BLOBS_IN_USE), *self._just_stored()}
        for some in _batches(unused):
            for table in (tables.blob_uses, tables.blobs):
                self.connection.execute(delete(table).where(table.c.digest.in_(some)))

    def _unused(self, *columns: Column[object]) -> set[str]:
        unused = set(self._digests)
        for column in columns if unused else ():
            for value in self.connection.scalars(select(column).where(column.is_not(None))):
                unused -= _digests_in(value)
        return unused

    def _just_stored(self) -> Collection[str]:
        """Another course's job may have stored the same file, and not yet have named it."""
        jobs, uses = tables.jobs, tables.blob_uses
        since = select(func.min(jobs.c.made_at)).where(jobs.c.state.in_(UNFINISHED))
        query = select(uses.c.digest).where(uses.c.used_at >= since.scalar_subquery())
        return self.connection.scalars(query).all()


def _digests_in(value: object) -> set[str]:
    return set(_DIGEST.findall(str(value)))


def _references_to(table: Table) -> Iterator[tuple[Column[object], Column[object]]]:
    for other in tables.metadata.sorted_tables:
        for column in other.c:
            if keys := [key for key in column.foreign_keys if key.references(table)]:
                yield column, keys[0].column
            elif column.name == _REFERRING_BY_NAME.get(table.name):
                yield column, table.c.id


def _batches(digests: Collection[str]) -> Iterator[list[str]]:
    waiting = iter(sorted(digests))
    while some := list(islice(waiting, _MOST_NAMED)):
        yield some
