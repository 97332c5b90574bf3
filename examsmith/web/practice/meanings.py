"""What an ambiguous answer may mean. Practice has no marker to decide, so it asks the student."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product

from generator.formulas.writing import formula_text
from generator.kinds.formula import FormulaPart
from generator.kinds.measurement import MeasurementPart
from generator.kinds.numeric import NumericPart
from generator.language.locale import Locale
from generator.language.notes import Note
from generator.quantities.numbers import round_figures
from generator.quantities.units import Unit
from generator.questions.part import Part
from generator.text.document import Inlines, Math, Words
from generator.variants.variant import Variant
from generator.variants.working.symbols import defining
from grader.judging.marks import Rules
from grader.kinds.formula import FormulaGrader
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
    if isinstance(part, FormulaPart):
        found = list(_formulas(typed, part, variant, rules))
    else:
        found = [((Words(ways[0]),), ways) for ways in _numbers(typed, part, rules.locale) if ways]
    spelt = ((shown, next(filter(is_clear, ways), "")) for shown, ways in found[:MOST_MEANINGS])
    return [Meaning(shown, text) for shown, text in spelt if text] if len(found) > 1 else []


def _formulas(
    typed: str, part: FormulaPart, variant: Variant, rules: Rules
) -> Iterator[tuple[Inlines, _Spellings]]:
    reading = FormulaGrader().read(typed, part, variant, rules)
    for each in reading.readings if isinstance(reading, Expressions) else ():
        shown = defining(variant.question, str(part.step), each.formula.node, rules.locale)
        yield (Math(shown, is_large=True),), [formula_text(each.formula.node, {})]


def _numbers(typed: str, part: Part, locale: Locale) -> list[_Spellings]:
    if isinstance(part, MeasurementPart):
        measured = read_measurement(typed, part.unit, locale)
        is_read = isinstance(measured, TypedMeasurement)
        return _measurements(measured, part.unit, locale) if is_read else []
    if not isinstance(part, NumericPart):
        return []
    match reading := read_quantity(typed, part.unit, locale):
        case Quantity():
            return _quantities(reading, part.unit, locale)
        case Unreadable(Note(code="reading.which-case", values=units)):
            before, found, after = typed.rpartition(str(units["text"]))
            return [[f"{before}{units[each]}{after}"] for each in ("one", "other") if found]
        case _:
            return []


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
