"""The people who sign in with a password: instructors, assistants and administrators."""

from collections.abc import Mapping
from dataclasses import dataclass

from sqlalchemy import ColumnElement, Connection, delete, select, update

from examsmith.web.store.courses import Role, roles_of
from examsmith.web.store.database import upsert
from examsmith.web.store.tables import people


@dataclass(frozen=True)
class Member:
    """A member of staff."""

    id: int
    name: str
    login: str
    is_administrator: bool
    password_hash: str | None
    """None until they have taken up an invitation."""
    invitation_hash: str | None
    invited_at: float | None
    roles: Mapping[int, Role]
    """By course."""

    @property
    def own_courses(self) -> list[int]:
        """Those in which they are an instructor."""
        return [course for course, role in self.roles.items() if role == Role.INSTRUCTOR]

    @property
    def leads(self) -> bool:
        return self.is_administrator or bool(self.own_courses)


def login_of(name: str) -> str:
    return " ".join(name.casefold().split())


def add_member(connection: Connection, name: str) -> Member | None:
    """None if the name is taken."""
    new = upsert(connection, people).values(login=login_of(name), name=name, is_administrator=False)
    added = connection.execute(new.on_conflict_do_nothing().returning(people.c.id)).all()
    return member_named(connection, name) if added else None


def find_member(connection: Connection, member: int) -> Member | None:
    return next(iter(_members(connection, people.c.id == member)), None)


def member_named(connection: Connection, name: str) -> Member | None:
    return next(iter(_members(connection, people.c.login == login_of(name))), None)


def invited_member(connection: Connection, invitation_hash: str) -> Member | None:
    """With a lock, so that an invitation is taken up only once."""
    query = select(people.c.id).where(people.c.invitation_hash == invitation_hash)
    found = connection.scalar(query.with_for_update(key_share=True))
    return find_member(connection, found) if found else None


def list_members(connection: Connection) -> list[Member]:
    return _members(connection)


def change_member(connection: Connection, member: int, **values: object) -> None:
    connection.execute(update(people).where(people.c.id == member).values(values))


def remove_member(connection: Connection, member: int) -> None:
    """They must be in no course."""
    connection.execute(delete(people).where(people.c.id == member))


def _members(connection: Connection, *conditions: ColumnElement[bool]) -> list[Member]:
    query = select(people).where(people.c.login.is_not(None), *conditions).order_by(people.c.id)
    rows = connection.execute(query).mappings().all()
    return [Member(**row, roles=roles_of(connection, row["id"])) for row in rows]
