"""Learning where boxes come to stand on a page.

Like a tag, an anchor travels among a box's operators, so nothing that moves a box need know of it.
A page that has any must go through `taken_out` before it is finished.
"""

import re
from typing import NamedTuple

from generator.pdf.engine import tags
from generator.pdf.engine.boxes import Box

_ANCHOR = re.compile("\x04([^\x04]*)\x04")
_STEP = re.compile(r"\x04([^\x04]*)\x04|(?<!\S)(?:([qQ])|((?:[-+.\deE]+ ){6})cm)(?![^\s/\x03\x04])")


class Anchor(NamedTuple):
    """In points from the page's top left."""

    name: str
    left: float
    top: float
    right: float
    bottom: float


def anchored(name: str, box: Box) -> Box:
    """The box may be moved and scaled, but not turned."""
    return box.with_ops(f"\x04{box.width} {box.ascent} {box.descent} {name}\x04\n{box.ops}")


def taken_out(page: Box) -> tuple[Box, list[Anchor]]:
    """`page` is the whole sheet, with its origin at the bottom left."""
    x, y, across, up = 0.0, 0.0, 1.0, 1.0
    saved, found = [], []
    for anchor, saving, matrix in _STEP.findall(tags.unmarked(page).ops):
        if matrix:
            a, _, _, d, right, rise = map(float, matrix.split())
            x, y, across, up = x + across * right, y + up * rise, across * a, up * d
        elif saving == "q":
            saved.append((x, y, across, up))
        elif saving:
            x, y, across, up = saved.pop()
        else:
            *size, name = anchor.split(" ", 3)
            width, ascent, descent = map(float, size)
            base = page.ascent - y
            found.append(
                Anchor(name, x, base - up * ascent, x + across * width, base + up * descent)
            )
    return page.with_ops(_ANCHOR.sub("", page.ops)), found
