"""A short exam with a part of each kind, whose answer sheet is one page."""

import examsmith
from generator.built.record import open_built
from tests.support.files import read_rows, write, write_exam, write_rows

TEMPLATE = """
    format: 1
    title: A cart slows down
    inputs:
      v: {range: [11, 99], step: 1, unit: m/s}
      t: {choices: [4, 5, 8], unit: s}
    steps:
      a: {formula: -v / t, unit: m/s^2}
      s: {formula: v * t / 2, unit: m}
      n: {formula: ceil(s / meter)}
    text: A cart at {{ v }} stops evenly in {{ t }}.
    parts:
      - {id: a, ask: Find its acceleration., answer: a, points: 1}
      - {id: s, ask: Find the distance., answer: s, points: 2}
      - {id: n, kind: integer, ask: 'How many rails of 1 m does it need?', answer: n, points: 1}
      - id: why
        kind: choice
        ask: What stops it?
        options: {friction: Friction, gravity: Gravity, inertia: Inertia}
        answer: friction
        points: 1
      - id: sketch
        kind: manual
        ask: Sketch its speed.
        rubric: [{points: 2, for: A falling straight line.}]
"""
LABELS = ["1a", "1b", "1c", "1d", "1e"]
CLASS = [("00417", "Made-up Ada", ""), ("ab2210", "Made-up Ben", ""), ("5093", "Made-up Cy", "")]


def build_quiz(folder, settings="answer_sheet: bubbles", people=CLASS, more="", seed="s", **order):
    """`more` names further questions, from the built-in bank."""
    write(folder / "cart.yaml", TEMPLATE)
    exam = write_exam(folder / "exam.yaml", f"[cart.yaml, {more}]", settings)
    exam.write_text(exam.read_text().replace("seed: s", f"seed: {seed}"))
    roster = write_rows(folder / "roster.csv", "id,name,font_size", people) if people else None
    examsmith.build(exam, roster=roster, out=folder / "built", **order)
    return open_built(folder / "built")


def answers_in(path):
    return {(row["student"], row["label"]): row for row in read_rows(path)}


def problems_in(scan):
    return [(row["problem"], row["student"]) for row in read_rows(scan.problems_file)]
