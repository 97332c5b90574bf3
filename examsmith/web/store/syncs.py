"""What is done at a platform again and again: sending a link's marks, or reading its members.

Each sync has a lane in the queue. A task there is only a reminder to compare the two sides, so
one that comes twice does no harm, and one that is forgotten only delays a mark until it is due.
"""

from collections.abc import Collection
from dataclasses import dataclass

from sqlalchemy import ColumnElement, Connection, insert, null, select, union_all, update

from examsmith.web.store.database import lock_site
from examsmith.web.store.queue import add_task, hurry_lane
from examsmith.web.store.tables import (
    attempts,
    platform_courses,
    platform_links,
    sent_scores,
    syncs,
)
from examsmith.web.store.tables import platform_users as users

LANES = "errand "
"""Stored in the queue, and named after the table."""
EVERYONE, ASKED_BY_STAFF = b"", b"staff"
"""A task is one of these, or the enrolment of the one student whom it is about."""
LONGEST_REST = 24 * 3600.0


@dataclass(frozen=True)
class Sync:
    id: int
    platform_course: int
    link: int | None
    """None for the list of members."""
    due_at: float | None
    """When it is next done unasked."""
    paused_until: float
    """The platform has asked us to stay away so long."""
    changed_at: float
    """When it last had anything to send."""
    done_at: float | None
    problem: str
    failing_since: float | None
    platform: int

    @property
    def lane(self) -> str:
        return _lane(self.id)


_SYNCS = select(syncs, platform_courses.c.platform).join_from(syncs, platform_courses)
_OF_LINKS = select(syncs.c.id).join_from(syncs, platform_links)
_MISSING = union_all(
    select(platform_links.c.platform_course, platform_links.c.id.label("link")).where(
        platform_links.c.assessment.is_not(None)
        | select(sent_scores.c.link).where(sent_scores.c.link == platform_links.c.id).exists(),
        ~select(syncs.c.id).where(syncs.c.link == platform_links.c.id).exists(),
    ),
    select(platform_courses.c.id, null()).where(
        platform_courses.c.members_url != "",
        platform_courses.c.id.not_in(select(syncs.c.platform_course).filter_by(link=None)),
    ),
)


def note_marks_changed(connection: Connection, exam: int, attempt: int | None = None) -> None:
    """Call it in the transaction that may change them. It locks nothing."""
    if linked := connection.scalars(_OF_LINKS.where(platform_links.c.assessment == exam)).all():
        enrolment = connection.scalar(select(attempts.c.enrolment).where(attempts.c.id == attempt))
        _remind(connection, linked, enrolment)


def note_user_changed(connection: Connection, user: int) -> None:
    """They are new, are back, or have turned out to be another student."""
    query = select(users.c.platform_course, users.c.enrolment).filter_by(id=user)
    joined, enrolment = connection.execute(query).one()
    linked = connection.scalars(_OF_LINKS.where(syncs.c.platform_course == joined)).all()
    _remind(connection, linked, enrolment)


def note_link_changed(connection: Connection, link: int) -> None:
    for sync in _syncs(connection, syncs.c.link == link):
        add_task(connection, sync.lane, EVERYONE)


def ask_for(connection: Connection, sync: Sync) -> None:
    """Has it run at once, however often it has failed."""
    hurry_lane(connection, sync.lane)
    add_task(connection, sync.lane, ASKED_BY_STAFF)


def is_any_due(connection: Connection, now: float) -> bool:
    due = select(syncs.c.id).where(syncs.c.due_at <= now)
    return any(connection.execute(query).first() for query in (due, _MISSING))


def queue_due(connection: Connection, now: float) -> None:
    """A new link or course gets its sync here, and that is due at once."""
    lock_site(connection)
    new = {"due_at": now, "paused_until": 0, "changed_at": now, "problem": ""}
    if rows := [{**row, **new} for row in connection.execute(_MISSING).mappings()]:
        connection.execute(insert(syncs), rows)
    due = update(syncs).where(syncs.c.due_at <= now).values(due_at=now + LONGEST_REST)
    _remind(connection, connection.scalars(due.returning(syncs.c.id)).all(), None)


def syncs_by_lane(connection: Connection, lanes: Collection[str]) -> dict[str, Sync]:
    """That of a link or a course that has gone is left out."""
    ids = [int(lane.removeprefix(LANES)) for lane in lanes]
    return {sync.lane: sync for sync in _syncs(connection, syncs.c.id.in_(ids))}


def syncs_in_course(connection: Connection, course: int) -> list[Sync]:
    return _syncs(connection, platform_courses.c.course == course)


def change_sync(connection: Connection, sync: int, **values: object) -> None:
    connection.execute(update(syncs).filter_by(id=sync).values(values))


def pause_platform(connection: Connection, platform: int, until: float) -> None:
    lock_site(connection)  # As in `queue_due`, since both change many rows.
    theirs = syncs.c.platform_course.in_(select(platform_courses.c.id).filter_by(platform=platform))
    sooner = syncs.c.paused_until < until
    connection.execute(update(syncs).where(theirs, sooner).values(paused_until=until))


def _remind(connection: Connection, ids: Collection[int], enrolment: int | None) -> None:
    for sync in ids:
        add_task(connection, _lane(sync), str(enrolment).encode() if enrolment else EVERYONE)


def _lane(sync: int) -> str:
    return f"{LANES}{sync}"


def _syncs(connection: Connection, condition: ColumnElement[bool]) -> list[Sync]:
    rows = connection.execute(_SYNCS.where(condition).order_by(syncs.c.id))
    return [Sync(**row) for row in rows.mappings()]
