"""From an empty database to a gradebook, in a browser alone. The students are made up."""

import csv
import io
import json
from zipfile import ZipFile

import pytest

import examsmith
from examsmith.web.staff.invitations import invite_first_instructor
from tests.support.files import pdf_pages, read_rows, write, write_rows
from tests.support.web import composing as steps
from tests.support.web.editor import CART, write_cart_question
from tests.support.web.grading import download_gradebook, upload_answers

CLASS = """ID number,Name,Email address
1001,Ada Example,ada@example.edu
1002,Ben Sample,ben@example.edu
"""


@pytest.fixture
def campus(open_campus):
    return open_campus(banks=())


def downloaded_course(page, folder):
    here = page.url
    page.goto("/staff/courses/1/files")
    with ZipFile(steps.download(page, "Download the course", folder)) as archive:
        archive.extractall(folder)
    page.goto(here)
    return folder / "Dynamics"


def keys_by_hand(built, student):
    rows = (row for row in read_rows(built / "inputs.csv") if row["student"] == student)
    given = {row["input"]: float(row["value"]) for row in rows}
    acceleration = given["F"] / given["m"]
    return [acceleration, acceleration * given["t"], acceleration * given["t"] ** 2 / 2]


def test_an_exam_is_made_and_graded_as_the_commands_would(new_page, campus, tmp_path):
    link = invite_first_instructor(campus.site)
    page = new_page(link, viewport={"width": 1280, "height": 800})
    steps.choose_password(page)
    steps.make_course(page, "Dynamics")
    steps.add_class_list(page, write(tmp_path / "class.csv", CLASS))
    write_cart_question(page)
    page.goto("/staff/courses/1")
    steps.start_draft(page, "Quiz")
    steps.choose_questions(page, "A cart on a track")
    steps.set_details(page, duration="30 min")
    steps.build_papers(page)
    printed = " ".join(pdf_pages(steps.download(page, "Download the papers", tmp_path)))
    assert "Ben Sample" in printed and "is pushed from rest" in printed

    # The commands, given the course's sources and the same seed, draw the same keys.
    course = downloaded_course(page, tmp_path / "before")
    built, again = course / "built" / "quiz", tmp_path / "again"
    seed = json.loads((built / "record/papers.jsonl").read_text().splitlines()[0])["seed"]
    write(course / "quiz.yaml", f"{(course / 'quiz.yaml').read_text()}\nseed: '{seed}'\n")
    examsmith.build(course / "quiz.yaml", roster=course / "rosters/class.csv", out=again, pdf=False)
    assert read_rows(again / "key.csv") == read_rows(built / "key.csv")
    ada, ben = keys_by_hand(built, "1001"), keys_by_hand(built, "1002")
    assert [float(row["value"]) for row in read_rows(built / "key.csv")] == pytest.approx(ada + ben)

    # Ben leaves the speed blank, and forgets the half in the distance.
    typed = {
        "1001": [f"{key:.4g}" for key in ada],
        "1002": [f"{ben[0]:.4g}", "", f"{2 * ben[2]:.4g}"],
    }
    rows = [(who, CART, f"part{n}", text) for who in typed for n, text in enumerate(typed[who], 1)]
    upload_answers(page, write_rows(tmp_path / "typed.csv", "student,question,part,answer", rows))
    gradebook = download_gradebook(page, "moodle")
    marks = list(csv.DictReader(io.StringIO(gradebook.decode("utf-8-sig"))))
    assert [float(row["Quiz"]) for row in marks] == [4, 1.5]

    course = downloaded_course(page, tmp_path / "after")
    answers = course / "built" / "quiz" / "from-site"
    graded = examsmith.grade(
        course / "built" / "quiz",
        answers / "answers.csv",
        decisions=[answers / "decisions.csv"],
        out=tmp_path / "results",
        feedback=False,
        gradebook="moodle",
    )
    assert graded.gradebook.read_bytes() == gradebook
