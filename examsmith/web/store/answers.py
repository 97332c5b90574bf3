"""Answers, and the pictures of those that were scanned.

An answer is kept under its printed label, so it stays right if the paper is corrected.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass, fields

from sqlalchemy import Connection, bindparam, func, select, text

from examsmith.web.store.database import upsert
from examsmith.web.store.tables import answers, assessments, attempts, pictures
from generator.files.records import decoded
from grader.answers.machine_reading import MachineReading
from grader.decisions.decision import Seen
from grader.decisions.scripts import picture_id


@dataclass(frozen=True)
class Saved:
    text: str = ""
    revision: int = 0
    """Of two saves, the one with the higher revision stands, whichever arrives first."""
    doubt: str = ""
    rival: str = ""
    """Another text that a later file gave for this answer."""
    picture: str | None = None
    keyed_by: str = ""
    reading: str = ""
    """From `stored_reading`."""
    queried_by: str = ""
    """Who has sent that reading to a marker."""

    @property
    def machine_reading(self) -> MachineReading | None:
        return decoded(self.reading, MachineReading) if self.reading else None

    @property
    def is_blank(self) -> bool:
        return not self.text and not self.doubt

    def seen_on(self, paper: str) -> Seen:
        """What a decision on it rests on."""
        return Seen(self.text, paper, picture_id(self.picture or ""))


NOT_SAVED = Saved()

_NAMES = tuple(field.name for field in fields(Saved))
_OF_ATTEMPT = select(*answers.c[("label", *_NAMES)]).where(answers.c.attempt == bindparam("id"))
# Written out, as SQLAlchemy would compile an upsert afresh for every save.
_SAVE = text(
    f"INSERT INTO answers (attempt, label, {', '.join(_NAMES)}) "
    f"VALUES (:attempt, :label, {', '.join(f':{name}' for name in _NAMES)}) "
    "ON CONFLICT (attempt, label) "
    f"DO UPDATE SET {', '.join(f'{name} = excluded.{name}' for name in _NAMES)} "
    "WHERE excluded.revision > answers.revision"
)


def stored_reading(reading: MachineReading | None) -> str:
    return json.dumps(asdict(reading), separators=(",", ":")) if reading else ""


def save_answers(connection: Connection, attempt: int, by_label: Mapping[str, Saved]) -> None:
    """A late or repeated save changes nothing."""
    rows = [vars(a) | {"attempt": attempt, "label": label} for label, a in by_label.items()]
    if rows:
        connection.execute(_SAVE, rows)


def answers_of(connection: Connection, attempt: int) -> dict[str, Saved]:
    rows = connection.execute(_OF_ATTEMPT, {"id": attempt})
    return {label: Saved(*values) for label, *values in rows}


def answers_at(connection: Connection, exam: int) -> dict[int, dict[str, Saved]]:
    """By attempt and label. Someone with no answers has an empty entry."""
    query = select(*answers.c[("attempt", "label", *_NAMES)]).join(attempts)
    found: dict[int, dict[str, Saved]] = defaultdict(dict)
    for attempt, label, *values in connection.execute(query.where(attempts.c.assessment == exam)):
        found[attempt][label] = Saved(*values)
    return found


def count_answered(connection: Connection, exam: int) -> dict[int, int]:
    query = (
        select(answers.c.attempt, func.count())
        .join(attempts)
        .where(attempts.c.assessment == exam, (answers.c.text != "") | (answers.c.doubt != ""))
        .group_by(answers.c.attempt)
    )
    return dict(connection.execute(query).all())


def keep_picture(connection: Connection, media_type: str, content: bytes) -> str:
    digest = hashlib.sha256(content).hexdigest()
    new = upsert(connection, pictures).values(digest=digest, media_type=media_type, content=content)
    connection.execute(new.on_conflict_do_nothing())
    return digest


def find_picture(
    connection: Connection, digest: str, courses: Collection[int]
) -> tuple[str, bytes] | None:
    """Only if it belongs to an answer in one of these courses."""
    theirs = select(answers.c.picture).join_from(answers, attempts).join_from(attempts, assessments)
    theirs = theirs.where(answers.c.picture == digest, assessments.c.course.in_(courses))
    row = connection.execute(select(pictures).where(pictures.c.digest.in_(theirs))).first()
    return (row.media_type, row.content) if row else None
