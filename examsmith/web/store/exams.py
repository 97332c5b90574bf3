"""When each exam runs."""

from dataclasses import asdict, dataclass
from typing import Literal

from sqlalchemy import Connection, bindparam, select, update

from examsmith.web.store.database import upsert
from examsmith.web.store.tables import exams


@dataclass(frozen=True)
class Schedule:
    opens_at: float | None = None
    closes_at: float | None = None
    minutes: float | None = None
    released_at: float | None = None

    @property
    def is_released(self) -> bool:
        return self.released_at is not None


SCHEDULE_COLUMNS = exams.c["opens_at", "closes_at", "minutes", "released_at"]
_SCHEDULE = select(*SCHEDULE_COLUMNS).where(exams.c.id == bindparam("exam"))


def register_exam(connection: Connection, fingerprint: str, minutes: float | None) -> int:
    """The exam's id, which is the same at every start and on every machine."""
    known = select(exams.c.id).where(exams.c.fingerprint == fingerprint)
    if connection.scalar(known) is None:
        new = upsert(connection, exams).values(fingerprint=fingerprint, minutes=minutes)
        connection.execute(new.on_conflict_do_nothing())
    return int(connection.execute(known).scalar_one())


def read_schedule(
    connection: Connection, exam: int, *, lock: Literal["to rely on", "to change"] | None = None
) -> Schedule:
    """Take this lock before any on a candidate."""
    query = _SCHEDULE.with_for_update(read=lock == "to rely on") if lock else _SCHEDULE
    return Schedule(*connection.execute(query, {"exam": exam}).one())


def write_schedule(connection: Connection, exam: int, schedule: Schedule) -> None:
    connection.execute(update(exams).where(exams.c.id == exam).values(asdict(schedule)))
