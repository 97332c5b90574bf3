"""What an exam file can ask for, and what it is told when it is at fault."""

from collections import Counter, defaultdict

import pypdf
import pytest
from reportlab.pdfgen.canvas import Canvas

from tests.support.files import pdf_pages, read_rows, write, write_exam
from tests.support.questions import WINDOW


@pytest.fixture
def key_of(examsmith, tmp_path):
    write(tmp_path / "w.yaml", WINDOW)

    def build(questions, settings="", versions=1):
        write_exam(tmp_path / "e.yaml", questions, settings)
        outcome = examsmith("build", "e.yaml", "--versions", versions, "--out", "o", "--no-pdf")
        assert outcome.status == 0, outcome.err
        return read_rows(tmp_path / "o" / "key.csv")

    return build


def test_points_are_scaled_and_add_up_exactly(key_of):
    rows = key_of([{"question": "w.yaml", "parts": ["R", "Q"], "points": 10}])
    assert [(row["label"], row["points"]) for row in rows] == [("1a", "3.33"), ("1b", "6.67")]


def test_parts_are_chosen_with_their_own_points_and_keep_their_order(key_of):
    rows = key_of([{"question": "w.yaml", "parts": {"E": 4, "R": 0.5}}])
    assert [(row["part"], row["points"]) for row in rows] == [("R", "0.5"), ("E", "4")]


def test_an_entry_overrides_an_input_and_a_tolerance(key_of):
    entry = {"question": "w.yaml", "inputs": {"A": {"choices": [4]}}, "tolerances": {"Q": "5%"}}
    loss = key_of([entry])[1]
    assert (float(loss["value"]), float(loss["tolerance"])) == (16000, 800)


def test_a_pool_is_dealt_evenly_and_every_paper_has_the_same_total(key_of):
    rows = key_of([{"pick": 1, "from": ["w.yaml", "tank-filling"], "points": 10}], versions=200)
    totals, questions = defaultdict(float), {}
    for row in rows:
        totals[row["student"]] += float(row["points"])
        assert questions.setdefault(row["student"], row["question"]) == row["question"]
    assert {round(total, 6) for total in totals.values()} == {10}
    assert 75 < Counter(questions.values())["w"] < 125


def test_shuffling_gives_each_paper_its_own_order(key_of):
    rows = key_of(["w.yaml", "tank-filling"], "shuffle: true", versions=100)
    assert 30 < sum(row["question"] == "w" for row in rows if row["label"] == "1a") < 70


def test_two_choices_are_shuffled_independently(key_of, tmp_path):
    parts = [
        {"id": p, "kind": "choice", "ask": "?", "options": list("wxyz"), "answer": "w"}
        for p in "pq"
    ]
    write(tmp_path / "c.yaml", f"title: Choices\nparts: {parts}")
    letters = [row["value"] for row in key_of(["c.yaml"], versions=400)]
    assert 70 < sum(p == q for p, q in zip(letters[::2], letters[1::2], strict=True)) < 130
    assert all(160 < count < 240 for count in Counter(letters).values())


@pytest.mark.parametrize(
    ("questions", "settings", "message"),
    [
        (
            ["tank-fillng"],
            "",
            "line 4: There is no question 'tank-fillng'. Did you mean 'tank-filling'?",
        ),
        (["tank-filling"], "shufle: true", "line 5: Unknown key 'shufle'. Did you mean 'shuffle'?"),
        (["tank-filling"], "paper: a5", "line 5: 'paper' must be 'a4' or 'letter'"),
        (["tank-filling"], "banks: [nowhere]", "line 5: The bank"),
        (["tank-filling"], "attachments: [nowhere.pdf]", "line 5: Cannot read the attachment"),
        (["tank-filling", "tank-filling"], "", "in this exam twice"),
        ([{"question": "tank-filling", "parts": ["sped"]}], "", "Did you mean 'speed'?"),
        ([{"question": "tank-filling", "inputs": {"HH": {"value": 1}}}], "", "no input 'HH'"),
        ([{"question": "tank-filling", "tolerances": {"speed": "1 kg"}}], "", "does not fit"),
        ([{"question": "tank-filling", "points": -1}], "", "'points' must be greater"),
        ([{"pick": 3, "from": ["barrel-bands", "elbow-force"]}], "", "Cannot pick 3 from 2"),
        ([{"pick": 1, "from": ["sphere-tank", "elbow-force"]}], "", "different points"),
        ([{"pick": 1}], "", "Write an id"),
    ],
)
def test_a_fault_is_named_with_its_place_and_cure(
    examsmith, tmp_path, questions, settings, message
):
    outcome = examsmith(
        "build", write_exam(tmp_path / "e.yaml", questions, settings), "--versions", 1, "--out", "o"
    )
    assert outcome.status == 1
    assert "e.yaml, line" in outcome.err
    assert message in outcome.err
    assert not (tmp_path / "o").exists()


def test_settings_reach_the_paper(examsmith, tmp_path):
    write(tmp_path / "w.yaml", WINDOW.replace("A: {value: 2,", "A: {value: 2.5,"))
    sheet = Canvas(str(tmp_path / "formulas.pdf"))
    sheet.drawString(100, 700, "Formula sheet")
    sheet.save()
    settings = (
        "paper: letter\ndecimal: comma\nunits: required\nattachments: formulas.pdf\n"
        "course: Heat 101\ninstructions: No *phones*."
    )
    examsmith(
        "build",
        write_exam(tmp_path / "e.yaml", ["w.yaml"], settings),
        "--versions",
        1,
        "--out",
        "o",
    )
    path = tmp_path / "o" / "papers" / "1.pdf"
    cover, first, *_, last = pdf_pages(path)
    assert {tuple(page.mediabox) for page in pypdf.PdfReader(path).pages} == {(0, 0, 612, 792)}
    assert all(
        text in cover for text in ("Heat 101", "No phones.", "Write the unit", "decimal comma")
    )
    assert "2,5 m" in first
    assert "K/W" not in first
    assert "Formula sheet" in last
    assert "Version 1" in last


def test_an_attachment_that_is_no_pdf_is_refused(examsmith, tmp_path):
    write(tmp_path / "notes.pdf", "plain text")
    exam = write_exam(tmp_path / "e.yaml", ["tank-filling"], "attachments: [notes.pdf]")
    outcome = examsmith("build", exam, "--versions", 1, "--out", "o")
    assert outcome.status == 1
    assert "Cannot attach 'notes.pdf'" in outcome.err
