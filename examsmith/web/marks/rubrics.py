"""Rubrics as they stand on the site: each criterion's points now, and who met which."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from sqlalchemy import Connection

from examsmith.web.codes import digest
from examsmith.web.store.rubrics import Ticks, changed_points, list_ticks
from examsmith.web.store.work import Work
from generator.built.record import BuiltExam
from generator.language.locale import Locale
from generator.questions.part import Part
from generator.text.document import Blocks
from generator.variants.printing import Printer
from generator.variants.variant import Variant
from grader.decisions.decision import Decision
from grader.results.model import Graded


class Criterion(NamedTuple):
    points: float
    text: Blocks
    is_met: bool | None
    """None unless the mark came from ticks."""


@dataclass(frozen=True)
class Rubric:
    id: str
    """Variations of a question share it, if their criteria are written alike."""
    points: tuple[float, ...]
    most: float
    """The part's points."""

    def total(self, met: Sequence[int]) -> float:
        return min(round(sum(self.points[number - 1] for number in met), 6), self.most)


@dataclass(frozen=True)
class Rubrics:
    """One exam's."""

    changed: Mapping[tuple[str, int], float]
    ticks: Mapping[str, Ticks]

    def of_part(self, question: str, part: Part) -> Rubric:
        written = [(float(item.points), item.text.source) for item in part.rubric]
        name = digest(question, part.id, ascii(written))[:16]
        points = (self.changed.get((name, n), p) for n, (p, _) in enumerate(written, start=1))
        return Rubric(name, tuple(points), part.points)

    def behind(self, decision: Decision | None, history: Sequence[Decision]) -> Ticks | None:
        """Correcting a student's id copies their decisions. A copy has its original's ticks."""
        if decision is None or decision.id in self.ticks:
            return self.ticks[decision.id] if decision else None
        originals = (d for d in history if decision.supersedes == (d.id,))
        alike = (d for d in originals if replace(decision, id=d.id, supersedes=d.supersedes) == d)
        return self.behind(next(alike, None), history)

    def criteria(
        self, variant: Variant, part: Part, ticks: Ticks | None, locale: Locale
    ) -> list[Criterion]:
        rubric, printer = self.of_part(variant.question.id, part), Printer(variant, locale)
        ticks = ticks if ticks and ticks.rubric == rubric.id else None
        return [
            Criterion(points, printer.blocks(item.text), n in ticks.met if ticks else None)
            for n, (points, item) in enumerate(zip(rubric.points, part.rubric, strict=True), 1)
        ]

    def of_paper(
        self, built: BuiltExam, work: Work, graded: Graded, locale: Locale
    ) -> dict[str, list[Criterion]]:
        """By label. Ticks count for nothing in a part that an amendment has set aside."""
        variants = {v.question.id: v for v in built.paper(work.attempt.paper).variants}
        by_label = {}
        for mark in graded.marks:
            variant, ruling = variants[mark.question], graded.rulings.get(mark[:2])
            if (part := variant.question.part(mark.part)).rubric:
                decision = ruling.decision if ruling and part.status == "marked" else None
                ticks = self.behind(decision, work.decisions)
                by_label[mark.label] = self.criteria(variant, part, ticks, locale)
        return by_label


def read_rubrics(connection: Connection, exam: int, attempt: int | None = None) -> Rubrics:
    """With an attempt, only its ticks are read."""
    return Rubrics(changed_points(connection, exam), list_ticks(connection, exam, attempt))
