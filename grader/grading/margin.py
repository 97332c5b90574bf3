"""A scanned page at its own size, with a margin added for the mark and comment of each part."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from generator.pdf.design import PageDesign
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.blocks import lay_out
from generator.pdf.engine.boxes import ACCENT, GREY, HAIRLINE_GREY, Box, Placed
from generator.pdf.engine.file import Page
from generator.pdf.engine.flow import Item, column
from generator.pdf.engine.paragraphs import wrapped
from generator.text.document import Blocks, plain_paragraph
from grader.answers.script_pages import Area, ScriptPage
from grader.grading.feedback import mark_colour, mark_line
from grader.judging.marks import Mark

_WIDTH = 21
"""Of a remark, in ems of its text."""
_EDGE = 14.0
_GAP = 4.0
_LEADER, _LEADER_DROP = 1.6, 8.0


class Remark(NamedTuple):
    mark: Mark
    comment: Blocks


def with_margin(
    scan: Box,
    page: ScriptPage,
    remarks: Mapping[str, Remark],
    heading: Sequence[str],
    design: PageDesign,
) -> Page:
    """`remarks` are by label. `heading` ends with the page's name; any lines before are a title."""
    width = _WIDTH * design.small.size
    left, top = scan.width + _EDGE, scan.height - _EDGE
    head = _head(heading, width, design)
    # A part whose box is on an answer sheet has its remark beside its working too.
    areas = {k: area for k, area in {**page.working, **page.boxes}.items() if k in remarks}
    labels = sorted(areas, key=lambda label: (round(areas[label].top, 2), areas[label].left))
    ceiling = top - head.height - 2 * _GAP
    cards = _cards([remarks[label] for label in labels], width, ceiling - _EDGE, design)
    tops = _spread([(1 - areas[k].top) * scan.height for k in labels], cards, ceiling)
    beneath = [
        placed
        for label, card_top in zip(labels, tops, strict=True)
        if label in page.boxes
        for placed in _pointing(label, page, remarks[label].mark, scan, card_top)
    ]
    placed = [
        *beneath,
        (scan.width, 0, boxes.rule(0.4, scan.height, HAIRLINE_GREY)),
        (left, top - head.ascent, head),
        (0, 0, scan),
        *((left, y - card.ascent, card) for y, card in zip(tops, cards, strict=True)),
    ]
    return Page.of(boxes.compose(placed, left + width + _EDGE, scan.height, 0))


def _head(heading: Sequence[str], width: float, design: PageDesign) -> Box:
    *titles, name = heading
    lines = [tags.element("P", wrapped(text, design.small, width)) for text in titles[1:]]
    if titles:
        title = boxes.coloured(wrapped(titles[0], design.bold, width), ACCENT)
        lines.insert(0, tags.element("H1", title))
    own = tags.element("H2", boxes.coloured(wrapped(name, design.small, width), GREY))
    return boxes.stacked([*lines, tags.bookmarked(name, own)], _GAP)


def _cards(remarks: Sequence[Remark], width: float, room: float, design: PageDesign) -> list[Box]:
    """Where they do not all fit, the longest comments are left to the feedback."""
    room -= _GAP * len(remarks)
    cards = [_card(mark, comment, width, design) for mark, comment in remarks]
    for instead in ((plain_paragraph(design.locale.say("feedback.see-below"), italic=True),), ()):
        for at in sorted(range(len(cards)), key=lambda at: -cards[at].height):
            if sum(card.height for card in cards) <= room:
                return cards
            short = _card(remarks[at].mark, instead, width, design)
            cards[at] = min(cards[at], short, key=lambda card: card.height)
    height = sum(card.height for card in cards)
    return [boxes.scaled(card, room / height) for card in cards] if height > room else cards


def _card(mark: Mark, comment: Blocks, width: float, design: PageDesign) -> Box:
    style, padding = design.small, 0.45 * design.small.size
    inner = width - 2 * padding
    # The box is beside it, so only a machine's reading is worth repeating.
    shown = mark if mark.is_machine_read else mark._replace(answer="")
    lines = [
        Item(mark_line(shown, style, inner, lead=f"{mark.label} · ")),
        *lay_out(comment, style, inner),
    ]
    return boxes.framed(column(lines, inner), padding, fill=mark_colour(mark))


def _spread(wanted: Sequence[float], cards: Sequence[Box], ceiling: float) -> list[float]:
    """The cards' tops: level with their boxes, but neither overlapping nor off the page."""
    tops = []
    for level, card in zip(wanted, cards, strict=True):
        tops.append(min(level, ceiling))
        ceiling = tops[-1] - card.height - _GAP
    floor = _EDGE
    for at in reversed(range(len(cards))):
        tops[at] = max(tops[at], floor + cards[at].height)
        floor = tops[at] + _GAP
    return tops


def _pointing(
    label: str, page: ScriptPage, mark: Mark, scan: Box, card_top: float
) -> Iterator[Placed]:
    """A tint under the box, and a line from it to its card if no other box is level with it."""
    area, colour = page.boxes[label], mark_colour(mark)
    left, right = area.left * scan.width, area.right * scan.width
    top, bottom = (1 - area.top) * scan.height, (1 - area.bottom) * scan.height
    yield left, bottom, boxes.rectangle(right - left, top - bottom, fill=colour)
    if not any(_are_level(area, other) for name, other in page.boxes.items() if name != label):
        level = top - min(_LEADER_DROP, (top - bottom) / 2)
        path = (
            f"{_LEADER} w {right:.2f} {level:.2f} m {scan.width - _EDGE:.2f} {level:.2f} l "
            f"{scan.width + _EDGE:.2f} {card_top - _LEADER_DROP:.2f} l S\n"
        )
        darker = (colour[0] ** 3, colour[1] ** 3, colour[2] ** 3)
        yield 0, 0, boxes.decoration(boxes.coloured(Box(0, 0, 0, path), darker))


def _are_level(area: Area, other: Area) -> bool:
    return other.top < area.bottom and other.bottom > area.top
