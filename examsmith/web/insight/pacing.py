"""Marking a large class over several requests. Each does a share, and the page then asks again."""

import time
from collections.abc import Sequence
from dataclasses import dataclass

from examsmith.web.marks import is_marked, mark_all
from examsmith.web.served import ServedExam
from examsmith.web.store.work import Work
from grader.results.model import Graded

MARKING_SECONDS = 2.0
_BATCH = 10


@dataclass
class Pace:
    """One request's share. It always marks something, so that the end is reached."""

    spent: float = 0.0
    waiting: int = 0
    """How many students' work it had to leave."""

    @property
    def is_spent(self) -> bool:
        return self.spent > MARKING_SECONDS

    def mark(self, exam: ServedExam, works: Sequence[Work]) -> dict[int, Graded]:
        """By attempt: those that were marked before, and as many more as there is time for."""
        done: list[Work] = []
        left: list[Work] = []
        for work in works:
            (done if is_marked(exam, work) else left).append(work)
        while left and not self.is_spent:
            batch, left, began = left[:_BATCH], left[_BATCH:], time.perf_counter()
            mark_all(exam, batch)
            self.spent += time.perf_counter() - began
            done += batch
        self.waiting += len(left)
        students = mark_all(exam, done).students
        return {work.attempt.id: graded for work, graded in zip(done, students, strict=True)}
