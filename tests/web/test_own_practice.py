"""Practice that follows a student, and the slips that they make most."""

from playwright.sync_api import expect

from tests.support.web.browsers import assert_usable, page_of
from tests.support.web.exams import build_exam, pane_in, pane_on
from tests.support.web.launching import Linked, pick
from tests.support.web.platform import Platform, User
from tests.support.web.practice import check, solve
from tests.support.web.visitors import EXAM, Student

UNIT_LEFT = "You seem to have left a unit unconverted."
NAMED = "A mistake in “Heat loss through a pane”"


def leave_millimetres(learner, page, figures=4):
    return check(learner, page, resistance=f"{1000 * pane_in(page.text).resistance:.{figures}g}")


def glazing(learner):
    return next(row for row in learner.get("/progress").texts("tbody tr") if "Glazing" in row)


def slips(learner):
    page = learner.get("/progress")
    return list(zip(page.texts("#slips h3"), page.texts("#slips .badge"), strict=True))


def unfinished(learner):
    return [link.get("href") for link in learner.get("/practice").all("#unfinished a")]


def test_practice_follows_a_student_by_either_code(either_campus):
    laptop, phone = either_campus.in_course("s1"), either_campus.student("s1")
    page = check(laptop, laptop.get("/practice/pane"), loss="7")
    assert unfinished(phone) == [page.path]
    assert phone.get(page.path).value("[name=answer-loss]") == "7"
    solve(phone, phone.get(page.path))
    assert (glazing(laptop), unfinished(laptop)) == ("Glazing 1 1 of 1", [])
    assert glazing(either_campus.in_course("s2")) == "Glazing 0 0 of 1"
    phone.send(phone.get("/progress").form("forget"))
    assert glazing(laptop) == "Glazing 0 0 of 1"


def test_practice_from_a_platform_is_the_same_students_and_stays_in_its_frame(campus):
    with Platform(campus.clock) as platform:
        linked = Linked(campus, platform)
        topic = pick(campus.instructor, platform, "topic:glazing")
        ada, catalogue = linked.launch(User("u1", "Ada Example", sis_id="s1"), topic)
    (link,) = catalogue.all("h3 a")
    question = leave_millimetres(ada, ada.get(link.get("href")))
    progress = ada.get("/lti/courses/1/progress")
    assert progress.texts("#slips h3") == [UNIT_LEFT]
    for page in (catalogue, question, progress):
        addresses = [each.get("href") or each.action for each in page.all("a[href^='/'], form")]
        assert [a for a in addresses if not a.startswith("/lti/courses/1/")] == []
    assert unfinished(campus.in_course("s1")) == [question.path.removeprefix("/lti/courses/1")]


def test_a_question_that_was_only_opened_is_taken_up_but_is_not_tried(campus):
    laptop, phone = campus.in_course("s1"), campus.in_course("s1")
    page = laptop.get("/practice/pane")
    assert (unfinished(phone), glazing(phone)) == ([page.path], "Glazing 0 0 of 1")
    check(laptop, page, loss="7")
    laptop.get("/practice/pane")
    assert unfinished(phone) == [page.path]


def test_on_a_shared_computer_nobody_inherits_anothers_practice(campus):
    lab = campus.visitor(Student)
    strangers = solve(lab, lab.get("/practice/pane"))
    lab.sign_in(campus.course_codes["s1"])
    assert glazing(lab) == "Glazing 0 0 of 1"
    assert lab.get(strangers.path).value("[name=answer-loss]") == ""
    adas = leave_millimetres(lab, lab.get("/practice/pane"))
    lab.send(adas.form("sign-out"))
    assert (glazing(lab), slips(lab), unfinished(lab)) == ("Glazing 1 1 of 1", [], [])
    assert lab.get(adas.path).value("[name=answer-resistance]") == ""
    lab.sign_in(campus.course_codes["s2"])
    assert (glazing(lab), slips(lab), unfinished(lab)) == ("Glazing 0 0 of 1", [], [])


def test_a_tab_left_open_does_not_act_for_the_next_person(campus):
    lab = campus.in_course("s1")
    question, progress = check(lab, lab.get("/practice/pane"), loss="7"), lab.get("/progress")
    lab.post("/sign-out")
    assert solve(lab, question).status == 401
    assert glazing(lab) == "Glazing 0 0 of 1"
    lab.sign_in(campus.course_codes["s2"])
    check(lab, lab.get("/practice/pane"), loss="8")
    assert solve(lab, question).status == lab.send(progress.form("forget")).status == 409
    assert glazing(lab) == "Glazing 1 0 of 1"


def test_a_slip_counts_once_for_each_set_of_numbers_even_if_it_is_corrected(campus):
    ada = campus.in_course("s1")
    page = ada.get("/practice/pane")
    check(ada, page, loss=pane_in(page.text).T_in / pane_in(page.text).resistance)
    for figures in (4, 4, 5):
        leave_millimetres(ada, page, figures)
    solve(ada, page)
    leave_millimetres(ada, ada.get("/practice/pane"))
    assert slips(ada) == [(UNIT_LEFT, "2 times"), (NAMED, "1 time")]
    page = ada.get("/progress")
    assert page.texts("#slips .prose")[0].startswith("Convert every given")
    assert page.texts("#slips .prose")[1] == "The outside is below zero."
    assert [link.get("href") for link in page.all("#slips a")] == ["/practice/pane"] * 2


def test_an_exams_slips_show_only_while_its_results_are_released(campus):
    campus.sat("s1", {"1a": 1000 * pane_on(campus.built, "s1").resistance})
    ada = campus.in_course("s1")
    campus.do("close")
    assert slips(ada) == []
    campus.do("release")
    assert slips(ada) == [(UNIT_LEFT, "1 time")]
    assert ada.get("/progress").texts("#slips .muted") == ["Where: Quiz"]
    campus.do("withdraw")
    assert slips(ada) == []


def test_progress_gives_nothing_away_of_a_question_in_an_open_exam(campus):
    ada = campus.in_course("s1")
    page = ada.get("/practice/pane")
    check(ada, page, loss=pane_in(page.text).T_in / pane_in(page.text).resistance)
    leave_millimetres(ada, page)
    campus.do("open")
    page = ada.get("/progress")
    assert "pane" not in page.text and "below zero" not in page.text
    assert page.texts("#slips h3") == [UNIT_LEFT]
    assert ada.get(page.all("#slips a")[0].get("href")).all("#work")
    assert ada.get("/practice?topic=glazing").all("#no-topic")


def test_progress_is_in_the_language_of_the_students_course(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, "language: de"), language="en")
    ada = campus.in_course("s1")
    leave_millimetres(ada, ada.get("/practice/pane"))
    assert slips(ada) == [("Sie haben anscheinend eine Einheit nicht umgerechnet.", "1-mal")]


def test_practice_goes_with_an_exam_to_another_course(campus):
    ada = campus.student("s1")
    solve(ada, ada.get("/practice/pane"))
    campus.instructor.post("/staff/courses", name="Next term")
    assert campus.do("course", course="2").status == 200
    assert glazing(ada) == "Glazing 1 1 of 1"


def test_practice_goes_with_a_walk_in_whose_id_is_corrected(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, spares=2))
    staff, walk_in, rightful = campus.instructor, *(campus.visitor(Student) for _ in range(2))

    def admit(student, paper):
        staff.post(f"{EXAM}/students", student="w1", paper=paper)
        student.sign_in(staff.act_on("w1", "code").texts(".code-cards .code")[0])

    admit(walk_in, "spare-1")
    solve(walk_in, walk_in.get("/practice/pane"))
    staff.act_on("w1", "id", student="w2")
    admit(rightful, "spare-2")
    assert (glazing(walk_in), glazing(rightful)) == ("Glazing 1 1 of 1", "Glazing 0 0 of 1")


def test_an_unchecked_answer_is_not_shown_to_the_next_person_at_the_tab(campus, new_page):
    ada = campus.in_course("s1")
    address = leave_millimetres(ada, ada.get("/practice/pane")).path
    page = page_of(new_page, ada, "/progress")
    assert_usable(page)
    page.click("#unfinished a")
    page.fill("[name=answer-loss]", "123")
    page.reload()
    expect(page.locator("[name=answer-loss]")).to_have_value("123")
    with page.expect_navigation():
        page.click("text=Sign out")
    page.goto(address)
    expect(page.locator("[name=answer-loss]")).to_have_value("")
