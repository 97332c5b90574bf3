"""What a screen reader finds in each kind of PDF. `benchmarks.accessibility` asks veraPDF."""

import re

import pytest
from pypdf import PdfReader
from reportlab.pdfbase import pdfmetrics, ttfonts
from reportlab.pdfgen.canvas import Canvas

import examsmith as api
from generator.fonts import font_file
from tests.support.files import write, write_exam, write_rows
from tests.support.tags import claims_conformance, read_tags

# By hand: v = √(2 × 9.81 × 7.3) = 11.968 m/s, and Q = 0.011 × v = 0.13165 m³/s.
JET = r"""
    title: A jet (50 % \ full)
    inputs:
      g: {value: 9.81, unit: m/s^2}
      dz: {value: 7.3, unit: m, symbol: \Delta z}
      A: {value: 0.011, unit: m^2}
    steps:
      v: {formula: sqrt(2 * g * dz), unit: m/s}
      Q: {formula: A * v, unit: m^3/s}
      is_fast: {formula: v > 5 * meter / second}
    text: |
      The speed is $\sqrt{2 g \Delta z}$, with {{ g }}.

      ![A tank with a hole](figures/jet.svg)

      | Hole | Area |
      |---|---|
      | round | {{ A }} |

      1. Neglect losses.
      2. Take it as steady.
    parts:
      - {id: v, ask: Speed?, answer: v}
      - {id: Q, ask: Flow?, answer: Q}
      - {id: fast, kind: choice, ask: Fast?, answer: is_fast, options: {true: Quick, false: Slow}}
      - {id: why, kind: manual, ask: Why?, rubric: [{points: 2, for: Bernoulli}]}
"""
FIGURE = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 60">
<rect width="50" height="50"/><text x="60" y="30">Depth {{ dz }}</text></svg>"""


def build(folder, settings="", questions="[jet]"):
    write(folder / "jet.yaml", JET)
    write(folder / "figures" / "jet.svg", FIGURE)
    exam = write_exam(folder / "exam.yaml", questions, f"banks: [.]\n{settings}")
    people = [("s1", "Ada", ""), ("s2", "Bo", "36")]
    roster = write_rows(folder / "class.csv", "id,name,font_size", people)
    return api.build(exam, roster=roster, spares=1, out=folder / "built")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tags")
    build(folder)
    rows = [(student, "1a", "12.0") for student in ("s1", "s2")]
    answers = write_rows(folder / "answers.csv", "student,label,answer", rows)
    api.grade(folder / "built", answers, out=folder / "results")
    api.practice(folder / "exam.yaml", out=folder / "practice")
    return folder


@pytest.mark.parametrize(
    "file",
    [
        *(
            f"built/{kind}/{paper}.pdf"
            for kind in ("papers", "solutions")
            for paper in ("s1", "s2")
        ),
        "built/papers/spare-1.pdf",
        "results/feedback/s1.pdf",
        "practice/set-1.pdf",
        "practice/solutions/set-1.pdf",
    ],
)
def test_each_kind_of_file_is_tagged_whole(folder, file):
    document = read_tags(folder / file)
    assert claims_conformance(folder / file)
    assert [tag.spoken for tag in document.all("H1")] == ["Test"]
    assert [tag.spoken for tag in document.all("H3")] == ["(a)", "(b)", "(c)", "(d)"]
    bookmarks = [entry.title for entry in PdfReader(folder / file).outline]
    assert r"Question 1. A jet (50 % \ full)" in bookmarks


def test_a_paper_reads_in_order_with_its_formulas_spoken(folder):
    spoken = read_tags(folder / "built/papers/s1.pdf").spoken
    in_order = [
        "Name Ada",
        "square root of 2 g (capital )?delta z",
        "9.81 met(re|er)s per second squared",
        "A tank with a hole.*Depth 7.3 met",
        "Hole Area round 0.011 square met",
        r"1\. Neglect losses\. 2\. Take it as steady",
        r"\(a\) \[1 point\] Speed\? Answer 1a met",
    ]
    assert re.search(".*".join(in_order), spoken, re.IGNORECASE), spoken
    assert "Page" not in spoken
    assert "and keep more while you work. Small differences from rounding" in spoken


def test_lists_and_tables_keep_their_shape(folder):
    document = read_tags(folder / "built/papers/s1.pdf")
    *_, data = document.all("Table")
    assert [[cell.type for cell in row.children] for row in data.children] == [
        ["TH", "TH"],
        ["TD", "TD"],
    ]
    *_, options = document.all("L")
    assert [tag.spoken for tag in options.all("Lbl")] == ["A", "B"]
    assert {tag.spoken for tag in options.all("LBody")} == {"Quick", "Slow"}


def test_answers_are_in_a_solutions_tags_and_not_in_a_papers(folder):
    paper, solution = (read_tags(folder / f"built/{k}/s1.pdf") for k in ("papers", "solutions"))
    for answer in ("11.97", "0.1316", "Bernoulli"):
        assert answer in solution.spoken and answer[:4] not in paper.spoken


@pytest.mark.parametrize(
    "settings",
    [
        "layout: compact\nlogo: figures/logo.svg\ninstitution: College\nfooter: Keep it",
        "layout: compact\nanswer_boxes: true",
        "answer_sheet: boxes",
        "answer_sheet: bubbles",
    ],
)
def test_every_layout_is_tagged_whole(tmp_path, settings):
    write(tmp_path / "figures" / "logo.svg", FIGURE.replace("{{ dz }}", ""))
    built = build(tmp_path, settings).folder
    for paper in ("s2", "spare-1"):
        assert "A tank with a hole" in read_tags(built / "papers" / f"{paper}.pdf").spoken


def test_a_plot_is_described_by_its_values(tmp_path):
    built = build(tmp_path, questions="[fan-and-duct]").folder
    alts = [tag.alt for tag in read_tags(built / "papers" / "s1.pdf").all("Figure")]
    assert max(len(re.findall(r"\d+", alt)) for alt in alts) > 20


@pytest.mark.parametrize("font", ["Helvetica", "Embedded"])
def test_an_attachment_is_read_out_and_conformance_is_claimed_only_if_true(tmp_path, font):
    pdfmetrics.registerFont(ttfonts.TTFont("Embedded", font_file("DejaVuSans")))
    canvas = Canvas(str(tmp_path / "tables.pdf"), initialFontName=font)
    canvas.drawString(100, 700, "Water boils at 373 K")
    canvas.save()
    built = build(tmp_path, "attachments: [tables.pdf]")
    paper = built.folder / "papers" / "s1.pdf"
    assert read_tags(paper).spoken.endswith("tables, page 1. Water boils at 373 K")
    is_warned = any("'tables.pdf' does not hold its fonts" in notice for notice in built.notices)
    assert claims_conformance(paper) == (font == "Embedded") != is_warned
