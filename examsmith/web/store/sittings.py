"""When each sitting of an assessment runs."""

from dataclasses import asdict, dataclass

from sqlalchemy import Connection, insert, select

from examsmith.web.store.tables import sittings

FIRST = ""
"""The name of the sitting that is no make-up."""


@dataclass(frozen=True)
class Sitting:
    assessment: int
    name: str = FIRST
    opens_at: float | None = None
    closes_at: float | None = None
    minutes: float | None = None
    extra_minutes: float = 0.0
    """Given to everyone. It moves the last moment to start, too."""
    stopped_at: float | None = None
    """When staff closed it by hand, which ends all extra time."""
    follows_first: bool = False
    """A make-up opens and closes with the first sitting until it is given a window of its own."""

    @property
    def last_start(self) -> float | None:
        ends = [] if self.closes_at is None else [self.closes_at + 60 * self.extra_minutes]
        return min(ends + ([] if self.stopped_at is None else [self.stopped_at]), default=None)

    def has_opened(self, now: float) -> bool:
        return self.opens_at is not None and self.opens_at <= now

    def has_closed(self, now: float) -> bool:
        return self.last_start is not None and self.last_start <= now

    def is_open(self, now: float) -> bool:
        return self.has_opened(now) and not self.has_closed(now)


def add_sitting(connection: Connection, sitting: Sitting) -> None:
    connection.execute(insert(sittings), asdict(sitting))


def list_sittings(connection: Connection, exam: int) -> dict[str, Sitting]:
    """By name. The first comes first."""
    query = select(sittings).where(sittings.c.assessment == exam).order_by(sittings.c.name)
    return {row.name: Sitting(*row) for row in connection.execute(query)}
