"""From a row of symbols to an answer as a person would type it, if the row makes one."""

import re
from functools import lru_cache

from generator.quantities.units import NO_UNIT
from grader.reading.typed_text import CannotRead
from grader.reading.unit_meanings import evident_unit
from grader.scans.handwriting.expected import Expected

RAISED = str.maketrans("0123456789-+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺")
_LOWERED = {raised: plain for plain, raised in RAISED.items()}

_HIGH = "[⁰¹²³⁴⁵⁶⁷⁸⁹]"
_DIGITS = r"(?:0|[1-9]\d*)(?:[.,]\d+)?|[.,]\d+|[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?"
_POWER = rf"[×*.]10(?P<raised>[⁻⁺]?{_HIGH}{{1,2}}|-\d\d?)|[eE](?P<level>[-+]?\d\d?)"
_UNIT = r"(?P<unit>[A-Za-zμΩ%°⁰].*)?"
_NUMBER = re.compile(rf"(?P<sign>[-+]?)(?P<digits>{_DIGITS})(?:{_POWER})?{_UNIT}")
_BRACKETED = re.compile(rf"\((?P<pair>[^()]+)\)(?:{_POWER})?{_UNIT}")
_IN_A_UNIT = str.maketrans("⁰5091.*×", "°sog/···")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,]\d{3})+([.,]\d+)?")
_MOST_FIGURES = 6
"""In a decimal, more are likelier to be two numbers that have run together."""


def as_typed(symbols: str, expected: Expected) -> str | None:
    """Raised digits and signs are superscripts in `symbols`."""
    if expected.kind == "number":
        return _number(symbols, expected.decimal_mark)
    if expected.kind == "measurement":
        return _measurement(symbols, expected.decimal_mark)
    letters = re.sub(r"(?<=\w)[.,]", "", symbols).upper()
    is_offered = len(set(letters) & set(expected.options)) == len(letters)
    if not is_offered or not letters or (expected.kind == "letter" and len(letters) > 1):
        return None
    return "".join(sorted(letters))


def _number(symbols: str, decimal_mark: str) -> str | None:
    if not (match := _NUMBER.fullmatch(symbols)) or (ending := _ending(match)) is None:
        return None
    digits = match["digits"]
    if not digits.isdigit() and len(re.sub(r"\D", "", digits).strip("0")) > _MOST_FIGURES:
        return None
    # The mark in 1,500 may set thousands apart, so it stays as written, for the marker to weigh.
    if not _GROUPED.fullmatch(digits):
        digits = re.sub(r"^(?=\D)", "0", re.sub("[.,]", decimal_mark, digits))
    return match["sign"].strip("+") + digits + ending


def _measurement(symbols: str, decimal_mark: str) -> str | None:
    if match := _BRACKETED.fullmatch(symbols):
        pair, ending = _measurement(match["pair"], decimal_mark), _ending(match, "×10^")
        return None if pair is None or ending is None else f"({pair}){ending}"
    halves = [_number(half, decimal_mark) for half in symbols.split("±", 1)]
    return None if None in halves else " ± ".join(filter(None, halves))


def _ending(match: re.Match[str], times_ten: str = "e") -> str | None:
    """The power of ten and the unit."""
    power = (match["raised"] or match["level"] or "").translate(_LOWERED)
    unit = _unit(match["unit"]) if match["unit"] else ""
    if unit is None:
        return None
    return (f"{times_ten}{int(power)}" if power else "") + (f" {unit}" if unit else "")


@lru_cache(maxsize=4096)
def _unit(symbols: str) -> str | None:
    unit = symbols.translate(_IN_A_UNIT).replace("°%", "%")
    unit = re.sub(r"K(?=[gJNPVW])", "k", unit).replace("pa", "Pa")  # Only their size differs.
    unit = re.sub(f"⁻?{_HIGH}", lambda power: "^" + power[0].translate(_LOWERED), unit)
    if not re.fullmatch(r"(?:[A-Za-zμΩ%°/·()]|\^-?[2-4]|\^-1|(?<=[a-z])[23])+", unit):
        return None
    try:
        return unit if unit in ("%", "°") or evident_unit(unit.replace("·", "*"), NO_UNIT) else None
    except CannotRead:
        return None
