"""A student queries a mark, and a marker replies."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import examsmith
from tests.support.files import write_rows
from tests.support.web.exams import build_exam
from tests.support.web.marking import allow_appeals, card_of, grade_downloads, ticks
from tests.support.web.visitors import EXAM, Student, codes_file

APPEALS = f"{EXAM}/appeals"


@pytest.fixture
def built(tmp_path):
    return build_exam(tmp_path, spares=1)


def with_results(campus):
    student = campus.sat("s1", {"1b": "12", "1c": "A", "1d": "Air."})
    campus.do("release")
    allow_appeals(campus)
    return student


def form_for(student, label="1b", address="/exam"):
    return student.get(address).all(f"#appeal-{label} form")[0]


def reply_form(marker, appeal=1):
    return marker.get(f"{APPEALS}/{appeal}").all("form.item")[0]


def counts(campus):
    return campus.instructor.get(APPEALS).texts("#appeals h2")


def test_an_appeal_reaches_the_markers_and_their_reply_and_mark_the_student(campus, tmp_path):
    student, tam = with_results(campus), campus.assistant("Tam")
    page = student.send(form_for(student), explanation="I <b>used</b> kW.")
    assert "Waiting for a reply" in page.texts("#appeal-1b")[0] and not page.all("#appeal-1b form")
    assert "1 appeal to answer" in tam.get(f"{EXAM}/marking").text
    for page in (tam.get(APPEALS), tam.get(f"{APPEALS}/1")):
        assert "I <b>used</b> kW." in page.text and "Ada" not in page.text and "s1" not in page.text
    assert page.texts(".item .typed") == ["12"] and page.all(".key")

    tam.send(reply_form(tam), reply="Haf marks.", points="1")
    tam.send(reply_form(tam), reply="Half marks.")
    page = student.get("/exam")
    assert page.texts("#appeal-1b .typed") == ["I <b>used</b> kW.", "Half marks."]
    assert "from 0 to 1." in page.text and "2 of 6" in page.text and "Tam" not in page.text
    assert counts(campus) == ["To answer (0)", "Answered (1)"]
    assert grade_downloads(campus, tmp_path / "files") == {"s1": (2, 1)}

    campus.do("withdraw")
    assert "Half marks." not in student.get("/exam").text
    campus.do("release")
    assert "Half marks." in student.get("/exam").text


def test_there_is_no_window_until_an_instructor_sets_one_and_that_can_be_undone(campus):
    student = campus.sat("s1", {"1b": "12", "1d": "Air."})
    campus.do("release")
    assert not student.get("/exam").all(".appeal, #appeals")
    assert allow_appeals(campus, -5).status == 422
    allow_appeals(campus)
    offered = [details.get("id") for details in student.get("/exam").all("details.appeal")]
    assert offered == ["appeal-1a", "appeal-1b", "appeal-1c"]  # 1d has no mark yet.
    campus.instructor.send(campus.instructor.get(f"{EXAM}/history").all("#actions form")[0])
    assert not student.get("/exam").all(".appeal, #appeals")


@pytest.mark.parametrize("event", ["late", "closed", "withdrawn", "signed out", "too long"])
def test_a_refused_appeal_comes_back_to_its_writer(campus, event):
    student = with_results(campus)
    form, text = form_for(student), "My words." * (400 if event == "too long" else 1)
    match event:
        case "late":
            campus.clock.pass_minutes(60)
        case "closed":
            campus.do("appeals/window", close="")
        case "withdrawn":
            campus.do("withdraw")
        case "signed out":
            student.post("/sign-out")
    page = student.send(form, explanation=text)
    assert page.status >= 400 and page.texts("textarea") == [text]
    assert counts(campus)[0] == "To answer (0)"


def test_a_double_click_or_a_second_tab_makes_one_appeal(either_campus):
    student = with_results(either_campus)
    first, second = form_for(student), form_for(student)
    with ThreadPoolExecutor(2) as pool:
        clicks = list(pool.map(lambda _: student.send(first, explanation="One."), range(2)))
    assert [page.texts("#appeal-1b .typed") for page in clicks] == [["One."], ["One."]]
    page = student.send(second, explanation="Two.")
    assert page.status == 409 and page.texts("textarea") == ["Two."]
    assert counts(either_campus)[0] == "To answer (1)"


def test_markers_do_not_overwrite_each_others_reply(either_campus):
    campus, student = either_campus, with_results(either_campus)
    student.send(form_for(student), explanation="Look again.")
    markers = {name: campus.assistant(name) for name in ("Tam", "Uma")}
    forms = {name: reply_form(marker) for name, marker in markers.items()}

    def send(name):
        return markers[name].send(forms[name], reply=f"No, says {name}.")

    with ThreadPoolExecutor(2) as pool:
        pages = dict(zip(markers, pool.map(send, markers), strict=True))
    winner, loser = sorted(pages, key=lambda name: pages[name].status)
    assert (pages[winner].status, pages[loser].status) == (200, 409)
    assert pages[loser].texts(".reply, textarea") == [f"No, says {n}." for n in (winner, loser)]
    assert send(winner).texts(".reply") == [f"No, says {winner}."]  # A double click.
    assert markers[loser].send(forms[loser], reply="Yes.", points="2").status == 409
    text = student.get("/exam").text
    assert f"No, says {winner}. The mark is unchanged." in text and "1 of 6" in text


def test_a_reply_leaves_ticks_alone(campus):
    student, staff = with_results(campus), campus.instructor
    staff.send(card_of(staff, 1, "1d"), **ticks(0))
    student.send(form_for(student, "1d"), explanation="Air is a film.")
    assert len(staff.send(reply_form(staff), reply="No.").all(".history li")) == 1


def test_a_course_code_appeals_for_its_own_student_only(campus):
    campus.sat("s2", {"1b": "13"})
    with_results(campus)
    rows = codes_file(campus.instructor.post("/staff/courses/1/codes"))
    student = campus.visitor(Student)
    student.sign_in(next(row["code"] for row in rows if row["student"] == "s1"))
    form = form_for(student, address="/course/exams/1")
    assert student.send(form, explanation="His.", owner="2", paper="s2").status == 401
    page = student.send(form, explanation="Mine.")
    assert page.path == "/course/exams/1" and page.texts("#appeal-1b .typed") == ["Mine."]


def test_an_amendment_shows_on_both_sides_and_a_make_up_starts_afresh(campus, tmp_path):
    student, staff = with_results(campus), campus.instructor
    student.send(form_for(student), explanation="Not taught.")
    examsmith.amend(campus.built, give=["1b"], reason="Not taught.")
    assert "had 0 points when they appealed, and now has 2." in staff.get(f"{APPEALS}/1").text
    assert "from 0 to 2." in student.get("/exam").text

    campus.do("students/1/absent", **{"shown-paper": "s1"})
    assert counts(campus)[0] == "To answer (0)"
    campus.do("students/1/present")
    assert counts(campus)[0] == "To answer (1)"

    campus.do("students/1/absent", **{"shown-paper": "s1"})
    roster = write_rows(tmp_path / "resit.csv", "id,name", [("s1", "Ada Example")])
    examsmith.build(
        tmp_path / "exam.yaml", out=campus.built, roster=roster, sitting="resit", pdf=False
    )
    examsmith.amend(campus.built, restore=["1b"], reason="Taught since.")
    staff.key_in("s1", {"1a": "5"})
    assert counts(campus)[0] == "To answer (0)"
    page = student.send(form_for(student, "1b"), explanation="Again.")
    assert page.texts(".appeal .typed") == ["Again."]


def test_an_appeal_follows_a_corrected_id_and_stands_in_the_way_of_no_undo(either_campus):
    campus, staff = either_campus, either_campus.instructor
    campus.do("students", student="x9", name="Walk In", paper="spare-1")
    student = campus.student("x9")
    staff.key_in("x9", {"1b": "12"})
    staff.send(
        staff.get(staff.page_of("x9")).all("form[action$='/answers']")[0],
        warned="yes",
        **{"answer-1b": "12"},
    )
    campus.do("release")
    allow_appeals(campus)
    student.send(form_for(student), explanation="Look again.")
    campus.do("students/4/id", student="s3", name="Cy Madeup")
    assert counts(campus)[0] == "To answer (1)"
    for words in ("Corrected x9", "Keyed in", "Added x9"):
        rows = staff.get(f"{EXAM}/history").all("#actions tbody tr")
        row = next(row for row in rows if row.text_content().startswith(words))
        assert staff.send(row.cssselect("form")[0]).status == 200
    assert counts(campus)[0] == "To answer (0)" and staff.get(f"{APPEALS}/1").status == 404


def test_a_part_that_is_set_aside_says_so_and_takes_no_appeal(campus):
    student = with_results(campus)
    forms = [form_for(student, label) for label in ("1a", "1b")]
    examsmith.amend(campus.built, drop=["1a"], give=["1b"], reason="Not taught.")
    page = student.get("/exam")
    assert page.texts(".outcome > p")[:2] == ["Dropped", "Given to everyone 2 of 2"]
    assert page.texts(".ask .worth")[:2] == ["0 points", "2 points"]
    assert [details.get("id") for details in page.all("details.appeal")] == ["appeal-1c"]
    assert [student.send(form, explanation="Why?").status for form in forms] == [409, 409]
