"""The ways to give units to a line's numbers, those that convert least first."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from generator.formulas import tree
from generator.formulas.evaluation import Formula
from generator.formulas.functions import INVERSE_TRIGONOMETRIC, TRIGONOMETRIC
from generator.formulas.tree import Expression, Operation
from generator.frozen import frozen
from generator.quantities.units import Unit, parse_unit
from generator.variants.working.conversions import power_between
from generator.variants.working.unit_systems import (
    System,
    in_si,
    is_mixed,
    is_same_kind,
    made_of,
    own_systems,
    standard_systems,
)

Units = Mapping[str, Unit]

_DEGREE = math.pi / 180


@frozen(eq=False)
class UnitChoice:
    units: Units
    result: Unit
    """What the arithmetic comes out in."""
    angles: frozenset[str]
    """The names that a calculator takes as angles, in whichever unit they have."""
    gives_angle: bool
    """Whether an inverse sine or the like gives the result, from a calculator set to degrees."""

    @cached_property
    def not_in_si(self) -> list[tuple[str, Unit]]:
        return [(name, u) for name, u in self.units.items() if u.factor != 1 or u.offset]


def unit_choices(sides: Sequence[Expression], own: Units, wanted: Unit) -> list[UnitChoice]:
    """Those whose prefixes and factors work out, and then SI.

    Whether °C will do depends on more than units, so the caller tries each on its numbers.
    """
    return _Chooser(sides, own, wanted).ranked()


class _Chooser:
    def __init__(self, sides: Sequence[Expression], own: Units, wanted: Unit) -> None:
        self._sides, self._own, self._wanted = sides, own, wanted
        # A calculator takes degrees in sin, cos and tan. An angle used elsewhere too must convert.
        outside = {name for side in sides for name in _names_outside_trigonometry(side)}
        self._angles = frozenset(name for name, unit in own.items() if unit.is_angle) - outside
        self._in_degrees = wanted == parse_unit("degree") and any(
            isinstance(node, Operation) and node.operator in INVERSE_TRIGONOMETRIC
            for side in sides
            for node in tree.walk(side)
        )

    def ranked(self) -> list[UnitChoice]:
        given = [unit for name, unit in self._own.items() if name not in self._angles]
        own, alike = own_systems(given, self._wanted)
        standard = standard_systems(given, self._wanted)
        systems = [*own, *standard, *alike]
        results = [system(self._wanted) for system in systems]
        choices: list[UnitChoice] = []
        tried: list[Units] = []
        for system in systems:
            units = self._in_system(system, degrees=self._in_degrees)
            if units in tried or (system not in standard and is_mixed(units.values())):
                continue
            tried.append(units)
            if factor := self._factor(units):
                fitting = self._results(units, factor, results)
                kept = self._with_ratios_kept(units, factor)
                choices += [
                    self._choice(kept, result)
                    for result in fitting
                    if system in standard or not is_mixed([*units.values(), result])
                ]
        si = self._in_system(in_si, degrees=False)
        last = UnitChoice(si, in_si(self._wanted), self._angles, gives_angle=False)
        return [*sorted(choices, key=self._effort), last]

    def _in_system(self, system: System, *, degrees: bool) -> Units:
        return {
            name: unit if name in self._angles or (degrees and unit.is_angle) else system(unit)
            for name, unit in self._own.items()
        }

    def _choice(self, units: Units, result: Unit) -> UnitChoice:
        gives_angle = self._in_degrees and result == self._wanted
        angles = {name for name, unit in units.items() if unit.is_angle and gives_angle}
        return UnitChoice(units, result, self._angles | angles, gives_angle)

    def _results(self, units: Units, factor: float, usual: Sequence[Unit]) -> Iterator[Unit]:
        """A familiar unit with this factor, for each zero that a temperature could have."""
        wanted, given = self._wanted, list(units.values())
        alike = [unit for unit in given if is_same_kind(unit, wanted)]
        offsets = set()
        for unit in (*usual, *alike, *made_of(wanted, given)):
            if unit.offset not in offsets and math.isclose(unit.factor, factor):
                offsets.add(unit.offset)
                yield unit

    def _with_ratios_kept(self, units: Units, factor: float) -> Units:
        """A unit that cancels, as mm does in ln(D/d), need not be converted."""
        converted = (own for name, own in self._own.items() if own.factor != units[name].factor)
        for unit in dict.fromkeys(converted):
            kept = {**units, **{name: unit for name, own in self._own.items() if own == unit}}
            if not unit.offset and math.isclose(self._factor(kept), factor):
                units = kept
        return units

    def _effort(self, choice: UnitChoice) -> float:
        def effort(before: Unit, after: Unit) -> int:
            power = power_between(before, after)
            return 2 if power is None else 1 if power else 0

        of_numbers = sum(effort(self._own[name], unit) for name, unit in choice.units.items())
        return of_numbers + effort(choice.result, self._wanted) / 2

    def _factor(self, units: Units) -> float:
        """That of the unit which the line comes out in, or 0 if its units disagree."""
        factors = {n: 1.0 if n in self._angles else unit.factor for n, unit in units.items()}
        angle = _DEGREE if self._in_degrees else 1.0
        try:
            return _common([_factor_of(side, factors, angle) for side in self._sides]) or 1.0
        except (ArithmeticError, ValueError):
            return 0.0


def _factor_of(node: Expression, factors: Mapping[str, float], angle: float) -> float | None:
    """None for a plain 0, which fits any unit. Raises ValueError where units disagree."""
    if isinstance(node, tree.Name):
        return factors.get(node.name, 1.0)
    if not isinstance(node, tree.Compound):
        return None if isinstance(node, tree.Number) and not node.value else 1.0
    if isinstance(node, tree.Integral):
        along = _common([_factor_of(limit, factors, angle) for limit in node.operands[1:]]) or 1.0
        height = _factor_of(node.operands[0], {**factors, node.variable: along}, angle)
        return along * (height or 1.0)
    found = [_factor_of(operand, factors, angle) for operand in node.operands]
    first, last = found[0] or 1.0, found[-1] or 1.0
    sign = node.operator if isinstance(node, Operation) else ""
    if sign in ("+", "-", "neg", "abs", "min", "max"):
        return _common(found)
    if sign in ("*", "/"):
        return first * last if sign == "*" else first / last
    if sign in ("sqrt", "cbrt"):
        return math.pow(first, 1 / 2 if sign == "sqrt" else 1 / 3)
    if sign == "^" and not tree.names_in(node.operands[1]):
        return math.pow(first, float(Formula("", node.operands[1]).evaluate({})))
    if sign not in TRIGONOMETRIC or not math.isclose(first, angle):
        _common([1.0, *found])
    return angle if sign in INVERSE_TRIGONOMETRIC else 1.0


def _common(factors: Sequence[float | None]) -> float | None:
    known = [factor for factor in factors if factor is not None]
    if not all(math.isclose(factor, known[0]) for factor in known):
        raise ValueError("unlike units")
    return known[0] if known else None


def _names_outside_trigonometry(node: Expression) -> Iterator[str]:
    if isinstance(node, tree.Name):
        yield node.name
    elif isinstance(node, tree.Compound) and not (
        isinstance(node, Operation) and node.operator in TRIGONOMETRIC
    ):
        for operand in node.operands:
            yield from _names_outside_trigonometry(operand)
