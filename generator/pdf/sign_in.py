"""A room's sign-in list."""

from collections.abc import Sequence
from dataclasses import replace

from generator.exams.cover import SEPARATOR
from generator.exams.exam import Exam
from generator.exams.papers import PaperId
from generator.exams.people import Person
from generator.language.locale import Locale
from generator.pdf.design import PageDesign, finish_pages
from generator.pdf.engine import boxes
from generator.pdf.engine.boxes import HAIRLINE_GREY
from generator.pdf.engine.file import Page
from generator.pdf.engine.flow import Item, column, paginate
from generator.pdf.engine.paragraphs import wrapped
from generator.pdf.title import title_block

_COLUMNS = (0.32, 0.2, 0.22, 0.26)
"""Each one's share of the width."""


def sign_in_pages(
    exam: Exam, room: str, seats: Sequence[tuple[Person, PaperId]], unassigned: Sequence[PaperId]
) -> list[Page]:
    design = PageDesign.of(exam)
    say = exam.locale.say
    count = say("signing.students", count=len(seats))
    title = title_block(design, SEPARATOR.join((say("signing.title"), room, count)))
    names = say("paper.name"), say("paper.student-id"), say("paper.paper"), say("paper.signature")
    head = _row(names, design, bold=True)
    rows = [
        *(
            _row([person.name[:300], person.id, _remarks(person, paper, exam.locale), ""], design)
            for person, paper in seats
        ),
        *(_row(["", "", paper.id, ""], design) for paper in unassigned),
    ]
    bodies = []
    for page in paginate([title, *rows], design.height - head.box.height - 2 * design.em):
        top = [title, replace(head, gap=design.em)] if page[0] is title else [head]
        bodies.append(column([*top, *(row for row in page if row is not title)], design.width))
    return finish_pages(bodies, design, say("signing.of", title=exam.spec.title), room)


def _remarks(person: Person, paper: PaperId, locale: Locale) -> str:
    say, minutes, percent = locale.say, person.extra_minutes, person.extra_percent
    remarks = [
        say("signing.version") if paper.kind == "version" else say("signing.own-paper"),
        say("signing.large-print") if person.font_size else "",
        say("signing.extra-minutes", minutes=minutes) if minutes else "",
        say("signing.extra-share", share=say("common.percent", value=percent)) if percent else "",
    ]
    return ", ".join(filter(None, remarks))


def _row(cells: Sequence[str], design: PageDesign, bold: bool = False) -> Item:
    placed, x = [], 0.0
    for text, share in zip(cells, _COLUMNS, strict=True):
        placed.append((x, 0.0, wrapped(text, design.body.shaped(bold), share * design.width - 8)))
        x += share * design.width
    rule = boxes.coloured(boxes.bar(design.width, 0.5), HAIRLINE_GREY)
    return Item(boxes.stacked([boxes.space(0, 4), boxes.overlay(placed, design.width), rule], 3))
