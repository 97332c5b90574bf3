from pathlib import Path

import pytest
from lxml import html

from examsmith.api import previewing
from tests.support.files import pdf_pages, write
from tests.support.templates import edited

CHOSEN = ("--set", "k=0.9", "--set", "A=2", "--set", "L=4", "--set", "T_in=8")


def page(name):
    return html.fromstring(Path(name).read_text(encoding="utf-8"))


def test_the_pdf_has_the_paper_and_then_the_solution(examsmith, tmp_path):
    outcome = examsmith("preview", edited(tmp_path), *CHOSEN)
    assert (outcome.status, outcome.out) == (0, "")
    paper, solution = pdf_pages("window-loss-preview.pdf")
    assert "8 °C" in paper
    assert "8100" not in paper
    assert "8100 W" in solution  # 0.9 × 2 × 18 / 0.004


def test_a_seed_gives_the_numbers_that_solve_gives(examsmith, tmp_path):
    path = edited(tmp_path)
    for seed in "ab":
        examsmith("preview", path, "--seed", seed, "--out", "p.pdf")
        key = examsmith("solve", path, "--seed", seed).out.split()[-2]
        assert f"Answer: {key} W" in pdf_pages("p.pdf")[1]


def test_the_page_needs_no_other_file(examsmith):
    assert examsmith("preview", "sphere-tank", "--original", "--out", "p.html").status == 0
    document = page("p.html")
    assert document.xpath("//math")
    assert document.xpath("//img[@alt]")
    assert all(link.startswith("data:") for link in document.xpath("//@src | //@href"))
    assert not document.xpath("//script | //meta[@http-equiv='refresh']")


def test_an_authors_text_stays_text_in_the_page(examsmith, tmp_path):
    markup = "<script>alert(1)</script>"
    path = edited(tmp_path, ("Heat loss through a window", markup), ("A pane", markup))
    examsmith("preview", path, "--out", "p.html")
    assert not page("p.html").xpath("//script")
    assert page("p.html").text_content().count(markup) == 3


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (("tank-filling", "--out", "p.docx"), 1, ".pdf or .html"),
        (("tank-filing",), 1, "Did you mean 'tank-filling'"),
        (("tank-filing", "--watch"), 1, "Did you mean 'tank-filling'"),
        (("tank-filling", "--original", "--seed", "2"), 2, "not both"),
    ],
)
def test_a_wrong_call_writes_nothing(examsmith, tmp_path, arguments, status, words):
    outcome = examsmith("preview", *arguments)
    assert outcome.status == status
    assert words in outcome.err
    assert not list(tmp_path.iterdir())


def test_watching_follows_edits_and_outlives_a_fault(examsmith, tmp_path, monkeypatch):
    with_figure = ("Its faces", "![A pane](pane.svg)\n  Its faces")
    svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"/>'
    edits = [
        lambda: None,
        lambda: edited(tmp_path, ("A pane of", "A sheet of")),
        lambda: edited(tmp_path, ("title: Heat", "title: Oops: heat")),
        lambda: edited(tmp_path, with_figure),
        lambda: write(tmp_path / "pane.svg", svg),
    ]
    seen = []

    def author(seconds):
        """Takes the place of waiting: looks at the page, and then makes the next edit."""
        seen.append(page("p.html"))
        if not edits:
            raise KeyboardInterrupt
        edits.pop(0)()

    monkeypatch.setattr(previewing.time, "sleep", author)
    outcome = examsmith("preview", edited(tmp_path), "--watch", "--out", "p.html")

    assert outcome.status == 0
    assert (outcome.err.count("Updated."), outcome.err.count("error:")) == (3, 2)
    shown = ["A pane of", "A pane of", "A sheet of", "line 2: This is not valid", "is missing"]
    assert all(words in p.text_content() for words, p in zip(shown, seen, strict=False))
    assert seen[-1].xpath("//img/@alt") == ["A pane"]
    assert all(p.xpath("//meta[@http-equiv='refresh']") for p in seen)
    assert not page("p.html").xpath("//meta[@http-equiv='refresh']")
