"""The columns that a statistic is taken over, with the symbols and units of a hand solution."""

from fractions import Fraction

from generator.caching import cached_on_owner
from generator.formulas import tree
from generator.formulas.evaluation import Formula
from generator.formulas.series import in_row
from generator.formulas.tree import Expression, Operation
from generator.frozen import frozen
from generator.quantities.dimensions import PURE
from generator.quantities.units import NO_UNIT, Unit, combine_units, named_parts
from generator.questions.question import Question
from generator.text import maths
from generator.text.quantities import default_symbol
from generator.variants.working.unit_systems import in_si
from generator.variants.working.unnamed import is_temperature, unit_for, unused_symbol


@frozen(eq=False)
class Column:
    node: Expression
    symbol: maths.Node
    unit: Unit
    cells: tuple[Formula, ...]
    printed_as: str
    """The series that it is, number for number. Empty if it must be worked out."""


@cached_on_owner
def columns_of(question: Question, statistic: tree.Statistic) -> tuple[Column, ...]:
    def column(node: Expression, letter: str) -> Column:
        rows = range(statistic.length)
        cells = tuple(Formula("", in_row(node, statistic.series, row)) for row in rows)
        unit = _unit_of(node, question)
        if statistic.function == "sum" and unit.offset:
            unit = in_si(unit)
        if not isinstance(node, tree.Name):
            return Column(node, unused_symbol(default_symbol(letter), question), unit, cells, "")
        is_printed = unit == question.unit_of(node.name)
        return Column(node, question.symbol_of(node.name), unit, cells, node.name * is_printed)

    letters = "xy"[-len(statistic.operands) :]
    return tuple(map(column, statistic.operands, letters))


def unit_of_statistic(question: Question, statistic: tree.Statistic) -> Unit:
    """The one that the numbers in its columns give."""
    columns = columns_of(question, statistic)
    x, y = columns[0].unit, columns[-1].unit
    if statistic.function == "slope":
        return product((y, 1), (x, -1))
    return y.difference if statistic.function == "stdev" else y


def product(*powers: tuple[Unit, int | Fraction]) -> Unit:
    """With like parts gathered: min², and not min·min."""
    parts: dict[Unit, Fraction] = {}
    for unit, power in powers:
        for part, own in named_parts(unit.difference):
            parts[part] = parts.get(part, Fraction(0)) + own * power
    left = [(part, power) for part, power in parts.items() if power]
    return combine_units(left).difference if left else NO_UNIT


def _unit_of(node: Expression, question: Question) -> Unit:
    def absolute(part: Expression) -> Unit:
        unit = _unit_of(part, question)
        return in_si(unit) if unit.offset else unit

    match node:
        case tree.Name(name):
            return question.unit_of(name)
        case Operation("*" | "/" as sign, (left, right)):
            unit = product((absolute(left), 1), (absolute(right), 1 if sign == "*" else -1))
        case Operation("^", (base, tree.Number(power))) if power == int(power):
            unit = product((absolute(base), int(power)))
        case _:
            units = {name: question.unit_of(name) for name in tree.names_in(node)}
            unit = unit_for([node], units, question)
            unit = in_si(unit) if unit.offset and not is_temperature(node, units) else unit
    return NO_UNIT if unit.dimension == PURE else unit
