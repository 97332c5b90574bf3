"""Courses: a student's one sign-in and their page, and who is on the staff."""

import pytest

from tests.support.web.exams import STUDENTS, build_exam
from tests.support.web.timing import can_start, wall_clock
from tests.support.web.visitors import EXAM, PASSWORD, Staff, Student, codes_file

COURSE = "/staff/courses/1"
FINAL = "/staff/exams/2"


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    """Two exams of Heat, the second with one more student, and one of Fluids."""
    root, late = tmp_path_factory.mktemp("courses"), ("s4", "Di Late", "")
    return [
        build_exam(root / "quiz", "course: Heat"),
        build_exam(root / "final", "course: Heat", [*STUDENTS, late], seed="final"),
        build_exam(root / "fluids", "course: Fluids", STUDENTS[:1], seed="fluids"),
    ]


@pytest.fixture
def campus(open_campus, folders):
    return open_campus(*folders)


def listed(student):
    """The ids of the exams under each heading."""
    groups = student.get("/course").all("#course ul")
    return {g.get("id"): [int(a.get("href")[-1]) for a in g.iter("a")] for g in groups}


def start(student, exam):
    form = student.get(f"/course/exams/{exam}").form("start")
    student.owner = form.fields["owner"]
    return student.send(form)


def hire(campus, by, name, **fields):
    member = campus.visitor(Staff)
    member.join(by.post("/staff/team", name=name, **fields).value("#invitation"))
    return member


def courses_of(member):
    return member.get("/staff/courses").texts("#courses h2")


def test_one_code_shows_what_is_open_what_is_due_and_released_results(campus):
    assert list(campus.course_codes) == ["s1", "s2", "s3", "s4"]
    ada, staff = campus.in_course("s1"), campus.instructor
    assert listed(ada) == {} and ada.get("/course/exams/1").status == 404
    campus.do("open")
    staff.post(f"{FINAL}/schedule", opens=wall_clock(campus, 600), minutes="60")
    staff.post("/staff/exams/3/open")
    assert listed(ada) == {"open": [1], "coming": [2]}
    assert listed(campus.in_course("s4")) == {"coming": [2]}
    assert ada.get("/course/exams/3").status == 404

    assert start(ada, 1).path == "/course/exams/1"
    ada.save({"1c": "A"})
    ada.submit()
    assert listed(ada) == {"coming": [2], "finished": [1]}
    assert "of 6" not in ada.get("/course").text
    campus.do("release")
    assert "1 of 6" in ada.get("/course").text and "films of air" in ada.get("/course/exams/1").text
    campus.do("settings", practice="always", archived="on")
    assert listed(ada) == {"coming": [2]}


def test_two_open_exams_keep_their_answers_apart(campus):
    ada, owners = campus.in_course("s1"), {}
    for exam in (1, 2):
        campus.instructor.post(f"/staff/exams/{exam}/open")
        start(ada, exam)
        owners[exam] = ada.owner
    for exam, ada.owner in owners.items():
        ada.save({"1a": exam})
    assert [ada.get(f"/course/exams/{n}").value("[name=answer-1a]") for n in (1, 2)] == ["1", "2"]


def test_an_exams_own_codes_shut_out_the_course_code_and_open_nothing_else(campus):
    at_home, staff = campus.in_course("s1"), campus.instructor
    assert "nothing else lets a student start" in staff.get(f"{EXAM}/codes").text
    in_room = campus.student("s1")
    campus.do("open")
    staff.post(f"{FINAL}/open")
    assert "handed out for it" in at_home.get("/course/exams/1").text
    assert at_home.post("/exam/start", owner="1").status == 401 and can_start(in_room)
    in_room.start()
    at_home.owner = in_room.owner
    assert "A pane has" not in at_home.get("/course/exams/1").text
    assert at_home.save({"1c": "A"}).status_code == at_home.submit().status == 401
    assert in_room.get("/course/exams/2").path == in_room.get("/course").path == "/exam"
    start(at_home, 2)
    in_room.owner = at_home.owner
    assert in_room.save({"1c": "A"}).status_code == 401


@pytest.mark.parametrize("before", ["one has a code", "one is writing"])
def test_the_codes_page_promises_a_closed_room_only_if_it_will_be(campus, before):
    staff, ben = campus.instructor, campus.in_course("s2")
    campus.do("open")
    if before == "one has a code":
        staff.act_on("s1", "code")
    else:
        start(campus.in_course("s1"), 1)
    page = staff.get(f"{EXAM}/codes")
    staff.send(page.form("codes"))
    may_start = bool(ben.get("/course/exams/1").all("form[action='/exam/start']"))
    assert ("nothing else lets a student start" in page.text) != may_start


def test_a_replaced_course_code_stops_at_once_and_no_other_does(campus):
    ada, ben, staff = campus.in_course("s1"), campus.in_course("s2"), campus.instructor
    (card,) = codes_file(staff.send(staff.get(COURSE).form("code")))
    assert (ada.get("/course").path, ben.get("/course").path) == ("/sign-in", "/course")
    assert ada.sign_in(campus.course_codes["s1"]).status == 401
    assert "Ada Example" in ada.sign_in(card["code"]).text
    campus.do("open")
    start(ben, 1)
    assert staff.post(f"{COURSE}/codes", replace="").status == 409


def test_an_id_under_another_name_is_another_student(open_campus, folders, tmp_path):
    next_year = build_exam(tmp_path, "course: Heat", [("s1", "Zed New", "")], seed="next")
    campus = open_campus(folders[0], next_year)
    campus.instructor.post(f"{FINAL}/open")
    cards = {c["name"]: c["code"] for c in codes_file(campus.instructor.post(f"{COURSE}/codes"))}
    for name, exams in (("Ada Example", {}), ("Zed New", {"open": [2]})):
        student = campus.visitor(Student)
        student.sign_in(cards[name])
        assert listed(student) == exams


def test_staff_see_only_their_courses_and_an_exam_can_move_to_a_new_one(campus):
    head = campus.instructor
    ines = hire(campus, head, "Ines", course=1, role="instructor")
    tam, ada = hire(campus, ines, "Tam", course=1), campus.in_course("s1")
    assert (courses_of(head), courses_of(ines)) == (["Heat", "Fluids"], ["Heat"])
    assert ines.post("/staff/courses", name=" fluids").status == 409
    ines.send(ines.get("/staff/courses").form("courses"), name="Heat II")
    assert (courses_of(ines), courses_of(tam)) == (["Heat", "Heat II"], ["Heat"])

    campus.do("open")
    assert ines.post(f"{EXAM}/course", course=3).status == 409
    campus.do("close")
    assert ines.post(f"{EXAM}/course", course=2).status == 404
    ines.send(ines.get(f"{EXAM}/settings").form("course"), course=3)
    assert tam.get(EXAM).status == 404 and listed(ada) == {}
    assert len(ines.get("/staff/courses/3").all("#students tbody tr")) == 3


def test_a_renamed_course_keeps_its_exams_over_a_restart(campus, open_campus, folders):
    staff = campus.instructor
    staff.send(staff.get(COURSE).form("name"), name="Heat 2030")
    open_campus(*folders, clock=campus.clock).take_over(staff)
    assert courses_of(staff) == ["Heat 2030", "Fluids"]
    assert len(staff.get(COURSE).all("#exams li")) == 2


def test_only_an_administrator_adds_or_removes_instructors(campus):
    head = campus.instructor
    ines = hire(campus, head, "Ines", course=1, role="instructor")
    ivo = hire(campus, head, "Ivo", course=1, role="instructor")
    assert ines.get("/staff/team").texts("section h2") == ["Heat"]
    assert ines.post("/staff/team", name="Uma", course=1, role="instructor").status == 403
    assert ines.post("/staff/team", name="Uma", role="instructor").status == 403
    removal = f"/staff/team/{head.id_of('Ivo')}/remove"
    assert ines.post(removal, course=1).status == 403 and ivo.get(EXAM).path == EXAM
    head.post(removal, course=1)
    assert ivo.get(EXAM).path == "/staff/sign-in"
    assert head.post(f"/staff/team/{head.id_of('instructor')}/remove").status == 409


def test_someone_in_two_courses_has_one_password_that_neither_instructor_can_reset(campus):
    head = campus.instructor
    ines = hire(campus, head, "Ines", course=1, role="instructor")
    tam = hire(campus, head, "Tam", course=2, role="instructor")
    asked = ines.post("/staff/team", name="tam", course=1)
    assert courses_of(tam) == ["Fluids"]
    assert not ines.send(asked.all("#namesake")[0]).all("#invitation")
    assert [tam.get(f"/staff/exams/{n}/results").status for n in (1, 3)] == [403, 200]
    for name in ("Tam", "instructor"):
        assert ines.post(f"/staff/team/{head.id_of(name)}/link").status == 403
    ines.post(f"/staff/team/{head.id_of('Tam')}/remove", course=1)
    assert courses_of(tam) == ["Fluids"]
    assert campus.visitor().post("/staff/sign-in", name="Tam", password=PASSWORD).status == 200


def test_a_password_link_never_opens_more_than_its_maker_could(campus):
    head = campus.instructor
    ines = hire(campus, head, "Ines", course=1, role="instructor")
    hire(campus, ines, "Tam", course=1)
    link = ines.post(f"/staff/team/{head.id_of('Tam')}/link").value("#invitation")
    head.post("/staff/team", name="Tam", course=2, role="instructor", **{"same-person": "yes"})
    assert ines.join(link).status == 401
