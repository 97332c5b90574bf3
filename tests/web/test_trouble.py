"""What staff and students are told when the day goes off its usual path."""

from tests.support.web.exams import STUDENTS, build_exam
from tests.support.web.marking import bring_in
from tests.support.web.visitors import EXAM, Student, codes_file


def undo_latest(staff):
    return staff.send(staff.get(f"{EXAM}/history").all("#actions form")[0])


def history(staff):
    return staff.get(f"{EXAM}/history").texts("#actions tbody td:first-child")


def test_answers_that_a_make_up_sets_aside_stay_in_sight(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path))
    staff, student = campus.instructor, campus.sat("s1", {"1d": "I felt ill."})
    campus.do("close")
    build_exam(tmp_path, students=STUDENTS[:1], sitting="June")
    (form,) = staff.get(staff.page_of("s1")).all("form[action$='/absent']")
    assert "move the student to the make-up “June”" in form.get("data-confirm")
    staff.send(form)
    assert "not open yet" in student.get("/exam").text
    campus.do("open", sitting="June")
    student.start()
    student.save({"1d": "Air films."})
    page = staff.get(staff.page_of("s1"))
    assert page.texts(".set-aside .typed") == ["I felt ill."] and "Air films." in page.text


def test_an_exam_that_is_no_longer_served_does_not_sign_its_writers_out(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path / "a"))
    student = campus.writing("s1")
    open_campus(build_exam(tmp_path / "b", seed="other"), clock=campus.clock).take_over(student)
    assert student.save({"1a": "1"}).status_code == 503
    student.owner = "2"
    assert student.save({"1a": "1"}).status_code == 401


def test_codes_that_cannot_close_the_room_say_so(campus):
    made = codes_file(campus.instructor.post("/staff/courses/1/codes"))
    campus.do("open")
    (writer := campus.visitor(Student)).sign_in(made[0]["code"])
    writer.post("/exam/start", owner="1")
    assert campus.do("codes").all("#room-open")
    campus.do("settings", practice="unless-open", **{"needs-own-code": "on"})
    assert history(campus.instructor)[0] == "Shut out the codes for the course."
    assert not campus.do("students/2/code").all("#room-open")


def test_a_students_one_blank_row_makes_them_absent(campus, tmp_path):
    bring_in(campus, tmp_path / "a.csv", [("s1", "s1", "1a", "", "", "")])
    assert campus.instructor.get(EXAM).texts("#watch tbody .badge")[0] == "Absent"


def test_history_says_plainly_what_was_undone_and_done_again(campus):
    staff = campus.instructor
    campus.do("open")
    undo_latest(staff)
    undo_latest(staff)
    assert history(staff)[:2] == ["Did again: Opened the exam.", "Undid: Opened the exam."]
    campus.do("close")
    campus.do("release")
    assert history(staff)[:3] == [
        "Released the results.",
        "Closed the exam.",
        "Did again: Opened the exam.",
    ]


def test_a_walk_in_is_offered_a_spare_that_is_free(open_campus, tmp_path):
    staff = open_campus(build_exam(tmp_path, spares=2)).instructor
    for student, spare in (("x1", "spare-1"), ("x2", "spare-2")):
        (form,) = staff.get(EXAM).all(f"form[action='{EXAM}/students']")
        assert staff.send(form, student=student).value("[name=paper]") == spare


def test_an_answer_of_two_lines_keeps_its_words_apart(campus, tmp_path):
    staff = campus.instructor
    bring_in(campus, tmp_path / "a.csv", [("s1", "s1", "1d", "two\nlines", "", "")])
    assert staff.key_in("s1", {"1a": "1"}).value("[name=answer-1d]") == "two lines"
    assert history(staff)[0] == "Keyed in 1a for s1."
