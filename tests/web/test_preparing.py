"""Class lists, the bank and the exam's forms. The exam file is the truth."""

import io

import openpyxl
import pytest
import yaml
from PIL import Image

from examsmith.web.composing.access import Workspace
from generator.exams.loading import load_exam
from tests.support.web.drafts import COURSE, form_at, send_files, step, store, stored, unpack_course
from tests.support.web.exams import BANK

PANE = (BANK / "pane.yaml").read_text()
UPLOADED = """# Agreed with the examiners.
title: Quiz   # Not "Test".
language: de-CH
slip_credit: {units: 0.5}
banks: [questions]
questions:
  # The easy one.
  - {question: pane, inputs: {L: {choices: [4, 5]}}}
  - pick: 1
    points: 6
    from: [tank-filling, weigh-tank]
footer: Turn over
"""


@pytest.fixture
def campus(open_campus):
    campus = open_campus()
    assert campus.instructor.post("/staff/courses", name="Heat").path == COURSE
    return campus


@pytest.fixture
def staff(campus):
    store(campus, {"quiz.yaml": UPLOADED, "questions/pane.yaml": PANE})
    return campus.instructor


def exam_text(campus):
    return stored(campus)["quiz.yaml"].decode()


def save_details(staff, form=None, files=(), **fields):
    form = form_at(staff, step("details"), "#details") if form is None else form
    return send_files(staff, form, files, **fields)


def test_the_front_page_of_a_new_site_lets_staff_in(campus):
    assert campus.visitor().get("/").all("main a[href='/staff']")


def test_a_workbook_is_shown_as_it_was_read(campus):
    book = openpyxl.Workbook()
    book.active.append(["Surname", "First name", "Student number", "Extra time", "Hobby"])
    book.active.append(["<b>Okafor", "Ada", "007", "25%", "Chess"])
    book.save(content := io.BytesIO())
    page = campus.instructor.upload(f"{COURSE}/lists/upload", {"Class.xlsx": content.getvalue()})
    assert page.texts("#columns tbody :is(th, td)") == [
        *("Surname", "Last name", "First name", "First name", "Student number", "Student id"),
        *("Extra time", "Extra time", "Hobby", "Not on the papers"),
    ]
    assert page.texts("#people tbody :is(th, td)") == ["007", "Ada <b>Okafor", "25% extra time"]
    assert "The column 'Hobby' is not used." in page.texts("#notices li")
    assert stored(campus) == {"rosters/Class.xlsx": content.getvalue()}


def test_pasted_rows_never_replace_another_list(campus):
    for rows in ("id\tname\n1\tAda Example", "id, name\n1, Ada Example\n2, Ben Sample"):
        form = form_at(campus.instructor, f"{COURSE}/lists/new", "#class-list")
        page = send_files(campus.instructor, form, rows=rows)
        assert page.texts("#people tbody td")[0] == "Ada Example"
    assert sorted(campus.instructor.get(COURSE).texts("#class-lists li")) == [
        "class-list-2.csv 2 students",
        "class-list.csv 1 student",
    ]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", b"id,name\n1,Ada\n1,Ben\n", "Line 3: The id '1' is also on line 2"),
        ("a.csv", b"1,Ada\n2,Ben\n", "row of headings"),
        ("../a.csv", b"id\n1\n", "leaves the course"),
    ],
)
def test_a_refused_list_names_its_cause_and_changes_nothing(campus, name, content, cause):
    store(campus, {"rosters/a.csv": "id\n9\n"})
    page = campus.instructor.upload(f"{COURSE}/lists/upload", {name: content})
    assert page.status == 422 and cause in page.texts("#faults")[0]
    assert stored(campus) == {"rosters/a.csv": b"id\n9\n"}


def test_chosen_questions_make_a_folder_that_stands_alone(campus, tmp_path):
    staff = campus.instructor
    staff.post(f"{COURSE}/drafts", title="Quiz")
    assert staff.get(step("bank") + "&search=PANE+glazing").texts(".bank h3") == [
        "Heat loss through a pane"
    ]
    assert len(staff.get(step("bank") + "&topic=glazing").all(".bank li")) == 1
    assert "Divide by the resistance" in staff.get(step("question") + "&id=pane").text
    for name in ("pane", "tank-filling", "pane", "weigh-tank"):
        staff.post(step("bank"), add=name)
    staff.post(step("bank"), drop="weigh-tank")
    assert staff.post(step("bank"), add="no-such").status == 422
    assert set(stored(campus)) == {"quiz.yaml", "questions/pane.yaml"}
    exam = load_exam(unpack_course(staff, tmp_path) / "quiz.yaml")
    assert (exam.spec.course, list(exam.templates)) == ("Heat", ["pane", "tank-filling"])


def test_two_clicks_at_once_both_count(campus, staff, monkeypatch):
    keep = Workspace.keep

    def keep_after_another(self, then):
        monkeypatch.setattr(Workspace, "keep", keep)
        store(campus, {"quiz.yaml": "title: Quiz\nquestions: [pane]\n"})
        keep(self, then)

    monkeypatch.setattr(Workspace, "keep", keep_after_another)
    staff.post(step("bank"), add="pin-fins")
    assert exam_text(campus) == "title: Quiz\nquestions: [pane, pin-fins]\n"


def test_the_forms_change_only_what_was_changed_in_them(campus, staff):
    staff.send(form_at(staff, step("points"), "#entries"))
    save_details(staff)
    assert exam_text(campus) == UPLOADED
    save_details(staff, title="No: 1 # final", paper="letter")
    wanted = UPLOADED.replace("title: Quiz", "title: 'No: 1 # final'") + "paper: letter\n"
    assert exam_text(campus) == wanted


def test_parts_points_and_order(campus, staff):
    form = form_at(staff, step("points"), "#entries")
    form.inputs["ask:pane:why"].checked = False
    page = staff.send(form, **{"worth:pane:loss": "5", "down": "pane"})
    assert page.texts("#total") == [f"{6 + 1 + 5 + 1} points"]
    pool, pane = yaml.safe_load(exam_text(campus))["questions"]
    assert pool == {"pick": 1, "points": 6, "from": ["tank-filling", "weigh-tank"]}
    assert pane["parts"] == {"resistance": None, "loss": 5, "direction": None}
    assert "  # The easy one.\n  - {question: pane, inputs: {L: {choices: [4, 5]}}" in exam_text(
        campus
    )


def test_a_fault_in_points_is_at_its_question_with_what_was_typed(campus, staff):
    page = staff.send(form_at(staff, step("points"), "#entries"), **{"worth:pane:loss": "five"})
    assert page.status == 422 and len(page.all("[aria-labelledby=entry-1] .bad")) == 1
    assert page.value("[name='worth:pane:loss']") == "five"
    assert exam_text(campus) == UPLOADED


def test_a_fault_in_the_details_is_at_its_field_with_what_was_typed(campus):
    campus.instructor.post(f"{COURSE}/drafts", title="Quiz")
    before = stored(campus)
    files = [("logo", ("logo.png", b"No picture"))]
    page = save_details(campus.instructor, None, files, instructions=r"$\nosuch$", date="In May")
    assert "nosuch" in page.texts("#fault-instructions")[0]
    assert "Cannot read the logo" in page.texts("#fault-logo")[0]
    assert page.value("#field-date") == "In May"
    page = save_details(campus.instructor, files=[("attachments", ("a.pdf", b"No PDF"))])
    assert "Cannot attach" in page.texts("#fault-attachments")[0]
    assert stored(campus) == before


def test_the_first_instructions_follow_the_language_until_they_are_rewritten(campus):
    def saved(**fields):
        save_details(campus.instructor, **fields)
        return yaml.safe_load(exam_text(campus))["instructions"]

    campus.instructor.post(f"{COURSE}/drafts", title="Quiz")
    assert saved(language="de") == "Bearbeiten Sie alle Aufgaben."
    assert saved(language="en") == "Answer every question."
    assert saved(language="fr", instructions="Bonne chance.") == "Bonne chance."


def test_two_tabs_never_overwrite_each_other(campus, staff):
    details = [form_at(staff, step("details"), "#details") for _ in range(3)]
    save_details(staff, details[0], date="In May")
    save_details(staff, details[1], duration="2 h")
    page = save_details(staff, details[2], date="In June")
    assert "In May" in page.texts("#fault-date")[0]
    assert exam_text(campus) == f"{UPLOADED}date: In May\nduration: 2 h\n"
    save_details(staff, page.all("#details")[0])
    assert exam_text(campus) == f"{UPLOADED}date: In June\nduration: 2 h\n"

    first, second = (form_at(staff, step("points"), "#entries") for _ in range(2))
    staff.send(first, **{"points:pane": "8", "down": "pane"})
    assert "Someone has changed" in staff.send(second, **{"points:pane": "9"}).text
    assert yaml.safe_load(exam_text(campus))["questions"][1]["points"] == 8


def test_a_logo_and_attachments_come_and_go(campus, staff, tmp_path):
    def picture(kind, width=60):
        Image.new("L", (width, 20)).save(content := io.BytesIO(), kind)
        return content.getvalue()

    sheets = [picture("PDF", width) for width in (60, 70)]
    files = [("attachments", ("sheet.pdf", sheet)) for sheet in sheets]
    save_details(staff, files=[("logo", ("logo.png", picture("PNG"))), *files])
    save_details(staff, **{"drop:attachments/sheet.pdf": "on"})
    exam = load_exam(unpack_course(staff, tmp_path) / "quiz.yaml")
    assert (exam.files.logo, exam.files.attachments) == (picture("PNG"), (sheets[1],))


def test_the_sample_has_the_warnings_of_check(campus, staff):
    spare = PANE.replace("inputs:", "inputs:\n  Z: {value: 3, unit: m}")
    store(campus, {"quiz.yaml": "title: Q\nquestions: [own.yaml]\n", "own.yaml": spare})
    assert "No answer needs the input Z" in staff.get(step("check")).texts("#findings")[0]
