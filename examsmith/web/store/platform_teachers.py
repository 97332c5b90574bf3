"""Whom a platform has lately called an instructor or an assistant. It gives them no rights."""

from collections.abc import Collection

from sqlalchemy import Connection, delete, select

from examsmith.web.store.database import upsert
from examsmith.web.store.tables import platform_teachers as teachers

_LASTING_SECONDS = 24 * 3600
"""Or else, with no list of members, one who has really become a student would never get in."""


def note_teacher(connection: Connection, platform_course: int, subject: str, now: float) -> None:
    row = {"platform_course": platform_course, "subject": subject, "told_at": now}
    new = upsert(connection, teachers).values(row)
    connection.execute(new.on_conflict_do_update(index_elements=teachers.primary_key, set_=row))


def teachers_of(connection: Connection, platform_course: int, now: float) -> set[str]:
    query = select(teachers.c.subject).filter_by(platform_course=platform_course)
    return set(connection.scalars(query.where(teachers.c.told_at > now - _LASTING_SECONDS)))


def forget_teachers(
    connection: Connection, platform_course: int, subjects: Collection[str]
) -> None:
    own = delete(teachers).filter_by(platform_course=platform_course)
    connection.execute(own.where(teachers.c.subject.in_(subjects)))
