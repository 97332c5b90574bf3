"""Numbers, units and symbols as typeset maths."""

import re
import unicodedata
from dataclasses import field
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.quantities.numbers import split_power
from generator.quantities.units import Unit
from generator.text import maths
from generator.text.maths import Node, Token, row
from generator.text.nodes import tree_node

# Tighter than a product's sign, so that a power of ten reads as part of its number.
_TIMES = maths.Row((maths.Space(0.08), Token("×", "name"), maths.Space(0.08)))
_TEN = Token("10", "number")
_UNIT_GAP = Token(" ", "text")
_GREEK_NAMES = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi"
    "|psi|omega|Gamma|Delta|Theta|Lambda|Pi|Sigma|Phi|Psi|Omega"
)
_SHORTHANDS = {"eps": Token("ε", "variable"), "inf": Token("∞", "name")}


# A unit is written as any other node of its shape is. It remembers the unit, to be spoken by name.
@tree_node
class UnitToken(Token):
    unit: Unit = field(kw_only=True)


@tree_node
class UnitScripts(maths.Scripts):
    unit: Unit = field(kw_only=True)


@tree_node
class UnitRow(maths.Row):
    unit: Unit = field(kw_only=True)


UnitNode = UnitToken | UnitScripts | UnitRow
UNIT_NODES = frozenset({UnitToken, UnitScripts, UnitRow})


def number_math(number: Decimal, locale: Locale = DEFAULT_LOCALE, power: int = 0) -> Node:
    """`power` is a power of ten to set apart, beyond any that the number's size calls for."""
    digits, own_power = split_power(number.scaleb(-power) if power else number)
    power += own_power
    digits = locale.digits(digits)
    if not power:
        return Token(digits, "number")
    return maths.Row((Token(digits, "number"), _TIMES, _power_of_ten(power)))


def quantity_math(
    number: Decimal, unit: Unit, locale: Locale = DEFAULT_LOCALE, power: int = 0
) -> Node:
    # Equal decimals can print differently (0.9 and 0.90), so the cache goes by their text.
    return _quantity_math(str(number), unit, locale, power)


def measurement_math(value: Decimal, uncertainty: Decimal, unit: Unit, locale: Locale) -> Node:
    """(4.41 ± 0.18)×10⁻⁵ m: the two share their power of ten and their unit."""
    power = split_power(max(abs(value), uncertainty))[1]
    first, second = (
        Token(locale.digits(f"{number.scaleb(-power) + 0:f}").replace("-", "−"), "number")
        for number in (value, uncertainty)
    )
    both = maths.Row((first, Token("±", "operator"), second))
    after = [_TIMES, _power_of_ten(power)] if power else []
    after += [unit_math(unit, after_number=True)] if unit.terms else []
    return maths.Row((maths.Fenced(both), *after)) if after else both


@lru_cache(maxsize=4096)
def unit_math(unit: Unit, *, after_number: bool = False) -> UnitNode:
    """W/(m²·K). With nothing above the line it is s⁻¹, as "5 1/s" could be misread."""
    above = [(symbol, power) for symbol, power in unit.terms if power > 0]
    below = [(symbol, -power) for symbol, power in unit.terms if power < 0]
    pieces = _product(above or list(unit.terms))
    if above and below:
        pieces += ["/", *_product(below)] if len(below) == 1 else ["/(", *_product(below), ")"]
    items: list[Node] = [_UNIT_GAP] if after_number and unit.symbol != "°" else []
    for piece in pieces:
        match items[-1:], piece:
            case [Token(before, "name")], str():
                items[-1] = Token(before + piece, "name")
            case _:
                items.append(Token(piece, "name") if isinstance(piece, str) else piece)
    match items:
        case [Token(text, role)]:
            return UnitToken(text, role, unit=unit)
        case [maths.Scripts(base, sub, sup)]:
            return UnitScripts(base, sub, sup, unit=unit)
    return UnitRow(tuple(items), unit=unit)


@lru_cache(maxsize=4096)
def default_symbol(name: str) -> Node:
    """The symbol that a name suggests: `T_in`, `rho_h`, `dT` and `Deltap` print as they read."""
    first, *rest = name.rstrip("'").split("_")
    if numbered := re.fullmatch(r"([A-Za-z]+)(\d+)", first):
        first, rest = numbered[1], [numbered[2], *rest]
    change = re.fullmatch(rf"d(T)|Delta([A-Za-z]|{_GREEK_NAMES.pattern})", first)
    base = row(Token("Δ", "name"), _letters(change[1] or change[2])) if change else _letters(first)
    subscripts = [item for part in rest if part for item in (Token(",", "name"), _letters(part))]
    return maths.Scripts(base, row(*subscripts[1:])) if subscripts else base


@lru_cache(maxsize=8192)
def _quantity_math(number: str, unit: Unit, locale: Locale, power: int) -> Node:
    digits = number_math(Decimal(number), locale, power)
    return maths.Row((digits, unit_math(unit, after_number=True))) if unit.terms else digits


@lru_cache(maxsize=256)
def _power_of_ten(power: int) -> Node:
    return maths.Scripts(_TEN, None, _exponent(Fraction(power)))


def _exponent(power: Fraction) -> Node:
    return Token(str(power).replace("-", "−"), "number")


def _product(terms: list[tuple[str, Fraction]]) -> list[str | Node]:
    pieces: list[str | Node] = []
    for symbol, power in terms:
        raised = maths.Scripts(Token(symbol, "name"), None, _exponent(power))
        pieces += ["·", symbol if power == 1 else raised]
    return pieces[1:]


def _letters(text: str) -> Node:
    if text in _SHORTHANDS:
        return _SHORTHANDS[text]
    if _GREEK_NAMES.fullmatch(text):
        case = "CAPITAL" if text[0].isupper() else "SMALL"
        letter = unicodedata.lookup(f"GREEK {case} LETTER {text.upper().replace('MBDA', 'MDA')}")
        return Token(letter, "name" if text[0].isupper() else "variable")
    return Token(text, "number" if text.isdigit() else "variable" if len(text) == 1 else "name")
