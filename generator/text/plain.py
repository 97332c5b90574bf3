"""Text and maths as plain Unicode, for spreadsheets and the terminal."""

import re

from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.text import document, maths
from generator.text.document import Blocks, Inlines

_RAISED = str.maketrans("0123456789−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺")


def plain_text(blocks: Blocks, locale: Locale = DEFAULT_LOCALE) -> str:
    return "\n".join(_block(block, locale) for block in blocks)


def plain_inlines(inlines: Inlines) -> str:
    return "".join(map(_inline, inlines)).strip()


def plain_math(node: maths.Node) -> str:
    match node:
        case maths.Token(text, role):
            spaced = role == "operator" and text in maths.RELATIONS | {"±"}
            return f" {text} " if spaced else f"{text} " if role == "function" else text
        case maths.Row(items):
            return "".join(map(plain_math, items))
        case maths.Fraction(above, below):
            return f"{_grouped(above)}/{_grouped(below)}"
        case maths.Radical(body, index):
            return f"{plain_math(index).translate(_RAISED) if index else ''}√{_grouped(body)}"
        case maths.Scripts(base, sub, sup):
            plain = plain_math(base).rstrip() if sub else plain_math(base)
            return plain + (f"_{_grouped(sub)}" if sub else "") + _raised(sup)
        case maths.Fenced(body, left, right):
            return f"{left}{plain_math(body)}{right}"
        case maths.Accent(base, accent):
            return plain_math(base) + maths.ACCENTS[accent]
        case maths.Matrix(rows):
            return "; ".join(" ".join(map(plain_math, cells)) for cells in rows)
        case maths.Space(ems):
            return " " if ems > 0.1 else ""
        case maths.Slot():
            return "…"


def _block(block: document.Block, locale: Locale) -> str:
    match block:
        case document.Paragraph(inlines):
            return plain_inlines(inlines)
        case document.Display(node):
            return plain_math(node)
        case document.Equation(left, sides):
            return " = ".join(map(plain_math, (left, *sides)))
        case document.ItemList(items):
            return "\n".join(f"- {plain_text(item, locale)}" for item in items)
        case document.Table(head, rows):
            return "\n".join(" | ".join(map(plain_inlines, cells)) for cells in (head, *rows))
        case document.Figure(alt):
            return locale.say("common.figure", description=alt)


def _inline(inline: document.Inline) -> str:
    if isinstance(inline, document.Math):
        return plain_math(inline.node)
    return inline.text if isinstance(inline, document.Words) else "\n"


def _grouped(node: maths.Node) -> str:
    text = plain_math(node)
    return text if isinstance(node, maths.Fenced) or re.fullmatch(r"[\w.,]+", text) else f"({text})"


def _raised(node: maths.Node | None) -> str:
    if node is None:
        return ""
    text = plain_math(node)
    return text.translate(_RAISED) if re.fullmatch(r"[−+]?\d+", text) else f"^{_grouped(node)}"
