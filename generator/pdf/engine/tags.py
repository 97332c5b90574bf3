"""Saying what each piece of a page is, for screen readers.

Marks travel among a box's operators, so they are cached and moved with it, and reading order is
the order of drawing. A finished page parts with them, and `structure` makes them into a tree.
All that is drawn must be `content`, `whole`, or a `decoration`.
"""

import re
from collections.abc import Sequence

from generator.pdf.engine.boxes import Box
from generator.pdf.engine.flow import Item

# A mark stands between two FENCEs, and begins with its kind.
FENCE = "\x01"
OPEN, CLOSE, CONTENT, WHOLE, BOOKMARK = "().=#"
_BEGIN, _END = "\x02", "\x03"
_CLOSE = f"{FENCE}{CLOSE}{FENCE}"
_CONTENT = f"{FENCE}{CONTENT}{FENCE}{_BEGIN}"
_SPAN = b"/Span<</MCID %d>>BDC\n"
_needs_no_escape = re.compile(r"[ -'*-\[\]-~]*").fullmatch

# A tag is a structure type, and any further entries of its dictionary.
COLUMN_HEADING = "TH/A<</O/Table/Scope/Column>>"
ROW_HEADING = "TH/A<</O/Table/Scope/Row>>"
BULLETS = "L/A<</O/List/ListNumbering/Disc>>"
NUMBERED = "L/A<</O/List/ListNumbering/Decimal>>"
LETTERED = "L/A<</O/List/ListNumbering/UpperAlpha>>"
_APART = "/A<</O/Layout/Placement/Block>>"


def formula(spoken: str, *, is_apart: bool = False) -> str:
    return f"Formula/Alt{pdf_text(spoken or ' ')}{_APART if is_apart else ''}"


def figure(description: str) -> str:
    return f"Figure/Alt{pdf_text(description)}{_APART}"


def pdf_text(text: str) -> str:
    if _needs_no_escape(text):
        return f"({text})"
    return f"<feff{text.encode('utf-16-be', 'replace').hex()}>"


def content(box: Box) -> Box:
    """Text that belongs to whichever element holds it."""
    return box.with_ops(f"{_CONTENT}{box.ops}{_END}")


def whole(tag: str, box: Box) -> Box:
    """An element with no parts, made of a box that has no marks."""
    return box.with_ops(f"{FENCE}{WHOLE}{tag}{FENCE}{_BEGIN}{box.ops}{_END}")


def whole_in_pieces(tag: str, pieces: Sequence[Box]) -> list[Box]:
    if len(pieces) == 1:
        return [whole(tag, pieces[0])]
    first, *middle, last = map(content, pieces)
    return [_opened(tag, first), *middle, _closed(last)]


def element(tag: str, box: Box) -> Box:
    """An element that holds what is marked in the box."""
    return box.with_ops(f"{FENCE}{OPEN}{tag}{FENCE}{box.ops}{_CLOSE}")


def enclosed(tag: str, items: Sequence[Item]) -> list[Item]:
    """An element that holds these items, on whichever pages they come to stand."""
    if len(items) <= 1:
        return [item.with_box(element(tag, item.box)) for item in items]
    first, *middle, last = items
    return [first.with_box(_opened(tag, first.box)), *middle, last.with_box(_closed(last.box))]


def bookmarked(title: str, box: Box) -> Box:
    return box.with_ops(f"{FENCE}{BOOKMARK}{pdf_text(title)}{FENCE}{box.ops}")


def unmarked(box: Box) -> Box:
    """For text that is part of something else, as a label is of its figure."""
    return box.with_ops("".join(box.ops.split(FENCE)[::2]).replace(_BEGIN, "").replace(_END, ""))


def separated(ops: str) -> tuple[bytes, str]:
    """A page's operators with its content numbered, and its marks between FENCEs."""
    pieces = ops.split(FENCE)
    plain = "".join(pieces[::2]).encode()  # Bytes are searched several times as fast.
    # No operator holds a percent sign, since text is written as numbers.
    spanned = plain.replace(_BEGIN.encode(), _SPAN)
    count = (len(spanned) - len(plain)) // (len(_SPAN) - len(_BEGIN))
    numbered = spanned.replace(_END.encode(), b"EMC\n") % tuple(range(count))
    return numbered, FENCE.join(pieces[1::2])


def _opened(tag: str, box: Box) -> Box:
    return box.with_ops(f"{FENCE}{OPEN}{tag}{FENCE}{box.ops}")


def _closed(box: Box) -> Box:
    return box.with_ops(box.ops + _CLOSE)
