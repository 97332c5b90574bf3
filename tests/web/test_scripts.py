"""Handwritten scripts on the site: readings, the working beside them, and getting them back."""

import io

import pytest
from PIL import Image

from examsmith.web.store import blobs
from grader.scans.handwriting import model_files
from tests.support.files import pdf_pages
from tests.support.web.courses import after_work, course_files, files_below, unzipped, zip_of
from tests.support.web.exams import STUDENTS, build_exam, pane_on
from tests.support.web.marking import allow_appeals, card_of, grade_downloads, only_card
from tests.support.web.scripts import bring_in_scan, script_address, write_scan
from tests.support.web.visitors import EXAM

READINGS = f"{EXAM}/readings"
PAGES = [("s1", 1, 251), ("s1", 2, 252), ("s1", None, 253), ("s2", 1, 241)]


def written(built):
    """Ada's two are right. Ben's first is right, and his second has the named mistake."""
    ada, ben = pane_on(built, "s1"), pane_on(built, "s2")
    mistaken = (ben.T_in - ben.T_out - 10) / ben.resistance
    values = {"s1": (ada.resistance, ada.loss), "s2": (ben.resistance, mistaken)}
    return {
        (student, label): f"{value:.4g}"
        for student, own in values.items()
        for label, value in zip(("1a", "1b"), own, strict=True)
    }


@pytest.fixture
def scanned(campus, tmp_path):
    bring_in_scan(campus, tmp_path / "first", written(campus.built), PAGES)
    return campus


def image_at(visitor, address):
    return Image.open(io.BytesIO(visitor.get(address).response.content))


def shades(staff, attempt):
    """Of the pages of their script, in order."""
    address = script_address(staff, attempt)
    pictures = staff.get(address).all("#script img") if address else []
    return [image_at(staff, each.get("src")).getpixel((100, 200)) for each in pictures]


def points(campus):
    return [total.split()[0] for total in campus.instructor.totals().values() if total]


def test_a_reading_that_is_not_right_waits_until_it_is_accepted(scanned):
    staff, wrote = scanned.instructor, written(scanned.built)["s2", "1b"]
    assert points(scanned) == ["3", "1"]
    card = only_card(staff, "loss")
    words = " ".join(card.text_content().split())
    assert card.fields["value"] == wrote
    assert "comes to 1 of 2" in words and "The outside is below zero." in words
    key = card.cssselect(".own-key")[0].text_content().split(":")[1].split()[0].rstrip("W")
    assert float(key.replace(",", "")) == pytest.approx(pane_on(scanned.built, "s2").loss, rel=0.01)
    assert points(scanned) == ["3", "1"]
    staff.send(card)
    assert points(scanned) == ["3", "2"]
    assert "Read by machine" in card_of(staff, 1, "1b").text_content()
    assert "Read by machine" not in card_of(staff, 2, "1b").text_content()


def test_a_reply_to_an_appeal_shows_the_working_and_accepts_no_reading(scanned):
    staff = scanned.instructor
    scanned.do("release")
    allow_appeals(scanned)
    ada = scanned.student("s1")
    ada.send(ada.get("/exam").form("appeal"), explanation="Look again.")
    staff.send(staff.get(READINGS).form("switch"))
    form = staff.get(f"{EXAM}/appeals/1").all("form.item")[0]
    assert len(form.cssselect(".working img")) == 2
    assert staff.send(form, reply="I will.").status == 200
    assert points(scanned) == ["0", "0"]


def test_markers_see_the_parts_working_and_extra_sheets_with_no_name(scanned):
    marker = scanned.assistant("Tam")
    card = card_of(marker, 1, "1a")
    room, extra = (image_at(marker, each.get("src")) for each in card.cssselect(".working img"))
    assert (room.size, extra.size) == ((200, 135), (200, 300))
    assert [room.getpixel((100, 100)), extra.getpixel((100, 100))] == [251, 253]
    assert min(room.getextrema()[0], extra.getextrema()[0]) > 200  # The name was black.
    essay = card_of(marker, 1, "1d").cssselect(".working img")
    assert [image_at(marker, each.get("src")).getpixel((9, 99)) for each in essay] == [252, 253]
    whole = marker.get(card.cssselect(".whole-script")[0].get("href"))
    assert len(whole.all("#script img")) == 3 and "s1" not in card.fields["state"]
    assert not any(word in whole.source for word in ("Ada", "s1"))
    assert marker.get(f"{whole.path}/3").status == marker.get(f"{whole.path}/-1").status == 404


def test_staff_check_a_grid_and_send_one_to_be_decided(scanned, tmp_path):
    marker, wrote = scanned.assistant("Tam"), written(scanned.built)
    assert len(marker.get(READINGS).all(".readings img")) == 3
    grid = marker.get(f"{READINGS}?part=pane.loss")
    assert grid.texts(".readings .typed") == [wrote["s1", "1b"]]
    sent = marker.send(grid.form("query"), reading=grid.value("button[name=reading]"))
    assert sent.texts(".readings .badge") == ["Sent to be decided"]
    assert points(scanned) == ["1", "1"]
    assert card_of(marker, 1, "1b").fields["value"] == wrote["s1", "1b"]
    assert marker.send(sent.form("checked")).texts("#counts strong") == ["2", "1 of 3", "1"]
    assert len(marker.get(READINGS).all(".readings li")) == 2
    marker.undo("Sent a reading")
    assert points(scanned) == ["3", "1"]
    marker.undo("Undid: Sent")
    bring_in_scan(scanned, tmp_path / "again", {("s1", "1b"): wrote["s1", "1b"]})
    assert points(scanned) == ["1", "1"]  # A rescan does not answer the query.


def test_a_rescan_is_unchecked_again_and_a_stale_page_checks_nothing(scanned, tmp_path):
    staff = scanned.instructor
    stale = staff.get(f"{READINGS}?part=pane.loss")
    bring_in_scan(scanned, tmp_path / "again", {("s1", "1b"): written(scanned.built)["s1", "1b"]})
    assert staff.send(stale.form("checked")).texts("#counts strong")[1] == "0 of 3"
    refused = staff.send(stale.form("query"), reading=stale.value("button[name=reading]"))
    assert refused.status == 409 and points(scanned) == ["3", "1"]


def test_an_upload_says_what_it_does_to_marking_that_is_done(scanned, tmp_path):
    staff, wrote = scanned.instructor, written(scanned.built)["s2", "1b"]
    staff.send(only_card(staff, "loss"))
    extra = bring_in_scan(scanned, tmp_path / "extra", {("s2", "1a"): "7"}, [("s2", None, 242)])
    assert not extra.reopened and "1b of 's2' was marked with other extra" in extra.notices[0]
    write_scan(tmp_path / "again", {("s2", "1b"): wrote})
    zipped = {"scan.zip": zip_of(files_below(tmp_path / "again"))}
    page = after_work(scanned, staff.upload(f"{EXAM}/answers/files/upload", zipped))
    assert "This reopens 1 decision:" in page.texts("#latest [role=status]")[0]
    staff.undo()
    assert not staff.queue("loss").all("form.item")


def test_a_marker_takes_out_a_sheet_that_came_with_an_answers_file(scanned):
    marker = scanned.assistant("Tam")
    script = marker.get(script_address(marker, 1))
    assert marker.post(f"{script.path}/0/set-aside").status == 404
    assert "The sheet is set aside" in marker.send(script.form("set-aside")).text
    assert shades(marker, 1) == [251, 252]
    scanned.instructor.undo("Took an extra sheet")
    assert shades(marker, 1) == [251, 252, 253]


def test_switching_reading_off_warns_and_grade_agrees_either_way(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path))
    bring_in_scan(campus, tmp_path / "scan", written(campus.built), PAGES)
    staff = campus.instructor
    assert grade_downloads(campus, tmp_path / "on") == {"s1": (3, 1), "s2": (1, 2)}
    unwarned = staff.get(READINGS).form("switch")
    campus.do("release")
    assert staff.send(unwarned).status == 409
    page = staff.get(READINGS)
    assert "2 students would see their totals fall, by 4 points in all" in page.text
    staff.send(page.form("switch"))
    assert points(campus) == ["0", "0"]
    assert grade_downloads(campus, tmp_path / "off") == {"s1": (0, 3), "s2": (0, 3)}
    staff.undo("Switched reading")
    assert points(campus) == ["3", "1"]


def test_keying_in_replaces_a_reading_and_leaves_the_others(scanned):
    staff = scanned.instructor
    assert staff.key_in("s1", {"1b": "1"}).status == 200
    assert points(scanned) == ["1", "1"]
    assert len(staff.get(READINGS).all(".readings li")) == 2


def test_uploads_add_up_and_can_be_undone(either_campus, tmp_path, monkeypatch):
    campus, staff = either_campus, either_campus.instructor
    write_scan(tmp_path / "first", written(campus.built), PAGES)
    zipped = {"scan.zip": zip_of(files_below(tmp_path / "first"))}
    page = after_work(campus, staff.upload(f"{EXAM}/answers/files/upload", zipped))
    assert "The machine read 4 handwritten answers." in page.text
    later = [("s1", 1, 231), ("s1", None, 233)]
    bring_in_scan(campus, tmp_path / "later", {("s1", "1a"): "77"}, later)
    assert shades(staff, 1) == [231, 252, 253, 233]
    assert card_of(staff, 1, "1a").fields["value"] == "77"
    monkeypatch.setattr(blobs, "_SPARED_SECONDS", -60)
    blobs.sweep_blobs(campus.site.database)
    staff.undo("Brought in")
    assert shades(staff, 1) == [251, 252, 253] and points(campus) == ["3", "1"]
    staff.send(staff.get(f"{EXAM}/history").all("#actions form")[-1])
    assert shades(staff, 1) == [] and points(campus) == []


def test_a_page_that_is_no_picture_is_named_and_the_rest_come_in(campus, tmp_path):
    write_scan(tmp_path, written(campus.built), PAGES)
    files = files_below(tmp_path / "scanned-scans", "scanned-scans/")
    files |= {"scanned.csv": (tmp_path / "scanned.csv").read_bytes()}
    files["scanned-scans/page-252.png"] = b"\x89PNG\r\n\x1a\n and no more"
    upload = campus.instructor.upload(f"{EXAM}/answers/files/upload", {"a.zip": zip_of(files)})
    assert "'s1' comes without 1 of its pages" in after_work(campus, upload).text
    assert shades(campus.instructor, 1) == [251, 253]


def test_pages_follow_a_walk_in_and_stay_behind_at_a_make_up(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, spares=1))
    staff = campus.instructor
    bring_in_scan(campus, tmp_path / "a", {("s1", "1a"): "7"}, PAGES[:1])
    bring_in_scan(campus, tmp_path / "b", {("w1", "1a"): "7"}, [("w1", 1, 221)], paper="spare-1")
    walk_in = staff.act_on("w1", "id", student="s3").path.split("/")[-1]
    assert shades(staff, walk_in) == [221]
    build_exam(tmp_path, students=STUDENTS[:1], sitting="resit")
    staff.act_on("s1", "absent")
    assert shades(staff, 1) == []
    staff.undo("Marked s1")
    assert shades(staff, 1) == [251]


def test_students_get_their_own_script_once_it_is_released(scanned, tmp_path):
    ada, ben, staff = scanned.student("s1"), scanned.in_course("s2"), scanned.instructor
    staff.send(card_of(staff, 1, "1d"), points="1.5", why="Name both films.")
    own = ("/exam/script/1?owner=1", "/exam/script.pdf?owner=1")
    assert [ada.get(address).status for address in own] == [404, 404]
    scanned.do("release")
    results = ada.get("/exam")
    marks = results.texts(".strip-mark")
    assert [mark[:2] for mark in marks] == ["1a", "1b", "1d"]
    assert "2 of 2" in marks[1] and "machine" in marks[1]
    assert "1.5 of 2" in marks[2] and "Name both films." in marks[2]
    # The boxes end at 135 and 255 of 300 pixels, and the essay's room at 240.
    cuts = [svg.get("viewbox").split()[1] for svg in results.all(".strip svg")]
    assert cuts == ["0", "136", "256", "0", "241", "0"]
    assert image_at(ada, own[0]).getpixel((20, 10)) == 0  # Their name is not hidden from them.
    assert [ben.get(address).status for address in own] == [401, 401]
    assert image_at(ben, "/exam/script/1?owner=2").getpixel((100, 100)) == 241
    assert ben.get("/exam/script/2?owner=2").status == 404
    (pdf := tmp_path / "script.pdf").write_bytes(ada.get(own[1]).response.content)
    pages = pdf_pages(pdf)
    assert "Name both films." in pages[1] and "Convection adds" in " ".join(pages[3:])
    scanned.do("withdraw")
    assert [ada.get(address).status for address in own] == [404, 404]


def test_the_feedback_has_the_scripts_and_goes_out_of_date_with_a_new_page(scanned, tmp_path):
    staff = scanned.instructor
    page = after_work(scanned, scanned.do("downloads/feedback"))
    scripts = unzipped(staff.get(f"{page.path}/scripts.zip").response.content)
    assert sorted(scripts) == ["s1.pdf", "s2.pdf"]
    (pdf := tmp_path / "s2.pdf").write_bytes(scripts["s2.pdf"])
    assert "Ben Sample" in pdf_pages(pdf)[0] and "1b" in pdf_pages(pdf)[0]
    bring_in_scan(scanned, tmp_path / "more", written(scanned.built), [("s2", None, 243)])
    assert "out of date" in staff.get(page.path).text


def test_the_courses_download_keeps_pages_and_readings(scanned, open_campus, tmp_path):
    marker = scanned.assistant("Tam")
    marker.send(marker.get(f"{READINGS}?part=pane.resistance").form("checked"))
    scanned.instructor.send(scanned.instructor.get(READINGS).form("switch"))
    elsewhere = open_campus(database=f"sqlite:///{tmp_path / 'elsewhere.sqlite3'}")
    staff = elsewhere.instructor
    staff.post("/staff/courses", name="Heat")
    course = {"course.zip": zip_of(course_files(scanned))}
    elsewhere.after_job(staff.upload("/staff/courses/1/upload", course))
    assert shades(staff, 1) == [251, 252, 253] and points(elsewhere) == ["0", "0"]
    staff.send(staff.get(READINGS).form("switch"), on="")
    assert points(elsewhere) == ["3", "1"]
    grid = staff.get(f"{READINGS}?show=all").text
    assert "2 of 3 checked" in grid and grid.count("Checked by Tam") == 2


def test_a_query_goes_with_the_course_and_outlasts_a_rescan(scanned, open_campus, tmp_path):
    marker = scanned.assistant("Tam")
    grid = marker.get(f"{READINGS}?part=pane.loss")
    marker.send(grid.form("query"), reading=grid.value("button[name=reading]"))
    elsewhere = open_campus(database=f"sqlite:///{tmp_path / 'elsewhere.sqlite3'}")
    staff = elsewhere.instructor
    staff.post("/staff/courses", name="Heat")
    course = {"course.zip": zip_of(course_files(scanned))}
    elsewhere.after_job(staff.upload("/staff/courses/1/upload", course))
    bring_in_scan(elsewhere, tmp_path / "again", written(scanned.built))
    assert points(elsewhere) == ["1", "1"]
    assert staff.get(READINGS).texts(".readings .badge") == ["Sent to be decided"]


@pytest.mark.usefixtures("reader")
def test_without_the_model_the_page_says_what_to_do(open_campus, tmp_path, monkeypatch):
    staff = open_campus(build_exam(tmp_path, "answer_sheet: boxes")).instructor
    assert not staff.get(f"{EXAM}/answers").all("#no-model")
    monkeypatch.setenv("EXAMSMITH_MODEL", str(tmp_path / "gone.onnx"))
    assert "correct EXAMSMITH_MODEL" in staff.get(f"{EXAM}/answers").texts("#no-model")[0]
    monkeypatch.delenv("EXAMSMITH_MODEL")
    monkeypatch.setattr(model_files, "usual_folder", lambda: tmp_path)
    assert "examsmith get-model" in staff.get(f"{EXAM}/answers").texts("#no-model")[0]
