"""Papers on which every page is scanned: their boxes, pictures and missing pages."""

import copy
import json
import shutil
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

import examsmith
from generator.pdf import scanned_boxes
from grader.answers.script_pages import read_script_pages, without_names
from tests.support.files import DATA, read_rows, write_rows
from tests.support.scanning.filling import DPI, Sheet
from tests.support.scanning.quiz import CLASS, answers_in, build_quiz, problems_in
from tests.support.scanning.scripts import Script
from tests.support.scanning.spoiling import Device, save_scan

ADA, BEN = "00417", "ab2210"
A4 = (595.28, 841.89)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A cover; 1a and 1b on page 2; 1c, 1d and 1e on page 3."""
    return build_quiz(tmp_path_factory.mktemp("inline"), "answer_sheet: inline", CLASS[:1])


def scan(built, files, folder, **options):
    done = examsmith.scan(built.folder, files, out=folder / "a.csv", **options)
    return done, {label: row for (_, label), row in answers_in(done.answers).items()}


@pytest.mark.usefixtures("reader")
def test_pages_in_any_order_and_any_way_up_make_one_script(built, script, tmp_path):
    script.answer("1a", "-4.25").answer("1d", "B")
    files = [
        *script.scan(tmp_path, "a", [2], Device(skew=183)),
        *script.scan(tmp_path, "b", [0], Device(skew=90)),
        *script.scan(tmp_path, "c", [1], Device(skew=-4, shrink=0.9)),
    ]
    done, rows = scan(built, files, tmp_path)
    assert not done.problems and not done.notices
    assert [(r["answer"], r["review"], r["reading"]) for r in rows.values()] == [
        ("", "It is handwritten.", "-4.25"),
        ("", "", ""),
        ("", "", ""),
        ("", "It is handwritten.", "B"),
        ("", "", ""),
    ]
    pages = read_script_pages(tmp_path / "a-scans")[ADA]
    assert [(page.number, page.questions) for page in pages] == [(1, ()), (2, (1,)), (3, (1,))]
    for label, (index, x, y, width, height) in script.boxes.items():
        area, room = pages[index].boxes[label], pages[index].working[label]
        corners = np.array([x, y, x + width, y + height])
        assert np.array(area) * (A4 * 2) == pytest.approx(corners, abs=0.3)
        assert room.top < area.top and room.bottom > area.bottom
        picture = Image.open(tmp_path / "a-scans" / pages[index].picture)
        left, top, right, _ = area.in_pixels(picture.size)
        assert np.array(picture)[top - 3 : top + 4, left:right].min(axis=0).max() < 170, label


def test_hiding_the_names_leaves_nothing_that_tells_two_students_apart(tmp_path):
    people = [("7", "Made-up Wilhelmina Montgomery", ""), ("8", "Mo", "")]
    built = build_quiz(tmp_path, "answer_sheet: boxes", people)
    files = [f for who in "78" for f in Script(built, who).scan(tmp_path, who, [0, 2])]
    scan(built, files, tmp_path, reading=False)
    scripts = read_script_pages(tmp_path / "a-scans")
    assert [page.number for page in scripts["7"]] == [1, 3]
    for pair in zip(scripts["7"], scripts["8"], strict=True):
        pictures = [Image.open(tmp_path / "a-scans" / page.picture) for page in pair]
        assert differ(*pictures)
        assert not differ(*map(without_names, pictures, pair))


def differ(one, other):
    return (abs(np.array(one, int) - np.array(other, int)) > 150).any()


def test_in_large_print_the_picture_of_a_box_has_the_whole_name_above_it(tmp_path):
    settings = "answer_sheet: inline\nlayout: compact"
    built = build_quiz(tmp_path, settings, [(ADA, "Made-up Ada", "24")])
    script = Script(built, ADA)
    pages = [script.boxes[label].page for label in ("1a", "1e")]
    _, rows = scan(built, script.scan(tmp_path, "a", pages), tmp_path, reading=False)
    for label in ("1a", "1e"):
        is_inked = np.array(Image.open(tmp_path / rows[label]["picture"]).convert("L")) < 128
        assert is_inked[:40].any() and not is_inked[:2].any() and not is_inked[:, :2].any()


def test_scan_and_grade_say_that_a_rescan_reopens_a_decision(built, script, tmp_path):
    built = replace(built, folder=shutil.copytree(built.folder, tmp_path / "built"))
    script.answer("1a", "4")

    def scanned(name, skew):
        files = script.scan(tmp_path, name, [1], Device(skew=skew))
        return " ".join(scan(built, files, tmp_path, reading=False)[0].notices)

    def graded(*decisions):
        options = {"out": tmp_path / "res", "feedback": False, "decisions": decisions}
        return " ".join(examsmith.grade(built.folder, tmp_path / "a.csv", **options).notices)

    scanned("a", 0)
    decided = write_rows(tmp_path / "d.csv", "student,label,points", [(ADA, "1a", "1")])
    assert "reopens" not in graded(decided)
    assert "reopens 1 decision:" in scanned("b", 2)
    assert "reopens 1 decision:" in (said := graded()) and f"1a of {ADA}" in said


def test_a_box_is_blank_only_if_it_was_seen_and_nothing_is_near_it(built, script, tmp_path):
    _, x, y, width, height = script.boxes["1a"]
    script.write(1, "425", x + 40, y + height + 8).work("1b")
    _, x, y, width, height = script.boxes["1c"]
    left, top, right = (round(n * DPI / 72) for n in (x + width - 70, y - 8, x + width + 8))
    script.pages[2][top : top + 180, left:right] = 255  # A note is stuck on it.
    _, rows = scan(built, script.scan(tmp_path, "a", [1, 2]), tmp_path)
    assert ["written outside" in rows[label]["review"] for label in ("1a", "1b")] == [True, True]
    assert "hidden" in rows["1c"]["review"] and not rows["1d"]["review"]


@pytest.mark.usefixtures("reader")
def test_a_sign_outside_the_box_is_in_its_picture_and_casts_doubt(built, script, tmp_path):
    _, x, y, _, height = script.boxes["1a"]
    script.answer("1a", "425").answer("1b", "425")
    script.pen(1).draw([np.array([(x - 15, y + height - 6), (x - 6, y + height - 6)])])
    _, rows = scan(built, script.scan(tmp_path, "a", [1]), tmp_path)
    assert "beside" in rows["1a"]["reading_doubt"] and not rows["1b"]["reading_doubt"]
    margins = [
        np.array(Image.open(tmp_path / rows[n]["picture"]).convert("L")) for n in rows if n < "1c"
    ]
    assert [bool((picture[110:135, -815:-780] < 128).any()) for picture in margins] == [True, False]


def test_an_empty_box_in_black_and_white_may_have_lost_its_pencil(built, script, tmp_path):
    _, rows = scan(built, script.scan(tmp_path, "a", [1], Device(threshold=150)), tmp_path)
    assert "loses light ink" in rows["1a"]["review"]


def test_a_missing_page_is_named_and_its_answers_are_no_zeros(built, script, tmp_path):
    done, rows = scan(built, script.answer("1a", "4").scan(tmp_path, "a", [1]), tmp_path)
    [problem] = read_rows(done.problems_file)
    assert (problem["problem"], problem["student"]) == ("missing", ADA)
    assert problem["detail"] == rows["1d"]["review"] == "Page 3 (question 1) has not been scanned."


def test_question_pages_are_missed_only_if_some_have_come(tmp_path):
    built = build_quiz(tmp_path, "answer_sheet: bubbles", CLASS[:1], "barrel-bands")
    pages = Sheet(built, ADA).answer("1a", "-4").answer("1e", "8").pages
    sheet = [save_scan(page, tmp_path / f"sheet-{n}") for n, page in enumerate(pages)]
    assert not scan(built, sheet, tmp_path)[0].problems
    done, rows = scan(built, Script(built, ADA).scan(tmp_path, "a", [1]), tmp_path)
    assert [row["detail"][:6] for row in read_rows(done.problems_file)] == ["Page 3", "Page 4"]
    assert rows["1a"]["answer"] == "-4"


@pytest.mark.usefixtures("reader")
def test_readings_can_be_left_out_and_added_later(built, script, tmp_path, monkeypatch, examsmith):
    [file] = script.answer("1a", "425").scan(tmp_path, "a", [1])

    def run(*options):
        said = examsmith("scan", built.folder, file, "--out", "a.csv", "--jobs", 1, *options)
        row = answers_in(tmp_path / "a.csv")[ADA, "1a"]
        return "get-model" in said.out + said.err, row["review"], row["reading"]

    assert run("--no-reading") == (False, "It is handwritten.", "")
    with monkeypatch.context() as patch:
        patch.setenv("EXAMSMITH_MODEL", str(tmp_path / "nowhere"))
        assert run() == (True, "It is handwritten.", "")
    assert run() == (False, "It is handwritten.", "425")


@pytest.mark.usefixtures("reader")
def test_two_scans_that_read_differently_are_in_doubt(built, script, tmp_path):
    other = copy.deepcopy(script).answer("1a", "425").answer("1b", "38")
    script.answer("1a", "425").answer("1b", "52")
    files = script.scan(tmp_path, "a", [1]) + other.scan(tmp_path, "b", [1])
    done, rows = scan(built, files, tmp_path)
    assert ("double", ADA) in problems_in(done)
    assert not rows["1a"]["reading_doubt"] and "more than once" in rows["1b"]["reading_doubt"]
    assert len(read_script_pages(tmp_path / "a-scans")[ADA]) == 2


def test_a_page_with_no_code_is_kept_and_can_be_given_to_a_student(built, script, tmp_path):
    script.answer("1a", "4").answer("1c", "12").pages[2][:400, 1500:] = (
        255  # The corner is torn off.
    )
    done, _ = scan(built, script.scan(tmp_path, "a", [1, 2]), tmp_path)
    [row] = read_rows(done.unknown_file)
    assert done.unsettled == done.problems["unreadable"] == 1 and "a-2" in row["where"]
    assert Image.open(tmp_path / row["picture"]).height > 1000

    def settle(**cells):
        write_rows(done.unknown_file, ",".join(row), [(row | cells).values()])
        return scan(built, [], tmp_path)

    with pytest.raises(examsmith.InputError, match="'2' is not the number of a question"):
        settle(student=ADA, question="2")
    done, rows = settle(student="417")
    assert not done.unsettled and problems_in(done) == [("missing", ADA)] and rows["1c"]["review"]
    *_, loose = read_script_pages(tmp_path / "a-scans")[ADA]
    assert (loose.number, loose.questions) == (None, (1,)) and loose.picture in row["picture"]


@pytest.mark.usefixtures("reader")
def test_boxes_are_found_though_the_page_would_now_be_laid_out_otherwise(
    built, script, tmp_path, monkeypatch
):
    later = replace(built, folder=shutil.copytree(built.folder, tmp_path / "built"))
    monkeypatch.setattr(scanned_boxes, "_NUMBER", (120, 70))
    roster = write_rows(tmp_path / "late.csv", "id,name", [(BEN, "Made-up Ben")])
    examsmith.build(later.folder, roster=roster, out=later.folder)
    late = Script(later, BEN).answer("1a", "38")
    assert round(late.boxes["1a"].width) == 120
    files = script.answer("1a", "425").scan(tmp_path, "a", [1]) + late.scan(tmp_path, "b", [1])
    rows = answers_in(examsmith.scan(later.folder, files, out=tmp_path / "a.csv").answers)
    assert [rows[who, "1a"]["reading"] for who in (ADA, BEN)] == ["425", "38"]

    (later.folder / "record" / "page-maps.jsonl").unlink()
    done = examsmith.scan(later.folder, files, out=tmp_path / "b.csv")
    assert answers_in(done.answers)[BEN, "1a"]["reading"] == "38"  # Laid out again, the same.
    [lost] = read_rows(done.unknown_file)
    assert "a-1" in lost["where"] and "does not know where the boxes" in lost["reason"]


@pytest.mark.parametrize(
    ("old", "new", "cure"),
    [('"format": 1', '"format": 9', "Upgrade"), ("230.0", "130.0", "Restore")],
)
def test_a_changed_record_of_places_is_refused(built, script, tmp_path, old, new, cure):
    folder = shutil.copytree(built.folder, tmp_path / "built")
    maps = folder / "record" / "page-maps.jsonl"
    maps.write_text(maps.read_text().replace(old, new))
    with pytest.raises(examsmith.InputError, match=cure):
        examsmith.scan(folder, script.scan(tmp_path, "a", [1]), out=tmp_path / "a.csv")


@pytest.mark.usefixtures("reader")
def test_stored_inline_pages_and_their_record_are_still_read(tmp_path):
    folder = shutil.copytree(DATA / "formats" / "inline-1", tmp_path / "kept")
    assert json.loads((folder / "scanned-scans" / "pages.json").read_text())["format"] == 3
    files = [folder / "page-3.tif", folder / "extra-sheet.tif"]
    done = examsmith.scan(folder / "built", files, out=folder / "scanned.csv")
    readings = [row["reading"] for row in read_rows(done.answers)]
    assert readings == ["-4.25", "132", "38", "B", ""] and not done.problems
    pages = read_script_pages(folder / "scanned-scans")[ADA]
    assert [page.number for page in pages] == [2, 3, None]


def test_a_rescan_that_no_machine_read_replaces_its_page_but_a_fresh_copy_does_not(
    built, script, tmp_path
):
    def pages_after(name, skew):
        scan(built, script.scan(tmp_path, name, [1], Device(skew=skew)), tmp_path, reading=False)
        return [page.picture for page in read_script_pages(tmp_path / "a-scans")[ADA]]

    script.answer("1a", "4")
    [first], [second] = pages_after("a", 0), pages_after("b", 2)
    script.answer("1b", "5")
    assert first != second and pages_after("c", 0)[:-1] == [second]
