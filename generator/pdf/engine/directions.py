"""The order, from the left, of a line that holds right-to-left text.

A line of fields, such as "ID 123  ·  name", always runs from the left. Each field is ordered by
itself, so that a name cannot change places with its neighbours.
"""

import re
import unicodedata
from collections.abc import Iterator
from itertools import accumulate, groupby
from typing import NamedTuple

LEFT_TO_RIGHT, RIGHT_TO_LEFT = "\u200e", "\u200f"
"""Unicode's invisible marks. One at the start of a text settles its direction."""

_BETWEEN_FIELDS = re.compile("( +· +)")


class Stretch(NamedTuple):
    """A slice of a text that runs one way."""

    start: int
    end: int
    is_right_to_left: bool


def direction_mark(text: str) -> str:
    """The direction of the first letter, or nothing if no letter runs from the right."""
    if text.isascii():
        return ""
    kinds = list(map(unicodedata.bidirectional, text))
    if "R" not in kinds and "AL" not in kinds:
        return ""
    first = next(kind for kind in kinds if kind in ("L", "R", "AL"))
    return LEFT_TO_RIGHT if first == "L" else RIGHT_TO_LEFT


def stretches(text: str) -> Iterator[Stretch]:
    """From the left of the line to its right."""
    start = 0
    for field in _BETWEEN_FIELDS.split(text):
        if direction_mark(field):
            yield from _reordered(_levels(field), start)
        elif field:
            yield Stretch(start, start + len(field), False)
        start += len(field)


def _levels(text: str) -> list[int]:
    """Each character's depth in Unicode's bidirectional algorithm. Odd ones run from the right."""
    from bidi import get_display

    # The library gives its levels only in this report, one for each byte of UTF-8.
    report = str(get_display(text, debug=True)).rpartition(" levels: [")[2]
    by_byte = re.findall(r"\d+", report.partition("]")[0])
    starts = accumulate((len(character.encode()) for character in text[:-1]), initial=0)
    return [int(by_byte[start]) for start in starts]


def _reordered(levels: list[int], start: int) -> list[Stretch]:
    """Rule L2 of the algorithm: from the deepest level up, reverse all that is at least so deep."""
    runs = []
    for level, same in groupby(levels):
        end = start + len(list(same))
        runs.append((level, Stretch(start, end, level % 2 == 1)))
        start = end
    for depth in range(max(levels), 0, -1):
        runs = _reversed_from(depth, runs)
    return [stretch for _, stretch in runs]


def _reversed_from(depth: int, runs: list[tuple[int, Stretch]]) -> list[tuple[int, Stretch]]:
    groups = groupby(runs, lambda run: run[0] >= depth)
    return [run for is_deep, group in groups for run in (list(group)[::-1] if is_deep else group)]
