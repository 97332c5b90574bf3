"""The size and place of what is printed, as an independent reader measures them."""

import math
import re
from typing import NamedTuple

import pypdfium2
import pytest

import examsmith as api
from tests.support.files import pdf_pages, write, write_exam, write_rows

FOOTER = "Made-up College, Chair of Transport. " * 5 + "Hand it all in."
FIGURE = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} 160">
<text x="0" y="14" font-size="{size}">Topleft</text>
<text x="{width}" y="155" font-size="{size}" text-anchor="end">Lowright</text></svg>"""
TANK = f"""
    format: 1
    title: Tank
    inputs: {{V: {{value: 3, unit: m^3}}}}
    steps: {{x: {{formula: 2 * V, unit: m^3}}, u: {{formula: V / 10, unit: m^3}}}}
    text: |
      A tank holds {{{{ V }}}}. {"Prose runs on. " * 25}

      ![A tank](tank.svg)
    parts:
      - {{id: x, ask: Double it., answer: x, points: 1}}
      - {{id: m, kind: measurement, ask: Measure it., answer: x, uncertainty: u, points: 1}}
      - id: s
        kind: select
        ask: {"Wordy asking. " * 12}
        options: [Steel, Glass]
        answer: [Steel]
        points: 1
      - {{id: f, kind: formula, ask: Say how., answer: x, in_terms_of: [V], points: 1}}
"""


class Found(NamedTuple):
    page: int
    size: float
    left: float
    low: float
    right: float
    high: float


def find(path, words):
    """Each place where they stand."""
    found, raw = [], pypdfium2.raw
    with pypdfium2.PdfDocument(path) as document:
        for number, page in enumerate(document):
            text = page.get_textpage()
            for index, count in iter(text.search(words, match_case=True).get_next, None):
                raw.FPDFText_GetMatrix(text, index, matrix := raw.FS_MATRIX())
                size = raw.FPDFText_GetFontSize(text, index) * math.hypot(matrix.a, matrix.b)
                first, last = text.get_charbox(index), text.get_charbox(index + count - 1)
                found.append(Found(number, round(size, 1), *first[:2], *last[2:]))
    assert found, words
    return found


def least_size(path, words):
    return min(each.size for each in find(path, words))


@pytest.fixture
def paper(tmp_path):
    def build(settings, font_size="", width=300, label_size=13):
        write(tmp_path / "tank.yaml", TANK)
        write(tmp_path / "tank.svg", FIGURE.format(width=width, size=label_size))
        exam = write_exam(tmp_path / "exam.yaml", "[tank.yaml]", settings)
        roster = write_rows(tmp_path / "r.csv", "id,name,font_size", [("7", "Ada", font_size)])
        return api.build(exam, roster=roster, out=tmp_path / "built").folder / "papers" / "7.pdf"

    return build


def test_a_figure_floats_beside_the_text_and_clear_of_it(paper):
    path = paper("layout: compact")
    [corner], [end] = find(path, "Topleft"), find(path, "Lowright")
    prose = [each for word in ("Prose", "runs", "on.") for each in find(path, word)]
    beside = [each for each in prose if each.low < corner.high and each.high > end.low]
    assert len(beside) > 30 and max(each.right for each in beside) < corner.left
    assert find(path, "Double it")[0].high < end.low and end.right < 540


@pytest.mark.parametrize("settings", ["", "font_size: 8"])
def test_a_figure_does_not_shrink_its_labels_past_reading(paper, settings):
    path = paper(f"layout: compact\n{settings}", width=400, label_size=11)
    assert min(least_size(path, words) for words in ("Topleft", "point]", "Work only")) >= 8


@pytest.mark.parametrize(("font_size", "least"), [("", 8), (24, 18)])
def test_a_long_footer_wraps_and_the_text_makes_room(paper, font_size, least):
    path = paper(f"footer: {FOOTER}", font_size)
    footer = find(path, "College") + find(path, "in.")
    assert min(least_size(path, words) for words in ("College", "Page")) >= least
    assert min(each.low for each in footer) > 20
    count = find(path, "Page")[0]
    assert max(each.high for each in footer) < count.low
    assert all(each.low > count.high and each.left > 50 for each in find(path, "Answer 1"))


def test_large_print_has_the_name_below_a_long_title_and_a_logo(paper, tmp_path):
    write(tmp_path / "crest.svg", FIGURE.format(width=480, size=13))
    title = "Transportvorgänge und Wärmeübertragung: Abschlussklausur im Wintersemester"
    paper("", 24)  # For its files.
    exam = write(
        tmp_path / "long.yaml",
        f"title: '{title}'\ninstitution: {'Made-up College, ' * 4}\ncourse: Flow\n"
        "logo: crest.svg\nquestions: [tank.yaml]",
    )
    built = api.build(exam, roster=tmp_path / "r.csv", out=tmp_path / "long").folder
    front = " ".join(pdf_pages(built / "papers" / "7.pdf")[0].split())
    assert title in front and "Signature" in front


def test_a_large_sheet_starts_with_fields_and_follows_its_instructions(paper):
    path = paper("answer_sheet: bubbles\npaper: letter", 24)
    [guide], sheets = find(path, "Write, then fill"), find(path, "Answer sheet")
    assert guide.size == 24 and guide.page < sheets[0].page and len(sheets) == 2
    assert [find(path, label)[0].page for label in ("1a", "1b")] == [sheets[0].page] * 2
    assert least_size(path, "1a") >= 18


def test_a_sheet_of_bubbles_agrees_with_the_paper_and_wastes_no_room(paper):
    path = paper("answer_sheet: bubbles\nlanguage: de")
    assert least_size(path, "Jeden Buchstaben") >= 8
    assert find(path, "1a")[0].low == pytest.approx(find(path, "1b")[0].low, abs=1)
    text = " ".join(" ".join(pdf_pages(path)).split())
    assert "den Kreis 0" in text and "den Wert links" in text
    assert not re.search(r"12,3|\+/-|antworten Sie „keine“", text)


def test_only_a_short_part_has_its_box_beside_it(paper):
    path = paper("layout: compact\nanswer_boxes: true")
    short, *long = (each.right for each in find(path, "point]"))
    assert short < 420 and min(long) > 530
    assert max(each.right for each in find(path, "Wordy")) > 420
