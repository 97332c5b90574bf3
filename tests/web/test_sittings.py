"""Make-ups, absence and extensions. Each sitting has its own paper, window and extra time."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import examsmith
from tests.support.files import write_rows
from tests.support.web.exams import STUDENTS, build_exam, pane_in, pane_on
from tests.support.web.marking import bring_in, grade_downloads
from tests.support.web.timing import can_start, minutes_left, wall_clock
from tests.support.web.visitors import EXAM, codes_file

BLANK_SHEET = [("s1", "s1", label, "", "", "") for label in ("1a", "1b", "1c")]


@pytest.fixture
def own_campus(open_campus, tmp_path):
    return open_campus(build_exam(tmp_path, spares=1))


def right_answers(campus, paper):
    """They earn 3 points, and leave the rubric part to a marker."""
    pane = pane_on(campus.built, paper)
    return {"1a": f"{pane.resistance:.4g}", "1b": f"{pane.loss:.5g}"}


def hold_first_sitting(campus):
    campus.do("open")
    campus.in_sitting("", "extend", minutes="15")
    campus.clock.pass_minutes(100)
    campus.do("close")
    campus.clock.pass_minutes(100)


@pytest.mark.parametrize("first_versions", [0, 2])
def test_a_make_up_with_versions_serves_its_own_papers(open_campus, tmp_path, first_versions):
    campus = open_campus(build_exam(tmp_path, versions=first_versions))
    hold_first_sitting(campus)
    build_exam(tmp_path, students=STUDENTS[1:], versions=2, sitting="june")
    campus.in_sitting("june", "open")
    assert not can_start(campus.student("s1"))
    for student, paper in (("s2", "june-1"), ("s3", "june-2")):
        writer = campus.writing(student)
        assert pane_in(writer.get("/exam").text) == pane_on(campus.built, paper)
        writer.save(right_answers(campus, paper))
    assert grade_downloads(campus, tmp_path / "files") == {"s2": (3, 1), "s3": (3, 1)}
    assert campus.instructor.totals() == {"s1": "", "s2": "3 of 6", "s3": "3 of 6"}


@pytest.mark.parametrize("versions", [0, 2])
def test_a_make_up_has_its_rosters_extra_time_and_no_other(open_campus, tmp_path, versions):
    campus = open_campus(build_exam(tmp_path, versions=versions))
    campus.instructor.act_on("s1", "extend", minutes="7")
    hold_first_sitting(campus)
    roster = [("s1", "Ada Example", "25%"), ("s2", "Ben Sample", "5 min")]
    build_exam(tmp_path, students=roster, versions=versions, sitting="june")
    campus.in_sitting("june", "open")
    assert [minutes_left(campus.writing(student)) for student in ("s1", "s2")] == [75, 65]


def test_two_sittings_at_once_keep_their_own_clocks(own_campus, tmp_path):
    campus = own_campus
    build_exam(tmp_path, students=[("s2", "Ben Sample", "5 min")], sitting="june")
    window = {"opens": wall_clock(campus, 10), "closes": wall_clock(campus, 100)}
    campus.in_sitting("june", "schedule", minutes="30", **window)
    campus.in_sitting("", "open")
    first, second = campus.writing("s1"), campus.student("s2")
    assert not can_start(second)
    campus.clock.pass_minutes(10)
    second.start()
    campus.in_sitting("", "extend", minutes="20")
    campus.in_sitting("june", "extend", minutes="3")
    assert (minutes_left(first), minutes_left(second)) == (70, 38)
    campus.in_sitting("", "close")
    assert (minutes_left(first), minutes_left(second)) == (0, 38)


def test_a_make_ups_spare_is_marked_by_grade_and_on_the_site(own_campus, tmp_path):
    campus = own_campus
    build_exam(tmp_path, students=STUDENTS[:1], spares=1, sitting="june")
    answers = right_answers(campus, "june-spare-1")
    rows = [("w1", "june-spare-1", *answer) for answer in answers.items()]
    file = write_rows(tmp_path / "answers.csv", "student,paper,label,answer", rows)
    graded = examsmith.grade(campus.built, file, out=tmp_path / "results", feedback=False)
    assert [(grade.student, grade.points) for grade in graded.grades] == [("w1", 3)]

    campus.do("students", student="w2", paper="june-spare-1")
    campus.in_sitting("june", "open")
    campus.sat("w2", answers)
    assert grade_downloads(campus, tmp_path / "files") == {"w2": (3, 1)}


def test_a_blank_sheet_is_an_absence_until_staff_say_otherwise(own_campus, tmp_path):
    campus, staff = own_campus, own_campus.instructor
    staff.key_in("s2", {"1c": "A"})
    assert "absent" in bring_in(campus, tmp_path / "scans.csv", BLANK_SHEET).notices[0]
    assert (staff.status_of("s1"), staff.totals()["s1"]) == ("Absent", "")
    assert "s1" not in grade_downloads(campus, tmp_path / "absent")
    staff.act_on("s1", "present")
    bring_in(campus, tmp_path / "scans.csv", BLANK_SHEET)  # As every restart with --answers does.
    assert staff.totals()["s1"] == "0 of 6"
    assert grade_downloads(campus, tmp_path / "present")["s1"][0] == 0


@pytest.mark.parametrize("order", ["sheet, build, sit", "build, sheet, sit", "build, sit, sheet"])
def test_a_blank_sheet_never_spoils_a_make_up(own_campus, tmp_path, order):
    campus = own_campus

    def sit():
        campus.in_sitting("june", "open")
        campus.sat("s1", right_answers(campus, "june-s1"))

    steps = {
        "sheet": lambda: bring_in(campus, tmp_path / "scans.csv", BLANK_SHEET),
        "build": lambda: build_exam(tmp_path, students=STUDENTS[:1], sitting="june"),
        "sit": sit,
    }
    for step in (*order.split(", "), "sheet"):
        steps[step]()
    assert campus.instructor.totals()["s1"] == "3 of 6"


def test_absence_sets_answers_aside_and_loses_none(campus):
    staff, assistant = campus.instructor, campus.assistant("Tam")
    student = campus.writing("s1")
    student.save({"1c": "A"})
    assert campus.do("students/1/absent", **{"shown-paper": "s1"}).status == 409
    student.submit()
    assert assistant.post(f"{EXAM}/students/1/absent", **{"shown-paper": "s1"}).status == 403
    staff.act_on("s1", "absent")
    assert staff.totals()["s1"] == "" and "recorded as absent" in student.get("/exam").text
    staff.act_on("s1", "present")
    assert staff.totals()["s1"] == "1 of 6"


def test_someone_marked_absent_can_start_once_marked_present(campus):
    campus.do("open")
    student, assistant = campus.student("s1"), campus.assistant("Tam")
    assistant.act_on("s1", "absent")
    assert not can_start(student)
    assistant.act_on("s1", "present")
    assert can_start(student)


def test_someone_taken_ill_goes_on_to_the_make_up(own_campus, tmp_path):
    campus = own_campus
    student = campus.sat("s1", {"1c": "B"})
    build_exam(tmp_path, students=STUDENTS[:1], sitting="june")
    campus.instructor.act_on("s1", "absent")
    assert pane_in(student.start().text) == pane_on(campus.built, "june-s1")
    assert not student.get("/exam").all("[name=answer-1c][checked]")
    assert minutes_left(student) == 60


def test_extending_for_everyone_reaches_late_starters_and_walk_ins(own_campus):
    campus = own_campus
    campus.do("schedule", minutes="60", opens=wall_clock(campus, 0), closes=wall_clock(campus, 60))
    early, late = campus.writing("s1"), campus.student("s3")
    campus.clock.pass_minutes(50)
    campus.in_sitting("", "extend", minutes="20")
    campus.clock.pass_minutes(15)
    late.start()
    campus.do("students", student="w1", paper="spare-1")
    campus.codes |= campus.instructor.make_codes()
    assert [minutes_left(each) for each in (early, late, campus.writing("w1"))] == [15, 25, 15]
    campus.clock.pass_minutes(15)
    assert not can_start(campus.student("s2"))


def test_two_instructors_who_extend_from_the_same_page_extend_once(campus):
    staff, student = campus.instructor, campus.writing("s1")
    for address in (EXAM, staff.page_of("s1")):
        forms = [staff.get(address).form("extend") for _ in range(2)]
        assert [staff.send(form, minutes="10").status for form in forms] == [200, 409]
    assert minutes_left(student) == 80


def test_clicks_that_arrive_together_act_once(either_campus):
    campus, staff = either_campus, either_campus.instructor
    campus.do("open")
    with ThreadPoolExecutor(3) as pool:
        cards = list(pool.map(staff.send, [staff.get(f"{EXAM}/codes").form("codes")] * 3))
        extended = list(pool.map(staff.send, [staff.get(EXAM).form("extend")] * 3))
    assert codes_file(cards[0]) == codes_file(cards[1]) == codes_file(cards[2])
    assert [page.status for page in extended] == [200] * 3
    campus.codes = {card["student"]: card["code"] for card in codes_file(cards[0])}
    assert minutes_left(campus.writing("s1")) == 70
