"""A small exam whose keys are easy to work out here. Its students are made up."""

import re
from dataclasses import dataclass

import examsmith
from tests.support.files import DATA, read_rows, write, write_rows

BANK = DATA / "web"
SEED = "a-seed-that-must-stay-secret"
STUDENTS = [("s1", "Ada Example", ""), ("s2", "Ben Sample", "50%"), ("s3", "Cy Madeup", "10 min")]


@dataclass(frozen=True)
class Pane:
    """The question's inputs, in the units printed."""

    k: float
    A: float
    L: float
    T_in: float
    T_out: float

    @property
    def resistance(self):
        return self.L / 1000 / (self.k * self.A)

    @property
    def loss(self):
        return (self.T_in - self.T_out) / self.resistance


def build_exam(folder, settings="", students=STUDENTS, questions="[pane]", seed=SEED, **options):
    """Returns the built folder. Calling it again adds to that folder."""
    text = f"format: 1\ntitle: Quiz\nseed: {seed}\nduration: 60 min\nbanks: ['{BANK}']\n"
    exam = write(folder / "exam.yaml", f"{text}questions: {questions}\n{settings}")
    roster = students and write_rows(folder / "roster.csv", "id,name,extra_time", students)
    examsmith.build(exam, out=folder / "built", roster=roster or None, **{"pdf": False} | options)
    return folder / "built"


def pane_on(built, paper):
    rows = [row for row in read_rows(built / "inputs.csv") if row["student"] == paper]
    return Pane(**{row["input"]: float(row["value"]) for row in rows if row["question"] == "pane"})


def pane_in(text):
    """From the words of a page."""
    opening = text[text.index("A pane has") : text.index(" outside")].replace("−", "-")
    words = opening.replace("m2", "")
    area, thickness, k, inside, outside = map(float, re.findall(r"-?\d+(?:\.\d+)?", words))
    return Pane(k, area, thickness, inside, outside)
