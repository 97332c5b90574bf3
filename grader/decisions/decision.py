"""A marker's decision about one answer, or about which paper a person sat."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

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

    @property
    def key(self) -> DecisionKey:
        return self.student, self.question, self.part

    @property
    def ruling(self) -> tuple[float | None, str | None]:
        return self.points, self.read_as


def standing(decisions: Iterable[Decision]) -> Mapping[DecisionKey, Decision]:
    """The latest on each answer, unless it is a withdrawal."""
    latest = {decision.key: decision for decision in decisions}
    return {key: decision for key, decision in latest.items() if decision.ruling != (None, None)}
