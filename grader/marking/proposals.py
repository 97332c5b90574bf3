"""What accepting a machine's reading would do, for a marker to see before they decide."""

from collections.abc import Mapping

from generator.built.record import BuiltExam
from grader.answers.scripts import Answer, PartKey, Script
from grader.decisions.rulings import Ruling
from grader.judging.marks import Mark, Rules
from grader.marking.scripts import mark_paper


def marks_if_accepted(
    built: BuiltExam, script: Script, rulings: Mapping[PartKey, Ruling]
) -> dict[PartKey, Mark]:
    """The mark of each answer that has a reading and no decision, were all those accepted.

    So a later part follows through from what was read in an earlier one. No mark here counts.
    """
    decided = {place: ruling for place, ruling in rulings.items() if ruling.decision}
    read = {
        place: Answer(answer.reading.text)
        for place, answer in script.answers.items()
        if answer.reading and answer.reading.text and not answer.text and place not in decided
    }
    if not read or script.paper is None:
        return {}
    paper = built.paper(script.paper)
    marks = mark_paper(paper, {**script.answers, **read}, Rules.of(built), decided)
    return {mark[:2]: mark for mark in marks if mark[:2] in read}
