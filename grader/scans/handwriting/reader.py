"""Reading one box."""

import re
from collections import defaultdict
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from generator.pdf.answer_sheet.layout import Rect
from grader.answers.machine_reading import MachineReading
from grader.scans.handwriting.box_ink import BoxInk, find_ink
from grader.scans.handwriting.cutting import cut_up
from grader.scans.handwriting.expected import Expected
from grader.scans.handwriting.glyphs import Writing, pieces_of
from grader.scans.handwriting.guesses import Guesses, guess
from grader.scans.handwriting.hidden_points import point_doubt
from grader.scans.handwriting.model import Model
from grader.scans.handwriting.notation import as_typed
from grader.scans.handwriting.overwriting import odds_of_overwriting
from grader.scans.handwriting.rows import Row, likeliest_rows
from grader.scans.handwriting.shapes import OVERWRITTEN, shape_doubt
from grader.scans.handwriting.spacing import hidden_signs, spacing_doubt
from grader.scans.handwriting.specks import speck_doubt
from grader.scans.handwriting.symbols import symbols_of
from grader.scans.images import Grey

_MOST_PIECES = 60
_MOST_GLYPHS = 28
"""More are words or working, and would only take time."""
_LEAST_HEIGHT = 3
"""In widths of the pen. Anything less is a blot."""
_CLOSE_RIVAL, _RIVAL, _REMOTE_RIVAL = 0.5, 0.2, 0.03
"""As shares of the best reading's weight."""
_LEAST_SUPPORT, _FIRM_SUPPORT = 0.01, 0.3
_MOST_ODDS, _MOST_ODDS_IF_CERTAIN = 1.0, 0.0
"""Of overwriting. They are tuned on real writers."""

_MIXED_UP = ("17", "71")
"""By students as they copy, and by the model too."""
_FIGURES = re.compile(r"^-?[\d.,]+")

_ILLEGIBLE = "It could not be read."
_LEFT_OVER = "Some of the ink could not be read."


class Line(NamedTuple):
    writing: Writing
    guesses: list[Guesses]
    options: list[Guesses]
    """For each glyph, the model's guesses, and the symbols that it may be."""
    rows: list[Row]


def read_line(ink: BoxInk, expected: Expected, model: Model) -> Line | None:
    """None if the ink makes no answer."""
    pieces = pieces_of(ink.strokes)
    if not 0 < len(pieces) <= _MOST_PIECES:
        return None
    writing = cut_up(pieces)
    if len(writing.glyphs) > _MOST_GLYPHS or writing.height < _LEAST_HEIGHT * writing.pen:
        return None
    guesses = guess(writing, ink.darkness, model, expected)
    guessed = zip(writing.glyphs, guesses, strict=True)
    options = [symbols_of(glyph, found, writing, expected) for glyph, found in guessed]
    rows = likeliest_rows(options, writing, expected)
    return Line(writing, guesses, options, rows) if rows else None


def read_box(picture: Grey, frame: Rect, expected: Expected, model: Model) -> MachineReading:
    """`picture` is straightened, at `SHARPNESS`, and has 6 points or more around the box.

    `frame` is the printed line, in pixels of the picture. It may be 3 points out.
    """
    ink = find_ink(picture, frame)
    if not (line := read_line(ink, expected, model)):
        return MachineReading("", ink.doubt or _ILLEGIBLE)
    writing, guesses, options, rows = line
    best, support = rows[0], _support(rows[0], options)
    has_stray = any(glyph.role == "stray" for glyph in writing.glyphs)
    doubt = ink.doubt or shape_doubt(writing, best.symbols, ink.darkness)
    odds = inf if doubt else odds_of_overwriting(writing, best.symbols, guesses, ink.darkness)
    doubt = (
        doubt
        or (OVERWRITTEN if odds > _MOST_ODDS else "")
        or speck_doubt(ink, writing, best.symbols)
        or spacing_doubt(writing, best.symbols, options)
        or (_LEFT_OVER if has_stray or support < _LEAST_SUPPORT else "")
        or point_doubt(writing, best, ink.darkness, model, expected)
    )
    shares = _shares(rows)
    rivals = [t for t, share in shares.items() if share > _least_share(t, best.text, expected)]
    for place, symbol in hidden_signs(writing, best.symbols):
        symbols = (*best.symbols[:place], symbol, *best.symbols[place:])
        rivals += filter(None, [as_typed("".join(symbols), expected)])
    is_certain = (
        not doubt
        and support > _FIRM_SUPPORT
        and all(text in rivals for text, share in shares.items() if share > _REMOTE_RIVAL)
        and odds <= _MOST_ODDS_IF_CERTAIN
        and not shape_doubt(writing, best.symbols, ink.darkness, is_strict=True)
    )
    return MachineReading(best.text, doubt, tuple(dict.fromkeys(rivals)), is_certain)


def _least_share(rival: str, best: str, expected: Expected) -> float:
    """What a rival needs in order to be named. The likelier the slip, the less."""
    if expected.kind != "number":
        return _REMOTE_RIVAL  # These are confirmed only when certain.
    if len(rival) != len(best) or _FIGURES.sub("", rival) != _FIGURES.sub("", best):
        return _RIVAL
    # A wrong figure has nine ways to be, and is seldom just the one that looks like the key's.
    changes = {one + other for one, other in zip(best, rival, strict=True) if one != other}
    is_by_chance = all(map(str.isdecimal, changes)) and changes.isdisjoint(_MIXED_UP)
    return _CLOSE_RIVAL if is_by_chance else _RIVAL


def _support(row: Row, options: Sequence[Guesses]) -> float:
    """The weight of its weakest symbol."""
    return min(found[s] for s, found in zip(row.symbols, options, strict=True) if s)


def _shares(rows: Sequence[Row]) -> Guesses:
    """Of each other text, against the best."""
    weights: Guesses = defaultdict(float)
    for row in rows:
        weights[row.text] += row.weight
    best = weights.pop(rows[0].text)
    return {text: weight / best for text, weight in weights.items()}
