"""What docs/operating.md tells an operator to do, done as it is written there."""

import os
import re
import shlex
import shutil
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import psycopg
import pytest

from examsmith.web.sandbox.pool import call_apart
from examsmith.web.sandbox.worker import Call
from generator.files.confinement import Confinement
from generator.parallel import no_progress
from tests.support.web.courses import course_files, with_own_exam
from tests.support.web.exams import pane_on
from tests.support.web.programs import lacking
from tests.support.web.scripts import bring_in_scan, script_address
from tests.support.web.visitors import EXAM, PASSWORD, Staff, Student

ROOT = Path(__file__).parents[2]


def follow_docs(kind, column, folder, url):
    rows = (ROOT / "docs" / "operating.md").read_text().splitlines()
    row = next(row for row in rows if row.startswith(f"| {kind} | `"))
    for command in re.findall("`(.+?)`", row.split("|")[column]):
        words = [url if word == "URL" else word for word in shlex.split(command)]
        program = shutil.which(words[0]) or lacking(words[0])
        subprocess.run([program, *words[1:]], cwd=folder, check=True, capture_output=True)


def new_database(kind, folder, request):
    folder.mkdir()
    if kind == "SQLite":
        return str(folder / "examsmith.sqlite3")
    cluster = request.getfixturevalue("postgres_socket")
    with psycopg.connect(host=cluster, user="tester", dbname="postgres", autocommit=True) as link:
        link.execute(f"CREATE DATABASE {folder.name}")
    return f"postgresql://tester@/{folder.name}?host={cluster}"


def all_that_staff_get(campus):
    staff = campus.instructor
    pages = staff.get(script_address(staff, 2)).all("#script img")
    boxes = staff.get(f"{EXAM}/marking/2/1a").all("img[src*='/pictures/']")
    assert pages and boxes
    pictures = [staff.get(each.get("src")).response.content for each in (*pages, *boxes)]
    return staff.totals(), pictures, course_files(campus)


@pytest.mark.parametrize("kind", ["SQLite", "PostgreSQL"])
def test_a_backup_restores_the_site_on_a_new_machine(kind, open_campus, built, tmp_path, request):
    old, new = tmp_path / "old", tmp_path / "new"
    url, new_url = (new_database(kind, folder, request) for folder in (old, new))
    campus = with_own_exam(open_campus(database=url), built)
    ada = campus.writing("s1")
    ada.save({"1c": "A"})
    reading = {("s2", "1a"): f"{pane_on(built, 's2').resistance:.4g}"}
    bring_in_scan(campus, tmp_path / "scan", reading, [("s2", 1, 241)])
    before = all_that_staff_get(campus)
    assert (before[0]["s1"], before[0]["s2"]) == ("1 of 6", "1 of 6")

    follow_docs(kind, 2, old, url)  # While the site runs.
    ada.save({"1c": "B"}, 2)
    shutil.copy(next(old.glob("copy.*")), new)
    follow_docs(kind, 3, new, new_url)

    restored = open_campus(database=new_url)
    restored.instructor = restored.visitor(Staff)
    restored.instructor.post("/staff/sign-in", name="instructor", password=PASSWORD)
    assert all_that_staff_get(restored) == before
    again = restored.visitor(Student)
    again.sign_in(campus.codes["s1"])
    assert again.get("/exam").value("[name=answer-1c][checked]") == "A"
    # New rows must not be given the ids of restored ones.
    assert restored.instructor.post("/staff/courses", name="Fluids").path == "/staff/courses/2"


@pytest.mark.parametrize(("column", "present"), [(2, "copy.sqlite3"), (3, "examsmith.sqlite3")])
def test_a_missing_sqlite_file_is_not_copied_over_a_good_one(column, present, tmp_path):
    with closing(sqlite3.connect(tmp_path / present)) as database:
        database.execute("CREATE TABLE answers (text)")
    before = (tmp_path / present).read_bytes()
    with pytest.raises(subprocess.CalledProcessError):
        follow_docs("SQLite", column, tmp_path, "")
    assert (tmp_path / present).read_bytes() == before


def test_systemd_accepts_the_unit(tmp_path):
    program = shutil.which("systemd-analyze") or pytest.skip("This system has no systemd.")
    unit = (ROOT / "deploy" / "examsmith.service").read_text()
    own = tmp_path / "examsmith.service"
    own.write_text(unit.replace("/opt/examsmith/bin/examsmith", sys.executable))
    checked = subprocess.run([program, "verify", own], capture_output=True, text=True)
    assert (checked.returncode, checked.stderr) == (0, "")


def scheduling() -> tuple[int, str]:
    session = Path("/proc/self/autogroup")
    return os.sched_getscheduler(0), session.read_text() if session.exists() else ""


@pytest.mark.skipif(sys.platform != "linux", reason="These priorities are Linux's.")
def test_a_job_gives_way_to_the_site_and_a_page_gets_its_share_back(tmp_path):
    for is_job, ending in ((True, "nice 10\n"), (False, "nice 0\n")):
        time.sleep(0.2)  # Linux takes only ten such changes a second.
        call = Call(scheduling, (), {}, Confinement(tmp_path, frozenset()), is_job)
        policy, session = call_apart(call, 60, no_progress, lambda: None)
        assert policy == os.SCHED_IDLE and (not session or session.endswith(ending))


def test_no_request_fails_on_a_connection_that_postgres_has_ended(open_campus, built, postgres_url):
    campus = open_campus(built, database=f"{postgres_url}&application_name=ended")
    ada = campus.writing("s1")
    own = "FROM pg_stat_activity WHERE application_name = 'ended'"
    with psycopg.connect(postgres_url) as link:
        assert link.execute(f"SELECT pg_terminate_backend(pid, 5000) {own}").fetchall()
    assert ada.save({"1a": "7"}).status_code == 200
