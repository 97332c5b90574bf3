"""What people type by habit, put as a template writes it: Greek letters and decimal commas."""

import re
import unicodedata
from collections.abc import Callable
from typing import Literal

Content = Literal["", "number", "name", "formula", "text"]
"""What a field holds. A list of names counts as a formula, and a text may have {{ }} in it."""

_GREEK = "Α-ΡΣ-Ωα-ορ-ωϑϕϵµ\u2126∆"
"""Without π, which formulas read as it is."""
_QUOTED = r"""'[^']*'|"[^"]*\""""
_NAME = re.compile(rf"{_QUOTED}|[A-Za-z_{_GREEK}][A-Za-z0-9_₀-₉{_GREEK}]*")
_PIECE = re.compile(rf"[{_GREEK}]\d*|[₀-₉]+|[A-Za-z0-9]+")
_TAG = re.compile(r"\{\{.*?\}\}|\{%.*?%\}", re.DOTALL)
_COMMA_NUMBER = re.compile(r"[-+−–]?\d+,\d+(?!\d)[^,.]*")
_MAYBE_THOUSANDS = re.compile(r"[-+−–]?[1-9]\d{0,2},\d{3}(?!\d)[^,.]*")


def as_written(typed: str, content: Content) -> str:
    if content == "number":
        is_decimal = _COMMA_NUMBER.fullmatch(typed) and not doubt_about(typed)
        return typed.replace(",", ".") if is_decimal else typed
    return _with_names(typed, content, lambda name: _in_latin(name[0]))


def doubt_about(number: str) -> str:
    """What to say if its comma could part decimals or thousands."""
    if not _MAYBE_THOUSANDS.fullmatch(number):
        return ""
    decimal, whole = number.replace(",", "."), number.replace(",", "")
    return f"The comma in {number} can be read in two ways. Write {decimal} or {whole}."


def renamed(written: str, content: Content, old: str, new: str) -> str:
    """A function, a keyword argument and what follows a dot are not names of the question."""

    def swapped(name: re.Match[str]) -> str:
        before, after = name.string[: name.start()], name.string[name.end() :]
        is_other = re.search(r"[\d.]$", before) or re.match(r"\s*(\(|=(?!=))", after)
        return new if name[0] == old and not is_other else name[0]

    # There the new name may be the unknown of a root, which would take the value's place unseen.
    has_unknown = re.search(rf"\b(root|integral)\b.*,\s*{re.escape(new)}\s*,", written, re.DOTALL)
    return written if has_unknown else _with_names(written, content, swapped)


def _with_names(text: str, content: Content, change: Callable[[re.Match[str]], str]) -> str:
    if content == "text":
        return _TAG.sub(lambda tag: _NAME.sub(change, tag[0]), text)
    return _NAME.sub(change, text) if content in ("name", "formula") else text


def _in_latin(name: str) -> str:
    """`τmax` is `tau_max`. `ΔT` is `DeltaT`, since `Delta_T` would print with a subscript."""
    if name.isascii() or name[0] in "'\"":
        return name
    latin = "_".join(map(_spelt, _PIECE.findall(name)))
    return latin.replace("_", "", 1) if re.match(r"[Δ∆][^\W\d_₀-₉]", name) else latin


def _spelt(piece: str) -> str:
    piece = unicodedata.normalize("NFKC", piece).replace("∆", "Δ")
    if piece.isascii():
        return piece
    letter = unicodedata.name(piece[0]).split()[-1].lower().replace("lamda", "lambda")
    return (letter.title() if piece[0].isupper() else letter) + piece[1:]
