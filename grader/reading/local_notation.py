"""Ways to write a number that are usual in some countries, and mean something else in others."""

import re

from generator.language.locale import Locale
from generator.language.tags import base_language

# Neither the minutes of 69°47'30, nor the feet of 5'3" and 5'3 1/2, nor 1'500'000.
_DECIMAL_APOSTROPHE = re.compile(
    r"(?<![0-9'°.,])(?<!° )([0-9]+(?:\.[0-9]{3})*)' ?"
    r"(?=[0-9]++(?! ?['\"]|[.,](?!10)[0-9]|[ -][0-9]+/))"
)
_POWER = r"[-+]? ?[0-9]++(?:,[0-9]++)?"
_EXPONENT = rf"(?: ?\^ ?(?:{_POWER}|\({_POWER}\))| ?- ?[0-9]++)(?![.,][0-9]| ?\^)"
# Nobody multiplies a power of ten by nought: 0.10^2 is a square.
_DOTTED_POWER = re.compile(
    rf"(?:(?<![0-9.,])(?!0\.10(?![0-9.]))(?P<number>[0-9]+(?:[.,][0-9]+)?)|(?<=\)))"
    rf" ?\. ?10(?P<exponent>{_EXPONENT})"
)
# Pasting makes 2.105 of 2.10⁵, and some write 2.10e5 for it.
_DISGUISED_POWER = re.compile(r"(?<![0-9.,])([1-9][0-9]*)\.10(?:[eE](?=[-+]?[0-9])|(?=[1-9]\b))")


def ways_to_read(text: str, locale: Locale) -> list[str]:
    """A standardised text in the notation that our readers know, the likeliest way first."""
    ways = (way for each in _apostrophes(text, locale) for way in _dotted_powers(each, locale))
    return list(dict.fromkeys(ways))


def _apostrophes(text: str, locale: Locale) -> list[str]:
    """1'09 is 1.09 in Spain, and a foot and nine inches elsewhere."""
    decimal = _DECIMAL_APOSTROPHE.sub(rf"\1{locale.decimal_mark}", text)
    return [decimal, text] if base_language(locale.language) == "es" else [text, decimal]


def _dotted_powers(text: str, locale: Locale) -> list[str]:
    """9.10^-4 is 9×10⁻⁴ wherever the point cannot be a decimal mark."""
    products = [_DOTTED_POWER.sub(_as_one_number, text), _DOTTED_POWER.sub(_as_product, text)]
    if locale.decimal_mark == ",":
        return [*products, text, _DISGUISED_POWER.sub(r"\1e", text)]
    is_plain = all(not (m["number"] or "").isdigit() for m in _DOTTED_POWER.finditer(text))
    return products if is_plain else [text, *products]


def _as_product(match: re.Match[str]) -> str:
    exponent = match["exponent"].replace(" ", "").removeprefix("^")
    return f"{match['number'] or ''}*10^{exponent}"


def _as_one_number(match: re.Match[str]) -> str:
    """In 5/2.10^3, the power of ten is below the line too."""
    is_divisor = match["number"] and match.string[: match.start()].rstrip().endswith("/")
    return f"({_as_product(match)})" if is_divisor else _as_product(match)
