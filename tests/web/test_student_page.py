"""What staff do on one student's page: the paper, keying in, and a walk-in's id."""

import pytest

from tests.support.web.exams import build_exam, pane_on
from tests.support.web.marking import bring_in, grade_downloads, only_card, picture
from tests.support.web.timing import can_start
from tests.support.web.visitors import EXAM, Student


@pytest.fixture
def campus(open_campus, tmp_path):
    return open_campus(build_exam(tmp_path, spares=2))


@pytest.fixture
def staff(campus):
    """They have added a walk-in as w1, who has 1 point by the key and 1.5 from a marker."""
    campus.do("students", student="w1", name="Walk In", paper="spare-1")
    staff = campus.instructor
    staff.key_in("w1", {"1c": "A", "1d": "Films."})
    staff.send(only_card(staff, "why"), points="1.5")
    return staff


def test_nobody_changes_the_paper_that_was_sat_online(campus):
    assistant = campus.assistant("Tam")
    stale = assistant.get(assistant.page_of("s1")).form("paper")
    campus.sat("s1", {"1b": pane_on(campus.built, "s1").loss})
    campus.do("release")
    assert not assistant.get(assistant.page_of("s1")).all("form[action$='/paper']")
    for member in (assistant, campus.instructor):
        assert member.send(stale, paper="spare-1", token=member.token).status == 409
    assert campus.instructor.totals()["s1"] == "2 of 6"


def test_nor_by_undoing_a_change_from_before_the_start(campus):
    assistant = campus.assistant("Tam")
    assistant.act_on("s1", "paper", paper="spare-1")
    campus.sat("s1", {"1b": pane_on(campus.built, "spare-1").loss})
    assert assistant.undo("Changed the paper").status == 409
    assert campus.instructor.totals()["s1"] == "2 of 6"


def test_keying_in_warns_if_it_would_lock_a_student_out(campus):
    staff = campus.instructor
    unwarned = staff.get(staff.page_of("s1"))
    assert not unwarned.all("#lock-out")
    campus.do("open")
    student = campus.student("s1")
    assert "no longer sit" in staff.get(unwarned.path).form("answers").get("data-confirm")

    asked = staff.send(unwarned.form("answers"), **{"answer-1c": "A"})
    assert "Nothing is saved yet" in asked.text and can_start(student)
    staff.send(asked.form("answers"))
    assert staff.totals()["s1"] == "1 of 6" and not can_start(student)
    staff.undo("Keyed in 1c")
    assert can_start(student)


def test_a_value_keyed_in_from_a_picture_is_shown(campus, tmp_path):
    staff, loss = campus.instructor, f"{pane_on(campus.built, 's1').loss:.5g}"
    scan = ("s1", "s1", "1b", "", "Written by hand.", picture(tmp_path / "a.png", 9))
    bring_in(campus, tmp_path / "scans.csv", [scan])
    staff.send(only_card(staff, "loss"), value=loss)
    page = staff.key_in("s1", {"1c": "A"})
    assert loss in page.texts(".keying tbody tr")[1] and page.value("[name=answer-1c]") == "A"
    campus.do("release")
    assert loss in campus.student("s1").get("/exam").texts(".outcome")[1]


@pytest.mark.parametrize("new_id", ["w7", "s2"])
def test_a_walk_ins_marks_follow_a_corrected_id_and_its_undoing(campus, staff, tmp_path, new_id):
    def check(student, name):
        assert {s: total for s, total in staff.totals().items() if total} == {student: "2.5 of 6"}
        assert grade_downloads(campus, tmp_path / name) == {student: (2.5, 0)}

    check("w1", "mistyped")
    staff.act_on("w1", "id", student=new_id)
    check(new_id, "corrected")
    staff.undo("Corrected w1")
    check("w1", "undone")
    assert staff.status_of("s2") == "Waiting"
    staff.undo("Undid: Corrected w1")
    check(new_id, "redone")


@pytest.mark.parametrize("new_id", ["w7", "s2"])
def test_a_file_brought_in_again_does_not_bring_back_a_mistyped_id(campus, tmp_path, new_id):
    rows = [("w1", "spare-1", "1c", "A", "", "")]
    bring_in(campus, tmp_path / "scans.csv", rows)
    campus.instructor.act_on("w1", "id", student=new_id)
    bring_in(campus, tmp_path / "scans.csv", [*rows, ("w1", "spare-1", "1d", "Films.", "", "")])
    assert grade_downloads(campus, tmp_path / "files") == {new_id: (1, 1)}


def test_a_roster_students_course_code_shows_the_corrected_work(campus, staff):
    ben, mistyped = campus.in_course("s2"), campus.in_course("w1")
    staff.act_on("w1", "id", student="S2")
    campus.do("release")
    assert "2.5 of 6" in ben.get("/course").text and "Ben Sample" in staff.get(EXAM).text
    assert mistyped.get("/course").path == "/sign-in"
    staff.undo("Corrected w1")
    assert "2.5 of 6" not in ben.get("/course").text


def test_undoing_a_wrong_correction_gives_the_roster_student_their_card_back(campus, staff):
    card = campus.codes["s2"]
    campus.do("open")
    staff.act_on("w1", "id", student="s2")
    for words in ("Corrected", "Undid: Corrected", "Did again: Corrected"):
        staff.undo(words)
    ben = campus.visitor(Student)
    assert "Ben Sample" in ben.sign_in(card).text and can_start(ben)


def test_a_walk_in_writes_on_while_their_id_is_corrected(campus):
    campus.do("students", student="w1", name="Walk In", paper="spare-1")
    student = campus.writing("w1")
    campus.instructor.act_on("w1", "id", student="s1")
    assert student.save({"1c": "A"}).json()["is_open"]
    assert campus.instructor.totals()["s1"] == "1 of 6"


def test_an_id_is_never_corrected_over_someone_elses_work(campus, staff):
    campus.sat("s1", {"1c": "B"})
    assert staff.act_on("w1", "id", student="s1").status == 409
    assert staff.act_on("w1", "id", student="spare-2").status == 422
    assert campus.do("students/1/id", student="w8").status == 409
    assert staff.totals() == {"s1": "0 of 6", "s2": "", "s3": "", "w1": "2.5 of 6"}
