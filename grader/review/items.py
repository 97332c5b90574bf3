"""What the pages list: the open answers of scanned scripts, and the marks that a machine gave."""

from collections.abc import Sequence
from typing import NamedTuple

from grader.answers.script_pages import WHOLE_PAGE, Area, ScriptPage, with_working_for
from grader.answers.scripts import NO_ANSWER, Answer
from grader.decision_files.writing import DecisionRow
from grader.decisions.decision import short_digest
from grader.judging.marks import Mark
from grader.results.model import Graded, Results


class Item(NamedTuple):
    script: int
    """It stands for the student."""
    student: Graded
    mark: Mark

    @property
    def name(self) -> str:
        return f"{self.mark.label}-{self.script}"

    @property
    def answer(self) -> Answer:
        return self.student.script.answers.get(self.mark[:2], NO_ANSWER)

    @property
    def working(self) -> list[tuple[ScriptPage, Area]]:
        label, pages = self.mark.label, self.student.script.pages
        shown = (pages[position] for position in with_working_for(label, pages))
        return [(page, page.working.get(label, WHOLE_PAGE)) for page in shown]


def open_items(results: Results, rows: Sequence[DecisionRow]) -> list[tuple[Item, DecisionRow]]:
    """Each with its row of the decisions file, in that file's order."""
    items = {
        (student.person.id, *mark[:2]): Item(script, student, mark)
        for script, student in enumerate(results.for_markers, start=1)
        if student.script.pages
        for mark in student.marks
        if mark.is_open
    }
    found = ((items.get((row["student"], row["question"], row["part"])), row) for row in rows)
    return [(item, row) for item, row in found if item]


def machine_read(results: Results) -> list[Item]:
    """In an order of chance that regrading keeps, so that the first few are a fair sample."""
    items = (
        Item(script, student, mark)
        for script, student in enumerate(results.for_markers, start=1)
        for mark in student.marks
        if mark.is_machine_read
    )
    exam = results.built.id
    return sorted(items, key=lambda i: short_digest((exam, i.student.person.id, i.mark[:2]), 8))
