"""Units as templates write them. Pint knows each name; we keep the order written, to print it."""

import ast
import math
import re
from dataclasses import replace
from fractions import Fraction
from functools import cache, cached_property, lru_cache

from generator.errors import InputError
from generator.frozen import frozen
from generator.quantities.dimensions import PURE, SI_SYMBOLS, TEMPERATURE, Dimension
from generator.quantities.registry import definition_of

CURRENCIES = frozenset(
    {"AUD", "BRL", "CAD", "CHF", "CNY", "CZK", "DKK", "EUR", "GBP", "HKD", "INR", "JPY", "KRW"}
    | {"MXN", "NOK", "NZD", "PLN", "SEK", "SGD", "TRY", "USD", "ZAR"}
)
LEVELS = frozenset({"dB", "dBm", "dBW", "dBV", "dBmV", "dBuV", "dBu", "dBA", "dBc", "dBi", "Np"})
"""A level is a plain number with one of these labels: no factor converts a logarithm."""
MAX_UNIT_LENGTH = 100

# Names that engineers use and Pint lacks: what Pint calls them, and what we print.
_OWN_NAMES = {
    "delta_K": ("K", "K"),
    "delta_degR": ("degR", "°R"),
    "lbm": ("lb", "lbm"),
    "rev": ("revolution", "rev"),
}
# Units that Pint lacks, each as a multiple of one that it has.
_OWN_UNITS = {
    "var": (1, "VA"), "kvar": (1e3, "VA"), "Mvar": (1e6, "VA"), "ppb": (1e-3, "ppm"),
    "psf": (1, "lbf/ft^2"), "ksf": (1, "kip/ft^2"), "pcf": (1, "lbf/ft^3"),
    "plf": (1, "lbf/ft"), "klf": (1, "kip/ft"),
}  # fmt: skip
_LABELS = {name: name for name in (*LEVELS, "decade", "octave")} | {"decibel": "dB", "neper": "Np"}
_PRINTED_SYMBOLS = {"deg": "°", "l": "L", "ml": "mL", "µl": "µL", "Δ°C": "°C", "Δ°F": "°F"}
_ZERO_POINTS = {"degree_Celsius": 273.15, "degree_Fahrenheit": 459.67 * 5 / 9}
_ANGLES = {"degree", "radian"}
_TYPED_SIGNS = {"°C": "degC", "°F": "degF", "°R": "degR", "°": "degree", "%": "percent", "^": "**"}
_TYPED_SIGNS |= {"·": "*", "²": "**2", "³": "**3", "µ": "u", "μ": "u"}
# A space multiplies only where that is unambiguous: with no slash, or inside brackets.
_SPACED = r"(?<=\w) +(?=[A-Za-z])"
_SI_NAMED = (
    "N", "Pa", "J", "W", "Pa*s", "N/m", "Pa/m", "W/m", "W/m^2", "W/m^3", "W/K", "K/W", "J/K",
    "W/(m*K)", "W/(m^2*K)", "W/(m^2*K^2)", "W/(m^2*K^4)", "m^2*K/W", "m*K/W", "J/(kg*K)",
    "J/(mol*K)", "J/mol", "J/kg",
)  # fmt: skip


@frozen
class Unit:
    """A value `x` in this unit is `x * factor + offset` in SI."""

    text: str
    """As a template would write it, in Pint's names where it has them; empty for a pure number."""
    terms: tuple[tuple[str, Fraction], ...]
    """Printed symbols with their powers, in the order written."""
    dimension: Dimension
    factor: float = 1.0
    offset: float = 0.0
    is_temperature: bool = False
    """A reading on a temperature scale, as against a difference of two."""
    is_angle: bool = False
    counts: Dimension = PURE
    """What it counts that SI takes for a pure number: radians, bits, or a label such as dB."""

    def __hash__(self) -> int:
        return hash(self.text)

    def to_si(self, value: float) -> float:
        return value * self.factor + self.offset

    def from_si(self, value: float) -> float:
        above_zero = value - self.offset
        return 0.0 if abs(above_zero) < 1e-14 * self.offset else above_zero / self.factor

    @property
    def difference(self) -> "Unit":
        """The unit of a difference between two values in this one."""
        text = f"delta_{self.text}" if self.offset else self.text
        return replace(self, text=text, offset=0.0, is_temperature=False)

    @property
    def is_level(self) -> bool:
        return self.text in LEVELS

    def require_same_level(self, other: "Unit") -> None:
        if (self.is_level or other.is_level) and self.counts != other.counts:
            wanted = self.symbol or "no unit"
            raise InputError(
                f"A level is not converted, so give it in {wanted}, not {other.symbol}."
            )

    def times(self, multiple: float, name: str) -> "Unit":
        """A multiple of this unit, with a name of its own."""
        factor = float(f"{self.factor * multiple:.15g}")
        return replace(self, text=name, terms=((name, Fraction(1)),), factor=factor)

    @cached_property
    def symbol(self) -> str:
        """The unit as plain text for people, such as W/(m²·K)."""
        above = "·".join(_raised(name, power) for name, power in self.terms if power > 0)
        below = [_raised(name, -power) for name, power in self.terms if power < 0]
        if not below:
            return above
        return (
            f"{above or 1}/{below[0]}" if len(below) == 1 else f"{above or 1}/({'·'.join(below)})"
        )


NO_UNIT = Unit("", (), PURE)


@lru_cache(maxsize=4096)
def named_unit(name: str) -> Unit | None:
    """The unit with this one name, such as `kPa` or `kelvin`, if there is one."""
    if name in CURRENCIES:
        return Unit(name, ((name, Fraction(1)),), Dimension.of({name: 1}))
    if label := _LABELS.get(name):
        terms = ((label.replace("uV", "µV"), Fraction(1)),)
        return Unit(label, terms, PURE, counts=Dimension.of({label: 1}))
    if name in _OWN_UNITS:
        multiple, known = _OWN_UNITS[name]
        return parse_unit(known).times(multiple, name)
    return _registry_unit(name) if name.isidentifier() else None


def _registry_unit(name: str) -> Unit | None:
    text, symbol = _OWN_NAMES.get(name, (name, None))
    known = definition_of(text)
    if known is None or not (known.starts_at_zero or known.full_name in _ZERO_POINTS):
        return None  # No factor converts it.
    symbol, dimension = symbol or known.symbol, Dimension.of(known.dimension)
    return Unit(
        text=text,
        terms=((_PRINTED_SYMBOLS.get(symbol, symbol), Fraction(1)),),
        dimension=dimension,
        factor=known.factor,
        offset=_ZERO_POINTS.get(known.full_name, 0.0),
        is_temperature=dimension == TEMPERATURE and not name.startswith("delta_"),
        is_angle=known.full_name in _ANGLES,
        counts=Dimension.of(known.counts),
    )


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit:
    """Read a unit as a template writes it, such as `W/(m^2*K)`."""
    parts = _read_parts(text)
    return NO_UNIT if parts is None else combine_units(parts)


def named_parts(unit: Unit) -> list[tuple[Unit, Fraction]]:
    """The named units that it is a product of, each with its power."""
    return _read_parts(unit.text) or []


@lru_cache(maxsize=4096)
def prefix_and_name(unit: Unit) -> tuple[str, str]:
    """Pint's words for a named unit: ("kilo", "pascal"). Both are empty if it is one of our own."""
    is_ours = unit.text in _LABELS or unit.text in _OWN_UNITS or unit.text in CURRENCIES
    known = None if is_ours else definition_of(unit.text)
    return (known.prefix, known.stem) if known else ("", "")


def _read_parts(text: str) -> list[tuple[Unit, Fraction]] | None:
    source = text.strip().replace("º", "°")
    if source in ("", "1", "dimensionless"):
        return None
    for sign, word in _TYPED_SIGNS.items():
        source = source.replace(sign, word)
    if "/" not in source:
        source = re.sub(_SPACED, "*", source)
    source = re.sub(r"\([^()/]*\)", lambda group: re.sub(_SPACED, "*", group[0]), source)
    source = re.sub(r"\b([cdm]?m|s|ft|in|K)([2-4])\b", r"\1**\2", source)
    source = re.sub(r"\bin\b", "inch", source)
    try:
        if len(source) > MAX_UNIT_LENGTH:
            raise SyntaxError
        powers = _powers(ast.parse(source, mode="eval").body)
    except (SyntaxError, ValueError, ZeroDivisionError, OverflowError):
        raise InputError(
            f"Cannot read the unit '{text}'. Write it with *, / and ^, and put brackets round "
            "all that is below the line, as in W/(m^2*K)."
        ) from None
    return [(_known(name), power) for name, power in powers]


def combine_units(powers: list[tuple[Unit, Fraction]]) -> Unit:
    """A product of named units. Inside one, a degree is always a difference."""
    if len(powers) == 1 and powers[0][1] == 1:
        return powers[0][0]
    above = "*".join(_written(unit.text, power) for unit, power in powers if power > 0)
    below = [_written(unit.text, -power) for unit, power in powers if power < 0]
    text = above
    if below:
        text = f"{above or 1}/" + (below[0] if len(below) == 1 else f"({'*'.join(below)})")
    return Unit(
        text=text,
        terms=tuple((name, own * power) for unit, power in powers for name, own in unit.terms),
        dimension=math.prod((unit.dimension**power for unit, power in powers), start=PURE),
        factor=math.prod(math.pow(unit.factor, power) for unit, power in powers),
        counts=math.prod(
            (unit.counts**power for unit, power in powers if unit.counts.powers), start=PURE
        ),
    )


@cache
def si_unit(dimension: Dimension) -> Unit:
    """The coherent SI unit that an engineer would write for a dimension."""
    if named := _named_si_units().get(dimension):
        return named
    order = {base: position for position, base in enumerate(SI_SYMBOLS)}
    powers = sorted(dimension.powers, key=lambda item: order.get(item[0], -1))
    return combine_units([(_known(SI_SYMBOLS.get(base, base)), power) for base, power in powers])


def describe(dimension: Dimension) -> str:
    """A dimension in words for a message: its SI unit, or "a pure number"."""
    return si_unit(dimension).symbol or "a pure number"


def split_quantity(text: str) -> tuple[str, str]:
    """Split an author's `0.3 K` into its number and its unit, which may be empty."""
    match = re.fullmatch(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?)\s*(.*?)\s*", text)
    if not match or re.match(r"[.,]", match[2]):
        raise InputError(f"Cannot read '{text}'. Write a number, then its unit, as in 0.3 K.")
    return match[1], match[2]


@cache
def _named_si_units() -> dict[Dimension, Unit]:
    return {unit.dimension: unit for unit in map(parse_unit, _SI_NAMED)}


def _known(name: str) -> Unit:
    if unit := named_unit(name):
        return unit
    raise InputError(
        f"'{name}' is not a unit that we know. Use symbols such as m, kg, kPa or degC, "
        "and write powers with ^, as in m^2."
    )


def _powers(node: ast.expr) -> list[tuple[str, Fraction]]:
    match node:
        case ast.Name(id=name):
            return [(name, Fraction(1))]
        case ast.Constant(value=1):
            return []
        case ast.BinOp(left, ast.Mult(), right):
            return _powers(left) + _powers(right)
        case ast.BinOp(left, ast.Div(), right):
            return _powers(left) + [(name, -power) for name, power in _powers(right)]
        case ast.BinOp(left, ast.Pow(), right):
            exponent = Fraction(ast.unparse(right).replace(" ", ""))
            if abs(exponent) <= 10:
                return [(name, power * exponent) for name, power in _powers(left)]
    raise SyntaxError


def _written(name: str, power: Fraction) -> str:
    if power == 1:
        return name
    return f"{name}^{power}" if power.denominator == 1 else f"{name}^({power})"


def _raised(name: str, power: Fraction) -> str:
    if power == 1 or power.denominator != 1:
        return _written(name, power)
    return name + str(power).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
