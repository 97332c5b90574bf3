"""The people who sit an exam. A person is not a paper: see `papers`."""

from collections.abc import Mapping
from dataclasses import field
from typing import Any

from generator.files.tables import heading_key
from generator.frozen import frozen


@frozen
class Person:
    id: str
    name: str = ""
    surname: str = ""
    """Only where the class list gives it, in its own column or as "Surname, Given"."""
    email: str = ""
    section: str = ""
    room: str = ""
    extra_minutes: float = 0.0
    extra_percent: float = 0.0
    font_size: float | None = None
    platform: Mapping[str, str] = field(default_factory=dict)
    """A learning platform's own identifying cells by English heading, to hand back intact."""


@frozen
class MakeUp:
    """Someone's place in a make-up sitting that shares versions."""

    sitting: str
    details: tuple[tuple[str, Any], ...] = ()
    """The fields of `Person` that are different there, such as the extra time."""


@frozen
class Roster:
    people: tuple[Person, ...]
    notices: tuple[str, ...] = ()
    """What the instructor should know: which column is the id, which rows were left out."""
    platform: str = ""
    """`moodle`, `canvas`, `blackboard` or `brightspace`, if the list is that platform's export."""
    headings: tuple[str, ...] = ()
    """That export's headings. An upload needs them to name a gradebook column that exists."""
    resitting: tuple[str, ...] = ()
    """Those whose latest sitting shares versions, so that no paper is theirs by default."""
    make_ups: Mapping[str, MakeUp] = field(default_factory=dict)
    """For each of those, unless the record is older than this field."""
    maxima: Mapping[str, float] = field(default_factory=dict)
    """What the export's columns are out of, by heading, where a row of its own tells it."""
    untold: frozenset[str] = frozenset()
    """The fields of `Person` that the list has no column for. An update leaves them alone."""


def name_words(name: str) -> set[str]:
    return set(map(heading_key, name.split()))
