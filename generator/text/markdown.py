"""Reading Markdown with `$…$` maths. HTML in it is only text."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from generator.errors import InputError
from generator.frozen import frozen
from generator.text import document, maths
from generator.text.document import Block, Blocks, Inline, Inlines, Math, Words
from generator.text.latex import SLOT, parse_latex, slot_of

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode

_DIGIT = rf"[\d{maths.SLOT_CHARACTERS}]"
_STAR_BETWEEN_NUMBERS = re.compile(
    rf"(\$\$[^$]*\$\$|\$[^$]*\$|`[^`]*`)|(?<={_DIGIT})\*(?={_DIGIT})"
)
_LONE_DOLLAR = re.compile(r"\$[^$]*[\\_^{]")
_PLAIN_WORDS = re.compile(r"[A-Za-z](?:[A-Za-z0-9 ,.;:?()-]*[A-Za-z0-9.?)])?")
"""A line in which Markdown would find nothing, as in most options."""


@frozen(eq=False)
class Image:
    """A figure that the text names, still to be loaded."""

    path: str
    alt: str


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": False, "typographer": True})
    parser.enable(["table", "smartquotes"]).disable(["code", "link", "autolink", "reference"])
    return parser.use(dollarmath_plugin, allow_labels=False, double_inline=True)


@lru_cache(maxsize=4096)
def parse_markdown(source: str) -> tuple[Block | Image, ...]:
    if _PLAIN_WORDS.fullmatch(source):  # The parser is slow to import.
        return (document.Paragraph((Words(source),)),)
    from markdown_it.tree import SyntaxTreeNode

    return tuple(_blocks(SyntaxTreeNode(_parser().parse(_with_products_kept(source)))))


def parse_plain_markdown(source: str) -> Blocks:
    """Markdown in a place that cannot hold figures."""
    return _without_images(parse_markdown(source))


def parse_label(source: str) -> Inlines:
    """A short text with `$…$` maths and no other markup."""
    pieces = re.split(r"(?<!\\)\$(.+?)(?<!\\)\$", source)
    inlines: list[Inline] = []
    for position, piece in enumerate(pieces):
        if position % 2:
            inlines.append(Math(parse_latex(piece)))
        else:
            inlines.extend(_words(piece.replace("\\$", "$"), False, False))
    return _tidy(inlines)


def _with_products_kept(source: str) -> str:
    """Markdown would take the stars of 2*3*4 for emphasis, and print 234."""
    return _STAR_BETWEEN_NUMBERS.sub(lambda found: found[1] or r"\*", source)


def _without_images(blocks: Iterable[Block | Image]) -> Blocks:
    kept = []
    for block in blocks:
        if isinstance(block, Image):
            raise InputError(
                "A figure cannot stand here. Give it a paragraph in a question's text."
            )
        kept.append(block)
    return tuple(kept)


def _blocks(parent: "SyntaxTreeNode") -> Iterator[Block | Image]:
    for node in parent.children:
        match node.type:
            case "paragraph" | "heading":
                yield from _paragraphs(_inlines(node, bold=node.type == "heading"))
            case "math_block":
                yield document.Display(parse_latex(node.content.strip()))
            case "bullet_list" | "ordered_list":
                first = int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None
                items = tuple(_without_images(_blocks(item)) for item in node.children)
                yield document.ItemList(items, first)
            case "table":
                lines = (line for section in node.children for line in section.children)
                head, *rows = (tuple(map(_cell, line.children)) for line in lines)
                yield document.Table(head, tuple(rows))
            case "fence":
                for line in node.content.splitlines():
                    yield document.Paragraph(tuple(_words(line, False, False)))
            case _:
                yield from _blocks(node)


def _cell(node: "SyntaxTreeNode") -> Inlines:
    match _without_images(_paragraphs(_inlines(node))):
        case ():
            return ()
        case (document.Paragraph(inlines),):
            return inlines
    raise InputError("A table's cell holds only words and $…$ maths. Move the rest out of it.")


def _paragraphs(items: Iterable[Inline | document.Display | Image]) -> Iterator[Block | Image]:
    """Figures and displayed maths break the paragraph that they stand in."""
    run: list[Inline] = []
    for item in (*items, None):
        if isinstance(item, Inline):
            run.append(item)
            continue
        if any(not isinstance(inline, Words) or inline.text.strip() for inline in run):
            yield document.Paragraph(_tidy(run))
        run = []
        if item is not None:
            yield item


def _inlines(
    parent: "SyntaxTreeNode", bold: bool = False, italic: bool = False
) -> Iterator[Inline | document.Display | Image]:
    for node in parent.children:
        match node.type:
            case "text" | "code_inline":
                if node.type == "text" and _LONE_DOLLAR.search(node.content):
                    raise InputError("Maths is opened with $ and never closed. Add the second $.")
                yield from _words(node.content, bold, italic)
            case "softbreak":
                yield Words(" ", bold, italic)
            case "hardbreak":
                yield document.LineBreak()
            case "math_inline":
                yield Math(parse_latex(node.content.replace("\n", " ")))
            case "math_inline_double":
                yield document.Display(parse_latex(node.content.replace("\n", " ")))
            case "image":
                if SLOT.search(node.content):
                    raise InputError("Alt text cannot hold drawn values. Say it in words.")
                yield Image(str(node.attrs["src"]), " ".join(node.content.split()))
            case _:
                yield from _inlines(
                    node, bold or node.type == "strong", italic or node.type == "em"
                )


def _words(text: str, bold: bool, italic: bool) -> Iterator[Inline]:
    for piece in filter(None, SLOT.split(text)):
        yield Math(slot_of(piece)) if SLOT.match(piece) else Words(piece, bold, italic)


def _tidy(inlines: list[Inline]) -> Inlines:
    """Join neighbouring words, and make `$k$ = {{ k }}` one piece that no line break splits."""
    tidy: list[Inline] = []
    for inline in inlines:
        match tidy[-2:], inline:
            case [*_, Words(before, bold, italic)], Words(after, is_bold, is_italic) if (
                bold,
                italic,
            ) == (is_bold, is_italic):
                tidy[-1] = Words(before + after, bold, italic)
            case [Math(left), Words(gap)], Math(right) if gap.strip() in ("=", "±", "≈"):
                items = left.items if isinstance(left, maths.Row) else (left,)
                tidy[-2:] = [Math(maths.Row((*items, maths.Token(gap.strip(), "operator"), right)))]
            case _:
                tidy.append(inline)
    return tuple(tidy)
