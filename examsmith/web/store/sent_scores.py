"""The score that was last sent to a platform for each student, and what came of it.

It is a record of the platform's side. No mark is ever read from here.
"""

from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass, replace
from typing import NamedTuple

from sqlalchemy import Connection, bindparam, func, select, update

from examsmith.web.store.database import upsert
from examsmith.web.store.tables import platform_users as users
from examsmith.web.store.tables import sent_scores

_IS_ACTIVE = select(users).where(users.c.id == sent_scores.c.student, users.c.is_active).exists()


class Score(NamedTuple):
    points: float | None = None
    max_points: float | None = None
    open_items: int = 0
    """How many answers wait for a marker."""


NO_SCORE = Score()


@dataclass(frozen=True)
class SentScore:
    link: int
    student: int
    """A platform's user."""
    line_item_url: str = ""
    score: Score = NO_SCORE
    basis: str = ""
    """A digest of all that the score was worked out from."""
    timestamp: int = 0
    is_acknowledged: bool = True
    """False from just before it is sent. Until a reply says so, the platform may have anything."""
    acknowledged_at: float | None = None
    """Of this score, or else of an earlier one."""
    failures: int = 0
    problem: str = ""
    failing_since: float | None = None
    retry_at: float | None = None


def sent_scores_of(
    connection: Connection, link: int, students: Collection[int] | None = None
) -> dict[int, SentScore]:
    query = select(sent_scores).filter_by(link=link)
    if students is not None:
        query = query.where(sent_scores.c.student.in_(students))
    found = {}
    for row in map(dict, connection.execute(query).mappings()):
        score = Score(*(row.pop(field) for field in Score._fields))
        found[row["student"]] = SentScore(score=score, **row)
    return found


def write_sent_score(connection: Connection, sent: SentScore) -> None:
    row = asdict(sent) | sent.score._asdict()
    del row["score"]
    new = upsert(connection, sent_scores).values(row)
    connection.execute(new.on_conflict_do_update(index_elements=sent_scores.primary_key, set_=row))


def pass_sent_scores(connection: Connection, link: int, heir: int) -> None:
    """The heir then replaces each score with one of its own, or takes it back."""
    for sent in sent_scores_of(connection, link).values():
        write_sent_score(connection, replace(sent, link=heir, basis=""))


def write_bases(connection: Connection, link: int, by_student: Mapping[int, str]) -> None:
    own = update(sent_scores).filter_by(link=link, student=bindparam("user"))
    connection.execute(own, [{"user": user, "basis": basis} for user, basis in by_student.items()])


def doubt_sent_scores(connection: Connection, link: int, *, only_failed: bool) -> None:
    """So that they are sent again at once. A cell that we have emptied is left to the platform."""
    doubted = ~sent_scores.c.is_acknowledged
    if not only_failed:
        doubted |= sent_scores.c.max_points.is_not(None)
    own = update(sent_scores).filter_by(link=link).where(doubted)
    connection.execute(own.values(is_acknowledged=False, retry_at=None, basis=""))


def next_retry(connection: Connection, link: int) -> float | None:
    soonest = select(func.min(sent_scores.c.retry_at)).where(sent_scores.c.link == link, _IS_ACTIVE)
    retry_at: float | None = connection.scalar(soonest)
    return retry_at


def links_failing(connection: Connection, links: Collection[int], since: float) -> set[int]:
    """Those with a score that has been failing for at least so long."""
    failing = sent_scores.c.link.in_(links) & (sent_scores.c.failing_since <= since)
    return set(connection.scalars(select(sent_scores.c.link).where(failing, _IS_ACTIVE).distinct()))
