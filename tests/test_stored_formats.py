"""What users stored opens whole. No fixture is ever regenerated."""

import shutil

import pytest

from tests.support.files import DATA, pdf_pages, read_rows, write


@pytest.fixture(autouse=True)
def stored(tmp_path):
    shutil.copytree(DATA / "formats" / "exam-1", tmp_path, dirs_exist_ok=True)


def test_the_exam_file_and_its_template_still_draw_the_same_numbers(examsmith, tmp_path):
    examsmith(
        "build", "exam.yaml", "--roster", "roster.csv", "--spares", 1, "--out", "new", "--no-pdf"
    )
    assert read_rows(tmp_path / "new" / "key.csv") == read_rows(tmp_path / "built" / "key.csv")


def test_the_built_exam_grades_with_its_amendment_and_decisions(examsmith, tmp_path):
    shutil.rmtree(tmp_path / "bank")
    assert examsmith("grade", "built", "answers.csv", "--out", "results").status == 0
    # 01: 1 + half of 2 for the named mistake + 1 + 1.5 by rubric. 02: 1 + 2 + 1, rubric open.
    grades = read_rows(tmp_path / "results" / "grades.csv")
    assert [(row["points"], row["needs_review"]) for row in grades] == [("4.5", "0"), ("4", "1")]
    assert not (tmp_path / "results" / "changes.csv").exists()
    assert "Answer: 18000 W" in "".join(pdf_pages(tmp_path / "results" / "feedback" / "01.pdf"))


def test_the_built_exam_takes_another_paper(examsmith, tmp_path):
    assert examsmith("build", "built", "--spares", 2, "--out", "built").status == 0
    assert "3.0 m" in pdf_pages(tmp_path / "built" / "papers" / "01.pdf")[1]
    assert (tmp_path / "built" / "papers" / "spare-2.pdf").exists()


def test_the_results_are_explained(examsmith):
    text = examsmith("explain", "results", "01").out
    for expected in (
        "4.5 of 6 points",
        "the mistake 'halved'",
        "Reason: Wider",
        "Decision by Marker",
    ):
        assert expected in text


@pytest.mark.parametrize(
    "file",
    [
        "built/record/papers.jsonl",
        "built/amendments.jsonl",
        "built/decisions.jsonl",
        "results/marking.jsonl",
    ],
)
def test_a_later_format_is_refused_and_not_misread(examsmith, tmp_path, file):
    path = tmp_path / file
    path.write_bytes(path.read_bytes().replace(b'"format": 1', b'"format": 99'))
    outcome = examsmith("grade", "built", "answers.csv", "--out", "results")
    assert outcome.status == 1
    assert "Upgrade" in outcome.err


def test_format_2_opens_with_its_withdrawal_its_decisions_and_its_list_of_files(
    examsmith, tmp_path
):
    shutil.copytree(DATA / "formats" / "exam-2", tmp_path / "two")
    assert "(withdrawn)" in examsmith("amend", "two/built").out
    assert "Decision by Marker" in examsmith("explain", "two/results", "01").out
    assert examsmith("grade", "two/built", "answers.csv", "--out", "two/results").status == 0
    # As in format 1. Part 1a was dropped for a time, and the 1.5 replaced a 0.5.
    grades = read_rows(tmp_path / "two" / "results" / "grades.csv")
    assert [(row["points"], row["max_points"]) for row in grades] == [("4.5", "6"), ("4", "6")]
    assert not (tmp_path / "two" / "results" / "changes.csv").exists()


def test_readings_and_results_in_format_3_open(examsmith, tmp_path):
    shutil.copytree(DATA / "formats" / "exam-1-read", tmp_path / "read")
    assert "read by machine" in examsmith("explain", "read/results", "01").out
    assert examsmith("grade", "built", "read/scanned.csv", "--out", "read/results").status == 0
    # The keys are 0.00167 K/W and 18 kW. Something is crossed out in 1c, and 1d is a rubric's.
    marks = read_rows(tmp_path / "read" / "results" / "marks.csv")
    assert [row["machine_read"] for row in marks] == ["yes", "yes", "", ""]
    assert not (tmp_path / "read" / "results" / "changes.csv").exists()


def test_a_late_student_gets_the_paper_that_the_first_release_gave(examsmith, tmp_path):
    """Its cover has the first wording of the rules, as the other students' have."""
    shutil.copytree(DATA / "formats" / "exam-1-late", tmp_path / "old")
    examsmith("build", "old/built", "--roster", "old/late.csv", "--out", "old/built")
    then, now = (pdf_pages(tmp_path / "old" / f) for f in ("late.pdf", "built/papers/s2.pdf"))
    assert [page.split() for page in now] == [page.split() for page in then]


def test_an_exam_with_a_logo_a_catalogue_and_large_sheets_scans_grades_and_grows(
    examsmith, tmp_path
):
    """One sheet was scanned before, and one is scanned now. The keys are 3 m/s² and 24 m."""
    shutil.copytree(DATA / "formats" / "exam-2-look", kept := tmp_path / "kept")
    assert examsmith("scan", "kept/built", "kept/02.tif", "--out", "kept/scanned.csv").status == 0
    assert examsmith("grade", "kept/built", "kept/scanned.csv", "--out", "marked").status == 0
    assert [row["points"] for row in read_rows(tmp_path / "marked" / "grades.csv")] == ["3", "1"]
    write(kept / "late.csv", "id,name\n03,Lena Spät\n")
    examsmith("build", "kept/built", "--roster", "kept/late.csv", "--out", "kept/built")
    late = pdf_pages(kept / "built" / "papers" / "03.pdf")[0]
    assert all(words in late for words in ("Nordfeld", "Kennziffer", "3 BE", "Lena Spät"))
    feedback = pdf_pages(tmp_path / "marked" / "feedback" / "02.pdf")[0]
    assert "Nordfeld" in feedback and "3 BE" in feedback
