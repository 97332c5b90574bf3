"""What opening, extending and closing a sitting do to the students in it.

Each writes as few attempts as it can, so that one whose row is stuck holds up nobody else.
"""

from collections.abc import Sequence
from dataclasses import replace

from examsmith.web.store.actions import ActionLog
from examsmith.web.store.sittings import Sitting
from examsmith.web.timing import Standing, Status


def set_window(log: ActionLog, old: Sitting, new: Sitting, everyone: Sequence[Standing]) -> None:
    """A second window is for those who missed the first. It has none of its extension."""
    is_second = old.has_closed(log.now) and old.last_start != new.last_start
    lapsed = old.extra_minutes if is_second else 0.0
    for standing in _within(old, everyone):
        attempt = standing.attempt
        if attempt.started_at is not None:
            attempt = replace(attempt, extra_minutes=attempt.extra_minutes + lapsed)
        log.write(standing.attempt, replace(attempt, until=_until_in_any_window(standing)))
    log.write(old, replace(new, extra_minutes=old.extra_minutes - lapsed))


def extend(log: ActionLog, sitting: Sitting, minutes: float, everyone: Sequence[Standing]) -> None:
    """It reaches all who are writing or yet to start, and anyone who is added later."""
    for standing in _within(sitting, everyone):
        if standing.is_unfinished and standing.attempt.until is not None:
            log.write(standing.attempt, standing.with_more_time(minutes))
        else:
            until = _until_in_any_window(standing)
            log.write(standing.attempt, replace(standing.attempt, until=until))
    log.write(sitting, replace(sitting, extra_minutes=sitting.extra_minutes + minutes))


def close(log: ActionLog, old: Sitting, new: Sitting, everyone: Sequence[Standing]) -> None:
    """Nobody may start or write any more, whatever their extra time."""
    if old.has_closed(log.now) and not any(s.is_unfinished for s in _within(old, everyone)):
        return
    for standing in _within(old, everyone):
        if (standing.attempt.until or 0) > log.now:
            log.write(standing.attempt, standing.ended())
    opens_at = old.opens_at if old.has_opened(log.now) else None
    log.write(old, replace(new, opens_at=opens_at, stopped_at=old.stopped_at or log.now))


def _until_in_any_window(standing: Standing) -> float | None:
    """Time that has run out must not come back when the sitting changes."""
    attempt = standing.attempt
    is_over = replace(standing, attempt=replace(attempt, is_absent=False)).status
    return standing.ended().until if is_over in (Status.TIME_UP, Status.MISSED) else attempt.until


def _within(sitting: Sitting, everyone: Sequence[Standing]) -> list[Standing]:
    return [standing for standing in everyone if standing.attempt.sitting == sitting.name]
