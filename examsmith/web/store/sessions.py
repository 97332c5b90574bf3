"""Who is signed in, and the site's own secret."""

from secrets import token_urlsafe
from typing import Literal

from sqlalchemy import Connection, bindparam, delete, insert, select

from examsmith.web.store.database import upsert
from examsmith.web.store.tables import secrets, sessions

Holder = Literal["candidate", "member"]

_CURRENT = select(sessions).where(
    sessions.c.token_hash == bindparam("token_hash"), sessions.c.expires_at > bindparam("now")
)


def open_session(
    connection: Connection, token_hash: str, kind: Holder, holder: int, now: float, seconds: float
) -> None:
    connection.execute(delete(sessions).where(sessions.c.expires_at <= now))
    row = {"token_hash": token_hash, kind: holder, "expires_at": now + seconds}
    connection.execute(insert(sessions), row)


def holder_of(connection: Connection, token_hash: str, kind: Holder, now: float) -> int | None:
    row = connection.execute(_CURRENT, {"token_hash": token_hash, "now": now}).first()
    return getattr(row, kind) if row else None


def end_session(connection: Connection, token_hash: str) -> None:
    connection.execute(delete(sessions).where(sessions.c.token_hash == token_hash))


def end_sessions_of(connection: Connection, kind: Holder, holder: int) -> None:
    connection.execute(delete(sessions).where(sessions.c[kind] == holder))


def site_secret(connection: Connection, name: str) -> str:
    """Random, and made when it is first asked for."""
    new = upsert(connection, secrets).values(name=name, value=token_urlsafe(32))
    connection.execute(new.on_conflict_do_nothing())
    return str(connection.scalar(select(secrets.c.value).where(secrets.c.name == name)))
