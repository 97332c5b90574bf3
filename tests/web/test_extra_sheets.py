"""Extra sheets and loose pages on the site, from the printing to the student's script."""

import hashlib
import json

import numpy as np

from examsmith.web.course_folder import checkout
from generator.built.record import open_built
from tests.support.scanning.quiz import TEMPLATE
from tests.support.scanning.scripts import Script
from tests.support.web.courses import after_work
from tests.support.web.drafts import form_at, step, store, stored, unpack_course
from tests.support.web.scripts import script_address
from tests.support.web.visitors import EXAM

UNKNOWN = f"{EXAM}/answers/unknown"
FILES = {
    "quiz.yaml": "title: Quiz\nanswer_sheet: inline\nquestions: [cart.yaml, barrel-bands]\n",
    "cart.yaml": TEMPLATE.replace("\n    ", "\n"),
    "rosters/class.csv": "id,name\n41,Made-up Ada\n77,Made-up Ben\n",
}


def pages_shown(staff, attempt):
    return len(staff.get(script_address(staff, attempt)).all("#script img"))


def test_a_person_gives_doubtful_pages_their_student_and_question(
    open_campus, tmp_path, monkeypatch
):
    campus = open_campus()
    staff = campus.instructor
    staff.post("/staff/courses", name="Heat")
    store(campus, FILES)
    campus.after_job(staff.send(form_at(staff, step("build"), "#build"), spares="0"))
    campus.after_job(staff.send(form_at(staff, f"{EXAM}/papers", "#extra"), sheets="1"))
    assert "Sheets 1 to 1" in staff.get(f"{EXAM}/papers").text
    [record] = unpack_course(staff, tmp_path).glob("built/*/record")
    built = open_built(record.parent)

    def upload(script, name, index):
        [file] = script.scan(tmp_path, name, [index])
        files = {file.name: file.read_bytes()}
        return after_work(campus, staff.upload(f"{EXAM}/answers/scans/upload", files))

    def questions_of_pages():
        [text] = [data for path, data in stored(campus).items() if path.endswith("scripts.json")]
        return [page["questions"] for page in json.loads(text)["scripts"]["41"]]

    upload(Script(built, "41").answer("1a", "4"), "paper", 1)
    extra = Script(built, file="print/extra-sheets-1-1.pdf").identify("41").write(0, "123", 99, 400)
    upload(extra, "extra", 0)
    extra.pages[1] = np.full_like(extra.pages[1], 255)
    assert "Settle 2 unknown pages" in upload(extra.write(1, "1234567", 99, 400), "loose", 1).text

    page = staff.get(UNKNOWN)
    for picture in page.all("img.scan"):
        assert staff.get(picture.get("src")).response.headers["content-type"] == "image/jpeg"
    _, for_extra, whose_loose, for_loose = (each.get("name") for each in page.all("#pages select"))
    assert staff.send(page.all("#pages")[0], **{for_extra: "3"}).status == 422
    chosen = {for_extra: "2", whose_loose: "41", for_loose: "1"}
    after_work(campus, staff.send(staff.get(UNKNOWN).all("#pages")[0], **chosen))
    assert questions_of_pages() == [[1], [2], [1]] and not staff.get(UNKNOWN).all("#pages")
    assert staff.send(page.all("#pages")[0], **{for_extra: "1"}).status == 409

    hers = {hashlib.sha256(data).hexdigest() for p, data in stored(campus).items() if "jpeg" in p}
    copied, stream = set(), checkout.stream_blob
    monkeypatch.setattr(checkout, "stream_blob", lambda db, d: copied.add(d) or stream(db, d))
    upload(Script(built, "77").answer("1a", "5"), "ben", 1)
    assert copied and hers and copied.isdisjoint(hers)

    marker = campus.assistant("Tam")
    marker.send(marker.get(script_address(marker, 1)).all("#script form")[0])
    campus.finish_jobs()
    assert pages_shown(marker, 1) == 2 and "wrong script" in staff.get(UNKNOWN).text
    whose = for_extra.replace("question", "student")
    after_work(campus, staff.send(staff.get(UNKNOWN).all("#pages")[0], **{whose: "77"}))
    assert pages_shown(marker, 2) == 2
    assert "in the script of Made-up Ben" in staff.get(f"{UNKNOWN}?settled=1").text
