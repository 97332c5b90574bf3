"""Noticing answers that fit another paper far better than the one that they are marked against."""

import math
from collections.abc import Callable, Sequence

from grader.marking.key_index import KeyIndex
from grader.marking.marks import Mark, Verdict

_LEAST_SHARE = 0.6
"""Of the numbers given, that must be right on the other paper."""


def better_paper(
    marks: Sequence[Mark], own: str | None, index: Callable[[], KeyIndex]
) -> str | None:
    """A sentence that names it, if there is one. `index` is built only if it is needed."""
    numbers = [(mark, mark.value) for mark in marks if isinstance(mark.value, float)]
    right = sum(mark.verdict == Verdict.CORRECT for mark, _ in numbers) if own else 0
    least = max(right + 2, 2 * right, _LEAST_SHARE * len(numbers))
    if least > len(numbers):
        return None
    keys = index()
    # Among many papers some fit a few answers by chance, so more must fit.
    least = max(least, min(1 + 1.5 * math.log10(len(keys.papers)), max(3, len(numbers))))
    by_part = keys.match_counts({(mark.question, mark.part): value for mark, value in numbers})
    by_label = keys.match_counts({mark.label: value for mark, value in numbers})
    counts = by_part.clip(by_label)
    best = int(counts.argmax())
    if counts[best] < least or keys.papers[best] == own:
        return None
    against = f", and {right} on paper {own}" if own else ""
    other = keys.papers[best]
    return f"Of {len(numbers)} numbers, {counts[best]} are right on paper {other}{against}."
