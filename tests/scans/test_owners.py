import pytest

import examsmith
from tests.support.files import read_rows, write_rows
from tests.support.scanning.filling import Sheet
from tests.support.scanning.quiz import CLASS, answers_in, build_quiz, problems_in
from tests.support.scanning.spoiling import Device, save_scan


@pytest.fixture(scope="module")
def versions(tmp_path_factory):
    people = [*CLASS, ("cd2210", "Made-up Di", "")]
    return build_quiz(tmp_path_factory.mktemp("quiz"), people=people, versions=2)


def sit(built, folder, paper, digits, answer, manner="clean"):
    sheet = Sheet(built, paper, seed=int(answer)).answer("1a", answer)
    if digits:
        sheet.identify(digits, manner)
    save_scan(sheet.pages[0], folder / "scans" / answer, Device(dpi=150))


def scan(built, folder, with_files=True):
    return examsmith.scan(
        built.folder, folder / "scans" if with_files else [], out=folder / "o.csv"
    )


def sat(done):
    rows = read_rows(done.answers)
    return {(row["student"], row["paper"], row["answer"]) for row in rows if row["label"] == "1a"}


def name(done, students):
    """`students` are by the scan's file name, which is its answer."""
    rows = read_rows(done.unknown_file)
    for row in rows:
        row["student"] = next((s for n, s in students.items() if f"{n}.png" in row["where"]), "")
    write_rows(done.unknown_file, ",".join(rows[0]), [row.values() for row in rows])


def test_an_id_in_any_doubt_waits_for_a_person(versions, tmp_path):
    sit(versions, tmp_path, "1", "5093", "1")
    sit(versions, tmp_path, "2", "417", "2")  # The roster has 00417.
    sit(versions, tmp_path, "1", "2210", "3")  # Both ab2210 and cd2210 have these digits.
    sit(versions, tmp_path, "2", "00417", "4", "double")
    sit(versions, tmp_path, "2", "", "5")
    done = scan(versions, tmp_path)
    assert sat(done) == {("5093", "1", "1")}
    unknown = read_rows(done.unknown_file)
    reasons = ("No id on the roster", "several students", "not clear", "No id is marked")
    assert all(words in row["reason"] for words, row in zip(reasons, unknown, strict=True))
    assert all((tmp_path / row["picture"]).exists() for row in unknown)

    name(done, {2: "00417", 3: "cd2210", 4: "ab2201", 5: "ignore"})
    done = scan(versions, tmp_path, with_files=False)
    assert sat(done) == {("5093", "1", "1"), ("00417", "2", "2"), ("cd2210", "1", "3")}
    assert problems_in(done) == [("unknown student", ""), ("missing", "ab2210")]
    assert "Did you mean 'ab2210'?" in read_rows(done.problems_file)[0]["detail"]


@pytest.mark.parametrize("second_version", ["1", "2"])
def test_two_sheets_with_one_id_both_wait(versions, tmp_path, second_version):
    sit(versions, tmp_path, "1", "5093", "1")
    sit(versions, tmp_path, second_version, "5093", "2")
    done = scan(versions, tmp_path)
    assert sat(done) == set()
    assert done.problems["unknown student"] == 2


def test_each_page_of_a_version_finds_its_student_and_a_lost_one_is_no_zero(tmp_path):
    built = build_quiz(tmp_path, more="tank-filling, elbow-force", versions=1)
    for digits, names in (("00417", "ca"), ("2210", "bd")):
        sheet = Sheet(built, "1").answer("1a", digits).answer("3b", digits + ".5").identify(digits)
        for page, file in zip(sheet.pages, names, strict=False):
            save_scan(page, tmp_path / "scans" / file, Device(dpi=150))
    done = scan(built, tmp_path)
    rows = answers_in(done.answers)
    assert [rows[s, label]["answer"] for s in ("00417", "ab2210") for label in ("1a", "3b")] == [
        "00417", "00417.5", "2210", "2210.5",
    ]  # fmt: skip
    assert "3 of 3 has not been scanned" in rows["00417", "1e"]["review"]
    assert problems_in(done) == [("missing", student) for student in ("00417", "ab2210", "5093")]


def test_spares_used_and_unused(tmp_path):
    built = build_quiz(tmp_path, spares=3)
    sit(built, tmp_path, "spare-1", "5093", "1")
    sit(built, tmp_path, "spare-2", "777", "2")
    for unused in ("5093", "spare-3"):
        save_scan(Sheet(built, unused).pages[0], tmp_path / "scans" / unused, Device(dpi=150))
    done = scan(built, tmp_path)
    assert (sat(done), done.problems["unknown student"]) == ({("5093", "spare-1", "1")}, 1)
    name(done, {2: "visitor-777"})
    assert ("visitor-777", "spare-2", "2") in sat(scan(built, tmp_path, with_files=False))


def test_without_a_roster_the_marked_digits_are_the_id(tmp_path):
    built = build_quiz(tmp_path, people=(), versions=1)
    sit(built, tmp_path, "1", "0042", "9")
    assert sat(scan(built, tmp_path)) == {("0042", "1", "9")}
