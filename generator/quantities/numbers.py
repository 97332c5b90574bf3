"""Rounding and printing numbers as people do: half up, in decimal."""

from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache

FLOAT_NOISE = 1e-12
"""Floats that differ by less than this fraction stand for the same decimal."""

_EXACT = Context(prec=400, rounding=ROUND_HALF_UP)
_PLAIN_POWERS = range(-3, 6)


def to_decimal(value: float) -> Decimal:
    """The decimal that a computed float stands for: 2.675, not 2.67499999999999982."""
    return Decimal(f"{value:.13g}")


def round_places(value: float, places: int) -> Decimal:
    return _EXACT.quantize(to_decimal(value), _power_of_ten(-places))


def round_figures(value: float, figures: int) -> Decimal:
    """Round to significant figures, keeping trailing zeros: 14 to four is 14.00."""
    if value == 0:
        return Decimal(0)
    rounded = _precision(figures).plus(to_decimal(value))
    return _EXACT.quantize(rounded, _power_of_ten(rounded.adjusted() - figures + 1))


def round_to_step(value: float, step: Decimal) -> Decimal:
    return (to_decimal(value) / step).to_integral_value(ROUND_HALF_UP) * step


def split_power(number: Decimal) -> tuple[str, int]:
    """The digits to print, and the power of ten that follows them (0 for none)."""
    power = 0 if number == 0 or number.adjusted() in _PLAIN_POWERS else number.adjusted()
    mantissa = number.scaleb(-power) if number else abs(number)
    if power > 0 and number.as_tuple().exponent == 0:
        mantissa = mantissa.normalize()  # The zeros of 2000000 only hold the place.
    return f"{mantissa:f}".replace("-", "−"), power


def format_number(value: float, figures: int = 4) -> str:
    """A number as plain text for people, such as 4.421×10⁻⁴."""
    digits, power = split_power(round_figures(value, figures).normalize())
    raised = str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"{digits}×10{raised}" if power else digits


@lru_cache(maxsize=1024)
def format_points(points: float) -> str:
    """Points to two places at most: 2, 1.5, 0.33."""
    return f"{round_places(points, 2).normalize() + 0:f}"


def figures_in(number: Decimal) -> int:
    return len(number.as_tuple().digits)


@cache
def _precision(figures: int) -> Context:
    return Context(figures, ROUND_HALF_UP)


@cache
def _power_of_ten(power: int) -> Decimal:
    return Decimal(1).scaleb(power)
