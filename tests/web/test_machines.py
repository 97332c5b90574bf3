"""Several machines on one database: with no folder, and with an old copy of it."""

import shutil

import pytest

import examsmith
from tests.support.web.exams import STUDENTS, build_exam, pane_in, pane_on
from tests.support.web.marking import bring_in, picture
from tests.support.web.programs import served_in_thread, wait_until
from tests.support.web.visitors import EXAM

CHANGES = {
    "an amendment": lambda built: examsmith.amend(built, give=["1c"], reason="Unclear."),
    "a late student": lambda built: build_exam(
        built.parent, students=[*STUDENTS, ("s4", "Di", "")]
    ),
}


def test_a_second_machine_needs_only_the_databases_url(open_campus, tmp_path, either_url):
    first = open_campus(build_exam(tmp_path), database=either_url)
    pane, staff, student = pane_on(first.built, "s1"), first.instructor, first.writing("s1")
    bring_in(
        first, tmp_path / "a.csv", [("s2", "s2", "1d", "", "", picture(tmp_path / "a.png", 9))]
    )
    second = open_campus(database=either_url, clock=first.clock, banks=())
    assert pane_in(second.take_over(student).get("/exam").text) == pane
    student.save({"1b": 1.04 * pane.loss})
    student.submit()
    examsmith.amend(first.built, tolerances={"1b": "5%"}, reason="Too tight.")
    staff.get(EXAM)
    shutil.rmtree(first.built)

    assert second.take_over(staff).totals()["s1"] == "2 of 6"
    image = staff.get(f"{EXAM}/marking/2/1d").all("form.item img")[0].get("src")
    assert staff.get(image).response.content == (tmp_path / "a.png").read_bytes()
    assert staff.get(f"{EXAM}/report").status == staff.post(f"{EXAM}/release").status == 200
    assert "2 of 6" in student.get("/exam").text


def test_a_folder_is_followed_though_nobody_asks_its_machine(open_campus, tmp_path):
    first = open_campus(build_exam(tmp_path))
    first.sat("s1", {"1a": "0"})
    staff = open_campus(clock=first.clock).take_over(first.instructor)
    with served_in_thread(first.app):
        CHANGES["an amendment"](first.built)
        wait_until(lambda: staff.totals()["s1"] != "0 of 6", "the amendment")
    assert staff.totals()["s1"] == "1 of 6"


def test_a_machine_that_was_running_learns_of_a_new_exam(open_campus, built):
    second = open_campus()
    student = open_campus(built, clock=second.clock).writing("s1")
    assert second.take_over(student).save({"1c": "A"}).json()["answers"]


@pytest.mark.parametrize("was_served", [True, False])
@pytest.mark.parametrize("change", CHANGES)
def test_an_old_copy_of_the_folder_takes_nothing_back(open_campus, tmp_path, change, was_served):
    built = build_exam(tmp_path)
    old = shutil.copytree(built, tmp_path / "old copy")
    if was_served:
        open_campus(built)
    CHANGES[change](built)
    first = open_campus(built)
    first.sat("s1", {"1c": "B"})
    staff = first.instructor
    totals = staff.totals()
    assert totals["s1"] == "1 of 6" or "s4" in totals
    for machine in (open_campus(old, clock=first.clock), first):
        assert machine.site.exams.ids() == [1]
        assert machine.take_over(staff).totals() == totals


def test_a_copy_that_has_gone_further_is_taken_up(open_campus, tmp_path):
    first = open_campus(build_exam(tmp_path))
    first.sat("s1", {"1c": "B"})
    newer = shutil.copytree(first.built, tmp_path / "newer copy")
    CHANGES["an amendment"](newer)
    open_campus(newer)
    assert first.instructor.totals()["s1"] == "1 of 6"
