"""A kind of part is two classes and their registration. This one asks for a word."""

import zipfile

import pytest

import examsmith as api
from generator.frozen import frozen
from generator.kinds.registry import KINDS
from generator.questions.answer_types import Line
from generator.questions.part import Part
from generator.questions.schema import KeyedSpec
from grader.judging.judgement import RIGHT, WRONG
from grader.judging.trail import Carry
from grader.kinds.grader import KeyedGrader, Outcome
from grader.kinds.registry import GRADERS
from grader.reading.outcomes import Blank
from tests.support.files import pdf_pages, read_rows, write, write_exam, write_rows

TEMPLATE = """
    title: A pipe
    inputs: {Re: {range: [3000, 9000], step: 10}}
    steps:
      flow: {formula: "'laminar' if Re < 2300 else 'turbulent'"}
      f: {formula: "64 / Re if flow == 'laminar' else 0.316 / Re^0.25"}
    text: The Reynolds number is {{ Re }}.
    parts:
      - {id: flow, kind: word, ask: Name the flow., answer: flow}
      - {id: f, ask: Find the friction factor., answer: f}
"""


class WordSpec(KeyedSpec):
    kind_name = "word"


@frozen(eq=False, kw_only=True)
class WordPart(Part):
    spec_model = WordSpec
    answer_type = Line()

    @classmethod
    def compile(cls, spec, source):
        return cls(**source.common(spec), step=source.require_step(source.answer(spec)).name)

    def key(self, values, order):
        return values[self.step]


class WordGrader(KeyedGrader):
    def read(self, text, part, variant, rules):
        return text.strip().lower() or Blank()

    def judge(self, reading, part, key, trail, rules):
        return Outcome(RIGHT if reading == key else WRONG, reading)

    def carry(self, outcome, part, label, key, trail):
        if outcome.value != key:
            trail.carries[part.step] = Carry(label, outcome.value, None, is_right=False)


@pytest.fixture
def built(tmp_path, monkeypatch):
    monkeypatch.setitem(KINDS, "word", WordPart)
    monkeypatch.setitem(GRADERS, WordPart, WordGrader())
    write(tmp_path / "pipe.yaml", TEMPLATE)
    exam = write_exam(tmp_path / "exam.yaml", ["pipe.yaml"], "answer_sheet: bubbles")
    return api.build(exam, out=tmp_path / "built", versions=2).folder


def test_every_kind_has_a_grader():
    assert set(GRADERS) == set(KINDS.values())


def test_it_is_checked_and_printed(built, tmp_path):
    assert not api.check(tmp_path / "pipe.yaml").errors
    assert "turbulent" not in "".join(pdf_pages(built / "papers" / "1.pdf"))
    assert "Answer: turbulent" in "".join(pdf_pages(built / "solutions" / "1.pdf"))
    assert '"flow":["word","turbulent"]' in (built / "record" / "papers.jsonl").read_text()


def test_it_is_marked_and_carried_on(built, tmp_path):
    reynolds = float(read_rows(built / "inputs.csv")[1]["value"])
    rows = [("1", "1a", "Turbulent"), ("2", "1a", "laminar"), ("2", "1b", 64 / reynolds)]
    api.grade(
        built, write_rows(tmp_path / "a.csv", "student,label,answer", rows), out=tmp_path / "r"
    )
    verdicts = [row["verdict"] for row in read_rows(tmp_path / "r" / "marks.csv")]
    assert verdicts == ["correct", "blank", "wrong", "follow_through"]
    assert "The key is turbulent." in api.explain(tmp_path / "r", "2")


def test_a_platform_leaves_it_to_a_marker(built, tmp_path):
    export = api.export(built, to="qti21", out=tmp_path / "quiz.zip")
    assert any("until a marker adds their points: pipe.flow" in notice for notice in export.notices)
    with zipfile.ZipFile(export.path) as package:
        assert b"extendedTextInteraction" in package.read(package.namelist()[0])
