"""A course goes up and comes down as an ordinary folder, and an upload is only ever data."""

import hashlib
import io
import json
import os
import shutil
import stat
import tempfile
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import pytest

import examsmith
from examsmith.web import safety
from examsmith.web.course_folder import unpacking
from examsmith.web.sandbox.solvers import trusted_solvers
from generator.templates.bank import built_in_bank
from tests.support.files import DATA, write, write_rows
from tests.support.web.exams import STUDENTS, build_exam, pane_in, pane_on
from tests.support.web.marking import bring_in, only_card, picture

COURSE = "/staff/courses/1"
EXAM_FILE = "format: 1\ntitle: Quiz\nbanks: [questions]\nquestions: [pane]\n"


def zipped(files):
    with ZipFile(packed := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return {"course.zip": packed.getvalue()}


def contents(folder, top="Heat/"):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {top + path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def downloaded(campus):
    with ZipFile(
        io.BytesIO(campus.instructor.get(f"{COURSE}/download").response.content)
    ) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def bring(campus, files):
    page = campus.instructor.upload(f"{COURSE}/upload", files)
    return campus.after_job(page) if page.status == 200 else page


@pytest.fixture
def start(open_campus):
    def with_a_course(**settings):
        campus = open_campus(**settings)
        campus.instructor.post("/staff/courses", name="Heat")
        return campus

    return with_a_course


@pytest.fixture
def course(tmp_path):
    folder = tmp_path / "course"
    shutil.copytree(DATA / "web", folder / "questions")
    exam = write(folder / "quiz.yaml", EXAM_FILE)
    roster = write_rows(folder / "roster.csv", "id,name,extra_time", STUDENTS)
    examsmith.build(exam, roster=roster, out=folder / "built", pdf=False)
    return folder


def test_a_folder_comes_back_as_it_went_with_the_sites_answers(start, either_url, course, tmp_path):
    campus = start(database=either_url)
    own = contents(course) | {"Heat/Übung/large.pdf": bytes(range(256)) * 4096}
    litter = {"__MACOSX/Heat/._quiz.yaml": b"x", "Heat/.DS_Store": b"x"}
    assert bring(campus, zipped(own | litter)).all("#job[data-state=done]")
    assert downloaded(campus) == own

    student = campus.writing("s1")
    assert pane_in(student.get("/exam").text) == pane_on(course / "built", "s1")
    student.save({"1b": pane_on(course / "built", "s1").loss})
    for name, content in downloaded(campus).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    answers = tmp_path / "Heat/built/from-site/answers.csv"
    graded = examsmith.grade(tmp_path / "Heat/built", answers, out=tmp_path / "out", feedback=False)
    assert [(grade.student, grade.points) for grade in graded.grades] == [("s1", 2)]


def test_a_downloaded_course_brings_its_marks_into_another(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, spares=1))
    staff = campus.instructor
    campus.sat("s1", {"1b": pane_on(campus.built, "s1").loss, "1d": "Air films."})
    staff.send(only_card(staff, "why"), points="1.5")
    campus.sat("s2", {})
    scanned = ("x9", "spare-1", "1c", "", "Faint.", picture(tmp_path / "a.png", 9))
    bring_in(campus, tmp_path / "a.csv", [scanned])
    staff.send(only_card(staff, "direction"), value="A")
    staff.post("/staff/courses", name="Again")
    for _twice in range(2):
        campus.after_job(staff.upload("/staff/courses/2/upload", zipped(downloaded(campus))))
        rows = staff.get("/staff/exams/2/results").all("tbody tr")
        totals = {row[0].text_content().split()[-1]: row[1].text_content() for row in rows}
        assert totals == {"s1": "3.5 of 6", "s2": "0 of 6", "s3": "", "x9": "1 of 6"}
    badges = staff.get("/staff/exams/2").texts("#watch tbody .badge")
    assert badges == ["Submitted", "Submitted", "Waiting", "On paper"]
    (image,) = staff.get(
        "/staff/exams/2/marking/queue?question=pane&part=direction&show=decided"
    ).all("img.scan")
    assert staff.get(image.get("src")).response.content == (tmp_path / "a.png").read_bytes()


def test_a_later_copy_is_taken_up_and_an_older_one_refused(start, course):
    campus = start()
    bring(campus, contents(course))
    campus.sat("s1", {"1b": 1.04 * pane_on(course / "built", "s1").loss})
    first = contents(course)
    examsmith.amend(course / "built", tolerances={"1b": "5%"}, reason="Too tight.")
    write(course / "quiz.yaml", EXAM_FILE + "# Used in May.\n")
    assert "quiz.yaml is replaced" in bring(campus, contents(course)).text
    assert campus.instructor.totals()["s1"] == "2 of 6"
    (earlier,) = campus.instructor.get(f"{COURSE}/files").all("#files details a")
    assert campus.instructor.get(earlier.get("href")).response.text == EXAM_FILE
    assert (
        "lacks papers or amendments"
        in bring(campus, first | {"Heat/built/amendments.jsonl": b""}).text
    )
    assert campus.instructor.totals()["s1"] == "2 of 6"


def a_link():
    info = ZipInfo("questions/link.yaml")
    info.external_attr = (stat.S_IFLNK | 0o777) << 16
    return zipped({info: "../../elsewhere"})


REFUSED = {
    "leaves the course. Keep": zipped({"a.yaml": "", "../b.yaml": ""}),
    "'/tmp/b.yaml' leaves": {"/tmp/b.yaml": b""},
    "no safe name": zipped({"what?.yaml": ""}),
    "clashes with": zipped({"Quiz.yaml": "", "quiz.yaml": ""}),
    "'a/b' clashes": zipped({"a": "", "a/b": ""}),
    "This is a link": a_link(),
    "zip file is damaged": {"course.zip": zipped({"a": "b" * 99})["course.zip"][:-30]},
    "Unpacked, this is over 1 MB": zipped({"zeros": bytes(1_000_001)}),
    "upload is over 1 MB": {"large.pdf": bytes(1_000_001)},
    "no file in this upload": zipped({".DS_Store": ""}),
    "This is Python code": zipped({"exam.yaml": "", "questions/solvers/own.py": "print(1)"}),
    **{
        f"line 3: The path '../{key}": {
            "quiz.yaml": f"title: A\nquestions: [a]\n{key}: ../{key}".encode()
        }
        for key in ("banks", "logo", "attachments", "fonts", "catalogue")
    },
    "line 2: The path '../a.yaml'": {"quiz.yaml": b"title: A\nquestions: [../a.yaml]"},
    "record is damaged": {"built/record/papers.jsonl": b"{"},
}


def test_a_refused_upload_names_its_cause_and_changes_nothing(start, monkeypatch):
    monkeypatch.setattr(unpacking, "MOST_UNPACKED_MEGABYTES", 1)
    monkeypatch.setattr(safety, "MOST_MEGABYTES", 1)
    campus = start()
    for cause, files in REFUSED.items():
        assert cause in bring(campus, files).text
        assert downloaded(campus) == {}


def test_a_record_cannot_name_a_file_outside_the_course(start, course, tmp_path):
    secret = write(tmp_path / "secret.txt", "of the server")
    header, *papers = (course / "built/record/papers.jsonl").read_text().splitlines(keepends=True)
    forged = json.loads(header)
    forged["checksums"][str(secret)] = hashlib.sha256(secret.read_bytes()).hexdigest()
    write(course / "built/record/papers.jsonl", "".join([json.dumps(forged) + "\n", *papers]))
    assert "leaves the course" in bring(start(), contents(course)).text


def test_a_solver_runs_only_if_it_is_ours_or_the_operators(open_campus, tmp_path):
    folder = shutil.copytree(DATA / "formats" / "exam-1", tmp_path / "course")
    solvers = list(folder.rglob("solvers/*.py"))
    for solver in solvers:
        solver.write_bytes(solver.read_bytes() + b"# Changed.\n")
    shutil.rmtree(folder / "built")
    examsmith.build(folder / "exam.yaml", versions=1, out=folder / "built", pdf=False)
    campus = open_campus()
    campus.instructor.post("/staff/courses", name="Heat")
    assert "solvers/walls.py: This is Python code" in bring(campus, contents(folder)).text
    trusting = open_campus(banks=(folder / "bank",))
    trusting.instructor = trusting.visitor(type(campus.instructor))
    trusting.instructor.client.cookies.update(campus.instructor.client.cookies)
    assert bring(trusting, contents(folder)).all("#job[data-state=done]")


def test_every_solver_that_we_ship_is_listed():
    starter = Path(examsmith.__file__).parent / "starter" / "questions"
    assert trusted_solvers([built_in_bank(), starter], []) == trusted_solvers([], [])


def test_an_upload_needs_a_sign_in_and_a_token(start):
    campus = start()
    assert campus.visitor().upload(f"{COURSE}/upload", {"a.txt": b"a"}).path == "/staff/sign-in"
    assert (
        campus.instructor.upload(f"{COURSE}/upload", {"a.txt": b"a"}, token="wrong").status == 403
    )
    assert campus.instructor.upload("/staff/courses", {"a.txt": b"a"}, name="Fluids").status == 403


def test_a_form_that_is_sent_twice_makes_one_job_which_can_be_cancelled(start):
    campus = start()
    pages = [campus.instructor.upload(f"{COURSE}/upload", {"a.txt": b"a"}, once="1") for _ in "12"]
    assert [page.path for page in pages] == ["/staff/jobs/1"] * 2
    campus.instructor.post("/staff/jobs/1/cancel")
    assert "was cancelled" in campus.after_job(pages[0]).text
    assert downloaded(campus) == {}


def test_a_job_clears_away_old_copies_and_unused_contents(start, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    old, recent = (write(tmp_path / f"examsmith-course-{n}" / "key.csv", "") for n in "12")
    os.utime(old.parent, (0, 0))
    campus = start()
    bring(campus, {"kept.txt": b"kept"})
    bring(campus, {"built/record/papers.jsonl": b"refused"})
    with campus.site.database.writing() as connection:
        connection.exec_driver_sql("UPDATE blob_uses SET used_at = 0")
    bring(campus, {"new.txt": b"new"})
    with campus.site.database.reading() as connection:
        contents = connection.exec_driver_sql("SELECT content FROM blobs").scalars().all()
    assert (sorted(contents), old.exists(), recent.exists()) == ([b"kept", b"new"], False, True)
