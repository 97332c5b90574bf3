"""Finding the papers whose key an answer would pass for, without looking at every paper."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from generator.built.record import BuiltExam
from grader.answers.scripts import PartKey


@dataclass(frozen=True)
class _Column:
    """One part's accepted ranges, in order of key, and so of both their ends."""

    lows: NDArray[np.float64]
    highs: NDArray[np.float64]
    papers: NDArray[np.intp]


class KeyIndex:
    """Parts are found by (question, part), and by label. Papers are numbered as in `papers`."""

    def __init__(self, built: BuiltExam) -> None:
        self.papers = list(built.identities)
        ranges: dict[PartKey | str, list[tuple[float, float, int]]] = defaultdict(list)
        for position, paper in enumerate(self.papers):
            for label, (question, part, key) in zip(
                built.labels[paper], built.keys_of(paper), strict=True
            ):
                if part.kind == "number" and isinstance(key, float):
                    width = part.tolerance.width(key) * (1 + 1e-9)
                    accepted = (key - width, key + width, position)
                    ranges[question, part.id].append(accepted)
                    ranges[label].append(accepted)
        self._columns = {place: _column(found) for place, found in ranges.items()}

    def matches(self, place: PartKey | str, value: float) -> NDArray[np.intp]:
        """The papers on which `value`, in the part's unit, is right."""
        if (column := self._columns.get(place)) is None:
            return np.empty(0, np.intp)
        return column.papers[
            column.highs.searchsorted(value) : column.lows.searchsorted(value, "right")
        ]

    def match_counts(
        self, values: Mapping[PartKey, float] | Mapping[str, float]
    ) -> NDArray[np.intp]:
        """For each paper, how many of these answers are right on it."""
        found = [self.matches(place, value) for place, value in values.items()]
        return np.bincount(
            np.concatenate([np.empty(0, np.intp), *found]), minlength=len(self.papers)
        )


@lru_cache(maxsize=1)
def key_index(built: BuiltExam) -> KeyIndex:
    """Marking and the search for copying share one."""
    return KeyIndex(built)


def _column(ranges: list[tuple[float, float, int]]) -> _Column:
    table = np.array(ranges)
    table = table[np.argsort(table[:, 0] + table[:, 1], kind="stable")]
    # Under one label, different parts' widths can mix. Widening a little keeps the ends in order.
    lows = np.minimum.accumulate(table[::-1, 0])[::-1].copy()
    return _Column(lows, np.maximum.accumulate(table[:, 1]), table[:, 2].astype(np.intp))
