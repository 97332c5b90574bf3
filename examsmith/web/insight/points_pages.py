"""The table of points as a page, a hundred students at a time, and whole as a file."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from fastapi import APIRouter, Response

from examsmith.web.insight.pacing import Pace
from examsmith.web.insight.points import (
    Column,
    StudentRow,
    columns_of,
    fill_column,
    has_points,
    points_file,
    student_rows,
)
from examsmith.web.served.exams import ServedExam
from examsmith.web.staff.courses import CourseVisit, OwnCourse
from examsmith.web.staff.downloads import send_bytes
from examsmith.web.visits import redirect

ROWS_ON_A_PAGE = 100

router = APIRouter(prefix="/staff/courses/{course}")


class _Whole(NamedTuple):
    columns: list[Column]
    rows: list[StudentRow]
    waiting: int
    """About how many cells are still to be marked. With none, the table is complete."""


@router.get("/points")
def show_points(staff: OwnCourse, find: str = "", section: str = "", page: int = 1) -> Response:
    columns, everyone = _empty_table(staff)
    words = find.casefold().split()
    found = [
        row
        for row in everyone
        if section in ("", row.section)
        and all(word in f"{row.name} {row.student}".casefold() for word in words)
    ]
    pages = max(1, math.ceil(len(found) / ROWS_ON_A_PAGE))
    page, pace = min(max(page, 1), pages), Pace()
    rows = found[(page - 1) * ROWS_ON_A_PAGE :][:ROWS_ON_A_PAGE]
    for column in columns:
        fill_column(staff.visit.database, column.exam, rows, pace)
    return staff.page(
        "points.html",
        columns=columns,
        rows=rows,
        waiting=pace.waiting,
        students=len(everyone),
        found=len(found),
        sections=sorted({row.section for row in everyone} - {""}),
        asked={"find": find, "section": section},
        page=page,
        pages=pages,
    )


@router.get("/points.csv")
def download_points(staff: OwnCourse) -> Response:
    columns, rows, waiting = _whole_table(staff)
    if waiting:
        return redirect(f"{staff.base}/points/download")
    return send_bytes("points.csv", points_file(columns, rows))


@router.get("/points/download")
def prepare_download(staff: OwnCourse) -> Response:
    return staff.page("points_download.html", waiting=_whole_table(staff).waiting)


def _empty_table(staff: CourseVisit) -> tuple[list[Column], list[StudentRow]]:
    exams = staff.exams()
    with staff.visit.database.reading() as connection:
        rows = student_rows(connection, staff.course.id, exams, staff.visit.now)
    return columns_of(exams), rows


def _whole_table(staff: CourseVisit) -> _Whole:
    columns, rows = _empty_table(staff)
    pace, unread = Pace(), 0
    # What is new goes first. To read the marked columns again on each visit would take longest.
    unmarked = [(_count_never_marked(column.exam, rows), column.exam) for column in columns]
    for count, exam in sorted(unmarked, key=lambda pair: not pair[0]):
        if pace.waiting:
            unread += count
        else:
            fill_column(staff.visit.database, exam, rows, pace)
    return _Whole(columns, rows, pace.waiting + unread)


def _count_never_marked(exam: ServedExam, rows: Sequence[StudentRow]) -> int:
    standings = (row.standings[exam.id] for row in rows if exam.id in row.standings)
    totals = exam.edition.marks.totals
    return sum(s.attempt.id not in totals and has_points(exam, s) for s in standings)
