"""The names of units that students may type.

Pint knows thousands of names, and would read "a" as a year and "at" as a pressure. So the names
are listed here, and Pint only supplies their sizes.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from generator.quantities.units import CURRENCIES

DOLLARS = frozenset({"AUD", "CAD", "HKD", "MXN", "NZD", "SGD", "USD"})

# These are recognised anywhere, so in the wrong place they are a unit error.
_COMMON_SYMBOLS = """
    m km cm mm um nm dm ft yd mi  kg g mg ug lbm slug oz  s ms us ns min h  K  mol kmol mmol
    N kN MN mN uN lbf kgf kip  Pa hPa kPa MPa GPa mPa bar mbar atm psi ksi mmHg inHg torr
    J kJ MJ GJ mJ Wh kWh MWh cal kcal Btu eV  W kW MW GW mW uW hp  L mL  Hz kHz MHz GHz rpm
    cP cSt  rad mrad rev  A mA V kV mV ohm  mph ppm
"""
# These are a word, a stray letter or a rarity, so they are recognised only where they fit.
_RARE_SYMBOLS = "t d P St S T H Wb VA kVA Ah mAh ha dyn erg rps yr"
_PREFIXABLE = "m g s N Pa J W L mol Hz A V ohm F C H T S Wh eV bar K"
_PREFIXES = {
    "pico": "p", "nano": "n", "micro": "u", "milli": "m", "centi": "c", "deci": "d",
    "kilo": "k", "mega": "M", "giga": "G", "tera": "T",
}  # fmt: skip

# What is typed, and what it may mean as a template would write it, the likeliest first.
_OTHER_SYMBOLS = {
    "in": "inch", "l": "L", "ml": "mL", "cc": "cm^3", "Ω": "ohm", "kΩ": "kohm", "MΩ": "Mohm",
    "°C": "degC", "°F": "degF", "°R": "degR", "°K": "K", "C": "degC C", "F": "degF F",
    "°": "degree", "%": "percent", "‰": "permille", "lb": "lbm lbf", "lbs": "lbm lbf",
    "psia": "psi", "bara": "bar", "psf": "lbf/ft^2", "kph": "km/h", "kmh": "km/h", "kmph": "km/h",
    "gal": "gallon imperial_gallon", "gpm": "gallon/min", "cfm": "ft^3/min", "cfs": "ft^3/s",
    "lpm": "L/min", "€": "EUR", "£": "GBP", "¥": "JPY CNY", "₹": "INR", "$": "USD", "Fr": "CHF",
    "fps": "ft/s",
}  # fmt: skip
_OTHER_RARE_SYMBOLS = {"R": "degR", "'": "ft arcminute", '"': "inch arcsecond", "r": "rev"}

# Words are read in any case, and with a plural s.
_PREFIXABLE_WORDS = {
    "meter": "m", "metre": "m", "gram": "g", "second": "s", "newton": "N", "pascal": "Pa",
    "joule": "J", "watt": "W", "liter": "L", "litre": "L", "mole": "mol", "hertz": "Hz",
    "amp": "A", "ampere": "A", "volt": "V", "ohm": "ohm", "bar": "bar", "calorie": "cal",
    "farad": "F", "coulomb": "C", "radian": "rad",
}  # fmt: skip
_OTHER_WORDS = {
    "sec": "s", "msec": "ms", "min": "min", "minute": "min", "hr": "h", "hour": "h", "day": "day",
    "week": "week", "year": "year", "inch": "inch", "inches": "inch", "foot": "ft", "feet": "ft",
    "yard": "yd", "mile": "mi", "micron": "um", "kg": "kg", "pound": "lbm lbf", "ounce": "oz",
    "slug": "slug", "kip": "kip", "tonne": "tonne", "ton": "tonne short_ton", "kelvin": "K",
    "celsius": "degC", "centigrade": "degC", "fahrenheit": "degF", "rankine": "degR",
    "deg": "degree", "degree": "degree", "rad": "rad", "rev": "rev", "revolution": "rev",
    "turn": "rev", "percent": "percent", "pct": "percent", "atmosphere": "atm", "btu": "Btu",
    "horsepower": "hp", "gallon": "gallon imperial_gallon", "knot": "knot", "hectare": "ha",
    "acre": "acre", "euro": "EUR", "dollar": "USD", "franc": "CHF", "poise": "P",
    "centipoise": "cP", "stoke": "St", "centistoke": "cSt",
}  # fmt: skip


def _meanings(table: dict[str, str]) -> dict[str, tuple[str, ...]]:
    return {typed: tuple(meant.split()) for typed, meant in table.items()}


def _themselves(symbols: Iterable[str]) -> dict[str, tuple[str, ...]]:
    return {symbol: (symbol,) for symbol in symbols}


def _prefixed_words() -> Iterator[tuple[str, str]]:
    for word, symbol in _PREFIXABLE_WORDS.items():
        yield word, symbol
        for prefix, letter in _PREFIXES.items():
            yield prefix + word, letter + symbol


COMMON = _themselves([*_COMMON_SYMBOLS.split(), *CURRENCIES]) | _meanings(_OTHER_SYMBOLS)
RARE = (
    _themselves(_RARE_SYMBOLS.split())
    | _themselves(prefix + base for prefix in _PREFIXES.values() for base in _PREFIXABLE.split())
    | _meanings(_OTHER_RARE_SYMBOLS)
)
WORDS = _meanings(dict(_prefixed_words()) | _OTHER_WORDS)


def word_meanings(word: str) -> tuple[str, ...]:
    """The meanings of a unit's name in full, such as `Watts`."""
    word = word.lower()
    return WORDS.get(word) or WORDS.get(word.removesuffix("s"), ())


def common_symbols_like(typed: str) -> list[str]:
    """The common symbols that differ from `typed` in case at most.

    Those that keep its first letter come first, since that letter tells milli from mega.
    """
    return sorted(_common_by_lower_case().get(typed.lower(), ()), key=lambda s: s[0] != typed[0])


@cache
def _common_by_lower_case() -> dict[str, list[str]]:
    symbols = defaultdict(list)
    for symbol in sorted(COMMON):
        symbols[symbol.lower()].append(symbol)
    return dict(symbols)
