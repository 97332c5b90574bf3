"""Runs that overlap or are killed harm neither each other nor the next."""

import multiprocessing
import os
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import examsmith as api
from generator.files import locks
from tests.support.files import read_rows, write, write_exam, write_rows
from tests.support.questions import WINDOW


def killed_build(moves, when):
    """It dies as a killed process does, with no cleaning up, after so many moves of a file."""
    left, move = iter(range(moves)), Path.replace

    def dying(self, target):
        if ".draft" not in str(target) and next(left, None) is None:
            os._exit(9)
        return move(self, target)

    def stop(*_):
        if when == "early":
            os._exit(9)

    Path.replace = dying
    api.build("e.yaml", out="o", versions=2, pdf=False, progress=stop)


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "w.yaml", WINDOW)
    write_exam(tmp_path / "e.yaml", ["w.yaml"])


def add(folder, student, **options):
    roster = write_rows(folder / f"{student}.csv", "id,name", [(student, "Made Up")])
    return api.build("e.yaml", out="o", roster=roster, pdf=False, **options)


def papers(folder):
    return {row["student"] for row in read_rows(folder / "o" / "key.csv")}


@pytest.mark.parametrize("earlier", [[], ["s0"]], ids=["a new folder", "late students"])
def test_a_second_build_waits_for_the_first(tmp_path, earlier):
    for student in earlier:
        add(tmp_path, student)
    with ThreadPoolExecutor(1) as pool:
        second = []

        def start_another(*_):
            if not second:
                second.append(pool.submit(add, tmp_path, "s2"))
                threading.Event().wait(0.5)

        add(tmp_path, "s1", progress=start_another)
        assert second[0].result().added == ("s2",)
    assert papers(tmp_path) == {*earlier, "s1", "s2"}
    assert not [path.name for path in tmp_path.rglob(".*")]


@pytest.mark.parametrize(
    "job",
    [
        lambda: api.build("e.yaml", out="o", spares=1, pdf=False),
        lambda: api.amend("o", drop=["1a"], reason="A reason"),
    ],
    ids=["build", "amend"],
)
def test_a_run_that_has_waited_long_is_refused(tmp_path, monkeypatch, job):
    monkeypatch.setattr(locks, "WAIT_SECONDS", 0.05)
    add(tmp_path, "s0")
    refused = []

    def try_another(*_):
        with ThreadPoolExecutor(1) as pool:
            refused.append(pool.submit(job).exception())

    add(tmp_path, "s1", progress=try_another)
    assert "Another Examsmith run is writing here" in str(refused[0])
    assert papers(tmp_path) == {"s0", "s1"}


def test_two_gradings_into_one_folder_both_finish(tmp_path):
    add(tmp_path, "s1")
    answers = write_rows(tmp_path / "a.csv", "student,label,answer", [("s1", "1a", "0.0025")])
    with ThreadPoolExecutor(2) as pool:
        runs = [pool.submit(api.grade, "o", answers, out="res", feedback=False) for _ in range(2)]
    assert [run.result().grades[0].points for run in runs] == [1, 1]


@pytest.mark.parametrize(
    ("is_new", "moves", "when"),
    [(True, 0, "early"), (False, 0, "early"), (False, 0, "late"), (False, 2, "late")],
)
def test_a_killed_build_can_be_run_again(tmp_path, is_new, moves, when):
    if not is_new:
        (tmp_path / "o").mkdir()
    build = multiprocessing.get_context("fork").Process(target=killed_build, args=(moves, when))
    build.start()
    build.join()
    assert build.exitcode == 9
    assert api.build("e.yaml", out="o", versions=2, pdf=False).papers == ("1", "2")
    assert papers(tmp_path) == {"1", "2"}
    assert not [path.name for path in tmp_path.rglob(".*")]
