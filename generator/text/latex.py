"""Reading LaTeX maths. Whatever we could not print as meant is refused."""

import html
import re
import unicodedata
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from xml.etree.ElementTree import Element

from generator.errors import InputError
from generator.text import maths
from generator.text.maths import Node, Token, row

MAX_LENGTH = 2000
MAX_DEPTH = 40

_BRACKETS = {"(": ")", "[": "]"}
_ACCENTS = {accent: accent for accent in maths.ACCENTS} | {"―": "¯", "^": "ˆ", "~": "˜", "‾": "¯"}
_RESPELLED = {"-": "−", "⋅": "·", "∘": "°", "*": "∗", "~": "∼"}
_FUNCTIONS = re.compile(r"(arc)?(sin|cos|tan|cot|sec|csc)h?|exp|ln|log|lg|min|max|lim|det")
SLOT = re.compile(f"([{maths.SLOT_CHARACTERS}])")
_DECORATIONS = re.compile(r"\\(color|textcolor|cancel|phantom|hphantom|vphantom|href|tag)\b")


class _Unsupported(Exception):
    pass


@lru_cache(maxsize=4096)
def parse_latex(source: str) -> Node:
    try:
        return _convert(_to_mathml(source), 0)
    except _Unsupported as problem:
        shown = SLOT.sub("…", source if len(source) < 80 else source[:77] + "…")
        raise InputError(
            f"Cannot typeset the maths ${shown}$: {problem}. Correct it, or write \\$ for a "
            "dollar sign."
        ) from None


def _to_mathml(source: str) -> Element:
    from latex2mathml.converter import convert_to_element

    bare = re.sub(r"\\[{}%\\]", "", source)
    if len(source) > MAX_LENGTH:
        raise _Unsupported(f"it has over {MAX_LENGTH} characters")
    if bare.count("{") != bare.count("}"):
        raise _Unsupported("its braces do not pair up")
    if "%" in bare:
        raise _Unsupported("a per cent sign is written \\%")
    if decoration := _DECORATIONS.search(source):
        raise _Unsupported(f"{decoration[0]} is not supported")
    source = re.sub(r"\\(begin|end)\{align(ed|\*)?\}", r"\\\1{matrix}", source)
    # A decimal comma, which unlike the comma of a list has no gap after it.
    source = re.sub(r"(?<=[0-9])\{,\}(?=[0-9])", r"\\text{,}", source)
    try:
        return convert_to_element(source)
    except Exception:  # The library has a dozen error classes, with no common base.
        raise _Unsupported("something in it is incomplete") from None


def _convert(element: Element, depth: int) -> Node:
    if depth > MAX_DEPTH:
        raise _Unsupported(f"it nests over {MAX_DEPTH} deep")
    if element.tag in ("mi", "mn", "mo", "mtext"):
        return _token(element)
    if element.tag == "mspace":
        if element.get("linebreak"):
            raise _Unsupported("a line break needs an 'aligned' environment")
        width = re.fullmatch(r"([\d.]+)em", element.get("width", ""))
        return maths.Space(float(width[1]) if width else 0.0)
    if element.tag == "mtable":
        cells = (tuple(_convert(cell, depth + 1) for cell in line) for line in element)
        return maths.Matrix(tuple(cells))
    children = [_convert(child, depth + 1) for child in element]
    if element.tag in ("msup", "msubsup") and children and isinstance(children[0], maths.Slot):
        children[0] = replace(children[0], brackets="unless plain")
    match element.tag, children:
        case "math" | "mrow" | "mstyle" | "mtd" | "mpadded", _:
            return _row(element, children)
        case "mfrac", [above, below] if element.get("linethickness") != "0":
            return maths.Fraction(above, below)
        case "msqrt", [_, *_]:
            return maths.Radical(row(*children))
        case "mroot", [body, index]:
            return maths.Radical(body, index)
        case "msup", [base, Token("°" | "′" | "″" | "‴") as sign]:
            return row(base, Token(sign.text, "name"))
        case "mover", [base, Token(accent)] if accent in _ACCENTS or accent == "∼":
            return maths.Accent(base, _ACCENTS.get(accent, "˜"))
        case "msub" | "munder", [base, sub]:
            return maths.Scripts(base, sub)
        case "msup" | "mover", [base, sup]:
            return maths.Scripts(base, None, sup)
        case "msubsup" | "munderover", [base, sub, sup]:
            return maths.Scripts(base, sub, sup)
    raise _Unsupported("a command in it lacks an argument, or is not supported")


def _token(element: Element) -> Node:
    text = html.unescape(element.text or "")
    if element.tag == "mtext":
        text = re.sub(r"\\([%&#$_{}])", r"\1", text)
    if command := re.search(r"\\[A-Za-z]+|\\.", text):
        raise _Unsupported(f"{command[0]} is not a command that we know here")
    if SLOT.search(text):
        pieces = filter(None, SLOT.split(text.replace("\xa0", " ")))
        return row(*(slot_of(p) if SLOT.match(p) else Token(p, "text") for p in pieces))
    variant = element.get("mathvariant", "")
    if len(text) == 1 and ord(text) > 0xFFFF:  # A bold or italic letter has its own code point.
        variant = unicodedata.name(text, "").lower()
        text = unicodedata.normalize("NFKC", text)
    bold = "bold" in variant
    if element.tag == "mtext":
        return Token(text.replace("\xa0", " "), "variable" if "italic" in variant else "text", bold)
    if element.tag == "mn":
        return Token(text, "number", bold)
    if len(text) > 1 and text.isalpha() and (element.tag == "mo" or _FUNCTIONS.fullmatch(text)):
        return Token(text, "function", bold)
    if not text.isalpha():
        return Token(_RESPELLED.get(text, text), "operator", bold)
    upright = variant or len(text) > 1 or "Α" <= text <= "Ω"
    return Token(text, "name" if upright and "italic" not in variant else "variable", bold)


def slot_of(character: str) -> maths.Slot:
    return maths.Slot(ord(character) - maths.FIRST_SLOT)


def _row(element: Element, children: list[Node]) -> Node:
    if children and element[0].get("fence") and isinstance(left := children[0], Token):
        right = children[-1] if len(children) > 1 and element[-1].get("fence") else None
        if isinstance(right, Token):
            return maths.Fenced(_grouped(children[1:-1]), left.text, right.text)
        return maths.Fenced(_grouped(children[1:]), left.text, "")
    return _grouped(children)


def _with_slots_set_off(children: list[Node]) -> list[Node]:
    """A value's sign, unit and power of ten vary, so each slot learns what stands beside it."""
    solid = [i for i, child in enumerate(children) if not isinstance(child, maths.Space)]
    result = list(children)
    for before, index in pairwise(solid):
        child = children[index]
        if isinstance(child, maths.Slot):
            result[index] = replace(child, brackets=_brackets_after(children[before]))
        elif (
            isinstance(child, maths.Scripts)
            and isinstance(child.base, maths.Slot)
            and _brackets_after(children[before]) == "always"
        ):
            result[index] = replace(child, base=replace(child.base, brackets="always"))
    return result


def _brackets_after(previous: Node) -> maths.Brackets:
    if not isinstance(previous, Token) or previous.role in ("number", "variable"):
        return "always"
    if previous.text in ("/", "÷"):
        return "unless plain"
    is_arithmetic = previous.role == "function" or previous.text in maths.BINARY_OPERATORS
    return "if negative" if is_arithmetic else "never"


def _grouped(children: list[Node]) -> Node:
    """Join letters into names and digits into numbers, and let plain brackets grow."""
    items: list[Node] = []
    opened: list[tuple[int, str]] = []
    for child in _with_slots_set_off(children):
        base = child.base if isinstance(child, maths.Scripts) else child
        sign = base.text if isinstance(base, Token) and base.role == "operator" else None
        match items[-2:], child:
            case [Token(whole, "number", bold), Token(",", "text")], Token(decimals, "number"):
                items[-2:] = [Token(f"{whole},{decimals}", "number", bold)]
            case [*_, Token(before, "name", bold)], Token(after, "name") if bold == child.bold:
                items[-1] = Token(before + after, "name", bold)
            case _ if opened and sign == _BRACKETS[opened[-1][1]]:
                start, left = opened.pop()
                fenced: Node = maths.Fenced(row(*items[start + 1 :]), left, _BRACKETS[left])
                if isinstance(child, maths.Scripts):
                    fenced = maths.Scripts(fenced, child.sub, child.sup)
                items[start:] = [fenced]
            case _:
                if sign is not None and sign in _BRACKETS and base is child:
                    opened.append((len(items), sign))
                items.append(child)
    return row(*items)
