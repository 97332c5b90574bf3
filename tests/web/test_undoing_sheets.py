"""History undoes what was done with an extra sheet, and no later upload forgets that."""

import shutil

import pytest

import examsmith
from generator.built.record import open_built
from tests.support.files import DATA, read_rows, write_rows
from tests.support.scanning.quiz import build_quiz
from tests.support.scanning.scripts import Script
from tests.support.web.courses import after_work, course_files, files_below, zip_of
from tests.support.web.scripts import script_address
from tests.support.web.visitors import EXAM

UNKNOWN = f"{EXAM}/answers/unknown"
ADA, BEN = "41", "47"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    people = [(ADA, "Made-up Ada", ""), (BEN, "Made-up Ben", "")]
    folder = tmp_path_factory.mktemp("undoing")
    return build_quiz(folder, "answer_sheet: inline", people, extra_sheets=2)


@pytest.fixture(scope="module")
def files(built, tmp_path_factory):
    """A page of each paper, a second of Ada's, and both sides of a sheet that has her id."""
    folder = tmp_path_factory.mktemp("pages")
    ada, ben = (Script(built, who).answer("1a", "4").answer("1c", "5") for who in (ADA, BEN))
    sheet = Script(built, file="print/extra-sheets-1-2.pdf").identify(ADA, [0, 2])
    for side in range(3):
        sheet.mark_question(side, "1")
    sheet.write(0, "123", 99, 400).write(1, "456", 99, 400).write(2, "789", 99, 400)
    return {
        "papers": ben.scan(folder, "ben", [1]) + ada.scan(folder, "ada", [1]),
        "more": ada.scan(folder, "ada", [2]),
        "sheet": sheet.scan(folder, "sheet", [0, 1]),
        "second": sheet.scan(folder, "second", [2]),
    }


def zipped(paths, folder):
    return zip_of({path.relative_to(folder).as_posix(): path.read_bytes() for path in paths})


class Desk:
    def __init__(self, campus, files):
        self.campus, self.staff, self._files = campus, campus.instructor, files

    def upload(self, name):
        """Each is a pile of its own."""
        files = {f"{name}.zip": zipped(self._files[name], self._files[name][0].parent)}
        after_work(self.campus, self.staff.upload(f"{EXAM}/answers/scans/upload", files))

    def name_front(self, student, address=UNKNOWN):
        page = self.staff.get(address)
        front = page.all("#pages select")[0].get("name")
        after_work(self.campus, self.staff.send(page.all("#pages")[0], **{front: student}))

    def script(self, attempt):
        return self.staff.get(script_address(self.staff, attempt))

    @property
    def sides(self):
        """Of extra sheets: in Ada's script, in Ben's, and among the unknown pages."""
        held = (len(self.script(attempt).all("#script form")) for attempt in (1, 2))
        return (*held, len(self.staff.get(UNKNOWN).all("img.scan")))


@pytest.fixture
def desk(open_campus, built, files):
    return Desk(open_campus(built.folder), files)


def test_a_sheet_is_in_one_place_whatever_is_undone(desk):
    desk.upload("papers")
    desk.upload("sheet")
    desk.staff.undo("Scanned sheet")
    desk.upload("more")
    assert desk.sides == (0, 0, 2)
    desk.name_front(ADA)
    assert desk.sides == (2, 0, 0)

    desk.staff.send(desk.script(1).all("#script form")[0])
    desk.campus.finish_jobs()
    desk.staff.undo("Set aside")
    assert desk.sides == (2, 0, 0)
    desk.name_front(BEN, f"{UNKNOWN}?settled=1")
    assert desk.sides == (0, 2, 0)

    desk.staff.undo("Settled")
    desk.upload("sheet")
    assert desk.sides == (2, 0, 0)


def test_an_undo_does_not_settle_the_scanners_doubt_of_a_sheet(desk):
    desk.upload("papers")
    desk.upload("sheet")
    desk.upload("second")  # Two stray sheets for one question, and 47 is like 41.
    assert desk.sides == (0, 0, 3)
    desk.staff.undo("Scanned second")
    desk.upload("more")
    assert desk.sides == (2, 0, 2)
    desk.name_front("ignore")
    assert desk.sides[0] == 0


def test_a_sheet_that_scan_has_moved_leaves_its_first_script(desk, built, files, tmp_path):
    def bring_in(*scans):
        examsmith.scan(built.folder, scans, out=tmp_path / "a.csv", reading=False)
        packed = zipped([tmp_path / "a.csv", *(tmp_path / "a-scans").iterdir()], tmp_path)
        sent = desk.staff.upload(f"{EXAM}/answers/files/upload", {"a.zip": packed})
        return after_work(desk.campus, sent).text

    bring_in(*files["papers"], *files["sheet"])
    front, back = read_rows(path := tmp_path / "a-unknown.csv")
    write_rows(path, ",".join(front), [(front | {"student": BEN}).values(), back.values()])
    assert "Took 2 extra pages out of the script of '41'" in bring_in()
    assert desk.sides == (0, 2, 0)


def test_a_choice_that_still_waits_is_not_overwritten_and_a_move_is_reported(desk):
    desk.upload("papers")
    desk.upload("sheet")
    page = desk.staff.get(f"{UNKNOWN}?settled=1")
    form, front = page.all("#pages")[0], page.all("#pages select")[0].get("name")
    first, again, other = (desk.staff.send(form, **{front: to}) for to in (BEN, BEN, "ignore"))
    assert (again.status, other.status) == (200, 409)
    said = after_work(desk.campus, first).texts("#latest")[0]
    assert "Added 2 extra pages for '47'" in said and "out of the script of '41'" in said


def test_unknown_pages_go_with_a_course_and_an_old_copy_loses_none(desk):
    def take(files, course=2):
        sent = desk.staff.upload(f"/staff/courses/{course}/upload", {"c.zip": zip_of(files)})
        return desk.campus.after_job(sent).text

    desk.upload("sheet")  # It waits for its paper.
    first = course_files(desk.campus)
    desk.upload("second")
    assert "keeps its own scans" in take(first, course=1)
    assert len(desk.staff.get(UNKNOWN).all("img.scan")) == 3

    for name in ("Copy", "Copy from an earlier version"):
        desk.staff.post("/staff/courses", name=name)
    assert "2 unknown pages to settle" in take(first)
    pictures = desk.staff.get(address := "/staff/exams/2/answers/unknown").all("img.scan")
    assert [desk.staff.get(picture.get("src")).status for picture in pictures] == [200, 200]
    page = desk.staff.get(address)
    front = {page.all("#pages select")[0].get("name"): ADA}
    after_work(desk.campus, desk.staff.send(page.all("#pages")[0], **front))
    assert desk.staff.get(f"{address}?settled=1").text.count("script of Made-up Ada") == 2

    earlier = {path: data for path, data in first.items() if not path.endswith("scanning.json")}
    saved = {p: d.replace(b",", b";") for p, d in first.items() if p.endswith("unknown.csv")}
    assert "not as the scanner wrote it" in take(first | saved, course=3)
    assert "2 unknown pages, and no exam here lists" in take(earlier, course=3)


def test_a_make_up_paper_takes_no_sheet_from_the_script_that_counts(
    open_campus, built, files, tmp_path
):
    folder = shutil.copytree(built.folder, tmp_path / "built")
    campus = open_campus(folder)
    roster = write_rows(tmp_path / "june.csv", "id,name", [(ADA, "Made-up Ada")])
    examsmith.build(folder, roster=roster, sitting="june", out=folder)
    june = Script(open_built(folder), f"june-{ADA}").answer("1a", "6").scan(tmp_path, "june", [1])
    desk = Desk(campus, files | {"june": june})
    for name in ("papers", "sheet", "june", "more"):
        desk.upload(name)
    assert desk.sides == (2, 0, 0) and len(desk.script(1).all("#script img")) == 4


def test_a_later_page_leaves_what_was_keyed_in_before_the_course_moved(
    desk, open_campus, files, tmp_path
):
    def open_answers(staff):
        return staff.get(f"{EXAM}/marking/queue?question=cart&part=a").all("form[action$='/1a']")

    desk.upload("papers")
    for text in ("4", ""):
        desk.staff.key_in(ADA, {"1a": text})
    moved = Desk(open_campus(database=f"sqlite:///{tmp_path / 'elsewhere.sqlite3'}"), files)
    moved.staff.post("/staff/courses", name="Copy")
    course = {"c.zip": zip_of(course_files(desk.campus))}
    moved.campus.after_job(moved.staff.upload("/staff/courses/1/upload", course))
    moved.upload("more")
    assert len(open_answers(moved.staff)) == 1  # Ben's.


def test_the_scanning_of_a_course_that_was_stored_opens(desk, built):
    stored = files_below(built.folder, "built/exam-1/") | files_below(DATA / "formats/scanning-1")
    desk.staff.post("/staff/courses", name="Copy")
    sent = desk.staff.upload("/staff/courses/2/upload", {"c.zip": zip_of(stored)})
    assert "2 unknown pages to settle" in desk.campus.after_job(sent).text
    assert "No id is marked" in desk.staff.get("/staff/exams/2/answers/unknown").text
