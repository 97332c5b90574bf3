"""Grading scanned handwriting from files: readings, a marker's files and pages, and the script."""

import json
import re
import shutil

import lxml.html
import pypdfium2
import pytest
from PIL import Image

import examsmith as api
from grader.answers.machine_reading import MachineReading
from tests.support.files import pdf_pages, read_rows, write, write_exam, write_roster, write_rows
from tests.support.questions import WINDOW
from tests.support.read_scripts import write_read_class
from tests.support.tags import read_tags

QUICK = "--no-feedback"
# s1 makes the named mistake in 1b, which gives 10000 W, and carries it into 1c.
READINGS = {
    "s1": {"1a": "0.00250", "1b": "10000", "1c": "36", "1d": "4.000 kW/m^2", "1e": "A"},
    "s2": {
        "1a": "2.5e-3",
        "1b": MachineReading("8000", "Something is crossed out."),
        "1c": MachineReading("28.8", rivals=("28.8 MJ", "23.8"), is_certain=True),
    },
}


@pytest.fixture
def scanned(course):
    write_read_class(course.folder / "o", course.folder / "a.csv", READINGS)
    return course


def edit(course, student, label, **cells):
    rows = read_rows(course.folder / "a.csv")
    next(r for r in rows if (r["student"], r["label"]) == (student, label)).update(cells)
    write_rows(course.folder / "a.csv", ",".join(rows[0]), [row.values() for row in rows])


def machine_read(course):
    return {(r["student"], r["label"]) for r in course.table("marks.csv") if r["machine_read"]}


def page(course, name):
    return lxml.html.fromstring((course.folder / "res" / name).read_text(encoding="utf-8"))


def test_marks_say_that_a_machine_read_them(scanned):
    assert "Read by machine: 4 marks" in scanned.grade(QUICK).err
    assert machine_read(scanned) == {("s1", "1a"), ("s1", "1d"), ("s1", "1e"), ("s2", "1a")}
    explained = scanned.run("explain", "res", "s2").out
    assert "Wrote '2.5e-3'" in explained and "read by machine" in explained


def test_reading_can_be_switched_off_and_is_still_offered(scanned):
    scanned.grade(QUICK)
    scanned.grade(QUICK, "--no-reading")
    assert not machine_read(scanned) and scanned.mark("s1", "R") == ("review", 0)
    offered = {(r["student"], r["label"]): r["reading"] for r in scanned.table("decisions.csv")}
    assert offered["s1", "1a"] == "0.00250"
    assert not list((scanned.folder / "res").glob("*readings*"))


@pytest.mark.parametrize(
    ("label", "cells", "verdict"),
    [
        ("1a", {"reading": "0.0025", "check_number": "12.345"}, "correct"),  # A spreadsheet's work.
        ("1a", {"reading": "0.0025"}, "review"),  # A person's.
        ("1a", {"reading": "#NAME?"}, "review"),
        ("1a", {"check_code": ""}, "review"),
        ("1a", {"review": "It was scanned twice."}, "review"),
        ("1a", {"answer": "7", "review": ""}, "wrong"),
        ("1a", {"answer": "7"}, "review"),
        (
            "1a",
            {"answer": "0.0025", "review": "", "reading": "0.00", "check_number": ""},
            "correct",
        ),
        ("1a", {"review": ""}, "blank"),
        ("1b", {"reading": "8000"}, "review"),
    ],
)
def test_a_changed_row_never_confirms_what_was_not_read(scanned, label, cells, verdict):
    edit(scanned, "s1", label, **cells)
    outcome = scanned.grade(QUICK)
    assert scanned.mark("s1", {"1a": "R", "1b": "Q"}[label])[0] == verdict
    assert ("counts as blank" in outcome.err) == (verdict == "blank")


@pytest.mark.parametrize("column", ["reading_doubt", "reading_rivals", "review", "check_code"])
def test_without_one_of_its_columns_a_reading_goes_to_a_person(scanned, column):
    rows = [
        {heading: cell for heading, cell in row.items() if heading != column}
        for row in read_rows(scanned.folder / "a.csv")
    ]
    write_rows(scanned.folder / "a.csv", ",".join(rows[0]), [row.values() for row in rows])
    scanned.grade(QUICK)
    assert [scanned.mark("s2", part)[0] for part in "RQE"] == ["review"] * 3


def test_two_scans_that_read_differently_go_to_a_person(scanned):
    again = {"s1": READINGS["s1"] | {"1a": "0.0075"}}
    write_read_class(scanned.folder / "o", scanned.folder / "b.csv", again)
    scanned.grade("b.csv", QUICK)
    assert [scanned.mark("s1", part)[0] for part in ("R", "flux")] == ["review", "correct"]


def test_no_reading_stands_while_the_paper_is_unknown(scanned):
    edit(scanned, "s1", "1b", paper="s3")
    scanned.grade()
    assert machine_read(scanned) == {("s2", "1a")}
    assert {row["answer"] for row in scanned.table("marks.csv") if row["student"] == "s1"} == {""}
    assert [path.name for path in (scanned.folder / "res" / "scripts").iterdir()] == ["s2.pdf"]


def test_an_amendment_that_makes_a_reading_wrong_sends_it_to_a_person(scanned):
    scanned.grade(QUICK)
    scanned.run("amend", "o", "--key", "w.flux=5000 W/m^2", "--reason", "A misprint")
    scanned.grade(QUICK)
    (change,) = (row for row in scanned.table("changes.csv") if row["student"] == "s1")
    assert (change["label"], change["old_verdict"], change["verdict"]) == (
        "1d",
        "correct",
        "review",
    )
    assert "no longer confirms" in change["why"]


def test_a_reading_is_offered_with_what_it_would_earn_and_one_letter_accepts_it(scanned):
    scanned.grade(QUICK)
    rows = {(row["student"], row["label"]): row for row in scanned.table("decisions.csv")}
    assert rows["s1", "1b"]["if_accepted"].startswith("A recognised mistake, 1 of 2. Mind")
    assert "given your answer to 1b" in rows["s1", "1c"]["if_accepted"]
    assert "crossed out" in rows["s2", "1b"]["reason"] and "'23.8'" in rows["s2", "1c"]["reason"]
    scanned.grade(QUICK)  # An untouched file accepts nothing.
    assert not (scanned.folder / "o" / "decisions.jsonl").exists()
    scanned.decide("s1", "Q", accept="y")
    # A spreadsheet has retyped this one, which is accepted as it was read.
    scanned.decide("s1", "E", accept="X", reading="3.60E+01", check_number="1.23E+01")
    scanned.grade(QUICK)
    assert [scanned.mark("s1", part) for part in "QE"] == [("mistake", 1), ("follow_through", 1)]
    assert [r["read_as"] for r in scanned.table("decisions.csv") if r["when"]] == ["10000", "36"]
    assert scanned.mark("s2", "Q") == ("review", 0)


@pytest.mark.parametrize(
    ("part", "cells", "message"),
    [
        ("Q", {"accept": "8000"}, "use read_as"),
        ("Q", {"accept": "y", "reading": "8000"}, "it has been changed"),
        ("Q", {"reading": "8000"}, "would be lost"),
        ("Q", {"accept": "y", "read_as": "8000"}, "Clear one"),
        ("why", {"accept": "y"}, "no reading to accept"),
    ],
)
def test_an_unclear_acceptance_stops_grading(scanned, part, cells, message):
    scanned.grade(QUICK)
    scanned.decide("s1", part, **cells)
    outcome = scanned.grade(QUICK)
    assert outcome.status == 1 and message in outcome.err


def test_the_grid_shows_each_reading_and_how_to_overrule_it(scanned):
    scanned.grade(QUICK)
    tiles = {
        tile.find_class("reading")[0].text: tile
        for tile in page(scanned, "readings.html").iter("li")
    }
    assert set(tiles) == {"0.00250", "4.000 kW/m^2", "A", "2.5e-3"}
    assert (scanned.folder / "res" / tiles["A"].find("img").get("src")).is_file()
    assert not re.search(r"\bs[12]\b", page(scanned, "readings.html").text_content())
    file, line = "decisions.readings.csv", int(tiles["A"].text_content().split("row")[-1])
    row = scanned.table(file)[line - 2]
    assert (row["reading"], row["working"]) == ("A", f"readings.html#{tiles['A'].get('id')}")
    scanned.decide(row["student"], row["part"], file, read_as="B")
    for _ in range(2):
        scanned.grade(QUICK)
        assert scanned.mark("s1", "large") == ("wrong", 0)
    assert len(list(page(scanned, "readings.html").iter("li"))) == len(scanned.table(file)) == 3
    scanned.decide("s1", "large", read_as="undo")
    scanned.grade(QUICK)
    assert ("s1", "1e") in machine_read(scanned)


def test_the_marker_sees_the_working_and_the_key_but_no_name(scanned):
    scanned.grade(QUICK)
    row = next(row for row in scanned.table("decisions.csv") if row["student"] == "s1")
    name, anchor = row["working"].split("#")
    item = page(scanned, name).get_element_by_id(anchor)
    assert [cell.text[:12] for cell in item.iter("dd")][:3] == ["10000", "8000 W", "A recognised"]
    assert not re.search(r"Student|\bs[12]\b", page(scanned, name).text_content())
    script = page(scanned, item.find(".//a").get("href"))
    pictures = [picture.get("src") for picture in script.iter("img")]
    assert len(pictures) == 2 and item.findall(".//img")[1].get("src") == f"review/{pictures[0]}"
    with Image.open(scanned.folder / "res" / "review" / pictures[0]) as shown:
        assert shown.getpixel((100, 23)) > 200  # Where the name was.
        assert shown.getpixel((227, 190)) < 50  # The writing in the first box.


def test_neither_a_name_nor_the_rosters_order_tells_whose_a_script_is(tmp_path):
    write(tmp_path / "w.yaml", WINDOW)
    exam, roster = write_exam(tmp_path / "e.yaml", ["w.yaml"]), write_roster(tmp_path / "r.csv", 8)
    api.build(exam, roster=roster, out=tmp_path / "o", pdf=False)
    students = [row["id"] for row in read_rows(roster)]
    write_read_class(tmp_path / "o", tmp_path / "a.csv", {s: {"1a": "7"} for s in students})
    api.grade(tmp_path / "o", tmp_path / "a.csv", out=tmp_path / "res", feedback=False)
    rows = [row for row in read_rows(tmp_path / "res" / "decisions.csv") if row["label"] == "1a"]
    assert [row["working"] for row in rows] == [f"review.html#1a-{n}" for n in range(1, 9)]
    order = [row["student"] for row in rows]
    assert sorted(order) == students != order and not any(row["name"] for row in rows)


def test_a_page_of_someone_else_s_is_not_overwritten(scanned):
    write(scanned.folder / "res" / "review.html", "My notes")
    assert "review.html" in scanned.grade(QUICK).err
    assert [path.name for path in (scanned.folder / "res").iterdir()] == ["review.html"]


def test_the_script_comes_back_with_each_mark_beside_its_box_and_then_the_feedback(scanned):
    scanned.grade(QUICK)
    scanned.decide("s1", "Q", accept="y")
    scanned.decide("s1", "why", points="1", why="Say more. " * 900)
    scanned.grade()
    path = scanned.folder / "res" / "scripts" / "s1.pdf"
    first, second, *feedback = (" ".join(text.split()) for text in pdf_pages(path))
    for words in ("1a · Correct. You wrote: 0.00250", "1 of 2", "Mind", "1c · Not yet decided"):
        assert words in first
    assert "The comment is in the feedback" in second and "Say more." in "".join(feedback)
    figures = [figure.alt for figure in read_tags(path).all("Figure")]
    assert figures[0] == "Scanned page 1 of 2, with your writing for 1a, 1b and 1c."
    with pypdfium2.PdfDocument(path) as document:
        text, height = document[0].get_textpage(), document[0].get_height()
        left, _, _, top = text.get_charbox(text.search("1b ·").get_next()[0])
        # The box is 58 % of the way down an A4 page, which is 595 points wide.
        assert left > 595 and 1 - top / height == pytest.approx(0.58, abs=0.02)
        drawn = document[0].render().to_pil()
    assert max(drawn.getpixel((327, int(0.605 * height)))) < 40  # The writing is not covered.
    scanned.grade(QUICK)
    assert not path.exists()


def test_missing_extra_and_damaged_pages_in_another_language(tmp_path):
    write(tmp_path / "w.yaml", WINDOW)
    exam = write_exam(tmp_path / "e.yaml", ["w.yaml"], "language: de")
    api.build(exam, roster=write_roster(tmp_path / "r.csv", 1), out=tmp_path / "o", pdf=False)
    write_read_class(tmp_path / "o", tmp_path / "a.csv", {"s1": {"1a": "0,0025"}})
    listing = tmp_path / "a-scans" / "scripts.json"
    listed = json.loads(listing.read_text())
    first, second = listed["scripts"]["s1"]
    second |= {"number": None, "boxes": {}, "working": {}}
    listing.write_text(json.dumps(listed))
    (listing.parent / first["picture"]).write_bytes(b"\xff\xd8 cut short")
    grading = api.grade(tmp_path / "o", tmp_path / "a.csv", out=tmp_path / "res")
    assert any("missing or damaged" in notice for notice in grading.notices)
    spoken = read_tags(tmp_path / "res" / "scripts" / "s1.pdf").spoken
    for words in ("nicht öffnen", "maschinell gelesen", "Zusatzblatt", "Für 1d, 1e und 1f liegt"):
        assert words in spoken


def test_pages_follow_the_rows_whose_student_was_corrected(scanned):
    rows = read_rows(scanned.folder / "a.csv")
    for row in rows:
        row["student"] = {"s1": "s2", "s2": "s1"}[row["student"]]
    write_rows(scanned.folder / "a.csv", ",".join(rows[0]), [row.values() for row in rows])
    scanned.grade()
    pictures = scanned.folder / "a-scans"
    own, other = ((pictures / f"p{n:06}000001-page.jpg").read_bytes() for n in (0, 1))
    returned = (scanned.folder / "res" / "scripts" / "s2.pdf").read_bytes()
    assert own in returned and other not in returned


def test_of_two_scanned_papers_only_the_one_that_was_sat_is_marked(course):
    course.run("build", "o", "--spares", "1", "--out", "o", "--no-pdf")
    readings = {"s1": {"1a": "7", "1d": "4.000 kW/m^2"}, "spare-1": {"1a": "0.00250", "1b": "9"}}
    path = write_read_class(course.folder / "o", course.folder / "a.csv", readings)
    rows = [row | {"student": "s1"} for row in read_rows(path)]
    write_rows(path, ",".join(rows[0]), [row.values() for row in rows])
    course.grade(QUICK)
    course.decide("s1", "paper", read_as="spare-1")
    course.grade(QUICK)
    assert machine_read(course) == {("s1", "1a")}
    waiting = {row["label"]: row for row in course.table("decisions.csv")}
    assert "from their paper 's1'" in waiting["1d"]["reason"] and not waiting["1d"]["reading"]
    assert len(page(course, "review.html").cssselect("[id='1b-1'] img:not(.box)")) == 1


def test_an_answers_file_without_its_pictures_says_so(scanned):
    assert "is missing" not in scanned.grade(QUICK).err
    shutil.rmtree(scanned.folder / "a-scans")
    assert "a-scans, which is missing" in scanned.grade(QUICK).err


@pytest.mark.parametrize("name", ["../outside.jpg", "{folder}/outside.jpg", "link.jpg"])
def test_a_script_holds_no_file_from_outside_its_folder(scanned, name):
    listing = scanned.folder / "a-scans" / "scripts.json"
    listed = json.loads(listing.read_text())
    first = listed["scripts"]["s1"][0]
    shutil.copy(listing.parent / first["picture"], scanned.folder / "outside.jpg")
    (listing.parent / "link.jpg").symlink_to(scanned.folder / "outside.jpg")
    first["picture"] = name.format(folder=scanned.folder)
    listing.write_text(json.dumps(listed))
    outcome = scanned.grade()
    assert outcome.status == 1 and "scripts.json" in outcome.err
