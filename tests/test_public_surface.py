"""What programs rely on: the exported names, the commands' output and their exit status."""

import inspect
import json
import os
import subprocess
import sys

import pytest

import examsmith as api

EXPORTS = {
    "Build", "Check", "Export", "Finding", "Grade", "Grading", "InputError", "QuestionInfo", "Scan",
    "Solution", "Value", "amend", "build", "check", "explain", "export", "grade", "list_questions",
    "practice", "scan", "solve", "solver",
}  # fmt: skip


def test_the_exports_are_these_and_each_function_is_documented():
    assert set(api.__all__) == EXPORTS
    assert all(getattr(api, name).__doc__ for name in EXPORTS if name.islower())
    assert all(inspect.isclass(getattr(api, name)) for name in EXPORTS if not name.islower())


@pytest.mark.parametrize(
    ("arguments", "unneeded"),
    [
        (["--help"], {"reportlab", "yaml"}),
        (["solve", "sphere-tank"], {"reportlab", "markdown_it", "generator.variants.solution"}),
        (["solve", "elbow-force"], {"babel", "jinja2"}),
        (["preview", "tank-filling"], {"pypdf", "generator.built.record"}),
        (["check", "tank-filling"], {"pypdf"}),  # It has a word after a value, which is no unit.
    ],
)
def test_a_short_command_loads_only_what_it_needs(arguments, unneeded, tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "examsmith", *arguments]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in run.stderr.splitlines()}
    assert "typer" in loaded
    assert not {"numpy", "scipy", "pint", "matplotlib", "rich", *unneeded} & loaded


def test_a_quick_exit_loses_neither_output_nor_a_librarys_clean_up():
    script = (
        "import atexit, sys, examsmith.cli as cli\n"
        "cli.run = lambda _: (atexit.register(print, 'clean'), print('done'), sys.exit(0))\n"
        "cli.as_whole_program()"
    )
    command = [sys.executable, "-c", script]
    environment = os.environ | {"PYTHONUNBUFFERED": ""}
    assert subprocess.check_output(command, env=environment, text=True) == "done\nclean\n"


def test_list_gives_one_question_a_line_with_its_id_first(examsmith):
    ids = [line.split()[0] for line in examsmith("list").out.splitlines()]
    assert ids == [question.id for question in api.list_questions()]
    mass = [line.split()[0] for line in examsmith("list", "--topic", "mass").out.splitlines()]
    assert mass == ["catalyst-pellet", "membrane-diffusion", "mixing-tank", "stefan-tube"]


def test_solve_takes_values_in_any_unit_and_only_warns_about_conditions(examsmith):
    outcome = examsmith("solve", "tank-filling", "--original", "--set", "H=6000 cm", "--json")
    solved = json.loads(outcome.out)
    assert list(solved) == ["question", "inputs", "parts"]
    assert solved["inputs"]["H"] == {"value": 60, "unit": "m"}
    assert solved["parts"]["speed"] == {"value": 28, "unit": "m/s"}  # √(2 × 9.8 × 40)
    outcome = examsmith("solve", "tank-filling", "--original")
    assert outcome.status == 0
    assert "warning:" in outcome.err


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["solve", "tank-fillng"], 1, "Did you mean 'tank-filling'?"),
        (["solve", "missing.yaml"], 1, "missing.yaml"),
        (["solve", "tank-filling", "--set", "H=3 kg"], 1, "Give it in m"),
        (["solve", "tank-filling", "--set", "HH=3"], 1, "no input 'HH'"),
        (["solve", "tank-filling", "--original", "--set", "H=1 m"], 1, "not a finite, real number"),
        (["list", "--topic", "fluid"], 1, "Did you mean 'fluids'?"),
        (["solve", "tank-filling", "--set", "H"], 2, "H=30 m"),
        (["solve", "tank-filling", "--original", "--seed", "1"], 2, "not both"),
        (["build", "exam.yaml"], 2, "--out"),
        (["nonsense"], 2, "nonsense"),
    ],
)
def test_faults_and_wrong_calls_have_their_own_status(examsmith, arguments, status, message):
    outcome = examsmith(*arguments)
    assert (outcome.status, outcome.out) == (status, "")
    assert message in outcome.err
