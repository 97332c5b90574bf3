"""The preview of a whole exam."""

import re
from pathlib import Path

import pytest

from examsmith.api import previewing
from tests.support.files import pdf_pages, write, write_exam, write_roster

SQUARE = """
    title: A square
    inputs:
      a: {range: [1000, 9999], step: 1, unit: mm}
    steps:
      A: {formula: a^2, unit: m^2}
    text: Its side is {{ a }}.
    parts:
      - {id: area, ask: Find its area., answer: A}
"""


@pytest.fixture(autouse=True)
def square(tmp_path):
    return write(tmp_path / "square.yaml", SQUARE)


def side(text):
    return int(re.search(r"side is (\d+)", text)[1])


def test_it_is_as_long_as_a_real_paper_and_its_solution_follows(examsmith, tmp_path):
    examsmith("preview", "square.yaml", "--out", "two-pages.pdf")
    settings = "answer_sheet: boxes\nattachments: [two-pages.pdf]"
    exam = write_exam(tmp_path / "quiz.yaml", "[square.yaml]", settings)
    outcome = examsmith("preview", exam)
    # The cover, the question, two attached pages and the answer sheet.
    assert "A student gets 5 pages: 3 sheets, printed on both sides. Open" in outcome.err
    examsmith("build", exam, "--roster", write_roster(tmp_path / "r.csv", 1), "--out", "built")
    assert len(pdf_pages("built/papers/s1.pdf")) == 5
    cover, question, *_, solution = pages = pdf_pages("quiz-preview.pdf")
    assert len(pages) == 6
    assert "Sample Student (made up)" in cover
    area = float(re.search(r"Answer: ([\d.]+)", solution)[1])
    assert area == pytest.approx((side(question) / 1000) ** 2, rel=5e-3)


def test_the_exams_own_seed_gives_no_real_papers_numbers(examsmith, tmp_path):
    exam = write_exam(tmp_path / "quiz.yaml", "[square.yaml]")
    examsmith("preview", exam, "--seed", "s")
    cover, question, _ = pdf_pages("quiz-preview.pdf")
    sample_id = re.search(r"Student ID (\w+)", cover)[1]
    roster = write(tmp_path / "r.csv", f"id,name\n{sample_id},Made Up")
    examsmith("build", exam, "--roster", roster, "--out", "built")
    assert side(question) != side(pdf_pages(f"built/papers/{sample_id}.pdf")[1])


def test_a_pool_gives_a_range_and_a_bank_can_be_named(examsmith, tmp_path):
    longer = SQUARE.replace("answer: A}", "answer: A, space: 15}")
    longer += "      - {id: again, ask: Once more., answer: A, space: 15}"
    write(tmp_path / "bank" / "longer.yaml", longer)
    exam = write_exam(tmp_path / "quiz.yaml", "[{pick: 1, from: [square.yaml, longer], points: 2}]")
    outcome = examsmith("preview", exam, "--bank", "bank")
    assert "2 to 3 pages: 1 to 2 sheets" in outcome.err


@pytest.mark.parametrize(
    ("questions", "settings"),
    [
        ("[tank-filing]", "logo: missing.png"),
        ("[square.yaml]", "layout: tiny"),
        ("[square.yaml]", "attachments: [square.yaml]"),
        ("[square.yaml]", "answer_sheet: bubbles\nunits: required"),
    ],
)
@pytest.mark.parametrize("out", ["p.pdf", "p.html"])
def test_a_faulty_exam_gets_the_messages_of_a_build(
    examsmith, tmp_path, caplog, questions, settings, out
):
    exam = write_exam(tmp_path / "quiz.yaml", questions, settings)
    outcome = examsmith("preview", exam, "--out", out)
    assert outcome.status == 1
    assert outcome == examsmith("build", exam, "--versions", 1, "--out", "built")
    assert not Path(out).exists()
    assert not caplog.records  # Outside the tests, a library's log goes to the terminal.


@pytest.mark.parametrize("option", [("--original",), ("--set", "a=2")])
def test_one_questions_options_are_refused(examsmith, tmp_path, option):
    outcome = examsmith("preview", write_exam(tmp_path / "quiz.yaml", "[square.yaml]"), *option)
    assert outcome.status == 2
    assert "are for one question" in outcome.err


def test_watching_follows_the_exam_its_logo_and_its_templates(examsmith, tmp_path, monkeypatch):
    exam = write_exam(tmp_path / "quiz.yaml", "[square.yaml]")
    logo = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 {}"/>'
    edits = [
        lambda: None,
        lambda: write_exam(exam, "[square.yaml]", "logo: logo.svg"),
        lambda: write(tmp_path / "logo.svg", logo.format(9)),
        lambda: write(tmp_path / "logo.svg", logo.format(5)),
        lambda: write(tmp_path / "square.yaml", SQUARE.replace("A square", "A tile")),
    ]
    seen = []

    def author(seconds):
        seen.append(Path("p.html").read_text(encoding="utf-8"))
        if not edits:
            raise KeyboardInterrupt
        edits.pop(0)()

    monkeypatch.setattr(previewing.time, "sleep", author)
    outcome = examsmith("preview", exam, "--watch", "--out", "p.html")

    assert (outcome.err.count("Updated."), outcome.err.count("error:")) == (4, 1)
    assert "Sample Student (made up)" in seen[0]
    assert "This exam cannot be shown" in seen[2]
    assert seen[3] != seen[4]
    assert "Question 1. A tile" in seen[5]
    assert all('http-equiv="refresh"' in page for page in seen)
    assert 'http-equiv="refresh"' not in Path("p.html").read_text(encoding="utf-8")
