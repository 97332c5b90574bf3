"""What an ambiguous answer may mean. Practice has no marker to decide, so it asks the student."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import product

from generator.formulas.writing import formula_text
from generator.language.locale import Locale
from generator.language.notes import Note
from generator.quantities.numbers import round_figures
from generator.quantities.units import Unit
from generator.questions.answer_types import Line
from generator.questions.part import Part
from generator.text.document import Inlines, Math, Words
from generator.variants.variant import Variant
from generator.variants.working.by_symbol import defining
from grader.judging.marks import Rules
from grader.kinds.grader import KeyedGrader
from grader.kinds.registry import grader_of
from grader.reading.formulas.reader import Expressions
from grader.reading.measurement import TypedMeasurement, read_measurement
from grader.reading.outcomes import Quantity, Unreadable
from grader.reading.quantity import read_quantity

MOST_MEANINGS = 8
_FIGURES = 6
"""For a number that was worked out or converted, and so was never typed."""
_UNITS_LEFT_OUT = {
    "reading.maybe-degrees": "°",
    "reading.maybe-radians": "rad",
}


@dataclass(frozen=True)
class Meaning:
    shown: Inlines
    text: str
    """It takes the place of the answer."""


_Spellings = list[str]
"""Ways to type one meaning, the most natural first."""


def meanings_of(
    typed: str, part: Part, variant: Variant, rules: Rules, is_clear: Callable[[str], bool]
) -> list[Meaning]:
    """Each is spelt so that it `is_clear`. None if the text has only one."""
    found = _found(typed, part, variant, rules)
    spelt = ((shown, next(filter(is_clear, ways), "")) for shown, ways in found[:MOST_MEANINGS])
    return [Meaning(shown, text) for shown, text in spelt if text] if len(found) > 1 else []


def _found(
    typed: str, part: Part, variant: Variant, rules: Rules
) -> list[tuple[Inlines, _Spellings]]:
    line, grader, locale = part.answer_type, grader_of(part), rules.locale
    if not isinstance(line, Line):
        return []
    unit, reading = line.unit, None
    if line.measured_in is not None:
        reading = read_measurement(typed, unit, locale)
    elif isinstance(grader, KeyedGrader):
        reading = grader.read(typed, part, variant, rules)
    match reading:
        case Expressions(readings):
            shown = partial(defining, variant.question, str(part.step), locale=locale)
            nodes = (each.formula.node for each in readings)
            return [((Math(shown(n), is_large=True),), [formula_text(n, {})]) for n in nodes]
        case Quantity():
            numbers = _quantities(reading, unit, locale)
        case TypedMeasurement():
            numbers = _measurements(reading, unit, locale)
        case Unreadable(Note(code="reading.which-case", values=units)):
            before, found, after = typed.rpartition(str(units["text"]))
            numbers = [[f"{before}{units[each]}{after}"] for each in ("one", "other") if found]
        case _:
            numbers = []
    return [((Words(ways[0]),), ways) for ways in numbers if ways]


def _measurements(reading: TypedMeasurement, unit: Unit, locale: Locale) -> list[_Spellings]:
    values, typed = _quantities(reading.value, unit, locale), reading.uncertainty
    if typed is None:
        return values
    if reading.share is None:
        uncertainties = _quantities(typed, unit.difference, locale)
    else:  # It stays a share, of whichever value is meant.
        others = (r.value / typed.value * typed.number for r in typed.rivals if typed.value)
        uncertainties = [
            [f"{numeral} %" for numeral in _numerals(share, typed, locale)]
            for share in (typed.number, *others)
        ]
    return [
        [f"{value} ± {uncertainty}" for value, uncertainty in product(*halves)]
        for halves in product(values, uncertainties)
    ]


def _quantities(reading: Quantity, unit: Unit, locale: Locale) -> list[_Spellings]:
    """As near to what was typed as can be: with its number, or else with its unit."""
    if reading.value is None:
        return []
    own = reading.unit_text or unit.symbol
    others = {rival.value: _other_unit(rival.reason) for rival in reading.rivals}
    meanings = []
    for value, other in ({reading.value: ""} | others).items():
        pairs = [(reading.number, other)] if other else []
        pairs += [(_in_unit(value, own, unit, locale), own), (value, unit.symbol)]
        texts = (
            f"{numeral}{'' if symbol in ('°', '') else ' '}{symbol}"
            for number, symbol in pairs
            for numeral in _numerals(number, reading, locale)
        )
        close = (t for t in texts if math.isclose(_value(t, unit, locale), value, rel_tol=1e-4))
        meanings.append(list(dict.fromkeys(close)))
    return meanings


def _other_unit(reason: Note) -> str:
    named = reason.values["other"] if reason.code == "reading.other-unit" else ""
    return _UNITS_LEFT_OUT.get(reason.code, named if isinstance(named, str) else "")


def _in_unit(value: float, symbol: str, unit: Unit, locale: Locale) -> float:
    zero, one = (_value(f"{number} {symbol}", unit, locale) for number in (0, 1))
    return (value - zero) / (one - zero) if one != zero else math.nan


def _value(text: str, unit: Unit, locale: Locale) -> float:
    reading = read_quantity(text, unit, locale)
    return (
        reading.value if isinstance(reading, Quantity) and reading.value is not None else math.nan
    )


def _numerals(number: float, typed: Quantity, locale: Locale) -> list[str]:
    """With the figures that were typed, since a part may count them."""
    if not math.isfinite(number):
        return []
    rounded = round_figures(number, typed.figures[1] if typed.figures else _FIGURES)
    if not typed.figures or not math.isclose(rounded, number):
        rounded = round_figures(number, _FIGURES).normalize()
    plain = f"{rounded:f}" if abs(rounded.adjusted()) < 9 else f"{rounded:e}"
    # 1.839 may itself be thousands. Before a power of ten it cannot.
    return [locale.digits(plain), locale.digits(f"{rounded:e}".replace("e+", "e"))]
