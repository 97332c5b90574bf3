"""Reading a formula against a whitelist. Its text is never run."""

import ast
import re
import warnings
from collections.abc import Mapping, Set
from dataclasses import field, replace
from decimal import Decimal
from functools import reduce
from itertools import pairwise

from generator.errors import InputError, suggestion
from generator.formulas import tree
from generator.formulas.budget import Budget
from generator.formulas.functions import ARGUMENT_COUNTS, FUNCTIONS, TRIGONOMETRIC
from generator.formulas.lookups import TWO_VARIABLES, require_readable
from generator.formulas.series import FITS, STATISTICS
from generator.formulas.tree import Expression, Operation
from generator.formulas.typos import DECIMAL_COMMA, cure_for_name, cure_for_syntax
from generator.frozen import frozen
from generator.quantities.units import CURRENCIES, named_unit, parse_unit

MAX_LENGTH = 2000
MAX_DEPTH = 60

# Full names only: Pint would take a mistyped `mu` or `sigma` for a unit.
_UNIT_NAME = re.compile(
    r"(nano|micro|milli|centi|kilo|mega|giga)?"
    r"(met(er|re)|gram|second|kelvin|mole|ampere|newton|pascal|joule|watt|lit(er|re)|hertz|volt"
    r"|ohm|bar|poise|calorie)"
    r"|minute|hour|day|year|degree|radian|revolution|percent|atmosphere|tonne|inch|foot|mile"
    r"|pound|pound_force|slug|gallon|rankine|Btu|horsepower|psi"
)
_SCALES = {"celsius": "degC", "fahrenheit": "degF"}
_SIGNS: dict[type[ast.AST], str] = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^", ast.Lt: "<",
    ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!=", ast.And: "and",
    ast.Or: "or",
}  # fmt: skip
_PYTHON_SPELLING = {
    "^": "**", "lambda": "_lambda", "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/",
    "≤": "<=", "≥": ">=", "≠": "!=", "π": " pi ",
}  # fmt: skip
_TO_RESPELL = re.compile(r"""'[^']*'|"[^"]*"|\blambda\b|[\^−–×·⋅÷≤≥≠π]""")
_RAISED = re.compile(r"""('[^']*'|"[^"]*")|⁻?[⁰¹²³⁴-⁹]+""")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


@frozen
class Scope:
    """What a formula may name, and what it may cost."""

    names: Set[str]
    solvers: Mapping[str, tree.Solver] = field(default_factory=dict)
    columns: Mapping[str, tree.DataColumn] = field(default_factory=dict)
    """By `table.column`."""
    budget: Budget = field(default_factory=Budget)
    series: Mapping[str, int] = field(default_factory=dict)
    """The length of each of the names that is a series."""
    is_in_row: bool = False
    """Whether the name of a series stands for one of its elements here."""
    curves: Mapping[str, tree.Curve] = field(default_factory=dict)
    """By `plot`, or `plot.curve`."""


def parse_formula(text: str, scope: Scope) -> Expression:
    if len(text) > MAX_LENGTH:
        raise InputError(f"This formula has over {MAX_LENGTH} characters. Split it into steps.")
    source = _TO_RESPELL.sub(lambda m: _PYTHON_SPELLING.get(m[0], m[0]), " ".join(text.split()))
    source = _RAISED.sub(lambda m: m[1] or f"**{m[0].translate(_LOWERED)} ", source).strip()
    try:
        with warnings.catch_warnings(action="ignore"):
            body = ast.parse(source, mode="eval").body
        if "#" in source:
            raise SyntaxError
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        cure = cure_for_syntax(text) or (
            "Check that its brackets pair up, and write every product with *, as in 2 * pi * r "
            "or 5 * millimeter."
        )
        raise InputError(f"Cannot read the formula '{text}'. {cure}") from None
    node = _Reader(source, scope).read(body, 0)
    scope.budget.charge(node)
    return node


@frozen
class _Reader:
    source: str
    scope: Scope
    variables: frozenset[str] = frozenset()
    """Those of the roots and integrals that it is inside."""

    def read(self, node: ast.expr, depth: int) -> Expression:
        if depth > MAX_DEPTH:
            raise InputError(f"This formula nests over {MAX_DEPTH} deep. Split it into steps.")

        def operation(sign: str, *operands: ast.expr) -> Operation:
            return Operation(sign, tuple(self.read(operand, depth + 1) for operand in operands))

        match node:
            case ast.Constant(value=str(text)):
                return tree.Word(text)
            case ast.Constant(value=int() | float()):
                return self._number(node)
            case ast.Name():
                return self._name(_spelling(node))
            case ast.UnaryOp(ast.UAdd(), operand):
                return self.read(operand, depth + 1)
            case ast.UnaryOp(ast.USub() | ast.Not() as sign, operand):
                return operation("neg" if isinstance(sign, ast.USub) else "not", operand)
            case ast.BinOp(left, sign, right) if type(sign) in _SIGNS:
                return operation(_SIGNS[type(sign)], left, right)
            case ast.BoolOp(sign, values):
                return _chain(_SIGNS[type(sign)], [self.read(value, depth + 1) for value in values])
            case ast.Compare(left, signs, rest) if all(type(sign) in _SIGNS for sign in signs):
                sides = pairwise(self.read(side, depth + 1) for side in (left, *rest))
                links = zip(signs, sides, strict=True)
                return _chain("and", [Operation(_SIGNS[type(sign)], pair) for sign, pair in links])
            case ast.IfExp(test, then, otherwise):
                return operation("if", test, then, otherwise)
            case ast.Call(ast.Name(id=name)):
                return self._call(name, node, depth + 1)
            case ast.Subscript(ast.Name() as name, index) if _spelling(name) in self.scope.series:
                return self._element(_spelling(name), self._text(index))
            case ast.Tuple():
                raise InputError("This formula has a stray comma. Write decimals with a point.")
        cure = cure_for_syntax(self._text(node)) or (
            "Use arithmetic, comparisons, 'a if condition else b' and functions such as sqrt."
        )
        raise InputError(f"'{self._text(node)}' is not allowed in a formula. {cure}")

    def _text(self, node: ast.expr) -> str:
        return ast.get_source_segment(self.source, node) or ""

    def _number(self, node: ast.expr) -> tree.Number:
        text = self._text(node)
        if not re.fullmatch(r"[\d._]{1,40}([eE][-+]?\d{1,2})?", text):
            raise InputError(f"'{text}' is not a number that a formula can hold. Write 1.5e3.")
        return tree.Number(Decimal(text))

    def _name(self, name: str) -> Expression:
        if name in self.scope.series and not self.scope.is_in_row:
            raise InputError(
                f"{name} is a series, and one number is needed here. Write {name}[1] for its "
                f"first value, or put it inside one of: {', '.join(STATISTICS)}."
            )
        if name in self.scope.names:
            return tree.Name(name)
        if name == "pi":
            return tree.Pi()
        if (_UNIT_NAME.fullmatch(name) or name in CURRENCIES) and (unit := named_unit(name)):
            return tree.Amount(Decimal(1), unit.difference, is_bare=True)
        cure = cure_for_name(name, sorted(self.scope.names))
        raise InputError(f"The name '{name}' is not defined. {cure}")

    def _call(self, name: str, call: ast.Call, depth: int) -> Expression:
        if name in self.scope.solvers:
            return self._solver_call(self.scope.solvers[name], call, depth)
        if name in _SCALES:
            return self._temperature(name, call)
        if name == "root":
            return self._root(call, depth)
        if name == "interpolate":
            return self._interpolation(call, depth)
        if name == "read":
            return self._reading(call, depth)
        if name == "integral":
            return self._integral(call, depth)
        if self._is_statistic(name, call):
            return self._statistic(name, call, depth)
        if name == "log":
            raise InputError("'log' is ambiguous. Write ln or log10.")
        if name not in FUNCTIONS:
            if name in self.scope.names:
                raise InputError(f"{name} is not a function. For a product, write {name} * (…).")
            known = [*self.scope.solvers, *FUNCTIONS, "root", "interpolate"]
            known += ["integral", *(STATISTICS if self.scope.series else ())]
            cure = "A solver's function needs its module named under 'solver'."
            cure = cure_for_syntax(self._text(call)) or f"{suggestion(name, known)} {cure}"
            raise InputError(f"There is no function '{name}'. {cure}")
        counts = ARGUMENT_COUNTS.get(name, range(1, 2))
        if call.keywords or len(call.args) not in counts:
            more = " or more" if len(counts) > 1 else ""
            wanted = f"{counts[0]}{more} arguments" if counts[0] > 1 else "one argument"
            rounding = " To round an answer, give its part 'decimals'." if name == "round" else ""
            comma = f" {DECIMAL_COMMA}" if re.search(r"\d,\d", self._text(call)) else ""
            raise InputError(f"Give {name} {wanted}.{rounding or comma}")
        match call.args:
            case [ast.Constant(int(angle) | float(angle))] if name in TRIGONOMETRIC and angle > 7:
                raise InputError(f"A plain angle is in radians. Write {name}({angle} * degree).")
        return Operation(name, tuple(self.read(argument, depth) for argument in call.args))

    def _solver_call(self, solver: tree.Solver, call: ast.Call, depth: int) -> Expression:
        given = dict(zip(solver.parameters, call.args, strict=False))
        given |= {keyword.arg or "": keyword.value for keyword in call.keywords}
        if set(given) != set(solver.parameters) or len(given) != len(call.args + call.keywords):
            raise InputError(f"Call it as {solver.name}({', '.join(solver.parameters)}).")
        return tree.SolverCall(solver, tuple(self.read(given[p], depth) for p in solver.parameters))

    def _temperature(self, scale: str, call: ast.Call) -> Expression:
        reading = re.fullmatch(rf"{scale} ?\( ?(-?\d+(\.\d+)?) ?\)", self._text(call))
        if not reading:
            raise InputError(f"Give {scale} one plain number, as in {scale}(20).")
        return tree.Amount(Decimal(reading[1]), parse_unit(_SCALES[scale]))

    def _reading(self, call: ast.Call, depth: int) -> Expression:
        match call.args, call.keywords:
            case ([plot, x], []) | ([plot], [ast.keyword("x", x)]):
                return tree.Reading(self._curve(self._text(plot)), (self.read(x, depth),))
            case [plot], [ast.keyword("y", y)]:
                curve = self._curve(self._text(plot))
                names = {*self.scope.names, curve.variable}
                inside = replace(self, scope=replace(self.scope, names=names))
                return tree.Reading(curve, (inside.read(y, depth),), curve.variable)
        raise InputError("Write read(plot, Q) for y at a given x, or read(plot, y=H) for x.")

    def _curve(self, name: str) -> tree.Curve:
        if name not in self.scope.curves:
            raise InputError(
                f"'{name}' is not a curve that can be read here. "
                f"{suggestion(name, self.scope.curves)} Steps and conditions read plots, and "
                "where one has several curves, each needs a 'name', as in read(plot.name, x)."
            )
        return self.scope.curves[name]

    def _root(self, call: ast.Call, depth: int) -> Expression:
        match call.args:
            case [ast.Compare(left, [ast.Eq()], [right]), ast.Name() as unknown, low, high]:
                name = _spelling(unknown)
                inside = self._with_variable(name)
                sides = (inside.read(left, depth), inside.read(right, depth))
                return tree.Root(name, (*sides, self.read(low, depth), self.read(high, depth)))
        raise InputError("Write a root as root(left == right, unknown, lowest, highest).")

    def _integral(self, call: ast.Call, depth: int) -> Expression:
        match call.args:
            case [integrand, ast.Name() as variable, low, high] if not call.keywords:
                name = _spelling(variable)
                inside = self._with_variable(name).read(integrand, depth)
                return tree.Integral(name, (inside, self.read(low, depth), self.read(high, depth)))
        raise InputError("Write an integral as integral(expression, variable, lower, upper).")

    def _with_variable(self, name: str) -> "_Reader":
        if name in self.scope.series:
            raise InputError(f"{name} is a series. Give the variable another name.")
        scope = replace(self.scope, names={*self.scope.names, name})
        return replace(self, scope=scope, variables=self.variables | {name})

    def _is_statistic(self, name: str, call: ast.Call) -> bool:
        """Without a series, `count(…)` is likelier a product, and `min(…)` lacks an argument."""
        if name in FUNCTIONS:
            return name in STATISTICS and len(call.args) == 1 and bool(self.scope.series)
        return name in STATISTICS and (bool(self.scope.series) or name not in self.scope.names)

    def _statistic(self, function: str, call: ast.Call, depth: int) -> Expression:
        usage = f"{function}(x, y), where each" if function in FITS else f"{function}(x), where x"
        misuse = InputError(f"Write {usage} is a series or a formula with a series in it.")
        if call.keywords or len(call.args) != (2 if function in FITS else 1):
            raise misuse
        inside = replace(self, scope=replace(self.scope, is_in_row=True))
        operands = tuple(inside.read(argument, depth) for argument in call.args)
        read, known = [tree.names_in(operand) for operand in operands], self.scope.series
        if any(known.keys().isdisjoint(names) for names in read):
            raise misuse
        lengths = {name: known[name] for names in read for name in names if name in known}
        if len(set(lengths.values())) > 1:
            sizes = " and ".join(f"{name} has {length}" for name, length in lengths.items())
            raise InputError(f"Series that are used together need the same length, but {sizes}.")
        if function in (*FITS, "stdev") and any(self.variables & {*names} for names in read):
            raise InputError(f"{function} cannot rest on the variable of a root or an integral.")
        return tree.Statistic(function, tuple(lengths), max(lengths.values()), operands)

    def _element(self, series: str, index: str) -> Expression:
        length = self.scope.series[series]
        if index not in map(str, range(1, length + 1)):
            raise InputError(f"The values of {series} are {series}[1] to {series}[{length}].")
        return tree.Name(tree.element_name(series, int(index) - 1))

    def _interpolation(self, call: ast.Call, depth: int) -> Expression:
        if len(call.args) not in (3, 5):
            raise InputError(
                f"Write a look-up as interpolate(T, water.T, water.mu), or as {TWO_VARIABLES}."
            )
        count = len(call.args) // 2
        *blocks, known, wanted = (self._column(self._text(each)) for each in call.args[count:])
        operands = tuple(self.read(argument, depth) for argument in call.args[:count])
        lookup = tree.Interpolation(known, wanted, operands, *blocks)
        require_readable(lookup)
        return lookup

    def _column(self, name: str) -> tree.DataColumn:
        if name not in self.scope.columns:
            advice = suggestion(name, self.scope.columns)
            raise InputError(f"'{name}' is not a table's column of numbers. {advice}")
        return self.scope.columns[name]


def _spelling(name: ast.Name) -> str:
    return "lambda" if name.id == "_lambda" else name.id


def _chain(sign: str, operands: list[Expression]) -> Expression:
    if len(operands) > MAX_DEPTH:
        raise InputError(f"This formula joins over {MAX_DEPTH} conditions. Split it up.")
    return reduce(lambda left, right: Operation(sign, (left, right)), operands)
