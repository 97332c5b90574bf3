"""The parsed form of a formula. Nothing outside these nodes can be expressed."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import field, replace
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import Protocol

from generator.frozen import frozen
from generator.quantities.units import Unit

StepValue = float | str
"""A number in SI units, a truth value or a word."""

AS_DRAWN = "drawn "
"""Before an input's name, it asks for the value on the paper, which no mistake can change."""


@frozen
class DataColumn:
    """One column of a template's table, as printed."""

    unit: Unit
    cells: tuple[Decimal, ...]
    table: str = ""
    key: str = ""
    is_shared: bool = field(default=False, compare=False)

    @property
    def name(self) -> str:
        return f"{self.table}.{self.key}"

    @cached_property
    def in_si(self) -> tuple[float, ...]:
        return tuple(self.unit.to_si(float(cell)) for cell in self.cells)

    @cached_property
    def runs(self) -> tuple[slice, ...]:
        """The blocks of rows in which it stays the same."""
        cells = self.cells
        starts = [row for row in range(len(cells)) if not row or cells[row] != cells[row - 1]]
        return tuple(slice(*ends) for ends in pairwise((*starts, len(cells))))

    @cached_property
    def run_values(self) -> tuple[float, ...]:
        return tuple(self.in_si[run.start] for run in self.runs)


@frozen(eq=False)
class Solver:
    """A function of a solver module. Its units and form are None if it declares none."""

    name: str
    function: Callable[..., StepValue]
    parameters: Mapping[str, Unit | None]
    returns: Unit | None
    form: "Expression | None"


class Curve(Protocol):
    """A plot's curve. Its formula is no part of a solution: students see only its drawing."""

    @property
    def name(self) -> str: ...
    @property
    def variable(self) -> str: ...
    @property
    def units(self) -> tuple[Unit, Unit]: ...
    @property
    def formula(self) -> "Expression": ...
    def y_at(self, values: Mapping[str, StepValue], x: float) -> float: ...
    def x_where(self, values: Mapping[str, StepValue], y_at: Callable[[float], float]) -> float: ...


@frozen
class Number:
    value: Decimal


@frozen
class Word:
    text: str


@frozen
class Name:
    name: str


@frozen
class Pi:
    pass


@frozen
class Amount:
    """A constant with a unit: `kelvin`, or `celsius(20)`."""

    value: Decimal
    unit: Unit
    is_bare: bool = False
    """Whether it is a unit's name alone, which is printed with no number."""


@frozen
class Operation:
    """An operator (`+`, `neg`, `<=`, `and`, `if`, …) or a built-in function on its operands."""

    operator: str
    operands: tuple["Expression", ...]


@frozen
class SolverCall:
    solver: Solver
    operands: tuple["Expression", ...]


@frozen
class Reading:
    """A curve's y where x is the one operand; or, with an `unknown`, its x where y is."""

    curve: Curve
    operands: tuple["Expression", ...]
    unknown: str = ""
    """What the operand calls x, so that it may be a line which crosses the curve."""

    @property
    def unit(self) -> Unit:
        x, y = self.curve.units
        return x if self.unknown else y


@frozen
class Interpolation:
    """Look up the last operand in `known`, and read `wanted` between the rows."""

    known: DataColumn
    wanted: DataColumn
    operands: tuple["Expression", ...]
    blocks: DataColumn | None = None
    """In two variables: where the first operand is looked up, to find the blocks of rows."""

    @property
    def columns(self) -> tuple[DataColumn, ...]:
        """One for each operand, and then `wanted`."""
        return (*([self.blocks] if self.blocks else []), self.known, self.wanted)


@frozen
class Root:
    """The `unknown` that makes two sides equal. The operands are left, right, low and high."""

    unknown: str
    operands: tuple["Expression", ...]


@frozen
class Integral:
    """The operands are the integrand, and the lower and upper limit of `variable`."""

    variable: str
    operands: tuple["Expression", ...]


@frozen
class Statistic:
    """A sum, a mean or the like. In its operands, the name of a series stands for each element."""

    function: str
    series: tuple[str, ...]
    length: int
    operands: tuple["Expression", ...]


Compound = Operation | SolverCall | Reading | Interpolation | Root | Integral | Statistic
Expression = Number | Word | Name | Pi | Amount | Compound


def element_name(series: str, row: int) -> str:
    """That of the input which holds it. Authors count from 1."""
    return f"{series}[{row + 1}]"


def series_or_name(name: str) -> str:
    """The series that an element belongs to. Any other name stays."""
    return name.partition("[")[0]


def walk(node: Expression) -> Iterator[Expression]:
    yield node
    if isinstance(node, Compound):
        for operand in node.operands:
            yield from walk(operand)


def names_in(node: Expression) -> tuple[str, ...]:
    """The inputs and steps that a formula reads, in the order written."""
    if isinstance(node, Name):
        return (node.name,)
    if not isinstance(node, Compound):
        return ()
    if isinstance(node, Integral):
        integrand, low, high = map(names_in, node.operands)
        return tuple(dict.fromkeys((*(n for n in integrand if n != node.variable), *low, *high)))
    bound = node.unknown if isinstance(node, Root | Reading) else None
    names = [name for operand in node.operands for name in names_in(operand) if name != bound]
    if isinstance(node, Statistic):
        names = [name for name in names if name not in node.series]
        names += [element_name(name, row) for name in node.series for row in range(node.length)]
    return tuple(dict.fromkeys(names))


def needs_a_draw(node: Expression) -> bool:
    """Whether it is more than a constant. A reading rests on inputs that it does not name."""
    return bool(names_in(node)) or any(isinstance(each, Reading) for each in walk(node))


def substitute(node: Expression, meanings: Mapping[str, Expression]) -> Expression:
    """Put other formulas in place of some names."""
    if isinstance(node, Name):
        return meanings.get(node.name, node)
    if not isinstance(node, Compound):
        return node
    if isinstance(node, Root | Reading) and node.unknown:
        # A prime keeps the unknown apart from any name that is being brought in.
        unknown = node.unknown + "'"
        meanings = {**meanings, node.unknown: Name(unknown)}
        node = replace(node, unknown=unknown)
    if isinstance(node, Integral):
        variable, (integrand, *limits) = node.variable, node.operands
        others = (name for name in names_in(integrand) if name != variable)
        taken = {name for other in others for name in names_in(meanings.get(other, Name(other)))}
        while variable in taken:
            variable += "'"
        integrand = substitute(integrand, {**meanings, node.variable: Name(variable)})
        return Integral(variable, (integrand, *(substitute(limit, meanings) for limit in limits)))
    return replace(node, operands=tuple(substitute(part, meanings) for part in node.operands))


def inline_solvers(node: Expression) -> Expression:
    """Write each solver call out as the formula that it declares."""
    if not isinstance(node, Compound):
        return node
    operands = tuple(map(inline_solvers, node.operands))
    if isinstance(node, SolverCall) and node.solver.form is not None:
        arguments = dict(zip(node.solver.parameters, operands, strict=True))
        return substitute(inline_solvers(node.solver.form), arguments)
    return replace(node, operands=operands)
