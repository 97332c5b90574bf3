"""Turning a parsed formula into a function of SI values."""

import math
from collections.abc import Callable, Hashable, Iterator, Mapping
from decimal import Decimal
from functools import cached_property
from operator import itemgetter
from typing import Any

from generator.errors import InputError
from generator.formulas import tree
from generator.formulas.functions import FUNCTIONS, OPERATORS
from generator.formulas.integration import integrate
from generator.formulas.lookups import look_up, rows_read
from generator.formulas.roots import find_root
from generator.formulas.series import STATISTICS, in_row
from generator.formulas.tree import Expression, StepValue
from generator.frozen import frozen

Values = Mapping[str, StepValue]
_Compiled = Callable[[Values], Any]


@frozen(eq=False)
class Formula:
    text: str
    node: Expression

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tree.names_in(self.node)

    @cached_property
    def _compiled(self) -> Callable[[Values], StepValue]:
        return _compile(self.node)

    def evaluate(self, values: Values) -> StepValue:
        """The formula's value, or NaN where it is undefined or not real."""
        try:
            return self._compiled(values)
        except (ArithmeticError, ValueError, RecursionError):
            return math.nan


def is_defined(value: StepValue) -> bool:
    return isinstance(value, str) or math.isfinite(value)


def _compile(node: Expression) -> _Compiled:
    match node:
        case tree.Name(name):
            return itemgetter(name)
        case tree.Number(number):
            return _constant(float(number))
        case tree.Word(text):
            return _constant(text)
        case tree.Pi():
            return _constant(math.pi)
        case tree.Amount(number, unit):
            return _constant(unit.to_si(float(number)))
        case tree.Statistic():
            return _statistic(node)
    operands = [_compile(operand) for operand in node.operands]
    match node:
        case tree.Operation(operator):
            return _operation(operator, operands)
        case tree.SolverCall(solver):
            return lambda values: _call(solver, [operand(values) for operand in operands])
        case tree.Reading():
            return _reading(node, operands[0])
        case tree.Interpolation():
            return lambda values: look_up(node, [operand(values) for operand in operands])
        case tree.Root(unknown):
            return lambda values: _root(unknown, operands, values)
        case tree.Integral():
            return _integral(node, operands)


def _constant(value: StepValue) -> _Compiled:
    return lambda values: value


def _operation(operator: str, operands: list[_Compiled]) -> _Compiled:
    first, last = operands[0], operands[-1]
    if operator == "if":
        then = operands[1]
        return lambda values: then(values) if first(values) else last(values)
    if operator == "and":
        return lambda values: first(values) and last(values)
    if operator == "or":
        return lambda values: first(values) or last(values)
    function = OPERATORS.get(operator) or FUNCTIONS[operator]
    if len(operands) == 1:
        return lambda values: function(first(values))
    if len(operands) == 2:
        return lambda values: function(first(values), last(values))
    return lambda values: function(*[operand(values) for operand in operands])


def _call(solver: tree.Solver, arguments: list[StepValue]) -> StepValue:
    try:
        result = solver.function(*arguments)
        if isinstance(result, str):
            return result
        return math.nan if isinstance(result, complex) else float(result)
    except (ArithmeticError, ValueError):
        raise
    except Exception as error:
        raise InputError(
            f"The solver function {solver.name} failed with {type(error).__name__}: {error}. "
            "It must take SI numbers and return one."
        ) from None


class _Trial(dict[str, StepValue]):
    """The variable of a root or an integral, and the other values as they come to be read."""

    def __init__(self, known: Values) -> None:
        self._known = known

    def __missing__(self, name: str) -> StepValue:
        value = self[name] = self._known[name]
        return value


def _reading(node: tree.Reading, given: _Compiled) -> _Compiled:
    def x_where(values: Values) -> float:
        trial = _Trial(values)

        def y_at(x: float) -> float:
            trial[node.unknown] = x
            try:
                return float(given(trial))
            except (ArithmeticError, ValueError):  # A line need not span the whole plot.
                return math.nan

        return node.curve.x_where(values, y_at)

    return x_where if node.unknown else lambda values: node.curve.y_at(values, given(values))


def _statistic(node: tree.Statistic) -> _Compiled:
    function, rows = STATISTICS[node.function], range(node.length)
    columns = [[_compile(in_row(each, node.series, row)) for row in rows] for each in node.operands]

    def over_rows(values: Values) -> float:
        numbers = [[float(cell(values)) for cell in column] for column in columns]
        is_whole = all(math.isfinite(number) for column in numbers for number in column)
        return function(*numbers) if is_whole else math.nan

    return over_rows


def _integral(node: tree.Integral, operands: list[_Compiled]) -> _Compiled:
    integrand, low, high = operands
    switches = list(_switches(tree.inline_solvers(node.operands[0])))

    def integral(values: Values) -> float:
        trial = _Trial(values)

        def height(x: float) -> float:
            trial[node.variable] = x
            return float(integrand(trial))

        def regime(x: float) -> Hashable:
            trial[node.variable] = x
            return tuple(_or_none(switch, trial) for switch in switches)

        return integrate(height, low(values), high(values), regime if switches else None)

    return integral


def _switches(node: Expression) -> Iterator[_Compiled]:
    """What tells which branch, row or side a formula is on."""
    if not isinstance(node, tree.Operation | tree.Interpolation | tree.SolverCall):
        return
    for operand in node.operands:
        yield from _switches(operand)
    match node:
        case tree.Interpolation() as lookup:
            at = list(map(_compile, lookup.operands))
            yield lambda values: tuple(rows_read(lookup, [each(values) for each in at]))
        case tree.Operation("abs", (operand,)):
            yield _compile(tree.Operation("<", (operand, tree.Number(Decimal(0)))))
        case tree.Operation("min" | "max", choices):
            picked, each = _compile(node), list(map(_compile, choices))
            yield lambda values: [choice(values) for choice in each].index(picked(values))
        case tree.Operation("<" | "<=" | ">" | ">=" | "ceil" | "floor" | "round"):
            yield _compile(node)


def _or_none(switch: _Compiled, values: Values) -> Any:
    try:
        return switch(values)
    except (ArithmeticError, ValueError):  # It may lie in a branch that does not apply.
        return None


def _root(unknown: str, operands: list[_Compiled], values: Values) -> float:
    left, right, low, high = operands
    trial = _Trial(values)

    def gap(x: float) -> float:
        trial[unknown] = x
        return float(left(trial) - right(trial))

    return find_root(gap, low(values), high(values), absolute=1e-300, relative=1e-14)
