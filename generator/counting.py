"""Counts in messages to staff, which are in English. Students get notes: see `language`."""

from collections.abc import Sequence


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def first_few(names: Sequence[str], most: int, between: str = ", ") -> str:
    """With an ellipsis, if there are more."""
    return between.join([*names[:most], "…"] if len(names) > most else names)
