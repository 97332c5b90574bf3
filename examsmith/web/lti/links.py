"""What a link opens: what was picked for it in this very course, or else nothing."""

from dataclasses import replace
from typing import NamedTuple
from urllib.parse import quote, unquote

from sqlalchemy import Connection

from examsmith.web.codes import digest
from examsmith.web.lti.launches import Launch
from examsmith.web.store.assessments import assessments_in
from examsmith.web.store.courses import lock_course
from examsmith.web.store.database import Database
from examsmith.web.store.platform_links import Link, add_link, list_links, place_link
from examsmith.web.store.platforms import PlatformCourse


class Target(NamedTuple):
    """An assessment, or a topic of practice. With neither, it is the student's course page."""

    assessment: int | None = None
    topic: str | None = None

    @property
    def key(self) -> str:
        if self.assessment is not None:
            return f"assessment:{self.assessment}"
        return "course" if self.topic is None else f"topic:{quote(self.topic, safe='')}"

    @property
    def address(self) -> str:
        if self.assessment is not None:
            return f"/course/exams/{self.assessment}"
        return "/course" if self.topic is None else f"/practice?topic={quote(self.topic, safe='')}"


def choice_of(launch: Launch, target: Target) -> str:
    """A link's custom parameter. It tells where it was picked, which a copy cannot hide."""
    return f"{_home(launch)}:{target.key}"


def is_picked_for(link: Link, exam: int) -> bool:
    """In the platform, whatever it has been pointed at since on our own page."""
    return link.choice.partition(":")[2] == Target(exam).key


def is_copied(launch: Launch) -> bool:
    return launch.claims.custom.examsmith.partition(":")[0] != _home(launch)


def follow_link(database: Database, launch: Launch, joined: PlatformCourse) -> Target | None:
    """Notes what the launch tells of its link. None until an instructor says what it opens."""
    with database.reading() as connection:
        link = known_link(connection, launch, joined)
        target = (
            Target(link.assessment, link.topic) if link else _picked(connection, launch, joined)
        )
    if target and not (link and link == _as_told(link, launch)):
        with database.writing() as connection:
            point_link(connection, launch, joined, target)
    return target


def known_link(connection: Connection, launch: Launch, joined: PlatformCourse) -> Link | None:
    """None as well if something else has been picked for it since."""
    assert launch.claims.resource_link
    same = {"platform_course": joined.id, "resource_link": launch.claims.resource_link.id}
    return next(iter(list_links(connection, **same, choice=launch.claims.custom.examsmith)), None)


def point_link(
    connection: Connection, launch: Launch, joined: PlatformCourse, target: Target
) -> None:
    lock_course(connection, joined.course)
    link = known_link(connection, launch, joined)
    if link is None or Target(link.assessment, link.topic) != target:
        new = Link(0, joined.id, None, launch.claims.custom.examsmith, "", *target)
        waiting = [] if link else _waiting(connection, new)
        link = waiting[0] if waiting else add_link(connection, new)
    place_link(connection, _as_told(link, launch))


def note_picked(
    connection: Connection, launch: Launch, joined: PlatformCourse, target: Target, title: str
) -> None:
    """So that marks can find its column even if nobody ever opens it, as with an exam on paper."""
    lock_course(connection, joined.course)
    new = Link(0, joined.id, None, choice_of(launch, target), title, *target)
    if target.assessment is not None and not _waiting(connection, new):
        add_link(connection, new)


def _waiting(connection: Connection, like: Link) -> list[Link]:
    same = {"choice": like.choice, "assessment": like.assessment}
    return list_links(connection, platform_course=like.platform_course, resource_link=None, **same)


def _picked(connection: Connection, launch: Launch, joined: PlatformCourse) -> Target | None:
    """Anyone who edits the platform's course can type a custom parameter."""
    key = launch.claims.custom.examsmith.partition(":")[2]
    if not launch.claims.custom.examsmith or key == Target().key:
        return Target()
    if key.startswith("topic:"):
        return Target(topic=unquote(key.removeprefix("topic:")).replace("\0", ""))
    own = (Target(exam) for exam in assessments_in(connection, [joined.course]))
    return None if is_copied(launch) else next((t for t in own if t.key == key), None)


def _as_told(link: Link, launch: Launch) -> Link:
    told = launch.claims.resource_link
    assert told
    return replace(
        link,
        resource_link=told.id,
        title=told.title or link.title,
        line_item_url=launch.claims.grades.lineitem or link.line_item_url,
    )


def _home(launch: Launch) -> str:
    return digest(launch.platform.issuer, launch.context.id)[:12]
