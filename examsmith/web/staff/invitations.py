"""One-time links, with which staff choose their passwords. There is no other way to get one."""

from sqlalchemy import Connection

from examsmith.web.codes import code_hash, new_code
from examsmith.web.site import Site
from examsmith.web.store.courses import Role, give_role, list_courses
from examsmith.web.store.people import (
    Member,
    add_member,
    change_member,
    invited_member,
    list_members,
    member_named,
)
from generator.errors import InputError, suggestion

FIRST_INSTRUCTOR = "instructor"
VALID_DAYS = 7


def invite(connection: Connection, member: Member, code: str, now: float) -> None:
    change_member(connection, member.id, invitation_hash=code_hash(code), invited_at=now)


def link_to_join(code: str) -> str:
    """Its path. The code is after the #, which browsers do not send, so no log holds it."""
    return f"/staff/join#{code}"


def invited_with(connection: Connection, code: str, now: float) -> Member | None:
    member = invited_member(connection, code_hash(code))
    is_fresh = member is not None and now < (member.invited_at or 0) + VALID_DAYS * 24 * 3600
    return member if is_fresh else None


def invite_first_instructor(site: Site) -> str | None:
    """They are the administrator too. None once an administrator has a password."""
    with site.database.writing() as connection:
        staff = list_members(connection)
        if any(member.is_administrator and member.password_hash for member in staff):
            return None
        add_member(connection, FIRST_INSTRUCTOR)
        first = member_named(connection, FIRST_INSTRUCTOR)
        assert first is not None
        change_member(connection, first.id, is_administrator=True)
        led = {course for member in staff for course in member.own_courses}
        for course in list_courses(connection).keys() - led:
            give_role(connection, first.id, course, Role.INSTRUCTOR)
    return invite_again(site, FIRST_INSTRUCTOR)


def invite_again(site: Site, name: str) -> str:
    with site.database.writing() as connection:
        if (member := member_named(connection, name)) is None:
            names = [member.name for member in list_members(connection)]
            advice = suggestion(name, names) if names else "It has no staff. Check --database."
            raise InputError(f"Nobody on the staff of {site.database.place} is '{name}'. {advice}")
        invite(connection, member, code := new_code(), site.clock())
    return link_to_join(code)
