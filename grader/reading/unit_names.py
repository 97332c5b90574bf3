"""The names of units that are listed by hand. `rare_names` finds the rest in Pint's registry.

A common name is recognised anywhere, so in the wrong place it is a unit error. Any other counts
only where it gives the part's dimension, since to Pint "a" is a year and "at" a pressure.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from generator.quantities.units import CURRENCIES, Unit, parse_unit

DOLLARS = frozenset({"AUD", "CAD", "HKD", "MXN", "NZD", "SGD", "USD"})

_COMMON_SYMBOLS = """
    m km cm mm um nm dm ft yd mi  kg g mg ug lbm slug oz  s ms us ns min h  K  mol kmol mmol umol
    N kN MN mN uN lbf kgf kip  Pa hPa kPa MPa GPa mPa bar mbar atm psi ksi mmHg inHg torr
    J kJ MJ GJ mJ Wh kWh MWh GWh cal kcal Btu  W kW MW GW mW uW hp  L mL uL  Hz kHz MHz GHz rpm
    cP cSt  rad mrad rev  mph ppm ppb  mM uM nM  ksf klf  dB dBm dBW
    A kA mA uA nA  V kV MV mV uV  ohm mohm kohm Mohm  mF uF nF pF  H mH uH nH  S mS uS  T mT uT
    mC uC nC Ah mAh  Wb mWb  VA kVA MVA kvar Mvar
    eV meV keV MeV GeV  Bq kBq MBq GBq Ci mCi uCi  Gy mGy Sv mSv uSv mrem
"""
_PREFIXES = ("pico", "nano", "micro", "milli", "centi", "deci", "kilo", "mega", "giga", "tera")

# What is typed, and what it may mean as a template would write it, the likeliest first.
_OTHER_SYMBOLS = {
    "in": "inch", "l": "L", "ml": "mL", "cc": "cm^3", "msec": "ms", "Cal": "kcal cal",
    "Ω": "ohm", "mΩ": "mohm", "kΩ": "kohm", "MΩ": "Mohm",
    "°C": "degC", "°F": "degF", "°R": "degR", "°K": "K", "C": "degC C", "F": "degF F",
    "°": "degree", "%": "percent", "‰": "permille", "lb": "lbm lbf", "lbs": "lbm lbf",
    "psia": "psi", "bara": "bar", "kph": "km/h", "kmh": "km/h", "kmph": "km/h", "fps": "ft/s",
    "psf": "psf lbm/ft^2", "pcf": "pcf lbm/ft^3", "plf": "plf lbm/ft",
    "gal": "gallon imperial_gallon", "gpm": "gallon/min imperial_gallon/min", "cfm": "ft^3/min",
    "cfs": "ft^3/s", "lpm": "L/min", "Calorie": "kcal cal", "Calories": "kcal cal",
    "€": "EUR", "£": "GBP", "¥": "JPY CNY", "₹": "INR", "$": "USD", "Fr": "CHF",
}  # fmt: skip

# The names of the trades, which Pint lacks or takes for something else. They count as rare.
_TRADE_NAMES = {
    # Electrical
    "var": "var", "VAr": "var", "VAR": "var", "VAh": "VA*h", "varh": "var*h", "pu": "1",
    "megohm": "Mohm", "kilohm": "kohm", "henries": "H", "℧": "S", "AT": "A", "kcmil": "kcmil",
    "MCM": "kcmil", "G": "1e-4*T", "gauss": "1e-4*T", "Oe": "79.5774715459477*A/m",
    "oersted": "79.5774715459477*A/m", "Mx": "1e-8*Wb", "maxwell": "1e-8*Wb", "dec": "decade",
    "oct": "octave", "fc": "lm/ft^2", "cpm": "1/min",
    # Chemical
    "lbmol": "453.59237*mol", "lbmole": "453.59237*mol", "kgmol": "kmol", "kgmole": "kmol",
    "gmol": "mol", "gmole": "mol", "molal": "mol/kg", "gm": "g", "ppmv": "ppm", "ppmw": "ppm",
    "ppbv": "ppb", "ppt": "1e-3*ppb permille", "cps": "cP 1/s", "mD": "mdarcy", "md": "mdarcy",
    "D": "debye darcy", "bbl": "oil_barrel barrel", "barrel": "oil_barrel barrel",
    "bpd": "oil_barrel/day", "MBtu": "MBtu kBtu", "MBTU": "MBtu kBtu", "MMBtu": "MBtu",
    "lph": "L/h", "lps": "L/s", "tph": "tonne/h short_ton/h", "tpd": "tonne/day short_ton/day",
    # Civil
    "'": "ft arcminute", '"': "inch arcsecond", "mil": "thou mil", "kcf": "kip/ft^3",
    "pci": "lbf/inch^3 lbm/inch^3", "tsf": "force_ton/ft^2", "Msi": "Mpsi", "lf": "ft",
    "sf": "ft^2", "sy": "yd^2", "cf": "ft^3", "cy": "yd^3", "ac": "acre", "cumec": "m^3/s",
    "cms": "m^3/s cm", "cusec": "ft^3/s", "gph": "gallon/h", "gpd": "gallon/day",
    "MGD": "Mgallon/day", "MLD": "ML/day", "fpm": "ft/min", "strain": "1", "ε": "1",
    "ton": "tf force_ton refrigeration_ton", "tons": "tf force_ton refrigeration_ton",
    "t": "tonne", "mt": "tonne", "MT": "tonne Mt", "kt": "knot kilotonne", "y": "year",
    # Mechanical
    "r": "rev rad", "PS": "metric_horsepower", "bhp": "hp", "TR": "refrigeration_ton", "kp": "kgf",
    "mn": "min", "Btuh": "Btu/h", "MBH": "kBtu/h", "R": "degR ohm roentgen",
    # Nuclear
    "rad": "rads", "rads": "rads", "mrad": "mrads", "dps": "Bq", "dpm": "1/min", "u": "amu um",
    "pcm": "10*ppm", "MWd": "MW*day", "GWd": "GW*day",
}  # fmt: skip

# Words are read in any case, and with a plural s.
_PREFIXABLE_WORDS = (
    "meter metre gram second newton pascal joule watt liter litre mole hertz amp ampere volt ohm "
    "bar calorie farad coulomb radian henry siemens tesla weber becquerel sievert curie"
)
_OTHER_WORDS = {
    "sec": "s", "min": "min", "minute": "min", "hr": "h", "hour": "h", "day": "day",
    "week": "week", "year": "year", "inch": "inch", "inches": "inch", "foot": "ft", "feet": "ft",
    "yard": "yd", "mile": "mi", "micron": "um", "pound": "lbm lbf", "ounce": "oz",
    "slug": "slug", "kip": "kip", "tonne": "tonne", "ton": "tonne short_ton long_ton",
    "kelvin": "K", "celsius": "degC", "centigrade": "degC", "fahrenheit": "degF",
    "rankine": "degR", "deg": "degree", "degree": "degree", "rad": "rad", "rev": "rev",
    "revolution": "rev", "turn": "rev", "percent": "percent", "pct": "percent",
    "atmosphere": "atm", "btu": "Btu", "horsepower": "hp", "gallon": "gallon imperial_gallon",
    "knot": "knot", "hectare": "ha", "acre": "acre", "euro": "EUR", "dollar": "USD",
    "franc": "CHF", "poise": "P", "centipoise": "cP", "stoke": "St", "centistoke": "cSt",
    "decibel": "dB",
}  # fmt: skip


def _meanings(table: dict[str, str]) -> dict[str, tuple[str, ...]]:
    return {typed: tuple(meant.split()) for typed, meant in table.items()}


def _themselves(symbols: Iterable[str]) -> dict[str, tuple[str, ...]]:
    return {symbol: (symbol,) for symbol in symbols}


def _prefixed_words() -> Iterator[str]:
    return (prefix + word for word in _PREFIXABLE_WORDS.split() for prefix in ("", *_PREFIXES))


COMMON = _themselves([*_COMMON_SYMBOLS.split(), *CURRENCIES]) | _meanings(_OTHER_SYMBOLS)
TRADE_NAMES = _meanings(_TRADE_NAMES)
WORDS = _themselves(_prefixed_words()) | _meanings(_OTHER_WORDS)


def common_units(name: str) -> list[Unit]:
    """What a common symbol as typed, or a name in full such as `Watts`, may mean."""
    word = name.lower()
    meanings = COMMON.get(name) or WORDS.get(word) or WORDS.get(word.removesuffix("s"), ())
    return [parse_unit(meaning) for meaning in meanings]


def trade_units(name: str) -> list[Unit]:
    if name.lower().removesuffix("s") in WORDS:
        name = name.lower()
    return [_trade_unit(name, meaning) for meaning in TRADE_NAMES.get(name, ())]


@lru_cache(maxsize=1024)
def common_symbols_like(typed: str) -> list[str]:
    """The common symbols that differ from `typed` in case at most."""
    return sorted(symbol for symbol in COMMON if symbol.lower() == typed.lower())


def _trade_unit(name: str, meaning: str) -> Unit:
    if multiple := re.fullmatch(r"([0-9][-0-9.e]*)(?:\*(.+))?", meaning):
        return parse_unit(multiple[2] or "").times(float(multiple[1]), name)
    return parse_unit(meaning)
