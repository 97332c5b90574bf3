"""Reading a value with its uncertainty. Each half of the text is read as a quantity."""

import math
import re
from decimal import Decimal
from typing import NamedTuple

from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.language.notes import Note
from generator.language.typed_words import with_english_units
from generator.quantities.numbers import to_decimal
from generator.quantities.units import NO_UNIT, Unit
from grader.reading.amounts import POWER_OF_TEN, read_amount, starts_as_number
from grader.reading.local_notation import ways_to_read
from grader.reading.numerals import NUMERAL, read_numeral
from grader.reading.outcomes import Blank, Quantity, Rival, Unreadable
from grader.reading.quantity import read_quantity
from grader.reading.typed_text import MAX_ANSWER_LENGTH, CannotRead, standardise

_PLUS_MINUS = re.compile(r"\+ ?/? ?-|-/?\+|∓|\\pm|\bplus(?: or |[ /-])minus\b", re.IGNORECASE)
_BOTH_WAYS = re.compile(rf"(?<=.)\+ ?(?P<size>{NUMERAL}) ?[/,]? ?- ?(?P=size)(?![0-9.,])")
_SUM = re.compile(r"[0-9] ?[-+] ?[0-9.]| \+ ?[0-9.]")
_LEAD_IN = re.compile(r"^[^\W\d][^=≈±]*[=≈] ?|^[=≈~] ?")
_POWER = f"(?P<power>{POWER_OF_TEN})"
_BRACKETED = re.compile(
    rf"(?P<sign>-?) ?\((?P<inside>.*±.*?)\){_POWER}? ?(?P<unit>[^()]*(?:\(.*)?)"
)
_CONCISE = re.compile(
    rf"(?P<sign>[-+]? ?)(?P<value>{NUMERAL}) ?\((?P<digits>[0-9]+(?:[.,][0-9]+)?)\)"
    rf"{_POWER}? ?(?P<unit>.*)"
)
_DIGITS_IN_BRACKETS = re.compile(r"(?:[0-9] ?|[^\W\d] )\([0-9.,]+ ?%?\)")
_PLAIN = re.compile(rf"[-+]? ?({NUMERAL})")
_WITH_POWER = re.compile(rf"({NUMERAL}){_POWER}")
_PERCENT = re.compile(r"(?P<number>.*?[0-9.]) ?(?:%|per ?cent\b) ?(?P<unit>.*)")


class TypedMeasurement(NamedTuple):
    value: Quantity
    uncertainty: Quantity | None = None
    """In the part's unit, as a difference. None if only a value is given."""
    share: float | None = None
    """The uncertainty as a share of the value, if it was typed so."""
    scale: float = 1.0
    """The size of the value's typed unit, in the part's."""

    @property
    def last_place(self) -> float:
        """That of the uncertainty's last figure, in the value's typed unit; 0 if there is none."""
        if not (typed := self.uncertainty) or not typed.figures:
            return 0.0
        size = typed.number if typed.value is None else typed.value / self.scale
        return place_of(size, 1 if self.share else typed.figures[0])


def place_of(number: float, figures: int) -> float:
    """Of the last of so many significant figures: 0.01 for two of 0.25."""
    return 10.0 ** (to_decimal(number).adjusted() + 1 - figures) if number else 0.0


def read_measurement(
    text: str, unit: Unit, locale: Locale = DEFAULT_LOCALE
) -> Blank | Unreadable | TypedMeasurement:
    """`unit` is the value's. It never raises, whatever the text."""
    if len(text.strip()) > MAX_ANSWER_LENGTH:
        return Unreadable(Note("reading.too-long", most=MAX_ANSWER_LENGTH))
    if not (tidy := standardise(text)):
        return Blank()
    try:
        tidy = ways_to_read(tidy, locale)[0]
        tidy = _BOTH_WAYS.sub(r"± \g<size>", _PLUS_MINUS.sub("±", tidy))
        halves = _halves(_LEAD_IN.sub("", tidy), locale)
        if halves is None:
            return TypedMeasurement(_quantity(text, unit, locale))
        return _read_halves(*halves, unit, locale)
    except CannotRead as failure:
        return Unreadable(failure.reason)
    except ArithmeticError:
        return Unreadable(Note("reading.too-large"))


def _halves(text: str, locale: Locale) -> tuple[str, str] | None:
    """With what stands after any brackets given to both. None for a value alone."""
    if "±" not in text:
        if concise := _CONCISE.fullmatch(text):
            return _concise(concise, locale)
        if _DIGITS_IN_BRACKETS.search(text) or _SUM.search(text):  # Neither is arithmetic here.
            raise _unreadable()
        return None
    bracketed = _BRACKETED.fullmatch(text)
    value, uncertainty, *more = map(
        str.strip, (bracketed["inside"] if bracketed else text).split("±")
    )
    if more or not value or uncertainty.startswith(("-", "+")) or not starts_as_number(uncertainty):
        raise _unreadable()
    if not bracketed:
        return value, uncertainty
    after = f"{bracketed['power'] or ''} {bracketed['unit']}".rstrip()
    is_relative = uncertainty.endswith("%")
    for number in (value, uncertainty.rstrip("% ")) if after else ():
        has_own_power = _WITH_POWER.fullmatch(number.lstrip("-+"))
        if not (_PLAIN.fullmatch(number) or (has_own_power and not bracketed["power"])):
            raise _unreadable()  # A second unit or power of ten.
    return bracketed["sign"] + value + after, uncertainty + ("" if is_relative else after)


def _concise(match: re.Match[str], locale: Locale) -> tuple[str, str]:
    """The digits in 4.41(18) stand in the value's last places. Those in 12.3(1.2) stand as is."""
    power, digits = match["power"] or "", match["digits"]
    if digits.isdigit():
        value = read_numeral(match["value"], locale, is_mantissa=bool(power)).digits
        digits = f"{Decimal(digits).scaleb(-len(value.partition('.')[2])):f}"
        power_of_digits = power or "e0"  # So that 1.234 has only one reading.
    else:
        power_of_digits = power
    unit = match["unit"]
    if starts_as_number(unit) and not unit.startswith("1/"):
        raise _unreadable()
    return (
        f"{match['sign']}{match['value']}{power} {unit}".strip(),
        f"{digits}{power_of_digits} {unit}".strip(),
    )


def _read_halves(first: str, second: str, unit: Unit, locale: Locale) -> TypedMeasurement:
    alone = _quantity(first, unit, locale)
    percent = _PERCENT.fullmatch(second) or _PERCENT.fullmatch(with_english_units(second, locale))
    if percent and "%" not in (unit.symbol, alone.unit_text):
        return _relative(first, percent, unit, locale)
    own_unit = read_amount(second, unit.difference, locale).rest
    if alone.unit_text and not own_unit:
        second += f" {alone.unit_text}"
    value = alone if alone.unit_text else _sharing(first, second, own_unit, unit, locale)
    uncertainty = _quantity(second, unit.difference, locale)
    if percent and value.value is not None:
        share = abs(value.value) * uncertainty.number / 100
        uncertainty = uncertainty.with_rival(share, Note("reading.maybe-relative"))
    if uncertainty.number < 0:
        raise _unreadable()
    return TypedMeasurement(value, uncertainty, scale=_scale(value, unit, locale))


def _sharing(first: str, second: str, own_unit: str, unit: Unit, locale: Locale) -> Quantity:
    """A bare value takes the unit after the uncertainty, and may take its power of ten too."""
    value = _quantity(f"{first} {own_unit}", unit, locale)
    if own_unit and value.value not in (None, value.number):
        value = value.with_rival(value.number, Note("reading.shared-unit", unit=value.unit_text))
    plain, raised = _PLAIN.fullmatch(first), _WITH_POWER.match(second)
    if not (plain and raised):
        return value
    shared = _quantity(f"{first}{raised['power']} {own_unit}", unit, locale)
    own, other = (read_numeral(m[1], locale, is_mantissa=True).digits for m in (plain, raised))
    # 4.41 ± 0.18e2 is in scientific notation with its decimals matched. 0.0441 ± 1.8e-3 is not.
    is_matched = len(own.partition(".")[2]) == len(other.partition(".")[2])
    likelier, rival = (
        (shared, value) if is_matched and float(other) < float(own) < 10 else (value, shared)
    )
    reason = Note("reading.shared-power", read=likelier.number, other=rival.number)
    return likelier.with_rival(rival.value, reason)


def _relative(first: str, percent: re.Match[str], unit: Unit, locale: Locale) -> TypedMeasurement:
    value = _quantity(f"{first} {percent['unit']}", unit, locale)
    typed = _quantity(percent["number"], NO_UNIT, locale)
    if typed.unit_text or typed.number < 0:
        raise _unreadable()
    if not unit.terms and not value.unit_text:
        value = value.with_rival(value.number / 100, Note("reading.shared-unit", unit="%"))
    scale = _scale(value, unit, locale)
    size = abs(value.number) * scale / 100
    if not math.isfinite(size * typed.number):
        raise CannotRead(Note("reading.too-large"))
    rivals = tuple(Rival(rival.value * size, rival.reason) for rival in typed.rivals)
    uncertainty = Quantity(typed.number, typed.number * size, "%", typed.figures, rivals)
    return TypedMeasurement(value, uncertainty, typed.number / 100, scale)


def _scale(value: Quantity, unit: Unit, locale: Locale) -> float:
    one = read_quantity(f"1 {value.unit_text}", unit.difference, locale)
    return (one.value if isinstance(one, Quantity) else None) or 1.0


def _quantity(text: str, unit: Unit, locale: Locale) -> Quantity:
    reading = read_quantity(text.strip(), unit, locale)
    if isinstance(reading, Quantity):
        return reading
    # The usual advice, to write one number, would cost half the points.
    raise _unreadable()


def _unreadable() -> CannotRead:
    return CannotRead(Note("reading.no-measurement", value=12.3, uncertainty=0.4))
