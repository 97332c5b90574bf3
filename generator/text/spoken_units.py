"""Units by name, since mW and MW sound alike. The names are the Unicode CLDR's, through Babel."""

import re
from fractions import Fraction
from functools import lru_cache

from generator.language.locale import Locale
from generator.language.notes import Note
from generator.quantities.units import CURRENCIES, Unit, named_parts, parse_unit, prefix_and_name
from generator.text.spoken_symbols import spelt

_CLDR_NAMES = {
    "angle": "degree radian revolution steradian arc-minute arc-second",
    "area": "hectare acre",
    "concentr": "mole percent permille katal",
    "digital": "bit byte",
    "duration": "second minute hour day week month year",
    "electric": "ampere ohm volt coulomb farad henry siemens",
    "energy": "joule calorie electronvolt british-thermal-unit becquerel sievert gray",
    "force": "newton pound-force kilogram-force dyne",
    "frequency": "hertz",
    "length": "meter inch foot yard mile nautical-mile",
    "light": "lux candela lumen",
    "magnetic": "tesla weber",
    "mass": "gram tonne ton pound ounce slug dalton",
    "power": "watt horsepower",
    "pressure": "pascal bar atmosphere pound-force-per-square-inch meter-ofhg inch-ofhg",
    "speed": "knot mile-per-hour kilometer-per-hour",
    "temperature": "kelvin celsius fahrenheit rankine",
    "volume": "liter gallon",
}
_CATEGORIES = {name: category for category, names in _CLDR_NAMES.items() for name in names.split()}
_FROM_PINT = {
    "degree_Celsius": "celsius", "degree_Fahrenheit": "fahrenheit", "degree_Rankine": "rankine",
    "turn": "revolution", "arcminute": "arc-minute", "arcsecond": "arc-second",
    "metric_ton": "tonne", "electron_volt": "electronvolt", "force_pound": "pound-force",
    "force_kilogram": "kilogram-force", "standard_atmosphere": "atmosphere",
    "meter_Hg": "meter-ofhg", "inch_Hg": "inch-ofhg",
}  # fmt: skip
_IN_PARTS = {"revolutions_per_minute": "rev/min", "watt_hour": "W*h", "ampere_hour": "A*h"}
"""Units that the CLDR has only piece by piece."""
_POWERS = {2: "area-square", 3: "volume-cubic"}
_DIALECTS = {"en": "en_GB"}  # Our English has metres and litres.


@lru_cache(maxsize=4096)
def spoken_unit(unit: Unit, count: float, locale: Locale) -> str:
    """As it is said after `count`. Only the last unit above the line is plural: newton metres."""
    terms = [term for part, power in named_parts(unit) for term in _terms(part, power)]
    above = [(part, power) for part, power in terms if power > 0]
    counts = [1.0] * (len(above) - 1) + [count]
    top = " ".join(_raised(*term, n, locale) for term, n in zip(above, counts, strict=False))
    bottom = " ".join(_raised(part, -power, 1, locale) for part, power in terms if power < 0)
    return locale.say("speech.per", above=top, below=bottom).strip() if bottom else top


def plural_example(digits: str, language: str) -> float:
    """One of a few numbers that takes the same plural as these digits, so that a cache can help."""
    if digits.isdecimal():
        return _first_alike(int(digits) if len(digits) < 3 else 100 + int(digits[-2:]), language)
    return _first_alike(1.5 if digits[:2] in ("0.", "0,", "1.", "1,") else 2.5, language)


@lru_cache(maxsize=4096)
def _first_alike(count: float, language: str) -> float:
    import babel

    plural = babel.Locale.parse(_cldr_language(language) or "en").plural_form
    return next(n for n in (*range(1, 6), count) if plural(n) == plural(count))


def _terms(part: Unit, power: Fraction) -> list[tuple[Unit, Fraction]]:
    prefix, name = prefix_and_name(part)
    if name not in _IN_PARTS or power != 1:
        return [(part, power)] if part.terms else []
    return named_parts(parse_unit(prefix + _IN_PARTS[name]))


@lru_cache(maxsize=4096)
def _raised(part: Unit, power: Fraction, count: float, locale: Locale) -> str:
    prefix, name = prefix_and_name(part)
    name = name.removeprefix("delta_")
    name = _FROM_PINT.get(name, name.replace("_", "-"))
    known = _currency(part.text, count, locale) or _named(prefix, name, count, locale)
    words = known or spelt(part.symbol, locale)
    if power == 1:
        return words
    if power.denominator != 1:
        exponent = locale.say("speech.fraction", above=power.numerator, below=power.denominator)
        return locale.say("speech.long-power", base=words, power=exponent)
    if power not in _POWERS:
        return locale.say("speech.power", base=words, power=int(power))
    if whole := _from_cldr(f"{_POWERS[int(power)]}-{prefix}{name}", count, locale):
        return whole
    if known and name == "meter":
        square = Note("speech.square-metres", unit=words, count=count)
        cubic = Note("speech.cubic-metres", unit=words, count=count)
        return _as_one_word(locale.word(square if power == 2 else cubic))
    squared, cubed = Note("speech.squared", base=words), Note("speech.cubed", base=words)
    return locale.word(squared if power == 2 else cubed)


def _named(prefix: str, name: str, count: float, locale: Locale) -> str | None:
    if name not in _CATEGORIES:
        return None
    if whole := _from_cldr(f"{_CATEGORIES[name]}-{prefix}{name}", count, locale):
        return whole
    bare = _from_cldr(f"{_CATEGORIES[name]}-{name}", count, locale)
    note = _prefixed(bare).get(prefix) if bare else None
    return _as_one_word(locale.word(note)) if note else None


def _prefixed(unit: str) -> dict[str, Note]:
    return {
        "femto": Note("speech.femto", unit=unit), "pico": Note("speech.pico", unit=unit),
        "nano": Note("speech.nano", unit=unit), "micro": Note("speech.micro", unit=unit),
        "milli": Note("speech.milli", unit=unit), "centi": Note("speech.centi", unit=unit),
        "deci": Note("speech.deci", unit=unit), "deca": Note("speech.deca", unit=unit),
        "hecto": Note("speech.hecto", unit=unit), "kilo": Note("speech.kilo", unit=unit),
        "mega": Note("speech.mega", unit=unit), "giga": Note("speech.giga", unit=unit),
        "tera": Note("speech.tera", unit=unit), "peta": Note("speech.peta", unit=unit),
    }  # fmt: skip


def _as_one_word(words: str) -> str:
    """A German noun loses its capital behind a prefix: Kilonewton."""
    return re.sub(r"(?<=[a-z])[A-Z]", lambda capital: capital[0].lower(), words)


def _from_cldr(key: str, count: float, locale: Locale) -> str | None:
    from babel.units import UnknownUnitError, format_unit

    if not (language := _cldr_language(locale.language)):
        return None
    try:
        name, symbol = (
            " ".join(format_unit(count, key, "long", "0", within).strip("0123456789").split())
            for within in (language, "root")
        )
    except UnknownUnitError:
        return None
    # Where a language has no name for a unit, Babel gives the root's symbol. A bar is called bar.
    is_symbol = name == symbol and not key.endswith(f"-{name}")
    return None if is_symbol or key in name else name


def _currency(code: str, count: float, locale: Locale) -> str | None:
    from babel.numbers import get_currency_name

    language = _cldr_language(locale.language)
    if code not in CURRENCIES or not language:
        return None
    name = get_currency_name(code, count, language)
    return None if name == code else name


@lru_cache(maxsize=64)
def _cldr_language(language: str) -> str | None:
    from babel.localedata import exists

    name = _DIALECTS.get(language, language).replace("-", "_")
    return name if exists(name) else None
