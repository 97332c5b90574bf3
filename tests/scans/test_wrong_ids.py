"""An extra sheet on which a student has marked a classmate's id."""

import copy
import shutil

import pytest

import examsmith
from grader.answers.script_pages import read_script_pages
from tests.support.files import read_rows, write_rows
from tests.support.scanning.quiz import build_quiz
from tests.support.scanning.scripts import Script
from tests.support.scanning.spoiling import Device

ADA, BEN, CY = "4052", "4053", "7781"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    people = [(student, "Made-up Student", "") for student in (ADA, BEN, CY)]
    folder = tmp_path_factory.mktemp("slips")
    return build_quiz(folder, "answer_sheet: inline", people, extra_sheets=4)


@pytest.fixture(scope="module")
def blank(built):
    return Script(built, file="print/extra-sheets-1-4.pdf")


@pytest.fixture(scope="module")
def files(built, blank, tmp_path_factory):
    """A written page of each paper, two extra sheets marked as Ben's, and one each of the rest."""
    folder, sheets = tmp_path_factory.mktemp("pages"), copy.deepcopy(blank)
    found = {s: Script(built, s).answer("1a", "4").scan(folder, s, [1])[0] for s in (ADA, BEN, CY)}
    sheets.identify(BEN, [0, 2])
    for side, name in enumerate(("sheet", "back", "second")):
        [found[name]] = sheets.write(side, "12345", 100, 400).scan(folder, name, [side])
    found["rescan"], found["reback"] = sheets.scan(folder, "rescan", [0, 1], Device(skew=2))
    own = copy.deepcopy(blank).identify(ADA, [4]).identify(CY, [6])
    for side, name in ((4, "ada's"), (6, "cy's")):
        [found[name]] = own.write(side, "12345", 100, 400).scan(folder, name, [side])
    return found


@pytest.fixture
def scan(built, files, tmp_path):
    """Each pile is a folder. It gives who has how many extra sheets, and why others wait."""

    def run(*piles, reading=False):
        paths = []
        for pile in piles:
            (folder := tmp_path / "-".join(pile)).mkdir()
            paths += [shutil.copy(files[name], folder) for name in pile]
        done = examsmith.scan(built.folder, paths, out=tmp_path / "a.csv", reading=reading)
        scripts = read_script_pages(tmp_path / "a-scans")
        holders = [s for s, pages in scripts.items() for page in pages if page.number is None]
        reasons = [row["reason"] for row in read_rows(done.unknown_file) if row["reason"]]
        return holders, " ".join((*reasons, *done.notices))

    return run


@pytest.mark.parametrize(
    ("piles", "holders", "said"),
    [
        ([[ADA, BEN, "sheet", CY]], [BEN], ""),
        ([[BEN, ADA, "sheet", CY]], [], "with the pages of '4052'"),
        ([[ADA, "sheet", BEN]], [], "with the pages of '4052'"),
        ([[CY, "sheet", BEN]], [BEN], ""),
        ([[ADA, BEN, "sheet"], ["second"]], [BEN], "a sheet for the same question"),
        ([[ADA, BEN], ["sheet", "second"]], [BEN, BEN], "Check the written names"),
    ],
)
def test_a_sheet_waits_if_the_pile_speaks_against_its_id(scan, piles, holders, said):
    found, words = scan(*piles)
    assert found == holders and said in words and bool(said) == bool(words)


@pytest.mark.usefixtures("reader")
def test_a_sheet_waits_if_the_written_id_is_not_the_marked_one(blank, files, scan, tmp_path):
    sheet = copy.deepcopy(blank).identify(BEN, written=ADA).write(0, "12345", 100, 400)
    [files["slipped"]] = sheet.scan(tmp_path, "slipped", [0])
    holders, said = scan([BEN, "sheet", "slipped"], reading=True)
    assert holders == [BEN] and "'2' above the bubble '3'" in said


def test_a_move_names_the_marks_that_it_bears_on_and_the_wrong_column_is_pointed_out(
    built, files, tmp_path
):
    folder, out = shutil.copytree(built.folder, tmp_path / "built"), tmp_path / "a.csv"

    def scanned(*names):
        done = examsmith.scan(folder, [files[name] for name in names], out=out, reading=False)
        return " ".join(done.notices)

    def typed(**cells):
        [front] = read_rows(path := tmp_path / "a-unknown.csv")
        write_rows(path, ",".join(front), [(front | cells).values()])
        return scanned()

    scanned(ADA, BEN, CY)
    marks = write_rows(tmp_path / "d.csv", "student,label,points", [(ADA, "1a", 0), (CY, "1a", 0)])
    examsmith.grade(folder, out, out=tmp_path / "results", feedback=False, decisions=[marks])
    assert "sheet-0.png" in scanned("sheet") and not typed()
    assert f"has not gone to '{ADA}'" in typed(given_to=ADA)
    assert typed(student=ADA).startswith(f"1a of '{ADA}' was marked with other extra sheets")
    assert not scanned()


def test_a_sheet_can_be_moved_with_its_back_and_a_rescan_does_not_undo_that(scan, tmp_path):
    def name(student):
        front, back = read_rows(path := tmp_path / "a-unknown.csv")
        write_rows(path, ",".join(front), [(front | {"student": student}).values(), back.values()])
        return front["given_to"]

    assert scan([ADA, BEN, "sheet", "back"]) == ([BEN, BEN], "")
    assert name("?") == BEN and scan()[0] == []
    assert name(ADA) == "" and scan() == ([ADA, ADA], "")
    holders, said = scan(["rescan"])
    assert BEN not in holders and "another scan of it" in said


def name_sheets(folder, **students):
    """Each by the start of its file's name."""
    rows = read_rows(path := folder / "a-unknown.csv")
    for row in rows:
        name = row["where"].rpartition("/")[2]
        row["student"] = next(
            (s for n, s in students.items() if name.startswith(n)), row["student"]
        )
    write_rows(path, ",".join(rows[0]), [row.values() for row in rows])


def test_naming_one_sheet_leaves_the_others_where_they_are(scan, tmp_path):
    assert scan([ADA, "ada's", "sheet", BEN, CY, "cy's"])[0] == [ADA, CY]
    name_sheets(tmp_path, cy="?")
    assert scan()[0] == [ADA]


def test_a_back_follows_a_rescanned_front_but_a_second_back_alone_may_be_a_copy(scan):
    assert scan([BEN, "sheet", "back"]) == ([BEN] * 2, "")
    holders, said = scan(["reback"])
    assert holders == [BEN] and "Several copies" in said
    assert scan([BEN, "rescan"]) == ([BEN] * 4, "")


def test_a_sheet_moves_whole_though_each_side_was_named(scan, tmp_path):
    scan([ADA, BEN, "sheet", "back", CY])
    name_sheets(tmp_path, sheet=CY, back=CY)
    assert scan() == ([CY, CY], "")
    name_sheets(tmp_path, sheet=ADA)
    assert scan() == ([ADA, ADA], "")
    name_sheets(tmp_path, back="?")
    assert scan()[0] == []
    name_sheets(tmp_path, sheet=BEN)
    assert scan() == ([BEN, BEN], "")


def test_leaving_out_a_moved_sheet_does_not_send_its_rescan_back(scan, tmp_path):
    scan([ADA, BEN, "sheet", "back"])
    name_sheets(tmp_path, sheet=ADA)
    scan()
    scan([BEN, "rescan", "reback"])
    name_sheets(tmp_path, sheet="ignore", back="ignore")
    assert scan()[0] == []
    name_sheets(tmp_path, **{"rescan-0": ADA})
    assert scan() == ([ADA, ADA], "")
    name_sheets(tmp_path, **{"rescan-0": "ignore"})
    holders, said = scan()
    assert not holders and "which is left out" in said
