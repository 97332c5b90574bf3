"""Turning a launch down, in words for the student and for whoever can mend it."""

from fastapi import Request, Response

from examsmith.web.logs import log_trouble
from examsmith.web.tracing import raised_at
from examsmith.web.visits import Visit, bare_visit
from generator.language.notes import Note


class LaunchRefused(Exception):
    """The cause is in English, for an instructor or an administrator, and names the cure."""

    def __init__(self, cause: str, status: int = 401) -> None:
        super().__init__(cause)
        self.status = status


def explain_refusal(request: Request, error: Exception) -> Response:
    assert isinstance(error, LaunchRefused)
    log_trouble("launch refused", error, source=raised_at(error))  # The cause may quote anyone.
    return notice(bare_visit(request), Note("lti.refused"), status=error.status, cause=str(error))


def notice(visit: Visit, words: Note, *, status: int = 200, cause: str = "") -> Response:
    """A page with no way on, since the way on is in the platform."""
    return visit.page("lti/notice.html", status=status, words=visit.locale.word(words), cause=cause)


def quoted(text: str) -> str:
    """For what a stranger may have sent."""
    return f"'{text[:100]}'"
