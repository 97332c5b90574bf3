"""A class that works a built-in question by one method, from the numbers on each paper."""

from collections import Counter, defaultdict
from types import SimpleNamespace

import examsmith
from generator.built.record import open_built
from grader.answers.scripts import Answer
from grader.judging.marks import Rules
from grader.marking.scripts import mark_paper
from tests.support.files import read_rows, write_exam, write_roster

PAPERS = 200
_BUILT = {}
"""By question. Nothing changes a built exam here, so classes share it."""


def rounded(number, figures=3):
    return float(f"{number:.{figures}g}")


def sit(folder, question, method):
    """For each part that `method` answers, how many papers get each verdict.

    `method` takes a paper's inputs and gives answers by part, all in their printed units.
    """
    if question not in _BUILT:
        _BUILT[question] = _build(folder, question)
    rules, papers = _BUILT[question]
    verdicts = defaultdict(Counter)
    for paper, given in papers:
        worked = method(SimpleNamespace(**given))
        answers = {(question, part): Answer(str(answer)) for part, answer in worked.items()}
        for mark in mark_paper(paper, answers, rules, {}):
            if mark.answer:
                verdicts[mark.part][str(mark.verdict)] += 1
    return dict(verdicts)


def _build(folder, question):
    """The exam's rules, and each paper with its inputs as they are listed."""
    exam = write_exam(folder / "exam.yaml", [question])
    roster = write_roster(folder / "roster.csv", PAPERS)
    out = examsmith.build(exam, roster=roster, out=folder / "built", pdf=False).folder
    inputs = defaultdict(dict)
    for row in read_rows(out / "inputs.csv"):
        inputs[row["student"]][row["input"]] = _number_or_word(row["value"])
    built = open_built(out)
    return Rules.of(built), [(built.paper(student), given) for student, given in inputs.items()]


def _number_or_word(text):
    try:
        return float(text)
    except ValueError:
        return text
