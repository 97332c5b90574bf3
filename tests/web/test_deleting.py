"""Deleting a student, a member of staff or a course leaves no trace, and takes nothing else."""

import hashlib
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.web.courses import course_files, files_below, with_own_exam, zip_of
from tests.support.web.exams import STUDENTS, build_exam
from tests.support.web.platform_services import ServingPlatform
from tests.support.web.scripts import bring_in_scan, script_address
from tests.support.web.traces import HEAT, SHEET, all_rows, has, live_a_term, tables_with
from tests.support.web.visitors import EXAM, Staff

BENS = r"Ben Sample|Ben's own|Ben\\'s own|\bs2\b|ben-at-campus"
OF_THE_SITE = {"alembic_version", "secrets", "requests", "tallies", "platforms", "platform_keys"}
LAPSING = {"queue", "tickets"}
NOT_IN_THE_TERM = {"criteria", "ticks", "queue", "spent_exam_ids", "vacated_seats"}


def delete(staff, address, typed):
    return staff.send(staff.get(address).all("#deleting")[0], typed=typed)


def delete_ben(staff):
    choices = staff.get(HEAT).all("#delete option")
    ben = next(choice.get("value") for choice in choices if "(s2)" in choice.text)
    return delete(staff, f"{HEAT}/delete-student?student={ben}", "s2")


def adas(campus):
    staff = campus.instructor
    page = staff.get(staff.get(script_address(staff, 1)).all("#script img")[0].get("src"))
    sheet = [row for row in staff.get(f"{SHEET}/results").texts("tbody tr") if "s1" in row]
    return staff.totals()["s1"], sheet, page.response.content


def test_nothing_is_left_of_a_student_a_colleague_or_a_course(
    open_campus, either_url, built, tmp_path
):
    campus = open_campus(database=either_url)
    with ServingPlatform(campus.clock) as platform:
        tam, ben = live_a_term(campus, built, platform, tmp_path)
    staff, before, hers = campus.instructor, all_rows(campus), adas(campus)
    # A new table fails here, until the term fills it.
    assert {name for name, rows in before.items() if not rows} <= NOT_IN_THE_TERM | OF_THE_SITE
    assert hers[0] == "2.5 of 6" and "1 of 6" in hers[1][0]
    ask = staff.get(f"{HEAT}/delete-student?student=3")
    assert "class.csv" in ask.texts("#staying")[0] and "Quiz" in ask.texts("#staying")[0]

    assert "The student has been deleted." in delete_ben(staff).text
    rows = all_rows(campus)
    stated = {f["digest"] for f in rows["files"] if f["path"].startswith(("built/", "class.csv"))}
    unstated = rows | {"blobs": [blob for blob in rows["blobs"] if blob["digest"] not in stated]}
    assert tables_with(unstated, BENS) == {"editions"}
    assert [row["assessment"] for row in rows["editions"] if has(row, BENS)] == [1]
    _require_no_row_of(before, rows)
    pictures = [*tmp_path.glob("*/*/page-24?.png"), tmp_path / "scan/scanned-scans/box-1.png"]
    digests = [hashlib.sha256(path.read_bytes()).hexdigest() for path in pictures]
    assert [bool(tables_with(before, digest)) for digest in digests] == [True] * 3
    assert not tables_with(rows, "|".join(digests))
    assert ben.get("/exam").path == "/sign-in"
    assert adas(campus) == hers and tables_with(rows, "Hers alone") == tables_with(
        before, "Hers alone"
    )
    for page in (HEAT, f"{HEAT}/points", EXAM, SHEET, f"{EXAM}/history", f"{EXAM}/answers"):
        assert staff.get(page).status == 200 and "Ben" not in staff.get(page).text
    files = course_files(campus)
    naming = {path for path, content in files.items() if has({path: content}, BENS)}
    assert {path.partition("/")[0] for path in naming} == {"built", "class.csv"}
    assert not [path for path in naming if "from-site" in path]

    assert (
        "has been deleted."
        in delete(staff, "/staff/team/delete?name=tam+marker", "Tam Marker").text
    )
    assert not tables_with(all_rows(campus), "(?i)Tam Marker")
    assert adas(campus) == hers and tam.get(EXAM).path == "/staff/sign-in"
    campus.do("withdraw")
    assert staff.undo("Keyed in 1d for s1").status == 200

    refusal = delete(staff, f"{HEAT}/delete", "heat").text
    assert "'Sheet 1' is open. Release its solutions first" in refusal
    staff.post(f"{SHEET}/release")
    assert "The course has been deleted." in delete(staff, f"{HEAT}/delete", "heat").text
    left = {name: len(rows) for name, rows in all_rows(campus).items() if rows}
    of_the_instructor = {"people": 1, "sessions": 1, "platform_staff": 1, "spent_exam_ids": 2}
    assert {k: n for k, n in left.items() if k not in OF_THE_SITE | LAPSING} == of_the_instructor
    assert not tables_with(all_rows(campus), "Ada|Heat|course-1")


def _require_no_row_of(before, after):
    """By the numbers that stood for Ben."""
    (enrolment,) = (row for row in before["enrolments"] if row["student"] == "s2")
    (user,) = (row for row in before["platform_users"] if row["enrolment"] == enrolment["id"])
    his = {
        "attempt": {row["id"] for row in before["attempts"] if row["student"] == "s2"},
        "enrolment": {enrolment["id"]},
        "person": {enrolment["person"]},
        "learner": {f"person {enrolment['person']}"},
        "student": {user["id"]},
    }

    def tables_of_his(rows):
        cells = ((name, *cell) for name, own in rows.items() for row in own for cell in row.items())
        return {name for name, column, value in cells if column in his and value in his[column]}

    assert {"submissions", "deliveries", "checked_readings", "leases"} <= tables_of_his(before)
    assert not tables_of_his(after)


def test_a_served_folder_does_not_bring_a_student_back(campus, open_campus):
    campus.sat("s1", {"1c": "A"})
    campus.writing("s2")
    campus.do("close")
    staff = campus.instructor
    delete_ben(staff)
    assert staff.undo("Closed").status == 200
    restarted = open_campus(campus.built)
    assert restarted.take_over(staff).get(HEAT).texts("#students th[scope=row] .muted") == [
        "s1",
        "s3",
    ]
    assert not tables_with(all_rows(restarted), BENS) - {"editions"}


def test_an_upload_that_brings_a_student_back_says_so(campus, tmp_path):
    delete_ben(campus.instructor)
    readings = {("s1", "1a"): "1", ("s2", "1a"): "2"}
    notices = bring_in_scan(campus, tmp_path / "scan", readings).notices
    assert [notice[:21] for notice in notices if "deleted" in notice] == ["'s2' had been deleted"]
    delete_ben(campus.instructor)
    assert not tables_with(all_rows(campus), BENS) - {"editions"}


def test_a_double_click_and_a_second_tab_both_learn_of_the_deletion(campus):
    staff = campus.instructor
    campus.assistant("Tam Marker")
    for address, typed, in_second_tab in [
        (f"{HEAT}/delete-student?student=2", "s2", "deleted already"),
        ("/staff/team/delete?name=Tam+Marker", "Tam Marker", "No sign-in and no record"),
        (f"{HEAT}/delete", "Unnamed course", "deleted already"),
    ]:
        first, second = (staff.get(address).all("#deleting")[0] for _ in range(2))
        staff.send(first, typed=typed)
        assert "has been deleted." in staff.send(first, typed=typed).text
        assert in_second_tab in staff.send(second, typed=typed).text


def test_of_several_tabs_at_once_just_one_deletes_the_student(open_campus, postgres_url, built):
    staff = open_campus(built, database=postgres_url).instructor
    forms = [staff.get(f"{HEAT}/delete-student?student=2").all("#deleting")[0] for _ in range(3)]
    with ThreadPoolExecutor() as tabs:
        statuses = tabs.map(lambda form: staff.send(form, typed="s2").status, forms)
    assert sorted(statuses) == [200, 404, 404]


def test_a_walk_in_goes_with_their_mistyped_id(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, students=STUDENTS[:1], spares=1))
    campus.do("students", student="x77", name="Ben Sample", paper="spare-1")
    campus.instructor.act_on("x77", "id", student="s2")
    delete_ben(campus.instructor)
    assert not tables_with(all_rows(campus), f"{BENS}|x77")


def test_another_machine_forgets_a_deleted_exam(open_campus, built, tmp_path):
    first = with_own_exam(open_campus(), built)
    ada, second, staff = first.student("s1"), open_campus(built), first.instructor
    watcher = second.visitor(Staff)
    watcher.client.cookies = staff.client.cookies
    assert watcher.get(EXAM).status == 200
    delete(staff, f"{HEAT}/delete", "Heat")
    assert second.take_over(ada).get("/exam").path == "/sign-in"
    assert watcher.get(EXAM).status == 404
    other = build_exam(tmp_path, students=[("f1", "Flo Example", "")], seed="another")
    course = staff.post("/staff/courses", name="Statics").path
    first.after_job(staff.upload(f"{course}/upload", {"a.zip": zip_of(files_below(other, "b/"))}))
    link = watcher.get(course).all("#exams a")[0].get("href")
    assert link == "/staff/exams/3" and "Flo Example" in watcher.get(link).text


@pytest.mark.parametrize(
    ("scene", "address", "typed", "reason"),
    [
        (None, f"{HEAT}/delete", "Fluids", "go back and type"),
        (None, f"{HEAT}/delete-student?student=2", "s1", "type 's2'"),
        ("open", f"{HEAT}/delete", "Unnamed course", "'Quiz' is open. Close it first"),
        ("downloads/spreadsheet", f"{HEAT}/delete-student?student=2", "s2", "under way"),
    ],
)
def test_a_deletion_that_is_refused_changes_nothing(campus, scene, address, typed, reason):
    assert campus.do(scene or "codes").status == 200
    before = all_rows(campus)
    assert reason in delete(campus.instructor, address, typed).text
    assert all_rows(campus) == before


def test_nobody_deletes_themselves_and_a_removed_colleague_can_be_deleted(campus):
    staff = campus.instructor
    campus.assistant("Tam Marker").key_in("s1", {"1c": "A"})
    staff.post(f"/staff/team/{staff.id_of('Tam Marker')}/remove")
    assert staff.get("/staff/team/delete?name=instructor").status == 409
    assert staff.get("/staff/team/delete?name=Tom").status == 404
    assert tables_with(all_rows(campus), "Tam Marker")
    delete(staff, "/staff/team/delete?name=Tam+Marker", "Tam Marker")
    assert not tables_with(all_rows(campus), "Tam Marker") and staff.totals()["s1"] == "1 of 6"
