"""What the spacing of a number gives away: a hidden minus, or what is no digit."""

import re
from collections.abc import Sequence

from grader.scans.handwriting.glyphs import Writing
from grader.scans.handwriting.guesses import Guesses
from grader.scans.handwriting.lookalikes import may_hide_minus

# In digits' heights.
_SPACE = 1.2
_POINT_GAP = 0.42
_TELLING_GAP = 0.18
"""How much wider than the others a gap must be, to mean something."""
_DECIMAL = re.compile(r"-?\d*[.,]\d*")


def between_digits(row: Sequence[str]) -> list[int]:
    """The glyphs that are digits, and follow one."""
    return [n for n in range(1, len(row)) if row[n - 1][-1:].isdecimal() and row[n][:1].isdecimal()]


def hidden_signs(writing: Writing, row: Sequence[str]) -> list[tuple[int, str]]:
    """The glyphs before which a minus may stand, where it has run into a digit."""
    glyphs = writing.glyphs
    signs = []
    if row[0][:1].isdigit() and may_hide_minus(glyphs[0], writing, "left"):
        signs.append((0, "-"))
    for n in range(1, len(row)):
        if glyphs[n].role == "raised" and row[n - 1].endswith("0"):
            is_broad = glyphs[n].width > 1.15 * glyphs[n].height * len(row[n])
            if is_broad or may_hide_minus(glyphs[n - 1], writing, "right"):
                signs.append((n, "⁻"))
    return signs


def spacing_doubt(writing: Writing, row: Sequence[str], options: Sequence[Guesses]) -> str:
    """Whatever is misread as further decimals changes the value too little for the key to tell."""
    gaps = {n: writing.gap_before(n) for n in between_digits(row)}
    for n, gap in gaps.items():
        figures, glyph, last = figures_before(row, n), writing.glyphs[n], writing.glyphs[n - 1]
        usual = max((other for place, other in gaps.items() if place < n), default=0.4)
        if gap > _SPACE or (figures and gap > max(_SPACE / 2, 2 * usual)):
            return "It may be two numbers."
        is_apart = gap > max(_POINT_GAP, usual + _TELLING_GAP)
        is_low = glyph.top > last.top + 0.27 * writing.height
        # A g is like a 9, and an s like a 5.
        is_unit = (is_apart or is_low) and row[n] in ("5", "9")
        if figures >= 3 and (is_unit or options[n][row[n]] < 0.4):
            return "Its last figures may be something else, such as a unit."
    return ""


def figures_before(row: Sequence[str], place: int) -> int:
    """How many significant ones, if a decimal ends there. Otherwise nought."""
    number = "".join(row[:place])
    return len(re.sub(r"\D", "", number).lstrip("0")) if _DECIMAL.fullmatch(number) else 0
