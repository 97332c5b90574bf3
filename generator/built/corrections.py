"""Editing how one question of a built exam is marked, with the same checks as its template had."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace

from generator.errors import InputError, suggestion
from generator.exams.adjustments import with_tolerance
from generator.exams.exam import Exam
from generator.exams.loading import compile_exam
from generator.quantities.units import parse_unit, split_quantity
from generator.templates.question import Method, Part, PartStatus, Question, Template
from generator.templates.texts import Text

_Edit = Callable[[Part, Question], Part]

_BASE_UNITS = {
    "mass": "kilogram", "length": "meter", "time": "second", "temperature": "kelvin",
    "substance": "mole", "current": "ampere",
}  # fmt: skip


class TemplateEditor:
    def __init__(self, exam: Exam, question: str) -> None:
        self._exam = exam
        self._template = exam.templates[question]
        self._formulas: dict[str, str] = {}
        self._edits: list[tuple[str, _Edit]] = []

    def result(self) -> Template:
        if not self._edits:
            return self._template
        return replace(self._template, questions=tuple(map(self._edited, self._template.questions)))

    def set_formula(self, step: str, formula: str) -> None:
        self._formulas[step] = self._written_out(step, formula)
        self._template = self._compiled(self._formulas)

    def set_key(self, part_id: str, value: str) -> None:
        part = self._part(part_id)
        if part.kind != "choice":
            self.set_formula(str(part.step), self._as_formula(value, part))
            return
        option = self._option(part, value)
        self._edits.append((part_id, lambda part, _: replace(part, fixed_option=option)))

    def set_tolerance(self, part_id: str, value: str) -> None:
        texts = re.split(r" or |[,;] ", value)
        with_tolerance(self._part(part_id), texts)
        self._edits.append((part_id, lambda part, _: with_tolerance(part, texts)))

    def accept(self, part_id: str, value: str, reason: str) -> None:
        asked = self._part(part_id)
        if asked.kind == "choice":
            option = self._option(asked, value)
            self._edits.append(
                (part_id, lambda p, _: replace(p, accepted_options=(*p.accepted_options, option)))
            )
            return
        step = str(asked.step)
        formula = self._written_out(step, self._as_formula(value, asked))
        other = self._compiled({**self._formulas, step: formula})

        def with_method(part: Part, question: Question) -> Part:
            formulas = {step: other.question(question.variation).graph.steps[step].formula}
            method = Method(
                f"accepted after the exam: {reason}",
                formulas,
                1.0,
                Text("", part.place),
                part.place,
            )
            return replace(part, also=(*part.also, method)) if part.step == step else part

        self._edits.append((part_id, with_method))

    def set_status(self, part_id: str, status: PartStatus) -> None:
        self._part(part_id, needs_key=False)
        self._edits.append((part_id, lambda part, _: replace(part, status=status)))

    def _edited(self, question: Question) -> Question:
        parts = {part.id: part for part in question.parts}
        for part_id, edit in self._edits:
            if part_id in parts:
                parts[part_id] = edit(parts[part_id], question)
        return replace(question, parts=tuple(parts.values()))

    def _part(self, part_id: str, *, needs_key: bool = True) -> Part:
        parts = {part.id: part for question in self._template.questions for part in question.parts}
        if part_id not in parts:
            advice = suggestion(part_id, parts)
            raise InputError(f"{self._template.id} has no part '{part_id}' in this exam. {advice}")
        if needs_key and parts[part_id].kind == "manual":
            raise InputError(f"The part '{part_id}' is marked by rubric, so it has no key.")
        return parts[part_id]

    def _compiled(self, formulas: Mapping[str, str]) -> Template:
        try:
            exam = compile_exam(self._exam.files, {self._template.id: formulas})
        except InputError as error:  # The fault is in what was typed, not in the record's copy.
            raise InputError(replace(fault, place=None) for fault in error.faults) from None
        return exam.templates[self._template.id]

    def _written_out(self, step: str, formula: str) -> str:
        """A step's own name stands for its formula so far, as in Q=2*Q."""
        steps = {
            n: s for question in self._template.questions for n, s in question.graph.steps.items()
        }
        if step not in steps:
            raise InputError(f"{self._template.id} has no step '{step}'. {suggestion(step, steps)}")
        if "root" in formula:  # There the name may be the unknown.
            return formula
        return re.sub(rf"(?<![\w.']){step}\b", lambda _: f"({steps[step].formula.text})", formula)

    def _option(self, part: Part, value: str) -> str:
        names = list(part.options or (mistake.name for mistake in part.mistakes))
        option = value if value in names else part.option_for(value)
        if option is None:
            raise InputError(
                f"'{value}' is no option of {part.id}. Letters differ between papers, so give "
                f"the option's name: {', '.join(names)}."
            )
        return option

    def _as_formula(self, value: str, part: Part) -> str:
        """A fixed value such as `1500 W`, as a formula. Anything else is a formula already."""
        names = {name for question in self._template.questions for name in question.names}
        try:
            number, unit_text = split_quantity(value)
            unit = parse_unit(unit_text) if unit_text else part.unit
        except InputError:
            return value
        if unit.dimension != part.unit.dimension and not names.isdisjoint(
            re.findall(r"\w+", value)
        ):
            return value
        amount = (unit if part.unit.is_temperature else unit.difference).to_si(float(number))
        factors = (
            f" * {_BASE_UNITS.get(base, base)}^({power})" for base, power in unit.dimension.powers
        )
        return f"{amount:.15g}{''.join(factors).replace('^(1)', '')}"
