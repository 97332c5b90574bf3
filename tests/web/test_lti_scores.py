"""Marks reach a platform's gradebook, whatever changes them and whatever goes wrong.

The question's parts earn 1, 2, 1 and 2 points. The third's key is A, and the last is an essay.
"""

import threading
import time
from datetime import datetime
from email.utils import formatdate

import pytest

import examsmith
from examsmith.web.lti import calling
from examsmith.web.lti.services import comparing
from examsmith.web.lti.services.runner import SyncRunner
from tests.support.web.exams import build_exam, pane_on
from tests.support.web.homework import LATE, extend, open_homework, set_clock
from tests.support.web.launching import TEACHER, join, launch, pick, register
from tests.support.web.marking import allow_appeals
from tests.support.web.platform import User, json_reply
from tests.support.web.platform_services import ServingPlatform
from tests.support.web.programs import PATIENCE_SECONDS, Server, served_in_thread, wait_until
from tests.support.web.sending import ADA, BEN, CY, Sending
from tests.support.web.visitors import EXAM, Clock

HOUR = 3600
ALL = {"u1": 1, "u2": 1, "u3": 1}
either_kind = pytest.mark.parametrize("kind", ["moodle", "canvas"])


@pytest.fixture
def kind():
    return "moodle"


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def platform(clock, kind):
    with ServingPlatform(clock, kind) as running:
        yield running


@pytest.fixture
def homework(open_campus, sheet, platform, clock):
    open_homework(campus := open_campus(sheet, clock=clock))
    return Sending(campus, platform)


def released(campus, platform):
    """Each of three students has one point, and none is sent yet."""
    sending = Sending(campus, platform)
    for student in ("s1", "s2", "s3"):
        campus.instructor.key_in(student, {"1c": "A"})
    assert sending.run() == {}
    campus.do("release")
    return sending


@pytest.fixture
def exam(open_campus, built, platform, clock):
    return released(open_campus(built, clock=clock), platform)


def give(exam, student, points):
    """For the heat loss."""
    staff = exam.campus.instructor
    card = staff.get(f"{EXAM}/marking/{student}/1b").all("form.item")[0]
    assert staff.send(card, points=str(points), why="Looked again").status == 200


@either_kind
def test_a_homeworks_mark_follows_submissions_extensions_and_undoing(homework, platform):
    ada, campus = homework.homework_of(ADA), homework.campus
    homework.homework_of(BEN).question()  # He only looks, and gets no zero.
    ada.submit(c="A")
    assert homework.run() == {"u1": 1}
    ada.submit(a=f"{ada.pane().resistance:.4g}", c="A")
    assert homework.run() == {"u1": 2}  # In the same second.
    set_clock(campus, LATE)
    ada.submit(b=f"{ada.pane().loss:.4g}", c="A")
    assert homework.run() == {"u1": 2 + 2 / 2}
    extend(campus, "student:s1", "2030-03-21T23:59")
    assert homework.run() == {"u1": 4}
    campus.instructor.undo("Made it due")
    assert homework.run() == {"u1": 3}
    times = [datetime.fromisoformat(score["timestamp"]) for score in platform.scores_sent()]
    assert len(times) == 5 and times == sorted(set(times)) and not times[0].microsecond
    assert homework.states() == {"Ada": "Sent", "Ben": "No mark", "Cy": "No mark"}


@either_kind
def test_while_a_marker_is_awaited_points_so_far_show_and_no_zero_does(homework, platform, kind):
    homework.homework_of(ADA).submit(c="A", d="Films")
    homework.homework_of(BEN).submit(c="B", d="Air")
    assert homework.run() == {"u1": 1}
    ada, ben = platform.scores_sent()
    assert ada["comment"] == "Provisional. 1 answer still waits for a marker."
    assert ben["gradingProgress"] == "PendingManual"
    staff = homework.campus.instructor
    for card in staff.queue("why").all("form.item"):
        staff.send(card, points="2" if "Films" in card.text_content() else "0")
    assert homework.run(HOUR) == {"u1": 3, "u2": 0}
    final = platform.scores_sent()[2]
    assert "comment" not in final and final["submission"] == ada["submission"]
    extension = "https://canvas.instructure.com/lti/submission"
    told = [score.get(extension, {}).get("new_submission") for score in (ada, final)]
    assert told == ([True, False] if kind == "canvas" else [None, None])


def test_an_exams_marks_go_on_release_and_follow_every_change(
    open_campus, tmp_path, either_url, platform, clock
):
    built = build_exam(tmp_path)
    campus = open_campus(built, database=either_url, clock=clock)
    exam, staff = Sending(campus, platform), campus.instructor
    doubled = f"{2 * pane_on(built, 's1').resistance:.4g}"
    ada = campus.sat("s1", {"1a": doubled, "1b": "12", "1c": "A"})
    campus.sat("s2", {"1c": "A"})
    assert exam.run(HOUR) == {} and not platform.scores_sent()
    campus.do("release")
    assert exam.run() == {"u1": 1, "u2": 1}

    examsmith.amend(built, formulas={"pane.R": "2 * L / (k * A)"}, reason="Two panes")
    staff.get(EXAM)  # A running server follows the folder by itself.
    assert exam.run() == {"u1": 2, "u2": 1}
    allow_appeals(campus)
    ada.send(ada.get("/exam").all("#appeal-1b form")[0], explanation="I used kW.")
    staff.send(staff.get(f"{EXAM}/appeals/1").all("form.item")[0], reply="Yes.", points="1.5")
    assert exam.run() == {"u1": 3.5, "u2": 1}
    campus.do("withdraw")
    assert exam.run() == {}
    staff.act_on("s2", "absent")
    campus.do("release")
    assert exam.run() == {"u1": 3.5}


def test_a_change_that_nothing_announced_is_still_found(exam):
    assert exam.run() == ALL
    with exam.campus.site.database.writing() as connection:
        connection.exec_driver_sql("UPDATE attempts SET is_absent = 1 WHERE student = 's1'")
    assert exam.run(300) == {"u2": 1, "u3": 1}


def test_with_no_change_nothing_is_marked_or_sent_even_after_a_restart(
    exam, open_campus, built, platform, monkeypatch
):
    exam.run()
    monkeypatch.setattr(comparing, "totals_of", None)
    exam.sync_runner = SyncRunner(open_campus(built, clock=exam.campus.clock).site)
    assert exam.run(HOUR) == ALL and len(platform.scores_sent()) == 3
    assert not exam.page().all(".callout") and set(exam.states().values()) == {"Sent"}


def test_a_student_who_is_joined_up_later_or_comes_back_gets_their_mark(
    open_campus, built, platform, clock
):
    campus, robert = open_campus(built, clock=clock), User("u2", "Ben Sample")
    exam, staff = Sending(campus, platform, (ADA, robert)), campus.instructor
    platform.inactive.add("u1")
    assert exam.run(6 * HOUR) == {}
    for student in ("s1", "s2"):
        staff.key_in(student, {"1c": "A"})
    campus.do("release")
    assert exam.run() == {} and exam.states() == {"Ada": "Not sent", "Ben": "No mark"}
    assert exam.page().texts("#strangers li") == ["Ben Sample s2"]
    class_list = staff.get("/staff/courses/1/platform")
    exam.press("Is Ben Sample (s2)", class_list)
    assert exam.run() == {"u2": 1}
    platform.inactive.clear()
    exam.press("Read the members now", class_list)
    assert exam.run() == {"u1": 1, "u2": 1}


def test_a_later_link_has_a_column_of_its_own_found_or_made(exam, platform):
    staff = exam.campus.instructor
    launch(staff, platform, TEACHER, exam.link)
    exam.run()
    second = pick(staff, platform)
    bare = platform.add_link("course-1", "No grade", second.custom)
    exam.run()
    assert platform.points_in(second) == ALL
    for link in (second, bare):
        launch(staff, platform, TEACHER, link)
    exam.run()
    (made,) = platform.made_line_items
    assert (made["label"], made["scoreMaximum"]) == ("No grade", 6)
    assert platform.points_in(bare) == ALL and len(platform.scores_sent()) == 9


def test_a_link_that_was_picked_and_never_saved_makes_no_column_and_no_alarm(exam, platform):
    platform.links.clear()
    exam.sync_runner.run_waiting()
    exam.campus.clock.now += HOUR
    exam.sync_runner.run_waiting()
    assert "no column for this link yet" in exam.page().text
    assert not platform.made_line_items and not exam.warnings()
    exam.press("Stop sending")
    assert "No link in a learning platform leads here" in exam.page().text


def test_a_deleted_column_is_made_again_only_when_staff_ask(exam, platform):
    launch(exam.campus.instructor, platform, TEACHER, exam.link)
    exam.run()
    exam.link.line_item = None
    give(exam, 1, 2)
    for _ in range(2):
        exam.sync_runner.run_waiting()
        exam.campus.clock.now += HOUR
    assert "column has been deleted" in exam.page().text and exam.warnings()
    assert not platform.made_line_items
    exam.press("Try again now")
    assert exam.run() == ALL | {"u1": 3} and not exam.warnings()


def edit_link(sending, target):
    """As in Moodle, the link keeps its id and its column."""
    link, platform = sending.link, sending.platform
    picked = pick(sending.campus.instructor, platform, target)
    platform.links.remove(picked)
    link.custom = picked.custom
    link.line_item["resourceId"] = (picked.line_item or {}).get("resourceId")


@pytest.mark.parametrize("was_opened", [False, True])
def test_an_edited_link_has_only_the_new_works_marks_even_if_nobody_opens_it(
    open_campus, built, sheet, either_url, platform, clock, was_opened
):
    campus = open_campus(sheet, built, database=either_url, clock=clock)
    open_homework(campus)
    sending, staff = Sending(campus, platform), campus.instructor
    ada = sending.homework_of(ADA)
    ada.submit(c="A")
    assert sending.run() == {"u1": 1}
    edit_link(sending, "assessment:2")
    if was_opened:
        launch(staff, platform, TEACHER, sending.link)
    assert sending.run() == {}
    ada.submit(a=f"{ada.pane().resistance:.4g}", c="A")
    assert sending.run(HOUR) == {}
    edit_link(sending, "assessment:1")
    assert sending.run() == {"u1": 2}


def test_a_link_that_is_pointed_at_practice_takes_its_marks_back(exam, platform):
    staff = exam.campus.instructor
    page = launch(staff, platform, TEACHER, exam.link)
    assert exam.run() == ALL and "will be taken out of its column" in page.text
    page = staff.send(page.form("pick"), target="topic:")
    exam.answer_with(500, user=ADA)
    exam.run()
    assert exam.run(900) == {"u1": 1} and "could not be taken out" in exam.warnings()[0]
    exam.mend()
    assert exam.run(600) == {} and not exam.warnings()
    pick(staff, platform)  # Another link to the exam, though the first one's column still names it.
    assert exam.run() == {}
    staff.send(page.form("pick"), target="assessment:1")
    assert exam.run() == ALL


def test_a_token_is_kept_and_renewed_when_it_ends_early(exam, platform):
    def tokens_for_scores():
        return sum(r.fields["scope"].endswith("/score") for r in platform.calls_to("token"))

    assert exam.run() == ALL and tokens_for_scores() == 1
    platform.tokens.clear()
    platform.rotate_key()  # Its own key plays no part in this.
    give(exam, 1, 1)
    assert exam.run()["u1"] == 2 and tokens_for_scores() == 2
    give(exam, 1, 2)
    calls = len(platform.scores_sent())
    assert exam.run(HOUR)["u1"] == 3 and len(platform.scores_sent()) == calls + 1


def test_a_failing_platform_is_tried_ever_less_often_and_loses_nothing(exam, platform):
    exam.answer_with(500)
    assert exam.run() == {} and "had a fault" in exam.page().text and not exam.warnings()
    for _ in range(100):
        exam.run(10)
    # In 1,000 s, waits that double from 5 s allow eight tries for each of the three.
    assert len(platform.scores_sent()) <= 3 * 8
    assert "Some marks for Quiz are not reaching" in exam.warnings()[0]
    exam.mend()
    assert exam.run(600) == ALL and not exam.warnings()


def test_a_failure_that_every_call_would_meet_is_explained_and_ends_the_trip(exam, platform):
    for status, to, calls, words in [
        (400, "token", 1, "would not let Examsmith in"),
        (403, "scores", 1, "does not allow this"),
        (401, "scores", 2, "does not allow this"),  # Once more, with a new token.
        (502, "scores", 1, "not working at present"),
        (302, "scores", 1, "another address"),
    ]:
        exam.answer_with(status, to)
        platform.requests.clear()
        assert exam.run(600) == {} and len(platform.calls_to(to)) == calls, status
        assert words in exam.page().texts(".callout.bad")[0]
    exam.mend()
    assert exam.run(600) == ALL


def test_one_students_refusal_holds_up_nobody_else(exam, platform):
    for status in (400, 403, 404, 422, 500, 504):
        exam.answer_with(status, user=ADA)
        exam.run(1)
        assert exam.run(5) == {"u2": 1, "u3": 1}, status
        assert exam.states() == {"Ada": "Failed", "Ben": "Sent", "Cy": "Sent"}
        assert f"(Status {status})" in exam.page().text
        exam.mend()
        exam.press("Try again now")
        assert exam.run() == ALL
        platform.cells.clear()
        exam.press("Send all again")


@either_kind
def test_someone_who_is_no_longer_a_student_there_is_explained(exam, platform, kind):
    platform.members["course-1"].remove(CY)
    assert exam.run() == {"u1": 1, "u2": 1} and "not a student there" in exam.page().text
    assert "userId" not in exam.page().text
    exam.run(6 * HOUR)
    assert exam.states()["Cy"] == "Not sent" and not exam.warnings()


@either_kind
def test_a_timestamp_that_is_behind_the_platforms_is_replaced_by_a_later_one(exam, platform):
    exam.run()
    for cell in platform.cells.values():
        cell.timestamp += 30
    give(exam, 1, 2)
    assert exam.run() == ALL and "its clock differs" in exam.page().text
    assert [exam.run(seconds)["u1"] for seconds in (5, 10, 20)] == [1, 1, 3]


@pytest.mark.parametrize("is_a_date", [False, True])
def test_nothing_at_all_is_asked_of_a_platform_until_retry_after(exam, platform, clock, is_a_date):
    told = formatdate(clock() + 120, usegmt=True) if is_a_date else 120
    exam.answer_with(429, **{"Retry-After": told})
    exam.run()
    exam.mend()
    asked = len(platform.requests)
    exam.press("Read the members now", exam.campus.instructor.get("/staff/courses/1/platform"))
    assert exam.run(119) == {} and len(platform.requests) == asked
    assert set(exam.states().values()) == {"Waiting"} and "slow down" in exam.page().text
    assert exam.run(1) == ALL


def test_a_score_whose_reply_timed_out_is_not_taken_for_unsent(exam, platform, monkeypatch):
    exam.run()
    has_timed_out = threading.Event()

    def take_it_and_stall(request):
        reply = platform.serve(request)
        has_timed_out.wait(PATIENCE_SECONDS)
        return reply

    give(exam, 1, 2)
    with monkeypatch.context() as patched:
        patched.setattr(calling, "WAIT_SECONDS", 0.1)
        platform.meddle = take_it_and_stall
        exam.run()
    has_timed_out.set()
    wait_until(lambda: platform.points_in(exam.link)["u1"] == 3, "the platform to take it")
    assert "gave no answer" in exam.page().text
    exam.mend()
    give(exam, 1, 0)  # Back to what the platform last acknowledged.
    assert exam.run(5) == ALL


def test_a_stalled_worker_cannot_overwrite_a_newer_mark(exam, platform):
    def overtake(request):
        if request.path.endswith("scores"):
            exam.mend()
            give(exam, 1, 2)
            give(exam, 2, 2)
            exam.campus.clock.now += 61
            SyncRunner(exam.campus.site).run_waiting()

    platform.meddle = overtake
    assert exam.run() == {"u1": 3, "u2": 3, "u3": 1}
    assert [s["scoreGiven"] for s in platform.scores_sent() if s["userId"] == "u2"] == [3]
    assert set(exam.states().values()) == {"Sent"}


def test_withdrawing_stops_a_release_that_is_being_sent(exam, platform):
    def withdraw(request):
        if request.path.endswith("scores"):
            exam.mend()
            exam.campus.do("withdraw")

    platform.meddle = withdraw
    assert exam.run() == {} and {score["userId"] for score in platform.scores_sent()} == {"u1"}


def test_no_mark_is_lost_when_the_server_is_killed(open_campus, built, sqlite_url, tmp_path):
    clock, has_arrived, is_dead = Clock(time.time()), threading.Event(), threading.Event()
    with ServingPlatform(time.time) as platform:
        exam = released(open_campus(built, clock=clock), platform)

        def stall(request):
            if b'"u2"' not in request.body:
                return None
            has_arrived.set()
            is_dead.wait(PATIENCE_SECONDS)
            return json_reply({}, 502)

        platform.meddle = stall
        server = Server(tmp_path, built, "--database", sqlite_url)
        try:
            assert has_arrived.wait(PATIENCE_SECONDS), server.said
        finally:
            server.kill()
        is_dead.set()
        exam.mend()
        assert platform.points_in(exam.link) == {"u1": 1}
        platform.clock, clock.now = clock, time.time()
        assert exam.run(61) == ALL


def test_a_dead_platform_holds_up_no_other_and_no_job(exam, platform, clock):
    campus, is_over = exam.campus, threading.Event()
    staff = campus.instructor
    platform.meddle = lambda request: is_over.wait(PATIENCE_SECONDS) and json_reply({}, 502)
    with ServingPlatform(clock) as other:
        for _ in range(4):  # More than there are threads for it.
            launch(staff, platform, TEACHER, pick(staff, platform))
        other.members["course-1"] = [BEN]
        register(staff, other)
        join(staff, other, **{"same-class": "yes"})
        link = pick(staff, other)
        try:
            with served_in_thread(campus.app):
                wait_until(lambda: other.points_in(link) == {"u2": 1}, "the other platform")
                job = staff.upload("/staff/courses/1/upload", {"notes.txt": b"Made up"})
                wait_until(lambda: "1 file new" in staff.get(job.path).text, "the job")
        finally:
            is_over.set()
