"""Scans and answers files that are uploaded give what `scan` and `grade` give."""

import io

import openpyxl
import pytest
from PIL import Image

import examsmith
from examsmith.api import scanning
from tests.support.files import read_rows, write_rows
from tests.support.scanning.filling import DPI, Sheet
from tests.support.scanning.quiz import CLASS, build_quiz
from tests.support.web.courses import after_work, course_files, files_below, with_own_exam, zip_of
from tests.support.web.exams import STUDENTS, build_exam, pane_on
from tests.support.web.scripts import script_address
from tests.support.web.visitors import EXAM

ANSWERS = f"{EXAM}/answers"
ADA, BEN, CY = "00417", "ab2210", "5093"


def upload(campus, files, kind="files"):
    return after_work(campus, campus.instructor.upload(f"{ANSWERS}/{kind}/upload", files))


def on_the_site(campus, tmp_path):
    (path := tmp_path / "site.csv").write_bytes(
        campus.instructor.get(f"{EXAM}/answers.csv").response.content
    )
    return in_file(path)


def in_file(path):
    rows = (row for row in read_rows(path) if row["answer"] or row["review"])
    return {(row["student"], row["label"]): (row["answer"], row["review"]) for row in rows}


def blank_of(campus, exam=EXAM):
    content = campus.instructor.get(f"{exam}/answers/blank").response.content
    return openpyxl.load_workbook(io.BytesIO(content))


def saved(book):
    book.save(filled := io.BytesIO())
    return filled.getvalue()


def said(page):
    return page.texts("#latest [role=status], #latest li")


def history(campus):
    return campus.instructor.get(f"{EXAM}/history").texts("tbody tr")


def picture(pixels, kind="PNG"):
    Image.fromarray(pixels).save(file := io.BytesIO(), kind, resolution=DPI, compress_level=1)
    return file.getvalue()


@pytest.fixture(scope="module")
def quiz(tmp_path_factory):
    return build_quiz(tmp_path_factory.mktemp("quiz"), spares=1)


@pytest.fixture(scope="module")
def sheets(quiz):
    [spare] = [paper for paper, identity in quiz.identities.items() if identity.kind == "spare"]
    filled = {
        "ada": Sheet(quiz, ADA).answer("1a", "-2.5").answer("1d", "B"),
        "ada again": Sheet(quiz, ADA).answer("1a", "-7.5").answer("1d", "B"),
        "ben": Sheet(quiz, BEN).answer("1b", "120").answer("1c", "7", "double"),
        "nameless": Sheet(quiz, spare).answer("1b", "48"),
    }
    return {name: sheet.pages[0] for name, sheet in filled.items()}


def test_batches_of_scans_add_up_as_they_do_for_the_command(open_campus, quiz, sheets, tmp_path):
    campus = open_campus(quiz.folder)
    batches = [
        {"monday 9:30.pdf": picture(sheets["ada"], "PDF"), "notes.pdf": b"No scan."},
        {"more.zip": zip_of({name: picture(sheets[name]) for name in ("ben", "ada again")})},
    ]
    pages = []
    for batch in batches:
        pages.append(upload(campus, batch, "scans"))
        for name, content in batch.items():
            (tmp_path / name).write_bytes(content)
        scan = examsmith.scan(quiz.folder, [tmp_path / n for n in batch], out=tmp_path / "a.csv")
        assert on_the_site(campus, tmp_path) == in_file(scan.answers)
    assert "Read 1 page." in pages[0].text
    assert [text.split(":")[0] for text in pages[0].texts("#latest .unused li")] == ["notes.pdf"]
    assert [gap.split()[1] for gap in pages[0].texts("#gaps li")] == ["Ben", "Cy"]
    assert "scanned 2 times" in pages[1].texts("#gaps li")[0]
    answers = on_the_site(campus, tmp_path)
    assert answers[BEN, "1b"] == ("120", "") and "'-2.5' and '-7.5'" in answers[ADA, "1a"][1]
    assert course_files(campus).keys() >= {"scans/exam-1/scanned.csv"}

    before = course_files(campus), history(campus)
    refused = upload(campus, {"holiday.png": picture(sheets["ada"][:200, :200] * 0)}, "scans")
    assert "No answer sheet" in refused.text and "holiday.png" in refused.texts(".faults li")[1]
    assert (course_files(campus), history(campus)) == before


def test_an_unknown_page_goes_to_whoever_is_chosen_and_can_move(
    open_campus, either_url, quiz, sheets, tmp_path
):
    campus = open_campus(quiz.folder, database=either_url)
    instructor = campus.instructor
    page = upload(campus, {"spare.png": picture(sheets["nameless"])}, "scans")
    assert "Settle 1 unknown page" in page.text and not on_the_site(campus, tmp_path)
    assert all(
        instructor.get(f"{EXAM}/{tab}").all("#unsettled") for tab in ("results", "downloads")
    )

    def choose(student, query=""):
        form = instructor.get(f"{ANSWERS}/unknown{query}").all("#pages")[0]
        shown = instructor.get(form.cssselect("img")[0].get("src")).response.content
        assert Image.open(io.BytesIO(shown)).width > 300
        field = {form.cssselect("select")[0].name: student}
        after_work(campus, instructor.send(form, **field))
        return instructor.send(form, **field | {"once": "from a stale page"}).status

    def sitters():
        answers = on_the_site(campus, tmp_path)
        return {student: answers[student, "1b"][0] for student, _ in answers}

    def with_pages():
        return [attempt for attempt in (1, 2, 3) if script_address(instructor, attempt)]

    assert choose(CY) == 409
    assert sitters() == {CY: "48"} and with_pages() == [3]
    choose(ADA, "?settled=1")
    assert sitters() == {ADA: "48"} and instructor.totals()[CY] == ""
    assert with_pages() == [1]
    choose("ignore", "?settled=1")
    assert sitters() == {} and with_pages() == []


def test_a_later_batch_does_not_bring_back_what_was_undone(open_campus, quiz, sheets, tmp_path):
    campus = open_campus(quiz.folder)
    upload(campus, ada := {"scan.png": picture(sheets["ada"])}, "scans")
    campus.instructor.send(campus.instructor.get(f"{EXAM}/history").all("tbody form")[0])
    upload(campus, {"scan.png": picture(sheets["ben"])}, "scans")
    assert {student for student, _ in on_the_site(campus, tmp_path)} == {BEN}
    upload(campus, ada, "scans")
    assert {student for student, _ in on_the_site(campus, tmp_path)} == {ADA, BEN}


def test_of_two_sittings_the_one_that_the_site_has_them_in_counts(open_campus, tmp_path):
    first = build_quiz(tmp_path, people=CLASS[:1])
    campus = open_campus(first.folder)
    upload(campus, {"1.png": picture(Sheet(first, ADA).answer("1b", "11").pages[0])}, "scans")
    both = build_quiz(tmp_path, people=CLASS[:1], sitting="resit")
    resit = {"2.png": picture(Sheet(both, f"resit-{ADA}").answer("1b", "22").pages[0])}
    assert "They have answers on" in upload(campus, resit, "scans").texts("#gaps li")[0]
    assert on_the_site(campus, tmp_path)[ADA, "1b"][0] == "11"
    instructor = campus.instructor
    instructor.send(instructor.get(instructor.page_of(ADA)).all("form[action$='/absent']")[0])
    upload(campus, resit, "scans")
    assert on_the_site(campus, tmp_path)[ADA, "1b"] == ("22", "")


def test_a_site_that_cannot_scan_says_so(open_campus, quiz, monkeypatch):
    monkeypatch.setattr(scanning, "find_spec", lambda name: None)
    instructor = open_campus(quiz.folder).instructor
    assert "without the 'scan' extra" in instructor.get(ANSWERS).text
    assert instructor.upload(f"{ANSWERS}/scans/upload", {"a.pdf": b"%PDF-"}).status == 409


def test_the_blank_spreadsheet_comes_back_filled_under_the_uploaders_name(campus, built):
    book = blank_of(campus)
    book.active["E3"] = f"{pane_on(built, 's1').loss:.0f}"
    book.active.append(["s9", "", "", "1b", "5"])
    page = upload(campus, {"typed.xlsx": saved(book)})
    assert campus.instructor.totals() == {"s1": "2 of 6", "s2": "", "s3": ""}
    [unused] = page.texts("#latest .unused li")
    assert unused.startswith("typed.xlsx") and "'s9' is not on the roster" in unused
    name = page.texts("#latest p.muted")[0].partition(",")[0]
    assert f"Sign out ({name})" in page.text
    assert name in history(campus)[0] and "Brought in typed.xlsx." in history(campus)[0]


def test_the_blank_has_each_student_once_on_the_paper_that_they_are_to_sit(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path))
    campus.do("open")
    campus.sat("s1", {"1a": "1"})
    build_exam(tmp_path, students=STUDENTS[1:2], sitting="june")
    sent = campus.instructor.get(f"{ANSWERS}/blank").response
    assert "quiz-answers.xlsx" in sent.headers["content-disposition"]
    book = blank_of(campus)
    assert [row for row in book.active.values if row[3] == "1b"] == [
        ("s2", "Ben Sample", "june-s2", "1b", None, "W"),
        ("s3", "Cy Madeup", "s3", "1b", None, "W"),
    ]
    book.active["E3"] = book.active["E7"] = "5"
    assert said(upload(campus, {"a.xlsx": saved(book)})) == [
        "Took in 2 new answers, from 2 students."
    ]


def test_an_upload_tells_only_of_what_it_changed(campus):
    def with_cells(**cells):
        book = blank_of(campus)
        for cell, text in cells.items():
            book.active[cell] = text
        return said(upload(campus, {"a.xlsx": saved(book)}))

    summary, absent = with_cells(E2="1", E3="2", E6="3")
    assert summary == "Took in 3 new answers, from 2 students."
    assert absent.startswith("'s3' has no answers, and is taken to be absent.")
    assert with_cells(E10="4") == ["Took in 1 new answer, from 1 student."]
    assert with_cells(E10="4") == ["Found no new answers."]
    assert "For 1 answer, a marker must choose" in with_cells(E10="5")[0]


def test_an_unwritten_sheet_brings_no_answers(open_campus, quiz):
    page = upload(open_campus(quiz.folder), {"a.png": picture(Sheet(quiz, ADA).pages[0])}, "scans")
    assert said(page)[0].startswith("Read 1 page. Found no new answers.")


def test_another_exams_answers_are_not_taken_in_unasked(open_campus, built, tmp_path):
    (tmp_path / "copy").mkdir()
    copy = build_exam(tmp_path / "copy", seed="another-seed-that-stays-secret")
    campus = with_own_exam(open_campus(), built)
    second = {"more.zip": zip_of(files_below(copy, "built-copy/") | {"notes.txt": b"Notes"})}
    campus.after_job(campus.instructor.upload("/staff/courses/1/upload", second))
    book, before = blank_of(campus, "/staff/exams/2"), history(campus)
    book.active["E3"] = "5"
    [fault] = upload(campus, {"copy.xlsx": saved(book)}).texts(".faults li")
    assert fault.startswith("copy.xlsx") and "another exam, also called 'Quiz'" in fault

    def typed(folder):
        panes = {student: pane_on(folder, student) for student, *_ in STUDENTS}
        rows = (f"{s},{pane.resistance:.4g},{pane.loss:.0f}\n" for s, pane in panes.items())
        return f"student,1a,1b\n{''.join(rows)}".encode()

    page = upload(campus, {"own.csv": typed(built), "copy.csv": typed(copy)})
    [doubt] = page.texts("#latest .doubts li")
    assert doubt.startswith("copy.csv") and "but 6 fit those of another exam" in doubt
    page = upload(campus, {"a.csv": b"student,1a,1b\ns1,7,7\ns2,7,7\ns3,7,7\n"})
    assert "Of 6 answers that were tried, none fit this exam's keys." in said(page)[1]
    assert history(campus) == before and set(campus.instructor.totals().values()) == {""}
    page = after_work(campus, campus.instructor.send(page.all("#latest form")[0]))
    assert said(page)[0] == "Took in 6 new answers, from 3 students."


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"a.csv": b"student,1a\ns1,5\n", "b.csv": b"one,two\n1,2\n"}, "b.csv"),
        ({"a.csv": b"student,1a\nstranger,5\n"}, "'stranger' is not on the roster"),
        ({"a.csv": b"student,1a,1b,1c\ns1,,,\n"}, "Every answer in this is blank"),
        ({"a.pdf": b"%PDF-1.7"}, "and scans under 'Scanned answer sheets'"),
        ({"a.png": b"\x89PNG"}, "no answers file"),
    ],
)
def test_a_refused_answers_file_names_its_cause_and_changes_nothing(campus, files, cause):
    before = history(campus)
    assert cause in " ".join(upload(campus, files).texts(".faults li"))
    assert history(campus) == before and set(campus.instructor.totals().values()) == {""}


def test_a_column_that_is_missing_is_pointed_out(campus):
    page = upload(campus, {"a.csv": b"student,1b\ns1,5\n"})
    assert "no row or column for 1a, 1c." in page.texts("#latest .notices li")[0]


def test_an_answers_file_can_name_only_the_pictures_that_came_with_it(campus, tmp_path):
    Image.new("L", (9, 9)).save(secret := tmp_path / "secret.png")
    names = ["own/1.png", secret, f"../../../../..{secret}", "x" * 5000]
    rows = [("s1", f"1{part}", "", "Unclear.", n) for part, n in zip("abcd", names, strict=True)]
    table = write_rows(tmp_path / "a.csv", "student,label,answer,review,picture", rows)
    files = {"a.csv": table.read_bytes(), "own/1.png": secret.read_bytes()}
    page = upload(campus, {"scan.zip": zip_of(files)})
    assert sum("picture is left out" in n for n in page.texts("#latest .notices li")) == 3
    on_the_site(campus, tmp_path)
    assert [bool(r["picture_id"]) for r in read_rows(tmp_path / "site.csv")] == [1, 0, 0, 0]
