"""A choice has few options, and each verdict rules one out. So its first answer is its limit."""

from collections.abc import Mapping, Sequence

from generator.language.notes import Note
from generator.questions.answer_types import OneOf, SeveralOf
from generator.questions.part import Part
from generator.questions.question import Question
from grader.homework.submissions import Submission
from grader.judging.marks import Mark, Verdict

_LIMITED = Note("homework.choice-limit")


def is_choice(part: Part) -> bool:
    return isinstance(part.answer_type, OneOf | SeveralOf)


def choices_that_must_come_first(
    question: Question, texts: Mapping[str, str], earlier: Sequence[Submission]
) -> list[Part]:
    """Those that have never been answered, though other verdicts in `texts` would tell of them.

    That of any later part may. So may that of another choice on which it rests, since trying that
    one's options would settle both.
    """
    answered = [part for part in question.parts if texts.get(part.id)]
    chosen = frozenset(step for part in answered if is_choice(part) for step in part.steps)
    last = question.parts.index(answered[-1]) if answered else 0
    return [
        part
        for position, part in enumerate(question.parts)
        if is_choice(part) and part.status == "marked"
        if not any(each.get(part.id) for each in (texts, *(s.texts for s in earlier)))
        if position < last or not question.graph.downstream(chosen).isdisjoint(part.steps)
    ]


class ChoiceLimits:
    """Give it each submission's marks for one question, in order.

    An option that follows from a wrong number is right, and must change with that number. So it
    sets no limit, and the next answer is a first one again. But its verdict has told of the key, so
    it can be bettered only by mending that number.
    """

    def __init__(self, question: Question) -> None:
        self._choices = {part.id: part for part in question.parts if is_choice(part)}
        self._limits: dict[str, float] = {}
        self._followed: dict[str, Mark] = {}

    def applied(self, marks: Sequence[Mark]) -> list[Mark]:
        done: list[Mark] = []
        for mark in marks:
            done.append(self._within_limit(mark, done) if mark.part in self._choices else mark)
        return done

    def _within_limit(self, mark: Mark, marks: Sequence[Mark]) -> Mark:
        if not mark.answer or mark.is_set_aside:
            return mark
        limit = self._limits.get(mark.part, mark.max_points)
        if (followed := self._followed.get(mark.part)) and _rests_on_an_error(followed, marks):
            limit = min(limit, followed.points)
        if mark.part not in self._limits:
            earned = self._as_if_followed_in_full(mark, marks)
            if _rests_on_an_error(mark, marks):
                self._followed.setdefault(mark.part, mark)
            if earned < mark.max_points or not mark.carried:
                self._limits[mark.part] = earned
        if mark.points <= limit or mark.verdict == Verdict.MANUAL:
            return mark
        return mark._replace(points=limit, notes=(*mark.notes, _LIMITED))

    def _as_if_followed_in_full(self, mark: Mark, marks: Sequence[Mark]) -> float:
        """The price of the earlier error must not stay on after that has been put right."""
        is_unpaid = any(note.code == "marking.follows-unpaid" for note in mark.notes)
        if mark.verdict == Verdict.FOLLOW_THROUGH or is_unpaid:
            return mark.max_points
        share = self._choices[mark.part].follow_through
        if share and _rests_on_an_error(mark, marks):
            return min(round(mark.points / share, 6), mark.max_points)
        return mark.points


def _rests_on_an_error(mark: Mark, marks: Sequence[Mark]) -> bool:
    """Whether a part that it was worked out from is wrong in `marks`, or was found by trying."""
    carried = (other for other in marks if other.label in mark.carried)
    return any(other.verdict != Verdict.CORRECT or _LIMITED in other.notes for other in carried)
