"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

from tests.support.files import read_rows, write

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_tutorial_and_the_api_example_run_as_written(examsmith, tmp_path):
    tutorial = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    for name, content in re.findall(
        r"Save\s+this\s+as\s+`(\S+)`.*?```\w+\n(.*?)```", tutorial, re.S
    ):
        write(tmp_path / name, content)
    commands = re.findall(r"(?m)^\$ examsmith (.*)", tutorial)
    assert [examsmith(*shlex.split(command)).status for command in commands] == [0] * 10
    verdicts = [row["verdict"] for row in read_rows(tmp_path / "results" / "marks.csv")]
    assert verdicts[:7] == [*["correct"] * 4, "manual", "correct", "correct"]
    assert verdicts[7:] == ["wrong", *["follow_through"] * 3, "manual", "correct", "review"]

    example = re.search(r"```python\n(.*?)```", (ROOT / "docs" / "api.md").read_text(), re.S)[1]
    names = {}
    exec(example.replace('"built"', '"built-2"').replace('"results"', '"results-2"'), names)
    assert [(g.student, g.points) for g in names["grading"].grades] == [("0041", 11), ("0042", 8)]


@pytest.mark.parametrize("page", PAGES, ids=[page.name for page in PAGES])
def test_links_lead_to_pages_and_headings_that_exist(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
