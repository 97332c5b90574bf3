"""The parts that can be corrected, and what their form shows of them."""

from collections.abc import Mapping
from dataclasses import dataclass
from textwrap import shorten

from generator.built.record import BuiltExam
from generator.questions.answer_types import OneOf, SeveralOf
from generator.questions.part import Part
from generator.questions.question import Question
from generator.variants.solution import work_out
from generator.variants.statement import state


@dataclass(frozen=True)
class Subject:
    """A part, with each variation of its question that asks it."""

    name: str
    part: Part
    questions: list[Question]
    is_amended: bool

    def caption(self, labels: Mapping[str, str]) -> str:
        return f"{labels[self.name]} ({self.name})" if self.name in labels else self.name

    @property
    def options(self) -> list[str]:
        """Each one's name, with its text. Computed options are named for their mistakes."""
        if not isinstance(self.part.answer_type, OneOf | SeveralOf):
            return []
        written = getattr(self.part.spec, "options", {})
        names = [f"{name} ({shorten(text, 40, placeholder='…')})" for name, text in written.items()]
        return names or [mistake.name for mistake in self.part.mistakes]

    @property
    def steps(self) -> dict[str, list[str]]:
        """Each with its formulas, which may differ between variations."""
        steps: dict[str, dict[str, None]] = {}
        for question in self.questions:
            for name, step in question.graph.steps.items():
                steps.setdefault(name, {})[step.formula.text] = None
        return {name: list(formulas) for name, formulas in steps.items()}


def list_subjects(built: BuiltExam) -> dict[str, Subject]:
    subjects: dict[str, Subject] = {}
    amended = {f"{a.question}.{a.target}" for a in built.amendments if a.action != "formula"}
    for template in built.exam.templates.values():
        for question in template.questions:
            for part in question.parts:
                name = f"{question.id}.{part.id}"
                new = Subject(name, part, [], name in amended)
                subjects.setdefault(name, new).questions.append(question)
    return subjects


def printed_labels(built: BuiltExam) -> Mapping[str, str]:
    """By a part's name, its label if that is the same wherever it is printed."""
    found: dict[str, set[str]] = {}
    for labels in built.labels.values():
        for label, place in labels.items():
            found.setdefault(".".join(place), set()).add(label)
    return {name: own.pop() for name, own in found.items() if len(own) == 1}


def example_of(built: BuiltExam, subject: Subject) -> dict[str, object] | None:
    """The question as one paper has it, with the solution by which it is now marked."""
    place = (subject.questions[0].id, subject.part.id)
    paper = next((p for p, labels in built.labels.items() if place in labels.values()), None)
    if paper is None:
        return None
    variant = next(v for v in built.paper(paper).variants if v.question.id == place[0])
    locale, index = built.exam.locale, [p.id for p in variant.question.parts].index(place[1])
    statement = state(variant, locale)
    return {
        "paper": paper,
        "statement": statement,
        "part": statement.parts[index],
        "solution": work_out(variant, locale)[index],
    }
