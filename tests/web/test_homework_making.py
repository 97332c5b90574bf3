"""From the site's forms to a homework, and from its submissions to files. Students are made up."""

import csv
import io
import shutil

import pytest

import examsmith
from tests.support.files import DATA, pdf_pages, write
from tests.support.web.courses import (
    after_work,
    course_files,
    files_below,
    unzipped,
    with_own_exam,
    zip_of,
)
from tests.support.web.drafts import COURSE, form_at, send_files, step, store, stored
from tests.support.web.exams import BANK
from tests.support.web.homework import (
    LATE,
    Homework,
    build_homework,
    extend,
    newcomer,
    open_homework,
    set_clock,
)
from tests.support.web.visitors import EXAM


@pytest.fixture
def campus(open_campus):
    return open_campus()


def rows_of(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def test_the_forms_make_a_homework_with_no_class_list_and_copy_it_without_its_dates(campus):
    staff, details = campus.instructor, step("details", "sheet.yaml")
    staff.post("/staff/courses", name="Heat")
    staff.send(form_at(staff, COURSE, "#new-exam"), title="Sheet", homework="")
    text = stored(campus)["sheet.yaml"].decode().replace("questions:", "questions: [pane.yaml]")
    store(campus, {"sheet.yaml": text, "pane.yaml": (BANK / "pane.yaml").read_text()})

    def save(**fields):
        return send_files(staff, form_at(staff, details, "#details"), **fields)

    page = save(due="20/03/2030", late="two days")
    assert "year" in page.texts("#fault-due")[0] and "percentage" in page.texts("#fault-late")[0]
    save(due="20 March 2030", late="2030-03-21 23:59, 75%\r\n22 March 2030 50 %", attempts="2")
    page = save(due="2030-03-25")
    assert "not after 'due'" in page.texts("#fault-late")[0] and not page.all("#field-duration")

    done = campus.after_job(staff.send(form_at(staff, step("build", "sheet.yaml"), "#build")))
    assert done.all("#onward")[0].get("href") == EXAM, done.text
    assert not [path for path in stored(campus) if path.endswith(".pdf")]
    page = staff.send(staff.get(EXAM).form("time-zone"), zone="America/Chicago")
    assert page.texts("#deadlines li") == [
        "Due March 20, 2030, 23:59 (America/Chicago)",
        "Late until March 21, 2030, 23:59 (America/Chicago), when what is gained counts 75%",
        "Late until March 22, 2030, 23:59 (America/Chicago), when what is gained counts 50%",
    ]
    open_homework(campus)
    dee = Homework(newcomer(campus, "n1", "Dee Newcomer"))
    pane = dee.pane()
    assert "Submit (1 of 2)" in dee.question().text
    late = {"id-1": "n1", "name-1": "Dee Newcomer"}
    done = campus.after_job(send_files(staff, form_at(staff, f"{EXAM}/papers", "#late"), **late))
    assert done.all("#job[data-state=done]") and dee.pane() == pane

    assert staff.get(f"{EXAM}/papers/copy").all("#no-dates")
    staff.post(f"{EXAM}/papers/copy", title="Again", course="1")
    copy = stored(campus)["again.yaml"].decode()
    assert "2030-" not in copy and "mode: homework" in copy and "attempts: 2" in copy
    details = step("details", "again.yaml")
    assert save(mode="exam").all("#field-duration")
    assert "attempts" not in stored(campus)["again.yaml"].decode()


def test_downloads_corrections_and_the_courses_folder_have_the_marks_that_count(
    campus, open_campus, tmp_path
):
    staff, built = campus.instructor, build_homework(tmp_path)
    open_homework(with_own_exam(campus, built))
    ada, dee = Homework(campus.in_course("s1")), Homework(newcomer(campus, "n1", "Dee Newcomer"))
    extend(campus, "student:n1", "2030-03-21T23:59")
    ada.submit(a=f"{ada.pane().resistance:.4g}", d="=1+1", c="B")
    staff.send(staff.queue("why").all("form.item")[0], points="0.5")
    set_clock(campus, LATE)
    for student in (ada, dee):
        student.submit(a=f"{student.pane().resistance:.4g}", b=f"{student.pane().loss:.0f}", c="A")
    # Ada has 1.5 on time and gains 2 late, with nothing for her second choice. Dee is on time.
    totals = {"s1": "2.5 of 6", "s2": "", "s3": "", "n1": "4 of 6"}
    assert staff.totals() == totals

    def made(what, **fields):
        page = after_work(campus, campus.do(f"downloads/{what}", **fields))
        assert page.all("a[data-file]"), page.text
        return staff.get(page.all("a[data-file]")[0].get("href")).response.content

    grades = [list(row.values()) for row in rows_of(made("gradebook", platform="moodle"))]
    assert [(row[0], row[-2]) for row in grades] == [("s1", "2.5"), ("n1", "4")]
    (tmp_path / "s1.pdf").write_bytes(unzipped(made("feedback"))["s1.pdf"])
    feedback = " ".join(" ".join(pdf_pages(tmp_path / "s1.pdf")).split())
    assert "2.5 of 6" in feedback and "1 point is taken off" in feedback
    rows = rows_of(staff.get(f"{EXAM}/submissions.csv").response.content)
    assert [(r["credit"], r["counts"]) for r in rows[:8:4]] == [("1", ""), ("0.5", "yes")]
    assert not rows[3]["answer"].startswith("=")
    answers = write(tmp_path / "answers.csv", staff.get(f"{EXAM}/answers.csv").response.text)
    graded = examsmith.grade(built, answers, out=tmp_path / "out", feedback=False)
    assert "This is a homework" in graded.notices[0]

    shown = after_work(
        campus, campus.do("corrections", part="pane.loss", change="give", reason="x")
    )
    after_work(campus, staff.send(shown.all("form[action$='/agree']")[0]))
    totals["s1"] = "3.5 of 6"  # What everyone is given is not late.
    assert staff.totals() == totals

    elsewhere = open_campus(database=str(tmp_path / "other.sqlite3"))
    elsewhere.instructor.post("/staff/courses", name="Heat")
    folder = {"course.zip": zip_of(course_files(campus))}
    elsewhere.after_job(elsewhere.instructor.upload(f"{COURSE}/upload", folder))
    assert elsewhere.instructor.totals() == totals


def test_a_homework_that_was_stored_opens_and_a_damaged_one_is_refused(campus, tmp_path):
    built = shutil.copytree(DATA / "formats" / "homework-1" / "built", tmp_path / "built")
    path = built / "from-site" / "homework.json"
    text = path.read_text()
    campus.instructor.post("/staff/courses", name="Heat")

    def uploaded(text):
        path.write_text(text)
        folder = {"course.zip": zip_of(files_below(built, "built/"))}
        return campus.after_job(campus.instructor.upload(f"{COURSE}/upload", folder)).text

    assert "out of order" in uploaded(text.replace('"number": 2', '"number": 1'))
    assert "later Examsmith" in uploaded(text.replace('"format": 1', '"format": 2'))
    assert "marks of 2 students" in uploaded(text)
    assert campus.instructor.totals() == {"s1": "3.5 of 6", "s2": "", "s3": "", "n1": "4 of 6"}
    # It comes hidden, and its papers were built under another course's name.
    assert "unreleased" in campus.instructor.get(f"{COURSE}/points").texts("#points tbody tr")[0]
    rename = campus.instructor.get(COURSE).form("name")
    campus.instructor.send(rename, name="Heat, copied")
    assert campus.instructor.get(EXAM).texts(".eyebrow a") == ["Heat, copied"]
