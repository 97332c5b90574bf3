"""Finding a point that has run into a digit, and so was not cut out as a glyph.

Such a misreading can land on the key, since students often slip by a power of ten.
"""

import re
from dataclasses import replace
from functools import reduce
from itertools import takewhile

from grader.scans.handwriting.expected import Expected
from grader.scans.handwriting.glyphs import Glyph, Writing
from grader.scans.handwriting.guesses import guess_in_turn
from grader.scans.handwriting.model import Model
from grader.scans.handwriting.rows import Row
from grader.scans.locating import FloatArray

_LEAST_CHANCE = 0.02
_WHOLE_NUMBER = re.compile(r"-?\d\d+(?![\d.,])")
_IN_A_NUMBER = re.compile(r"[-+\d]|$")
_INNER_POINT = re.compile(r"\w[.,]+\w")


def point_doubt(
    writing: Writing, row: Row, darkness: FloatArray, model: Model, expected: Expected
) -> str:
    """The model knows a point by its neighbours, so here it sees the digits side by side."""
    if not _WHOLE_NUMBER.match(row.text):
        return ""
    figures = list(takewhile(_IN_A_NUMBER.match, row.symbols))
    number = reduce(Glyph.joined, writing.glyphs[: len(figures)])
    [texts] = next(guess_in_turn(replace(writing, glyphs=[number]), darkness, model, expected))
    chance = sum(chance for text, chance in texts.items() if _INNER_POINT.search(text))
    return "A point may have run into a digit." if chance > _LEAST_CHANCE else ""
