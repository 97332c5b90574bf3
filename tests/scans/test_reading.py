import cv2
import numpy as np
import pytest
from PIL import Image

import examsmith
from tests.support.scanning.filling import DPI, Sheet
from tests.support.scanning.marking import Hand, Pen
from tests.support.scanning.quiz import CLASS, LABELS, answers_in, build_quiz, problems_in
from tests.support.scanning.spoiling import Device, save_scan
from tests.support.scanning.trial import misassigned, score, simulate

PENCIL = Hand(is_pencil=True, darkness=0.7, width=1.4)
ANSWERS = {"1a": "-4.72e-5", "1b": "1234.56", "1c": "40", "1d": "C"}
MAYBE_LOST = "Nothing shows, but this scan loses light ink. Scan the page in grey."


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return build_quiz(tmp_path_factory.mktemp("quiz"), people=CLASS[:1])


def filled(built, answers=ANSWERS, hand=None, **printing):
    sheet = Sheet(built, "00417", hand, **printing)
    for label, text in answers.items():
        sheet.answer(label, text)
    return sheet


def read(sheet, built, folder, device=None):
    files = [save_scan(page, folder / f"p{n}", device) for n, page in enumerate(sheet.pages)]
    rows = answers_in(examsmith.scan(built.folder, files, out=folder / "out.csv").answers)
    return {label: row for (_, label), row in rows.items()}


def assert_read_exactly(rows, box_review=""):
    expected = {label: (ANSWERS.get(label, ""), "") for label in LABELS} | {"1e": ("", box_review)}
    assert {label: (row["answer"], row["review"]) for label, row in rows.items()} == expected


def cover(sheet, left, top, right, bottom, grey=255):
    corners = [round(points * DPI / 72) for points in (left, top, right, bottom)]
    cv2.rectangle(sheet.pages[0], corners[:2], corners[2:], grey, cv2.FILLED)


@pytest.mark.parametrize(
    "device",
    [
        Device(dpi=150, skew=190, shrink=0.88, threshold=180),
        Device(dpi=300, skew=-10, noise=7, jpeg=40),
        Device(skew=90),
        Device(skew=5, cropped=True),
        Device(dpi=150, skew=4, perspective=0.06, curl=4, shadow=0.5, background=40, jpeg=60),
    ],
    ids=["black and white", "noisy", "sideways", "corners cut off", "phone"],
)
def test_a_spoiled_page_is_read(built, tmp_path, device):
    rows = read(filled(built, hand=PENCIL), built, tmp_path, device)
    assert_read_exactly(rows, box_review=MAYBE_LOST if device.threshold else "")


def test_the_stapled_corner_may_be_torn_off(built, tmp_path):
    sheet = filled(built)
    cover(sheet, 0, 0, 60, 60)
    assert_read_exactly(read(sheet, built, tmp_path, Device(skew=3)))


@pytest.mark.parametrize("font_size", ["16", "30"])
def test_large_print_on_letter_is_read(tmp_path, font_size):
    people = [("00417", "Made-up Ada", font_size)]
    built = build_quiz(tmp_path, "answer_sheet: bubbles\npaper: letter", people)
    sheet = filled(built, font_size=int(font_size))
    assert_read_exactly(read(sheet, built, tmp_path, Device(dpi=150, skew=2)))


def test_a_large_print_copy_of_a_version_is_read(tmp_path):
    people = [("00417", "Made-up Ada", "24")]
    built = build_quiz(tmp_path, "answer_sheet: bubbles\npaper: letter", people, versions=1)
    sheet = Sheet(built, "1", font_size=24, file="print/large-print-00417.pdf").identify("00417")
    for label, text in ANSWERS.items():
        sheet.answer(label, text)
    assert_read_exactly(read(sheet, built, tmp_path, Device(dpi=150)))


def test_an_empty_grid_is_not_trusted_where_the_scan_has_lost_the_grey_print(built, tmp_path):
    rows = read(filled(built), built, tmp_path, Device(dpi=150, blur=0.75, threshold=135))
    assert rows["1b"]["answer"] == ANSWERS["1b"]
    assert "in grey" in rows["1e"]["review"]


@pytest.mark.parametrize(
    ("manners", "reasons"),
    [
        (("one faint", "double", "written only"), ("faint", "two marks", "no bubble is filled")),
        (("half erased", "ticked", "crossed out"), ("not fully erased", "ticked", "marks|cross")),
    ],
)
def test_a_doubtful_mark_goes_to_review_with_its_picture(built, tmp_path, manners, reasons):
    sheet = filled(built, {"1d": "A"}, PENCIL)
    for label, manner in zip(LABELS, manners, strict=False):
        sheet.answer(label, "-27.5e3", manner)
    rows = read(sheet, built, tmp_path)
    for label, reason in zip(LABELS, reasons, strict=False):
        assert rows[label]["answer"] == ""
        assert any(word in rows[label]["review"] for word in reason.split("|"))
        assert "417" not in rows[label]["picture"].split("-")[-1]
        with Image.open(tmp_path / rows[label]["picture"]) as picture:
            assert picture.format == "PNG"
    assert (rows["1d"]["answer"], rows["1d"]["review"]) == ("A", "")


def test_marks_that_make_no_number_go_to_review(built, tmp_path):
    rows = read(filled(built, {"1a": "1.2.3", "1b": "12 4", "1c": "-e5"}), built, tmp_path)
    assert all(rows[label]["review"] and not rows[label]["answer"] for label in LABELS[:3])


@pytest.mark.parametrize(
    "blots",
    [
        [("1a", -2, "3"), ("1b", -1, "3"), ("1c", 3, "7"), ("1d", 0, "B")],
        [("1a", 0, "-"), ("1b", -3, "-"), ("1c", 0, "-")],
    ],
    ids=["powers, a digit and a choice", "signs"],
)
def test_a_blot_with_nothing_written_above_it_goes_to_review(built, tmp_path, blots):
    sheet = filled(built, {"1a": "346.91", "1b": "2.5e1", "1c": "40"})
    for blot in blots:
        sheet.blot(*blot)
    rows = read(sheet, built, tmp_path)
    for label, _, _ in blots:
        assert (rows[label]["answer"], "blot" in rows[label]["review"]) == ("", True)


def test_blots_before_a_number_or_in_an_empty_grid_go_to_review(built, tmp_path):
    sheet = filled(built, {"1a": " 25", "1d": "C"}).blot("1a", 1, ".").blot("1b", 1, "5")
    rows = read(sheet.blot("1c", 1, "1").blot("1c", 2, "2"), built, tmp_path)
    assert ["blot" in rows[label]["review"] for label in LABELS[:3]] == [True, True, True]


def test_a_student_who_never_writes_is_read_unless_one_blot_would_explain_it(built, tmp_path):
    sheet = filled(built, {"1a": "346.91", "1b": "-4.72e-5", "1d": "C"}, Hand(writes=False))
    rows = read(sheet.blot("1a", -2, "3").blot("1c", 1, "5"), built, tmp_path)
    assert [rows[label]["answer"] for label in LABELS[:4]] == ["", "-4.72e-5", "", "C"]
    assert "blot" in rows["1a"]["review"]
    assert "blot" in rows["1c"]["review"]


def test_a_written_point_that_is_too_small_to_see_is_no_blot(built, tmp_path):
    sheet = filled(built)
    _, shape, left, top = sheet.layout.pages[0][1]
    x, y, width, height = shape.columns[1 + ANSWERS["1b"].index(".")].cell
    cover(sheet, left + x + 1, top + y + 1, left + x + width - 1, top + y + height - 1)
    assert_read_exactly(read(sheet, built, tmp_path))


def test_a_hidden_bubble_is_not_taken_for_an_empty_one(built, tmp_path):
    sheet = filled(built, hand=Hand(writes=False))
    field = sheet.layout.pages[0][0]
    _, x, y = field.shape.columns[0].bubbles[0]
    cover(sheet, field.x + x - 7, field.y + y - 7, field.x + x + 7, field.y + y + 7)
    assert "hidden" in read(sheet, built, tmp_path)["1a"]["review"]


def test_a_page_that_is_half_hidden_is_listed(built, tmp_path):
    sheet = filled(built)
    cover(sheet, 0, 200, 600, 850)
    done = examsmith.scan(
        built.folder, save_scan(sheet.pages[0], tmp_path / "p"), out=tmp_path / "o.csv"
    )
    assert problems_in(done) == [("unreadable", ""), ("missing", "00417")]


def test_numbers_follow_the_decimal_comma_and_have_one_reading(tmp_path):
    built = build_quiz(tmp_path, "answer_sheet: bubbles\ndecimal: comma", CLASS[:1])
    rows = read(filled(built, {"1a": "-.25", "1b": "1.500", "1c": "  1500"}), built, tmp_path)
    assert [rows[label]["answer"] for label in LABELS[:3]] == ["-0,25", "1,500e0", "1500"]


@pytest.mark.parametrize(
    ("device", "if_empty"),
    [(Device(noise=7, jpeg=50), ""), (Device(dpi=150, threshold=160), MAYBE_LOST)],
    ids=["grey", "black and white"],
)
def test_a_box_goes_to_a_person_unless_the_scan_shows_it_empty(tmp_path, device, if_empty):
    built = build_quiz(tmp_path, "answer_sheet: boxes", CLASS[:1])
    rows = read(
        filled(built, {"1a": "-4.7", "1c": "1", "1e": "ABC"}, PENCIL), built, tmp_path, device
    )
    assert [n for n in LABELS if rows[n]["review"] not in ("", MAYBE_LOST)] == ["1a", "1c", "1e"]
    assert {rows[n]["review"] for n in LABELS if n not in ("1a", "1c", "1e")} == {if_empty}
    assert all((tmp_path / row["picture"]).exists() for row in rows.values())
    assert not any(row["answer"] for row in rows.values())


def test_a_box_full_of_drawing_is_still_found(built, tmp_path):
    sheet = filled(built)
    _, shape, x, y = sheet.layout.pages[0][-1]
    for _ in range(60):
        points = sheet.rng.uniform((x, y + 15), (x + shape.width, y + shape.height), (2, 2))
        Pen(sheet.pages[0], DPI, sheet.hand, sheet.rng).draw([points])
    assert "rubric" in read(sheet, built, tmp_path)["1e"]["review"]


def test_no_picture_of_an_answer_shows_the_name_or_the_id(tmp_path):
    """Two students with different names and ids, and the same answers, give the same pictures."""
    built = build_quiz(tmp_path, "answer_sheet: boxes", versions=1)
    for digits in ("00417", "5093"):
        sheet = Sheet(built, "1")
        for label in LABELS:
            sheet.answer(label, "12")
        sheet.identify(digits)
        x, y, width, height = sheet.layout.header
        if digits == "5093":
            cover(sheet, x, y + 40, x + width, y + height, grey=90)
        save_scan(sheet.pages[0], tmp_path / "scans" / digits, Device(noise=0))
    rows = answers_in(
        examsmith.scan(built.folder, tmp_path / "scans", out=tmp_path / "o.csv").answers
    )
    for label in LABELS:
        one, other = (
            np.asarray(Image.open(tmp_path / rows[student, label]["picture"]).convert("L"), int)
            for student in ("00417", "5093")
        )
        assert np.abs(one - other).max() <= 17


@pytest.mark.parametrize(("seed", "versions"), [(101, 0), (102, 2)])
def test_a_simulated_class_is_never_misread(tmp_path, seed, versions):
    trial = simulate(tmp_path, 8, seed, versions=versions)
    done = examsmith.scan(trial.built, trial.scans, out=tmp_path / "scanned.csv", jobs=2)
    counts, misread = score(trial, done.answers)
    assert done.pages == 8
    assert misread == []
    assert misassigned(trial, done.answers) == []
    clean = {
        outcome: sum(n for (m, _, o), n in counts.items() if (m, o) == ("clean", outcome))
        for outcome in ("right", "review")
    }
    assert clean["right"] > 20
    assert clean["review"] <= 0.02 * sum(clean.values())
