"""A question's inputs and tables: what can be drawn, exactly as it will be printed."""

import math
import re
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from generator.errors import InputError, Place, suggestion
from generator.formulas.evaluation import Formula, Values
from generator.formulas.parsing import Scope, parse_formula
from generator.formulas.tree import DataColumn, StepValue
from generator.frozen import frozen
from generator.quantities.numbers import round_figures, round_to_step, to_decimal
from generator.quantities.units import NO_UNIT, Unit, parse_unit, split_quantity
from generator.questions.chance import Chance
from generator.questions.schema import InputSpec, TableFileSpec, TableSpec
from generator.text import maths
from generator.text.latex import parse_latex
from generator.text.quantities import default_symbol

Given = Decimal | str
"""An input's value as printed: a number in the input's unit, or a word."""

NUMBER = re.compile(r"[-+]?(\d{1,40}\.?\d{0,40}|\.\d{1,40})([eE][-+]?\d{1,2})?")
SOURCES = ("range", "choices", "value", "formula", "table")


@frozen
class TableColumn:
    unit: Unit
    heading: str | None
    cells: tuple[Given, ...]


DataTable = Mapping[str, TableColumn]


@frozen
class ValueGrid:
    low: Decimal
    step: Decimal
    count: int

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> Decimal:
        return self.low + index * self.step


@frozen(eq=False)
class Input:
    name: str
    unit: Unit
    symbol: maths.Node
    spec: InputSpec
    place: Place
    candidates: ValueGrid | tuple[Given, ...] = ()
    """Empty for a derived input."""
    formula: Formula | None = None
    original: Given | None = None
    series: str = ""
    """The name of the series that it is an element of, if any."""

    @property
    def has_chance(self) -> bool:
        """Whether its value is more than the other inputs settle."""
        return self.formula is None

    @property
    def is_word(self) -> bool:
        return bool(self.candidates) and isinstance(self.candidates[0], str)

    def to_si(self, given: Given) -> StepValue:
        return given if isinstance(given, str) else self.unit.to_si(float(given))

    def derive(self, values: Values, chance: Chance, attempt: int) -> Given:
        assert self.formula is not None
        value = self.formula.evaluate(values)
        return value if isinstance(value, str) else self.rounded(self.unit.from_si(value))

    def rounded(self, number: float) -> Decimal:
        if not math.isfinite(number):
            return Decimal("NaN")
        if self.spec.step:
            return round_to_step(number, self.spec.step)
        return round_figures(number, self.spec.digits)

    def shown(self, given: Given) -> Given:
        """With all its step's decimals. The record keeps `given`, as sheets' codes rest on it."""
        if self.formula and self.spec.step and isinstance(given, Decimal) and given.is_finite():
            places = -int(self.spec.step.as_tuple().exponent)
            if -int(given.as_tuple().exponent) < places > 0:
                return Decimal(f"{given:.{places}f}")
        return given

    def read(self, text: str) -> Given:
        """A value for this input that someone typed: a word, a number, or `40 cm`."""
        if self.is_word:
            words = [str(self.candidates[index]) for index in range(len(self.candidates))]
            if text not in words:
                raise InputError(f"{self.name} cannot be '{text}'. {suggestion(text, words)}")
            return text
        number, unit_text = split_quantity(text)
        unit = parse_unit(unit_text) if unit_text else self.unit
        if unit.dimension != self.unit.dimension:
            wanted = f"in {self.unit.symbol}" if self.unit.symbol else "as a pure number"
            raise InputError(f"'{text}' does not fit {self.name}. Give it {wanted}.")
        self.unit.require_same_level(unit)
        if not self.unit.is_temperature:
            unit = unit.difference
        elif unit.text.startswith("delta_"):
            raise InputError(f"{self.name} is a temperature, not a difference. Use degC or K.")
        if unit == self.unit:
            return Decimal(number)
        return to_decimal(self.unit.from_si(unit.to_si(float(number))))


def symbol_for(name: str, latex: str | None) -> maths.Node:
    return parse_latex(latex.strip("$")) if latex else default_symbol(name)


def compile_table(spec: TableSpec | TableFileSpec) -> DataTable:
    for number, cells in enumerate(spec.rows, start=1):
        if len(cells) != len(spec.columns):
            raise InputError(
                f"Row {number} of this table has {len(cells)} cells for {len(spec.columns)} "
                "columns. Give each column one, and write decimals with a point."
            )
    table = {}
    for position, (name, column) in enumerate(spec.columns.items()):
        unit = parse_unit(column.unit)
        givens = _givens([cells[position] for cells in spec.rows], unit)
        table[name] = TableColumn(unit, column.heading, givens)
    return table


def number_columns(
    tables: Mapping[str, DataTable], shared: Container[str] = ()
) -> dict[str, DataColumn]:
    """The columns that formulas can interpolate in, by `table.column`."""
    return {
        f"{table_name}.{name}": DataColumn(
            column.unit, tuple(map(Decimal, column.cells)), table_name, name, table_name in shared
        )
        for table_name, table in tables.items()
        for name, column in table.items()
        if isinstance(column.cells[0], Decimal)
    }


def overridden(spec: InputSpec, override: InputSpec) -> InputSpec:
    """`spec` with the keys that an exam sets for it."""
    changes = {key: getattr(override, key) for key in override.model_fields_set}
    cleared = dict.fromkeys(SOURCES) if changes.keys() & SOURCES else {}
    if changes.keys() & {"choices", "value"}:
        cleared["step"] = None
    if "unit" in changes and changes["unit"] != spec.unit:
        raise InputError("An exam cannot change an input's unit. Give the values in its own.")
    return spec.model_copy(update=cleared | changes)


def compile_input(
    name: str, spec: InputSpec, place: Place, tables: Mapping[str, DataTable], scope: Scope
) -> Input:
    if sum(getattr(spec, key) is not None for key in SOURCES) != 1:
        raise InputError(f"Give the input {name} exactly one of: {', '.join(SOURCES)}.")
    if spec.step is not None and (spec.step <= 0 or not (spec.range or spec.formula)):
        raise InputError("A step must be above zero, and goes with a range or a formula.")
    if spec.column is not None and spec.table is None:
        raise InputError("'column' goes with 'table'. Name the table, or remove it.")
    unit = parse_unit(spec.unit)
    blank = Input(name, unit, symbol_for(name, spec.symbol), spec, place)
    if spec.formula is not None:
        made = replace(blank, formula=Formula(spec.formula, parse_formula(spec.formula, scope)))
    elif spec.table is not None:
        column = _column(tables, spec.table, spec.column or name)
        if unit not in (NO_UNIT, column.unit):
            raise InputError(f"{name} takes its unit from the table. Leave 'unit' out here.")
        made = replace(blank, unit=column.unit, candidates=column.cells)
    elif spec.range is not None:
        made = replace(blank, candidates=_grid(*spec.range, spec))
    else:
        texts = [spec.value] if spec.value is not None else spec.choices or ()
        made = replace(blank, candidates=_givens(texts, unit))
    return made if spec.original is None else replace(made, original=made.read(spec.original))


def _column(tables: Mapping[str, DataTable], table: str, name: str) -> TableColumn:
    if table not in tables:
        raise InputError(f"There is no table '{table}'. {suggestion(table, tables)}")
    if name not in tables[table]:
        raise InputError(f"'{table}' has no column '{name}'. {suggestion(name, tables[table])}")
    return tables[table][name]


def _grid(low: Decimal, high: Decimal, spec: InputSpec) -> ValueGrid:
    if low > high:
        raise InputError(f"The range is reversed. Write it as [{high}, {low}].")
    step = spec.step or Decimal(1).scaleb(max(abs(low), abs(high)).adjusted() - spec.digits + 1)
    if not 1 <= (high - low) / step < 10**12:
        raise InputError(
            f"A step of {step} does not suit the range {low} to {high}. Choose one that gives "
            "at least two values, or use 'value' for a fixed one."
        )
    return ValueGrid(low, step, int((high - low) / step) + 1)


def _givens(texts: Sequence[str], unit: Unit) -> tuple[Given, ...]:
    """All numbers, or all words."""
    if not texts:
        raise InputError("This list is empty. Give it at least one value.")
    cleaned = [re.sub("^[−–]", "-", text.strip()) for text in texts]
    words = [text for text in cleaned if not NUMBER.fullmatch(text)]
    if not words:
        return tuple(map(Decimal, cleaned))
    if unit != NO_UNIT or len(words) < len(texts) or re.fullmatch(r"-?\d+,\d+", words[0]):
        raise InputError(
            f"'{words[0]}' is not a plain number. Write decimals with a point, and put the "
            "unit under 'unit'."
        )
    return tuple(texts)
