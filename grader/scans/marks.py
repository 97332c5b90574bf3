"""From measured ink to answers. Whatever is not plainly one thing is left to a person."""

import re
from collections import defaultdict
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from generator.pdf.answer_sheet.layout import Column, Role
from generator.quantities.numbers import DecimalMark
from grader.scans.ink import BubbleInk, FieldInk

_TRACE = 0.06
"""Less darkness than this, above an empty bubble's, is dust or a thorough erasure."""
_LEAST_DARKNESS = 0.27
_LEAST_SHARE_OF_USUAL = 0.6
_LEAST_COVERAGE = 0.62
_RIVAL_SHARE = 0.2
"""Beside a good mark, a trace matters if it has this share of that mark's darkness."""
_LEAST_WRITING = 3.0

_OUT_OF_VIEW = "Part of the answer is hidden or out of view."
_FOR_A_PERSON = {"box": "It is handwritten.", "rubric": "It is marked by its rubric."}


class Reading(NamedTuple):
    text: str = ""
    doubt: str = ""
    """Why a person must decide. The text is then empty."""

    @property
    def is_blank(self) -> bool:
        return not self.text and not self.doubt


class _Levels(NamedTuple):
    """What is usual on one page, with this student's pencil and this scanner."""

    empty: float
    mark: float
    outline: float


class _Doubt(Exception):
    pass


def read_fields(fields: Sequence[FieldInk], mark: DecimalMark) -> list[Reading]:
    """The fields of one page."""
    levels = _levels([b for f in fields if f.is_found for column in f.bubbles for b in column])
    readings = []
    for field in fields:
        try:
            readings.append(Reading(_text(field, levels, mark)))
        except _Doubt as doubt:
            readings.append(Reading(doubt=str(doubt)))
    return readings


def _levels(bubbles: Sequence[BubbleInk]) -> _Levels:
    if not bubbles:
        return _Levels(0, 0, 0)
    darknesses = sorted(bubble.darkness for bubble in bubbles)
    # On a page with one short choice, every bubble may have a mark.
    empty = min(0.15, darknesses[(len(darknesses) - 1) // 2])
    marks = [darkness - empty for darkness in darknesses if darkness - empty > _LEAST_DARKNESS]
    return _Levels(empty, median(marks or [0]), median(bubble.outline for bubble in bubbles))


def _text(field: FieldInk, levels: _Levels, mark: DecimalMark) -> str:
    kind = field.shape.kind
    if not field.is_found:
        raise _Doubt(_FOR_A_PERSON.get(kind, _OUT_OF_VIEW))
    is_written = [area > _LEAST_WRITING for area in field.writing]
    if kind in _FOR_A_PERSON:
        if any(field.writing):
            raise _Doubt(_FOR_A_PERSON[kind])
        return ""
    columns = field.shape.columns
    symbols = [_symbol(*pair, levels) for pair in zip(columns, field.bubbles, strict=True)]
    if any(is_written) and not any(symbols):
        raise _Doubt("It is written, but no bubble is filled.")
    if any(written and not symbol for written, symbol in zip(is_written, symbols, strict=True)):
        raise _Doubt("A column has writing above it, but no bubble filled.")
    by_role: dict[Role, str] = defaultdict(str)
    for column, symbol in zip(columns, symbols, strict=True):
        by_role[column.role] += symbol or " "
    if " " in by_role["digit"].strip():
        raise _Doubt("There is an empty column between the digits.")
    if kind == "number" and any(symbols):
        return _number({role: text.strip() for role, text in by_role.items()}, mark)
    return "".join(symbols)


def _symbol(column: Column, inks: Sequence[BubbleInk], levels: _Levels) -> str:
    if any(ink.outline < 0.3 * levels.outline for ink in inks):
        raise _Doubt(_OUT_OF_VIEW)
    darknesses = [ink.darkness - levels.empty for ink in inks]
    *others, darkest = sorted(darknesses)
    if darkest < _TRACE:
        return ""
    index = darknesses.index(darkest)
    if others and others[-1] > max(1.3 * _TRACE, _RIVAL_SHARE * darkest):
        raise _Doubt("A column has two marks, or one that is not fully erased.")
    if inks[index].coverage < _LEAST_COVERAGE:
        raise _Doubt("A bubble is ticked, partly filled or has a stray mark.")
    if darkest < max(_LEAST_DARKNESS, _LEAST_SHARE_OF_USUAL * levels.mark):
        raise _Doubt("A mark is faint, or half erased.")
    if inks[index].crossings >= 2:
        raise _Doubt("A mark may be crossed out.")
    return column.bubbles[index].symbol


def _number(marked: dict[Role, str], mark: DecimalMark) -> str:
    digits, power = marked["digit"], marked["power"]
    if not re.fullmatch(r"\d+\.?\d*|\.\d+", digits) or (marked["power sign"] and not power):
        raise _Doubt("The marks do not make a number.")
    # A typed 1.500 has two readings. With a power of ten it has one, as the grid does.
    if not power and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits):
        power = "0"
    digits = "0" + digits if digits.startswith(".") else digits
    if mark == "comma" and not digits.endswith("."):
        digits = digits.replace(".", ",")
    return marked["sign"] + digits + (f"e{marked['power sign']}{int(power)}" if power else "")
