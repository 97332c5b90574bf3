"""An attempt is one student's place at one assessment. It is there before they start."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, fields

from sqlalchemy import ColumnElement, Connection, bindparam, func, insert, select, update

from examsmith.web.codes import digest
from examsmith.web.store.database import upsert
from examsmith.web.store.sittings import FIRST, Sitting
from examsmith.web.store.tables import assessments, attempts, sittings, vacated_seats


@dataclass(frozen=True)
class Attempt:
    id: int
    assessment: int
    student: str
    name: str
    paper: str
    sitting: str = FIRST
    enrolment: int | None = None
    """None for an unnamed seat."""
    code_hash: str | None = None
    extra_minutes: float = 0.0
    """Given on the site to this student, beyond any in the roster."""
    until: float | None = None
    """An end that was fixed for this student. It overrules the sitting's."""
    started_at: float | None = None
    submitted_at: float | None = None
    on_paper: bool = False
    """Whether their answers were keyed in or came from a file."""
    is_absent: bool = False
    """Staff say so. Any answers are kept, and not marked."""
    make_up: str | None = None
    """The last make-up that the built exam put them in. If staff take them out, they stay out."""
    pages: str | None = None
    """The listing of their scanned pages."""

    @property
    def has_sat(self) -> bool:
        return (self.on_paper or self.started_at is not None) and not self.is_absent


_BY_ID = select(attempts).where(attempts.c.id == bindparam("id"))
_IN_SITTING = (
    _BY_ID.join_from(attempts, assessments)
    .join(
        sittings,
        (sittings.c.assessment == assessments.c.id) & (sittings.c.name == attempts.c.sitting),
    )
    .add_columns(*sittings.c, assessments.c.released_at)
)
# This lock still lets others add rows that refer to the attempt, such as a session.
_LOCKED = _BY_ID.with_for_update(key_share=True)
_STAMP = select(func.count(), func.max(attempts.c.id)).where(
    attempts.c.assessment == bindparam("exam")
)
_SPLIT = len(fields(Attempt))


def add_attempts(connection: Connection, new: Sequence[Attempt]) -> None:
    """Their ids are not used. Whoever is there already stays, and whoever was deleted stays out."""
    own = vacated_seats.c.assessment.in_({attempt.assessment for attempt in new})
    vacated = set(map(tuple, connection.execute(select(vacated_seats).where(own))))
    if rows := [_new_row(a) for a in new if (a.assessment, digest(a.student)) not in vacated]:
        connection.execute(upsert(connection, attempts).on_conflict_do_nothing(), rows)


def attempts_stamp(connection: Connection, exam: int) -> tuple[int, int]:
    """It changes whenever one is added, since no id is used twice."""
    count, last = connection.execute(_STAMP, {"exam": exam}).one()
    return count, last or 0


def vacate_seat(connection: Connection, exam: int, student: str) -> None:
    new = upsert(connection, vacated_seats).values(assessment=exam, student_hash=digest(student))
    connection.execute(new.on_conflict_do_nothing())


def was_vacated(connection: Connection, exam: int, student: str) -> bool:
    seat = select(vacated_seats).filter_by(assessment=exam, student_hash=digest(student))
    return connection.execute(seat).first() is not None


def add_attempt(connection: Connection, attempt: Attempt) -> Attempt:
    """Returns it with its id."""
    new = insert(attempts).values(_new_row(attempt)).returning(attempts)
    return Attempt(**connection.execute(new).mappings().one())


def find_attempt(connection: Connection, attempt: int, *, lock: bool = False) -> Attempt | None:
    row = connection.execute(_LOCKED if lock else _BY_ID, {"id": attempt}).first()
    return Attempt(*row) if row else None


def sittings_on_paper(connection: Connection, exam: int) -> set[str]:
    query = select(attempts.c.sitting).filter_by(assessment=exam, on_paper=True).distinct()
    return set(connection.scalars(query))


def attempt_in_sitting(
    connection: Connection, attempt: int
) -> tuple[Attempt, Sitting, bool] | None:
    """And whether results are released. It is one query, since every save asks."""
    if (row := connection.execute(_IN_SITTING, {"id": attempt}).first()) is None:
        return None
    return Attempt(*row[:_SPLIT]), Sitting(*row[_SPLIT:-1]), row[-1] is not None


def attempt_with_code(connection: Connection, code_hash: str) -> Attempt | None:
    return next(iter(_attempts(connection, attempts.c.code_hash == code_hash)), None)


def list_attempts(connection: Connection, exam: int) -> list[Attempt]:
    return _attempts(connection, attempts.c.assessment == exam)


def attempts_of(connection: Connection, enrolment: int) -> list[Attempt]:
    return _attempts(connection, attempts.c.enrolment == enrolment)


def attempts_on_the_clock(connection: Connection, exam: int, now: float) -> list[Attempt]:
    """A quick first cut: all who may be writing, or have been let in by themselves."""
    is_timed = attempts.c.until.is_(None) & attempts.c.started_at.is_not(None)
    is_going = attempts.c.submitted_at.is_(None) & (is_timed | (attempts.c.until > now))
    return _attempts(connection, attempts.c.assessment == exam, is_going)


def change_attempt(connection: Connection, attempt: int, **values: object) -> None:
    """For a student's own steps, and what changes no mark and no clock. See `ActionLog`."""
    connection.execute(update(attempts).where(attempts.c.id == attempt).values(values))


def link_enrolments(connection: Connection, by_attempt: Mapping[int, int | None]) -> None:
    if rows := [{"attempt": a, "enrolment": enrolment} for a, enrolment in by_attempt.items()]:
        connection.execute(update(attempts).where(attempts.c.id == bindparam("attempt")), rows)


def _new_row(attempt: Attempt) -> dict[str, object]:
    return {name: value for name, value in asdict(attempt).items() if name != "id"}


def _attempts(connection: Connection, *conditions: ColumnElement[bool]) -> list[Attempt]:
    query = select(attempts).where(*conditions).order_by(attempts.c.id)
    return [Attempt(*row) for row in connection.execute(query)]
