"""A course's table of points. The pane's parts are worth 1, 2, 1 and, by hand, 2."""

import csv
import io

import pytest

from examsmith.web.insight import pacing, points, points_pages
from examsmith.web.marks import marking
from examsmith.web.served import remembered
from tests.support.web.exams import build_exam, pane_on
from tests.support.web.homework import Homework, build_homework, open_homework
from tests.support.web.visitors import EXAM

POINTS = "/staff/courses/1/points"


def table(campus, query=""):
    rows = campus.instructor.get(POINTS + query).all("#points tbody tr")
    texts = ([" ".join(cell.text_content().split()) for cell in row] for row in rows)
    return {student.split()[-1]: cells for student, *cells in texts}


def downloaded(campus):
    content = campus.instructor.get(f"{POINTS}.csv").response.content
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))


def give_points(campus, attempt, points):
    staff = campus.instructor
    staff.send(staff.get(f"{EXAM}/marking/{attempt}/1d").form("1d"), points=points)


def test_zero_is_told_apart_from_every_reason_for_no_points(either_campus):
    campus = either_campus
    assert table(campus) == {student: ["not started"] for student in ("s1", "s2", "s3")}
    pane = pane_on(campus.built, "s1")
    campus.sat("s1", {"1a": pane.resistance, "1b": pane.loss, "1d": "Films of air."})
    ben = campus.writing("s2")
    assert table(campus)["s2"] == ["writing"]
    ben.submit()
    give_points(campus, 2, "0")
    assert table(campus) == {
        "s1": ["3 provisional unreleased"],
        "s2": ["0 unreleased"],
        "s3": ["not started"],
    }
    assert downloaded(campus)[1][3:] == ["3.0", "6.0", "provisional and unreleased"]
    give_points(campus, 1, "1.5")
    campus.do("release")
    assert table(campus) == {"s1": ["4.5"], "s2": ["0"], "s3": ["absent"]}
    assert downloaded(campus) == [
        ["student", "name", "section", "Quiz: points", "Quiz: out of", "Quiz: state"],
        ["s1", "Ada Example", "", "4.5", "6.0", "final"],
        ["s2", "Ben Sample", "", "0.0", "6.0", "final"],
        ["s3", "Cy Madeup", "", "", "", "absent"],
    ]


def test_two_exams_of_one_title_have_a_column_each_and_names_stay_text(
    open_campus, built, tmp_path
):
    students = [("s2", "Ben Sample", ""), ("s4", "=1+<b>1", "")]
    campus = open_campus(built, build_exam(tmp_path, students=students, seed="another-long-seed"))
    assert table(campus) == {
        "s1": ["not started", "not listed"],
        "s2": ["not started", "not started"],
        "s3": ["not started", "not listed"],
        "s4": ["not listed", "not started"],
    }
    header, *rows = downloaded(campus)
    assert (header[3], header[6], rows[3][1]) == ("Quiz: points", "Quiz (2): points", "'=1+<b>1")
    assert "=1+<b>1" in campus.instructor.get(POINTS).text


def test_a_long_table_has_pages_and_can_be_searched(campus, monkeypatch):
    monkeypatch.setattr(points_pages, "ROWS_ON_A_PAGE", 2)
    assert list(table(campus)) == ["s1", "s2"]
    assert list(table(campus, "?page=2")) == list(table(campus, "?page=9")) == ["s3"]
    assert list(table(campus, "?find=sample+BEN")) == ["s2"]
    assert len(downloaded(campus)) == 4


@pytest.fixture
def slow_campus(campus, monkeypatch):
    """A request has time for one script. Each student has one point."""
    monkeypatch.setattr(pacing, "MARKING_SECONDS", 0)
    monkeypatch.setattr(pacing, "_BATCH", 1)
    monkeypatch.setattr(points, "_FEW", 0)
    for student in ("s1", "s2", "s3"):
        campus.sat(student, {"1c": "A"})
    return campus


def test_the_table_fills_in_over_several_requests(slow_campus):
    marked, waiting = ["1 provisional unreleased"], ["being marked"]
    assert list(table(slow_campus).values()) == [marked, waiting, waiting]
    assert slow_campus.instructor.get(POINTS).all("#points[data-refresh]")
    assert list(table(slow_campus).values()) == [marked] * 3
    assert not slow_campus.instructor.get(POINTS).all("#points[data-refresh]")


def test_the_file_is_never_sent_half_marked(slow_campus):
    page = slow_campus.instructor.get(f"{POINTS}.csv")
    assert "Still to mark: 1 script." in page.text and page.all("#download[data-refresh]")
    assert "The table is ready" in slow_campus.instructor.get(page.path).text
    assert [row[3] for row in downloaded(slow_campus)[1:]] == ["1.0"] * 3


def test_marks_in_full_are_bounded_and_totals_outlast_them(open_campus, tmp_path, monkeypatch):
    monkeypatch.setattr(remembered, "SCRIPTS_IN_FULL", 2)
    campus = open_campus(build_homework(tmp_path))
    open_homework(campus)
    students = [Homework(campus.in_course(student)) for student in ("s1", "s2", "s3")]
    for student in students:
        student.submit(c="A")
    recent = campus.site.exams[1].edition.marks.recent
    assert len(recent) == 2
    with monkeypatch.context() as patch:
        patch.setattr(marking, "mark_script", None)
        assert [row[3] for row in downloaded(campus)[1:]] == ["1.0"] * 3
    students[0].submit(a=f"{students[0].pane().resistance:.4g}")
    assert [row[3] for row in downloaded(campus)[1:]] == ["2.0", "1.0", "1.0"]

    monkeypatch.setattr(pacing, "MARKING_SECONDS", 0)
    monkeypatch.setattr(pacing, "_BATCH", 1)
    pages = [campus.instructor.get(f"{EXAM}/stuck") for _ in students]
    assert not pages[-1].all("#marking")  # A class that is larger than the bound still fits.
