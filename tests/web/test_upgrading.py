"""A database that the first release made, in the middle of an exam, carries over whole.

`held.json` has what its users held: codes, cookies and addresses, and the totals that it showed.
"""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from alembic import command
from alembic.config import Config
from sqlalchemy import MetaData, create_engine, insert, make_url, select

from examsmith.web.store import database
from tests.support.files import DATA
from tests.support.web.scripts import script_address
from tests.support.web.visitors import EXAM, PASSWORD, Clock, Staff, Student, codes_file

FIXTURE = DATA / "formats" / "site-1-two-exams"
HELD = json.loads((FIXTURE / "held.json").read_text(encoding="utf-8"))
FINAL = "/staff/exams/2"


@pytest.fixture
def released_url(either_url, tmp_path):
    url = make_url(either_url)
    file = url.database if url.drivername == "sqlite" else tmp_path / "rows.sqlite3"
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript((FIXTURE / "site.sql").read_text(encoding="utf-8"))
    if url.drivername != "sqlite":
        copy_to_postgres(file, url.set(drivername="postgresql+psycopg"))
    return either_url


def copy_to_postgres(file, url):
    source, target, config = create_engine(f"sqlite:///{file}"), create_engine(url), Config()
    config.set_main_option("script_location", str(Path(database.__file__).parent / "migrations"))
    with source.connect() as reading, target.begin() as writing:
        config.attributes["connection"] = writing
        command.upgrade(config, "0001")
        (schema := MetaData()).reflect(writing, only=lambda name, _: name != "alembic_version")
        for table in schema.sorted_tables:
            writing.execute(insert(table), reading.execute(select(table)).mappings().all())
    source.dispose()
    target.dispose()


@pytest.fixture
def upgraded(open_campus, released_url):
    def serve(*exams):
        folders = (FIXTURE / exam for exam in exams)
        campus = open_campus(*folders, database=released_url, clock=Clock(HELD["now"] + 60))
        campus.instructor = campus.visitor(Staff)
        campus.instructor.post("/staff/sign-in", name="instructor", password=PASSWORD)
        return campus

    return serve


def with_cookies(campus, kind, cookies):
    visitor = campus.visitor(kind)
    visitor.client.cookies.update(cookies)
    return visitor


def test_marks_codes_sessions_and_addresses_stay(upgraded):
    campus = upgraded("quiz", "final")
    assert campus.instructor.totals() == HELD["totals"]
    assert "Name both." in campus.visitor(Student).sign_in(HELD["quiz"]["s1"]).text
    assert "Made-up Walk-in" in campus.instructor.get(HELD["walk_in"]).text

    writer = with_cookies(campus, Student, HELD["writer"])
    writer.owner = HELD["owner"]
    assert writer.get("/exam").texts("textarea") == ["Half a sen"]
    receipt = writer.save({"1d": "Half a sentence."}, revision=2).json()
    assert receipt["deadline"] - HELD["now"] == 60 * (60 + 10 + 5)
    assert receipt["answers"]["1d"]["text"] == "Half a sentence."
    campus.instructor.post(f"{FINAL}/close")
    campus.clock.pass_minutes(1)
    assert writer.get(HELD["practice"]).all("input[value=A][checked]")

    assistant = with_cookies(campus, Staff, HELD["assistant"])
    (picture,) = assistant.queue("direction", "all").all("img.scan")
    assert assistant.get(picture.get("src")).response.content.startswith(b"\x89PNG")
    assert [assistant.get(path).status for path in (FINAL, f"{FINAL}/results")] == [200, 403]
    invited = campus.visitor(Staff)
    invited.join(HELD["invitation"])
    assert [invited.get(f"{exam}/results").status for exam in (EXAM, FINAL)] == [200, 200]


def test_exams_that_are_served_one_by_one_meet_in_their_course(upgraded):
    assert upgraded("final").instructor.get(EXAM).status == 404
    upgraded("quiz")
    campus = upgraded()  # Now the database holds both, and no folder is needed.
    courses = campus.instructor.get("/staff/courses")
    assert (courses.texts("#courses h2"), courses.texts("h3")) == (["Heat"], ["Quiz", "Final"])
    made = campus.instructor.post(courses.all("#courses h2 a")[0].get("href") + "/codes")
    codes = {row["student"]: row["code"] for row in codes_file(made)}
    assert sorted(codes) == ["s1", "s2", "s3", "x9"]
    page = campus.visitor(Student).sign_in(codes["s1"])
    assert "2.5 of 6" in page.texts("#finished")[0] and "Final" in page.texts("#open")[0]
    # New rows take ids that no old one has.
    assert campus.instructor.post("/staff/courses", name="Fluids").status == 200
    assert campus.instructor.post("/staff/team", name="Val").all("#invitation")
    added = campus.instructor.post(f"{FINAL}/students", student="x1", paper="spare-1")
    assert added.path == f"{FINAL}/students/8"


@pytest.fixture
def restored(open_campus, tmp_path):
    """Opens a stored dump, and returns the campus with its instructor signed in."""

    def restore(dump):
        with closing(sqlite3.connect(tmp_path / "site.sqlite3")) as connection:
            connection.executescript((DATA / "formats" / dump).read_text(encoding="utf-8"))
        campus = open_campus(banks=())
        staff = campus.visitor(Staff)
        staff.post("/staff/sign-in", name="instructor", password=PASSWORD)
        return campus, staff

    return restore


def test_a_site_with_homework_from_a_platform_opens(restored):
    """Each earned 1 point on time, and 2 more after the deadline. Only Ben had an extension."""
    _, staff = restored("site-10/homework.sql")
    assert staff.totals() == {"s1": "2 of 6", "s2": "3 of 6", "s3": ""}
    assert staff.get(f"{EXAM}/gradebook").texts("#links tbody .badge").count("Sent") == 2


def test_a_site_with_scanned_scripts_opens(restored):
    """Three of the four readings are right. Ada's script has three pages."""
    _, staff = restored("site-10/scripts.sql")
    assert [total.split()[0] for total in staff.totals().values() if total] == ["3", "1"]
    pages = staff.get(script_address(staff, 1)).all("#script img")
    assert [staff.get(page.get("src")).status for page in pages] == [200] * 3


def test_a_site_with_a_courses_files_and_a_waiting_job_opens(restored):
    fixture = DATA / "formats" / "site-5"
    campus, staff = restored("site-5/site.sql")
    student = campus.visitor(Student)
    assert staff.totals() == {"s1": "3 of 6", "s2": ""}
    assert "Marked s2 as absent." in staff.history()
    student.sign_in((fixture / "code.txt").read_text(encoding="utf-8").strip())
    results = student.get("/course/exams/1").text
    assert "I wrote it below." in results and "Nothing is there." in results
    campus.finish_jobs()
    files = staff.get("/staff/courses/1/files").texts("#files tbody th > a")
    assert {"notes.txt", "questions/pane.yaml", "quiz.yaml"} <= set(files)
