"""A submission is one student's answers to one question, as they were handed in."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from generator.questions.answer_types import Essay
from generator.questions.question import Question
from grader.answers.scripts import Answer
from grader.decisions.decision import Decision, short_digest

UNSUBMITTED = 0
"""The number under which a question is marked before any submission. An amendment or a marker may
give points for that too."""


@dataclass(frozen=True)
class Submission:
    question: str
    number: int
    """Among those of its question, from 1."""
    made_at: float
    texts: Mapping[str, str]
    """By part. One that was left blank may be missing."""

    @staticmethod
    def none_of(question: str) -> "Submission":
        return Submission(question, UNSUBMITTED, 0.0, {})

    def has_texts(self, texts: Mapping[str, str]) -> bool:
        return _plain(self.texts) == _plain(texts)

    def answers(self, question: Question) -> dict[str, Answer]:
        """By part. Each `picture_id` stands for what else a marker had to see, to judge it.

        For a number that is the earlier answers, from which it may follow. An essay stands alone,
        so it keeps its mark when it comes again beside corrected numbers.
        """
        answers = {}
        earlier: list[str] = []
        for part in question.parts:
            text = self.texts.get(part.id, "")
            context = [] if isinstance(part.answer_type, Essay) else earlier
            seen = "s" + short_digest((self.number == UNSUBMITTED, context), 12)
            answers[part.id] = Answer(text, f"submission {self.number}", picture_id=seen)
            earlier.append(text)
        return answers


def decisions_about(answer: Answer, history: Iterable[Decision]) -> list[Decision]:
    """Of those on its part. The rest were made on other submissions, and still hold there."""
    seen = (answer.text.strip(), answer.picture_id)
    return [decision for decision in history if (decision.answer.strip(), decision.picture) == seen]


def _plain(texts: Mapping[str, str]) -> dict[str, list[str]]:
    return {part: words for part, text in texts.items() if (words := text.split())}
