"""The marks that a process remembers. Marking is pure, so work that has not changed keeps its own.

Every script's total is kept. Its marks in full take some 70 kB, so only the latest are.
"""

import threading
from collections import OrderedDict
from dataclasses import dataclass, field
from typing import NamedTuple

from examsmith.web.codes import digest
from examsmith.web.store.work import Work
from grader.homework.deadlines import Deadlines
from grader.homework.marking import Memo
from grader.results.model import Graded

SCRIPTS_IN_FULL = 2000
_CLASSES_IN_FULL = 2


class Total(NamedTuple):
    points: float
    max_points: float
    open_items: int


class Basis(NamedTuple):
    """All that a student's marks rest on, beside the edition. `marks.basis` makes it."""

    deadlines: Deadlines
    work: Work

    @property
    def digest(self) -> str:
        return digest(ascii(self))


class Marked(NamedTuple):
    basis: Basis
    graded: Graded
    memo: Memo
    """A homework's, so that a further submission has only its own question marked again."""


class RecentMarks:
    """Of all exams together. What has gone unused for longest makes way."""

    def __init__(self) -> None:
        self._marked: OrderedDict[object, Marked] = OrderedDict()
        self._most = SCRIPTS_IN_FULL
        self._lock = threading.Lock()

    def __len__(self) -> int:
        return len(self._marked)

    def make_room_for(self, students: int) -> None:
        """A page about a whole class needs all its marks at once, however large it is."""
        with self._lock:
            self._most = max(self._most, _CLASSES_IN_FULL * students)

    def get(self, key: object) -> Marked | None:
        with self._lock:
            if marked := self._marked.get(key):
                self._marked.move_to_end(key)
            return marked

    def keep(self, key: object, marked: Marked) -> None:
        with self._lock:
            self._marked[key] = marked
            self._marked.move_to_end(key)
            while len(self._marked) > self._most:
                self._marked.popitem(last=False)


@dataclass(frozen=True, eq=False)
class EditionMarks:
    """Those that were worked out from one edition of an exam."""

    recent: RecentMarks
    totals: dict[int, tuple[str, Total]] = field(default_factory=dict)
    """By attempt, each after the digest of its basis."""

    def in_full(self, work: Work) -> Marked | None:
        """That attempt's, though perhaps from before its work changed."""
        return self.recent.get((self, work.attempt.id))

    def keep(self, marked: Marked) -> None:
        self.recent.keep((self, marked.basis.work.attempt.id), marked)
