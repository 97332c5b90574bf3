"""A learner's progress by topic."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from examsmith.web.store.practice import PracticeAttempt
from generator.language.notes import Note, verbatim
from generator.templates.template import Template
from grader.judging.marks import Mark, Verdict

_NO_TOPIC = "other"


@dataclass(frozen=True)
class Topic:
    name: str
    templates: tuple[Template, ...]
    tried: int
    solved: int

    @property
    def title(self) -> Note:
        return topic_title(self.name)


def topic_title(name: str) -> Note:
    if name == _NO_TOPIC:
        return Note("site.no-topic")
    return verbatim(name.replace("-", " ").capitalize())


def score_of(marks: Sequence[Mark]) -> float:
    """The share of the points earned, leaving out the parts that only a person can mark."""
    marked = [mark for mark in marks if mark.verdict != Verdict.MANUAL]
    possible = sum(mark.max_points for mark in marked)
    return sum(mark.points for mark in marked) / possible if possible else 0.0


def best_scores(attempts: Iterable[PracticeAttempt]) -> dict[str, float]:
    """By question, for those tried."""
    return {a.question: a.score for a in sorted(attempts, key=lambda attempt: attempt.score)}


def by_topic(
    templates: Iterable[Template], scores: Mapping[str, float], *, first_only: bool = False
) -> list[Topic]:
    """In alphabetical order. A question's first topic is its subject, such as heat."""
    groups: dict[str, list[Template]] = defaultdict(list)
    for template in templates:
        for name in (template.spec.topics or (_NO_TOPIC,))[: 1 if first_only else None]:
            groups[name].append(template)
    return [
        Topic(
            name,
            tuple(members),
            tried=sum(member.id in scores for member in members),
            solved=sum(scores.get(member.id) == 1 for member in members),
        )
        for name, members in sorted(groups.items())
    ]
