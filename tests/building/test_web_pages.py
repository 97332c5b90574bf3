"""A paper as a web page. Every student here is made up."""

import base64
import shutil
from pathlib import Path

import pytest
from lxml import html

from tests.support.files import DATA, read_rows, write, write_exam, write_roster, write_rows
from tests.support.heater import HEATER

SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 30">{}</svg>'
BUILD = ("build", "exam.yaml", "--out", "built", "--no-pdf", "--html")


@pytest.fixture
def build(examsmith, tmp_path):
    """Builds the heater, whose time is only in its figure, and returns the first page."""
    write(tmp_path / "heater.yaml", HEATER.replace("for {{ t }}.", "![A heater.](heater.svg)"))
    write(tmp_path / "heater.svg", SVG.format('<text y="20">$t$ = {{ t }}</text>'))

    def built(settings="", *order):
        write_exam(tmp_path / "exam.yaml", "[heater.yaml]", settings)
        outcome = examsmith(*BUILD, *order or ("--versions", 1))
        assert outcome.status == 0, outcome.err
        return html.fromstring(min(Path("built/papers").iterdir()).read_text(encoding="utf-8"))

    return built


def texts(page, path):
    return [" ".join(element.text_content().split()) for element in page.xpath(path)]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_it_says_what_the_paper_says_and_needs_nothing_else(build, tmp_path):
    write(tmp_path / "logo.svg", SVG.format('<rect width="9" height="9"/>'))
    attachment = write(tmp_path / "data.pdf", "%PDF-1.4 steam tables")
    name = "ليلى <b>حداد</b>"
    roster = write_rows(tmp_path / "roster.csv", "id,name,font_size", [("7", name, 22)])
    page = build(
        "institution: Tech <i>\nlogo: logo.svg\nfooter: Room for two\nrules: No *phones*.\n"
        "duration: 50\nattachments: [data.pdf]",
        *("--roster", roster),
    )
    assert texts(page, "//header//p") == ["Tech <i>", "50 minutes · 14 points"]
    assert page.xpath("//header//img")
    assert texts(page, "//dd/bdi") == [name, "7"]
    assert texts(page, "//footer//bdi") == ["Room for two", "ID 7", name]
    assert "No phones." in texts(page, "//main/p")
    assert texts(page, "//h1 | //h2 | //h3") == [
        *("Test", "Instructions", "Question 1. A heater 14 points"),
        *(f"1 ({letter})" for letter in "abcdef"),
        "Attachments",
    ]
    assert texts(page, "//table//tr[td]/*") == ["1. A heater", "14", "", "Total", "14", ""]
    assert texts(page, "(//ol)[2]/li") == ["Iron", "Glass", "Tin", "Wood, dry", "Clay"]
    assert page.xpath("//main//img/@alt") == ["A heater. Its labels: t equals 10 seconds."]
    assert "font-size: 200.0%" in page.findtext(".//style")
    (link,) = page.xpath("//a[@download]/@href")
    assert base64.b64decode(link.partition(",")[2]) == attachment.read_bytes()
    assert all(link.startswith(("data:", "#")) for link in page.xpath("//@src | //@href"))
    assert not page.xpath("//script")


def test_no_key_and_no_seed_is_in_it(examsmith, tmp_path):
    write(tmp_path / "heater.yaml", HEATER)
    pages = []
    for folder, seed in ("a", "first-secret"), ("b", "second-secret"):
        write(tmp_path / "exam.yaml", f"title: T\nseed: {seed}\nquestions: [heater.yaml]")
        examsmith("build", "exam.yaml", "--versions", 1, "--out", folder, "--no-pdf", "--html")
        pages.append((tmp_path / folder / "papers" / "1.html").read_bytes())
        other_keys = HEATER.replace("{formula: V * I", "{formula: 1.2 * V * I")
        write(tmp_path / "heater.yaml", other_keys.replace("[iron, tin]", "[glass]"))
    first, second = ([row["value"] for row in read_rows(tmp_path / f / "key.csv")] for f in "ab")
    assert all(one != other for one, other in zip(first, second, strict=True))
    assert pages[0] == pages[1]


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ("", ["Energy?", "Answer 1b kJ"]),
        ("units: required", ["Energy?", "Answer 1b"]),
        ("layout: compact", ["Energy? Answer in kJ."]),
        ("answer_sheet: boxes", ["Energy? Answer in kJ."]),
        ("layout: compact\nunits: required", ["Energy?"]),
    ],
)
def test_boxes_and_units_follow_the_exam(build, settings, words):
    assert texts(build(settings), "//div[@class='part'][2]//p") == words


def test_it_follows_the_exams_other_settings(build):
    page = build("decimal: comma\nmarks_table: false\nrules: false\nanswer_sheet: boxes")
    assert "21,0095" in texts(page, "//math//mn")
    assert not page.xpath("//table")
    assert texts(page, "//h2") == ["Question 1. A heater 14 points"]
    assert "The answer sheet is not on this page." in page.text_content()


def test_a_late_student_gets_a_page_unasked(build, examsmith, tmp_path):
    build("", "--roster", write_roster(tmp_path / "roster.csv", 1))
    before = contents(tmp_path / "built" / "papers")
    late = write_roster(tmp_path / "roster.csv", 2)
    examsmith("build", "built", "--roster", late, "--out", "built", "--no-pdf")
    after = contents(tmp_path / "built" / "papers")
    assert b"Student 2" in after.pop(tmp_path / "built" / "papers" / "s2.html")
    assert after == before


@pytest.mark.parametrize("options", [(), ("--no-pdf",)])
def test_pages_are_added_to_a_released_exam_and_nothing_else_changes(examsmith, tmp_path, options):
    built = shutil.copytree(DATA / "formats" / "exam-1" / "built", tmp_path / "built")
    write(built / "print.pdf", "As it was printed. /Producer(Examsmith)")
    before = contents(built)
    assert examsmith("build", built, "--out", built, "--html", *options).status == 0
    after = contents(built)
    papers = {row["student"] for row in read_rows(built / "key.csv")}
    assert after.keys() - before.keys() == {built / "papers" / f"{p}.html" for p in papers}
    assert before.items() <= after.items()


def test_a_preview_does_not_replace_a_students_page(build, examsmith):
    build()
    outcome = examsmith("preview", "exam.yaml", "--out", "built/papers/1.html")
    assert "did not make" in outcome.err
