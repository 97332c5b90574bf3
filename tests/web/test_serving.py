"""The command, and real servers in processes of their own."""

import re
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import count

import httpx2
import pytest

from examsmith.web.server import listen
from tests.support.files import write_rows
from tests.support.web.exams import build_exam
from tests.support.web.programs import Server, wait_until
from tests.support.web.visitors import EXAM, Staff, Student


def start_class(server):
    instructor = server.visitor(Staff)
    instructor.join(server.invitation)
    codes = instructor.make_codes()
    instructor.post(f"{EXAM}/open")
    students = [server.visitor(Student) for _ in range(2)]
    for student, code in zip(students, codes.values(), strict=False):
        student.sign_in(code)
        student.start()
    return instructor, students


def test_every_acknowledged_answer_survives_a_kill(tmp_path, built):
    acknowledged = {}

    def keep_saving(student, label):
        with suppress(httpx2.TransportError):
            for revision in count(1):
                student.save({label: revision}, revision).raise_for_status()
                acknowledged[student, label] = revision

    with ThreadPoolExecutor(4) as pool, Server(tmp_path, built) as server:
        assert f"The database is {tmp_path.resolve() / 'examsmith.sqlite3'}" in server.said
        assert server.url.startswith("http://127.0.0.1:")
        _, students = start_class(server)
        savers = [pool.submit(keep_saving, s, label) for s in students for label in ("1a", "1b")]
        wait_until(lambda: len(acknowledged) == 4 and min(acknowledged.values()) > 15, "saves")
        server.kill()
    assert [saver.exception() for saver in savers] == [None] * 4

    with Server(tmp_path, built) as restarted:
        assert "/staff/join" not in restarted.said
        for (student, label), revision in acknowledged.items():
            student.client.base_url = restarted.url
            # The save that was in flight may or may not have been stored.
            assert int(student.shown(label)) in (revision, revision + 1)


def test_workers_share_postgres_and_answers_are_brought_in(tmp_path, built, postgres_url):
    answers = write_rows(tmp_path / "answers.csv", "student,label,answer", [("s3", "1c", "A")])
    options = ("--database", postgres_url, "--workers", 2, "--answers", answers)
    with Server(tmp_path, built, *options) as server:
        assert "Read 1 student, with 1 new answer." in server.said
        instructor, (student, _) = start_class(server)
        student.client.headers["Connection"] = "close"  # So that any worker may take each one.
        for revision, letter in enumerate("ABABA", start=1):
            assert student.save({"1c": letter}, revision).json()["answers"]["1c"]["text"] == letter
        assert instructor.totals() == {"s1": "1 of 6", "s2": "0 of 6", "s3": "1 of 6"}


def test_a_password_is_reset_from_the_command_line(examsmith, campus, sqlite_url):
    assert campus.instructor.get(EXAM).status == 200
    outcome = examsmith("serve", "--database", sqlite_url, "--reset-password", "instructor")
    link = re.search(r"open (http://127.0.0.1:8000/staff/join#\S+)", outcome.err)[1]
    campus.clock.now = 0  # The command went by the real clock.
    assert campus.visitor(Staff).join(link, "a different password").path == EXAM


def test_the_default_database_is_never_inside_a_built_exam(examsmith, tmp_path, monkeypatch):
    monkeypatch.chdir(build_exam(tmp_path))
    examsmith("serve", ".", "--reset-password", "nobody")
    assert [path.parent for path in tmp_path.rglob("*.sqlite3")] == [tmp_path]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["nowhere"], "not a built exam"),
        (["--answers", "a.csv"], "name just the one built exam"),
        (["--url", "exams.example.edu/site"], "Give a scheme and a host"),
        (["--database", "mysql://localhost/site"], "an SQLite file or PostgreSQL"),
        (["--database", "notes.txt"], "file is not a database"),
        (["--reset-password", "nobody"], "It has no staff. Check --database."),
    ],
)
def test_bad_input_gets_its_cure(examsmith, tmp_path, arguments, message):
    (tmp_path / "notes.txt").write_text("These are notes, and must stay as they are.")
    outcome = examsmith("serve", *arguments)
    assert outcome.status == 1 and message in outcome.err


def test_a_databases_password_is_never_printed(examsmith, tmp_path):
    outcome = examsmith("serve", "--database", f"postgresql://u:hunter2@/site?host={tmp_path}")
    assert "Cannot use this database" in outcome.err and "hunter2" not in outcome.err


def test_a_port_in_use_gets_its_cure(examsmith):
    with listen("127.0.0.1", 0) as taken:
        outcome = examsmith("serve", "--port", taken.getsockname()[1])
    assert outcome.status == 1 and "Try another --port" in outcome.err


def test_without_the_extra_it_says_how_to_install_it(examsmith, monkeypatch):
    monkeypatch.setitem(sys.modules, "fastapi", None)
    outcome = examsmith("serve")
    assert outcome.status == 1 and "pip install '.[web]'" in outcome.err
