"""Setting the marks as they are now beside those that a platform last took."""

from collections.abc import Collection
from dataclasses import dataclass

from sqlalchemy import Connection

from examsmith.web.lti.services.scores import score_of
from examsmith.web.marks.basis import stored_basis
from examsmith.web.marks.marking import totals_of
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.attempts import attempts_of
from examsmith.web.store.database import Database
from examsmith.web.store.platform_links import Link
from examsmith.web.store.platform_users import PlatformUser, users_of
from examsmith.web.store.sent_scores import NO_SCORE, Score, SentScore, sent_scores_of
from examsmith.web.store.work import Work, read_class, read_work

_MOST_READ_SINGLY = 30


@dataclass(frozen=True)
class Comparison:
    """For one student, in one link's column."""

    user: PlatformUser
    last: SentScore
    score: Score
    """What the platform should have."""
    basis: str
    submitted_at: float | None

    def differs(self, line_item_url: str) -> bool:
        is_elsewhere = self.score != NO_SCORE and self.last.line_item_url != line_item_url
        return self.score != self.last.score or is_elsewhere or not self.last.is_acknowledged

    def may_be_tried(self, now: float) -> bool:
        return self.user.is_active and (self.score != self.last.score or not self._must_wait(now))

    def _must_wait(self, now: float) -> bool:
        return self.last.retry_at is not None and now < self.last.retry_at


def sends_marks(exam: ServedExam) -> bool:
    return exam.homework is not None or exam.assessment.is_released


def compare(
    database: Database,
    exam: ServedExam | None,
    link: Link,
    enrolments: Collection[int] | None = None,
) -> list[Comparison]:
    """For these students at least, or for all. Work that is as it was is not marked again.

    With no exam, nobody should have a mark.
    """
    some = enrolments if enrolments and len(enrolments) <= _MOST_READ_SINGLY else None
    with database.reading() as connection:
        users = users_of(connection, link.platform_course, some)
        sent = sent_scores_of(connection, link.id, [user.id for user in users] if some else None)
        counted = counted_work(connection, exam, some) if exam else []
    lasts = {user.id: sent.get(user.id) or SentScore(link.id, user.id) for user in users}
    if exam is None:
        return [Comparison(user, lasts[user.id], NO_SCORE, "", None) for user in users]
    works = {work.attempt.enrolment: work for work in counted}
    bases = {
        u.enrolment: stored_basis(exam, works[u.enrolment]) for u in users if u.enrolment in works
    }
    changed = [
        u.enrolment for u in users if bases.get(u.enrolment) not in (None, lasts[u.id].basis)
    ]
    marked = {enrolment: works[enrolment] for enrolment in changed}
    totals = totals_of(exam, list(marked.values())) if marked else ()
    scores = dict(zip(marked, map(score_of, totals), strict=True))

    def of(user: PlatformUser) -> Comparison:
        last, enrolment = lasts[user.id], user.enrolment
        if enrolment not in works:
            return Comparison(user, last, NO_SCORE, "", None)
        score = scores.get(enrolment, last.score)
        return Comparison(user, last, score, bases[enrolment], _submitted_at(works[enrolment]))

    return list(map(of, users))


def counted_work(
    connection: Connection, exam: ServedExam, enrolments: Collection[int] | None = None
) -> list[Work]:
    """That whose marks are to be sent. Whoever has done nothing has none."""
    if not sends_marks(exam):
        return []
    if enrolments is None:
        works = read_class(connection, exam.id)
    else:
        attempts = (a for enrolment in enrolments for a in attempts_of(connection, enrolment))
        works = [
            read_work(connection, a) for a in attempts if a.assessment == exam.id and a.has_sat
        ]
    return [work for work in works if not exam.homework or work.submissions or work.decisions]


def _submitted_at(work: Work) -> float | None:
    times = (submission.made_at for submission in work.submissions)
    return max(times, default=work.attempt.submitted_at or work.attempt.started_at)
