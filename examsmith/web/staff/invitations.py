"""One-time links, with which staff choose their passwords. There is no other way to get one."""

from dataclasses import replace

from sqlalchemy import Connection

from examsmith.web.codes import code_hash, new_code
from examsmith.web.site import Site
from examsmith.web.store.staff import (
    Member,
    add_member,
    invited_member,
    list_members,
    member_named,
    write_member,
)
from generator.errors import InputError, suggestion

FIRST_INSTRUCTOR = "instructor"
VALID_DAYS = 7


def invite(connection: Connection, member: Member, now: float) -> str:
    """The link's path. Its code is after the #, which browsers do not send, so no log holds it."""
    code = new_code()
    write_member(connection, replace(member, invitation_hash=code_hash(code), invited_at=now))
    return f"/staff/join#{code}"


def invited_with(connection: Connection, code: str, now: float) -> Member | None:
    member = invited_member(connection, code_hash(code))
    is_fresh = member is not None and now < (member.invited_at or 0) + VALID_DAYS * 24 * 3600
    return member if is_fresh else None


def invite_first_instructor(site: Site) -> str | None:
    """None once an instructor has a password."""
    with site.database.writing() as connection:
        if any(m.is_instructor and m.password_hash for m in list_members(connection)):
            return None
        add_member(connection, FIRST_INSTRUCTOR, is_instructor=True)
    return invite_again(site, FIRST_INSTRUCTOR)


def invite_again(site: Site, name: str) -> str:
    with site.database.writing() as connection:
        if (member := member_named(connection, name)) is None:
            advice = suggestion(name, (member.name for member in list_members(connection)))
            raise InputError(f"Nobody on the staff of {site.database.place} is '{name}'. {advice}")
        return invite(connection, member, site.clock())
