"""Papers. A paper is not a person: several people may sit one version, and anyone a spare."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from string import ascii_lowercase
from typing import Any, Literal, NamedTuple

from generator.exams.exam import Exam
from generator.exams.people import Person
from generator.frozen import frozen
from generator.questions.chance import Chance
from generator.questions.part import Key, Part
from generator.templates.template import Template
from generator.variants.draw import draw_variant
from generator.variants.statement import Statement, state
from generator.variants.variant import Variant

PaperKind = Literal["student", "version", "spare"]


@frozen
class PaperId:
    id: str
    kind: PaperKind
    owner: str | None = None
    """The person that it is made for, if it is a student's own."""
    sitting: str = ""
    details: tuple[tuple[str, Any], ...] = ()
    """What it prints of its owner, where a make-up or a later roster makes that differ."""

    def sitter(self, people: Mapping[str, Person]) -> Person | None:
        """The owner, as this paper prints them."""
        person = people.get(self.owner or "")
        return replace(person, **dict(self.details)) if person and self.details else person


class AskedPart(NamedTuple):
    label: str
    """As this paper prints it: `2b`."""
    variant: Variant
    part: Part
    key: Key | None


@frozen(eq=False)
class Paper:
    identity: PaperId
    variants: tuple[Variant, ...]
    """In the order printed."""
    keys: Mapping[tuple[str, str], Key | None]
    """By question and part. A built exam's are those recorded when it was printed."""

    @property
    def id(self) -> str:
        return self.identity.id

    def parts(self) -> Iterator[AskedPart]:
        for number, variant in enumerate(self.variants, start=1):
            for position, part in enumerate(variant.question.parts):
                key = self.keys[variant.question.id, part.id]
                yield AskedPart(part_label(number, position), variant, part, key)


def printed_statements(exam: Exam, paper: Paper) -> list[Statement]:
    """With the instructions that suit the exam's answer sheet."""
    has_bubbles = exam.spec.answer_sheet == "bubbles"
    return [state(variant, exam.locale, has_bubbles=has_bubbles) for variant in paper.variants]


def part_label(question_number: int, position: int) -> str:
    return f"{question_number}{ascii_lowercase[position]}"


def draw_paper(exam: Exam, identity: PaperId, *, seed: str | None = None) -> Paper:
    """`seed` stands in for the exam's own."""
    seed = exam.seed if seed is None else seed
    templates = _templates(exam, Chance(seed, identity.id))
    variants = tuple(draw_variant(template, seed, identity.id) for template in templates)
    keys = {(v.question.id, part.id): v.key(part) for v in variants for part in v.question.parts}
    return Paper(identity, variants, keys)


def _templates(exam: Exam, chance: Chance) -> list[Template]:
    chosen: list[str] = []
    for entry in exam.entries:
        ids = [template.id for template in entry.templates]
        picked = chance.shuffled(ids, "pool")[: entry.pick] if len(ids) > 1 else ids
        chosen += [question for question in ids if question in picked]
    order = chance.shuffled(chosen, "order") if exam.spec.shuffle else chosen
    return [exam.templates[question] for question in order]
