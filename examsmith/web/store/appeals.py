"""Students' appeals, and the replies to them. Neither is ever changed or erased."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy import ColumnElement, Connection, insert, select

from examsmith.web.store.attempts import Attempt
from examsmith.web.store.tables import appeals, attempts, replies
from grader.answers.scripts import PartKey
from grader.judging.marks import Mark

LONGEST_TEXT = 3000
"""Of an explanation or a reply."""


class Reply(NamedTuple):
    text: str
    made_by: str
    made_at: float


@dataclass(frozen=True)
class Appeal:
    id: int
    attempt: int
    question: str
    part: str
    text: str
    points_then: float
    """What the part had when the student appealed."""
    made_at: float
    replies: Sequence[Reply]
    """Each corrects the one before it. The student sees the last."""

    @property
    def place(self) -> PartKey:
        return self.question, self.part


def add_appeal(connection: Connection, attempt: Attempt, mark: Mark, text: str, now: float) -> None:
    whose = {"assessment": attempt.assessment, "attempt": attempt.id, "sitting": attempt.sitting}
    what = {"question": mark.question, "part": mark.part, "points_then": mark.points}
    connection.execute(insert(appeals), whose | what | {"text": text, "made_at": now})


def add_reply(connection: Connection, appeal: Appeal, reply: Reply) -> None:
    """`appeal` was read with its attempt locked."""
    key = {"appeal": appeal.id, "number": len(appeal.replies) + 1}
    connection.execute(insert(replies), key | reply._asdict())


def list_appeals(connection: Connection, exam: int) -> list[Appeal]:
    """The oldest first."""
    return _appeals(connection, appeals.c.assessment == exam)


def find_appeal(connection: Connection, exam: int, appeal: int) -> Appeal | None:
    found = _appeals(connection, (appeals.c.assessment == exam) & (appeals.c.id == appeal))
    return found[0] if found else None


def appeals_of(connection: Connection, attempt: Attempt) -> dict[PartKey, Appeal]:
    return {a.place: a for a in _appeals(connection, appeals.c.attempt == attempt.id)}


def _appeals(connection: Connection, condition: ColumnElement[bool]) -> list[Appeal]:
    """One about an earlier sitting has no bearing on a make-up, and is left out."""
    written = select(replies).join_from(replies, appeals).where(condition)
    by_appeal = defaultdict(list)
    for row in connection.execute(written.order_by(replies.c.number)):
        by_appeal[row.appeal].append(Reply(row.text, row.made_by, row.made_at))
    is_current = (attempts.c.id == appeals.c.attempt) & (attempts.c.sitting == appeals.c.sitting)
    columns = appeals.c["id", "attempt", "question", "part", "text", "points_then", "made_at"]
    query = select(*columns).join(attempts, is_current).where(condition).order_by(appeals.c.id)
    rows = connection.execute(query).mappings()
    return [Appeal(**row, replies=by_appeal[row["id"]]) for row in rows]
