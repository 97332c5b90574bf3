"""The site and `grade` keep one log of decisions, and know an exam by one id."""

import json
import shutil
import sqlite3
from contextlib import closing

import pytest

import examsmith
from tests.support.files import DATA, read_rows, write_rows
from tests.support.web.exams import build_exam
from tests.support.web.marking import bring_in, grade_downloads, only_card, picture
from tests.support.web.visitors import PASSWORD, Staff


@pytest.fixture
def campus(open_campus, tmp_path, either_url):
    return open_campus(build_exam(tmp_path, spares=1), database=either_url)


def test_the_site_and_a_file_that_disagree_are_settled_by_a_person(campus, tmp_path):
    staff = campus.instructor
    campus.sat("s1", {"1d": "Air films."})
    assert grade_downloads(campus, tmp_path / "first") == {"s1": (0, 1)}
    staff.send(only_card(staff, "why"), points="1")
    sheet = tmp_path / "first" / "results" / "decisions.csv"
    (row,) = read_rows(sheet)
    write_rows(sheet, ",".join(row), [(row | {"points": "2"}).values()])
    examsmith.grade(
        campus.built, tmp_path / "first" / "answers.csv", out=sheet.parent, feedback=False
    )

    card = only_card(staff, "why")
    assert all(words in card.text_content() for words in ("disagree", "1 point", "2 points"))
    assert grade_downloads(campus, tmp_path / "second") == {"s1": (0, 1)}
    staff.send(card, points="1.5")
    assert staff.totals()["s1"] == "1.5 of 6"
    assert grade_downloads(campus, tmp_path / "third") == {"s1": (1.5, 0)}


def test_a_rescan_that_shows_work_reopens_a_zero(campus, tmp_path):
    staff = campus.instructor
    bring_in(
        campus, tmp_path / "a.csv", [("s1", "s1", "1d", "", "", picture(tmp_path / "a.png", 255))]
    )
    staff.send(only_card(staff, "why"), points="0")
    assert grade_downloads(campus, tmp_path / "first") == {"s1": (0, 0)}
    bring_in(
        campus, tmp_path / "a.csv", [("s1", "s1", "1d", "", "", picture(tmp_path / "a.png", 9))]
    )
    assert "new picture" in only_card(staff, "why").text_content()
    assert grade_downloads(campus, tmp_path / "second") == {"s1": (0, 1)}


def test_a_make_up_paper_reopens_a_zero(campus, tmp_path):
    staff = campus.instructor
    staff.key_in("s1", {"1a": "1"})
    staff.send(only_card(staff, "why"), points="0")
    build_exam(tmp_path, sitting="June")
    form = staff.get(staff.page_of("s1")).all("form[action$='/paper']")[0]
    staff.send(form, paper="June-s1")
    assert len(staff.queue("why").all("form.item")) == 1


def test_an_exam_built_afresh_keeps_its_data_unless_its_keys_may_differ(open_campus, tmp_path):
    shutil.copytree(DATA / "formats" / "exam-1", tmp_path, dirs_exist_ok=True)

    def served_as(name, file, old, new):
        (tmp_path / file).write_text((tmp_path / file).read_text().replace(old, new))
        exam, roster = tmp_path / "exam.yaml", tmp_path / "roster.csv"
        examsmith.build(exam, roster=roster, out=tmp_path / name, pdf=False)
        return open_campus(tmp_path / name).site.exams.ids()

    assert open_campus(tmp_path / "built").site.exams.ids() == [1]
    assert served_as("commented", "exam.yaml", "format: 1", "format: 1  # Checked.") == [1]
    assert served_as("solved", "bank/solvers/walls.py", "return ", "return (1 + 1e-12) * ") == [2]


@pytest.mark.parametrize("version", ["site-1", "site-2", "site-3"])
def test_a_stored_sites_decisions_reach_grade(open_campus, tmp_path, version):
    fixture = DATA / "formats" / version
    with closing(sqlite3.connect(tmp_path / "site.sqlite3")) as connection:
        connection.executescript((fixture / "site.sql").read_text(encoding="utf-8"))
    campus = open_campus(shutil.copytree(DATA / "formats" / "site-1" / "built", tmp_path / "built"))
    campus.instructor = campus.visitor(Staff)
    campus.instructor.post("/staff/sign-in", name="instructor", password=PASSWORD)
    for folder in ("first", "again"):
        assert campus.instructor.totals() == {"s1": "2.5 of 6"}
        assert grade_downloads(campus, tmp_path / folder) == {"s1": (2.5, 0)}


def test_a_double_click_saves_once_and_says_so(campus):
    campus.sat("s1", {"1d": "Air films."})
    card = only_card(campus.instructor, "why")
    pages = [campus.instructor.send(card, points="1") for _ in range(2)]
    assert [(page.status, len(page.texts(".history li"))) for page in pages] == [(200, 1)] * 2


def test_a_downloaded_copy_of_format_1_does_not_fork_from_its_correction(open_campus, tmp_path):
    fixture = DATA / "formats" / "site-1"
    corrected = "1,'pane','why',2,'Air films.',0.5,NULL,'instructor','2026-12-25 05:00:00 UTC','',0"
    with closing(sqlite3.connect(tmp_path / "site.sqlite3")) as connection:
        connection.executescript((fixture / "site.sql").read_text(encoding="utf-8"))
        connection.executescript(f"INSERT INTO decisions VALUES({corrected});")
    built = shutil.copytree(fixture / "built", tmp_path / "built")
    copy = {"format": 1, "student": "s1", "question": "pane", "part": "why", "answer": "Air films."}
    copy |= {"points": 1.5, "by": "instructor", "when": "2026-12-25 04:00:00 UTC", "sitting": ""}
    (built / "decisions.jsonl").write_text(json.dumps(copy) + "\n")
    staff = open_campus(built).visitor(Staff)
    staff.post("/staff/sign-in", name="instructor", password=PASSWORD)
    assert staff.totals() == {"s1": "1.5 of 6"}
