"""The answers that a line's glyphs may make together."""

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from grader.scans.handwriting.expected import Expected
from grader.scans.handwriting.glyphs import Writing
from grader.scans.handwriting.guesses import Guesses
from grader.scans.handwriting.notation import as_typed
from grader.scans.handwriting.spacing import figures_before
from grader.scans.handwriting.symbols import UNLIKELY

_MOST_ROWS = 80
_LEAST_SPACE = 0.45
"""In digits' heights."""


class Row(NamedTuple):
    symbols: tuple[str, ...]
    """For each glyph."""
    text: str
    weight: float


def likeliest_rows(options: Sequence[Guesses], writing: Writing, expected: Expected) -> list[Row]:
    """The best comes first."""

    def answers(tried: list[tuple[str, ...]]) -> list[Row]:
        texts = {symbols: as_typed("".join(symbols), expected) for symbols in tried}
        rows = (
            Row(symbols, text, weight(symbols) * _for_its_unit(symbols, writing, expected))
            for symbols, text in texts.items()
            if text
        )
        return sorted(rows, key=lambda row: -row.weight)

    def weight(symbols: tuple[str, ...]) -> float:
        return prod(found[symbol] for symbol, found in zip(symbols, options, strict=False))

    begun: list[tuple[str, ...]] = [()]
    for found in options:
        longer = [(*start, symbol) for start in begun for symbol in found]
        if not expected.options:
            longer = [symbols for symbols in longer if not symbols[0][:1].isalpha()]
        begun = sorted(longer, key=weight, reverse=True)[:_MOST_ROWS]
    if not (rows := answers(begun)):
        return []
    # Many ways to spell a unit must not crowd out another digit.
    best = rows[0].symbols
    near = [(*best[:n], s, *best[n + 1 :]) for n, found in enumerate(options) for s in found]
    return answers([*(row.symbols for row in rows), *near])


def _for_its_unit(symbols: Sequence[str], writing: Writing, expected: Expected) -> float:
    """A tall letter hard upon the digits is likelier a digit: 135, and not 13 S."""
    letters = (n for n, s in enumerate(symbols) if any(c.isalpha() and c != "e" for c in s))
    if expected.options or not (start := next(letters, None)):
        return 1.0
    is_short = writing.glyphs[start].height < 0.72 * writing.height
    is_apart = symbols[start][0].isalpha() and writing.gap_before(start) > _LEAST_SPACE
    is_after_digit = symbols[start - 1][-1:].isdecimal()
    if figures_before(symbols, start) >= 3:  # As a further decimal, a wrong unit would pass.
        return 1.0
    return UNLIKELY**2 if is_after_digit and not (is_short or is_apart) else 1.0
