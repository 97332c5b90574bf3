"""A note: something to tell a student, as a code and its values. It has no language."""

from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import TypeAlias

NoteValue: TypeAlias = "str | int | float | Decimal | Note | tuple[NoteValue, ...]"
"""A number takes the locale's decimal mark, and a tuple is listed: a, b and c."""


class Note:
    """The code names a phrase in the catalogues. The value called `count` chooses its plural."""

    __slots__ = ("code", "values", "wording")

    def __init__(self, code: str, /, **values: NoteValue) -> None:
        self.code = code
        self.values = values
        self.wording: tuple[object, str] = (None, "")
        """The locale that last worded it, and its words. Each mark's are written several times."""

    def __reduce__(self) -> tuple[object, ...]:
        """A class's marks come back from workers, and most have one of a few notes."""
        is_plain = all(map(_is_text, self.values.values()))  # Equal numbers may print otherwise.
        return _shared if is_plain else _made, (self.code, *self.values.items())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Note) and (self.code, self.values) == (other.code, other.values)

    def __hash__(self) -> int:
        return hash((self.code, frozenset(self.values.items())))

    def __repr__(self) -> str:
        return f"Note({self.code!r}, **{self.values!r})"


def _is_text(value: NoteValue) -> bool:
    return isinstance(value, str) or (isinstance(value, tuple) and all(map(_is_text, value)))


def _made(code: str, *values: tuple[str, NoteValue]) -> Note:
    return Note(code, **dict(values))


@lru_cache(maxsize=4096)
def _shared(code: str, *values: tuple[str, NoteValue]) -> Note:
    return _made(code, *values)


def verbatim(text: str) -> Note:
    """Words that a person wrote, which no catalogue changes."""
    return Note("common.verbatim", text=text)


def with_commas(values: Iterable[NoteValue]) -> NoteValue:
    """For symbols, among which a word such as the Spanish "y" would pass for one more."""
    *most, last = tuple(values) or ("",)
    return Note("common.commas", most=with_commas(most), last=last) if most else last
