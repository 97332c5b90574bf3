"""The store, on SQLite and on PostgreSQL."""

import json
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from random import Random

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text

from examsmith.web.store.answers import Saved, answers_of, save_answers
from examsmith.web.store.assessments import add_assessment
from examsmith.web.store.attempts import Attempt, add_attempts, find_attempt, list_attempts
from examsmith.web.store.courses import add_course
from examsmith.web.store.database import Database
from examsmith.web.store.decisions import DatabaseLog
from examsmith.web.store.tables import metadata
from examsmith.web.store.tallies import count_one
from generator.built.record import PAPERS
from generator.errors import InputError
from grader.decisions.decision import Decision
from tests.support.files import DATA
from tests.support.web.exams import build_exam, pane_in
from tests.support.web.visitors import PASSWORD, Staff, Student


@pytest.fixture
def databases(either_url):
    """Four ways into one database, as four workers have. It holds one attempt."""
    opened = [Database(either_url, has_other_writers=True) for _ in range(4)]
    opened[0].upgrade()
    with opened[0].writing() as connection:
        exam = add_assessment(connection, add_course(connection, "Heat").id, "quiz", 1)
        add_attempts(connection, [Attempt(0, exam, "s1", "", "s1")])
    yield opened
    for database in opened:
        database.close()


def all_at_once(databases, work, items):
    def in_transaction(position, item):
        with databases[position % len(databases)].writing() as connection:
            return work(connection, item)

    with ThreadPoolExecutor(8) as pool:
        return list(pool.map(in_transaction, range(len(items)), items))


def test_the_migrations_make_the_schema_that_the_code_uses(databases):
    with databases[0].reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


def test_starting_again_keeps_everything(databases):
    databases[1].upgrade()
    with databases[1].writing() as connection:
        add_attempts(connection, [Attempt(0, 1, "s1", "", "other")])
        assert [(c.id, c.paper) for c in list_attempts(connection, 1)] == [(1, "s1")]


def test_a_failed_transaction_leaves_nothing(databases):
    with pytest.raises(ZeroDivisionError), databases[0].writing() as connection:
        save_answers(connection, 1, {"1a": Saved("half", 1)})
        raise ZeroDivisionError
    with databases[1].reading() as connection:
        assert answers_of(connection, 1) == {}


def test_of_racing_saves_the_newest_stands(databases):
    revisions = Random(1).sample(range(2**41, 2**41 + 40), 40)
    all_at_once(databases, lambda c, n: save_answers(c, 1, {"1a": Saved(str(n), n)}), revisions)
    with databases[0].reading() as connection:
        assert answers_of(connection, 1)["1a"].text == str(2**41 + 39)


def test_of_racing_decisions_none_is_lost_and_none_is_kept_twice(databases):
    def add(connection, decision):
        find_attempt(connection, 1, lock=True)
        DatabaseLog(connection, 1).add([decision])

    decisions = [Decision("s1", "pane", "why", "", points=n / 4) for n in range(8)]
    all_at_once(databases, add, decisions * 2)
    with databases[0].reading() as connection:
        assert sorted(DatabaseLog(connection, 1).read(), key=lambda d: d.points) == decisions
        assert connection.scalar(text("SELECT count(*) FROM decisions")) == 8


def test_racing_counts_miss_none(databases):
    counts = all_at_once(databases, lambda c, now: count_one(c, "tries", now), [0.0] * 24)
    assert sorted(counts) == list(range(1, 25))


def test_a_later_versions_database_is_refused(databases):
    with databases[0].writing() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(InputError, match="A later Examsmith"):
        databases[0].upgrade()


def test_no_state_lives_in_a_process(open_campus, built, either_url, tmp_path):
    one = open_campus(built, database=either_url)
    elsewhere = shutil.copytree(built, tmp_path / "copy on another machine")
    other = open_campus(elsewhere, database=either_url, clock=one.clock)
    student = one.writing("s1")
    student.save({"1a": "from the first"})
    moved = other.visitor(Student)
    moved.client.cookies.update(student.client.cookies)
    assert moved.shown("1a") == "from the first"
    one.do("close")
    one.clock.pass_minutes(1)
    practice = student.get("/practice/pane")
    assert pane_in(moved.get(practice.path).text) == pane_in(practice.text)


def test_one_exam_file_built_for_two_classes_is_two_exams(open_campus, built, tmp_path):
    second = build_exam(tmp_path, students=[("t1", "Other Class", "")])
    campus = open_campus(built, second)
    campus.do("open")
    assert campus.instructor.get("/staff").texts(".badge") == ["Open", "Not open"]
    assert campus.instructor.get("/staff/exams/2/students/1").status == 404
    assert open_campus(second).site.exams.ids() == [2]


def test_a_database_of_the_first_format_still_opens(open_campus, tmp_path):
    fixture = DATA / "formats" / "site-1"
    with closing(sqlite3.connect(tmp_path / "site.sqlite3")) as connection:
        connection.executescript((fixture / "site.sql").read_text(encoding="utf-8"))
    campus = open_campus(fixture / "built")
    staff, student = campus.visitor(Staff), campus.visitor(Student)
    staff.post("/staff/sign-in", name="instructor", password=PASSWORD)
    assert staff.totals() == {"s1": "2.5 of 6"}
    page = student.sign_in((fixture / "code.txt").read_text(encoding="utf-8").strip())
    assert page.texts(".typed") == ["A", "Air films."]


@pytest.mark.parametrize("is_released", [True, False])
def test_released_results_keep_their_marking_until_staff_agree(open_campus, tmp_path, is_released):
    fixture = DATA / "formats" / "site-1"
    drawn = json.loads((fixture / "built" / PAPERS).read_text("utf-8").splitlines()[1])
    k, area, thickness = (float(drawn["questions"][0]["numbers"][name]) for name in "kAL")
    upside_down = k * area / (thickness / 1000)
    with closing(sqlite3.connect(tmp_path / "site.sqlite3")) as connection:
        connection.executescript((fixture / "site.sql").read_text(encoding="utf-8"))
        connection.executescript(
            f"INSERT INTO answers VALUES(1,'1a','{upside_down:.4g}',1,'','',NULL,'');"
            + "UPDATE exams SET released_at = 1900000030;" * is_released
        )
    campus, other_machine = (open_campus(fixture / "built") for _ in range(2))
    staff, colleague = campus.visitor(Staff), other_machine.visitor(Staff)
    for visitor in (staff, colleague):
        visitor.post("/staff/sign-in", name="instructor", password=PASSWORD)
    page = colleague.page_of("s1")
    assert ("upside down" in colleague.get(page).text) != is_released
    results = staff.get("/staff/exams/1/results")
    assert ("change 0 marks, and explain 1 other" in results.text) == is_released
    if is_released:
        assert "Better marking" not in staff.post("/staff/exams/1/upgrade").text
    assert "upside down" in colleague.get(page).text
