"""An empty box is a zero only if the student has written nothing that could be its answer."""

import numpy as np
import pypdfium2
import pytest

import examsmith
from generator.pdf import scanned_boxes
from grader.answers.script_pages import read_script_pages, with_working_for
from tests.support.files import read_rows, write_rows
from tests.support.scanning.quiz import CLASS, LABELS, answers_in, build_quiz
from tests.support.scanning.scripts import Script
from tests.support.scanning.spoiling import Device

ADA = "00417"
PHONE = Device(skew=184, perspective=0.03, curl=3, shadow=0.3, background=90, blur=0.9, jpeg=60)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A cover; 1a and 1b on page 2; 1c, 1d and 1e on page 3; and then question 2."""
    folder = tmp_path_factory.mktemp("inline")
    return build_quiz(folder, "answer_sheet: inline", CLASS[:1], "mixing-tank", extra_sheets=1)


def where(script, word):
    """The index of the page that prints it, and the middle of its first letter."""
    with pypdfium2.PdfDocument(script.file) as pdf:
        for index, page in enumerate(pdf):
            if (start := (text := page.get_textpage()).get_text_range().find(word)) >= 0:
                left, bottom, right, top = text.get_charbox(start)
                return index, np.array([left + right, 2 * page.get_height() - bottom - top]) / 2
    raise AssertionError(word)


def ring(script, word):
    index, at = where(script, word)
    turn = np.linspace(0, 6.5, 30)
    script.pen(index).draw([at + 7 * np.column_stack([np.cos(turn), np.sin(turn)])])
    return index


def for_a_person(built, files, folder):
    """Of the first question's parts."""
    done = examsmith.scan(built.folder, files, out=folder / "a.csv", reading=False)
    return [label for label in LABELS if answers_in(done.answers)[ADA, label]["review"]]


def notices_of_grading(built, folder):
    graded = examsmith.grade(built.folder, folder / "a.csv", out=folder / "res", feedback=False)
    return " ".join(graded.notices)


@pytest.mark.parametrize("device", [Device(), PHONE])
def test_a_ringed_option_goes_to_a_person_and_its_neighbours_stay_blank(
    built, script, tmp_path, device
):
    ring(script, "Gravity")
    assert for_a_person(built, script.scan(tmp_path, "a", [1, 2], device), tmp_path) == ["1d"]


def test_so_does_an_answer_on_the_line_of_its_question(built, script, tmp_path):
    index, (x, y) = where(script, "Find the distance")
    script.write(index, "98", x + 120, y)
    assert for_a_person(built, script.scan(tmp_path, "a", [1, 2]), tmp_path) == ["1b"]


def test_options_are_in_doubt_if_the_print_is_no_longer_known(built, script, tmp_path, monkeypatch):
    monkeypatch.setattr(scanned_boxes, "MOST_EXTRA_ROOM", 0.1)
    assert for_a_person(built, script.scan(tmp_path, "a", [1, 2]), tmp_path) == ["1d"]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ("answer_sheet: boxes", ["1a", "1d"]),
        ("answer_sheet: bubbles", ["1a", "1d"]),
        ("answer_sheet: boxes\nlayout: compact", ["1d"]),  # Its working is in a booklet.
    ],
)
def test_an_empty_answer_sheet_is_held_against_the_question_pages(tmp_path, settings, expected):
    built = build_quiz(tmp_path, settings, CLASS[:1])
    script = Script(built, ADA)
    if "compact" not in settings:
        index, (x, y) = where(script, "Find its acceleration")
        script.write(index, "-4.25", x + 40, y + 40)
    ring(script, "Friction")
    assert for_a_person(built, script.scan(tmp_path, "a"), tmp_path) == expected


@pytest.mark.parametrize(("question", "expected"), [("1", LABELS), ("2", ["1a"])])
def test_an_extra_sheet_may_answer_its_own_question(built, script, tmp_path, question, expected):
    extra = Script(built, file="print/extra-sheets-1-1.pdf").identify(ADA)
    extra.mark_question(0, question).write(0, "98", 200, 400)
    files = script.answer("1a", "4").scan(tmp_path, "a", [1, 2]) + extra.scan(tmp_path, "x", [0])
    assert for_a_person(built, files, tmp_path) == expected


def test_the_back_of_a_page_may_answer_anything_once_it_is_named(built, script, tmp_path):
    script.pages[0][:] = 255
    script.write(0, "1234567", 200, 400).write(0, "1234567", 200, 430)
    assert for_a_person(built, script.scan(tmp_path, "a", [0, 1, 2]), tmp_path) == []
    assert "1 page still to place" in notices_of_grading(built, tmp_path)
    [row] = read_rows(unknown := tmp_path / "a-unknown.csv")
    write_rows(unknown, ",".join(row), [(row | {"student": ADA}).values()])
    assert for_a_person(built, [], tmp_path) == LABELS
    assert "to place" not in notices_of_grading(built, tmp_path)


@pytest.mark.parametrize(
    ("word", "below", "expected"), [("Signature", 0, []), ("Total", 90, LABELS)]
)
def test_so_may_the_cover_but_for_the_signature(built, script, tmp_path, word, below, expected):
    index, (x, y) = where(script, word)
    script.write(index, "1234", x + 100, y + below)
    assert for_a_person(built, script.scan(tmp_path, "a", [0, 1, 2]), tmp_path) == expected
    shown = with_working_for("1a", read_script_pages(tmp_path / "a-scans")[ADA])
    assert shown == ([0, 1] if expected else [1])
