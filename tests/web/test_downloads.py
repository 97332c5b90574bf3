"""What the site makes to download is what `grade` and `export` write, and is never stale."""

import ast
import io
import re
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

import examsmith
from examsmith.web.grading.wording import for_the_site
from tests.support.files import write_rows
from tests.support.web.courses import after_work, course_files, unzipped, with_own_exam
from tests.support.web.exams import build_exam, pane_on
from tests.support.web.visitors import EXAM

DOWNLOADS = f"{EXAM}/downloads"
A_COMMAND = re.compile(r"(?<![\w-])--[a-z]{2}|examsmith [a-z]+")


@pytest.fixture
def built(tmp_path):
    return build_exam(tmp_path)


@pytest.fixture
def answers(built, tmp_path):
    """Both essays are for a marker."""
    rows = [("s1", "", f"{pane_on(built, 's1').loss:.0f}", "A", ""), ("s2", "1", "", "A", "Films.")]
    return write_rows(tmp_path / "typed.csv", "student,1a,1b,1c,1d", rows)


def with_answers(campus, answers):
    files = {answers.name: answers.read_bytes()}
    after_work(campus, campus.instructor.upload(f"{EXAM}/answers/files/upload", files))
    return campus


def make(campus, what, **fields):
    page = after_work(campus, campus.instructor.post(f"{DOWNLOADS}/{what}", **fields))
    assert not A_COMMAND.search(page.text)
    return page


def files_on(campus, page):
    links = (link.get("href") for link in page.all("a[data-file]"))
    return {Path(link).name: campus.instructor.get(link).response.content for link in links}


def test_each_gradebook_is_the_commands_and_waits_for_open_items(campus, built, answers, tmp_path):
    with_answers(campus, answers)
    refused = make(campus, "gradebook", platform="moodle")
    assert "still open (2)" in refused.text and not files_on(campus, refused)
    for platform in ("moodle", "canvas", "blackboard", "brightspace"):
        page = make(campus, "gradebook", platform=platform, column="Q 1", maximum="7,5", force="on")
        options = {"gradebook_column": "Q 1", "gradebook_max": 7.5, "force": True}
        written = examsmith.grade(
            built, answers, out=tmp_path / "out", feedback=False, gradebook=platform, **options
        ).gradebook
        assert files_on(campus, page) == {written.name: written.read_bytes()}
        assert b"3.75" in written.read_bytes()  # Ada's 3 of 6.
        assert "counts open items as zero, for: s1, s2" in page.text


def test_feedback_the_spreadsheet_and_exports_are_the_commands(
    open_campus, built, answers, tmp_path
):
    campus = with_answers(with_own_exam(open_campus(), built), answers)
    before = course_files(campus)
    out = examsmith.grade(built, answers, out=tmp_path / "out").folder

    feedback = files_on(campus, make(campus, "feedback"))
    assert feedback["feedback.zip"] == (out / "feedback.zip").read_bytes()
    expected = []
    for content in unzipped(feedback["feedback.zip"]).values():
        expected += [page.extract_text() for page in PdfReader(io.BytesIO(content)).pages]
        expected += [""] * (len(expected) % 2)
    joined = PdfReader(io.BytesIO(feedback["feedback-to-print.pdf"]))
    assert [page.extract_text() for page in joined.pages] == expected

    [workbook] = files_on(campus, make(campus, "spreadsheet")).values()
    ours, theirs = map(openpyxl.load_workbook, (io.BytesIO(workbook), out / "results.xlsx"))
    assert list(ours.active.values) == list(theirs.active.values)

    for target in ("moodle", "canvas", "qti21"):
        [(name, content)] = files_on(campus, make(campus, "export", target=target)).items()
        assert content == examsmith.export(built, to=target, out=tmp_path / name).path.read_bytes()
    assert course_files(campus) == before


def test_a_download_is_withheld_once_a_mark_has_changed(open_campus, either_url, built, answers):
    campus = with_answers(open_campus(built, database=either_url), answers)
    instructor = campus.instructor
    sheet, export = make(campus, "spreadsheet"), make(campus, "export", target="moodle")
    link = sheet.all("a[data-file]")[0].get("href")

    def states():
        return instructor.get(DOWNLOADS).texts("#made .badge")

    assert states() == ["Up to date"] * 2
    instructor.key_in("s1", {"1c": "B"})
    assert states() == ["Up to date", "Out of date"]
    stale = instructor.get(link)
    assert "out of date" in stale.text and not stale.all("a[data-file]")
    assert files_on(campus, after_work(campus, instructor.send(stale.all("#work form")[0])))
    assert states() == ["Up to date"] * 2
    examsmith.amend(built, drop=["1a"], reason="Unclear")
    assert states() == ["Out of date"] * 2 and not instructor.get(export.path).all("a[data-file]")


def test_odd_answers_walk_ins_and_decisions_reach_the_gradebook(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, spares=1))
    instructor = campus.instructor
    campus.sat("s1", {"1a": "=1+1", "1b": "3 May", "1c": "A", "1d": 'Two,\n"lines"'})
    campus.sat("s2", {"1a": "Err:502", "1b": "'5", "1d": "+ films"})
    campus.do("students", student="007", name="Wyn", paper="spare-1")
    instructor.key_in("007", {"1a": "0,5", "1c": "A"})

    def decide(item, points):
        card = instructor.get(f"{EXAM}/marking/{item}").all(f"form[action$='/marking/{item}']")[0]
        instructor.send(card, points=points)
        return make(campus, "gradebook", platform="brightspace", force="on")

    # In a file, s2's first answer looks like a spreadsheet's error, and goes to a marker.
    assert "not have the same marks as the site, for s2." in decide("1/1d", "1.5").text
    [content] = files_on(campus, page := decide("2/1a", "0")).values()
    assert content.decode().splitlines()[1:] == ["#s1,2.5,#", "#s2,0,#"]
    assert "007 is not on the roster" in page.text


def test_no_message_that_a_job_can_pass_on_names_a_flag_or_a_command():
    root = Path(examsmith.__file__).parents[1]
    packages = ("grader/answers", "grader/gradebooks", "grader/scans", "generator/exports")
    paths = [path for package in packages for path in (root / package).rglob("*.py")]
    texts = []
    for path in (*paths, root / "generator/built/amendments.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        inner = {id(v) for node in nodes if isinstance(node, ast.JoinedStr) for v in node.values}
        for node in nodes:
            if isinstance(node, ast.JoinedStr):
                texts.append(
                    "".join(v.value if isinstance(v, ast.Constant) else "1" for v in node.values)
                )
            elif isinstance(node, ast.Constant) and id(node) not in inner:
                texts.append(str(node.value))
    sentences = [text for text in texts if A_COMMAND.search(text) and not text.startswith("--")]
    assert len(sentences) > 10
    assert [text for text in for_the_site(sentences) if A_COMMAND.search(text)] == []
