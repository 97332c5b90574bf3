"""A room's sign-in list."""

from collections.abc import Sequence

from generator.counting import counted
from generator.exams.exam import Exam
from generator.exams.papers import PaperId
from generator.exams.people import Person
from generator.pdf.design import PageDesign, finish_pages
from generator.pdf.engine import boxes
from generator.pdf.engine.boxes import HAIRLINE_GREY
from generator.pdf.engine.file import Page
from generator.pdf.engine.flow import Item, column, paginate
from generator.pdf.engine.paragraphs import wrapped
from generator.pdf.title import title_block

_COLUMNS = {"Name": 0.34, "Student ID": 0.18, "Paper": 0.2, "Signature": 0.28}


def sign_in_pages(
    exam: Exam, room: str, seats: Sequence[tuple[Person, PaperId]], unassigned: Sequence[PaperId]
) -> list[Page]:
    design = PageDesign.of(exam)
    count = counted(len(seats), "student")
    title = title_block(design, f"Sign-in list  ·  {room}  ·  {count}")
    head = _row(list(_COLUMNS), design, bold=True)
    rows = [
        *(
            _row([person.name[:300], person.id, _remarks(person, paper), ""], design)
            for person, paper in seats
        ),
        *(_row(["", "", paper.id, ""], design) for paper in unassigned),
    ]
    bodies = []
    for page in paginate([title, *rows], design.height - head.box.height - 2 * design.em):
        top = [title, head._replace(gap=design.em)] if page[0] is title else [head]
        bodies.append(column([*top, *(row for row in page if row is not title)], design.width))
    return finish_pages(bodies, design, f"{exam.spec.title}: sign-in list", room)


def _remarks(person: Person, paper: PaperId) -> str:
    remarks = [
        "version ____" if paper.kind == "version" else "own",
        "large print" if person.font_size else "",
        f"+{person.extra_minutes:g} min" if person.extra_minutes else "",
        f"+{person.extra_percent:g}% time" if person.extra_percent else "",
    ]
    return ", ".join(filter(None, remarks))


def _row(cells: Sequence[str], design: PageDesign, bold: bool = False) -> Item:
    placed, x = [], 0.0
    for text, share in zip(cells, _COLUMNS.values(), strict=True):
        placed.append((x, 0.0, wrapped(text, design.body.shaped(bold), share * design.width - 8)))
        x += share * design.width
    rule = boxes.coloured(boxes.bar(design.width, 0.5), HAIRLINE_GREY)
    return Item(boxes.stacked([boxes.space(0, 4), boxes.overlay(placed, design.width), rule], 3))
