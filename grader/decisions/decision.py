"""A marker's decision about one answer, or about which paper a person sat."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from generator.built.amendment import Amendment
from grader.answers.scripts import PartKey

WHICH_PAPER = ("", "paper")
"""The question and part of a decision whose `read_as` is the paper that was sat."""

DecisionKey = tuple[str, str, str]
"""A student, a question and a part."""


@dataclass(frozen=True)
class Decision:
    """With neither `points` nor `read_as`, it withdraws the decision before it."""

    student: str
    question: str
    part: str
    answer: str
    """The text that was decided on. If that changes, the decision goes back to review."""
    points: float | None = None
    read_as: str | None = None
    """Marked in place of the text, and carried into later parts. Empty means left blank."""
    by: str = ""
    when: str = ""
    why: str = ""
    source: str = ""
    """Tells the file that it came from apart from other markers' copies."""
    basis: int | None = None
    """How many decisions there were on this answer when its row was written out."""
    sitting: str | None = None
    """It does not hold for a script from another sitting. None holds for any."""
    amendments: int | None = None
    """How many the exam had by then. With None, their times tell."""

    @property
    def key(self) -> DecisionKey:
        return self.student, self.question, self.part

    def is_about(self, answer: str) -> bool:
        return self.answer.strip() == answer.strip()

    @property
    def ruling(self) -> tuple[float | None, str | None]:
        return self.points, self.read_as


def standing(decisions: Iterable[Decision]) -> Mapping[DecisionKey, Decision]:
    """The latest on each answer, unless it is a withdrawal."""
    latest = {decision.key: decision for decision in decisions}
    return {key: decision for key, decision in latest.items() if decision.ruling != (None, None)}


def overtaken(
    decisions: Mapping[PartKey, Decision], amendments: Sequence[Amendment]
) -> set[PartKey]:
    """One student's decisions since which their question's key or another answer has changed."""

    def is_overtaken(decision: Decision) -> bool:
        later = amendments[decision.amendments :]
        if decision.amendments is None:
            later = [amendment for amendment in amendments if amendment.when >= decision.when]
        rereadings = (d for d in decisions.values() if d.read_as and d.when > decision.when)
        return decision.question in {
            *(a.question for a in later),
            *(d.question for d in rereadings),
        }

    return {place for place, decision in decisions.items() if is_overtaken(decision)}
