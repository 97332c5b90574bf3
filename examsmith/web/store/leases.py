"""Which marker has which answer in front of them. A lease only steers: it forbids nothing."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, delete, insert, select

from examsmith.web.store.database import lock_site, sweep
from examsmith.web.store.tables import leases
from grader.answers.scripts import PartKey

LEASE_SECONDS = 150
"""An open page renews its leases far more often."""


class Lease(NamedTuple):
    attempt: int
    marker: int
    is_begun: bool
    """Whether the marker is at this answer, or about to be."""


class PartLeases:
    """Those on one part. Until the transaction ends, nobody else can change any."""

    def __init__(self, connection: Connection, exam: int, place: PartKey, now: float) -> None:
        self._connection, self._now = connection, now
        self._key = {"assessment": exam, "question": place[0], "part": place[1]}
        lock_site(connection)
        sweep(connection, leases, leases.c.expires_at <= now)

    def read(self) -> list[Lease]:
        """Each marker's are in the order of their page."""
        query = select(*leases.c[Lease._fields]).filter_by(**self._key).order_by(leases.c.position)
        return [Lease(*row) for row in self._connection.execute(query)]

    def replace(self, attempts: Collection[int], new: Sequence[Lease]) -> None:
        """End the leases on `attempts`, and grant the new ones."""
        gone = leases.c.attempt.in_({*attempts, *(lease.attempt for lease in new)})
        self._connection.execute(delete(leases).filter_by(**self._key).where(gone))
        shared = self._key | {"expires_at": self._now + LEASE_SECONDS}
        if rows := [shared | lease._asdict() | {"position": n} for n, lease in enumerate(new)]:
            self._connection.execute(insert(leases), rows)
