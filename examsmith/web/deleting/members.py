"""Deleting a member of staff. What they marked and did stays, under a name that is nobody's."""

from collections.abc import Iterator
from secrets import token_hex

from sqlalchemy import Column, Connection, Text, cast, func, select, update

from examsmith.web.deleting.courses import drop_tickets
from examsmith.web.store import tables
from examsmith.web.store.decisions import fix_ids
from examsmith.web.store.people import Member
from examsmith.web.store.shredding import Shredder
from examsmith.web.store.tables import actions, jobs

_WHO = "_by"
"""The ending of every column that holds the name of a member of staff."""


def count_signed(connection: Connection, name: str) -> int:
    """The records that bear this name. It outlives a sign-in that has been removed."""
    counts = (select(func.count()).where(column == name) for column in _signatures())
    return sum(connection.execute(query).scalar_one() for query in counts)


def delete_member(connection: Connection, name: str, member: Member | None) -> None:
    nobody = f"Former colleague {token_hex(2)}"  # Two markers' decisions stay apart.
    fix_ids(connection)
    for column in _signatures():
        connection.execute(update(column.table).where(column == name).values({column: nobody}))
    _rename_in_history(connection, name, nobody)
    _rename_in_reports(connection, name, nobody)
    if member:
        known = select(tables.platform_staff.c.subject).filter_by(member=member.id)
        subjects = set(connection.scalars(known))
        drop_tickets(connection, lambda ticket: ticket.get("member") == member.id)
        drop_tickets(connection, lambda ticket: ticket.get("claims", {}).get("sub") in subjects)
        teachers = tables.platform_teachers
        connection.execute(teachers.delete().where(teachers.c.subject.in_(subjects)))
        Shredder(connection).delete(tables.people, tables.people.c.id == member.id)


def _signatures() -> Iterator[Column[str]]:
    return (c for table in tables.metadata.sorted_tables for c in table.c if c.name.endswith(_WHO))


def _rename_in_history(connection: Connection, name: str, nobody: str) -> None:
    """An undo compares its stored rows with the present ones, so both must change alike."""

    def renamed(row: dict[str, object] | None) -> dict[str, object] | None:
        return row and {k: nobody if k.endswith(_WHO) and v == name else v for k, v in row.items()}

    with_names = cast(actions.c.changes, Text).contains(_WHO, autoescape=True)
    for action in connection.scalars(select(actions.c.id).where(with_names)).all():
        stored = connection.execute(select(actions.c.changes).filter_by(id=action)).scalar_one()
        if (new := [[table, *map(renamed, sides)] for table, *sides in stored]) != stored:
            connection.execute(update(actions).filter_by(id=action).values(changes=new))


def _rename_in_reports(connection: Connection, name: str, nobody: str) -> None:
    """A job's notices may say who keyed in an answer."""
    for job, outcome in connection.execute(select(jobs.c.id, jobs.c.outcome)).all():
        notices = (outcome or {}).get("notices", [])
        if (new := [each.replace(f" {name} ", f" {nobody} ") for each in notices]) != notices:
            connection.execute(
                update(jobs).filter_by(id=job).values(outcome=outcome | {"notices": new})
            )
