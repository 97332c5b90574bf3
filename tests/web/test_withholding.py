"""Practice keeps back an exam's questions for as long as anyone could use their fixed keys."""

import pytest

from tests.support.web.exams import STUDENTS, build_exam
from tests.support.web.timing import wall_clock
from tests.support.web.visitors import EXAM


def is_offered(campus):
    return campus.visitor().get("/practice/pane").status == 200


def notice(staff):
    return " ".join(staff.get(EXAM).texts("#practice"))


def offered_through_the_day(campus):
    """Before the exam, during it, after it, and after the release."""
    offered = [is_offered(campus)]
    for action in ("open", "close", "release"):
        campus.do(action)
        offered.append(is_offered(campus))
    return offered


@pytest.mark.parametrize(
    ("setting", "offered"),
    [
        ("", [True, False, True, True]),
        ("practice: true", [True, True, True, True]),
        ("practice: false", [False, False, False, True]),
    ],
)
def test_the_exam_file_says_when(open_campus, tmp_path, setting, offered):
    assert offered_through_the_day(open_campus(build_exam(tmp_path, setting))) == offered


@pytest.mark.parametrize(
    ("setting", "rule", "offered"),
    [
        ("practice: true", "unless-open", [True, False, True, True]),
        ("practice: false", "always", [True, True, True, True]),
        ("", "after-release", [False, False, False, True]),
    ],
)
def test_the_settings_tab_overrules_the_file(open_campus, tmp_path, setting, rule, offered):
    campus = open_campus(build_exam(tmp_path, setting))
    staff = campus.instructor
    staff.send(staff.get(f"{EXAM}/settings").form("settings"), practice=rule)
    assert staff.get(f"{EXAM}/settings").form("settings").fields["practice"] == rule
    assert offered_through_the_day(campus) == offered


def test_a_page_opened_beforehand_gives_nothing_during_the_exam(campus):
    learner = campus.visitor()
    link = learner.get("/practice/pane").path
    assert "films of air" in learner.post(link, solution="").text
    campus.do("open")
    for page in (learner.get(link), learner.post(link, solution=""), learner.get("/practice")):
        assert "films of air" not in page.text and "through a pane" not in page.text


def test_it_lasts_from_the_opening_time_to_the_end_of_all_extra_time(campus):
    campus.do("schedule", minutes="60", opens=wall_clock(campus, 5), closes=wall_clock(campus, 65))
    assert is_offered(campus)
    campus.clock.pass_minutes(5)
    assert not is_offered(campus)
    campus.writing("s2")  # Half as long again.
    campus.clock.pass_minutes(89)
    assert not is_offered(campus)
    campus.clock.pass_minutes(2)
    assert is_offered(campus)
    campus.instructor.act_on("s1", "extend", minutes="10")
    assert not is_offered(campus)


def test_it_lasts_until_a_make_up_is_over(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path))
    campus.do("open")
    campus.do("close")
    build_exam(tmp_path, students=STUDENTS[:1], sitting="june")
    assert not is_offered(campus)
    window = {"opens": wall_clock(campus, 60), "closes": wall_clock(campus, 120)}
    campus.in_sitting("june", "schedule", **window)
    for offered in (False, False, True):
        assert is_offered(campus) == offered
        campus.clock.pass_minutes(61)


def test_staff_are_told_what_practice_shows(campus):
    assistant = campus.assistant("Tam")
    assert "fixed keys and rubrics until you open" in notice(assistant)
    campus.do("open")
    assert "withholding" in notice(assistant)
    campus.do("settings", practice="always")
    assert "even while the exam is open" in notice(campus.instructor)
