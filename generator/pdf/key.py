"""The key for marking by hand: each paper's answers and accepted ranges, compactly."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import lru_cache

from generator.caching import cached_on_owner
from generator.exams.cover import SEPARATOR, whose
from generator.exams.exam import Exam
from generator.exams.papers import AskedPart, Paper, PaperId
from generator.exams.people import Person
from generator.pdf.design import PageDesign, finish_page, page_of
from generator.pdf.engine import boxes
from generator.pdf.engine.boxes import ACCENT, Box, text_box
from generator.pdf.engine.file import Page
from generator.pdf.engine.flow import Item, column, paginate
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.maths import math_box
from generator.pdf.title import title_block
from generator.quantities.accuracy import Accuracy
from generator.quantities.measurement import Measurement
from generator.quantities.numbers import figures_in, round_figures, split_power, to_decimal
from generator.questions.answer_types import Essay, Line, OneOf, SeveralOf
from generator.text.quantities import quantity_math

_SIZE = 9.0
_LINE = 12.5
_COLUMNS = 2
_ROWS_IN_A_BLOCK = 40
_GAP = 12.0
_LEGEND = "Key  ·  Each part's answer, the range that is accepted (ends included), and its points."


def key_blocks(exam: Exam, paper: Paper, person: Person | None, *, has_make_up: bool) -> list[Box]:
    """One paper's part of the key, in pieces that each fit a page."""
    design = _for_staff(exam)
    style = design.body._replace(size=_SIZE)
    width = design.width / _COLUMNS
    cells = [
        _cell(*row, design, style, width - 14) for asked in paper.parts() for row in _rows(asked)
    ]
    heading = [whose(paper.identity, person, design.locale)[:150]]
    heading += _which_paper(paper.identity) if has_make_up else ()
    name = boxes.fitted(text_box(SEPARATOR.join(heading), style.shaped(bold=True)), design.width)
    title = boxes.coloured(boxes.stacked([name, boxes.bar(design.width, 0.6)], 1.5), ACCENT)
    blocks = []
    for start in range(0, len(cells), _COLUMNS * _ROWS_IN_A_BLOCK):
        some = cells[start : start + _COLUMNS * _ROWS_IN_A_BLOCK]
        rows = -(-len(some) // _COLUMNS)
        placed = [
            (i // rows * (width + 7), -3 - _LINE * (i % rows + 1), cell)
            for i, cell in enumerate(some)
        ]
        blocks.append(
            boxes.compose([(0, 0, title), *placed], design.width, _SIZE, 7 + _LINE * rows)
        )
    return blocks


def key_pages(exam: Exam, heights: Sequence[float], blocks: Iterator[Box]) -> Iterator[Page]:
    """The heights settle the page count first, so that the blocks can come one at a time."""
    design = _for_staff(exam)
    title = title_block(design, _LEGEND)
    stand_ins = [title, *(Item(boxes.space(0, height), _GAP) for height in heights)]
    pages = list(paginate(stand_ins, design.height))
    for number, page in enumerate(pages, start=1):
        items = [item if item is title else Item(next(blocks), _GAP) for item in page]
        header = f"{exam.spec.title}: key" if number > 1 else ""
        count = page_of(design, number, len(pages))
        yield finish_page(
            column(items, design.width), design, header, "Key: for markers only", count
        )


def _which_paper(paper: PaperId) -> list[str]:
    """Whoever sits a make-up has two entries, with different keys."""
    sitting = f"Sitting: {paper.sitting}" if paper.sitting else "First sitting"
    return [sitting, f"Paper {paper.id}"] if paper.owner else [sitting]


@cached_on_owner
def _for_staff(exam: Exam) -> PageDesign:
    design = PageDesign.of(exam)
    return replace(design, body=design.body._replace(locale=exam.locale.for_staff))


def _rows(asked: AskedPart) -> Iterator[tuple[AskedPart, Sequence[Decimal]]]:
    """Each with the rounded numbers that pass too. A measurement has one for each half."""
    if not (isinstance(line := asked.part.answer_type, Line) and line.measured_in):
        yield asked, ()
        return
    key = Measurement.of(asked.key)
    halves = zip(
        (asked.label, f"{asked.label}±"), asked.part.pieces, key, key.roundings(), strict=True
    )
    for label, half, number, roundings in halves:
        assert half.accuracy is not None
        outside = [n for n in roundings if not half.accuracy.accepts(float(n), number)]
        yield AskedPart(label, asked.variant, half, number), outside


def _cell(
    asked: AskedPart, rounded: Sequence[Decimal], design: PageDesign, style: Style, width: float
) -> Box:
    answer, accepted = _answer(asked, design, style)
    accepted = "; ".join([accepted, *(design.locale.number(float(n), 12) for n in rounded)])
    placed = [
        (0.0, 0.0, _label(asked.label, design.locale.score(asked.part.points), style, width)),
        (0.08 * width, 0.0, boxes.fitted(answer, 0.42 * width)),
        (0.52 * width, 0.0, boxes.fitted(text_box(f" {accepted}", style), 0.39 * width)),
    ]
    return boxes.compose(placed, width, _SIZE, 0)


def _answer(asked: AskedPart, design: PageDesign, style: Style) -> tuple[Box, str]:
    """The key, and the range that is accepted."""
    match asked.part.answer_type:
        case Line(Accuracy() as accuracy):
            step = str(asked.part.step)
            shown = Decimal(asked.variant.shown(step))
            if asked.variant.question.unit_of(step).factor != accuracy.unit.factor:
                shown = round_figures(float(asked.key or 0), figures_in(shown))  # An uncertainty.
            answer = math_box(quantity_math(shown, accuracy.unit, design.locale), style)
            key, width = accuracy.bands(float(asked.key or 0))[0]
            return answer, _accepted(key, width, shown, design)
        case Line() | OneOf() | SeveralOf():
            return text_box(str(asked.key), style), ""
        case Essay():
            return text_box("by rubric", style), ""


@lru_cache(maxsize=1024)
def _label(label: str, points: str, style: Style, width: float) -> Box:
    worth = boxes.coloured(text_box(f"[{points}]", style), boxes.GREY)
    return boxes.at_both_ends(text_box(label, style.shaped(bold=True)), worth, width)


def _accepted(key: float, width: float, shown: Decimal, design: PageDesign) -> str:
    """The ends are rounded inward, so that whatever lies between them is accepted."""
    if not width:
        return "exactly"
    place = Decimal(1).scaleb(min(int(shown.as_tuple().exponent), to_decimal(width).adjusted() - 1))
    power = split_power(max(abs(shown), to_decimal(width)))[1]
    ends = (
        to_decimal(end).quantize(place, rounding).scaleb(-power)
        for end, rounding in ((key - width, ROUND_CEILING), (key + width, ROUND_FLOOR))
    )
    text = " to ".join(f"{end:f}" for end in ends).replace("-", "−")
    text = design.locale.digits(text)
    return f"({text})E{power}".replace("-", "−") if power else text
