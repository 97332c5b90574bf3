"""A job survives its server, and the separate process keeps to its limits."""

import os
import sqlite3
import sys
from contextlib import closing

import pytest

from examsmith.web import site as site_module
from examsmith.web.sandbox import pool
from generator.errors import InputError
from tests.support.web import overreaching
from tests.support.web.drafts import COURSE, form_at, step
from tests.support.web.exams import BANK
from tests.support.web.programs import Server, wait_until
from tests.support.web.visitors import PASSWORD, Staff

STUDENTS = 20


def test_a_build_that_is_killed_midway_finishes_after_a_restart_once(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))

    def connect():
        return closing(sqlite3.connect(tmp_path / "examsmith.sqlite3", timeout=60))

    def rows(query):
        with connect() as database:
            return database.execute(query).fetchall()

    roster = "id\n" + "".join(f"s{number}\n" for number in range(STUDENTS))
    with Server(tmp_path, "--bank", BANK) as server:
        staff = server.visitor(Staff)
        staff.join(server.invitation.partition("#")[2])
        staff.post("/staff/courses", name="Heat")
        staff.upload(f"{COURSE}/lists/upload", {"class.csv": roster.encode()})
        staff.post(f"{COURSE}/drafts", title="Quiz")
        staff.post(step("bank"), add="pane")
        job = staff.send(form_at(staff, step("build"), "#build"), spares="0").path
        wait_until(lambda: rows("SELECT * FROM jobs WHERE state = 'running'"), "the job to begin")
        with connect() as database:
            database.execute("BEGIN IMMEDIATE")  # However quick it is, it cannot finish now.
            wait_until(lambda: any("s0.pdf" in each[2] for each in os.walk(tmp_path)), "a paper")
            server.kill()
    assert rows("SELECT state, tries FROM jobs") == [("running", 1)]
    assert rows("SELECT * FROM assessments") == []
    assert rows("SELECT * FROM files WHERE path LIKE 'built/%'") == []

    with Server(tmp_path, "--bank", BANK) as server:
        wait_until(lambda: not rows("SELECT * FROM queue"), "the job to leave the queue")
        staff = server.visitor(Staff)
        staff.post("/staff/sign-in", name="instructor", password=PASSWORD)
        papers = staff.get(staff.get(job).all("#onward")[0].get("href"))
        assert len(papers.all("#papers tbody tr")) == STUDENTS
        assert staff.get(papers.all("#print")[0].get("href")).response.content[:5] == b"%PDF-"
    assert rows("SELECT state, tries FROM jobs") == [("done", 2)]
    assert rows("SELECT folder FROM assessments") == [("built/quiz",)]


@pytest.fixture
def apart(open_campus, tmp_path):
    site = open_campus().site
    return lambda function, *args: site.run_apart(function, *args, folder=tmp_path)


def test_work_that_takes_too_long_is_ended(apart, monkeypatch):
    process = apart(overreaching.identity)
    assert process != os.getpid()
    with monkeypatch.context() as patch, pytest.raises(InputError, match=r"over 0\.5 seconds"):
        patch.setattr(site_module, "PAGE_SECONDS", 0.5)
        apart(overreaching.hang)
    with pytest.raises(ProcessLookupError):
        os.kill(process, 0)
    assert apart(overreaching.hoard, 0) == 0


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux keeps the limit.")
def test_work_that_needs_too_much_memory_is_refused(apart):
    assert apart(overreaching.hoard, 1) == 2**30
    with pytest.raises(InputError, match="over 3 GB of memory"):
        apart(overreaching.hoard, 4)


def test_the_process_gets_no_credentials(apart, monkeypatch):
    monkeypatch.setenv("EXAMSMITH_DATABASE", "postgresql://site:made-up-word@localhost/site")
    monkeypatch.setenv("PGPASSWORD", "made-up-word")
    monkeypatch.setattr(pool, "_idle", [])  # So that a new one starts.
    assert "made-up-word" not in str(apart(overreaching.environment))
    pool._idle.pop().end()
