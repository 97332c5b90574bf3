"""From measured ink to answers. Whatever is not plainly one thing is left to a person."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from statistics import median, median_low
from typing import NamedTuple

from generator.language.locale import Locale
from generator.pdf.answer_sheet.layout import POINT, BubbleColumn, ColumnRole
from generator.questions.answer_types import NO_LETTER, NO_OPTION
from grader.answers.machine_reading import HANDWRITTEN
from grader.scans.ink import BubbleInk, FieldInk

_TRACE = 0.05
"""Less darkness than this, above an empty bubble's, is dust or a thorough erasure."""
_LEAST_DARKNESS = 0.27
_LEAST_SHARE_OF_USUAL = 0.6
_LEAST_COVERAGE = 0.62
_RIVAL_SHARE = 0.16
"""Beside a good mark, a trace matters if it has this share of that mark's darkness."""
_LEAST_PRINTED_DIGIT = 0.02
PURE_BLACK = 0.97
"""Only a scanner that forces the contrast makes print this dark."""

OUT_OF_VIEW = "Part of the answer is hidden or out of view."
_FAINT = "A mark is faint, or half erased."
_PARTIAL = "A bubble is ticked, partly filled or has a stray mark."
_WRITTEN_ONLY = "It is written, but no bubble is filled."
_UNFILLED_COLUMN = "A column has writing above it, but no bubble filled."
_UNWRITTEN = "A bubble is filled, but nothing is written for it. It may be a blot."
MAYBE_LOST = "Nothing shows, but this scan loses light ink. Scan the page in grey."
FOR_A_PERSON = {"box": HANDWRITTEN, "rubric": "It is marked by its rubric."}


class FieldReading(NamedTuple):
    text: str = ""
    doubt: str = ""
    """Why a person must decide. The text is then empty."""

    @property
    def is_blank(self) -> bool:
        return not self.text and not self.doubt


CrossCheck = Callable[[FieldInk, Sequence[str]], str]
"""From a field and its bubbles' symbols: how the writing above them differs, if it does."""


class _Levels(NamedTuple):
    """What is usual on one page, with this student's pencil and this scanner."""

    empty: Mapping[str, float]
    """The darkness of an unmarked bubble, by its symbol."""
    usual: float
    outline: float


class _Doubt(Exception):
    pass


def read_fields(
    fields: Sequence[FieldInk], locale: Locale, black: float, cross_check: CrossCheck | None = None
) -> list[FieldReading]:
    """The fields of one page, on which print takes away the share `black` of the light."""
    levels, readings = _levels([field for field in fields if field.is_found]), []
    for field in fields:
        try:
            readings.append(FieldReading(_text(field, fields, levels, locale, cross_check)))
        except _Doubt as doubt:
            readings.append(FieldReading(doubt=str(doubt)))
    if black > PURE_BLACK and _loses_ink(readings, levels):
        return [FieldReading(doubt=MAYBE_LOST) if r.is_blank else r for r in readings]
    return readings


def _loses_ink(readings: Sequence[FieldReading], levels: _Levels) -> bool:
    """Whether a black-and-white scan has lost the bubbles' grey digits, or spoiled most marks."""
    if all(reading.is_blank for reading in readings):
        return False  # It may be unused. If it is somebody's, it is listed as blank.
    pale = sum(reading.doubt in (_FAINT, _PARTIAL, _WRITTEN_ONLY) for reading in readings)
    sure = sum(bool(reading.text) for reading in readings)
    return levels.empty.get("8", 1) < _LEAST_PRINTED_DIGIT or pale > max(1, sure)


def _levels(fields: Sequence[FieldInk]) -> _Levels:
    by_symbol = defaultdict(list)
    for field in fields:
        for column, inks in zip(field.shape.columns, field.bubbles, strict=True):
            for bubble, ink in zip(column.bubbles, inks, strict=True):
                by_symbol[bubble.symbol].append(ink)
    every = [ink for inks in by_symbol.values() for ink in inks]
    # The limits matter where a symbol is rare, and all its bubbles may have marks.
    usual = min(0.15, median_low([ink.darkness for ink in every] or [0]))
    empty = {
        symbol: min(usual + 0.025, median_low(ink.darkness for ink in inks))
        for symbol, inks in by_symbol.items()
    }
    marks = [ink.darkness - usual for ink in every if ink.darkness - usual > _LEAST_DARKNESS]
    return _Levels(empty, median(marks or [0]), median([ink.outline for ink in every] or [0]))


def _text(
    field: FieldInk,
    page: Sequence[FieldInk],
    levels: _Levels,
    locale: Locale,
    cross_check: CrossCheck | None,
) -> str:
    kind, columns = field.shape.kind, field.shape.columns
    if not field.is_found:
        raise _Doubt(OUT_OF_VIEW)
    if kind in FOR_A_PERSON:
        if any(field.written):
            raise _Doubt(FOR_A_PERSON[kind])
        return ""
    symbols = [_symbol(*pair, levels) for pair in zip(columns, field.bubbles, strict=True)]
    for symbol, is_written in zip(symbols, field.written, strict=True):
        if is_written and not symbol:
            raise _Doubt(_UNFILLED_COLUMN if any(symbols) else _WRITTEN_ONLY)
    if not any(symbols):
        return ""
    size = len(columns) // 2 if kind == "measurement" else len(columns)
    grids = [
        _marked(columns[n : n + size], symbols[n : n + size]) for n in range(0, len(columns), size)
    ]
    numbers = grids if kind in ("number", "measurement") else []
    if numbers and not any(numbers[-1].values()):  # A value may stand without its uncertainty.
        numbers.pop()
    text = " ± ".join(_number(marked, locale) for marked in numbers) or "".join(symbols)
    if kind == "select" and NO_LETTER in text:
        if text != NO_LETTER:
            raise _Doubt("Both letters and 'none' are marked.")
        text = NO_OPTION
    if any(field.written):
        may_be_blot = _lacks_writing(field, symbols)
    else:  # Some students never write, and their bubbles must still count.
        may_be_blot = any(map(_has_lone_mark, numbers)) or _is_usually_written(field, page)
    if may_be_blot:
        raise _Doubt(_UNWRITTEN)
    if cross_check and (difference := cross_check(field, symbols)):
        raise _Doubt(difference)
    return text


def _marked(columns: Sequence[BubbleColumn], symbols: Sequence[str]) -> dict[ColumnRole, str]:
    by_role: dict[ColumnRole, str] = defaultdict(str)
    for column, symbol in zip(columns, symbols, strict=True):
        by_role[column.role] += symbol or " "
    if " " in by_role["digit"].strip():
        raise _Doubt("There is an empty column between the digits.")
    return {role: text.strip() for role, text in by_role.items()}


def _has_lone_mark(marked: Mapping[ColumnRole, str]) -> bool:
    """Whether one bubble makes the whole number, or its whole power of ten."""
    return 1 in (len(marked["sign"] + marked["digit"]), len(marked["power sign"] + marked["power"]))


def _lacks_writing(field: FieldInk, symbols: Sequence[str]) -> bool:
    for index, symbol in enumerate(symbols):
        # A written point is easily lost, and after a digit a blot on one changes nothing.
        is_point = symbol == POINT and (field.dotted[index] or symbols[index - 1].isdigit())
        if symbol and not field.written[index] and not is_point:
            return True
    return False


def _is_usually_written(field: FieldInk, page: Sequence[FieldInk]) -> bool:
    """Going by the page's other fields of its kind, if any: some write numbers but not letters."""
    filled = [
        other
        for other in page
        if other is not field
        and other.is_found
        and any(ink.darkness > _LEAST_DARKNESS for inks in other.bubbles for ink in inks)
    ]
    alike = [other for other in filled if other.shape.kind == field.shape.kind] or filled
    return 2 * sum(any(other.written) for other in alike) >= max(1, len(alike))


def _symbol(column: BubbleColumn, inks: Sequence[BubbleInk], levels: _Levels) -> str:
    if any(ink.outline < 0.45 * levels.outline for ink in inks):
        raise _Doubt(OUT_OF_VIEW)
    darknesses = [
        ink.darkness - levels.empty[bubble.symbol]
        for bubble, ink in zip(column.bubbles, inks, strict=True)
    ]
    *others, darkest = sorted(darknesses)
    if darkest < _TRACE:
        return ""
    index = darknesses.index(darkest)
    if others and others[-1] > max(1.5 * _TRACE, _RIVAL_SHARE * darkest):
        raise _Doubt("A column has two marks, or one that is not fully erased.")
    if inks[index].coverage < _LEAST_COVERAGE:
        raise _Doubt(_PARTIAL)
    if darkest < max(_LEAST_DARKNESS, _LEAST_SHARE_OF_USUAL * levels.usual):
        raise _Doubt(_FAINT)
    if inks[index].is_crossed:
        raise _Doubt("A mark may be crossed out.")
    return column.bubbles[index].symbol


def _number(marked: dict[ColumnRole, str], locale: Locale) -> str:
    digits, power = marked["digit"], marked["power"]
    if not re.fullmatch(r"\d+\.?\d*|\.\d+", digits) or (marked["power sign"] and not power):
        raise _Doubt("The marks do not make a number.")
    # A typed 1.500 has two readings. With a power of ten it has one, as the grid does.
    if not power and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits):
        power = "0"
    digits = "0" + digits if digits.startswith(".") else digits
    if locale.decimal_mark == "," and not digits.endswith("."):
        digits = digits.replace(".", ",")
    return marked["sign"] + digits + (f"e{marked['power sign']}{int(power)}" if power else "")
