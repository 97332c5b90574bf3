"""Whose the question pages of spares and versions are, and extra sheets."""

import copy

import pytest

import examsmith
from grader.answers.script_pages import read_script_pages
from tests.support.files import read_rows, write_rows
from tests.support.scanning.quiz import build_quiz
from tests.support.scanning.scripts import Script

ADA, BEN, CY = "00417", "ab2210", "5093"
EXTRA = "print/extra-sheets-1-2.pdf"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder, settings = tmp_path_factory.mktemp("shared"), "answer_sheet: inline"
    return build_quiz(folder, settings, more="barrel-bands", versions=1, spares=1, extra_sheets=2)


@pytest.fixture(scope="module")
def fresh(built):
    scripts = {paper: Script(built, paper) for paper in ("1", "spare-1")}
    scripts["extra"] = Script(built, file=EXTRA)
    return lambda paper: copy.deepcopy(scripts[paper])


def scan(built, files, folder):
    """Each student's pages by number and questions, and the reasons of unknown ones by file."""
    done = examsmith.scan(built.folder, files, out=folder / "a.csv", reading=False)
    scripts = read_script_pages(folder / "a-scans")
    rows = read_rows(done.unknown_file) if done.unknown_file.exists() else []
    return (
        {who: [(page.number, page.questions) for page in own] for who, own in scripts.items()},
        {name_of(row): row["reason"] for row in rows if row["reason"]},
    )


def name_of(row):
    return row["where"].rpartition("/")[2].partition(".")[0]


def settle(built, folder, name, **cells):
    rows = read_rows(path := folder / "a-unknown.csv")
    changed = [(row | cells if name_of(row) == name else row).values() for row in rows]
    write_rows(path, ",".join(rows[0]), changed)
    return scan(built, [], folder)


def test_the_id_on_a_spare_is_marked_once(built, fresh, tmp_path):
    spare = fresh("spare-1").identify("5093").answer("1a", "4")
    scripts, unknown = scan(built, spare.scan(tmp_path, "a", [1]), tmp_path)
    assert not scripts and list(unknown) == ["a-1"]
    scripts, unknown = scan(built, spare.scan(tmp_path, "a", [2, 0]), tmp_path)
    assert scripts == {CY: [(1, ()), (2, (1,)), (3, (1,))]} and not unknown


def test_naming_one_page_of_a_spare_settles_the_rest(built, fresh, tmp_path):
    files = fresh("spare-1").answer("1a", "4").scan(tmp_path, "a", [0, 1])
    assert set(scan(built, files, tmp_path)[1]) == {"a-0", "a-1"}
    scripts, unknown = settle(built, tmp_path, "a-1", student="visitor")
    assert scripts == {"visitor": [(1, ()), (2, (1,))]} and not unknown


def test_no_page_of_a_spare_that_was_copied_is_guessed(built, fresh, tmp_path):
    one = fresh("spare-1").identify("5093").answer("1a", "4").answer("1c", "5")
    other = fresh("spare-1").answer("1a", "7")  # Its first page is lost.
    files = one.scan(tmp_path, "a", [0, 1, 2]) + other.scan(tmp_path, "b", [1])
    scripts, unknown = scan(built, files, tmp_path)
    assert scripts == {CY: [(1, ())]} and set(unknown) == {"a-1", "a-2", "b-1"}


def test_each_page_of_a_version_goes_by_its_own_id(built, fresh, tmp_path):
    ada = fresh("1").identify("00417", [1]).answer("1a", "4").work("1c")
    ben = fresh("1").identify("2210", [1]).answer("1a", "7")
    files = ada.scan(tmp_path, "a", [1, 2]) + ben.scan(tmp_path, "b", [1, 2])
    scripts, unknown = scan(built, files, tmp_path)
    assert scripts == {ADA: [(2, (1,))], BEN: [(2, (1,))]}
    assert unknown == {"a-2": "No id is marked."}  # It has only working. The other is unused.


def test_extra_sheets_find_their_student_and_question(built, fresh, tmp_path):
    extra = fresh("extra").identify("00417").identify("2210", [2])
    for side in range(3):
        extra.write(side, "12345", 100, 400)
    extra.mark_question(0, "2").mark_question(1, "7").mark_question(2, "1")
    paper = fresh("1").identify("00417", [1]).answer("1a", "4").scan(tmp_path, "p", [1])
    scripts, unknown = scan(built, extra.scan(tmp_path, "x", [1, 3, 2, 0]) + paper, tmp_path)
    assert scripts == {ADA: [(2, (1,)), (None, (2,)), (None, (1, 2))]}
    assert set(unknown) == {"x-1", "x-2"}
    assert "no question 7" in unknown["x-1"] and "no other pages" in unknown["x-2"]
    scripts, unknown = settle(built, tmp_path, "x-1", question="1")
    assert scripts[ADA][-1] == (None, (1,)) and set(unknown) == {"x-2"}


def test_the_back_of_a_copied_extra_sheet_waits_for_a_person(built, fresh, tmp_path):
    files = []
    for name, digits in (("a", "00417"), ("b", "2210")):
        files += fresh("1").identify(digits, [1]).answer("1a", "4").scan(tmp_path, name, [1])
        files += fresh("extra").identify(digits).scan(tmp_path, f"x{name}", [0])
    back = fresh("extra").write(1, "12345", 100, 400).mark_question(1, "1")
    scripts, unknown = scan(built, files + back.scan(tmp_path, "back", [1]), tmp_path)
    assert scripts == {ADA: [(2, (1,))], BEN: [(2, (1,))]} and set(unknown) == {"back-1"}
