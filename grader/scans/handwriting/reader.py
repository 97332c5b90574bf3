"""Reading one box."""

from collections import defaultdict
from collections.abc import Sequence

from generator.pdf.answer_sheet.layout import Rect
from grader.answers.machine_reading import MachineReading
from grader.scans.handwriting.box_ink import find_ink
from grader.scans.handwriting.expected import Expected
from grader.scans.handwriting.glyphs import cut_up, pieces_of
from grader.scans.handwriting.guesses import Guesses, guess
from grader.scans.handwriting.model import Model
from grader.scans.handwriting.notation import as_typed
from grader.scans.handwriting.rows import Row, likeliest_rows
from grader.scans.handwriting.shapes import shape_doubt
from grader.scans.handwriting.specks import lost_point, speck_doubt
from grader.scans.handwriting.symbols import symbols_of
from grader.scans.images import Grey

_MOST_PIECES = 60
_MOST_GLYPHS = 28
"""More are words or working, and would only take time."""
_RIVAL, _REMOTE_RIVAL = 0.1, 0.02
"""As shares of the best reading's weight."""
_LEAST_SUPPORT, _FIRM_SUPPORT = 0.01, 0.5

_ILLEGIBLE = "It could not be read."
_LEFT_OVER = "Some of the ink could not be read."


def read_box(picture: Grey, frame: Rect, expected: Expected, model: Model) -> MachineReading:
    """`picture` is straightened, at `SHARPNESS`, and has 6 points or more around the box.

    `frame` is the printed line, in pixels of the picture. It may be 3 points out.
    """
    ink = find_ink(picture, frame)
    pieces = pieces_of(ink.strokes)
    if not 0 < len(pieces) <= _MOST_PIECES:
        return MachineReading("", ink.doubt or _ILLEGIBLE)
    writing = cut_up(ink.strokes, pieces)
    if len(writing.glyphs) > _MOST_GLYPHS:
        return MachineReading("", _ILLEGIBLE)
    guessed = zip(writing.glyphs, guess(writing, ink.darkness, model), strict=True)
    options = [symbols_of(glyph, guesses, writing, expected) for glyph, guesses in guessed]
    if not (rows := likeliest_rows(options, writing, expected)):
        return MachineReading("", ink.doubt or _ILLEGIBLE)
    best, support = rows[0], _support(rows[0], options)
    has_stray = any(glyph.role == "stray" for glyph in writing.glyphs)
    doubt = (
        ink.doubt
        or shape_doubt(writing, best.symbols, ink.darkness)
        or speck_doubt(ink, writing)
        or (_LEFT_OVER if has_stray or support < _LEAST_SUPPORT else "")
    )
    shares = _shares(rows)
    rivals = [text for text, share in shares.items() if share > _RIVAL]
    if ink.is_black_and_white and (place := lost_point(writing, best.symbols)):
        pointed = (*best.symbols[:place], expected.decimal_mark, *best.symbols[place:])
        rivals += filter(None, [as_typed("".join(pointed), expected)])
    is_certain = (
        not doubt
        and support > _FIRM_SUPPORT
        and all(text in rivals for text, share in shares.items() if share > _REMOTE_RIVAL)
        and not shape_doubt(writing, best.symbols, ink.darkness, is_strict=True)
    )
    return MachineReading(best.text, doubt, tuple(dict.fromkeys(rivals)), is_certain)


def _support(row: Row, options: Sequence[Guesses]) -> float:
    """The weight of its weakest symbol."""
    return min(found[symbol] for symbol, found in zip(row.symbols, options, strict=True))


def _shares(rows: Sequence[Row]) -> Guesses:
    """Of each other text, against the best."""
    weights: Guesses = defaultdict(float)
    for row in rows:
        weights[row.text] += row.weight
    best = weights.pop(rows[0].text)
    return {text: weight / best for text, weight in weights.items()}
