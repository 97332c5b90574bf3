"""Telling by its answers that a file may be another exam's."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import ceil

from examsmith.web.intake.answer_files import FoundAnswers, ReadAnswer
from generator.built.record import BuiltExam
from grader.answers.scripts import Answer
from grader.judging.marks import Rules, Verdict
from grader.marking.scripts import mark_paper

_SAMPLE = 40
"""So many scripts tell as well as a whole class."""
_HARDLY_ANY = 0.1
_FEWEST_TO_TELL = 5
_FEWEST_ELSEWHERE = 2


@dataclass(frozen=True)
class Fit:
    answers: int
    right: int

    @property
    def is_poor(self) -> bool:
        """Only then could another exam fit twice as well."""
        return 2 * self.right < self.answers


def fit_of(built: BuiltExam, found: FoundAnswers) -> Fit:
    """Of the numbers, if there are any, since an option is often right by chance."""
    scripts = [s for s in found.scripts if any(map(_text_of, s.answers.values()))]
    numbers: list[bool] = []
    others: list[bool] = []
    for script in scripts[:: ceil(len(scripts) / _SAMPLE) or 1]:
        places = built.labels[script.paper]
        answers = {places[label]: Answer(_text_of(a)) for label, a in script.answers.items()}
        marks = mark_paper(built.paper(script.paper), answers, Rules.of(built), {})
        for mark, part in zip(marks, built.parts_of(script.paper), strict=True):
            if mark.answer and not part.rubric and part.status == "marked":
                (numbers if part.accuracy else others).append(mark.verdict == Verdict.CORRECT)
    telling = numbers or others
    return Fit(len(telling), sum(telling))


def _text_of(answer: ReadAnswer) -> str:
    return answer.text or (answer.reading.text if answer.reading else "")


def doubt_about(own: Fit, elsewhere: Mapping[str, Fit]) -> str:
    """`elsewhere` is by the words that name each other exam. Empty if there is no doubt."""
    here = f"Of {own.answers} answers that were tried, {own.right or 'none'} fit this exam's keys"
    if elsewhere:
        name, best = max(elsewhere.items(), key=lambda other: other[1].right)
        if best.right >= max(2 * own.right + _FEWEST_ELSEWHERE, own.answers / 3):
            return f"{here}, but {best.right} fit those of {name}."
    is_unfit = own.answers >= _FEWEST_TO_TELL and own.right <= _HARDLY_ANY * own.answers
    return f"{here}." if is_unfit else ""
