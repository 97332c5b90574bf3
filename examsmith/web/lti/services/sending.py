"""Bringing a link's column in the gradebook up to date."""

from dataclasses import replace

from examsmith.web.lti.services.comparing import Comparison, compare
from examsmith.web.lti.services.errors import (
    NotFound,
    OutOfDate,
    PlatformFault,
    Refused,
    SyncError,
    Throttled,
)
from examsmith.web.lti.services.line_items import Gradebook, take_over_column
from examsmith.web.lti.services.runs import SyncRun, retry_delay
from examsmith.web.lti.services.scores import post_score
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.platform_links import Link, change_link, list_links
from examsmith.web.store.queue import back_off
from examsmith.web.store.sent_scores import (
    NO_SCORE,
    SentScore,
    next_retry,
    write_bases,
    write_sent_score,
)
from examsmith.web.store.syncs import LONGEST_REST, change_sync, note_link_changed

_SHORTEST_REST = 300.0
_FIRST_DELAY_IF_REFUSED, _LONGEST_DELAY_IF_REFUSED = 60.0, 6 * 3600.0
_MOST_FAULTS_IN_A_ROW = 3
"""More than that are not about single students."""


class _Outdated(Exception):
    """What was worked out for this run no longer holds."""


def send_marks(run: SyncRun) -> float | None:
    """Returns when to compare again, even if nothing is known to have changed by then."""
    with run.site.database.reading() as connection:
        link = next(iter(list_links(connection, id=run.sync.link)), None)
    if link is None:  # Its assessment has moved to another course.
        return None
    exam = run.site.exams.get(link.assessment) if link.assessment else None
    if link.assessment and (exam is None or exam.problem):
        raise SyncError("Its marks cannot be worked out at present. See that the exam is served.")
    sender = _Sender(run, exam, take_over_column(run, link))
    try:
        sender.send_all()
    except _Outdated:
        with run.writing() as connection:
            note_link_changed(connection, link.id)
    return sender.next_due()


class _Sender:
    """With no exam, the link has come to open something without marks, and takes back the old."""

    def __init__(self, run: SyncRun, exam: ServedExam | None, link: Link) -> None:
        self._run, self._exam, self._link = run, exam, link
        self._clock, self._changed_at = run.site.clock, run.sync.changed_at
        self._is_column_checked = False

    def send_all(self) -> None:
        compared = compare(self._run.site.database, self._exam, self._link, self._run.enrolments)
        self._note_what_stands(compared)
        due = [each for each in compared if each.may_be_tried(self._clock())]
        most = max((each.score.max_points or 0 for each in due), default=0)
        if most and not self._link.line_item_url:
            self._use_column(self._find_column(Gradebook.read(self._run), most, may_make=True))
        faults = 0
        # Those who have failed go last, so that they cannot hold up the others.
        for each in sorted(due, key=lambda each: each.last.failures):
            if each.differs(self._link.line_item_url):
                failure = self._send(each)
                is_new_fault = isinstance(failure, PlatformFault) and not each.last.failures
                faults = faults + 1 if is_new_fault else 0
                is_theirs = isinstance(failure, Refused | OutOfDate | PlatformFault)
                if failure and (not is_theirs or faults == _MOST_FAULTS_IN_A_ROW):
                    raise failure

    def next_due(self) -> float | None:
        """The longer nothing has changed, the less often it is compared."""
        now = self._clock()
        with self._run.site.database.reading() as connection:
            retry_at = next_retry(connection, self._link.id)
        rest = min(max(now - self._changed_at, _SHORTEST_REST), LONGEST_REST)
        if retry_at is not None:
            return min(retry_at, now + rest)
        return now + rest if self._exam and not self._exam.assessment.is_archived else None

    def _note_what_stands(self, compared: list[Comparison]) -> None:
        same = (each for each in compared if each.score == each.last.score and each.last.timestamp)
        if bases := {each.user.id: each.basis for each in same if each.basis != each.last.basis}:
            with self._run.writing() as connection:
                write_bases(connection, self._link.id, bases)

    def _send(self, each: Comparison) -> SyncError | None:
        sent = self._begin(each)
        subject = each.user.identity.subject
        locale = self._exam.built.exam.locale if self._exam else self._run.site.locale
        failure = None
        try:
            post_score(self._run.client, sent, subject, each.submitted_at, locale)
        except NotFound as error:
            failure = None if each.score == NO_SCORE else self._what_is_missing(each, error)
        except Refused as error:
            is_nothing_to_clear = each.score == NO_SCORE and sent.acknowledged_at is None
            failure = None if is_nothing_to_clear else error
        except SyncError as error:
            failure = error
        with self._run.writing() as connection:
            write_sent_score(connection, _after(sent, failure, self._clock()))
        return failure

    def _begin(self, each: Comparison) -> SentScore:
        """On disk first: we may be killed after the platform has taken the score.

        A worker that has lost its task gets no timestamp, so an older score never has a later one.
        """
        now, last = self._clock(), each.last
        sent = replace(
            last,
            line_item_url=last.line_item_url
            if each.score == NO_SCORE
            else self._link.line_item_url,
            score=each.score,
            basis=each.basis,
            timestamp=max(int(now), last.timestamp + 1),
            is_acknowledged=False,
            retry_at=None,
        )
        with self._run.writing() as connection:
            if self._exam and read_assessment(connection, self._exam.id) != self._exam.assessment:
                raise _Outdated  # Results may have been withdrawn.
            write_sent_score(connection, sent)
            if each.score != last.score:
                self._changed_at = now
                change_sync(connection, self._run.sync.id, changed_at=now)
        return sent

    def _what_is_missing(self, each: Comparison, error: NotFound) -> SyncError:
        """The student, or the column. One that was deleted is made again only if staff ask."""
        try:
            gradebook = None if self._is_column_checked else Gradebook.read(self._run)
            if gradebook and not gradebook.has(self._link.line_item_url):
                most, may_make = each.score.max_points or 0, self._run.is_asked_by_staff
                self._use_column(self._find_column(gradebook, most, may_make=may_make))
                raise _Outdated
        except SyncError as failure:
            return failure
        self._is_column_checked = True
        return Refused(str(error))

    def _find_column(self, gradebook: Gradebook, max_points: float, *, may_make: bool) -> str:
        assert self._exam
        if found := gradebook.find(self._link, self._exam.id):
            return found
        if not may_make:
            raise SyncError(
                "Its column has been deleted from the platform's gradebook. To make a new one, "
                "press 'Try again now'."
            )
        title = self._exam.built.exam.spec.title
        return gradebook.make(self._link, self._exam.id, title, max_points)

    def _use_column(self, url: str) -> None:
        with self._run.writing() as connection:
            change_link(connection, self._link.id, line_item_url=url)
        self._link = replace(self._link, line_item_url=url)


def _after(sent: SentScore, failure: SyncError | None, now: float) -> SentScore:
    if failure is None:
        mended = replace(sent, failures=0, problem="", failing_since=None)
        return replace(mended, is_acknowledged=True, acknowledged_at=now)
    if isinstance(failure, Throttled):  # No failure of this score's, and all must wait alike.
        return sent
    failures = sent.failures + 1
    delay = (
        back_off(failures, _FIRST_DELAY_IF_REFUSED, _LONGEST_DELAY_IF_REFUSED)
        if isinstance(failure, Refused)
        else retry_delay(failures)
    )
    return replace(
        sent,
        failures=failures,
        problem=str(failure),
        failing_since=sent.failing_since or now,
        retry_at=now + delay,
    )
