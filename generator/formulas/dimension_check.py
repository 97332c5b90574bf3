"""Working out what type of value a formula gives, and refusing those that make no sense."""

from collections.abc import Mapping

from generator.errors import InputError
from generator.formulas import tree
from generator.formulas.evaluation import Formula, is_defined
from generator.formulas.functions import COMPARISONS
from generator.formulas.series import in_row
from generator.formulas.tree import Expression
from generator.frozen import frozen
from generator.quantities.dimensions import PURE, TEMPERATURE, Dimension
from generator.quantities.units import Unit, describe


@frozen
class ValueType:
    dimension: Dimension | None = PURE
    """None fits anything: a plain 0, or a solver function that declares no units."""
    level: float | None = None
    """1 for a temperature and 0 for a difference of two, where the formula shows which."""
    is_word: bool = False


WORD = ValueType(is_word=True)
_ANY = ValueType(None)
_ZERO = ValueType(None, level=0)
_CALCULATES_WITH_A_WORD = (
    "This formula calculates with a word. Words allow only == and !=; for a number, put its unit "
    "under 'unit'."
)


def type_of_unit(unit: Unit | None) -> ValueType:
    if unit is None:
        return _ANY
    level = float(unit.is_temperature) if unit.dimension == TEMPERATURE else None
    return ValueType(unit.dimension, level)


def type_of(node: Expression, names: Mapping[str, ValueType]) -> ValueType:
    """Raises InputError where the formula adds, compares or passes unlike things."""
    match node:
        case tree.Name(name):
            return names[name]
        case tree.Word():
            return WORD
        case tree.Number(value):
            return ValueType() if value else _ZERO
        case tree.Pi():
            return ValueType()
        case tree.Amount(_, unit):
            return type_of_unit(unit) if unit.offset else ValueType(unit.dimension)
        case tree.Reading(curve, (given,), unknown):
            x, y = map(type_of_unit, curve.units)
            found = type_of(given, {**names, unknown: x})
            if found.is_word:
                raise InputError(_CALCULATES_WITH_A_WORD)
            axis, unit = ("y", curve.units[1]) if unknown else ("x", curve.units[0])
            require_unit(found, unit, f"The {axis} at which {curve.name} is read")
            return x if unknown else y
        case tree.Root(unknown, (left, right, low, high)):
            bounds = _alike("bounds a root with", [type_of(low, names), type_of(high, names)])
            inside = {**names, unknown: bounds}
            _alike("equates", [type_of(left, inside), type_of(right, inside)])
            return bounds
        case tree.Integral(variable, (integrand, low, high)):
            return _integral(
                variable, integrand, [type_of(low, names), type_of(high, names)], names
            )
        case tree.Statistic(function, series, _, operands):
            return _statistic(function, [type_of(in_row(o, series, 0), names) for o in operands])
    types = [type_of(operand, names) for operand in node.operands]
    match node:
        case tree.Interpolation(_, wanted):
            for found, column in zip(types, node.columns, strict=False):
                _alike("looks up", [found, type_of_unit(column.unit)])
            return type_of_unit(wanted.unit)
        case tree.SolverCall(solver):
            for (name, declared), found in zip(solver.parameters.items(), types, strict=True):
                if declared is not None:
                    require_unit(found, declared, f"The argument {name} of {solver.name}")
            return type_of_unit(solver.returns)
    assert isinstance(node, tree.Operation)
    return _operation(node, types)


def gives_word(node: Expression, names: Mapping[str, ValueType]) -> bool:
    """Check a formula's use of words alone, for one whose dimensions may be wrong on purpose."""
    if not isinstance(node, tree.Compound):
        return type_of(node, names).is_word
    if isinstance(node, tree.Root | tree.Reading):
        names = {**names, node.unknown: _ANY}
    if isinstance(node, tree.Integral):
        inside = gives_word(node.operands[0], {**names, node.variable: _ANY})
        node = tree.Operation("+", (tree.Word("") if inside else tree.Pi(), *node.operands[1:]))
    words = [gives_word(operand, names) for operand in node.operands]
    sign = node.operator if isinstance(node, tree.Operation) else None
    if sign == "if" and words[1] == words[2]:
        return words[1]
    if any(words) and sign not in ("==", "!=") and not isinstance(node, tree.SolverCall):
        raise InputError(_CALCULATES_WITH_A_WORD)
    return False


def require_unit(found: ValueType, unit: Unit, subject: str = "The formula") -> None:
    """Refuse a value that cannot be expressed in `unit`."""
    if found.dimension not in (None, unit.dimension):
        wanted = f"in {unit.symbol}" if unit.symbol else "a pure number, as no unit is given"
        raise InputError(
            f"{subject} has the dimension of {describe(found.dimension or PURE)}, but should be "
            f"{wanted}. Correct the formula or the unit."
        )
    if unit.offset and found.level == 0:
        raise InputError(
            f"{subject} is a temperature difference, but {unit.text} is a temperature. Use "
            f"delta_{unit.text}; if an input in K is a difference, give it the unit delta_K."
        )
    if unit.dimension == TEMPERATURE and not unit.is_temperature and found.level == 1:
        raise InputError(
            f"{subject} is a temperature, but should be a difference. Correct the formula or "
            "the unit; an input that is a difference needs delta_degC or delta_K."
        )


def _operation(node: tree.Operation, types: list[ValueType]) -> ValueType:
    sign = node.operator
    if sign == "if":
        return _alike("chooses between", types[1:])
    if sign not in ("==", "!=") and any(found.is_word for found in types):
        raise InputError(_CALCULATES_WITH_A_WORD)
    if sign in COMPARISONS:
        _alike("compares", types)
        if _ZERO in types and ValueType(TEMPERATURE, 1) in types:
            raise InputError("A plain 0 is absolute zero here. Write celsius(0), or 0 * kelvin.")
        return ValueType()
    if sign in ("and", "or", "not"):
        return ValueType()
    if sign in ("+", "-"):
        a, b = (found.level for found in types)
        level = None if a is None or b is None else a + b if sign == "+" else a - b
        return ValueType(_alike("adds or subtracts", types).dimension, level)
    if sign in ("*", "/"):
        return _product(node, types)
    if sign == "neg":
        return ValueType(types[0].dimension)
    if sign in ("abs", "min", "max"):
        return _alike("compares", types)
    if sign == "atan2":
        _alike("takes atan2 of", types)
        return ValueType()
    if sign in ("^", "sqrt", "cbrt"):
        return _power(node, types)
    _require_pure(types[0], f"The argument of {sign}")
    return ValueType()


def _integral(
    variable: str, integrand: Expression, limits: list[ValueType], names: Mapping[str, ValueType]
) -> ValueType:
    along = _alike("integrates between", limits)
    if _ZERO in limits and along == ValueType(TEMPERATURE, 1):
        raise InputError("A plain 0 is absolute zero here. Write celsius(0), or 0 * kelvin.")
    height = type_of(integrand, {**names, variable: along})
    if along.is_word or height.is_word:
        raise InputError(_CALCULATES_WITH_A_WORD)
    if along.dimension is None or height.dimension is None:
        return _ANY
    return ValueType(height.dimension * along.dimension)


def _statistic(function: str, columns: list[ValueType]) -> ValueType:
    if any(column.is_word for column in columns):
        raise InputError(_CALCULATES_WITH_A_WORD)
    x, y = columns[0], columns[-1]
    if function == "count":
        return ValueType()
    if function == "slope":
        return ValueType(y.dimension and x.dimension and y.dimension / x.dimension)
    if function == "intercept" and x.level == 1:
        raise InputError(
            "This intercept would be at absolute zero. Say where it is: write T - celsius(0), or "
            "T - 0 * kelvin, in place of the temperature T."
        )
    if function == "stdev" or (function == "sum" and y.level):
        return ValueType(y.dimension, 0 if function == "stdev" and y.level is not None else None)
    return y


def _product(node: tree.Operation, types: list[ValueType]) -> ValueType:
    left, right = types
    if left.dimension is None or right.dimension is None:
        return _ANY
    divides = node.operator == "/"
    dimension = left.dimension / right.dimension if divides else left.dimension * right.dimension
    match node.operands:
        case (_, tree.Number(scale)) if scale and left.level is not None:
            return ValueType(dimension, left.level * float(1 / scale if divides else scale))
        case (tree.Number(scale), _) if right.level is not None and not divides:
            return ValueType(dimension, right.level * float(scale))
    return ValueType(dimension)


def _power(node: tree.Operation, types: list[ValueType]) -> ValueType:
    base = types[0].dimension
    if node.operator != "^":
        return ValueType(base and base ** (1 / 2 if node.operator == "sqrt" else 1 / 3))
    _require_pure(types[1], "An exponent")
    if base is None or base == PURE:
        return ValueType(base)
    exponent = Formula("", node.operands[1])
    if tree.needs_a_draw(exponent.node) or not is_defined(value := exponent.evaluate({})):
        raise InputError(
            f"A quantity in {describe(base)} can only be raised to a fixed number. "
            "Divide it by its unit first."
        )
    return ValueType(base ** float(value))


def _require_pure(found: ValueType, subject: str) -> None:
    if found.dimension is not None and found.dimension != PURE:
        raise InputError(
            f"{subject} must be a pure number, but is in {describe(found.dimension)}. "
            "Divide it by its unit, as in dT / kelvin."
        )


def _alike(verb: str, types: list[ValueType]) -> ValueType:
    known = [found for found in types if found.dimension is not None] or [_ANY]
    for found in known[1:]:
        if (found.dimension, found.is_word) != (known[0].dimension, known[0].is_word):
            raise InputError(
                f"This formula {verb} unlike things: {_words(known[0])} and {_words(found)}. "
                "Correct it, or give a constant its unit, as in 20 * kelvin or celsius(20)."
            )
    return known[0] if len(set(known)) == 1 else ValueType(known[0].dimension)


def _words(found: ValueType) -> str:
    return "a word" if found.is_word else describe(found.dimension or PURE)
