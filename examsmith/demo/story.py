"""A story is a YAML file beside this one: which exam a made-up class sits, and how it goes."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import yaml

from examsmith.api.building import build
from examsmith.demo.folder import BUILT, EXAM, ROSTER
from generator.files.csv_writer import write_csv
from generator.parallel import Progress
from generator.templates.bank import built_in_bank
from grader.results.made_up import NOTE_FILE

Story = dict[str, Any]
MARKER = "a made-up marker"


def read_story(name: str) -> Story:
    story: Story = yaml.safe_load(Path(__file__).with_name(name).read_bytes())
    return story


def build_for(
    folder: Path, story: Story, roster: Iterable[tuple[str, str]], *, jobs: int, progress: Progress
) -> None:
    """Builds the story's exam for these ids and names, and notes that they are made up."""
    (folder / EXAM).write_bytes((built_in_bank() / "exams" / story["exam"]).read_bytes())
    write_csv(folder / ROSTER, ("id", "name"), roster, bom=True)
    build(folder / EXAM, out=folder / BUILT, roster=folder / ROSTER, jobs=jobs, progress=progress)
    (folder / BUILT / NOTE_FILE).write_text(story["note"] + "\n", encoding="utf-8")
