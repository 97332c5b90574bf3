"""The symbols that a glyph may be: the model's guesses, weighed by the glyph's size and shape.

Weights need not add up to one: an O is wholly a nought, and wholly a letter too.
"""

from collections import defaultdict

from grader.scans.handwriting.crumbs import crumb_weight
from grader.scans.handwriting.expected import Expected
from grader.scans.handwriting.glyphs import Glyph, Writing
from grader.scans.handwriting.guesses import Guesses
from grader.scans.handwriting.lookalikes import (
    flag_drop,
    has_broad_top,
    has_foot,
    may_be_barred_seven,
)
from grader.scans.handwriting.model import UNKNOWN
from grader.scans.handwriting.notation import RAISED

UNLIKELY = 0.02
"""The weight of what counts only if nothing else makes sense."""

_BY_PLACE = {"point": ".", "comma": ",", "dash": "-", "raised dash": "⁻", "stray": ""}
_LIKE_DIGITS = {
    "0": "OoD°",
    "1": "lIi/()A",
    "2": "Zzd",
    "4": "hy",
    "5": "SsJ",
    "6": "bG",
    "7": "TF",
    "8": "B",
    "9": "gq",
}
_AS_DIGITS = str.maketrans({like: digit for digit, alike in _LIKE_DIGITS.items() for like in alike})
_AS_OPTIONS = str.maketrans("68(", "BBC")
_LOOPS = {"1": 0, "3": 0, "5": 0, "6": 1, "7": 0, "8": 2}
"""The other digits are written both with a loop and without."""
_TWO_SIZES = ("c", "s", "v", "w", "z")
_SHORT, _TALL = 0.72, 0.88
"""In digits' heights."""
_ROOF = 0.13
"""A top stroke that drops by more than this may be a 1's."""


def symbols_of(glyph: Glyph, guesses: Guesses, writing: Writing, expected: Expected) -> Guesses:
    if glyph.role in _BY_PLACE:
        if glyph.role in ("point", "comma") and (crumb := crumb_weight(glyph, writing)):
            return {_BY_PLACE[glyph.role]: 1.0, "": crumb}
        return {_BY_PLACE[glyph.role]: 1.0}
    symbols: Guesses = defaultdict(float)
    count = _count(guesses)
    for text, chance in guesses.items():
        if text and UNKNOWN not in text:
            # The model stutters and skips, but seldom in most of its guesses.
            chance *= 1 if len(text.strip(".,-")) == count else 0.2
            if expected.options and text == "d" and has_broad_top(glyph):
                chance *= UNLIKELY
            for symbol, weight in _meanings(text, glyph.height / writing.height, expected):
                symbols[symbol] += weight * chance
    for digit, loops in _LOOPS.items():
        if digit in symbols:
            symbols[digit] *= 0.4 ** abs(loops - glyph.loops)
    # The model takes a continental 1 for a 7, and is sure of it.
    for text, weight in list(symbols.items()):
        for place in (n for n, symbol in enumerate(text) if symbol == "7"):
            if flag_drop(glyph, place, len(text)) > _ROOF or (text == "7" and has_foot(glyph)):
                symbols[f"{text[:place]}1{text[place + 1 :]}"] += weight
    if (weight := max(symbols.get("4", 0), symbols.get("9", 0))) and may_be_barred_seven(glyph):
        symbols["7"] += weight
    if glyph.role == "raised":
        return {s.translate(RAISED): w for s, w in symbols.items() if s.lstrip("-+").isdigit()}
    return symbols


def _count(guesses: Guesses) -> int:
    """How many characters the glyph most likely has, apart from signs and points."""
    chances: dict[int, float] = defaultdict(float)
    for text, chance in guesses.items():
        chances[max(1, len(text.strip(".,-")))] += chance
    return max(chances, key=lambda count: chances[count], default=1)


def _meanings(text: str, size: float, expected: Expected) -> list[tuple[str, float]]:
    if expected.options:
        # A small e stays small, since it has a loop and its capital has none.
        return [("".join(c if c == "e" else c.upper() for c in text.translate(_AS_OPTIONS)), 1.0)]
    digits = text.translate(_AS_DIGITS)
    likeness = 0.3 if text in ("/", "(", ")") else 1.0
    is_bracket = expected.kind == "measurement" and text in ("(", ")")
    if is_bracket or (text == "s" and size < _SHORT):
        likeness = UNLIKELY
    meanings = [(digits, likeness)] if digits != text else []
    if text.lower() in _TWO_SIZES and not _SHORT < size < _TALL:
        text = text.lower() if size <= _SHORT else text.upper()
    is_too_tall = text == "e" and size > _TALL
    return [*meanings, (text.replace("x", "×").replace("X", "×"), UNLIKELY if is_too_tall else 1.0)]
