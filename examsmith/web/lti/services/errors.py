"""Why a call to a platform failed, in words for staff, and what to do next."""

import re
from contextlib import suppress
from email.utils import parsedate_to_datetime

from examsmith.web.lti.calling import CallFailed, Reply
from examsmith.web.visits import as_text

_USUAL_PAUSE, _LONGEST_PAUSE = 60.0, 3600.0
_LONGEST_QUOTE = 200
# Canvas's words. Moodle's 400 quotes our own request, so the word "timestamp" alone will not do.
_ABOUT_TIME = re.compile(r"provided (submitted_at )?timestamp", re.IGNORECASE)
_CANVAS_RATE_LIMIT = b"Rate Limit Exceeded"
"""It comes with status 403."""


class SyncError(Exception):
    """The next call would fail in the same way, unless a subclass says otherwise."""


class Throttled(SyncError):
    def __init__(self, seconds: float) -> None:
        super().__init__("The platform has asked us to slow down.")
        self.seconds = seconds


class NotFound(SyncError):
    pass


class Refused(SyncError):
    """Only this request. It is unlikely to pass until someone changes something there."""


class OutOfDate(SyncError):
    """Only this score was refused. With a later timestamp it will pass."""


class PlatformFault(SyncError):
    """Perhaps only with this request: Moodle answers so when one student's grade is locked."""


def error_in(reply: Reply, now: float) -> SyncError:
    status, said = reply.status, what_it_said(reply)
    is_told_when = status == 503 and "Retry-After" in reply.headers
    if status == 429 or is_told_when or (status == 403 and _CANVAS_RATE_LIMIT in reply.body):
        return Throttled(_pause(reply, now))
    if status == 409 or (status == 400 and _ABOUT_TIME.search(said)):
        return OutOfDate(
            "The platform has a later change to this mark, or its clock differs from ours. " + said
        )
    if status in (401, 403):
        return SyncError(
            "The platform does not allow this. Its administrator should check that Examsmith is "
            f"switched on in this course, with the services for grades and members. {said}"
        )
    if status in (404, 410):
        return NotFound(f"The platform cannot find the course, the column or the student. {said}")
    if status in (400, 422):
        return Refused(
            "The platform refused it. It does so for someone who is not a student there, and for a "
            f"course or an assignment that is unpublished or closed. {said}"
        )
    if status == 500:
        return PlatformFault(f"The platform had a fault, or the grade is locked there. {said}")
    if 300 <= status < 400:
        return SyncError(f"The platform sent us to another address, which we never follow. {said}")
    return SyncError(f"The platform is not working at present. {said}")


def what_it_said(reply: Reply) -> str:
    words = ""
    with suppress(CallFailed):  # A page of HTML tells staff nothing.
        words = " ".join(as_text(_message_in(reply.json())).split())
    words = words.partition("{")[0][:_LONGEST_QUOTE]
    return f"(Status {reply.status}: {words})" if words else f"(Status {reply.status})"


def _message_in(content: object) -> str:
    match content:
        case {"errors": {"message": str(words)} | [{"message": str(words)}, *_]}:
            return words
        case {"error_description": str(words)} | {"reason": str(words)} | {"message": str(words)}:
            return words
        case {"error": str(words)}:
            return words
    return ""


def _pause(reply: Reply, now: float) -> float:
    """Retry-After gives seconds, or a date."""
    told, seconds = str(reply.headers.get("Retry-After", "")).strip(), _USUAL_PAUSE
    with suppress(ValueError, OverflowError):
        seconds = float(told) if told.isdecimal() else parsedate_to_datetime(told).timestamp() - now
    return min(max(seconds, 1.0), _LONGEST_PAUSE)
