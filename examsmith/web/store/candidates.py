"""A candidate is one person at one exam."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from sqlalchemy import Connection, bindparam, select, update

from examsmith.web.store.database import upsert
from examsmith.web.store.exams import SCHEDULE_COLUMNS, Schedule
from examsmith.web.store.tables import candidates, exams
from generator.exams.people import Person


@dataclass(frozen=True)
class Candidate:
    id: int
    exam: int
    student: str
    name: str
    paper: str
    code_hash: str | None = None
    extra_minutes: float = 0.0
    """Given on the site, beyond any in the roster."""
    until: float | None = None
    """An end that was fixed for this person. It overrules the schedule."""
    started_at: float | None = None
    submitted_at: float | None = None
    on_paper: bool = False
    """Whether their answers were keyed in or came from a file."""

    @property
    def has_sat(self) -> bool:
        return self.on_paper or self.started_at is not None


_BY_ID = select(candidates).where(candidates.c.id == bindparam("id"))
_BY_ID_LOCKED = _BY_ID.with_for_update()
_WITH_SCHEDULE = _BY_ID.join(exams).add_columns(*SCHEDULE_COLUMNS)
_WITH_SCHEDULE_LOCKED = _WITH_SCHEDULE.with_for_update(of=candidates)


def enrol(connection: Connection, exam: int, people: Sequence[tuple[Person, str]]) -> None:
    """Add each person with a paper. Whoever is there already stays as they are."""
    fresh = {"exam": exam, "extra_minutes": 0.0, "on_paper": False}
    rows = [fresh | {"student": p.id, "name": p.name, "paper": paper} for p, paper in people]
    if rows:
        connection.execute(upsert(connection, candidates).on_conflict_do_nothing(), rows)


def find_candidate(
    connection: Connection, candidate: int, *, lock: bool = False
) -> Candidate | None:
    row = connection.execute(_BY_ID_LOCKED if lock else _BY_ID, {"id": candidate}).first()
    return Candidate(*row) if row else None


def candidate_and_schedule(
    connection: Connection, candidate: int, *, lock: bool = False
) -> tuple[Schedule, Candidate]:
    """In one query, since every save asks. Only the candidate is locked."""
    query = _WITH_SCHEDULE_LOCKED if lock else _WITH_SCHEDULE
    row, split = connection.execute(query, {"id": candidate}).one(), -len(SCHEDULE_COLUMNS)
    return Schedule(*row[split:]), Candidate(*row[:split])


def candidate_with_code(connection: Connection, code_hash: str) -> Candidate | None:
    row = connection.execute(select(candidates).where(candidates.c.code_hash == code_hash)).first()
    return Candidate(*row) if row else None


def list_candidates(connection: Connection, exam: int, *, lock: bool = False) -> list[Candidate]:
    query = select(candidates).where(candidates.c.exam == exam).order_by(candidates.c.id)
    return [
        Candidate(*row) for row in connection.execute(query.with_for_update() if lock else query)
    ]


def write_candidate(connection: Connection, candidate: Candidate) -> None:
    """The candidate must have been read with a lock, in this transaction."""
    values = asdict(candidate)
    connection.execute(update(candidates).where(candidates.c.id == values.pop("id")), values)
