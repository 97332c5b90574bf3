"""Who is signed in, which forms they have sent, and the site's own secret."""

from secrets import token_urlsafe
from typing import Literal, NamedTuple

from sqlalchemy import Connection, bindparam, delete, insert, select, update

from examsmith.web.store.database import sweep, upsert
from examsmith.web.store.tables import requests, secrets, sessions

Holder = Literal["attempt", "enrolment", "member"]

_REQUEST_SECONDS = 31 * 24 * 3600


class Session(NamedTuple):
    """At most one is set: by a code for one exam, by a code for a course, or by a password."""

    attempt: int | None = None
    enrolment: int | None = None
    member: int | None = None


_CURRENT = select(*sessions.c[Session._fields]).where(
    sessions.c.token_hash == bindparam("token_hash"), sessions.c.expires_at > bindparam("now")
)


def open_session(
    connection: Connection, token_hash: str, kind: Holder, holder: int, now: float, seconds: float
) -> None:
    sweep(connection, sessions, sessions.c.expires_at <= now)
    row = {"token_hash": token_hash, kind: holder, "expires_at": now + seconds}
    connection.execute(insert(sessions), row)


def find_session(connection: Connection, token_hash: str, now: float) -> Session:
    row = connection.execute(_CURRENT, {"token_hash": token_hash, "now": now}).first()
    return Session(*row or ())


def end_session(connection: Connection, token_hash: str) -> None:
    connection.execute(delete(sessions).where(sessions.c.token_hash == token_hash))


def end_sessions_of(connection: Connection, kind: Holder, holder: int) -> None:
    connection.execute(delete(sessions).where(sessions.c[kind] == holder))


def pass_sessions(connection: Connection, enrolment: int, heir: int) -> None:
    connection.execute(update(sessions).filter_by(enrolment=enrolment).values(enrolment=heir))


def note_request(connection: Connection, digest: str, now: float) -> bool:
    """False if it has come before. One that is still under way is waited for."""
    sweep(connection, requests, requests.c.expires_at <= now)
    new = upsert(connection, requests).values(digest=digest, expires_at=now + _REQUEST_SECONDS)
    return bool(connection.execute(new.on_conflict_do_nothing().returning(requests.c.digest)).all())


def site_secret(connection: Connection, name: str, value: str = "") -> str:
    """When it is first asked for, it becomes `value`, or else something random."""
    new = upsert(connection, secrets).values(name=name, value=value or token_urlsafe(32))
    connection.execute(new.on_conflict_do_nothing())
    return str(find_secret(connection, name))


def find_secret(connection: Connection, name: str) -> str | None:
    value: str | None = connection.scalar(select(secrets.c.value).where(secrets.c.name == name))
    return value
