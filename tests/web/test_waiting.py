"""On PostgreSQL no request waits without a limit, and one stuck student stops nobody else."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import psycopg
import pytest

from examsmith.web.store import database, postgres
from tests.support.web.programs import empty_database, postgres_cluster, wait_until
from tests.support.web.visitors import EXAM

LIMIT_SECONDS = 30
"""Far more than the limits set here, for a busy machine. Without those, the wait has no end."""


@pytest.fixture
def pool():
    with ThreadPoolExecutor(24) as threads:
        yield threads


@contextmanager
def stuck(url, attempt):
    with psycopg.connect(url) as connection:
        connection.execute("SELECT 1 FROM attempts WHERE id = %s FOR UPDATE", [attempt])
        yield


@contextmanager
def frozen(cluster):
    server = int(Path(cluster, "data", "postmaster.pid").read_text().split()[0])
    with psycopg.connect(host=cluster, user="tester", dbname="postgres") as connection:
        others = "SELECT pid FROM pg_stat_activity WHERE datname = 'postgres' AND pid <> %s"
        serving = connection.execute(
            f"{others} AND usename = 'tester'", [connection.info.backend_pid]
        )
        processes = [server, *(pid for (pid,) in serving)]
    try:
        for process in processes:
            os.kill(process, signal.SIGSTOP)
        yield
    finally:
        for process in processes:
            os.kill(process, signal.SIGCONT)


def test_a_stuck_students_saves_fail_in_time(open_campus, built, postgres_url, pool, monkeypatch):
    monkeypatch.setitem(postgres._SERVER_LIMITS, "lock_timeout", "100ms")
    monkeypatch.setitem(postgres._SERVER_LIMITS, "statement_timeout", "0")
    monkeypatch.setattr(postgres, "_REPLY_SECONDS", 600)
    campus = open_campus(built, database=postgres_url)
    student = campus.writing("s1")
    with stuck(postgres_url, 1):
        assert pool.submit(student.save, {"1a": "7"}).result(LIMIT_SECONDS).status_code == 503
        more_time = pool.submit(campus.instructor.act_on, "s1", "extend")
        assert more_time.result(LIMIT_SECONDS).status == 503
    assert student.save({"1a": "7"}).json()["answers"]["1a"]["text"] == "7"


def test_everyone_else_carries_on_meanwhile(open_campus, built, postgres_url, pool, monkeypatch):
    # With no limit reached, the stuck saves hold what they have taken for the whole test.
    for limit in ("lock_timeout", "statement_timeout"):
        monkeypatch.setitem(postgres._SERVER_LIMITS, limit, "90s")
    monkeypatch.setattr(postgres, "_REPLY_SECONDS", 90)
    campus = open_campus(built, database=postgres_url)
    staff, unlucky, other = campus.instructor, campus.writing("s1"), campus.writing("s2")
    with stuck(postgres_url, 1):
        saves = [pool.submit(unlucky.save, {"1a": n}, n) for n in range(1, 25)]
        wait_until(lambda: sum(not save.done() for save in saves) < 10, "most to be refused")
        assert other.save({"1c": "A"}).json()["answers"]
        assert campus.sat("s3", {"1c": "A"}).get("/exam").status == 200
        for page in ("", "/students/1", "/marking", "/results", "/history", "/answers.csv"):
            assert staff.get(EXAM + page).status == 200
        assert staff.get("/health").status == staff.act_on("s2", "extend").status == 200
        assert campus.do("extend", minutes="5").status == 200
    assert {save.result().status_code for save in saves} == {200, 503}


def test_a_frozen_server_is_reported_in_time_and_outlived(open_campus, built, pool, monkeypatch):
    monkeypatch.setattr(database, "WAIT_SECONDS", 2)  # The least that the driver allows.
    with postgres_cluster() as cluster:
        campus = open_campus(built, database=empty_database(cluster))
        student = campus.writing("s1")
        student.save({"1a": "before"})
        with frozen(cluster), monkeypatch.context() as patch:
            patch.setattr(postgres, "_REPLY_SECONDS", 0.3)
            health = pool.submit(campus.visitor().get, "/health")
            save = pool.submit(student.save, {"1b": "during"})
            assert health.result(LIMIT_SECONDS).status == 503
            assert save.result(LIMIT_SECONDS).status_code == 503
        assert student.get("/health").status == 200
        assert student.save({"1b": "during"}).json()["answers"]
        assert student.shown("1a") == "before"
