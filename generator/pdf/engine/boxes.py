"""Boxes: pieces of a page that are already PDF operators, so a cached one costs nothing to reuse.

A box's origin is the left end of its baseline. Lengths are in points, and y runs upward.
"""

import math
from codecs import utf_16_be_encode
from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache

from generator.frozen import frozen
from generator.pdf.engine.fonts import Face, Style, is_plain, runs
from generator.pdf.engine.shaping import shaped_pieces

Colour = tuple[float, float, float]

CM = 72 / 2.54
GREY: Colour = (0.38, 0.38, 0.38)
HAIRLINE_GREY: Colour = (0.7, 0.7, 0.7)
TINT: Colour = (0.93, 0.95, 0.97)
ACCENT: Colour = (0.10, 0.24, 0.42)


@frozen(slots=True)
class Box:
    width: float
    ascent: float
    descent: float
    ops: str = ""
    """Content-stream operators that leave the graphics state as they found it, and `tags`."""
    needs: frozenset[Hashable] = frozenset()
    """What the file must embed: a face, a further (face, character or glyph), or a `Form`."""

    @property
    def height(self) -> float:
        return self.ascent + self.descent

    def with_ops(self, ops: str) -> "Box":
        return Box(self.width, self.ascent, self.descent, ops, self.needs)


Placed = tuple[float, float, Box]

NOTHING = Box(0, 0, 0)
_NO_NEEDS = NOTHING.needs


def compose(placed: Iterable[Placed], width: float, ascent: float, descent: float) -> Box:
    """A box of the given size, holding boxes at given offsets from its origin."""
    ops: list[str] = []
    needs = _NO_NEEDS
    # Moves are whole hundredths of a point, so that they cancel exactly on the way back.
    at_x = at_y = 0
    for x, y, box in placed:
        if box.ops:
            to_x, to_y = round(x * 100) if x else 0, round(y * 100) if y else 0
            ops += _move(to_x - at_x, to_y - at_y), box.ops
            at_x, at_y = to_x, to_y
            if not box.needs <= needs:
                needs = needs | box.needs if needs else box.needs
    ops.append(_move(-at_x, -at_y))
    return Box(width, ascent, descent, "".join(ops), needs)


@lru_cache(maxsize=65536)
def _move(right: int, up: int = 0) -> str:
    return f"1 0 0 1 {right / 100:.8g} {up / 100:.8g} cm\n" if right or up else ""


def overlay(placed: Sequence[Placed], width: float) -> Box:
    """Like `compose`, just tall enough for what it holds."""
    ascent = descent = -math.inf
    for _, y, box in placed:
        if y + box.ascent > ascent:
            ascent = y + box.ascent
        if box.descent - y > descent:
            descent = box.descent - y
    return compose(placed, width, ascent, descent)


def beside(boxes: Iterable[Box]) -> Box:
    """`compose` for one line. Most boxes are made here, so it does the work in a single pass."""
    ops: list[str] = []
    needs = _NO_NEEDS
    x = top = bottom = 0.0
    at_x = 0
    for box in boxes:
        if box.ops:
            if x or at_x:
                to_x = round(x * 100)
                ops.append(_move(to_x - at_x))
                at_x = to_x
            ops.append(box.ops)
            if box.needs is not needs and not box.needs <= needs:
                needs = needs | box.needs if needs else box.needs
        x += box.width
        if box.ascent > top:
            top = box.ascent
        if box.descent > bottom:
            bottom = box.descent
    ops.append(_move(-at_x))
    return Box(x, top, bottom, "".join(ops), needs)


def stacked(boxes: Sequence[Box], gap: float = 0.0) -> Box:
    """One below another. The first one's baseline is the stack's."""
    if len(boxes) <= 1:
        return boxes[0] if boxes else NOTHING
    placed = []
    y = boxes[0].ascent
    for box in boxes:
        placed.append((0.0, y - box.ascent, box))
        y -= box.ascent + box.descent + gap
    return compose(placed, max(box.width for box in boxes), boxes[0].ascent, -y - gap)


@lru_cache(maxsize=1024)
def space(width: float = 0.0, height: float = 0.0) -> Box:
    return Box(width, height, 0)


def centred(box: Box, width: float) -> Box:
    return compose([((width - box.width) / 2, 0, box)], width, box.ascent, box.descent)


def at_both_ends(left: Box, right: Box, width: float) -> Box:
    return overlay([(0, 0, left), (width - right.width, 0, right)], width)


def coloured(box: Box, colour: Colour) -> Box:
    return box.with_ops(f"q {_rgb(colour)} rg {_rgb(colour)} RG\n{box.ops}Q\n")


def scaled(box: Box, x: float, y: float | None = None) -> Box:
    y = x if y is None else y
    ops = f"q {x:.4f} 0 0 {y:.4f} 0 0 cm\n{box.ops}Q\n"
    return Box(box.width * x, box.ascent * y, box.descent * y, ops, box.needs)


def turned(box: Box) -> Box:
    """A quarter turn anticlockwise, for a box that stands on its baseline."""
    return Box(
        box.ascent, box.width, 0, f"q 0 1 -1 0 {box.ascent:.2f} 0 cm\n{box.ops}Q\n", box.needs
    )


def fitted(box: Box, width: float) -> Box:
    return box if box.width <= width else scaled(box, width / box.width)


def fitted_in_height(box: Box, height: float) -> Box:
    return box if box.height <= height + 1 else scaled(box, height / box.height)


@lru_cache(maxsize=4096)
def bar(width: float, thickness: float) -> Box:
    """A line in the current colour, standing on the baseline."""
    return Box(width, thickness, 0, f"0 0 {width:.2f} {thickness:.2f} re f\n")


def decoration(box: Box) -> Box:
    """What a screen reader passes over."""
    return box.with_ops(f"/Artifact BMC\n{box.ops}EMC\n")


@lru_cache(maxsize=256)
def rule(width: float, thickness: float, colour: Colour | None = None) -> Box:
    """A bar that is only a decoration."""
    box = bar(width, thickness)
    return decoration(coloured(box, colour) if colour else box)


@lru_cache(maxsize=1024)
def rectangle(width: float, height: float, *, line: float = 0.0, fill: Colour | None = None) -> Box:
    """A decoration that stands on the baseline. `line` is its outline's thickness."""
    shape = f"0 0 {width:.2f} {height:.2f} re"
    filled = f"q {_rgb(fill)} rg {shape} f Q\n" if fill else ""
    outline = f"q {line:g} w {shape} S Q\n" if line else ""
    return Box(width, height, 0, f"/Artifact BMC\n{filled}{outline}EMC\n")


def framed(box: Box, padding: float, *, line: float = 0.0, fill: Colour | None = None) -> Box:
    frame = rectangle(box.width + 2 * padding, box.height + 2 * padding, line=line, fill=fill)
    return overlay([(0, -box.descent - padding, frame), (padding, 0, box)], frame.width)


@lru_cache(maxsize=16384)
def text_box(text: str, style: Style) -> Box:
    """One line of plain text. It is written as Unicode numbers, so no text is ever an operator."""
    if not is_plain(text, style):
        pieces = shaped_pieces(text, style)
        return beside(text_box(p, style) if isinstance(p, str) else Box(*p) for p in pieces)
    ops = []
    needs = _NO_NEEDS
    size, width = style.size, 0.0
    for face, run in runs(text, style):
        shown, own_needs = _shown(run, face, size)
        ops.append(shown)
        needs = needs | own_needs if needs else own_needs
        width += face.width(run) * size
    drawn = f"BT{' '.join(ops)} ET\n" if text else ""
    return Box(width, 0.72 * size, 0.22 * size, drawn, needs)


def run_box(run: str, face: Face, size: float, ascent: float, descent: float) -> Box:
    """For text that one face is known to set, and that is too seldom the same to be cached."""
    shown, needs = _shown(run, face, size)
    return Box(face.width(run) * size, ascent, descent, f"BT{shown} ET\n", needs)


def _shown(run: str, face: Face, size: float) -> tuple[str, frozenset[Hashable]]:
    """The operators that show it, and what they need."""
    choice, needs = _font(face, size)
    if not face.always_embedded.issuperset(run):
        needs |= {(face, character) for character in set(run) - face.always_embedded}
    return f"{choice}<{utf_16_be_encode(run)[0].hex()}>Tj", needs


@lru_cache(maxsize=256)
def _font(face: Face, size: float) -> tuple[str, frozenset[Hashable]]:
    """The operator that chooses it, and what that needs."""
    return f"/{face.resource} {size:g} Tf", frozenset({face})


@lru_cache(maxsize=64)
def _rgb(colour: Colour) -> str:
    return " ".join(f"{channel:.3g}" for channel in colour)
