"""Holding what is written above a grid against its bubbles.

The bubbles are the answer, and small writing is often misread. So only a character that the model
is sure of, and that cannot be the bubble's, sends the answer to a person.
"""

from collections.abc import Sequence

import cv2
import numpy as np

from generator.pdf.answer_sheet.layout import POINT, BubbleColumn
from grader.scans.handwriting.expected import Expected
from grader.scans.handwriting.glyphs import Glyph, pieces_of, writing_of
from grader.scans.handwriting.guesses import Guesses, guess_in_turn
from grader.scans.handwriting.model import Model
from grader.scans.handwriting.symbols import symbols_of
from grader.scans.ink import FieldInk, inside_of
from grader.scans.locating import SHARPNESS, FloatArray

_INSET = 1.4
_LEAST_HEIGHT = 6 * SHARPNESS
_LEAST_INK = 0.2
_SURE, _RULED_OUT = 0.95, 0.003
_MISTAKEN = {"1": "47", "2": "78", "4": "16", "5": "13", "7": "1", "9": "35", POINT: "1"}
"""For a bubble, what the model may be sure of although the writing agrees."""


def disagreement(field: FieldInk, bubbles: Sequence[str], model: Model) -> str:
    """Why a person must decide, if one must. `bubbles` has the symbol filled in each column."""
    ink = 1 - field.picture.astype(np.float32) / 255
    darkness = cv2.GaussianBlur(ink, (0, 0), 0.5).astype(np.float32)
    cells = [
        (glyph, bubble, column)
        for column, bubble, is_written in zip(
            field.shape.columns, bubbles, field.written, strict=True
        )
        if is_written and bubble and len(column.bubbles) > 1
        if (glyph := _glyph(darkness, column))
    ]
    if not cells:
        return ""
    writing = writing_of([glyph for glyph, _, _ in cells])
    darkness /= np.median([np.percentile(darkness[g.ys, g.xs], 80) for g in writing.glyphs])
    offered = "".join(bubble.symbol for bubble in cells[0][2].bubbles)
    expected = Expected("letter", options=offered) if offered.isalpha() else Expected("number")
    others: dict[int, str] | None = None
    for guesses in guess_in_turn(writing, darkness, model, expected):
        found = {
            n: _other(symbols_of(glyph, guesses[n], writing, expected), bubble, column)
            for n, (glyph, bubble, column) in enumerate(cells)
        }
        others = {n: s for n, s in found.items() if s and (others is None or others.get(n) == s)}
        if not others:
            return ""
    differences = (f"'{s}' above the bubble '{cells[n][1]}'" for n, s in (others or {}).items())
    return f"The writing seems to differ from the bubbles: {', '.join(differences)}."


def _glyph(darkness: FloatArray, column: BubbleColumn) -> Glyph | None:
    """A cell's writing, unless it is small, pale, in pieces or cut by the cell's lines."""
    rows, columns = inside_of(column.cell, _INSET)
    inside = darkness[rows, columns]
    if (darkest := np.percentile(inside[2:-2, 2:-2], 97)) < _LEAST_INK:
        return None
    height, width = inside.shape
    # What lies along an edge is the cell's own line.
    pieces = [
        piece
        for piece in pieces_of(inside > 0.45 * darkest)
        if piece.right > 2
        and piece.left < width - 2
        and piece.bottom > 2
        and piece.top < height - 2
    ]
    if not 1 <= len(pieces) <= 2:
        return None
    glyph = pieces[0].joined(pieces[1]) if pieces[1:] else pieces[0]
    on_edge = np.isin(glyph.xs, (0, width - 1)) | np.isin(glyph.ys, (0, height - 1))
    if glyph.height < _LEAST_HEIGHT or on_edge.sum() > 8:
        return None
    return Glyph(glyph.xs + columns.start, glyph.ys + rows.start)


def _other(symbols: Guesses, bubble: str, column: BubbleColumn) -> str:
    """The symbol that is surely written, if it is not the bubble's."""
    weights = {
        offered: sum(weight for text, weight in symbols.items() if text.upper() == offered)
        for offered, _, _ in column.bubbles
    }
    best = max(weights, key=lambda symbol: weights[symbol])
    is_other = weights[bubble] < _RULED_OUT and best not in _MISTAKEN.get(bubble, "")
    return best if weights[best] > _SURE and is_other else ""
