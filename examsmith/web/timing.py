"""Who may write, and until when. Every time here is the server's."""

from dataclasses import dataclass, replace
from enum import StrEnum

from examsmith.web.store.attempts import Attempt
from examsmith.web.store.sittings import Sitting
from generator.exams.people import Person

GRACE_SECONDS = 3
"""For a save that was on its way when time ran out."""


class Status(StrEnum):
    WAITING = "Waiting"
    READY = "Not started"
    WRITING = "Writing"
    SUBMITTED = "Submitted"
    TIME_UP = "Time ran out"
    MISSED = "Did not start"
    ON_PAPER = "On paper"
    ABSENT = "Absent"


@dataclass(frozen=True)
class Standing:
    """Where one attempt stands at one moment."""

    attempt: Attempt
    sitting: Sitting
    is_released: bool
    person: Person
    now: float

    @property
    def extra_minutes(self) -> float:
        """The roster's and the instructor's. With no duration, a percentage is of the window."""
        sitting, usual = self.sitting, self.sitting.minutes
        if usual is None and sitting.opens_at is not None and sitting.closes_at is not None:
            usual = (sitting.closes_at - sitting.opens_at) / 60
        share = (usual or 0) * self.person.extra_percent / 100
        given = self.attempt.extra_minutes + sitting.extra_minutes
        return self.person.extra_minutes + share + given

    @property
    def deadline(self) -> float | None:
        """For someone who has not started, what it would be if they started now."""
        sitting, attempt = self.sitting, self.attempt
        if attempt.until is not None:
            return attempt.until
        start = self.now if attempt.started_at is None else attempt.started_at
        ends = [] if sitting.closes_at is None else [sitting.closes_at]
        ends += [] if sitting.minutes is None else [start + 60 * sitting.minutes]
        ends = [end + 60 * self.extra_minutes for end in ends]
        return min(
            ends + ([] if sitting.stopped_at is None else [sitting.stopped_at]), default=None
        )

    @property
    def last_start(self) -> float | None:
        return self.attempt.until or self.sitting.last_start

    @property
    def status(self) -> Status:
        attempt = self.attempt
        if attempt.is_absent:
            return Status.ABSENT
        if attempt.on_paper:
            return Status.ON_PAPER
        if attempt.submitted_at is not None:
            return Status.SUBMITTED
        if attempt.started_at is not None:
            is_over = self.is_released or self._has_passed(self.deadline)
            return Status.TIME_UP if is_over else Status.WRITING
        if self.is_released or self._has_passed(self.last_start):
            return Status.MISSED
        is_open = attempt.until is not None or self.sitting.has_opened(self.now)
        return Status.READY if is_open else Status.WAITING

    @property
    def takes_answers(self) -> bool:
        return replace(self, now=self.now - GRACE_SECONDS).status == Status.WRITING

    @property
    def is_unfinished(self) -> bool:
        return self.status in (Status.WAITING, Status.READY, Status.WRITING)

    def with_more_time(self, minutes: float) -> Attempt:
        """Someone who has finished or missed the exam is let back in, for this long from now."""
        attempt = self.attempt
        if not self.is_unfinished:
            return replace(attempt, until=self.now + 60 * minutes, submitted_at=None)
        if attempt.until is not None:
            return replace(attempt, until=attempt.until + 60 * minutes)
        return replace(attempt, extra_minutes=attempt.extra_minutes + minutes)

    def ended(self) -> Attempt:
        """With their time over for good, whatever is done to the sitting afterwards."""
        if self.attempt.started_at is None:
            return replace(self.attempt, until=None)
        return replace(self.attempt, until=min(self.now, self.deadline or self.now))

    def _has_passed(self, moment: float | None) -> bool:
        return moment is not None and self.now >= moment
