"""Answers, and the pictures of those that were scanned.

An answer is kept under its printed label, so it stays right if the paper is corrected.
"""

import hashlib
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, fields

from sqlalchemy import Connection, bindparam, func, select, text

from examsmith.web.store.database import upsert
from examsmith.web.store.tables import answers, candidates, pictures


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


NOT_SAVED = Saved()

_NAMES = tuple(field.name for field in fields(Saved))
_OF_CANDIDATE = select(*answers.c[("label", *_NAMES)]).where(answers.c.candidate == bindparam("id"))
# Written out, as SQLAlchemy would compile an upsert afresh for every save.
_SAVE = text(
    f"INSERT INTO answers (candidate, label, {', '.join(_NAMES)}) "
    f"VALUES (:candidate, :label, {', '.join(f':{name}' for name in _NAMES)}) "
    "ON CONFLICT (candidate, label) "
    f"DO UPDATE SET {', '.join(f'{name} = excluded.{name}' for name in _NAMES)} "
    "WHERE excluded.revision > answers.revision"
)


def save_answers(connection: Connection, candidate: int, by_label: Mapping[str, Saved]) -> None:
    """A late or repeated save changes nothing."""
    rows = [vars(a) | {"candidate": candidate, "label": label} for label, a in by_label.items()]
    if rows:
        connection.execute(_SAVE, rows)


def answers_of(connection: Connection, candidate: int) -> dict[str, Saved]:
    rows = connection.execute(_OF_CANDIDATE, {"id": candidate})
    return {label: Saved(*values) for label, *values in rows}


def answers_at(connection: Connection, exam: int) -> dict[int, dict[str, Saved]]:
    """By candidate and label. Someone with no answers has an empty entry."""
    query = select(*answers.c[("candidate", "label", *_NAMES)]).join(candidates)
    found: dict[int, dict[str, Saved]] = defaultdict(dict)
    for candidate, label, *values in connection.execute(query.where(candidates.c.exam == exam)):
        found[candidate][label] = Saved(*values)
    return found


def count_answered(connection: Connection, exam: int) -> dict[int, int]:
    query = (
        select(answers.c.candidate, func.count())
        .join(candidates)
        .where(candidates.c.exam == exam, (answers.c.text != "") | (answers.c.doubt != ""))
        .group_by(answers.c.candidate)
    )
    return dict(connection.execute(query).all())


def keep_picture(connection: Connection, media_type: str, content: bytes) -> str:
    digest = hashlib.sha256(content).hexdigest()
    new = upsert(connection, pictures).values(digest=digest, media_type=media_type, content=content)
    connection.execute(new.on_conflict_do_nothing())
    return digest


def find_picture(connection: Connection, digest: str) -> tuple[str, bytes] | None:
    row = connection.execute(select(pictures).where(pictures.c.digest == digest)).first()
    return (row.media_type, row.content) if row else None
