"""What `--help` and `--version` print."""

import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


@pytest.fixture(autouse=True)
def _plain_terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")


def commands_by_stage(examsmith):
    blocks = re.findall(r"(?m)^(\w.*):\n((?:  .*\n)+)", examsmith("--help").out)
    return {stage: lines.splitlines() for stage, lines in blocks if stage != "Options"}


def test_commands_come_in_the_order_of_the_work_on_one_line_each(examsmith):
    stages = commands_by_stage(examsmith)
    lines = [line for lines in stages.values() for line in lines]
    assert all(re.fullmatch(r"  [a-z-]+  +[A-Z].*[^.]\.", line) for line in lines), lines
    stage_of = {line.split()[0]: n for n, lines in enumerate(stages.values()) for line in lines}
    assert lines[0].split()[0] == "demo"
    assert stage_of["init"] < stage_of["check"] < stage_of["build"] < stage_of["grade"]


def test_every_commands_help_fits_the_terminal_and_shows_no_python(examsmith):
    for lines in commands_by_stage(examsmith).values():
        for name in (line.split()[0] for line in lines):
            text = examsmith(name, "--help").out
            assert text.startswith(f"Usage: examsmith {name} ")
            assert max(map(len, text.splitlines())) <= 80, name
            assert not re.search(r"None|<str>|<path>|list\[|x>=|[{}]", text), name


def test_usage_has_all_that_must_be_typed(examsmith):
    usage = examsmith("grade", "-h").out.splitlines()[0]
    assert usage == "Usage: examsmith grade BUILT ANSWERS... --out RESULTS [OPTIONS]"
    assert "[default: 8000]" in " ".join(examsmith("serve", "-h").out.split())


def test_version_is_the_projects(examsmith):
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    outcome = examsmith("--version")
    assert (outcome.status, outcome.out) == (0, f"examsmith {version}\n")


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "examsmith", "--help"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True, cwd=ROOT).stderr
    loaded = set(re.findall(r"(?m)\| +(\w+)$", imports))
    assert "typer" in loaded
    assert not loaded & {"numpy", "pint", "pydantic", "reportlab", "yaml", "jinja2", "markdown_it"}
