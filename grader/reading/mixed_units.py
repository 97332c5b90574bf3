"""Reading one value that is written in several units, such as 7 h 56 min or 69°47'."""

import math
import re
from typing import NamedTuple

from generator.quantities.units import Unit, parse_unit
from grader.reading.conversion import find_conversion
from grader.reading.outcomes import Quantity


class _Family(NamedTuple):
    symbols: tuple[str, ...]
    """From the largest unit to the smallest."""
    pattern: re.Pattern[str]
    """With a group for the number of each."""


def _family(spellings: dict[str, str]) -> _Family:
    pieces = (rf"(?:([0-9]+(?:[.,][0-9]+)?) ?(?:{names}) ?)?" for names in spellings.values())
    return _Family(tuple(spellings), re.compile("".join(pieces), re.IGNORECASE))


_FAMILIES = (
    _family(
        {"d": "d|days?", "h": "h|hrs?|hours?", "min": "m|mins?|minutes?", "s": "s|secs?|seconds?"}
    ),
    _family({"ft": "'|ft|foot|feet", "inch": "\"|''|in|inch|inches"}),
    _family({"degree": "°|deg", "arcminute": "'", "arcsecond": "\"|''"}),
)
_SECOND_NUMBER = re.compile(r"[a-zA-Z°']+ ?[0-9][0-9.,]* ?[a-zA-Z'\"]")


def read_mixed_units(first: float, rest: str, unit: Unit) -> Quantity | None:
    """Read a first number and the text after it. None if they are not of this kind."""
    if not first.is_integer() or not _SECOND_NUMBER.match(rest):
        return None
    for family in _FAMILIES:
        match = family.pattern.fullmatch(f"{abs(first):.0f} {rest}")
        if not match or parse_unit(family.symbols[0]).dimension != unit.dimension:
            continue
        (_, largest), *smaller = [
            (float(count.replace(",", ".")), parse_unit(symbol))
            for count, symbol in zip(match.groups(), family.symbols, strict=True)
            if count
        ]
        fraction = sum(count * part.factor for count, part in smaller) / largest.factor
        scales = find_conversion(largest.symbol, unit).scales
        # The rest must be less than one of the first: "2 h 120 min" is one time written twice.
        if scales and fraction < 1:
            number = first + math.copysign(fraction, first)
            return Quantity(number, scales[0].apply(number), largest.symbol)
    return None
