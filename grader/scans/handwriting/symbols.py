"""The symbols that a glyph may be: the model's guesses, weighed by the glyph's size and shape.

Weights need not add up to one: an O is wholly a nought, and wholly a letter too.
"""

from collections import defaultdict

from grader.scans.handwriting.expected import Expected
from grader.scans.handwriting.glyphs import Glyph, Writing
from grader.scans.handwriting.guesses import Guesses
from grader.scans.handwriting.model import UNKNOWN
from grader.scans.handwriting.notation import RAISED
from grader.scans.handwriting.shapes import flag_drop

UNLIKELY = 0.02
"""The weight of what counts only if nothing else makes sense."""

_BY_PLACE = {"point": ".", "comma": ",", "dash": "-", "raised dash": "⁻", "stray": ""}
_LIKE_DIGITS = {
    "0": "OoD°",
    "1": "lIi/()A",
    "2": "Zzd",
    "4": "hy",
    "5": "Ss",
    "6": "bG",
    "7": "TF",
    "8": "B",
    "9": "gq",
}
_AS_DIGITS = str.maketrans({like: digit for digit, alike in _LIKE_DIGITS.items() for like in alike})
_AS_OPTIONS = str.maketrans("68(", "BBC")
_TWO_SIZES = ("c", "s", "v", "w", "z")
_SHORT, _TALL = 0.72, 0.88
"""In digits' heights."""
_FLAG, _ROOF = 0.21, 0.13
"""A top stroke that drops by more than the first is a 1's, and by less than the second a 7's."""


def symbols_of(glyph: Glyph, guesses: Guesses, writing: Writing, expected: Expected) -> Guesses:
    if glyph.role in _BY_PLACE:
        is_crumb = glyph.role in ("point", "comma") and _is_crumb(glyph, writing)
        return {_BY_PLACE[glyph.role]: 1.0} | ({"": UNLIKELY} if is_crumb else {})
    symbols: Guesses = defaultdict(float)
    for text, chance in guesses.items():
        if text and UNKNOWN not in text:
            for symbol, weight in _meanings(text, glyph.height / writing.height, expected):
                symbols[symbol] += weight * chance
    if symbols.get("7") and (drop := flag_drop(glyph)) > _ROOF:
        # The model takes a continental 1 for a 7, and is sure of it.
        symbols["1"] += symbols["7"]
        symbols["7"] *= UNLIKELY if drop > _FLAG else 1
    if glyph.role == "raised":
        return {s.translate(RAISED): w for s, w in symbols.items() if s.lstrip("-+").isdigit()}
    return symbols


def _meanings(text: str, size: float, expected: Expected) -> list[tuple[str, float]]:
    if expected.options:
        return [(text.translate(_AS_OPTIONS).upper(), 1.0)]
    digits = text.translate(_AS_DIGITS)
    meanings = [(digits, UNLIKELY if size < _SHORT and text == "s" else 1.0)] * (digits != text)
    if text.lower() in _TWO_SIZES and not _SHORT < size < _TALL:
        text = text.lower() if size <= _SHORT else text.upper()
    is_too_tall = text == "e" and size > _TALL
    return [*meanings, (text.replace("x", "×").replace("X", "×"), UNLIKELY if is_too_tall else 1.0)]


def _is_crumb(mark: Glyph, writing: Writing) -> bool:
    """Whether it may have broken off a stroke."""
    is_small = len(mark.xs) < 2.5 * writing.pen**2
    return is_small and any(g.distance(mark) < 4 for g in writing.glyphs if g.is_character)
