"""Maths as words for a screen reader, from which a listener can write the formula down again.

As in ClearSpeak, a part that is not simple is said with its end: "the square root of 2 g h, end
root". A comma is a pause.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from generator.language.locale import Locale
from generator.text import document, maths
from generator.text.maths import Node, Token
from generator.text.nodes import cached_on_node
from generator.text.quantities import UNIT_NODES, UnitNode
from generator.text.spoken_phrases import Phrases
from generator.text.spoken_symbols import Kind, Speech, spelt, spoken_symbol
from generator.text.spoken_units import plural_example, spoken_unit

_SILENCE: Speech = ("", "words")
_SIMPLE = frozenset({"number", "simple", "vector"})
_NO_VALUE = frozenset({"operator", "words"})
_UNBRACKETED = frozenset({maths.Row, maths.Fraction, maths.Radical})
_LARGE_OPERATORS = frozenset({"∫", "∬", "∭", "∮", "∑", "∏", "lim"})
_TOUCHING = re.compile(r"(?<=[\w\0])\0(?=[\w\0])")
"""The edge of some maths, where it would run into its neighbour."""
_WIDE_SPACE = 0.9
"""In ems. So wide a space parts two formulas."""
_SEVERAL = 2
"""The count for a unit that follows no plain number."""


def spoken_math(node: Node, locale: Locale) -> str:
    return _speaker(locale).speak(node)[0]


def spoken_inlines(inlines: document.Inlines, locale: Locale) -> str:
    """Words stay as they were written."""
    pieces = []
    for inline in inlines:
        if isinstance(inline, document.Math):
            pieces.append(f"\0{spoken_math(inline.node, locale)}\0")
        else:
            pieces.append(inline.text if isinstance(inline, document.Words) else " ")
    return " ".join(_TOUCHING.sub(" ", "".join(pieces)).replace("\0", "").split())


class _Speaker:
    def __init__(self, locale: Locale) -> None:
        self._locale = locale
        self._phrases = Phrases(locale)
        self._bar = self._sign("|")[0]
        self._unit = lru_cache(4096)(self._unit_after)
        # A table, because `match` would take longer than most nodes' words do.
        ways: dict[type, Callable[[Any], Speech]] = {
            Token: self._token,
            maths.Row: self._row,
            maths.Fraction: self._fraction,
            maths.Radical: self._radical,
            maths.Scripts: self._scripts,
            maths.Fenced: self._fenced,
            maths.Accent: self._accent,
            maths.Matrix: lambda node: (self._phrases.array(self._rows(node)), "phrase"),
            maths.Space: lambda node: (";", "words") if node.ems > _WIDE_SPACE else _SILENCE,
            maths.Slot: lambda _: self._sign("…"),
            **dict.fromkeys(UNIT_NODES, lambda node: (self._unit(node, _SEVERAL), "phrase")),
        }
        self.speak: Callable[[Node], Speech] = cached_on_node(lambda node: ways[type(node)](node))

    def _sign(self, sign: str) -> Speech:
        return spoken_symbol(sign, "operator", self._locale)

    def _unit_after(self, node: UnitNode, count: float) -> str:
        return spoken_unit(node.unit, count, self._locale)

    def _token(self, token: Token) -> Speech:
        text = token.text
        if token.role == "number" and text[-1:].isdigit():
            if text[0].isdigit():
                return text, "number"
            if text[0] == "−":
                return f"{self._phrases.minus} {text[1:]}", "compound"
        words, kind = spoken_symbol(text, token.role, self._locale)
        return (
            (self._phrases.bold(words), "vector")
            if token.bold and kind == "simple"
            else (words, kind)
        )

    def _row(self, row: maths.Row) -> Speech:
        items, speak = row.items, self.speak
        if len(items) == 2 and type(items[1]) in UNIT_NODES:
            return self._quantity(items[0], items[1]), "phrase"
        said = ""
        kinds: list[Kind] = []
        before: Kind | None = None
        previous = None
        for item in items:
            words, kind = speak(item)
            if words == self._bar and (paired := _with_bars_paired(items)):
                return self._row(maths.Row(paired))
            if words:
                if before == "vector" and isinstance(item, Token):
                    words = self._phrases.after_vector.get(item.text, words)
                if before is None or words[0] in ",;":
                    said += words
                elif kind in _NO_VALUE or before in _NO_VALUE:
                    said += f", {words}" if before == "phrase" else f" {words}"
                elif before == "function":
                    words, kind = self._argument(item, words, kind)
                    said += f" {self._phrases.of} {words}"
                else:
                    said += self._between(before, kind, words, previous is maths.THIN_SPACE) + words
                kinds.append(before := kind)
            previous = item
        return said, _kind_of_row(items, kinds)

    def _quantity(self, number: Node, unit: Node) -> str:
        if not isinstance(number, Token):
            return f"{self.speak(number)[0]} {self._unit(unit, _SEVERAL)}"
        count = plural_example(number.text.lstrip("−"), self._locale.language)
        return f"{self._token(number)[0]} {self._unit(unit, count)}"

    def _argument(self, item: Node, words: str, kind: Kind) -> Speech:
        """A simple one needs no brackets: the sine of x."""
        if isinstance(item, maths.Fenced) and item.left + item.right == "()":
            inner, inner_kind = self.speak(item.body)
            if inner_kind in _SIMPLE:
                return inner, "phrase"
        return words, kind

    def _between(self, before: Kind, kind: Kind, words: str, is_product: bool) -> str:
        """What is said between two values that stand side by side.

        Only our own thin space is surely a product: d/dx (x y) and 10 000 are none.
        """
        would_merge = before == "phrase" or kind in ("phrase", "function") or words[0].isdigit()
        if is_product and (would_merge or kind == "compound"):
            return f"{',' if before == 'phrase' else ''} {self._phrases.times} "
        return ", " if would_merge and not before == kind == "number" else " "

    def _fraction(self, node: maths.Fraction) -> Speech:
        (above, top), (below, bottom) = self.speak(node.above), self.speak(node.below)
        is_simple = top in _SIMPLE and bottom in _SIMPLE
        phrase = self._phrases.fraction if is_simple else self._phrases.long_fraction
        return phrase(above, below), "phrase"

    def _radical(self, node: maths.Radical) -> Speech:
        body, kind = self.speak(node.body)
        index = self.speak(node.index)[0] if node.index else "2"
        root = self._phrases.named_roots.get(index, self._phrases.root)(body, index)
        return root if kind in _SIMPLE else self._phrases.long_root(root), "phrase"

    def _scripts(self, node: maths.Scripts) -> Speech:
        words, kind = self.speak(node.base)
        sign = node.base.text if isinstance(node.base, Token) else ""
        if sign in _LARGE_OPERATORS and node.sub:
            low = self.speak(node.sub)[0]
            if node.sup:
                return self._phrases.from_to(words, low, self.speak(node.sup)[0]), "function"
            return self._phrases.over_range(words, low), "function"
        if kind in ("compound", "phrase") and type(node.base) in _UNBRACKETED:
            words = self._phrases.group(words)
        is_function = kind == "function"
        if sign == "log" and node.sub:
            words = self._phrases.log_base(self.speak(node.sub)[0])
        elif node.sub:
            words, kind = self._lowered(words, kind, node.sub)
        if node.sup:
            words, kind = self._raised(words, kind, node.sup, is_ten=sign == "10")
        return words.strip(), "function" if is_function else kind

    def _lowered(self, base: str, kind: Kind, sub: Node) -> Speech:
        words, own = self.speak(sub)
        if own == "function" and isinstance(sub, Token):  # T_exp is no exponential.
            words = spelt(sub.text, self._locale)
        if _single(sub):
            return self._phrases.sub(base, words), "simple" if kind == "number" else kind
        return self._phrases.long_sub(base, words), "phrase"

    def _raised(self, base: str, kind: Kind, sup: Node, *, is_ten: bool) -> Speech:
        words, own = self.speak(sup)
        base += "," if kind == "phrase" else ""
        if own == "suffix":
            return f"{base} {words}", kind
        if own == "operator" or (kind in _NO_VALUE and _single(sup)):  # Na⁺ and ¹⁴C
            return self._phrases.superscript(base, words), "phrase"
        if words in self._phrases.named_powers and not is_ten:
            return self._phrases.named_powers[words](base), "compound"
        if _single(sup, may_be_negative=True):
            return self._phrases.power(base, words), "compound" if is_ten else "phrase"
        return self._phrases.long_power(base, words), "phrase"

    def _fenced(self, node: maths.Fenced) -> Speech:
        fences = node.left + node.right
        if isinstance(node.body, maths.Matrix) and fences in self._phrases.fenced_arrays:
            return self._phrases.fenced_arrays[fences](self._rows(node.body)), "phrase"
        body, kind = self.speak(node.body)
        if fences == "||" and kind in _SIMPLE:
            return self._phrases.absolute(body), "phrase"
        if fences in self._phrases.fences:
            return self._phrases.fences[fences](body), "phrase"
        pause = "," if kind == "phrase" else ""
        words = f"{self._sign(node.left)[0]} {body}{pause} {self._sign(node.right)[0]}"
        return words.strip(", "), "compound"

    def _accent(self, node: maths.Accent) -> Speech:
        base, kind = self.speak(node.base)
        accented = self._phrases.accents[node.accent]
        if kind not in _SIMPLE:
            return accented(self._phrases.group(base)), "phrase"
        return accented(base), "vector" if node.accent == "→" or kind == "vector" else "simple"

    def _rows(self, matrix: maths.Matrix) -> str:
        phrases = self._phrases
        cells = ((self.speak(cell)[0] or phrases.empty for cell in row) for row in matrix.rows)
        rows = map(phrases.next_column.join, cells)
        return "; ".join(phrases.row(number, row) for number, row in enumerate(rows, 1))


_speaker = lru_cache(maxsize=16)(_Speaker)


def _kind_of_row(items: tuple[Node, ...], kinds: list[Kind]) -> Kind:
    if len(kinds) < 2:
        return kinds[0] if kinds else "words"
    if kinds[0] == "function" or kinds[-1] == "phrase":
        return "phrase"
    match kinds:
        case ["simple" | "vector" | "suffix" as first, "suffix"]:
            return first
        case ["simple", "simple"] if isinstance(items[0], Token) and items[0].text == "Δ":
            return "simple"
    return "compound"


def _single(node: Node, *, may_be_negative: bool = False) -> bool:
    """Whether a script is one letter, name or number, which needs no end."""
    match node:
        case maths.Row((Token("−"), Token())):
            return may_be_negative
    return isinstance(node, Token)


def _with_bars_paired(items: tuple[Node, ...]) -> tuple[Node, ...] | None:
    """|x| with plain bars, as one fenced node. None if a bar stands alone, as in P(A|B)."""
    rows: list[list[Node]] = [[]]
    for item in items:
        sign = item.base if isinstance(item, maths.Scripts) else item
        if not isinstance(sign, Token) or sign.text != "|":
            rows[-1].append(item)
        elif len(rows) > 1 and rows[-1] and not _is_operator(rows[-1][-1]):
            fenced = maths.Fenced(maths.row(*rows.pop()), "|", "|")
            rows[-1].append(
                replace(item, base=fenced) if isinstance(item, maths.Scripts) else fenced
            )
        elif sign is item:
            rows.append([])
        else:
            return None
    return tuple(rows[0]) if len(rows) == 1 and len(rows[0]) < len(items) else None


def _is_operator(node: Node) -> bool:
    return isinstance(node, Token) and node.text in maths.BINARY_OPERATORS
