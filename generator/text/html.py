"""Text as well-formed XHTML fragments, with maths as MathML. All that users wrote is escaped."""

import base64
import re
from collections.abc import Callable, Iterable, Iterator
from html import escape
from itertools import pairwise

from generator.language.locale import Locale
from generator.text import document, maths
from generator.text.descriptions import description
from generator.text.document import Blocks, Figure, Inlines, label_marker
from generator.text.nodes import cached_on_node
from generator.text.plain import plain_math

FigureLink = Callable[[Figure], str]
"""Gives the address of a figure's image."""

_MATHML = "http://www.w3.org/1998/Math/MathML"
_LABEL_FONT = "'STIX Two Text', STIXGeneral, 'Times New Roman', Times, serif"
_STOPS = tuple(".,:;?)")
_NO_OPERAND = maths.Row(())
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_needs_care = re.compile("[&<>\"'\x00-\x1f\ufffe\uffff]").search


def data_link(figure: Figure) -> str:
    return f"data:{figure.media_type};base64,{base64.b64encode(figure_file(figure)).decode()}"


def blocks_html(blocks: Blocks, link: FigureLink = data_link, locale: Locale | None = None) -> str:
    """With a `locale`, a figure's alt text also gives its labels."""
    return "".join([_block(block, link, locale) for block in blocks])


def inlines_html(inlines: Inlines) -> str:
    pieces = list(map(inline_html, inlines))
    for index, (first, second) in enumerate(pairwise(inlines)):
        # A browser would let a full stop after maths wrap onto a line of its own.
        if (
            isinstance(first, document.Math)
            and isinstance(second, document.Words)
            and pieces[index + 1].startswith(_STOPS)
        ):
            pieces[index] = f'<span class="unbroken">{pieces[index]}{pieces[index + 1][0]}</span>'
            pieces[index + 1] = pieces[index + 1][1:]
    return "".join(pieces)


def list_html(items: Iterable[str], first_number: int | None) -> str:
    body = "".join(f"<li>{item}</li>" for item in items)
    start = "" if first_number == 1 else f' start="{first_number}"'
    return f"<ul>{body}</ul>" if first_number is None else f"<ol{start}>{body}</ol>"


def table_html(table: document.Table, cell_html: Callable[[Inlines], str]) -> str:
    top = "".join(f'<th scope="col">{cell_html(cell)}</th>' for cell in table.head)
    lines = ("".join(f"<td>{cell_html(cell)}</td>" for cell in row) for row in table.rows)
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f"<table><thead><tr>{top}</tr></thead><tbody>{body}</tbody></table>"


def mathml(node: maths.Node, *, display: bool = False) -> str:
    style = ' displaystyle="true"' if display else ""
    return f'<math xmlns="{_MATHML}"{style}>{_node(node)}</math>'


def figure_file(figure: Figure) -> bytes:
    """The figure as an image file of its own, with its labels written in."""
    content = figure.content
    for index, label in enumerate(figure.labels):
        spans = "".join(_label_spans(label))
        text = f'><tspan font-family="{_LABEL_FONT}">{spans}</tspan><'
        content = content.replace(f">{label_marker(index)}<".encode(), text.encode(), 1)
    return content


def text_html(text: str) -> str:
    return escape(_NOT_XML.sub("", text)) if _needs_care(text) else text


def _block(block: document.Block, link: FigureLink, locale: Locale | None) -> str:
    if isinstance(block, document.ItemList):
        items = (blocks_html(item, link, locale) for item in block.items)
        return list_html(items, block.first_number)
    if isinstance(block, document.Figure):
        alt = text_html(description(block, locale) if locale else block.alt)
        return f'<p class="figure"><img src="{escape(link(block))}" alt="{alt}"/></p>'
    return _text_block(block)


@cached_on_node
def _text_block(block: document.TextBlock) -> str:
    match block:
        case document.Paragraph(inlines):
            return f"<p>{inlines_html(inlines)}</p>"
        case document.Display(node):
            return f'<p class="maths">{mathml(node, display=True)}</p>'
        case document.Equation(left, sides):
            # A formula for each side, so that a narrow screen can break between them.
            nodes = (left, *(maths.Row((_NO_OPERAND, maths.EQUALS, side)) for side in sides))
            return f'<p class="maths">{" ".join(mathml(node, display=True) for node in nodes)}</p>'
        case document.Table():
            return table_html(block, inlines_html)


@cached_on_node
def inline_html(inline: document.Inline) -> str:
    if isinstance(inline, document.Math):
        return mathml(inline.node, display=inline.is_large)
    if isinstance(inline, document.LineBreak):
        return "<br/>"
    text = f"<em>{text_html(inline.text)}</em>" if inline.italic else text_html(inline.text)
    return f"<strong>{text}</strong>" if inline.bold else text


@cached_on_node
def _node(node: maths.Node) -> str:
    match node:
        case maths.Token():
            return _token(node)
        case maths.Row():
            return _element("mrow", *node.items)
        case maths.Fraction():
            return _element("mfrac", node.above, node.below)
        case maths.Radical(body, index):
            return _element("msqrt", body) if index is None else _element("mroot", body, index)
        case maths.Scripts(base, sub, sup):
            tag = "m" + ("sub" if sub else "") + ("sup" if sup else "")
            return _element(tag, base, *filter(None, (sub, sup)))
        case maths.Fenced(body, left, right):
            return (
                f"<mrow><mo>{text_html(left)}</mo>{_node(body)}<mo>{text_html(right)}</mo></mrow>"
            )
        case maths.Accent(base, accent):
            return f'<mover accent="true">{_node(base)}<mo>{accent}</mo></mover>'
        case maths.Space(ems):
            return f'<mspace width="{ems:g}em"></mspace>'
        case maths.Matrix(rows):
            lines = ("".join(_element("mtd", cell) for cell in row) for row in rows)
            return f"<mtable>{''.join(f'<mtr>{line}</mtr>' for line in lines)}</mtable>"
    raise AssertionError("a slot was left unfilled")


def _element(tag: str, *children: maths.Node) -> str:
    return f"<{tag}>{''.join(map(_node, children))}</{tag}>"


def _token(token: maths.Token) -> str:
    text = text_html(token.text)
    variant = ' mathvariant="bold"' if token.bold else ""
    match token.role:
        case "number":
            return f"<mn{variant}>{text}</mn>"
        case "operator":
            return (
                f'<mo stretchy="false" lspace="0" rspace="0">{text}</mo>'
                if text in "/|()[]{}"
                else f"<mo>{text}</mo>"
            )
        case "function":
            return f'<mo lspace="0.15em" rspace="0.1em">{text}</mo>'
        case "text":  # MathML trims ordinary spaces.
            return f"<mtext{variant}>{text.replace(' ', chr(0xA0))}</mtext>"
        case "name":
            variant = variant or ' mathvariant="normal"'
    return f"<mi{variant}>{text}</mi>"


def _label_spans(label: Inlines) -> Iterator[str]:
    """SVG has no maths, so a label's is written as spans that are italic, raised or lowered."""
    level = 0.0
    for inline in label:
        runs: Iterator[tuple[str, bool, float]] = iter(())
        if isinstance(inline, document.Math):
            runs = _runs(inline.node, 0.0)
        elif isinstance(inline, document.Words):
            runs = iter([(inline.text, inline.italic, 0.0)])
        for text, is_italic, shift in runs:
            size = 0.72 if shift else 1.0
            attributes = f' dy="{(shift - level) / size:.2f}em"' if shift != level else ""
            attributes += ' font-size="72%"' if shift else ""
            attributes += ' font-style="italic"' if is_italic else ""
            level = shift
            yield f"<tspan{attributes}>{text_html(text)}</tspan>"


def _runs(node: maths.Node, shift: float) -> Iterator[tuple[str, bool, float]]:
    match node:
        case maths.Row(items):
            for item in items:
                yield from _runs(item, shift)
        case maths.Scripts(base, sub, sup):
            yield from _runs(base, shift)
            yield from _runs(sub, shift + 0.22) if sub else ()
            yield from _runs(sup, shift - 0.38) if sup else ()
        case maths.Fenced(body, left, right):
            yield from ((left, False, shift), *_runs(body, shift), (right, False, shift))
        case _:
            token = node.base if isinstance(node, maths.Accent) else node
            yield (
                plain_math(node),
                isinstance(token, maths.Token) and token.role == "variable",
                shift,
            )
