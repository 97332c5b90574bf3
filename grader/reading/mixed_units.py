"""Reading one value that is written in several units, such as 7 h 56 min, 7'-6" or 69°47'."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from generator.language.notes import Note
from generator.quantities.units import Unit, parse_unit
from grader.reading.conversion import find_conversion
from grader.reading.outcomes import Quantity, Rival


class _Family(NamedTuple):
    symbols: tuple[str, ...]
    """From the largest unit to the smallest."""
    pattern: re.Pattern[str]
    """With a group for the number of each."""


_COUNT = r"(?:[0-9]{1,3}[ -]{1,2})?[0-9]{1,2}/[1-9][0-9]?|[0-9]+(?:[.,][0-9]+)?"


def _family(spellings: dict[str, str]) -> _Family:
    pieces = (
        rf"(?:({_COUNT}) ?(?:{names})\.? ?(?:- ?(?=[0-9]))?)?" for names in spellings.values()
    )
    return _Family(tuple(spellings), re.compile("".join(pieces), re.IGNORECASE))


_FAMILIES = (
    _family(
        {"d": "d|days?", "h": "h|hrs?|hours?", "min": "mn?|mins?|minutes?", "s": "s|secs?|seconds?"}
    ),
    # After feet, a number is in inches even if it does not say so.
    _family({"yd": "yds?|yards?", "ft": "'|ft|foot|feet", "inch": "\"|''|in|inch|inches|$"}),
    _family({"degree": "°|deg", "arcminute": "'|min", "arcsecond": "\"|''|sec"}),
    _family({"lbm": "lbs?|pounds?", "oz": "oz|ounces?"}),
)
_SECOND_NUMBER = re.compile(r"[a-zA-Z°']+\.? ?-? ?[0-9][0-9.,/ -]*[a-zA-Z'\"]|' ?-? ?[0-9]")
_LISTED = re.compile(
    r"(?<=[0-9])( ?(?:'|ft\.?|feet|foot|h|hrs?|hours?|days?|lbs?|°))(?:,| and) "
    r"(?=[0-9][0-9./ -]*(?:\"|'|in|min|h|oz))",
    re.IGNORECASE,
)


def without_commas(text: str) -> str:
    """`7 ft, 6 in` and `7 ft and 6 in` are one value, and not a list of two."""
    return _LISTED.sub(r"\1 ", text) if ", " in text or " and " in text else text


def read_mixed_units(first: float, rest: str, unit: Unit) -> Quantity | None:
    """Read a first number and the text after it. None if they are not of this kind."""
    if not first.is_integer() or not _SECOND_NUMBER.match(rest):
        return None
    for family in _FAMILIES:
        match = family.pattern.fullmatch(f"{abs(first):.0f} {rest}")
        if not match or parse_unit(family.symbols[0]).dimension != unit.dimension:
            continue
        (_, largest), *smaller = [
            (_count(count), parse_unit(symbol))
            for count, symbol in zip(match.groups(), family.symbols, strict=True)
            if count
        ]
        fraction = sum(count * part.factor for count, part in smaller) / largest.factor
        scales = find_conversion(largest.symbol, unit).scales
        # The rest must be less than one of the first: "2 h 120 min" is one time written twice.
        if scales and fraction < 1:
            number = first + math.copysign(fraction, first)
            rivals: tuple[Rival, ...] = ()
            if " - " in rest:
                reason = Note("reading.other-hyphen", read=number, other=first - fraction)
                rivals = (Rival(scales[0].apply(first - fraction), reason),)
            return Quantity(number, scales[0].apply(number), largest.symbol, rivals=rivals)
    return None


def _count(text: str) -> float:
    """6, 6.5 or 6 1/2."""
    return float(sum(Fraction(part) for part in re.split("[ -]+", text.replace(",", "."))))
