"""From typed text to the formulas that it can mean. The dimension may choose, but not the key."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from unicodedata import normalize

from generator.formulas.tree import Expression, Operation
from generator.language.locale import Locale
from generator.language.notes import Note
from generator.language.typed_words import with_english_functions
from generator.questions.answer_types import LONGEST_FORMULA, Symbol
from grader.reading.formulas.grammar import Grammar
from grader.reading.formulas.labels import Labels
from grader.reading.formulas.measuring import Measured, made_up_points
from grader.reading.formulas.notation import plain_notation
from grader.reading.formulas.spellings import spellings_of
from grader.reading.formulas.tokens import Tokens
from grader.reading.local_notation import ways_to_read
from grader.reading.outcomes import Blank, Unreadable
from grader.reading.typed_text import CannotRead

MAX_READINGS = 64
MAX_LEVELS = 64

_INTEGRATION_CONSTANT = re.compile(r" ?\+ ?(C|c|K|C_?\d|const(ant)?\.?)$")


@dataclass(frozen=True)
class Expressions:
    readings: tuple[Measured, ...]
    """No two mean the same. With more than one, the text is ambiguous."""


class FormulaReader:
    def __init__(self, symbols: Sequence[Symbol], answer: Symbol, *, is_integral: bool) -> None:
        self._symbols, self._wanted, self._is_integral = symbols, answer.unit.dimension, is_integral
        self._spellings, self._points = spellings_of(symbols), made_up_points(symbols)
        self._labels = Labels(answer, self._spellings)

    def read(self, text: str, locale: Locale) -> Blank | Unreadable | Expressions:
        if len(text) > LONGEST_FORMULA:
            return Unreadable(Note("formula.too-long", count=LONGEST_FORMULA))
        try:
            plain = plain_notation(text).rstrip(".;, ")
            if not plain.strip("-= "):
                return Blank()
            sides = [self._readings(side, locale) for side in self._sides(plain)]
        except CannotRead as error:
            return Unreadable(error.reason)
        distinct = {reading.fingerprint: reading for side in sides[::-1] for reading in side[::-1]}
        return Expressions(tuple(distinct.values()))

    def _sides(self, text: str) -> list[str]:
        """Without the name of the answer, at either end."""
        sides = [side.strip() for side in re.split("[=≈∝~]", text) if side.strip()]
        for end in (0, -1):
            if len(sides) > 1 and sides[end] in self._labels:
                del sides[end]
        if not sides:
            raise CannotRead(Note("formula.incomplete"))
        return sides

    def measured(self, node: Expression) -> Measured:
        return Measured(node, self._symbols, self._points)

    def _readings(self, text: str, locale: Locale) -> list[Measured]:
        defined, failures = [], []
        for way in _ways_to_read(text, locale):
            try:
                defined += self._defined_readings(way)
            except CannotRead as failure:
                failures.append(failure)
        if not defined:
            raise failures[0]
        fitting = [reading for reading in defined if reading.dimension == self._wanted]
        return fitting or [reading for reading in defined if reading.dimension] or defined

    def _defined_readings(self, text: str) -> list[Measured]:
        constant = _INTEGRATION_CONSTANT.search(text) if self._is_integral else None
        if constant and constant.start() and constant[1] not in self._spellings:
            text = text[: constant.start()]
        if text.count("(") != text.count(")") or text.count("|") % 2:
            raise CannotRead(Note("formula.brackets"))
        nodes = Grammar(Tokens(text, self._spellings)).readings()
        if not nodes:
            raise CannotRead(Note("formula.incomplete"))
        if len(nodes) > MAX_READINGS:
            raise CannotRead(Note("formula.too-unclear"))
        if any(map(_is_too_deep, nodes)):
            raise CannotRead(Note("formula.too-deep"))
        defined = [reading for reading in map(self.measured, nodes) if reading.is_defined]
        if not defined:
            raise CannotRead(Note("formula.no-value"))
        return defined


def _ways_to_read(text: str, locale: Locale) -> list[str]:
    """Translated, and also as typed, since tg may be t times g."""
    ways = ways_to_read(text, locale)
    if locale.decimal_mark == "," and ".10^" in text:  # Too plain to trouble a marker with.
        del ways[1:]
    translated = (with_english_functions(normalize("NFC", way), locale) for way in ways)
    return list(dict.fromkeys([*(normalize("NFD", way) for way in translated), *ways]))


def _is_too_deep(node: Expression) -> bool:
    """A long product has no brackets, yet each factor is a level. So this does not recurse."""
    level = [node]
    for _ in range(MAX_LEVELS):
        level = [each for above in level if isinstance(above, Operation) for each in above.operands]
    return bool(level)
