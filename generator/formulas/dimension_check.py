"""Working out what kind of thing a formula gives, and refusing those that make no sense."""

from collections.abc import Mapping
from dataclasses import dataclass

from generator.errors import InputError
from generator.formulas import tree
from generator.formulas.evaluation import Formula, is_defined
from generator.formulas.functions import COMPARISONS
from generator.formulas.tree import Node
from generator.quantities.dimensions import PURE, TEMPERATURE, Dimension
from generator.quantities.units import Unit, describe


@dataclass(frozen=True)
class Kind:
    dimension: Dimension | None = PURE
    """None fits anything: a plain 0, or a solver function that declares no units."""
    level: float | None = None
    """1 for a temperature and 0 for a difference of two, where the formula shows which."""
    is_word: bool = False


WORD = Kind(is_word=True)
_ANY = Kind(None)
_ZERO = Kind(None, level=0)
_CALCULATES_WITH_A_WORD = (
    "This formula calculates with a word. Words allow only == and !=; for a number, put its unit "
    "under 'unit'."
)


def kind_of_unit(unit: Unit | None) -> Kind:
    if unit is None:
        return _ANY
    level = float(unit.is_temperature) if unit.dimension == TEMPERATURE else None
    return Kind(unit.dimension, level)


def kind_of(node: Node, names: Mapping[str, Kind]) -> Kind:
    """Raises InputError where the formula adds, compares or passes unlike things."""
    match node:
        case tree.Name(name):
            return names[name]
        case tree.Word():
            return WORD
        case tree.Number(value):
            return Kind() if value else _ZERO
        case tree.Pi():
            return Kind()
        case tree.Amount(_, unit):
            return kind_of_unit(unit) if unit.offset else Kind(unit.dimension)
        case tree.Root(unknown, (left, right, low, high)):
            bounds = _alike("bounds a root with", [kind_of(low, names), kind_of(high, names)])
            inside = {**names, unknown: bounds}
            _alike("equates", [kind_of(left, inside), kind_of(right, inside)])
            return bounds
    kinds = [kind_of(operand, names) for operand in node.operands]
    match node:
        case tree.Interpolation(known, wanted):
            _alike("looks up", [kinds[0], kind_of_unit(known.unit)])
            return kind_of_unit(wanted.unit)
        case tree.SolverCall(solver):
            for (name, declared), kind in zip(solver.parameters.items(), kinds, strict=True):
                if declared is not None:
                    require_unit(kind, declared, f"The argument {name} of {solver.name}")
            return kind_of_unit(solver.returns)
    assert isinstance(node, tree.Operation)
    return _operation(node, kinds)


def gives_word(node: Node, names: Mapping[str, Kind]) -> bool:
    """Check a formula's use of words alone, for one whose dimensions may be wrong on purpose."""
    if not isinstance(node, tree.Compound):
        return kind_of(node, names).is_word
    if isinstance(node, tree.Root):
        names = {**names, node.unknown: _ANY}
    words = [gives_word(operand, names) for operand in node.operands]
    sign = node.operator if isinstance(node, tree.Operation) else None
    if sign == "if" and words[1] == words[2]:
        return words[1]
    if any(words) and sign not in ("==", "!=") and not isinstance(node, tree.SolverCall):
        raise InputError(_CALCULATES_WITH_A_WORD)
    return False


def require_unit(kind: Kind, unit: Unit, subject: str = "The formula") -> None:
    """Refuse a value that cannot be expressed in `unit`."""
    if kind.dimension not in (None, unit.dimension):
        wanted = f"in {unit.symbol}" if unit.symbol else "a pure number, as no unit is given"
        raise InputError(
            f"{subject} has the dimension of {describe(kind.dimension or PURE)}, but should be "
            f"{wanted}. Correct the formula or the unit."
        )
    if unit.offset and kind.level == 0:
        raise InputError(
            f"{subject} is a temperature difference, but {unit.text} is a temperature. Use "
            f"delta_{unit.text}; if an input in K is a difference, give it the unit delta_K."
        )
    if unit.dimension == TEMPERATURE and not unit.is_temperature and kind.level == 1:
        raise InputError(
            f"{subject} is a temperature, but should be a difference. Correct the formula or "
            "the unit; an input that is a difference needs delta_degC or delta_K."
        )


def _operation(node: tree.Operation, kinds: list[Kind]) -> Kind:
    sign = node.operator
    if sign == "if":
        return _alike("chooses between", kinds[1:])
    if sign not in ("==", "!=") and any(kind.is_word for kind in kinds):
        raise InputError(_CALCULATES_WITH_A_WORD)
    if sign in COMPARISONS:
        _alike("compares", kinds)
        if _ZERO in kinds and Kind(TEMPERATURE, 1) in kinds:
            raise InputError("A plain 0 is absolute zero here. Write celsius(0), or 0 * kelvin.")
        return Kind()
    if sign in ("and", "or", "not"):
        return Kind()
    if sign in ("+", "-"):
        a, b = (kind.level for kind in kinds)
        level = None if a is None or b is None else a + b if sign == "+" else a - b
        return Kind(_alike("adds or subtracts", kinds).dimension, level)
    if sign in ("*", "/"):
        return _product(node, kinds)
    if sign == "neg":
        return Kind(kinds[0].dimension)
    if sign in ("abs", "min", "max"):
        return _alike("compares", kinds)
    if sign == "atan2":
        _alike("takes atan2 of", kinds)
        return Kind()
    if sign in ("^", "sqrt", "cbrt"):
        return _power(node, kinds)
    _require_pure(kinds[0], f"The argument of {sign}")
    return Kind()


def _product(node: tree.Operation, kinds: list[Kind]) -> Kind:
    left, right = kinds
    if left.dimension is None or right.dimension is None:
        return _ANY
    divides = node.operator == "/"
    dimension = left.dimension / right.dimension if divides else left.dimension * right.dimension
    match node.operands:
        case (_, tree.Number(scale)) if scale and left.level is not None:
            return Kind(dimension, left.level * float(1 / scale if divides else scale))
        case (tree.Number(scale), _) if right.level is not None and not divides:
            return Kind(dimension, right.level * float(scale))
    return Kind(dimension)


def _power(node: tree.Operation, kinds: list[Kind]) -> Kind:
    base = kinds[0].dimension
    if node.operator != "^":
        return Kind(base and base ** (1 / 2 if node.operator == "sqrt" else 1 / 3))
    _require_pure(kinds[1], "An exponent")
    if base is None or base == PURE:
        return Kind(base)
    exponent = Formula("", node.operands[1])
    if exponent.names or not is_defined(value := exponent.evaluate({})):
        raise InputError(
            f"A quantity in {describe(base)} can only be raised to a fixed number. "
            "Divide it by its unit first."
        )
    return Kind(base ** float(value))


def _require_pure(kind: Kind, subject: str) -> None:
    if kind.dimension is not None and kind.dimension != PURE:
        raise InputError(
            f"{subject} must be a pure number, but is in {describe(kind.dimension)}. "
            "Divide it by its unit, as in dT / kelvin."
        )


def _alike(verb: str, kinds: list[Kind]) -> Kind:
    known = [kind for kind in kinds if kind.dimension is not None] or [_ANY]
    for kind in known[1:]:
        if (kind.dimension, kind.is_word) != (known[0].dimension, known[0].is_word):
            raise InputError(
                f"This formula {verb} unlike things: {_words(known[0])} and {_words(kind)}. "
                "Correct it, or give a constant its unit, as in 20 * kelvin or celsius(20)."
            )
    return known[0] if len(set(known)) == 1 else Kind(known[0].dimension)


def _words(kind: Kind) -> str:
    return "a word" if kind.is_word else describe(kind.dimension or PURE)
