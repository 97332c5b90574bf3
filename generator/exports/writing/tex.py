"""HTML with its maths as TeX, which Moodle and Canvas typeset with MathJax.

MathML would be several times the size, and Canvas refuses a long question text.
"""

import re
import unicodedata
from dataclasses import replace

from generator.exports.writing.markup import Markup
from generator.text import document, maths
from generator.text.document import Block, Blocks, Inline, Inlines, Words
from generator.text.html import (
    FigureLink,
    blocks_html,
    inline_html,
    list_html,
    table_html,
    text_html,
)
from generator.text.nodes import cached_on_node

WORD_JOINER = "\u2060"
"""It is invisible, and keeps two characters of a user's text from being read as one sign."""

_DELIMITER = re.compile(r"\\(?=[()\[\]]|begin|(?:eq)?ref)|\$(?=\$)")
_ESCAPES = {sign: f"\\{sign}" for sign in "{}$%#&_"} | {"\\": r"\backslash "}
_ESCAPES |= {"°": r"{^{\circ}}"}
_SPECIAL = re.compile(r"([{}$%#&_°\\])")
_SIGNS = _ESCAPES | {"−": "-", "×": r"\times ", "·": r"\cdot ", "^": r"\text{^}", "~": r"\sim "}
_SIGNS |= {"ε": r"\varepsilon ", "ϵ": r"\epsilon ", "φ": r"\varphi ", "ϕ": r"\phi "}
_SIGNS |= {"λ": r"\lambda ", "Λ": r"\Lambda ", "∞": r"\infty ", "∫": r"\int ", "∑": r"\sum "}
_SIGNS |= {
    letter: f"\\{name if letter.islower() else name.capitalize()} "
    for letter in "αβγδζηθικμνξπρστυχψωΓΔΘΞΠΣΦΨΩ"
    for name in [unicodedata.name(letter).split()[-1].lower()]
}
_SIGN_TABLE = str.maketrans(_SIGNS)
_FENCES = {sign: sign for sign in "()[]|"} | {"": ".", "{": r"\{", "}": r"\}", "‖": r"\|"}
_FENCES |= {"⟨": r"\langle ", "⟩": r"\rangle ", "⌈": r"\lceil ", "⌉": r"\rceil "}
_FENCES |= {"⌊": r"\lfloor ", "⌋": r"\rfloor "}
_ACCENTS = {"˙": "dot", "¨": "ddot", "¯": "overline", "ˆ": "hat", "˜": "tilde", "→": "vec"}
_RULED_TABLE = '<table border="1" cellpadding="6" style="border-collapse: collapse">'


def tex_html(blocks: Blocks, link: FigureLink) -> Markup:
    return Markup("".join([block_html(block, link) for block in blocks]))


def tex_inlines(inlines: Inlines) -> Markup:
    return Markup("".join(map(_inline, inlines)))


def block_html(block: Block, link: FigureLink) -> str:
    if isinstance(block, document.ItemList):
        return list_html((tex_html(item, link) for item in block.items), block.first_number)
    if isinstance(block, document.Figure):
        return blocks_html((block,), link)
    return _text_block(block)


@cached_on_node
def _text_block(block: document.TextBlock) -> str:
    match block:
        case document.Paragraph():
            return f"<p>{''.join(map(_inline, block.inlines))}</p>"
        case document.Equation():
            return _displayed(_tex(block.left), *[f"{{}}={_tex(side)}" for side in block.sides])
        case document.Display(node):
            return _displayed(_tex(node))
        case document.Table():
            return table_html(block, tex_inlines).replace("<table>", _RULED_TABLE)


def _displayed(*sides: str) -> str:
    """A formula for each side, so that a narrow screen can break between them."""
    formulas = " ".join([rf"\(\displaystyle {side}\)" for side in sides])
    return f"<p>{text_html(formulas)}</p>"


@cached_on_node
def _inline(inline: Inline) -> str:
    if isinstance(inline, document.Math):
        return text_html(rf"\({_tex(inline.node)}\)")
    if isinstance(inline, Words) and _DELIMITER.search(inline.text):
        inline = replace(inline, text=_DELIMITER.sub(rf"\g<0>{WORD_JOINER}", inline.text))
    return inline_html(inline)


@cached_on_node
def _tex(node: maths.Node) -> str:
    match node:
        case maths.Token():
            return rf"\boldsymbol{{{_token(node)}}}" if node.bold else _token(node)
        case maths.Row():
            return "".join(map(_tex, node.items))
        case maths.Fraction():
            return rf"\frac{_group(node.above)}{_group(node.below)}"
        case maths.Radical(body, index):
            return rf"\sqrt{f'[{_group(index)}]' if index else ''}{_group(body)}"
        case maths.Scripts(base, sub, sup):
            scripts = (f"_{_group(sub)}" if sub else "") + (f"^{_group(sup)}" if sup else "")
            is_single = isinstance(base, maths.Token | maths.Fenced) and _tex(base)
            return (_tex(base) if is_single else _group(base)) + scripts
        case maths.Fenced(body, left, right) if left in _FENCES and right in _FENCES:
            return rf"\left{_FENCES[left]}{_tex(body)}\right{_FENCES[right]}"
        case maths.Fenced(body, left, right):
            return f"{{{_signs(left)}{_tex(body)}{_signs(right)}}}"
        case maths.Accent(base, accent):
            return rf"\{_ACCENTS[accent]}{_group(base)}"
        case maths.Space(ems):
            return r"\," if ems == maths.THIN_SPACE.ems else rf"\hspace{{{ems:g}em}}"
        case maths.Matrix(rows):
            lines = r"\\".join("&".join(map(_group, cells)) for cells in rows)
            return rf"\begin{{matrix}}{lines}\end{{matrix}}"
    raise AssertionError("a slot was left unfilled")


def _group(node: maths.Node) -> str:
    return f"{{{_tex(node)}}}"


def _token(token: maths.Token) -> str:
    text = token.text
    match token.role:
        case "number":
            return _signs(text).replace(",", "{,}")
        case "function":
            return rf"\operatorname{{{_signs(text)}}}"
        case "variable" if len(text) > 1:
            return rf"\mathit{{{'~'.join(map(_signs, text.split(' ')))}}}"
        case "variable" | "operator":
            return _signs(text)
        case "name" if len(text) == 1 and text in _SIGNS and not text.islower():
            return f"{{{_SIGNS[text]}}}"
        case "name" if text.isascii() and text.isalnum():
            return rf"\mathrm{{{text}}}"
    if text == " ":
        return r"\ "
    # MathJax prints an escape inside \text as it stands, so special signs go between the runs.
    return "".join(_ESCAPES.get(run) or rf"\text{{{run}}}" for run in _SPECIAL.split(text) if run)


def _signs(text: str) -> str:
    return text.translate(_SIGN_TABLE)
