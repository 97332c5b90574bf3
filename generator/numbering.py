"""Names to try when the one that is wanted may be taken."""

from collections.abc import Iterator
from itertools import count
from pathlib import PurePath
from typing import TypeVar

_Path = TypeVar("_Path", bound=PurePath)


def numbered(name: str, form: str = "{}-{}") -> Iterator[str]:
    """quiz, quiz-2, quiz-3 and so on, without end."""
    yield name
    yield from (form.format(name, number) for number in count(2))


def numbered_paths(path: _Path, form: str = "{}-{}") -> Iterator[_Path]:
    """The number goes before the suffix."""
    yield path
    yield from (path.with_name(form.format(path.stem, n) + path.suffix) for n in count(2))
