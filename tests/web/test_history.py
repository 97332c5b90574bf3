"""Whatever changes a mark or a clock is recorded with who and when, and can be undone."""

import pytest

import examsmith
from tests.support.web.exams import STUDENTS, build_exam, pane_on
from tests.support.web.marking import bring_in, grade_downloads
from tests.support.web.timing import minutes_left, wall_clock
from tests.support.web.visitors import EXAM


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return build_exam(tmp_path_factory.mktemp("exam"), spares=2)


def on_page(student, action, /, **fields):
    return lambda campus: campus.instructor.act_on(student, action, **fields)


def for_all(action, **fields):
    return lambda campus: campus.do(action, **fields)


def scans(student, text):
    def bring(campus):
        file = campus.built.with_name("scans.csv")
        return bring_in(campus, file, [(student, "spare-2", "1c", text, "", "")])

    return bring


def as_staff_see_it(campus):
    staff = campus.instructor
    settings = dict(staff.get(f"{EXAM}/settings").form("settings").form_values())
    chosen = [settings.get(name) for name in ("practice", "needs-own-code", "archived")]
    return staff.get(EXAM).texts("[id$=-state], #watch"), staff.totals(), chosen


# By how its entry starts: what comes before the action, and the action.
ACTIONS = {
    "Set the exam to run": ([], for_all("schedule", minutes="45")),
    "Opened the exam": ([for_all("close")], for_all("open")),
    "Closed the exam": ([], for_all("close")),
    "Extended the exam by 10": ([], for_all("extend", minutes="10")),
    "Gave s1 5 more minutes": ([], on_page("s1", "extend", minutes="5")),
    "Let s1 in for 5 minutes": ([for_all("close")], on_page("s1", "extend", minutes="5")),
    "Marked s1 as absent": ([for_all("close")], on_page("s1", "absent")),
    "Marked s2 as present": ([on_page("s2", "absent")], on_page("s2", "present")),
    "Changed the paper of s2": ([scans("s2", "A")], on_page("s2", "paper", paper="spare-1")),
    "Keyed in 1c for s2": ([scans("s2", "A")], on_page("s2", "answers", **{"answer-1c": "B"})),
    "Brought in scans.csv": ([], scans("w2", "A")),
    "Added w1": ([], for_all("students", student="w1", paper="spare-1")),
    "Corrected w2 to w3": ([scans("w2", "A")], on_page("w2", "id", student="w3")),
    "Let practice offer": ([], for_all("settings", practice="always")),
}


@pytest.mark.parametrize("words", ACTIONS)
def test_an_action_can_be_undone_and_so_can_its_undoing(campus, words):
    staff, (earlier, action) = campus.instructor, ACTIONS[words]
    campus.writing("s1").save({"1c": "A"})
    for step in earlier:
        step(campus)
    before = as_staff_see_it(campus)
    action(campus)
    after = as_staff_see_it(campus)
    assert after != before and staff.history()[0].startswith(words)
    assert staff.undo(words).status == 200 and as_staff_see_it(campus) == before
    assert staff.undo(f"Undid: {words}").status == 200 and as_staff_see_it(campus) == after


def test_an_entry_says_who_and_when_and_assistants_undo_only_their_own(campus):
    staff, assistant = campus.instructor, campus.assistant("Tam")
    campus.do("open")
    campus.clock.pass_minutes(7)
    assistant.key_in("s1", {"1c": "A"})
    page = assistant.get(f"{EXAM}/history")
    assert [who.split(",")[0] for who in page.texts("#actions .muted")] == ["Tam", "instructor"]
    assert page.all("#actions time")[0].get("datetime").startswith(wall_clock(campus, 0))
    assert len(page.all("#actions form")) == 1
    opening = staff.get(f"{EXAM}/history").all("#actions form")[1]
    assert assistant.post(opening.action).status == 403
    assert assistant.undo("Keyed in").status == 200
    assert staff.post(page.form("undo").action).status == 409


@pytest.mark.parametrize(
    ("words", "later"),
    [
        ("Extended the exam by 10", for_all("extend", minutes="5")),
        ("Closed the exam", for_all("open")),
        ("Gave s1 5 more minutes", on_page("s1", "extend", minutes="1")),
        ("Keyed in 1c for s2", on_page("s2", "answers", **{"answer-1c": "A"})),
        ("Brought in scans.csv", on_page("w2", "answers", **{"answer-1a": "7"})),
        ("Added w1", on_page("w1", "answers", **{"answer-1a": "7"})),
        ("Corrected w2 to w3", for_all("students", student="w2", paper="spare-1")),
    ],
)
def test_an_overtaken_action_waits_until_the_later_one_is_undone(either_campus, words, later):
    campus, staff, (earlier, action) = either_campus, either_campus.instructor, ACTIONS[words]
    campus.writing("s1")
    for step in (*earlier, action, later):
        step(campus)
    overtaken, before = staff.get(f"{EXAM}/history").all("#actions form")[1], staff.get(EXAM).text
    assert staff.send(overtaken).status == 409 and staff.get(EXAM).text == before
    assert staff.undo().status == staff.send(overtaken).status == 200


def test_undoing_never_drops_what_was_done_since(campus):
    staff = campus.instructor
    campus.do("students", student="w1", paper="spare-1")
    campus.sat("w1", {"1c": "A"})
    staff.key_in("s1", {"1c": "A"})
    staff.key_in("s1", {"1d": "Films."})
    scans("w2", "A")(campus)
    answer = staff.get(staff.page_of("w2").replace("students", "marking") + "/1d")
    staff.send(answer.all("form.item")[0], points="2")
    totals = staff.totals()
    for words in ("Added w1", "Keyed in 1c", "Brought in"):
        assert staff.undo(words).status == 409
    assert staff.totals() == totals


def test_closing_by_mistake_costs_nobody_their_exam(campus):
    student = campus.writing("s1")
    campus.do("close")
    campus.clock.pass_minutes(2)
    campus.instructor.undo("Closed")
    assert minutes_left(student) == 58 and student.save({"1c": "A"}).json()["answers"]


def test_no_undoing_lets_anyone_write_once_solutions_are_out(campus):
    staff, student = campus.instructor, campus.writing("s1")
    campus.do("close")
    campus.do("release")
    assert staff.undo("Closed").status == 409 and not student.save({}).json()["is_open"]
    campus.do("withdraw")
    assert staff.history()[:2] == ["Withdrew the results.", "Released the results."]


def test_a_make_up_that_is_undone_stays_undone(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path))
    staff = campus.instructor
    build_exam(tmp_path, students=STUDENTS[:1], sitting="june")
    assert staff.undo("Gave s1 the make-up paper june-s1").status == 200
    examsmith.amend(campus.built, give=["1c"], reason="Unclear.")
    assert "amendments: 1" in staff.history()[0]
    assert staff.get(staff.page_of("s1")).value("[name=paper]") == "s1"


def test_grade_follows_a_change_of_paper_that_is_undone(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, spares=1))
    staff, loss = campus.instructor, pane_on(campus.built, "s1").loss
    staff.key_in("s1", {"1b": loss})
    staff.act_on("s1", "paper", paper="spare-1")
    assert grade_downloads(campus, tmp_path / "changed")["s1"][0] == 0
    staff.undo("Changed the paper")
    assert grade_downloads(campus, tmp_path / "undone")["s1"][0] == 2
    assert staff.totals()["s1"] == "2 of 6"
