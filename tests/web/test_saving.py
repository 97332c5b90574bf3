"""What the server does for a page that says what it has shown, and the rest of a student's exam."""

import pytest

from tests.support.web.exams import build_exam
from tests.support.web.visitors import move_to_make_up, schedule_window


def save(student, answers, **more):
    edits = {label: {"text": text, "revision": at} for label, (text, at) in answers.items()}
    sent = {"owner": student.owner, "answers": edits, **more}
    return student.client.post(
        "/exam/save", json=sent, headers={"X-Form-Token": student.token}
    ).json()


def texts(kept):
    return {label: answer["text"] for label, answer in kept.items()}


def test_an_edit_replaces_only_what_its_page_has_seen(either_campus):
    student = either_campus.writing("s1")
    student.save({"1a": "from the phone"}, revision=5)
    receipt = save(student, {"1a": ("blind", 9), "1b": ("new", 9)}, seen={"1a": [0], "1b": [0]})
    assert texts(receipt["answers"]) == {"1a": "from the phone", "1b": "new"}
    assert student.shown("1a") == "from the phone"
    save(student, {"1a": ("chosen", 10)}, seen={"1a": [5]})
    assert student.shown("1a") == "chosen"


def test_a_lost_reply_does_not_set_a_page_against_itself(campus):
    student = campus.writing("s1")
    save(student, {"1a": ("1", 5)}, seen={"1a": [0]})
    save(student, {"1a": ("12", 6)}, seen={"1a": [0, 5]})
    save(student, {"1a": ("1", 5)}, seen={"1a": [0]})
    assert student.shown("1a") == "12"


def test_the_reply_carries_what_was_saved_from_elsewhere(campus):
    student = campus.writing("s1")
    student.save({"1a": "1", "1b": "2 kW"}, revision=5)
    news = save(student, {}, seen={"1a": [5], "1b": [4]})["elsewhere"]
    assert texts(news) == {"1b": "2 kW"} and news["1b"]["echo"]["text"] == "2 kW = 2000 W"
    assert texts(student.save({"1a": "3"}, revision=6).json()["elsewhere"]) == {"1b": "2 kW"}


def test_a_page_of_one_paper_never_saves_into_another(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path))
    student = campus.writing("s1")
    form = student.get("/exam").all("form[action='/exam/submit']")[0]
    move_to_make_up(campus)
    student.start()
    assert not save(student, {"1a": ("old numbers", 9)}, paper=form.fields["paper"])["is_open"]
    assert student.send(form).value("[name=answer-1a]") == ""


@pytest.mark.parametrize(
    ("student", "opens", "closes", "promise"),
    [
        ("s1", 5, 9, "4 min if you start when it opens"),
        ("s3", 5, 9, "14 min if you start when it opens"),
        ("s1", -5, 2, "2 min if you start now"),
        ("s1", -5, 600, "60 min if you start now"),
        ("s1", 5, None, "60 min from when you start"),
    ],
)
def test_the_cover_promises_no_more_than_the_window(campus, student, opens, closes, promise):
    schedule_window(campus, opens, closes)
    assert campus.student(student).get("/exam").texts(".tiles li")[0] == promise


def test_attachments_are_for_whoever_is_writing(open_campus, examsmith, tmp_path):
    examsmith("preview", "tank-filling", "--out", "tables.pdf")
    campus = open_campus(build_exam(tmp_path, "attachments: [tables.pdf]"))
    student = campus.writing("s1")
    (link,) = student.get("/exam").all("a[download]")
    address = link.get("href")
    assert link.text_content() == "tables (PDF)"
    assert student.client.get(address).content == (tmp_path / "tables.pdf").read_bytes()
    assert student.get(address.replace("/1?", "/2?")).status == 404
    assert campus.student("s2").get(address).status == campus.visitor().get(address).status == 401
    student.submit()
    assert student.get(address).status == 404


def test_a_wrong_code_stays_in_its_field(campus):
    page = campus.visitor().post("/sign-in", code="ABCD-EFGH-JKMN-PQR")
    assert (page.status, page.value("[name=code]")) == (401, "ABCD-EFGH-JKMN-PQR")
