"""How far an answer may lie from its key."""

from collections.abc import Sequence

from generator.errors import InputError
from generator.frozen import frozen
from generator.quantities.numbers import format_number
from generator.quantities.units import LEVELS, Unit, describe, parse_unit, split_quantity


@frozen
class Tolerance:
    """The wider of a fraction of the key and an amount in the part's own unit."""

    relative: float = 0.0
    absolute: float = 0.0

    def width(self, key: float) -> float:
        return max(abs(key) * self.relative, self.absolute)

    def describe(self, unit: Unit) -> str:
        """For people: `1 %`, `0.3 °C`, or `1 % or 0.3 °C`."""
        relative = f"{format_number(self.relative * 100)} %" if self.relative else ""
        symbol = "percentage points" if unit.symbol == "%" else _gap_unit(unit).symbol
        gap = "" if symbol in ("", "°") else " "
        absolute = f"{format_number(self.absolute)}{gap}{symbol}" if self.absolute else ""
        return " or ".join(filter(None, (relative, absolute))) or "exact"


def parse_tolerance(texts: Sequence[str], unit: Unit) -> Tolerance:
    """Read `1%`, `0.3 K` or a bare number in the part's `unit`, or several of them."""
    relative = absolute = 0.0
    for text in texts:
        number, unit_text = split_quantity(text)
        amount = float(number)
        if amount < 0:
            raise InputError(f"The tolerance '{text}' is negative. Leave out the sign.")
        if unit_text == "%":
            relative = max(relative, amount / 100)
            continue
        given = parse_unit(unit_text) if unit_text else unit
        if not _can_measure_gap(given, unit):
            raise InputError(
                f"The tolerance '{text}' does not fit an answer that is in "
                f"{unit.symbol or describe(unit.dimension)}. Give it in that unit, or in %."
            )
        absolute = max(absolute, float(f"{amount * given.factor / unit.factor:.15g}"))
    if unit.offset and not absolute:
        raise InputError(
            f"An answer in {unit.symbol} needs an absolute tolerance, since its zero is "
            "arbitrary. Add one, as in 'tolerance: 0.3 K'."
        )
    return Tolerance(relative, absolute)


def _gap_unit(unit: Unit) -> Unit:
    """Two levels in dBm are so many dB apart."""
    return parse_unit("dB") if unit.is_level and unit.text.startswith("dB") else unit


def _can_measure_gap(given: Unit, unit: Unit) -> bool:
    has_level = any(name in LEVELS for name, _ in (*given.counts.powers, *unit.counts.powers))
    if has_level and _gap_unit(given).counts != _gap_unit(unit).counts:
        return False
    return given.dimension == unit.dimension
