"""What staff, and each student, see of a homework's slips while it is open."""

import pytest

from examsmith.web.insight import pacing
from tests.support.files import write
from tests.support.web.browsers import assert_usable, page_of
from tests.support.web.exams import BANK
from tests.support.web.homework import (
    DATES,
    LATE,
    OVER,
    Homework,
    build_homework,
    newcomer,
    open_homework,
    set_clock,
)
from tests.support.web.visitors import EXAM

STUCK, POINTS = f"{EXAM}/stuck", "/staff/courses/1/points"


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    return build_homework(tmp_path_factory.mktemp("sheet"), f"{DATES}attempts: 2\n")


@pytest.fixture
def campus(open_campus, sheet):
    """Ada put a slip right, and wrote her essay. Ben made it twice. Cy has tried only (b)."""
    open_homework(campus := open_campus(sheet))
    ada, ben, cy = (Homework(campus.in_course(student)) for student in ("s1", "s2", "s3"))
    ada.submit(a=f"{1000 * ada.pane().resistance:.4g}")
    ada.submit(a=ada.pane().resistance, b=ada.pane().loss, c="A", d="Films of air.")
    ben.submit(a=f"{1000 * ben.pane().resistance:.4g}", c="A")
    ben.submit(a=f"{1000 * ben.pane().resistance:.5e}")
    cy.submit(b=cy.pane().T_in / cy.pane().resistance)
    return campus


def rows(page, table):
    return [
        [" ".join(cell.text_content().split()) for cell in row]
        for row in page.all(f"{table} tbody tr")
    ]


def test_each_part_counts_who_stands_where(campus):
    newcomer(campus, "s4", "Di Newcomer").get("/course")
    page = campus.instructor.get(STUCK)
    assert page.texts("#summary li") == ["4 students", "1 not started", "2 stuck", "1 done"]
    # Not tried, right, still wrong, out of attempts, with a marker.
    assert rows(page, "#tallies") == [
        ["Heat loss through a pane", "1", "0", "1", "1", "1"],
        ["(a) resistance", "2", "1", "0", "1", "0"],
        ["(b) loss", "1", "1", "1", "1", "0"],
        ["(c) direction", "2", "2", "0", "0", "0"],
        ["(d) why", "2", "0", "0", "1", "1"],
    ]
    untried = campus.instructor.get(page.all("#tallies tbody tr")[1][1][0].get("href"))
    assert untried.texts("#listed th a") == ["Cy Madeup", "Di Newcomer"]


def test_the_stuck_are_listed_by_need_and_lead_to_their_submissions(campus):
    page = campus.instructor.get(STUCK)
    assert page.texts("#listed th a") == ["Ben Sample", "Cy Madeup"]
    assert page.texts("#listed .badge") == ["2 of 2 attempts used", "1 of 2 attempts used"]
    answer = page.texts("#listed .typed")[0]
    assert answer in campus.instructor.get(page.all("#listed th a")[0].get("href")).text


def test_a_slip_counts_each_student_once_even_if_they_put_it_right(campus):
    page = campus.instructor.get(STUCK)
    slip, mistake = page.texts("#slips h3")
    assert "mm" in slip and "dropped-sign" in mistake
    assert page.texts("#slips .counts") == ["2 students 1 still stuck", "1 student 1 still stuck"]
    assert page.texts("#slips .example a") == ["Ben Sample", "Cy Madeup"]
    assert "The outside is below zero." in page.texts("#slips .example")[1]


def test_a_part_is_not_wrong_for_being_right_only_in_a_worse_submission(campus):
    cy = Homework(campus.in_course("s3"))
    cy.submit(a="", b=cy.pane().loss)
    di = Homework(newcomer(campus, "s4"))
    di.submit(b=di.pane().loss)
    di.submit(b="", c="A")
    counts = rows(campus.instructor.get(STUCK), "#tallies")
    assert [row[2] for row in counts[1:4]] == ["1", "3", "3"]


def test_a_section_can_be_seen_by_itself(campus):
    page = campus.instructor.get(STUCK)
    assert rows(page, "#sections") == [["A", "2", "0", "1", "1"], ["B", "1", "0", "1", "0"]]
    page = campus.instructor.get(f"{STUCK}?section=B")
    assert (page.texts("#listed th a"), len(page.all("#slips li"))) == (["Cy Madeup"], 1)


def test_a_large_class_is_marked_over_several_requests(campus, open_campus, sheet, monkeypatch):
    monkeypatch.setattr(pacing, "MARKING_SECONDS", 0)
    monkeypatch.setattr(pacing, "_BATCH", 2)
    staff = open_campus(sheet).take_over(campus.instructor)
    assert "the work of 1 student." in staff.get(STUCK).texts("#marking")[0]
    assert staff.get(STUCK).texts("#listed th a") == ["Ben Sample", "Cy Madeup"]


def test_the_table_of_points_counts_late_work_and_tells_what_is_still_open(campus):
    def points():
        return [row[-1] for row in rows(campus.instructor.get(POINTS), "#points")]

    newcomer(campus, "s4").get("/course")
    assert points() == ["4 still open provisional", "1 still open", "1 still open", "not started"]
    set_clock(campus, LATE)
    cy = Homework(campus.in_course("s3"))
    cy.submit(a=cy.pane().resistance, b=cy.pane().loss)
    set_clock(campus, OVER)
    assert points() == ["4 provisional", "1", "2", "not started"]  # 1 + (3 - 1) / 2


def test_a_students_own_slips_include_those_of_earlier_submissions(campus):
    for student in ("s1", "s2"):
        page = campus.in_course(student).get("/progress")
        assert page.texts("#slips h3") == ["You seem to have left a unit unconverted."]
        assert page.texts("#slips .badge, #slips .muted") == ["1 time", "Where: Sheet 1"]
        assert "pane" not in page.all("#slips a")[0].get("href")


def test_progress_keeps_back_a_key_in_feedback_until_solutions_show(open_campus, tmp_path):
    telling = (BANK / "pane.yaml").read_text().replace("is below zero.", "makes it {{ Q }}.")
    write(tmp_path / "own" / "glass.yaml", telling)
    campus = open_campus(build_homework(tmp_path, questions="[glass]", banks=[tmp_path / "own"]))
    open_homework(campus)
    cy = Homework(campus.in_course("s3"))
    cy.submit(b=cy.pane().T_in / cy.pane().resistance)
    page = cy.student.get("/progress")
    assert page.all("#slips li") and "makes it" not in page.text
    assert page.all("#slips a")[0].get("href") != "/practice/pane"  # `glass` is a copy of it.
    set_clock(campus, OVER)
    page = cy.student.get("/progress")
    assert "makes it" in page.text
    practice = cy.student.get(page.all("#slips a")[0].get("href"))
    assert "glass" in practice.path and practice.all("#work")


def test_the_pages_are_usable_on_a_phone(campus, new_page):
    page = page_of(new_page, campus.instructor, STUCK)
    assert_usable(page)
    page.goto(POINTS)
    assert_usable(page)
