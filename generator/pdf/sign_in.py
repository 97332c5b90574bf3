"""A room's sign-in list."""

from collections.abc import Sequence

from generator.exams.exam import Exam
from generator.exams.papers import PaperId
from generator.exams.people import Person
from generator.pdf.engine import boxes
from generator.pdf.engine.boxes import HAIRLINE_GREY
from generator.pdf.engine.file import Page
from generator.pdf.engine.flow import Item, column, paginate
from generator.pdf.engine.paragraphs import wrapped
from generator.pdf.sheet import Sheet, finish_pages, title_block

_COLUMNS = {"Name": 0.34, "Student ID": 0.18, "Paper": 0.2, "Signature": 0.28}


def sign_in_pages(
    exam: Exam, room: str, seats: Sequence[tuple[Person, PaperId]], unassigned: Sequence[PaperId]
) -> list[Page]:
    sheet = Sheet.of(exam)
    count = f"{len(seats)} student{'' if len(seats) == 1 else 's'}"
    title = title_block(
        sheet, exam.spec.course, exam.spec.title, f"Sign-in list  ·  {room}  ·  {count}"
    )
    head = _row(list(_COLUMNS), sheet, bold=True)
    rows = [
        *(
            _row([person.name[:300], person.id, _remarks(person, paper), ""], sheet)
            for person, paper in seats
        ),
        *(_row(["", "", paper.id, ""], sheet) for paper in unassigned),
    ]
    bodies = []
    for page in paginate([title, *rows], sheet.height - head.box.height - 2 * sheet.em):
        top = [title, head._replace(gap=sheet.em)] if page[0] is title else [head]
        bodies.append(column([*top, *(row for row in page if row is not title)], sheet.width))
    return finish_pages(bodies, sheet, f"{exam.spec.title}: sign-in list", room)


def _remarks(person: Person, paper: PaperId) -> str:
    remarks = [
        "version ____" if paper.kind == "version" else "own",
        "large print" if person.font_size else "",
        f"+{person.extra_minutes:g} min" if person.extra_minutes else "",
        f"+{person.extra_percent:g}% time" if person.extra_percent else "",
    ]
    return ", ".join(filter(None, remarks))


def _row(cells: Sequence[str], sheet: Sheet, bold: bool = False) -> Item:
    placed, x = [], 0.0
    for text, share in zip(cells, _COLUMNS.values(), strict=True):
        placed.append((x, 0.0, wrapped(text, sheet.body.shaped(bold), share * sheet.width - 8)))
        x += share * sheet.width
    rule = boxes.coloured(boxes.bar(sheet.width, 0.5), HAIRLINE_GREY)
    return Item(boxes.stacked([boxes.space(0, 4), boxes.overlay(placed, sheet.width), rule], 3))
