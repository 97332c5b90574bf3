"""An assessment is a built exam as one class takes it. Its id is the `exam` in addresses."""

from collections.abc import Collection
from dataclasses import dataclass, fields
from itertools import count
from typing import Literal

from sqlalchemy import Connection, bindparam, insert, select, union, update

from examsmith.web.store.syncs import note_marks_changed
from examsmith.web.store.tables import assessments, spent_exam_ids

Lock = Literal["to rely on", "to change"]
PracticeRule = Literal["unless-open", "always", "after-release"]
"""When practice offers an exam's questions."""


@dataclass(frozen=True)
class Assessment:
    id: int
    course: int
    edition: int | None = None
    released_at: float | None = None
    keeps_first_scheme: bool = False
    """Its results were out before marking was improved."""
    needs_own_code: bool = False
    """Whether a code for the course is not enough to sit it, as in an invigilated room."""
    is_archived: bool = False
    practice: PracticeRule | None = None
    """None leaves it to the exam file."""
    folder: str | None = None
    """Its built exam, among the course's files. None if it came from a folder on the server."""
    appeals_until: float | None = None
    trusts_readings: bool = True
    """Whether a machine's reading of handwriting can confirm a mark."""
    time_zone: str | None = None
    """A homework takes its course's when it opens, so that no deadline moves unrecorded."""
    solutions_shown_at: float | None = None
    """Set if a homework's solutions were showing when its deadlines or its release changed."""

    @property
    def is_released(self) -> bool:
        return self.released_at is not None

    def is_time_for_appeals(self, now: float) -> bool:
        return self.appeals_until is not None and now < self.appeals_until


_COLUMNS = assessments.c[tuple(field.name for field in fields(Assessment))]
_BY_ID = select(*_COLUMNS).where(assessments.c.id == bindparam("exam"))


def read_assessment(connection: Connection, exam: int, *, lock: Lock | None = None) -> Assessment:
    """The lock covers its sittings too. Take it before any on an attempt."""
    is_shared = lock == "to rely on"
    query = _BY_ID.with_for_update(read=is_shared, key_share=not is_shared) if lock else _BY_ID
    return Assessment(*connection.execute(query, {"exam": exam}).one())


def stored_assessments(connection: Connection, *, only_of_courses: bool = False) -> list[int]:
    """Those whose built files are in the database; or just those that are in a course's folder."""
    column = assessments.c.folder if only_of_courses else assessments.c.edition
    query = select(assessments.c.id).where(column.is_not(None))
    return list(connection.scalars(query.order_by(assessments.c.id)))


def assessments_in(connection: Connection, courses: Collection[int]) -> list[int]:
    query = select(assessments.c.id).where(assessments.c.course.in_(list(courses)))
    return list(connection.scalars(query.order_by(assessments.c.id)))


def known_assessments(
    connection: Connection, identity: str, old_fingerprint: str = ""
) -> list[int]:
    """The classes that sit this exam. Those that revision 0001 knew it by come first."""
    is_old = assessments.c.fingerprint.startswith(f"{old_fingerprint or identity} ")
    is_same = (assessments.c.identity == identity) | (is_old & assessments.c.identity.is_(None))
    query = select(assessments.c.id).where(is_same).order_by(~is_old, assessments.c.id)
    return list(connection.scalars(query))


def add_assessment(connection: Connection, course: int, identity: str, number: int) -> int:
    """`number` counts the classes that sit this exam."""
    flags = dict.fromkeys(("keeps_first_scheme", "needs_own_code", "is_archived"), False)
    taken = set(connection.scalars(select(assessments.c.fingerprint).filter_by(identity=identity)))
    fingerprint = next(f for n in count(number) if (f := f"{identity} {n}") not in taken)
    new = insert(assessments).values(
        course=course, fingerprint=fingerprint, identity=identity, **flags
    )
    if connection.dialect.name == "sqlite":
        # It would hand out a deleted exam's id again, and a worker may still hold that exam.
        ids = union(select(assessments.c.id), select(spent_exam_ids.c.id))
        new = new.values(id=max(connection.scalars(ids), default=0) + 1)
    return int(connection.execute(new.returning(assessments.c.id)).scalar_one())


def change_assessment(connection: Connection, exam: int, **values: object) -> None:
    """For what changes no mark and no clock. All else goes through an `ActionLog`."""
    connection.execute(update(assessments).where(assessments.c.id == exam).values(values))
    note_marks_changed(connection, exam)  # A new edition may hold an amendment.
