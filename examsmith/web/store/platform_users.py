"""Who a platform's users are here: students of a course, or members of staff."""

from collections.abc import Collection
from dataclasses import asdict, dataclass

from sqlalchemy import ColumnElement, Connection, delete, insert, select, update

from examsmith.web.store.database import upsert
from examsmith.web.store.syncs import note_user_changed
from examsmith.web.store.tables import platform_courses, platform_staff, platform_users


@dataclass(frozen=True)
class Identity:
    """What a platform says of someone. All but the subject may be empty."""

    subject: str
    """The platform's id for them: `sub` in a launch, `user_id` in a list of members."""
    name: str = ""
    email: str = ""
    sis_id: str = ""
    username: str = ""
    section: str = ""


@dataclass(frozen=True)
class PlatformUser:
    """A student of a platform's course."""

    id: int
    platform_course: int
    enrolment: int
    identity: Identity
    is_active: bool = True
    """False once the platform no longer has them as a student. Their work stays."""
    is_settled: bool = False
    """An instructor has said who they are, so they are no longer in doubt."""


def users_of(
    connection: Connection, platform_course: int, enrolments: Collection[int] | None = None
) -> list[PlatformUser]:
    some = [] if enrolments is None else [platform_users.c.enrolment.in_(enrolments)]
    return _users(connection, platform_users.c.platform_course == platform_course, *some)


def users_in_course(connection: Connection, course: int) -> list[PlatformUser]:
    """From all the platforms' courses that are joined to this one of ours."""
    joined = select(platform_courses.c.id).filter_by(course=course)
    return _users(connection, platform_users.c.platform_course.in_(joined))


def find_user(connection: Connection, platform_course: int, subject: str) -> PlatformUser | None:
    in_course = platform_users.c.platform_course == platform_course
    return next(iter(_users(connection, in_course, platform_users.c.subject == subject)), None)


def told_section(connection: Connection, enrolment: int) -> str:
    """Empty unless a platform has given one for this student."""
    users = _users(connection, platform_users.c.enrolment == enrolment)
    return next((user.identity.section for user in users if user.identity.section), "")


def add_user(
    connection: Connection, platform_course: int, enrolment: int, identity: Identity
) -> PlatformUser:
    row = {"platform_course": platform_course, "enrolment": enrolment, **asdict(identity)}
    new = insert(platform_users).values(**row, is_active=True, is_settled=False)
    added = connection.scalars(new.returning(platform_users.c.id)).one()
    note_user_changed(connection, added)
    return PlatformUser(added, platform_course, enrolment, identity)


def change_user(connection: Connection, user: int, **values: object) -> None:
    connection.execute(update(platform_users).filter_by(id=user).values(values))
    note_user_changed(connection, user)


def member_known_as(connection: Connection, platform: int, subject: str) -> int | None:
    query = select(platform_staff.c.member).filter_by(platform=platform, subject=subject)
    member: int | None = connection.scalar(query)
    return member


def know_member_as(connection: Connection, platform: int, subject: str, member: int) -> None:
    new = upsert(connection, platform_staff).values(
        platform=platform, subject=subject, member=member
    )
    connection.execute(
        new.on_conflict_do_update(
            index_elements=list(platform_staff.primary_key), set_={"member": member}
        )
    )


def forget_member(connection: Connection, member: int) -> None:
    connection.execute(delete(platform_staff).filter_by(member=member))


def _users(connection: Connection, *conditions: ColumnElement[bool]) -> list[PlatformUser]:
    rows = connection.execute(select(platform_users).where(*conditions).order_by("id"))
    return [
        PlatformUser(
            row.id,
            row.platform_course,
            row.enrolment,
            Identity(row.subject, row.name, row.email, row.sis_id, row.username, row.section),
            row.is_active,
            row.is_settled,
        )
        for row in rows
    ]
