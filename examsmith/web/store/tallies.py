"""Counts that lapse, for rate limits."""

from sqlalchemy import Connection, select, update

from examsmith.web.store.database import sweep, upsert
from examsmith.web.store.tables import tallies

WINDOW_MINUTES = 10


def count_one(connection: Connection, bucket: str, now: float) -> int:
    """The count with this one. It starts afresh `WINDOW_MINUTES` after its first."""
    sweep(connection, tallies, tallies.c.expires_at <= now)
    first = upsert(connection, tallies).values(
        bucket=bucket, count=1, expires_at=now + 60 * WINDOW_MINUTES
    )
    added = first.on_conflict_do_update(
        index_elements=[tallies.c.bucket], set_={"count": tallies.c["count"] + 1}
    )
    return int(connection.execute(added.returning(tallies.c["count"])).scalar_one())


def take_back_one(connection: Connection, bucket: str) -> None:
    lowered = update(tallies).values(count=tallies.c["count"] - 1)
    connection.execute(lowered.where(tallies.c.bucket == bucket))


def tally(connection: Connection, bucket: str, now: float) -> int:
    query = select(tallies.c["count"]).where(tallies.c.bucket == bucket, tallies.c.expires_at > now)
    return connection.scalar(query) or 0
