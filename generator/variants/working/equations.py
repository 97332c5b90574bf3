"""The equations that a solution prints for one step.

A student who repeats a line on a calculator must get the printed result. So we do the same:
we evaluate the printed numbers, and choose their units and digits until they give it.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import field, replace
from decimal import Decimal

from generator.caching import cached_on_owner
from generator.formulas import tree
from generator.formulas.evaluation import Formula
from generator.formulas.functions import COMPARISONS
from generator.formulas.tree import Expression, Operation
from generator.formulas.typesetting import joined
from generator.frozen import frozen
from generator.language.locale import Locale
from generator.language.notes import Note
from generator.quantities.numbers import split_power
from generator.quantities.units import Unit
from generator.questions.graph import Step, Working
from generator.questions.inputs import Given
from generator.questions.question import Question
from generator.questions.series import numbered
from generator.text import maths
from generator.text.document import (
    Block,
    Blocks,
    Display,
    Equation,
    Inline,
    Math,
    Paragraph,
    Words,
    plain_paragraph,
    shared,
)
from generator.text.plain import plain_math
from generator.text.quantities import quantity_math
from generator.variants.variant import Variant
from generator.variants.working.branches import (
    Reason,
    deciding_comparisons,
    has_branch,
    has_lookup,
    settle,
)
from generator.variants.working.columns import Column, unit_of_statistic
from generator.variants.working.comparisons import true_comparison
from generator.variants.working.conversions import (
    before_conversion,
    converted_math,
    power_between,
    rounds_to,
)
from generator.variants.working.inner_roots import with_inner_roots_named
from generator.variants.working.inner_statistics import with_statistics_named
from generator.variants.working.line import FIGURES, Numbers, WorkingLine, calculate, misprinted
from generator.variants.working.lookups import (
    as_arithmetic,
    is_named,
    lookup_symbol,
    with_blocks_named,
    with_inner_lookups_named,
)
from generator.variants.working.picking import before_picking, rounding_notes
from generator.variants.working.readings import has_reading, worked_readings
from generator.variants.working.sums import Tabled, sums_giving
from generator.variants.working.trials import Sides, closing_in, is_root, trials_table
from generator.variants.working.unit_choices import UnitChoice
from generator.variants.working.unnamed import with_step

_COMMA, _FULL_STOP = Words(", "), Words(".")
_STATISTICS = {
    "slope": Note("solution.slope"),
    "intercept": Note("solution.intercept"),
    "stdev": Note("solution.standard-deviation"),
}


@frozen
class Board:
    """Where one part's steps are written. It remembers the conversions that it has shown."""

    variant: Variant
    locale: Locale
    tabled: Tabled = field(default_factory=dict)
    """The boards of one solution share it, so that no table of sums is printed twice."""
    _converted: set[str] = field(default_factory=set)
    _worked: set[str] = field(default_factory=set)

    def working(self, step: Step) -> Blocks:
        result = self.variant.shown(step.name)
        if step.shows_working and has_reading(self.variant.question, step):
            return tuple(worked_readings(self.variant, step, self.locale, self._working_in))
        return self._working(step, result) if step.shows_working else ()

    def _working(self, step: Step, result: Given) -> Blocks:
        question, node, line = _prepared(self.variant.question, step, self.locale)
        if line and not isinstance(result, str):
            return self._arithmetic(line, result)
        board, roots = self._widened(question)
        return tuple(board._settled(step, node, roots, result))

    def _widened(self, question: Question) -> tuple["Board", list[Step]]:
        """For a question with further steps, which only the solution has; and those steps."""
        if question is self.variant.question:
            return self, []
        own_steps = self.variant.question.graph.steps
        gained = [step for step in question.graph.steps.values() if step.name not in own_steps]
        values = Working(question.graph, self.variant.values)
        wider = replace(self.variant, question=question, values=values, _shown={})
        return replace(self, variant=wider, _worked=set()), gained

    def _working_in(self, wider: Question, step: Step) -> Blocks:
        return self._widened(wider)[0].working(step)

    def _line(self, step: Step, node: Expression) -> WorkingLine:
        return _line(self.variant.question, step, node, self.locale)

    def _settled(
        self, step: Step, node: Expression, roots: Sequence[Step], result: Given
    ) -> Iterator[Block]:
        """A step whose formula reads differently from one draw to the next."""
        values, reasons = self.variant.values, list[Reason]()
        if not isinstance(node, tree.Interpolation):
            node = settle(node, values, step.unit, reasons)
        if isinstance(values[step.name], bool):
            reasons.extend(deciding_comparisons(node, values))
        # A branch that is just a root is solved under the step's own symbol.
        node = next((root.formula.node for root in roots if node == tree.Name(root.name)), node)
        printed = [node, *(reason for reason in reasons if not isinstance(reason, Note))]
        for root in roots:
            is_new = root.name not in self._worked
            if is_new and any(root.name in tree.names_in(each) for each in printed):
                self._worked.add(root.name)
                found = self.variant.shown(root.name)
                yield from self._settled(root, root.formula.node, roots, found)
        yield from self._reasons(step, reasons)
        if isinstance(result, str):
            return
        if isinstance(node, tree.Root):
            yield from self._root(step, node, result)
        elif isinstance(node, tree.Statistic):
            yield from self._statistic(step, node, result)
        elif isinstance(node, tree.Interpolation):
            yield from self._lookup(step, node, result)
        else:
            yield from self._arithmetic(self._line(step, node), result)

    def _lookup(self, step: Step, lookup: tree.Interpolation, result: Decimal) -> Iterator[Block]:
        board, question, values = self, self.variant.question, self.variant.values
        reasons = list[Reason]()
        operands = tuple(settle(each, values, step.unit, reasons) for each in lookup.operands)
        lookup = replace(lookup, operands=operands)
        yield from self._reasons(step, reasons)
        if between := with_blocks_named(question, step, lookup, values, self.locale):
            (board, ends), node = self._widened(between[0]), between[1]
            for end in ends:
                yield from board._settled(end, end.formula.node, (), board.variant.shown(end.name))
        else:
            node = as_arithmetic(lookup, values)
        *before, line = board._arithmetic(board._line(step, node), result, in_symbols=False)
        is_own_step = bool(step.formula.text)  # A gained one has the look-up for its symbol.
        if is_own_step and is_named(lookup) and isinstance(line, Equation):
            line = replace(line, sides=(lookup_symbol(question, lookup, self.locale), *line.sides))
        yield from (*before, line)

    def _arithmetic(self, line: WorkingLine, result: Decimal, *, in_symbols: bool = True) -> Blocks:
        variant, step, (formula,) = self.variant, line.step, line.sides
        choice = line.choose_units(variant.values, [float(variant.values[step.name])])
        direct, results = self._results(step, result, choice.result)
        for figures in FIGURES:
            numbers = line.rounded(variant, choice, figures)
            if rounds_to(calculate(formula, numbers, choice), direct):
                break
        sides = [line.symbols[0]] if in_symbols and line.has_symbols else []
        if isinstance(line.node, tree.Compound):
            sides.append(line.typeset(formula, numbers, choice))
            if worked := before_picking(line, numbers, choice, direct):
                sides.append(worked)
        equation = Equation(step.symbol, (*sides, *results))
        return (*self._conversions(line, numbers, choice), *rounding_notes(line), equation)

    def _root(self, step: Step, root: tree.Root, result: Decimal) -> Iterator[Block]:
        variant, reasons = self.variant, list[Reason]()
        equation, bounds = _equation_and_bounds(variant.question, step, root)
        line = self._line(step, settle(equation, variant.values, step.unit, reasons))
        true = float(variant.values[step.name])
        low, high = sorted(float(bound.evaluate(variant.values)) for bound in bounds)
        # At the root itself, a side that should be zero is only noise.
        beside = true + 1e-4 * ((low + high) / 2 - true or high - true)
        values = {name: variant.values[name] for name in tree.names_in(line.node)}
        choice = line.choose_units(values | {step.name: beside})
        unit = choice.units.get(step.name, step.unit)
        direct, results = self._results(step, result, unit)
        for figures in FIGURES:
            numbers = line.rounded(variant, choice, figures)
            numbers.pop(step.name, None)
            if is_root(sides := _sides(line, numbers, choice), direct):
                break
        else:
            if not math.isclose(float(Formula("", root).evaluate(variant.values)), true):
                raise misprinted(step)
        yield from self._reasons(step, reasons)
        yield _in_symbols(line)
        yield from self._conversions(line, numbers, choice)
        if numbers:
            left, right = (line.typeset(side, numbers, choice) for side in line.sides)
            yield Display(joined(left, maths.EQUALS, right))
        trials = closing_in(sides, direct, unit.from_si(low), unit.from_si(high))
        yield from trials_table(trials, step.symbol, unit, choice.result, self.locale)
        yield Equation(step.symbol, results)

    def _statistic(self, step: Step, node: tree.Statistic, result: Decimal) -> Iterator[Block]:
        question, function = self.variant.question, node.function
        direct, results = self._results(step, result, unit_of_statistic(question, node))
        sums = self.tabled.get(node.operands)
        if sums is None or not sums.give(function, direct):
            sums = self.tabled[node.operands] = sums_giving(direct, self.variant, node, self.locale)
            if worked := list(sums.last_row()):
                yield plain_paragraph(self.locale.say("solution.each-row"))
            for column, cell in worked:
                wider, last = _last_row(question, step, column)
                yield from self._widened(wider)[0]._working(last, cell)
            yield from sums.mean_line()
            yield sums.table()
        if function in _STATISTICS:
            yield plain_paragraph(self.locale.word(_STATISTICS[function]))
        symbol = plain_math(step.symbol)
        sides = (side for side in sums.sides(function) if plain_math(side) != symbol)
        yield Equation(step.symbol, (*sides, *results))

    def _results(
        self, step: Step, result: Decimal, unit: Unit
    ) -> tuple[Decimal, tuple[maths.Node, ...]]:
        """The result in the `unit` that its line gives, and as printed in that and the step's."""
        final = quantity_math(result, step.unit, self.locale)
        if unit is step.unit or (power := power_between(step.unit, unit)) == 0:
            return result, (final,)
        if power is None:
            true = unit.from_si(float(self.variant.values[step.name]))
            direct = before_conversion(true, unit, result, step.unit)
        else:
            direct = result.scaleb(power) if result else result
        shift = power if split_power(direct)[1] else 0  # 10289 W needs none to be 10.289 kW.
        return direct, (converted_math(direct, unit, shift, self.locale), final)

    def _reasons(self, step: Step, reasons: Sequence[Reason]) -> Iterator[Block]:
        follows = False
        for reason in reasons:
            if isinstance(reason, Note):
                yield plain_paragraph(self.locale.word(reason))
            else:
                say = self.locale.say
                lead = say("solution.and") if follows else say("solution.here")
                line = self._line(step, reason)
                choice = line.choose_units(self.variant.values)
                numbers, items = true_comparison(self.variant, line, choice)
                yield from self._conversions(line, numbers, choice)
                yield Display(maths.Row((maths.Token(f"{lead}  ", "text"), *items)))
            follows = not isinstance(reason, Note)

    def _conversions(self, line: WorkingLine, numbers: Numbers, choice: UnitChoice) -> Blocks:
        inlines: list[Inline] = []
        for key, conversion in line.conversions(self.variant, numbers, choice):
            if key not in self._converted:
                self._converted.add(key)
                inlines += [_COMMA, shared(Math, conversion)]
        if not inlines:
            return ()
        lead = shared(Words, f"{self.locale.say('solution.convert')} ")
        return (shared(Paragraph, (lead, *inlines[1:], _FULL_STOP)),)


def _sides(line: WorkingLine, numbers: Numbers, choice: UnitChoice) -> Sides:
    keyed = {name: n if isinstance(n, str) else float(n) for name, n in numbers.items()}

    def sides(value: Decimal) -> tuple[float, float]:
        trial = {**keyed, line.step.name: float(value)}
        return calculate(line.sides[0], trial, choice), calculate(line.sides[1], trial, choice)

    return sides


@cached_on_owner
def _line(question: Question, step: Step, node: Expression, locale: Locale) -> WorkingLine:
    return WorkingLine(question, step, node, locale)


@cached_on_owner
def _prepared(
    question: Question, step: Step, locale: Locale
) -> tuple[Question, Expression, WorkingLine | None]:
    """The formula with its solvers written out, and its line if that is the same for all draws."""
    wider, node = with_statistics_named(question, step, tree.inline_solvers(step.formula.node))
    wider, node = with_inner_roots_named(wider, step, node)
    wider, node = with_inner_lookups_named(wider, step, node, locale)
    is_test = isinstance(node, Operation) and node.operator in (*COMPARISONS, "and", "or", "not")
    is_plain = wider is question and not isinstance(node, tree.Root) and not is_test
    if is_plain and not has_branch(node) and not has_lookup(node):
        return question, node, WorkingLine(question, step, node, locale)
    return wider, node, None


@cached_on_owner
def _last_row(question: Question, step: Step, column: Column) -> tuple[Question, Step]:
    """A step for a column's last cell. The first is often trivial, as ln 1 is."""
    symbol = numbered(column.symbol, len(column.cells) - 1)
    last = replace(step, name="last row", formula=column.cells[-1], unit=column.unit, symbol=symbol)
    return with_step(question, last), last


@cached_on_owner
def _equation_and_bounds(
    question: Question, step: Step, root: tree.Root
) -> tuple[Expression, list[Formula]]:
    """The step's own symbol stands for the unknown."""
    equation = Operation("==", root.operands[:2])
    bounds = [Formula("", bound) for bound in root.operands[2:]]
    return tree.substitute(equation, {root.unknown: tree.Name(step.name)}), bounds


@cached_on_owner
def _in_symbols(line: WorkingLine) -> Display:
    """It is the same on every paper. Being the same object, it is laid out once."""
    return Display(joined(line.symbols[0], maths.EQUALS, line.symbols[1]))
