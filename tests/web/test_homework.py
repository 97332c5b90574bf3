"""A student's way through a homework. Totals are worked by hand; see `support.web.homework`."""

import re
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import examsmith
from examsmith.web.served import exams
from examsmith.web.store.homework import drawn_paper_ids as listed
from generator.exams.papers import draw_paper
from generator.templates.bank import built_in_bank
from tests.support.files import write
from tests.support.web.exams import BANK, build_exam
from tests.support.web.homework import (
    CLASS,
    DATES,
    LATE,
    OVER,
    Homework,
    build_homework,
    extend,
    newcomer,
    open_homework,
    set_clock,
)
from tests.support.web.visitors import EXAM


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return build_homework(tmp_path_factory.mktemp("homework"), DATES + "practice: true")


@pytest.fixture
def ada(campus):
    open_homework(campus)
    return Homework(campus.in_course("s1"))


def right(homework):
    pane = homework.pane()
    return {"a": f"{pane.resistance:.4g}", "b": f"{pane.loss:.0f}", "c": "A"}


def used(homework):
    return len(homework.question().all("details.submission"))


def test_it_is_hidden_until_it_opens_and_practice_never_has_it_early(campus):
    homework = Homework(campus.in_course("s1"))
    assert "Sheet 1" not in homework.student.get("/course").text
    assert homework.overview().status == homework.question().status == 404
    assert homework.student.get("/practice/pane").status == 404
    open_homework(campus, opens="2030-03-18T09:00")
    assert "Sheet 1" in homework.student.get("/course").texts("#coming")[0]
    assert homework.question().status == 404 and "A pane" not in homework.overview().text
    set_clock(campus, "2030-03-18 09:00")
    (card,) = homework.student.get("/course").texts("#open li")
    assert "Due March 20, 2030, 23:59 (Europe/Berlin)" in card and "0 of 6" in card
    assert homework.student.get("/practice/pane").status == 404


def test_verdicts_come_at_once_and_the_best_submission_counts(ada, campus):
    answers = right(ada)
    page = ada.submit(a=answers["a"], b=f"-{answers['b']}", c="A")
    assert "sign" in page.texts("#part-1b .outcome")[0] and ada.points() == 2
    ada.submit(**answers)
    stale = ada.question()
    ada.submit(a="7", b="")
    assert ada.points() == 4 and not ada.question().all("#submit")
    assert ada.submit(page=stale, d="More").status == 409 and used(ada) == 3
    assert campus.instructor.totals()["s1"] == "4 of 6"


def test_no_page_holds_a_key_while_it_is_open(ada):
    pane = ada.pane()
    pages = [ada.submit(a="7", b="8", c="B", d="Films"), ada.overview()]
    keys = (f"{pane.resistance:.3g}"[:-1], f"{pane.loss:.0f}"[:3], "films of air", "Convection")
    words = " ".join(page.text for page in pages)
    assert "Not correct" in words and [key for key in keys if key in words] == []


def test_what_is_not_taken_costs_nothing_and_is_kept(ada):
    answers, first_tab, second_tab = right(ada), ada.question(), ada.question()
    assert ada.submit().status == 422
    for unclear in ("about ten or so", "1,500"):
        page = ada.submit(a=answers["a"], b=unclear, c="A")
        assert page.status == 422 and page.texts(".badge.good:not([hidden])") == []
        assert ada.question().value("[name=answer-1b]") == unclear
    assert [b.get("value") for b in page.all("[name=meant-1b]")] == ["1500 W", "1.500 W"]
    assert "Answer this too" in ada.submit(page=first_tab, d="Films").texts("#part-1c")[0]
    assert used(ada) == 0
    for _ in ("a double click", "its second half"):
        assert not ada.submit(page=first_tab, **answers).all("#handed-back")
    assert "answers of submission 1" in ada.submit(a=f" {answers['a']} ").text
    assert "another page" in ada.submit(page=second_tab, a="3").text
    assert ada.question().value("[name=answer-1a]") == "3" and used(ada) == 1


def test_submissions_at_once_neither_spend_nor_gain_an_attempt(either_campus):
    open_homework(either_campus)
    tabs = [Homework(either_campus.in_course("s1")) for _ in range(3)]
    together = threading.Barrier(len(tabs))

    def race(texts):
        def submit(tab, page, text):
            together.wait()
            return tab.submit(page=page, a=text).status

        with ThreadPoolExecutor(len(tabs)) as pool:
            return sorted(pool.map(submit, tabs, [tab.question() for tab in tabs], texts))

    assert (race(["1", "1", "1"]), used(tabs[0])) == ([200, 200, 200], 1)
    assert (race(["2", "3", "4"]), used(tabs[0])) == ([200, 409, 409], 2)
    assert (race(["5", "6", "7"]), used(tabs[0])) == ([200, 409, 409], 3)


def test_the_last_minute_is_on_time_and_an_extension_counts_afterwards(ada, campus):
    answers = right(ada)
    set_clock(campus, "2030-03-20 23:59:59")
    ada.submit(a=answers["a"])
    set_clock(campus, "2030-03-21 00:00")
    page = ada.submit(**answers)
    assert ada.points() == 1 + 3 / 2 and "gained 3 more, late. At 50%, that adds 1.5" in page.text
    assert extend(campus, "section:B", "2030-03-21T23:59").status == 200 and ada.points() == 2.5
    assert extend(campus, "section:A", "2030-03-21T23:59").status == 200 and ada.points() == 4
    campus.instructor.undo("Made it due at 2030-03-21 23:59 (Europe/Berlin) for section A")
    assert ada.points() == 2.5


def test_solutions_wait_for_the_last_deadline_that_anyone_has(ada, campus):
    stale, ben = ada.question(), Homework(campus.in_course("s2"))
    extend(campus, "student:s2", "2030-03-22T23:59")
    set_clock(campus, OVER)
    assert ada.submit(page=stale, a="1").status == 409 and ben.submit(a="1").status == 200
    assert not ada.overview().all(".solution") and ada.student.get("/practice/pane").status == 404
    set_clock(campus, "2030-03-25 00:00")  # His late step has moved by two days too.
    assert ada.overview().all(".solution")
    assert "A pane has" in ada.student.get(ada.overview().all("a.over")[0].get("href")).text

    assert campus.instructor.get(EXAM).all("#solutions-warning")
    assert "able to see" in extend(campus, "student:s1", "2030-03-26T12:00").text
    assert extend(campus, "student:s1", "2030-03-26T12:00", warned="on").status == 200
    assert not ben.overview().all(".solution") and ada.submit(a="1").status == 200
    assert extend(campus, "student:s3", "2030-03-26T12:00").status == 409
    campus.instructor.undo("Made it due at 2030-03-26")
    assert campus.instructor.undo("Undid").status == 409


def test_releasing_ends_it_for_everyone(ada, campus):
    stale = ada.question()
    campus.do("release")
    assert ada.overview().all(".solution") and ada.submit(page=stale, a="1").status == 409
    campus.do("withdraw")
    assert not ada.overview().all(".solution") and ada.submit(a="1").status == 200
    assert campus.instructor.get(EXAM).all("#solutions-warning")


def test_a_hand_mark_stays_with_the_submission_that_was_seen(ada, campus):
    answers, staff = right(ada), campus.instructor
    (essay,) = ada.submit(a=answers["a"], c="A", d="Films").texts("#part-1d")
    assert "A marker will read this" in essay and "Not yet marked" in essay
    card = staff.queue("why").all("form.item")[0]
    set_clock(campus, LATE)
    ada.submit(**answers, d="Air films on both faces")
    assert staff.send(card, points="1").status == 200
    assert ada.points() == 3 + 1 / 2  # 1 + 1 + 1 on time, and 4 late with its essay unmarked.
    (card,) = staff.queue("why").all("form.item")
    assert "both faces" in card.text_content()
    staff.send(card, **{"met-1": "on"})
    assert ada.points() == 3 + 3 / 2
    ada.submit(a="7")
    assert not staff.queue("why").all("form.item") and ada.points() == 4.5


def test_an_appeal_changes_the_submission_that_counts(ada, campus):
    ada.submit(a=right(ada)["a"], b="7")
    ada.submit(a="5")
    set_clock(campus, OVER)
    campus.do("appeals/window", until="2030-04-01T00:00")
    ada.student.send(ada.overview().all("#appeal-1b form")[0], explanation="Look again")
    staff = campus.instructor
    staff.send(staff.get(f"{EXAM}/appeals/1").all("form.item")[0], points="1.5", reply="Agreed")
    assert ada.points() == 2.5 and "Agreed" in ada.overview().text


def test_an_appeal_on_late_work_is_not_said_to_have_gained(ada, campus):
    set_clock(campus, LATE)
    ada.submit(**right(ada))
    set_clock(campus, "2030-03-25 12:00")
    campus.do("appeals/window", until="2030-04-01T00:00")
    assert "02:00 (Europe/Berlin)" in ada.overview().texts("#appeals")[0]
    ada.student.send(ada.overview().all("#appeal-1b form")[0], explanation="I was ill")
    page = campus.instructor.get(f"{EXAM}/appeals/1")
    assert "when they appealed" not in page.text and "1 of the 2" in page.texts("#late-cost")[0]
    extend(campus, "student:s1", "2030-03-21T13:00")
    assert (
        "It had 1 point when they appealed, and now has 2" in campus.instructor.get(page.path).text
    )


def test_a_refused_extension_comes_back_on_its_form(campus):
    open_homework(campus)
    staff, early = campus.instructor, "2030-03-19T12:00"
    page = extend(campus, "section:B", early)
    assert page.status == 422 and "no extension" in page.texts("#extensions [role=alert]")[0]
    form = page.form("homework/extend")
    assert (form.fields["whom"], form.fields["due"]) == ("section:B", early)
    assert not page.all("[data-refresh]")  # Its address could not be fetched.
    stale = staff.get(f"{EXAM}/students/1").form("homework/extend")
    assert staff.send(form, due="2030-03-27T12:00").status == 200
    page = staff.send(stale, due="2030-03-28T12:00")
    assert page.status == 409 and page.all("#who") and page.all("[role=alert]")
    assert staff.send(page.form("homework/extend")).status == 200
    assert "2030-03-28 12:00" in staff.get(f"{EXAM}/history").text


def test_drawn_papers_are_listed_only_when_someone_has_come(campus, monkeypatch):
    open_homework(campus)
    dee, listings = Homework(newcomer(campus, "n1")), []
    dee.overview()
    monkeypatch.setattr(exams, "drawn_paper_ids", lambda *a: listings.append(a) or listed(*a))
    assert dee.overview().status == 200 and not listings
    assert Homework(newcomer(campus, "n2")).pane() != dee.pane() and len(listings) == 1


def test_a_newcomer_keeps_their_numbers_and_amendments_reach_them(
    open_campus, tmp_path, monkeypatch
):
    built = build_homework(tmp_path, students=None)
    before = {path: path.read_bytes() for path in built.rglob("*") if path.is_file()}
    campus = open_campus(built)
    open_homework(campus)
    dee = Homework(newcomer(campus, "n1", "Dee Newcomer"))
    pane = dee.pane()
    dee.submit(a=f"{2 * pane.resistance:.4g}")
    assert Homework(newcomer(campus, "n2")).pane() != pane and dee.points() == 0
    assert before == {path: path.read_bytes() for path in built.rglob("*") if path.is_file()}
    newcomer(campus, "n3")
    tiles = campus.instructor.get(f"{EXAM}/results").texts(".tiles li")
    assert tiles[:2] == ["1 have submitted", "2 have submitted nothing"]

    monkeypatch.setattr("generator.building.build.draw_paper", drawn_otherwise)
    build_homework(tmp_path, students=[*CLASS, ("n1", "Dee Newcomer", "B")])
    examsmith.amend(built, formulas={"pane.R": "2 * L / (k * A)"}, reason="Two panes")
    restarted = open_campus(built, clock=campus.clock)
    restarted.take_over(dee.student)
    assert (dee.pane(), dee.points()) == (pane, 1)
    assert dee.question().all("#amended") and "Two panes" not in dee.question().text
    set_clock(restarted, OVER)
    assert "Two panes" in dee.overview().texts(".amended")[0]


def drawn_otherwise(exam, identity):
    return draw_paper(exam, identity, seed="as a later Examsmith might")


def test_a_courses_own_question_is_practised_only_through_its_homework(open_campus, tmp_path):
    leaky = "feedback: The loss is {{ Q }} here."
    text = (BANK / "pane.yaml").read_text().replace("feedback: The outside is below zero.", leaky)
    write(tmp_path / "own" / "glass.yaml", text)
    campus = open_campus(build_homework(tmp_path, questions="[glass]", banks=[tmp_path / "own"]))
    open_homework(campus)
    ada = Homework(campus.in_course("s1"))
    page = ada.submit(b=f"{(ada.pane().T_in) / ada.pane().resistance:.0f}")
    assert "dropped-sign" in page.text and "The loss is" not in page.text
    set_clock(campus, OVER)
    assert "The loss is" in ada.overview().text
    practice = ada.student.get(ada.overview().all("a.over")[0].get("href"))
    assert "A pane has" in practice.text and ada.student.get("/practice/glass").status == 404


def test_practice_withholds_the_original_of_a_changed_copy(open_campus, tmp_path):
    text = (bank := built_in_bank() / "tank-filling.yaml").read_text()
    shutil.copytree(bank.parent / "figures", tmp_path / "own" / "figures")
    write(
        tmp_path / "own" / "ours.yaml", re.sub(r"\bA_pipe\b", "S", text).replace("river", "lake", 1)
    )
    campus = open_campus(build_homework(tmp_path, questions="[ours]", banks=[tmp_path / "own"]))

    def offered():
        visitor = campus.visitor()
        return [visitor.get(f"/practice/{q}").status for q in ("tank-filling", "composite-wall")]

    open_homework(campus)
    assert offered() == [404, 200]
    set_clock(campus, OVER)
    assert offered() == [200, 200]


def test_no_zone_is_guessed_and_the_courses_moves_only_what_is_to_come(open_campus, tmp_path):
    campus = open_campus(build_homework(tmp_path, "due: 2030-03-31 02:30"))
    staff = campus.instructor

    def set_zone(zone):
        return staff.send(staff.get("/staff/courses/1").form("time-zone"), zone=zone)

    assert "time zone first" in campus.do("homework/open").text
    assert "America/New_York" in set_zone("New York").text
    set_zone("Europe/Berlin")
    assert "never comes in Europe/Berlin" in campus.do("homework/open").text
    set_zone("asia/tokyo")
    open_homework(campus)
    ada = Homework(campus.in_course("s1"))
    set_zone("America/New_York")
    assert "02:30 (America/New_York)" in ada.overview().text
    set_clock(campus, "2030-03-31 02:00", "America/New_York")
    set_zone("Asia/Tokyo")
    assert ada.submit(a="1").status == 200 and "(America/New_York)" in ada.overview().text


def test_last_terms_dates_do_not_open(campus):
    set_clock(campus, OVER)
    assert "after it is due" in campus.do("homework/open").text
    assert campus.instructor.get("/practice/pane").status == 404
    assert extend(campus, "all", "2030-03-01T12:00").status == 422
    extend(campus, "all", "2030-09-20T23:59")
    open_homework(campus)
    assert "September 22, 2030, 23:59" in campus.instructor.get(EXAM).texts("#deadlines li")[1]


def test_an_exams_clock_and_paper_answers_are_not_for_homework(ada, campus):
    owner = ada.question().value("[name=owner]")
    assert ada.student.post("/exam/start", owner=owner).status == 404
    for action in ("open", "close", "students", "students/1/answers", "students/1/absent"):
        assert "only for exams" in campus.do(action).text
    ada.submit(a="1", c="B", d="Films")
    tabs = [tab.get("href") for tab in campus.instructor.get(EXAM).all(".tabs a")]
    for address in (*tabs, f"{EXAM}/report", f"{EXAM}/students/1", "/staff/courses"):
        assert campus.instructor.get(address).status == 200, address


def test_a_section_comes_from_the_courses_other_class_lists(open_campus, tmp_path):
    exam = build_exam(tmp_path / "exam", students=None, versions=1)
    listed = build_homework(tmp_path / "first", "attempts: 1")
    campus = open_campus(build_homework(tmp_path, students=None), exam, listed)
    open_homework(campus)
    assert len(campus.instructor.get(EXAM).all("#watch tbody tr")) == len(CLASS)
    extend(campus, "section:B", "2030-03-27T23:59")
    pages = [Homework(campus.in_course(student)).overview().text for student in ("s1", "s3")]
    assert ["You have an extension" in page for page in pages] == [False, True]
