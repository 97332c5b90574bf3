"""Long work that staff have asked for, and how far it has come."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from sqlalchemy import ColumnElement, Connection, select, update

from examsmith.web.store.database import upsert
from examsmith.web.store.tables import jobs

State = Literal["waiting", "running", "done", "failed", "cancelled"]
UNFINISHED: Sequence[State] = ("waiting", "running")


@dataclass(frozen=True)
class StoredJob:
    id: int
    course: int
    kind: str
    request: Mapping[str, Any]
    title: str
    made_by: str
    made_at: float
    form: str
    """A digest of the form that asked for it."""
    state: State = "waiting"
    tries: int = 0
    progress: Sequence[Any] = ()
    """A task, how much of it is done, and its total."""
    outcome: Any = None

    @property
    def is_finished(self) -> bool:
        return self.state not in UNFINISHED


def add_job(connection: Connection, job: StoredJob) -> tuple[int, bool]:
    """Returns its id, and whether it is new: one form makes one job."""
    row = {name: value for name, value in vars(job).items() if name != "id"}
    new = upsert(connection, jobs).values(row).on_conflict_do_nothing().returning(jobs.c.id)
    is_new = connection.scalar(new) is not None
    return connection.execute(select(jobs.c.id).filter_by(form=job.form)).scalar_one(), is_new


def find_job(connection: Connection, job: int, *, lock: bool = False) -> StoredJob | None:
    query = select(jobs).filter_by(id=job)
    row = connection.execute(query.with_for_update() if lock else query).mappings().first()
    return StoredJob(**row) if row else None


def list_jobs(
    connection: Connection, course: int, most: int = 50, *, kind: str = ""
) -> list[StoredJob]:
    """The newest first."""
    query = select(jobs).filter_by(course=course).order_by(jobs.c.id.desc()).limit(most)
    query = query.filter_by(kind=kind) if kind else query
    return [StoredJob(**row) for row in connection.execute(query).mappings()]


def list_exam_jobs(
    connection: Connection, course: int, exam: int, kinds: Sequence[str], most: int = 50
) -> list[StoredJob]:
    """The newest first."""
    own = (
        jobs.c.course == course,
        jobs.c.kind.in_(kinds),
        jobs.c.request["exam"].as_integer() == exam,
    )
    query = select(jobs).where(*own).order_by(jobs.c.id.desc()).limit(most)
    return [StoredJob(**row) for row in connection.execute(query).mappings()]


def change_job(connection: Connection, job: int, in_try: int | None, **values: object) -> bool:
    """False if it has finished, or if a later try has taken it over."""
    conditions: list[ColumnElement[bool]] = [jobs.c.id == job, jobs.c.state.in_(UNFINISHED)]
    conditions += [] if in_try is None else [jobs.c.tries == in_try]
    return bool(connection.execute(update(jobs).where(*conditions).values(values)).rowcount)
