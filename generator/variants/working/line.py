"""A formula made ready to print with any student's numbers, in any system of units."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from generator.caching import cached_on_owner
from generator.errors import InputError
from generator.formulas import tree
from generator.formulas.evaluation import Formula, Values
from generator.formulas.functions import COMPARISONS
from generator.formulas.tree import Expression, Operation, StepValue
from generator.formulas.typesetting import Binding, Piece, Typesetter
from generator.language.locale import Locale
from generator.quantities.units import Unit
from generator.questions.graph import Step
from generator.questions.inputs import Given
from generator.questions.question import Question
from generator.text import maths
from generator.text.document import fill, shared
from generator.text.quantities import quantity_math
from generator.variants.variant import RESULT_FIGURES, Variant
from generator.variants.working.by_symbol import by_symbol
from generator.variants.working.conversions import (
    MOST_FIGURES,
    before_conversion,
    power_between,
)
from generator.variants.working.terms import Term
from generator.variants.working.unit_choices import UnitChoice, unit_choices
from generator.variants.working.unnamed import unit_for

FIGURES = range(RESULT_FIGURES, MOST_FIGURES + 1)
"""How many a line may give its numbers, fewest first."""

Numbers = Mapping[str, Given]


class WorkingLine:
    """A step's arithmetic, or a comparison or equation with its two sides."""

    def __init__(self, question: Question, step: Step, node: Expression, locale: Locale) -> None:
        self.step, self.node, self.locale = step, node, locale
        self._question = question
        is_relation = isinstance(node, Operation) and node.operator in COMPARISONS
        written = node.operands if is_relation and isinstance(node, Operation) else (node,)
        self.symbols = list(map(by_symbol(question, locale).typeset, written))
        self.has_symbols = bool(tree.names_in(node))
        self._amounts: dict[str, tree.Amount] = {}
        self.sides = [Formula("", self._with_amounts_named(side)) for side in written]
        self._own_units = {
            name: self._amounts[name].unit if name in self._amounts else question.unit_of(name)
            for side in self.sides
            for name in side.names
        }
        self._constants: dict[str, StepValue] = {
            n: a.unit.to_si(float(a.value)) for n, a in self._amounts.items()
        }
        self._variables = [name for name in self._own_units if name not in self._amounts]
        wanted = self._unit_of_sides() if is_relation else step.unit
        self._choices = unit_choices([side.node for side in self.sides], self._own_units, wanted)

    def choose_units(self, values: Values, truths: Sequence[float] = ()) -> UnitChoice:
        """The first in which each side comes to its true value: by default, its value in SI."""
        in_si = self._constants.copy()
        for name in self._variables:
            in_si[name] = values[name]
        expected = truths or [float(side.evaluate(in_si)) for side in self.sides]
        for choice in self._choices:
            exact = in_si.copy()
            for name, unit in choice.not_in_si:
                if not isinstance(value := exact[name], str):
                    exact[name] = unit.from_si(value)
            for side, true in zip(self.sides, expected, strict=True):
                found = calculate(side, exact, choice)
                if not math.isclose(found, choice.result.from_si(true), rel_tol=1e-7):
                    break
            else:
                return choice
        if truths:
            raise misprinted(self.step)
        return self._choices[-1]

    def rounded(self, variant: Variant, choice: UnitChoice, figures: int) -> dict[str, Given]:
        return {name: term.rounded(variant, figures) for name, term in self._terms(choice).items()}

    def typeset(self, formula: Formula, numbers: Numbers, choice: UnitChoice) -> maths.Node:
        """With these numbers put in. A name that has none is the step's unknown."""
        terms = self._terms(choice)
        nodes: list[maths.Node] = []
        bindings: list[tuple[str, Binding]] = []
        for name in formula.names:
            if name in numbers:
                node, binding = terms[name].piece(numbers[name])
                nodes.append(node)
                bindings.append((name, binding))
        return fill(self._frame(formula, choice, *bindings), nodes.__getitem__)

    def conversions(
        self, variant: Variant, numbers: Numbers, choice: UnitChoice
    ) -> Iterator[tuple[str, maths.Node]]:
        """By name, "T = 25 °C = 298.15 K" for each number whose digits have changed."""
        for term in self._changed(choice):
            name = term.name
            if not isinstance(number := numbers.get(name), Decimal):
                continue
            own, unit, amount = term.own, term.unit, term.amount
            before = amount.value if amount else Decimal(variant.shown(name))
            if name in self._question.graph.steps:
                value = own.from_si(float(variant.values[name]))
                if not math.isclose(value, before):
                    before = before_conversion(value, own, number, unit)
            lead = () if amount else (self._question.symbol_of(name), maths.EQUALS)
            old, new = (
                quantity_math(*pair, self.locale) for pair in ((before, own), (number, unit))
            )
            label = f"{before} {own.text}" if amount else name
            yield f"{label} in {unit.text}", shared(maths.Row, (*lead, old, maths.EQUALS, new))

    @cached_on_owner
    def _changed(self, choice: UnitChoice) -> list[Term]:
        terms = self._terms(choice)
        return [terms[name] for name in self._own_units if terms[name].power is None]

    @cached_on_owner
    def _terms(self, choice: UnitChoice) -> dict[str, Term]:
        """Operands that have been worked out have only the unit that the choice gives them."""
        own, amounts = self._own_units, self._amounts
        return {
            name: Term(name, own.get(name, unit), unit, amounts.get(name), self.locale)
            for name, unit in choice.units.items()
        }

    @cached_on_owner
    def _frame(
        self, formula: Formula, choice: UnitChoice, *bindings: tuple[str, Binding]
    ) -> maths.Node:
        """The formula with a slot for each number. A class's papers share a few of these."""
        slots: dict[str, Piece] = {self.step.name: (self.step.symbol, Binding.ATOM)}
        slots |= {name: (maths.Slot(i), binding) for i, (name, binding) in enumerate(bindings)}
        bare_units = {
            name: replace(amount, unit=choice.units[name])
            for name, amount in self._amounts.items()
            if amount.is_bare and power_between(amount.unit, choice.units[name]) == 0
        }
        node = tree.substitute(formula.node, bare_units)
        return Typesetter(slots.__getitem__, self.locale, True).typeset(node)

    def _with_amounts_named(self, node: Expression) -> Expression:
        """Constants with units become names, so that they are converted like any value."""
        match node:
            case Operation("*", (tree.Number(value), tree.Amount(_, unit, is_bare=True))):
                node = tree.Amount(value, unit)
        if isinstance(node, tree.Amount):
            name = f"#{len(self._amounts)}"
            self._amounts[name] = node
            return tree.Name(name)
        if isinstance(node, tree.Compound):
            return replace(node, operands=tuple(map(self._with_amounts_named, node.operands)))
        return node

    def _unit_of_sides(self) -> Unit:
        for side in self.sides:
            if isinstance(side.node, tree.Name):
                return self._own_units[side.node.name]
        return unit_for([side.node for side in self.sides], self._own_units, self._question)


def calculate(
    formula: Formula, numbers: Mapping[str, StepValue | Decimal], choice: UnitChoice
) -> float:
    """What a calculator gives for these numbers, taking no notice of their units."""
    keyed = {name: n if isinstance(n, str) else float(n) for name, n in numbers.items()}
    for name in choice.angles:
        keyed[name] = choice.units[name].to_si(float(numbers[name]))
    found = float(formula.evaluate(keyed))
    return math.degrees(found) if choice.gives_angle else found


def misprinted(step: Step) -> InputError:
    return InputError(
        f"The printed form of {step.name} does not give its value. Make the form that its "
        "solver declares agree with the function.",
        step.place,
    )
