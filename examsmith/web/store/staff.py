"""Instructors and assistants."""

from dataclasses import asdict, dataclass

from sqlalchemy import ColumnElement, Connection, delete, select, update

from examsmith.web.store.database import upsert
from examsmith.web.store.tables import staff


@dataclass(frozen=True)
class Member:
    id: int
    login: str
    name: str
    is_instructor: bool
    password_hash: str | None
    """None until they have taken up an invitation."""
    invitation_hash: str | None
    invited_at: float | None


def login_of(name: str) -> str:
    return " ".join(name.casefold().split())


def add_member(connection: Connection, name: str, *, is_instructor: bool) -> Member | None:
    """None if the name is taken."""
    new = upsert(connection, staff).values(
        login=login_of(name), name=name, is_instructor=is_instructor
    )
    added = connection.execute(new.on_conflict_do_nothing().returning(staff.c.id)).all()
    return member_named(connection, name) if added else None


def find_member(connection: Connection, member: int) -> Member | None:
    return _one(connection, staff.c.id == member)


def member_named(connection: Connection, name: str) -> Member | None:
    return _one(connection, staff.c.login == login_of(name))


def invited_member(connection: Connection, invitation_hash: str) -> Member | None:
    """With a lock, so that an invitation is taken up only once."""
    query = select(staff).where(staff.c.invitation_hash == invitation_hash).with_for_update()
    row = connection.execute(query).first()
    return Member(*row) if row else None


def list_members(connection: Connection) -> list[Member]:
    return [Member(*row) for row in connection.execute(select(staff).order_by(staff.c.id))]


def write_member(connection: Connection, member: Member) -> None:
    connection.execute(update(staff).where(staff.c.id == member.id).values(asdict(member)))


def remove_member(connection: Connection, member: int) -> None:
    connection.execute(delete(staff).where(staff.c.id == member))


def _one(connection: Connection, condition: ColumnElement[bool]) -> Member | None:
    row = connection.execute(select(staff).where(condition)).first()
    return Member(*row) if row else None
