"""Rubric points, review items and overrides, from files that markers edit."""

import shutil

import pytest

from tests.support.files import write_rows

QUICK = "--no-feedback"


@pytest.fixture
def graded(course):
    course.answer(s1={"R": "see my sheet", "Q": "2500"}, s2={})
    course.grade(QUICK)
    return course


def override(course, name, *rows):
    return write_rows(course.folder / name, "student,label,points,by,why", rows)


def test_the_file_is_ready_to_fill_in_with_every_open_item(graded):
    rows = graded.table("decisions.csv")
    assert [(r["student"], r["part"], r["points"]) for r in rows] == [
        ("s1", "R", ""),
        ("s1", "why", ""),
        ("s2", "why", ""),
    ]
    assert (rows[0]["answer"], rows[0]["key"], rows[1]["reason"]) == (
        "see my sheet",
        "0.0025 K/W",
        "[2] a reason",
    )


def test_points_settle_a_rubric_part_and_record_who_when_and_why(graded):
    graded.decide("s2", "why", points="1,5", by="TA", why="half a reason")
    graded.grade(QUICK)
    assert graded.mark("s2", "why") == ("manual", 1.5)
    assert graded.table("grades.csv")[1]["needs_review"] == "0"
    explained = graded.run("explain", "res", "s2").out
    assert "Decision by TA, 20" in explained
    assert "1.5 points. Reason: half a reason" in explained


def test_a_replaced_answer_is_marked_and_carried_into_later_parts(graded):
    assert graded.mark("s1", "Q") == ("wrong", 0)
    graded.decide("s1", "R", read_as="0.008")
    graded.grade(QUICK)
    assert [graded.mark("s1", part) for part in ("R", "Q")] == [("wrong", 0), ("follow_through", 2)]


def test_decisions_survive_regrading_even_into_a_new_folder(graded):
    graded.decide("s2", "why", points="2")
    graded.grade(QUICK)
    journal = (graded.folder / "o" / "decisions.jsonl").read_text()
    graded.grade(QUICK)
    shutil.rmtree(graded.folder / "res")
    graded.grade(QUICK, out="new")
    assert graded.mark("s2", "why", "new") == ("manual", 2)
    assert (graded.folder / "o" / "decisions.jsonl").read_text() == journal


def test_a_decision_can_be_changed_changed_back_and_withdrawn(graded):
    for points, expected in (("2", 2), ("1", 1), ("2", 2), ("undo", 0)):
        graded.decide("s2", "why", points=points)
        graded.grade(QUICK)
        assert graded.mark("s2", "why") == ("manual", expected)
    assert graded.table("grades.csv")[1]["needs_review"] == "1"


def test_any_mark_can_be_overridden_and_an_old_file_does_not_undo_a_later_decision(graded):
    mine = override(graded, "mine.csv", ("s2", "1b", "0.5", "TA", "no working"))
    graded.grade(QUICK, "--decisions", mine)
    assert graded.mark("s2", "Q") == ("manual", 0.5)
    graded.decide("s2", "Q", points="2", by="Instructor")
    for _ in range(2):
        graded.grade(QUICK, "--decisions", mine)
        assert graded.mark("s2", "Q") == ("manual", 2)


def test_a_decision_goes_back_to_review_when_its_answer_changes(graded):
    graded.decide("s1", "R", points="1")
    graded.grade(QUICK)
    graded.answer(s1={"R": "0.5"}, s2={})
    for _ in range(2):
        graded.grade(QUICK)
        assert graded.mark("s1", "R") == ("review", 0)
    graded.decide("s1", "R", points="1")
    graded.grade(QUICK)
    assert graded.mark("s1", "R") == ("manual", 1)


def test_a_spreadsheet_that_retypes_the_answer_cell_does_no_harm(graded):
    graded.decide("s1", "R", answer="15-Jan", points="1")
    graded.grade(QUICK)
    assert graded.mark("s1", "R") == ("manual", 1)


def test_markers_can_each_take_a_questions_file(graded):
    graded.grade(QUICK, "--by-question")
    graded.decide("s1", "why", file="decisions-w.csv", points="2")
    graded.grade(QUICK)
    assert graded.mark("s1", "why") == ("manual", 2)
    assert [path.name for path in (graded.folder / "res").glob("decisions*")] == ["decisions-w.csv"]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([("s1", "1f", "3", "", "")], "from 0 to 2"),
        ([("s1", "1f", "nan", "", "")], "from 0 to 2"),
        ([("s1", "1z", "1", "", "")], "no part '1z'"),
        ([("s3", "1f", "1", "", "")], "no answers"),
        ([("s1", "1f", "", "", "forgot the points")], "no decision"),
        ([("s1", "1f", "1", "", ""), ("s1", "1f", "2", "", "")], "decides this answer differently"),
    ],
)
def test_a_faulty_row_is_named_and_nothing_is_lost(graded, rows, message):
    graded.decide("s2", "why", points="2")
    typed = (graded.folder / "res" / "decisions.csv").read_bytes()
    outcome = graded.grade(QUICK, "--decisions", override(graded, "mine.csv", *rows))
    assert outcome.status == 1
    assert "mine.csv, line" in outcome.err
    assert message in outcome.err
    assert (graded.folder / "res" / "decisions.csv").read_bytes() == typed


@pytest.mark.parametrize("copy", ["res/decisions-mine.csv", "assistant/decisions.csv"])
def test_a_filled_in_copy_never_undoes_a_later_decision(graded, copy):
    path = graded.folder / copy
    for points in ("0.5", "1"):
        graded.decide("s2", "why", points=points)
        path.parent.mkdir(exist_ok=True)
        path.write_bytes((graded.folder / "res" / "decisions.csv").read_bytes())
        graded.grade(QUICK, "--decisions", path)
    graded.decide("s2", "why", points="2")
    for _ in range(2):
        assert graded.grade(QUICK, "--decisions", path).status == 0
        assert graded.mark("s2", "why") == ("manual", 2)


def test_a_reason_can_be_added_to_a_decision(graded):
    for cells in ({"points": "1"}, {"why": "Arrow missing"}):
        graded.decide("s2", "why", **cells)
        graded.grade(QUICK)
    assert graded.table("marks.csv")[-1]["feedback"] == "Arrow missing"


def test_a_first_sittings_marks_and_answers_never_pass_for_a_make_ups(graded):
    graded.decide("s2", "why", points="0", why="No reason")
    graded.grade(QUICK)
    write_rows(graded.folder / "missed.csv", "id,name", [("s2", "Student 2")])
    graded.run(
        "build", "o", "--roster", "missed.csv", "--sitting", "june", "--out", "o", "--no-pdf"
    )
    graded.grade(QUICK)
    assert graded.table("grades.csv")[1]["needs_review"] != "0"
    graded.decide("s2", "paper", read_as="june-s2")
    graded.grade(QUICK)
    assert graded.table("marks.csv")[-1]["feedback"] == "Not yet marked."
    graded.decide("s2", "why", points="0")
    graded.grade(QUICK)
    assert graded.table("grades.csv")[1]["needs_review"] == "0"


def test_part_marks_are_reopened_when_a_corrected_key_makes_the_answer_right(graded):
    graded.grade(QUICK, "--decisions", override(graded, "mine.csv", ("s1", "1b", "0.5", "", "")))
    graded.run("amend", "o", "--accept", "w.Q=2500", "--reason", "r")
    graded.grade(QUICK)
    assert graded.mark("s1", "Q") == ("review", 0.5)
    graded.decide("s1", "Q", points="0.5")
    graded.grade(QUICK)
    assert graded.mark("s1", "Q") == ("manual", 0.5)


def test_a_markers_own_row_does_not_follow_a_changed_answer(graded):
    mine = override(graded, "mine.csv", ("s1", "1b", "0", "", ""))
    graded.grade(QUICK, "--decisions", mine)
    graded.answer(s1={}, s2={})
    graded.grade(QUICK, "--decisions", mine)
    assert graded.mark("s1", "Q") == ("review", 0)


@pytest.mark.parametrize(
    ("cells", "message"),
    [({"label": "1a", "points": "0"}, "1a is not w.why"), ({"read_as": "2"}, "under points")],
)
def test_a_row_that_contradicts_itself_is_refused(graded, cells, message):
    graded.decide("s2", "why", **cells)
    assert message in graded.grade(QUICK).err


def test_a_column_of_notes_is_not_erased(graded):
    graded.decide("s1", "R", notes="ask her")
    assert "erase the column 'notes'" in graded.grade(QUICK).err


def test_a_make_up_by_versions_must_name_its_paper(graded):
    write_rows(graded.folder / "missed.csv", "id,name", [("s2", "Student 2")])
    options = ("--roster", "missed.csv", "--sitting", "june", "--versions", 2, "--no-pdf")
    graded.run("build", "o", "--out", "o", *options)
    graded.grade(QUICK)
    assert graded.mark("s2", "Q") == ("review", 0)
