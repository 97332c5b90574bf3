"""History undoes what was done with an extra sheet, and no later upload forgets that."""

import pytest

import examsmith
from tests.support.files import read_rows, write_rows
from tests.support.scanning.quiz import build_quiz
from tests.support.scanning.scripts import Script
from tests.support.web.courses import after_work, zip_of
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
    assert "has left the script of '41'" in bring_in()
    assert desk.sides == (0, 2, 0)
