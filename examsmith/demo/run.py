"""The demo: the sample exam, from its file to its report, with a made-up class; then a quiz."""

from dataclasses import dataclass
from pathlib import Path

from examsmith.api.grading import Grading, grade
from examsmith.demo.folder import ANSWERS, BUILT, QUIZ, RESULTS, RUBRIC_MARKS, claim, seal
from examsmith.demo.plants import Copier, Plants, UnfairInput, WrongKey
from examsmith.demo.quiz import Quiz, run_quiz
from examsmith.demo.simulation import simulate_class
from examsmith.demo.story import MARKER, Story, build_for, read_story
from generator.built.record import open_built
from generator.files.csv_writer import write_csv
from generator.parallel import Progress


@dataclass(frozen=True)
class Demo:
    grading: Grading
    quiz: Quiz
    kept: Path | None
    """Where an earlier demo's files were moved, since they had been changed."""


def run_demo(folder: Path, *, jobs: int, progress: Progress) -> Demo:
    story = read_story("made_up_class.yaml")
    kept = claim(folder)
    roster = _roster(story["given_names"], story["surnames"])
    build_for(folder, story, roster, jobs=jobs, progress=progress)
    _write_answers(folder, story)
    grading = grade(
        folder / BUILT,
        folder / ANSWERS,
        out=folder / RESULTS,
        decisions=[folder / RUBRIC_MARKS],
        marker=MARKER,
        jobs=jobs,
        progress=progress,
    )
    quiz = run_quiz(folder / QUIZ, progress)
    seal(folder)
    return Demo(grading, quiz, kept)


def _roster(given_names: list[str], surnames: list[str]) -> list[tuple[str, str]]:
    """The lists' lengths share no factor, so stepping through both gives every pair once."""
    return [
        (
            f"demo-{n + 1:02}",
            f"{given_names[n % len(given_names)]} {surnames[n % len(surnames)]} [made up]",
        )
        for n in range(len(given_names) * len(surnames))
    ]


def _write_answers(folder: Path, story: Story) -> None:
    built = open_built(folder / BUILT)
    papers = {who: paper for who, paper in built.own_papers.items() if who not in story["absent"]}
    plants = Plants(
        WrongKey(**story["wrong_key"]),
        UnfairInput(**story["unfair_input"]),
        Copier(**story["copier"]),
    )
    made_up = simulate_class(built, papers, story["seed"], plants)
    answers = (
        (script.person.id, *place, answer.text)
        for script in made_up.scripts
        for place, answer in script.answers.items()
    )
    write_csv(folder / ANSWERS, ("student", "question", "part", "answer"), answers, bom=True)
    marks = ((*mark.key, mark.points, "Marked by the rubric.") for mark in made_up.rubric_marks)
    write_csv(folder / RUBRIC_MARKS, ("student", "question", "part", "points", "why"), marks)
