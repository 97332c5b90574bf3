"""Series: columns of numbers. Each element is an ordinary input, named as in `c[1]`."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from generator.errors import InputError, Place
from generator.formulas import tree
from generator.formulas.evaluation import Formula, Values
from generator.formulas.parsing import Scope, parse_formula
from generator.formulas.series import in_row
from generator.frozen import frozen
from generator.quantities.numbers import figures_in, round_figures, to_decimal
from generator.quantities.tolerance import Tolerance, parse_tolerance
from generator.quantities.units import Unit
from generator.questions.chance import Chance
from generator.questions.inputs import NUMBER, Given, Input, ValueGrid, compile_input
from generator.questions.schema import InputSpec, SeriesSpec
from generator.text import maths

MAX_ELEMENTS = 30

_SOURCES = {
    "values": (),
    "from": ("step", "count", "digits"),
    "range": ("step", "count", "digits", "sorted"),
    "formula": ("step", "count", "digits", "scatter"),
}
"""Each with the keys that go with it."""
_EXACT_FIGURES = 6
"""A start or a step that works out to this many figures or fewer is not rounded."""
_SCATTER_LEVELS = 1_000_000


@frozen(eq=False)
class Series:
    name: str
    unit: Unit
    symbol: maths.Node
    heading: str | None
    elements: tuple[str, ...]
    """The names of its inputs, in order."""

    def split(self, text: str) -> dict[str, str]:
        """What someone typed for the whole series, by element."""
        values = [value.strip(" '") for value in text.strip("[]() ").split(",")]
        if len(values) != len(self.elements):
            raise InputError(
                f"The series {self.name} has {len(self.elements)} values. Give them all, with "
                f"commas between, or set one alone as {self.elements[0]}."
            )
        return dict(zip(self.elements, values, strict=True))


@frozen(eq=False, kw_only=True)
class _Reading(Input):
    """A formula's value, off by up to its scatter."""

    scatter: Tolerance

    @property
    def has_chance(self) -> bool:
        return True

    def derive(self, values: Values, chance: Chance, attempt: int) -> Given:
        assert self.formula is not None
        true = self.unit.from_si(float(self.formula.evaluate(values)))
        level = chance.below(_SCATTER_LEVELS + 1, f"{attempt} {self.name}")
        return self.rounded(true + (2 * level / _SCATTER_LEVELS - 1) * self.scatter.width(true))


@frozen(eq=False, kw_only=True)
class _Rung(Input):
    """Its start and step are rounded, and not the sum, so that the printed values are even."""

    start: Formula
    stride: Formula
    strides: int

    def derive(self, values: Values, chance: Chance, attempt: int) -> Given:
        start = self._short(self.unit.from_si(float(self.start.evaluate(values))))
        stride = self._short(self.unit.difference.from_si(float(self.stride.evaluate(values))))
        return start + self.strides * stride

    def _short(self, number: float) -> Decimal:
        if not math.isfinite(number):
            return Decimal("NaN")
        if figures_in(exact := to_decimal(number).normalize()) > _EXACT_FIGURES:
            exact = round_figures(number, self.spec.digits).normalize()
        return exact + 0


def length_of(name: str, specs: Mapping[str, SeriesSpec]) -> int:
    """A formula with no count is as long as the first series that it leads to."""
    reached = [name]
    for each in reached:
        spec = specs[each]
        if (length := spec.count if spec.values is None else len(spec.values)) is not None:
            if not 2 <= length <= MAX_ELEMENTS:
                raise InputError(f"A series has from 2 to {MAX_ELEMENTS} values, not {length}.")
            return length
        words = re.findall(r"\b[A-Za-z]\w*\b(?!\s*[\[(])", spec.formula or "")
        reached += [word for word in dict.fromkeys(words) if word in specs and word not in reached]
    raise InputError(f"Give the series {name} its 'values', or a 'count' of how many it has.")


def compile_series(
    name: str, spec: SeriesSpec, place: Place, scope: Scope
) -> tuple[Series, list[Input]]:
    source, length = _source(name, spec), scope.series[name]
    shared = spec.model_dump(include={"unit", "symbol", "digits", "unused", "printed"})
    whole = compile_input(name, InputSpec(value="0", **shared), place, {}, scope)
    whole = replace(whole, series=name, candidates=())
    if source == "values":
        made = [replace(whole, candidates=(value,)) for value in _numbers(spec.values or ())]
    elif source == "from":
        made = list(_evenly_spaced(whole, spec, length, scope))
    else:
        step = _numbers([spec.step])[0] if spec.step is not None else None
        if step is not None and step <= 0:
            raise InputError("A step must be above zero.")
        whole = replace(whole, spec=whole.spec.model_copy(update={"step": step}))
        made = list((_drawn if source == "range" else _derived)(whole, spec, length, scope))
    if spec.original is not None and len(spec.original) != length:
        raise InputError(f"Give 'original' a value for each of the {length} in the series.")
    elements = [
        replace(
            item,
            name=tree.element_name(name, row),
            symbol=numbered(whole.symbol, row),
            original=whole.read(spec.original[row]) if spec.original else None,
        )
        for row, item in enumerate(made)
    ]
    names = tuple(item.name for item in elements)
    return Series(name, whole.unit, whole.symbol, spec.heading, names), elements


def numbered(symbol: maths.Node, row: int) -> maths.Node:
    """The symbol of one element."""
    number = maths.Token(str(row + 1), "number")
    if not isinstance(symbol, maths.Scripts):
        return maths.Scripts(symbol, number)
    before = (symbol.sub, maths.Token(",", "name")) if symbol.sub else ()
    return replace(symbol, sub=maths.row(*before, number))


def _source(name: str, spec: SeriesSpec) -> str:
    written = spec.model_dump(by_alias=True, exclude_unset=True).keys()
    if len(sources := [key for key in _SOURCES if key in written]) != 1:
        raise InputError(f"Give the series {name} exactly one of: {', '.join(_SOURCES)}.")
    others = {key for keys in _SOURCES.values() for key in keys} - {*_SOURCES[sources[0]]}
    for key in sorted(others & written):
        raise InputError(f"'{key}' does not go with '{sources[0]}'. Remove it.")
    return sources[0]


def _numbers(texts: Sequence[str]) -> list[Decimal]:
    cleaned = [re.sub("^[−–]", "-", text.strip()) for text in texts]
    for text in cleaned:
        if not NUMBER.fullmatch(text):
            raise InputError(
                f"'{text}' is not a plain number. A series holds numbers, with their unit under "
                "'unit'."
            )
    return [Decimal(text) for text in cleaned]


def _evenly_spaced(whole: Input, spec: SeriesSpec, length: int, scope: Scope) -> Iterator[Input]:
    def read(text: str, unit: Unit) -> Formula:
        if NUMBER.fullmatch(text):
            return Formula(text, tree.Amount(Decimal(text), unit))
        return Formula(text, parse_formula(text, scope))

    if spec.start is None or spec.step is None:
        raise InputError("'from' needs the 'step' between one value and the next.")
    start, stride = read(spec.start, whole.unit), read(spec.step, whole.unit.difference)
    # It says what each value rests on, and has its dimension.
    formula = Formula("", tree.Operation("+", (start.node, stride.node)))
    fields = vars(replace(whole, formula=formula))
    return (_Rung(**fields, start=start, stride=stride, strides=row) for row in range(length))


def _drawn(whole: Input, spec: SeriesSpec, length: int, scope: Scope) -> Iterator[Input]:
    ranged = whole.spec.model_copy(update={"value": None, "range": spec.range})
    grid = compile_input(whole.name, ranged, whole.place, {}, scope).candidates
    assert isinstance(grid, ValueGrid)
    if spec.sorted and len(grid) < length:
        raise InputError(f"This range has fewer than {length} values. Choose a finer step.")
    for row in range(length):
        # One from each band: so they rise, differ, and cover the range as an experiment would.
        first, end = row * len(grid) // length, (row + 1) * len(grid) // length
        band = ValueGrid(grid[first], grid.step, end - first)
        yield replace(whole, candidates=band if spec.sorted else grid)


def _derived(whole: Input, spec: SeriesSpec, length: int, scope: Scope) -> Iterator[Input]:
    formulas = formulas_by_row(spec.formula or "", length, scope)
    exact = (replace(whole, formula=formula) for formula in formulas)
    if spec.scatter is None:
        return exact
    scatter = _scatter(spec.scatter, whole.unit)
    return (_Reading(**vars(item), scatter=scatter) for item in exact)


def formulas_by_row(text: str, length: int, scope: Scope) -> list[Formula]:
    """A formula in which a series stands for its element, once for each row."""
    node = parse_formula(text, replace(scope, is_in_row=True))
    for name in tree.names_in(node):
        if scope.series.get(name, length) != length:
            raise InputError(
                f"This series has {length} values, and {name} has {scope.series[name]}. Give "
                "them the same number."
            )
    for _ in range(length - 1):
        scope.budget.charge(node)
    return [Formula(text, in_row(node, scope.series, row)) for row in range(length)]


def _scatter(text: str, unit: Unit) -> Tolerance:
    if unit.offset and "%" in text:
        raise InputError(f"A share of a value in {unit.symbol} means nothing. Write 0.3 K.")
    try:
        return parse_tolerance((text,), unit)
    except InputError:
        raise InputError(
            f"Cannot use the scatter '{text}'. Write a share, such as 2%, or an amount above "
            f"zero, such as {f'0.1 {unit.text}'.strip()}."
        ) from None
