"""A homework's submissions, its extensions, and the papers that the site has drawn for it.

Submissions and papers are only ever added. An extension is written through an `ActionLog`.
"""

from collections import defaultdict
from collections.abc import Collection
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, insert, select

from examsmith.web.store.actions import ActionLog, Change
from examsmith.web.store.attempts import Attempt
from examsmith.web.store.syncs import note_marks_changed
from examsmith.web.store.tables import attempts, drawn_papers, extensions, submissions
from generator.exams.local_times import written_time
from grader.homework.deadlines import Whom
from grader.homework.submissions import Submission

_MOST_NAMED = 500
"""In one query."""


def add_submission(connection: Connection, attempt: Attempt, submission: Submission) -> None:
    """The attempt must be locked."""
    connection.execute(insert(submissions), vars(submission) | {"attempt": attempt.id})
    note_marks_changed(connection, attempt.assessment, attempt.id)


def submissions_of(connection: Connection, attempt: int) -> list[Submission]:
    return _submissions(connection, attempts.c.id == attempt)[attempt]


def submissions_at(connection: Connection, exam: int) -> dict[int, list[Submission]]:
    """By attempt. Someone with none has an empty entry."""
    return _submissions(connection, attempts.c.assessment == exam)


def list_extensions(connection: Connection, exam: int) -> dict[Whom, datetime]:
    query = select(extensions).filter_by(assessment=exam).order_by(*extensions.primary_key)
    return {(r.scope, r.name): datetime.fromisoformat(r.due) for r in connection.execute(query)}


def write_extension(log: ActionLog, whom: Whom, before: datetime | None, after: datetime) -> None:
    key = {"assessment": log.exam, "scope": whom[0], "name": whom[1]}
    rows = (key | {"due": written_time(due)} if due else None for due in (before, after))
    log.make(Change("extensions", *rows))


def add_drawn_paper(connection: Connection, exam: int, paper: str, line: str) -> None:
    connection.execute(insert(drawn_papers), {"assessment": exam, "paper": paper, "line": line})


def drawn_paper_ids(connection: Connection, exam: int) -> set[str]:
    return set(connection.scalars(select(drawn_papers.c.paper).filter_by(assessment=exam)))


def drawn_lines(connection: Connection, exam: int, papers: Collection[str]) -> dict[str, str]:
    """By paper, each as a built exam records it. There may be more than were asked for."""
    query = select(drawn_papers.c.paper, drawn_papers.c.line).filter_by(assessment=exam)
    if len(papers) <= _MOST_NAMED:
        query = query.where(drawn_papers.c.paper.in_(papers))
    return dict(connection.execute(query.order_by(drawn_papers.c.paper)).all())


def _submissions(connection: Connection, whose: ColumnElement[bool]) -> dict[int, list[Submission]]:
    columns = submissions.c["attempt", "question", "number", "made_at", "texts"]
    query = select(*columns).join(attempts).where(whose).order_by(*submissions.primary_key)
    found: dict[int, list[Submission]] = defaultdict(list)
    for attempt, *values in connection.execute(query):
        found[attempt].append(Submission(*values))
    return found
