"""Secrets that carry a checked launch on to the next page, or into another window."""

from collections.abc import Mapping
from secrets import token_urlsafe
from typing import Any, Literal

from sqlalchemy import Connection, insert, select

from examsmith.web.codes import digest
from examsmith.web.store.database import sweep
from examsmith.web.store.tables import tickets

Purpose = Literal["teaching", "window", "joining"]

_MINUTES: dict[Purpose, int] = {"teaching": 120, "window": 30, "joining": 30}


def issue_ticket(
    connection: Connection, purpose: Purpose, content: Mapping[str, object], now: float
) -> str:
    sweep(connection, tickets, tickets.c.expires_at <= now)
    token, expires_at = token_urlsafe(32), now + 60 * _MINUTES[purpose]
    row = {"token_hash": digest(token), "purpose": purpose, "content": content}
    connection.execute(insert(tickets).values(**row, expires_at=expires_at))
    return token


def read_ticket(
    connection: Connection, purpose: Purpose, token: str, now: float
) -> dict[str, Any] | None:
    query = select(tickets.c.content).filter_by(token_hash=digest(token), purpose=purpose)
    content: dict[str, Any] | None = connection.scalar(query.where(tickets.c.expires_at > now))
    return content
