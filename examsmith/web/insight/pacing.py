"""Marking a large class over several requests. Each does a share, and the page then asks again."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from examsmith.web.marks.marking import is_marked, known_totals, mark_all, totals_of
from examsmith.web.served.exams import ServedExam
from examsmith.web.served.remembered import Total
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
        exam.edition.marks.recent.make_room_for(len(works))
        left = [work for work in works if not is_marked(exam, work)]
        for batch in self._batches(left):
            mark_all(exam, batch)
        waiting = {work.attempt.id for work in left}
        done = [work for work in works if work.attempt.id not in waiting]
        students = mark_all(exam, done).students
        return {work.attempt.id: graded for work, graded in zip(done, students, strict=True)}

    def totals(self, exam: ServedExam, works: Sequence[Work]) -> dict[int, Total]:
        """Like `mark`, for a page that needs only the totals."""
        totals = known_totals(exam, works)
        for batch in self._batches([work for work in works if work.attempt.id not in totals]):
            totals.update(zip((w.attempt.id for w in batch), totals_of(exam, batch), strict=True))
        return totals

    def _batches(self, left: list[Work]) -> Iterator[list[Work]]:
        """Taken out of `left`, until what is done with them has spent the time."""
        while left and not self.is_spent:
            batch, left[:], began = left[:_BATCH], left[_BATCH:], time.perf_counter()
            yield batch
            self.spent += time.perf_counter() - began
        self.waiting += len(left)
