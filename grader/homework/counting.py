"""What a question's submissions come to: the best counts, and what was gained late counts less."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from generator.language.notes import Note
from grader.answers.scripts import Answer
from grader.decisions.rulings import Ruling
from grader.homework.submissions import UNSUBMITTED, Submission
from grader.judging.marks import Mark


@dataclass(frozen=True)
class MarkedSubmission:
    """As if it were on time. The mappings are by part."""

    submission: Submission
    answers: Mapping[str, Answer]
    rulings: Mapping[str, Ruling]
    marks: tuple[Mark, ...]
    credit: float = 1.0
    """Of the moment when it was made."""

    @property
    def number(self) -> int:
        return self.submission.number

    @cached_property
    def points(self) -> float:
        return round(sum(mark.points for mark in self.marks), 6)

    @property
    def at_best(self) -> float:
        """If a marker gave all that is still to be decided."""
        return round(sum(m.max_points if m.is_open else m.points for m in self.marks), 6)


@dataclass(frozen=True)
class CountedQuestion:
    tries: Sequence[MarkedSubmission]
    """By number, so the first is the question before any submission."""

    @property
    def question(self) -> str:
        return self.tries[UNSUBMITTED].submission.question

    @property
    def submitted(self) -> Sequence[MarkedSubmission]:
        return self.tries[1:]

    @cached_property
    def gains(self) -> list[tuple[MarkedSubmission, float]]:
        """Each that did better than all before it, and by how much."""
        gains, best = [], 0.0
        for each in self.tries:
            if each.credit and each.points > best:
                gains.append((each, round(each.points - best, 6)))
                best = each.points
        return gains

    @cached_property
    def best(self) -> MarkedSubmission:
        """Of equals, the one with the most credit, and then the last."""
        return max(
            self.tries, key=lambda t: (t.points if t.credit else 0.0, t.credit, t.at_best, t.number)
        )

    @property
    def points(self) -> float:
        return round(sum(mark.points for mark in self.marks), 6)

    @property
    def max_points(self) -> float:
        return round(sum(mark.max_points for mark in self.marks), 6)

    @cached_property
    def undecided(self) -> list[MarkedSubmission]:
        """Those in which a marker's decision can still change the total. The last comes first."""

        def is_outdone(one: MarkedSubmission) -> bool:
            return any(t.credit >= one.credit and t.points >= one.at_best for t in self.tries)

        return [each for each in reversed(self.tries) if each.credit and not is_outdone(each)]

    def waiting_on(self, position: int) -> MarkedSubmission | None:
        """The one whose answer to that part a marker should see next."""
        return next((each for each in self.undecided if each.marks[position].is_open), None)

    @cached_property
    def marks(self) -> tuple[Mark, ...]:
        """Those that count."""
        return tuple(self._with_waiting(n, mark) for n, mark in enumerate(self._less_lateness()))

    def _less_lateness(self) -> Iterator[Mark]:
        """The cost is shared among the parts that have improved since the best that was on time."""
        late = [(each, gain) for each, gain in self.gains if each.credit < 1]
        cost = round(sum(gain * (1 - each.credit) for each, gain in late), 6)
        on_time = max((t for t in self.tries if t.credit == 1), key=lambda each: each.points)
        pairs = zip(self.best.marks, on_time.marks, strict=True)
        rises = [max(0.0, mark.points - before.points) for mark, before in pairs]
        credits = tuple(dict.fromkeys(_percent(each.credit) for each, _ in late))
        for position, mark in enumerate(self.best.marks):
            if not (cost and rises[position]):
                yield mark
                continue
            lost = round(cost * rises[position] / sum(rises[position:]), 6)
            cost = round(cost - lost, 6)
            note = Note("homework.late-cost", count=round(lost, 2), credits=credits)
            yield mark._replace(points=round(mark.points - lost, 6), notes=(*mark.notes, note))

    def _with_waiting(self, position: int, mark: Mark) -> Mark:
        waiting = self.waiting_on(position)
        if waiting is None or mark.is_open:
            return mark._replace(is_open=waiting is not None)
        note = Note("homework.other-waits", number=waiting.number)
        return mark._replace(is_open=True, notes=(*mark.notes, note))


def _percent(credit: float) -> Note:
    return Note("common.percent", value=round(100 * credit, 4))
