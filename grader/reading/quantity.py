"""Reading a typed answer as a number in a part's unit."""

import math
import re

from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.language.notes import Note
from generator.language.typed_words import (
    has_qualifier,
    in_digits,
    in_english,
    with_english_functions,
    with_english_units,
)
from generator.quantities.units import CURRENCIES, Unit
from grader.reading.amounts import (
    TypedNumber,
    read_amount,
    refuse_date,
    starts_as_number,
    written_number,
)
from grader.reading.conversion import Conversion, find_conversion
from grader.reading.local_notation import ways_to_read
from grader.reading.mixed_units import read_mixed_units, without_commas
from grader.reading.numerals import read_numeral
from grader.reading.outcomes import Blank, Quantity, Rival, Unreadable
from grader.reading.typed_text import MAX_ANSWER_LENGTH, CannotRead, standardise
from grader.reading.unit_names import COMMON

_PLAIN_ANSWER = re.compile(
    r"(-?)([0-9]{1,15}(?:\.[0-9]{1,20})?)(?:(?:[eE]| ?[*x×] ?10\^)([-+]?[0-9]{1,2}))?"
    r"(?: ?([A-Za-z°%](?:[A-Za-z/*()°]|\^[23]){0,30}))?"
)
_EQUALS = re.compile(r"[=≈~]+|(?<=[^\W\d]) ?:")
_LEAD_IN = re.compile(
    r"(?:(?:it|the answer|answer) is |about |approx(?:imately|\.)? ?|ca\.? )", re.I
)
_ALTERNATIVES = re.compile(r"\b(?:or|and|to|not)\b|[;<>≤≥≠!±]|\+/?-|, ", re.IGNORECASE)
_CURRENCY_FIRST = re.compile(
    rf"([-+]?)([$€£¥₹]|Fr|{'|'.join(sorted(CURRENCIES))})\.? ?([-+]?[0-9][0-9.,' ]*)(/.+| per .+)?"
)
_BRACKETED_NUMBER = re.compile(r"\([0-9][0-9.,]*\)")
_COUNTED_THINGS = re.compile(r"(.*[0-9)]) ?([^\W\d_]{3,}(?:[ -][^\W\d_]{3,}){0,2})\.?")
# Two ways of writing one value may differ by their rounding.
_SAME_VALUE = 0.02


def read_quantity(
    text: str, unit: Unit, locale: Locale = DEFAULT_LOCALE
) -> Blank | Unreadable | Quantity:
    """Read an answer to a part whose unit is `unit`. It never raises, whatever the text."""
    text = in_english(text, locale, "degrees")  # As units, "Grad" and "grad" are other angles.
    is_usual = ".10" not in text and with_english_units(text, locale) == text
    if is_usual and (plain := _read_plain_answer(text, unit, locale)):
        return plain
    if len(text := text.strip()) > MAX_ANSWER_LENGTH:
        return Unreadable(Note("reading.too-long", most=MAX_ANSWER_LENGTH))
    if not (text := standardise(text)):
        return Blank()
    ways = ways_to_read(in_digits(text, locale), locale)
    first, *others = (_read_in_language(way, unit, locale) for way in ways)
    for other in others:
        if isinstance(first, Quantity) and isinstance(other, Quantity):
            reason = Note("reading.other-notation", read=first.number, other=other.number)
            first = _with_rival(first, other, reason)
    return first


def read_whole_number(
    text: str, unit: Unit, locale: Locale = DEFAULT_LOCALE
) -> Blank | Unreadable | Quantity:
    """As `read_quantity`, but forgives "4 bands" and "four". The value may still be fractional."""
    reading = read_quantity(text, unit, locale)
    is_settled = isinstance(reading, Quantity) and reading.value is not None
    if is_settled or len(text.strip()) > MAX_ANSWER_LENGTH:
        return reading
    words = [in_digits(word, locale) for word in standardise(text).split()]
    text = " ".join(words)
    counted = _COUNTED_THINGS.fullmatch(text)
    # Where the part has a unit, an unknown word may be another unit, and cannot be ignored.
    is_noun = not unit.terms and not has_qualifier(text, locale)
    if counted and is_noun and counted[2] not in COMMON:
        text = counted[1]
    retried = read_quantity(text, unit, locale)
    return retried if isinstance(retried, Quantity) else reading


def _read_in_language(text: str, unit: Unit, locale: Locale) -> Unreadable | Quantity:
    """A word of the exam's language comes first: in Spanish, gr is a gram and hardly a grain."""
    as_typed = _read_standardised(text, unit, locale)
    english = with_english_units(with_english_functions(text, locale), locale)
    if english == text:
        return as_typed
    translated = _read_standardised(english, unit, locale)
    if isinstance(translated, Unreadable):
        return as_typed
    if isinstance(as_typed, Unreadable):
        is_foreign = as_typed.reason.code == "reading.unknown-unit"
        return translated if is_foreign or translated.value is not None else as_typed
    if translated.value is None:
        return as_typed
    reason = Note("reading.other-unit", read=translated.unit_text, other=as_typed.unit_text)
    return _with_rival(translated, as_typed, reason)


def _read_standardised(text: str, unit: Unit, locale: Locale) -> Unreadable | Quantity:
    try:
        return _read_statement(without_commas(text), unit, locale)
    except CannotRead as failure:
        return Unreadable(failure.reason)
    except ArithmeticError:
        return Unreadable(Note("reading.unit-too-large"))


def _with_rival(quantity: Quantity, other: Quantity, reason: Note) -> Quantity:
    known = (None, quantity.value, *(rival.value for rival in quantity.rivals))
    return quantity if other.value in known else quantity.with_rival(other.value, reason)


def _read_plain_answer(text: str, unit: Unit, locale: Locale) -> Quantity | None:
    """A short cut for nearly all real answers, which are like 1234.5, 1.5e3 or 1.5 kW."""
    if not (match := _PLAIN_ANSWER.fullmatch(text)):
        return None
    sign, written, power, unit_text = match.groups("")
    numeral = read_numeral(written, locale, is_mantissa=bool(power))
    amount = written_number(sign, numeral, unit_text, power)
    try:
        return (
            _converted(amount, find_conversion(unit_text, unit))
            if unit_text
            else _bare(amount, unit)
        )
    except (CannotRead, ArithmeticError):
        return None  # Such as 2pi.


def _read_statement(text: str, unit: Unit, locale: Locale) -> Quantity:
    """Read `Q = 3000/2 = 1500 W` as its last value, provided that it claims no other."""
    if _ALTERNATIVES.search(text):
        raise CannotRead(Note("reading.indefinite"))
    *working, last = map(str.strip, _EQUALS.split(text))
    quantity = _read_value(last, unit, locale)
    for position, step in enumerate(working):
        if position and re.search(r"[0-9] [^\W\d]", step) and not starts_as_number(step):
            raise CannotRead(Note("reading.several-values"))
        if starts_as_number(step) and not _agree(_read_value(step, unit, locale), quantity):
            raise CannotRead(Note("reading.sides-differ"))
    return quantity


def _agree(step: Quantity, result: Quantity) -> bool:
    pairs = [(step.value, result.value), (None if step.unit_text else step.number, result.number)]
    return any(
        first is not None
        and second is not None
        and math.isclose(first, second, rel_tol=_SAME_VALUE)
        for first, second in pairs
    )


def _read_value(text: str, unit: Unit, locale: Locale) -> Quantity:
    if not text[:1].isdigit():
        if lead_in := _LEAD_IN.match(text):
            text = text[lead_in.end() :]
        if money := _CURRENCY_FIRST.fullmatch(text):
            text = f"{money[1]}{money[3].strip()} {money[2]}{money[4] or ''}"
    refuse_date(text)
    if _BRACKETED_NUMBER.fullmatch(text):
        raise CannotRead(Note("reading.brackets"))
    amount = read_amount(text, unit, locale)
    unit_text = amount.rest.removesuffix(".")
    if unit_text in ("", "(-)"):
        return _bare(amount, unit)
    if mixed := read_mixed_units(amount.number, unit_text, unit):
        return mixed
    return _converted(amount, find_conversion(unit_text, unit))


def _bare(amount: TypedNumber, unit: Unit) -> Quantity:
    rivals = amount.rivals + _unitless_rivals(amount.number, unit)
    return Quantity(amount.number, amount.number, "", amount.figures, rivals)


def _converted(amount: TypedNumber, conversion: Conversion) -> Quantity:
    if not conversion.scales:
        return Quantity(amount.number, None, conversion.symbol, amount.figures)
    scale, *others = conversion.scales
    value = scale.apply(amount.number)
    if not math.isfinite(value):
        raise CannotRead(Note("reading.too-large"))
    rivals = tuple(Rival(scale.apply(rival.value), rival.reason) for rival in amount.rivals)
    for other in others:
        reason = Note("reading.other-unit", read=scale.typed, other=other.typed)
        rivals += (Rival(other.apply(amount.number), reason),)
    return Quantity(amount.number, value, conversion.symbol, amount.figures, rivals)


def _unitless_rivals(number: float, unit: Unit) -> tuple[Rival, ...]:
    if unit.is_angle and unit.factor == 1:
        return (Rival(math.radians(number), Note("reading.maybe-degrees")),)
    if unit.is_angle:
        return (Rival(math.degrees(number), Note("reading.maybe-radians")),)
    if unit.factor == 0.01 and unit.symbol == "%":
        return (Rival(number * 100, Note("reading.maybe-fraction")),)
    return ()
