"""What staff are told of the marks and members that pass between the site and a platform."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from sqlalchemy import Connection

from examsmith.web.lti.services.comparing import Comparison, compare
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.database import Database
from examsmith.web.store.platform_links import Link, list_links
from examsmith.web.store.platforms import PlatformCourse, list_platform_courses
from examsmith.web.store.sent_scores import NO_SCORE, links_failing
from examsmith.web.store.syncs import Sync, syncs_in_course

_LASTING_SECONDS = 900
"""A failure that passes sooner needs nobody's attention."""


class State(StrEnum):
    """In the order in which they are listed."""

    FAILED = "Failed"
    WAITING = "Waiting"
    LEFT = "Not sent"
    SENT = "Sent"
    NOTHING = "No mark"


class Row(NamedTuple):
    state: State
    comparison: Comparison


@dataclass(frozen=True)
class LinkReport:
    link: Link
    joined: PlatformCourse
    sync: Sync | None
    """None until the runner has noticed a new link."""
    rows: Sequence[Row]

    @property
    def counts(self) -> Counter[str]:
        return Counter(row.state for row in self.rows)


class LastingFailure(NamedTuple):
    joined: PlatformCourse
    link: Link | None
    """None if it is the list of members."""


def link_reports(database: Database, exam: ServedExam) -> list[LinkReport]:
    course = exam.assessment.course
    with database.reading() as connection:
        links = list_links(connection, assessment=exam.id)
        joined = {each.id: each for each in list_platform_courses(connection, course=course)}
        syncs = {sync.link: sync for sync in syncs_in_course(connection, course)}
    return [
        LinkReport(
            link, joined[link.platform_course], syncs.get(link.id), _rows(database, exam, link)
        )
        for link in links
        if link.platform_course in joined
    ]


def member_syncs(connection: Connection, course: int) -> dict[int, Sync]:
    """By the platform's course."""
    return {e.platform_course: e for e in syncs_in_course(connection, course) if e.link is None}


def lasting_failures(connection: Connection, course: int, now: float) -> list[LastingFailure]:
    since, syncs = now - _LASTING_SECONDS, syncs_in_course(connection, course)
    refusing = links_failing(connection, [sync.link for sync in syncs if sync.link], since)
    joined = {each.id: each for each in list_platform_courses(connection, course=course)}
    failures = []
    for sync in syncs:
        is_failing = sync.link in refusing or (sync.failing_since or now) <= since
        if is_failing and sync.platform_course in joined:
            links = list_links(connection, id=sync.link) if sync.link else [None]
            failures += [LastingFailure(joined[sync.platform_course], link) for link in links]
    return failures


def _rows(database: Database, exam: ServedExam, link: Link) -> list[Row]:
    rows = (Row(_state(each, link), each) for each in compare(database, exam, link))
    shown = (row for row in rows if row.comparison.user.is_active or row.state != State.NOTHING)
    order = list(State)
    return sorted(
        shown,
        key=lambda row: (order.index(row.state), row.comparison.user.identity.name.casefold()),
    )


def _state(each: Comparison, link: Link) -> State:
    if not each.differs(link.line_item_url):
        return State.NOTHING if each.score == NO_SCORE else State.SENT
    if not each.user.is_active:
        return State.LEFT
    return State.FAILED if each.last.problem else State.WAITING
