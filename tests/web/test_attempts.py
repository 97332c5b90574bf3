import pytest

import examsmith
from tests.support.files import pdf_pages
from tests.support.web.exams import STUDENTS, build_exam, pane_in, pane_on
from tests.support.web.timing import can_start, minutes_left, wall_clock
from tests.support.web.visitors import EXAM, Student


def test_a_student_sees_the_numbers_of_their_pdf(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, pdf=True))
    shown = pane_in(campus.writing("s2").get("/exam").text)
    assert shown == pane_on(campus.built, "s2") != pane_on(campus.built, "s1")
    printed = " ".join(pdf_pages(campus.built / "papers" / "s2.pdf"))
    assert f"{shown.k:.2f} W" in printed and f"{shown.A:.1f} m" in printed


def test_a_code_may_be_typed_loosely_or_pasted_as_a_link(campus):
    code = campus.codes["s1"]
    loose = code.lower().replace("-", " ").replace("0", "o").replace("1", "l")
    for typed in (loose, f"http://localhost/sign-in#{code}"):
        assert "Ada Example" in campus.visitor(Student).sign_in(typed).text


def test_the_window_decides_who_may_start(campus):
    # A browser two hours ahead of UTC.
    times = {"opens": wall_clock(campus, 130), "closes": wall_clock(campus, 240)}
    campus.do("schedule", minutes="60", **times, **{"opens-offset": -120, "closes-offset": -120})
    student = campus.student("s1")
    assert "A pane" not in student.post("/exam/start", owner="1").text
    campus.clock.pass_minutes(9.9)
    assert not can_start(student)
    campus.clock.pass_minutes(0.1)
    assert can_start(student)
    campus.clock.pass_minutes(110)
    assert "has closed" in student.post("/exam/start", owner="1").text


@pytest.mark.parametrize(("student", "minutes"), [("s1", 60), ("s2", 90), ("s3", 70)])
def test_the_duration_and_the_rosters_extra_time_count(campus, student, minutes):
    assert minutes_left(campus.writing(student)) == minutes


def test_a_late_starter_stops_at_closing_plus_extra_time(campus):
    campus.do("schedule", minutes="60", opens=wall_clock(campus, 0), closes=wall_clock(campus, 60))
    campus.clock.pass_minutes(45)
    assert [minutes_left(campus.writing(s)) for s in ("s1", "s3")] == [15, 25]


def test_starting_again_or_elsewhere_does_not_restart_the_clock(campus):
    first = campus.writing("s1")
    first.save({"1a": "0.002"})
    campus.clock.pass_minutes(20)
    second = campus.student("s1")
    second.post("/exam/start", owner=first.owner)
    assert (minutes_left(first), second.shown("1a")) == (40, "0.002")


def test_time_running_out_submits_what_was_saved(either_campus):
    campus = either_campus
    student = campus.writing("s1")
    student.save({"1c": "A"})
    campus.clock.pass_minutes(60.1)
    late = student.save({"1c": "B"}, revision=2).json()
    assert (late["is_open"], late["answers"]) == (False, {})
    assert "Time is up" in student.get("/exam").text
    assert campus.instructor.totals()["s1"] == "1 of 6"


def test_a_save_on_its_way_at_the_deadline_counts(campus):
    student = campus.writing("s1")
    campus.clock.now += 3601
    assert student.save({"1c": "A"}).json()["answers"]["1c"]["text"] == "A"


def test_nothing_changes_after_submitting(campus):
    student = campus.sat("s1", {"1a": "1"})
    student.save({"1a": "2"}, revision=2)
    assert student.get("/exam").texts(".typed") == ["1"]


def test_a_late_or_repeated_save_never_overwrites_a_newer_one(either_campus):
    student = either_campus.writing("s1")
    student.save({"1a": "newer"}, revision=5)
    for text, revision in (("late", 4), ("repeated", 5)):
        kept = student.save({"1a": text, "1b": text}, revision).json()["answers"]
        assert (kept["1a"]["text"], kept["1b"]["text"]) == ("newer", text)
    assert student.shown("1a") == "newer"


def test_a_bad_save_is_refused_whole(either_campus):
    student = either_campus.writing("s1")
    assert student.save({"1a": "1", "9z": "1"}).status_code == 422
    assert student.save({"1a": "1", "1b": "1" * 201}).status_code == 422
    assert student.save({"1a": "1"}, revision=2**70).status_code == 400
    assert student.shown("1a") == ""
    assert student.save({"1a": "1\0\x1b2"}).json()["answers"]["1a"]["text"] == "12"


def test_extending_helps_those_at_work_and_not_those_who_are_done(campus):
    done = campus.writing("s1")
    campus.clock.pass_minutes(61)
    at_work = campus.writing("s3")
    campus.do("extend", minutes="15")
    assert minutes_left(at_work) == 85 and not done.save({}).json()["is_open"]
    assert minutes_left(campus.writing("s2")) == 105


def test_one_student_can_be_given_more_time_or_let_back_in(campus):
    student, other = campus.writing("s1"), campus.writing("s3")
    extend = f"{campus.instructor.page_of('s1')}/extend"
    campus.instructor.post(extend, minutes="5")
    assert (minutes_left(student), minutes_left(other)) == (65, 70)
    student.save({"1a": "7"})
    student.submit()
    campus.clock.pass_minutes(200)
    campus.instructor.post(extend, minutes="10")
    assert (minutes_left(student), student.shown("1a")) == (10, "7")


def test_closing_stops_everyone_and_a_second_window_is_only_for_the_absent(campus):
    stopped, absent = campus.writing("s2"), campus.student("s1")
    campus.do("close")
    campus.clock.pass_minutes(1)
    assert not can_start(absent) and not stopped.save({}).json()["is_open"]
    campus.do("open")
    assert can_start(absent) and not stopped.save({}).json()["is_open"]


def test_the_instructor_sees_who_has_started_and_submitted(campus):
    campus.sat("s1", {"1a": "1", "1b": "2"})
    campus.writing("s2")
    page = campus.instructor.get(EXAM)
    assert page.texts("#watch .badge") == ["Submitted", "Writing", "Not started"]
    assert "2 of 4" in page.texts("#watch tbody tr")[0]


def test_results_appear_on_release_and_go_when_withdrawn(campus):
    student = campus.sat("s1", {"1b": pane_on(campus.built, "s1").loss})
    absent = campus.student("s2")
    assert "2 of 6" not in student.get("/exam").text
    campus.do("release")
    page = student.get("/exam")
    assert "2 of 6" in page.text and "The pane is a plane wall." in page.text
    assert "pane" not in absent.get("/exam").text
    campus.do("withdraw")
    assert "plane wall" not in student.get("/exam").text


def test_solutions_and_writing_never_overlap(campus):
    campus.writing("s1")
    assert campus.do("release").status == 409
    campus.do("close")
    campus.do("release")
    assert campus.do("open").status == 409
    assert campus.do("students/1/extend", minutes="5").status == 409


def test_versions_are_dealt_in_turn_and_stay_dealt(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, versions=2))
    students = [campus.writing(student) for student in ("s1", "s2", "s3")]
    expected = [pane_on(campus.built, version) for version in "121"]
    build_exam(tmp_path, versions=2, students=[("s0", "Late Comer", ""), *STUDENTS])
    assert [pane_in(student.get("/exam").text) for student in students] == expected


def test_versions_with_no_roster_have_a_seat_each(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, versions=2, students=None))
    assert pane_in(campus.writing("2").get("/exam").text) == pane_on(campus.built, "2")


def test_someone_off_the_roster_sits_a_spare(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, spares=1))
    assert campus.do("students", student="x9", name="Walk In", paper="s1").status == 422
    assert campus.do("students", student="S1", name="Again", paper="spare-1").status == 409
    campus.do("students", student="x9", name="Walk In", paper="Spare 1")
    assert campus.do("students", student="x8", name="Another", paper="spare-1").status == 409
    assert pane_in(campus.writing("x9").get("/exam").text) == pane_on(campus.built, "spare-1")


def test_late_students_and_make_up_papers_appear_while_it_runs(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path))
    first, absent = campus.writing("s1"), campus.student("s2")
    build_exam(tmp_path, students=[("s0", "Late Comer", ""), *STUDENTS])
    build_exam(tmp_path, students=STUDENTS[:2], sitting="resit")
    assert list(campus.instructor.make_codes()) == ["s0"]
    assert pane_in(first.get("/exam").text) == pane_on(campus.built, "s1")
    assert pane_in(absent.start().text) == pane_on(campus.built, "resit-s2")


def test_an_amendment_takes_effect_while_it_runs(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path))
    student = campus.sat("s1", {"1b": 1.04 * pane_on(campus.built, "s1").loss})
    campus.do("release")
    assert "0 of 6" in student.get("/exam").text
    examsmith.amend(campus.built, tolerances={"1b": "5%"}, reason="Too tight.")
    assert "2 of 6" in student.get("/exam").text


def test_a_damaged_folder_stops_marks_and_not_writing(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path))
    student = campus.writing("s1")
    (campus.built / "amendments.jsonl").write_text("broken")
    assert student.save({"1c": "A"}).json()["answers"]["1c"]["text"] == "A"
    assert "This line is damaged" in campus.instructor.get(EXAM).text
    assert campus.instructor.get(f"{EXAM}/results").status == 503
    (campus.built / "amendments.jsonl").unlink()
    assert campus.instructor.totals()["s1"] == "1 of 6"


def test_the_exams_decimal_comma_is_printed_and_read(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, "decimal: comma"))
    student = campus.writing("s1")
    assert f"{pane_on(campus.built, 's1').k:.2f}".replace(".", ",") in student.get("/exam").text
    echo = student.save({"1b": "1,500 kW"}).json()["answers"]["1b"]["echo"]
    assert echo["text"] == "1,5 kW = 1500 W"


def test_where_units_are_required_nothing_hints_at_them(open_campus, tmp_path):
    student = open_campus(build_exam(tmp_path, "units: required")).writing("s1")
    kept = student.save({"1a": "3 kg", "1b": "1.5 kW"}).json()["answers"]
    assert [kept[label]["echo"] for label in ("1a", "1b")] == [
        {"text": "Read as 3 kg", "is_warning": False},
        {"text": "Read as 1.5 kW", "is_warning": False},
    ]
    assert student.get("/exam").texts(".unit") == ["", ""]
