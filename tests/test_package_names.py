"""A user's file may have the name of one of our packages."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import examsmith
from tests.support.files import write

ROOT = Path(examsmith.__file__).parents[1]
LOUD = "print('the user file ran')"
LISTING = "import examsmith; print(len(examsmith.list_questions())); examsmith.grade"
QUESTIONS = str(len(list((ROOT / "question_bank").glob("*.yaml"))))


def python(folder, *arguments):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def plant(path):
    path.parent.mkdir(exist_ok=True)
    write(path, LOUD)


@pytest.mark.parametrize("name", ["grader", "generator"])
@pytest.mark.parametrize("file", ["{}.py", "{}/__init__.py"])
@pytest.mark.parametrize("arguments", [("-c", LISTING), ("-m", "examsmith", "list")])
def test_a_file_that_hides_a_package_is_named_and_not_run(tmp_path, name, file, arguments):
    plant(tmp_path / file.format(name))
    result = python(tmp_path, *arguments)
    hider = tmp_path / file.format(name).removesuffix("/__init__.py")
    assert result.returncode == 1
    assert f"'{hider}' hides the package '{name}'" in result.stderr.splitlines()[-1]
    assert result.stdout == ""


def test_a_module_that_is_imported_already_is_named(tmp_path):
    plant(tmp_path / "grader.py")
    result = python(tmp_path, "-c", "import sys, grader; del sys.path[0]; import examsmith")
    assert f"'{tmp_path / 'grader.py'}' hides" in result.stderr


@pytest.mark.parametrize(
    "files",
    [("question_bank.py", "grader/own.py", "generator/errors.py"), ("question_bank/__init__.py",)],
)
def test_these_hide_nothing(tmp_path, files):
    for file in files:
        plant(tmp_path / file)
    result = python(tmp_path, "-c", LISTING)
    assert (result.stdout.strip(), result.stderr) == (QUESTIONS, "")


def test_a_later_change_to_the_path_hides_nothing(tmp_path):
    plant(tmp_path / "own" / "grader.py")
    plant(tmp_path / "own" / "generator.py")
    result = python(tmp_path, "-c", f"import sys, examsmith; sys.path.insert(0, 'own'); {LISTING}")
    assert (result.stdout.strip(), result.stderr) == (QUESTIONS, "")


def test_a_spawned_worker_finds_our_packages_and_bank(tmp_path):
    plant(tmp_path / "grader.py")  # In the working folder, which a worker starts with on its path.
    plant(tmp_path / "scripts" / "question_bank.py")
    script = """
import multiprocessing, examsmith
if __name__ == "__main__":
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        print(len(pool.apply_async(examsmith.list_questions).get(60)))
"""
    result = python(tmp_path, write(tmp_path / "scripts" / "run.py", script))
    assert (result.stdout.strip(), result.stderr) == (QUESTIONS, "")
