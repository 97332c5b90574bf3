"""A paper exam all the way: build, fill in, scan, review, grade."""

import math

from tests.support.files import pdf_pages, read_rows, write_rows
from tests.support.scanning.filling import Sheet
from tests.support.scanning.quiz import build_quiz
from tests.support.scanning.spoiling import Device, save_scan


def worked_by_hand(built, paper):
    given = {
        r["input"]: float(r["value"])
        for r in read_rows(built.folder / "inputs.csv")
        if r["student"] == paper
    }
    question = pdf_pages(built.folder / "papers" / f"{paper}.pdf")[1]
    letter = next(letter for letter in "ABC" if f"{letter} Friction" in question)
    return -given["v"] / given["t"], given["v"] * given["t"] / 2, letter


def marks(folder, student):
    rows = [row for row in read_rows(folder / "marks.csv") if row["student"] == student]
    return [(row["verdict"], float(row["points"] or 0)) for row in rows]


def test_build_fill_in_scan_review_and_grade(examsmith, tmp_path):
    built = build_quiz(tmp_path, spares=1)
    a, s, letter = worked_by_hand(built, "00417")
    ada = Sheet(built, "00417").answer("1a", f"{a:g}").answer("1b", f"{s / 100:g}e2")
    ada.answer("1c", str(math.ceil(s))).answer("1d", letter).answer("1e", "ABC")
    save_scan(ada.pages[0], tmp_path / "scans" / "1", Device(skew=183, threshold=160))
    # Ben sits the spare. He ticks his first answer, and carries a wrong distance forward.
    a, s, letter = worked_by_hand(built, "spare-1")
    ben = Sheet(built, "spare-1").identify("2210").answer("1a", f"{a:g}", "ticked")
    ben.answer("1b", f"{3 * s:g}").answer("1c", str(math.ceil(3 * s)))
    save_scan(ben.pages[0], tmp_path / "scans" / "2", Device(perspective=0.04, shadow=0.3, jpeg=70))

    scanned = examsmith("scan", "built", "scans", "--out", "scanned.csv")
    assert scanned.status == 0
    assert "1 missing" in scanned.err
    assert "2 students, with 2 to review" in scanned.err
    grade = ("grade", "built", "scanned.csv", "--out", "results", "--no-feedback")
    assert examsmith(*grade).status == 0
    results = tmp_path / "results"
    assert marks(results, "ab2210")[0] == ("review", 0)

    open_items = {
        (row["student"], row["label"]): row for row in read_rows(results / "decisions.csv")
    }
    open_items["ab2210", "1a"]["read_as"] = f"{a:g}"
    open_items["00417", "1e"]["points"] = "1.5"
    rows = list(open_items.values())
    write_rows(results / "decisions.csv", ",".join(rows[0]), [row.values() for row in rows])
    assert examsmith(*grade).status == 0
    assert marks(results, "00417") == [*(("correct", p) for p in (1, 2, 1, 1)), ("manual", 1.5)]
    ben_earns = [("correct", 1), ("wrong", 0), ("follow_through", 1), ("blank", 0)]
    assert marks(results, "ab2210")[:4] == ben_earns
    grades = {
        row["student"]: float(row["points"])
        for row in read_rows(results / "grades.csv")
        if row["points"]
    }
    assert (grades["00417"], grades["ab2210"]) == (6.5, 2)
