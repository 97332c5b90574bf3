"""Marking all that one person answered."""

from collections.abc import Mapping

from generator.exams.papers import Paper
from generator.language.notes import Note
from generator.stages import Staged, finished
from grader.answers.scripts import Answer, PartKey
from grader.decisions.rulings import Ruling
from grader.judging.marks import Mark, Rules, Verdict
from grader.marking.question import mark_question


def mark_paper(
    paper: Paper, answers: Mapping[PartKey, Answer], rules: Rules, rulings: Mapping[PartKey, Ruling]
) -> list[Mark]:
    return finished(staged_marks(paper, answers, rules, rulings))


def staged_marks(
    paper: Paper, answers: Mapping[PartKey, Answer], rules: Rules, rulings: Mapping[PartKey, Ruling]
) -> Staged[list[Mark]]:
    marks = []
    for number, variant in enumerate(paper.variants, start=1):
        yield
        question = variant.question
        places = {part.id: (question.id, part.id) for part in question.parts}
        marks += mark_question(
            variant,
            {part: answers[place] for part, place in places.items() if place in answers},
            rules,
            number=number,
            keys={part: paper.keys[place] for part, place in places.items()},
            rulings={part: rulings[place] for part, place in places.items() if place in rulings},
        )
    return marks


def held_back(mark: Mark, *, is_paper_known: bool) -> Mark:
    """A mark, while it is in doubt which paper was sat."""
    stands = (Verdict.MANUAL, *((Verdict.CORRECT,) if is_paper_known else ()))
    if mark.is_machine_read:  # Only this paper's key vouched for the reading.
        mark = mark._replace(answer="", value=None)
    elif mark.verdict in stands:
        return mark
    value, key = (mark.value, mark.key) if is_paper_known else (None, None)
    notes = (Note("marking.which-paper"),)
    return Mark(*mark[:4], Verdict.REVIEW, 0.0, mark.max_points, notes, True, value, key)
