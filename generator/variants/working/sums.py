"""A statistic as it is worked by hand: a table, its sums, and a formula with those in it.

Each product is made from the printed cells, and each sum from the printed column. Figures are
added until the printed sums give the result.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

from generator.caching import cached_on_owner
from generator.formulas import tree
from generator.formulas.evaluation import Formula
from generator.formulas.parsing import Scope, parse_formula
from generator.formulas.series import FITS
from generator.formulas.typesetting import (
    SIGNS,
    SUM,
    Binding,
    Piece,
    Typesetter,
    joined,
    number_binding,
)
from generator.language.locale import Locale
from generator.quantities.numbers import round_figures, round_places
from generator.quantities.units import NO_UNIT, Unit
from generator.questions.question import Question
from generator.text import maths
from generator.text.document import Equation, Inlines, Math, Table, Words
from generator.text.quantities import default_symbol, number_math, quantity_math
from generator.variants.tables import with_unit
from generator.variants.variant import RESULT_FIGURES, Variant
from generator.variants.working.by_symbol import by_symbol
from generator.variants.working.columns import Column, columns_of, product, unit_of_statistic
from generator.variants.working.conversions import rounds_to
from generator.variants.working.line import FIGURES
from generator.variants.working.unnamed import unused_symbol

# Each name but n stands for the sum of that column; dd is the squared deviations.
_SCOPE = Scope({"n", "x", "y", "xx", "xy", "dd"})
_FORMULAS = {
    function: Formula(text, parse_formula(text, _SCOPE))
    for function, text in {
        "sum": "x",
        "mean": "x / n",
        "stdev": "sqrt(dd / (n - 1))",
        "slope": "(n * xy - x * y) / (n * xx - x^2)",
        "intercept": "(y * xx - x * xy) / (n * xx - x^2)",
    }.items()
}
_EXACT_FIGURES = 7
"""Products that are exact with this many are not rounded."""
_LONGEST_PLAIN = 14
_MOST_COLUMNS = 6
"""The series are repeated beside what is worked out from them, if there is room."""
_TWO = maths.Token("2", "number")

Tabled = dict[tuple[tree.Expression, ...], "Sums"]
"""The tables that a solution has printed, by their columns."""


class _Entry(NamedTuple):
    """One column of the table."""

    symbol: maths.Node
    unit: Unit
    cells: Sequence[Decimal]


@dataclass(eq=False)
class Sums:
    variant: Variant
    statistic: tree.Statistic
    figures: int
    locale: Locale
    entries: dict[str, _Entry] = field(default_factory=dict)
    mean: Decimal | None = None
    """As printed, where deviations are taken from it."""

    def __post_init__(self) -> None:
        for key, column in zip("xy", self.columns, strict=False):
            self.entries[key] = _Entry(column.symbol, column.unit, self._cells(column))
        x = self.entries["x"]
        if self.statistic.function in FITS:
            y = self.entries["y"]
            self.entries["xx"] = self._product(x, x, _squared(x.symbol))
            self.entries["xy"] = self._product(x, y, joined(x.symbol, maths.THIN_SPACE, y.symbol))
        elif self.statistic.function == "stdev":
            self.mean = _trimmed([self._calculate("mean")], self.figures)[0]
            gap = joined(x.symbol, SIGNS["-"], maths.Accent(x.symbol, "¯"))
            d = self.entries["d"] = _Entry(gap, x.unit.difference, [n - self.mean for n in x.cells])
            self.entries["dd"] = self._product(d, d, _squared(maths.Fenced(gap)))

    @property
    def columns(self) -> tuple[Column, ...]:
        return columns_of(self.variant.question, self.statistic)

    def give(self, function: str, result: Decimal) -> bool:
        """Whether a student who works from this table gets the result."""
        if function not in _FORMULAS:
            cells = self.entries["x"].cells
            return rounds_to(float(min(cells) if function == "min" else max(cells)), result)
        has_sums = self.statistic.function in _FORMULAS
        is_tabled = has_sums and set(_FORMULAS[function].names) <= {"n", *self.entries}
        return is_tabled and rounds_to(self._calculate(function), result)

    def last_row(self) -> Iterator[tuple[Column, Decimal]]:
        """Each column that has a formula, with its last cell."""
        for key, column in zip("xy", self.columns, strict=False):
            if not isinstance(column.node, tree.Name):
                yield column, self.entries[key].cells[-1]

    def mean_line(self) -> Iterator[Equation]:
        if self.mean is not None:
            x = self.entries["x"]
            mean = quantity_math(self.mean, x.unit, self.locale)
            yield Equation(maths.Accent(x.symbol, "¯"), (*self.sides("mean"), mean))

    def sides(self, function: str) -> tuple[maths.Node, ...]:
        """The formula in symbols, and with the sums put in."""
        if function not in _FORMULAS:
            return (maths.Row((maths.Token(function, "function"), self.entries["x"].symbol)),)
        node = _FORMULAS[function].node
        in_symbols = Typesetter(self._symbol, self.locale, False).typeset(node)
        if isinstance(node, tree.Name):
            return (in_symbols,)
        return in_symbols, Typesetter(self._number, self.locale, True).typeset(node)

    def table(self) -> Table:
        locale, has_sums = self.locale, self.statistic.function in _FORMULAS
        head: list[Inlines] = [(Words(locale.say("solution.row")),)]
        columns = [_printed([Decimal(row + 1) for row in range(self.statistic.length)], locale)]
        columns[0] += [(Words(locale.say("solution.sum"), bold=True),)] * has_sums
        for key, entry in self._in_table():
            head.append(with_unit((Math(entry.symbol),), entry.unit, locale))
            total = [self._totals()[key]] if has_sums and key in _SCOPE.names else []
            columns.append(_printed([*entry.cells, *total], locale))
        return Table(tuple(head), tuple(zip_longest(*columns, fillvalue=())))

    def _in_table(self) -> list[tuple[str, _Entry]]:
        """The data as the paper has them, and then what is worked out from them."""
        question, worked = self.variant.question, dict(self.entries)
        data = {n: ("", self._as_printed(n)) for n in question.series if n in self.statistic.series}
        for key, column in zip("xy", self.columns, strict=False):
            if column.printed_as:
                data[column.printed_as] = key, worked.pop(key)
            elif not isinstance(column.node, tree.Name):
                meaning = by_symbol(question, self.locale).typeset(column.node)
                worked[key] = worked[key]._replace(
                    symbol=joined(column.symbol, maths.EQUALS, meaning)
                )
        has_room = len(data) + len(worked) <= _MOST_COLUMNS
        return [*((key, entry) for key, entry in data.values() if key or has_room), *worked.items()]

    def _as_printed(self, name: str) -> _Entry:
        series = self.variant.question.series[name]
        cells = [Decimal(self.variant.shown(element)) for element in series.elements]
        return _Entry(series.symbol, series.unit, cells)

    def _cells(self, column: Column) -> Sequence[Decimal]:
        if column.printed_as:
            return self._as_printed(column.printed_as).cells
        in_si = (float(cell.evaluate(self.variant.values)) for cell in column.cells)
        return _trimmed([column.unit.from_si(value) for value in in_si], self.figures)

    def _product(self, first: _Entry, second: _Entry, symbol: maths.Node) -> _Entry:
        numbers = [float(a * b) for a, b in zip(first.cells, second.cells, strict=True)]
        cells = _trimmed(numbers, _EXACT_FIGURES)
        if list(map(float, cells)) != numbers:
            cells = _trimmed(numbers, self.figures)
        return _Entry(symbol, product((first.unit, 1), (second.unit, 1)), cells)

    def _totals(self) -> Mapping[str, Decimal]:
        totals = {key: sum(entry.cells, Decimal(0)) for key, entry in self.entries.items()}
        return {"n": Decimal(self.statistic.length), **totals}

    def _calculate(self, function: str) -> float:
        return float(_FORMULAS[function].evaluate({k: float(n) for k, n in self._totals().items()}))

    def _symbol(self, key: str) -> Piece:
        if key == "n":
            return _count_symbol(self.variant.question), Binding.ATOM
        return maths.Row((SUM, self.entries[key].symbol)), Binding.PRODUCT

    def _number(self, key: str) -> Piece:
        number, unit = self._totals()[key], NO_UNIT if key == "n" else self.entries[key].unit
        written = quantity_math(number, unit, self.locale)
        return written, number_binding(written, number < 0)


def sums_giving(
    result: Decimal, variant: Variant, statistic: tree.Statistic, locale: Locale
) -> Sums:
    """With the fewest figures that do. One table serves both a slope and its intercept."""
    question, wanted = variant.question, {statistic.function: result}
    for other in _fits_beside(question, statistic):
        true = float(Formula("", other).evaluate(variant.values))
        in_unit = unit_of_statistic(question, other).from_si(true)
        wanted.setdefault(other.function, round_figures(in_unit, RESULT_FIGURES))
    for figures in FIGURES:
        sums = Sums(variant, statistic, figures, locale)
        if all(sums.give(function, number) for function, number in wanted.items()):
            break
    return sums


@cached_on_owner
def _fits_beside(question: Question, statistic: tree.Statistic) -> list[tree.Statistic]:
    formulas = (tree.inline_solvers(step.formula.node) for step in question.graph.steps.values())
    found = (n for formula in formulas for n in tree.walk(formula) if isinstance(n, tree.Statistic))
    return [node for node in found if node.function in FITS and node.operands == statistic.operands]


@cached_on_owner
def _count_symbol(question: Question) -> maths.Node:
    return unused_symbol(default_symbol("n"), question)


def _squared(symbol: maths.Node) -> maths.Node:
    if isinstance(symbol, maths.Scripts) and symbol.sup is None:
        return maths.Scripts(symbol.base, symbol.sub, _TWO)
    is_compound = isinstance(symbol, maths.Scripts | maths.Row)
    return maths.Scripts(maths.Fenced(symbol) if is_compound else symbol, None, _TWO)


def _printed(column: Sequence[Decimal], locale: Locale) -> list[Inlines]:
    """Without powers of ten if all are short enough, so that the column adds up at a glance."""
    plain = [f"{number if number else abs(number):f}".replace("-", "−") for number in column]
    if max(map(len, plain)) > _LONGEST_PLAIN:
        return [(Math(number_math(number or Decimal(0), locale)),) for number in column]
    return [(Math(maths.Token(locale.digits(digits), "number")),) for digits in plain]


def _trimmed(numbers: Sequence[float], figures: int) -> list[Decimal]:
    """To one decimal place, at which the largest has these figures, or fewer if all end sooner."""
    places = figures - 1 - round_figures(max(map(abs, numbers)), figures).adjusted()
    cells = [round_places(number, places) for number in numbers]
    while places > 0 and all(cell == round(cell, places - 1) for cell in cells):
        places -= 1
    return [round(cell, places) for cell in cells]
