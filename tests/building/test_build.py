"""Building: repeatable, whole or nothing, and never changing a paper already made."""

import os
import pickle
import shutil
import signal
import subprocess
import sys
import time

import pytest

from generator.built.amendments import open_amended
from tests.support.files import read_rows, write, write_exam, write_roster, write_rows
from tests.support.questions import WINDOW, answers_from_key

VARIED = WINDOW.replace("A: {value: 2,", "A: {range: [1, 4], step: 0.001,")


@pytest.fixture
def course(tmp_path):
    write(tmp_path / "bank" / "window.yaml", VARIED)
    write_exam(tmp_path / "exam.yaml", ["window", "tank-filling"], "banks: [bank]")
    write_roster(tmp_path / "class.csv", 3)
    return tmp_path


def contents(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def inputs_of(folder):
    return {
        (r["student"], r["question"], r["input"]): r["value"]
        for r in read_rows(folder / "inputs.csv")
    }


def test_a_build_has_the_files_of_the_contract(examsmith, course):
    outcome = examsmith("build", "exam.yaml", "--roster", "class.csv", "--out", "o")
    assert (outcome.status, outcome.out) == (0, "")
    assert "print.pdf" in outcome.err.splitlines()[-1]
    files = contents(course / "o")
    assert {"print.pdf", "key.pdf", "papers/s1.pdf", "solutions/s3.pdf"} <= set(files)
    assert {name: files[name].split(b"\n")[0] for name in files if name.endswith(".csv")} == {
        "inputs.csv": b"student,question,input,value,unit",
        "key.csv": b"student,question,part,label,value,unit,tolerance,points",
        "answers.csv": b"student,question,part,label,answer",
    }


def test_builds_are_byte_identical_with_any_number_of_jobs(course):
    write_roster(course / "class.csv", 9)
    for jobs in ("1", "2"):
        command = f"-m examsmith build exam.yaml --roster class.csv --out o{jobs} --jobs {jobs}"
        environment = os.environ | {"PYTHONHASHSEED": jobs}
        subprocess.run([sys.executable, *command.split()], cwd=course, env=environment, check=True)
    assert contents(course / "o1") == contents(course / "o2")


def test_adding_a_student_changes_nobody_elses_paper_or_solution(examsmith, course):
    examsmith("build", "exam.yaml", "--roster", "class.csv", "--out", "before")
    write_rows(
        course / "more.csv",
        "id,name",
        [("new", "Łate"), *((f"s{n}", f"Student {n}") for n in (1, 2, 3))],
    )
    examsmith("build", "exam.yaml", "--roster", "more.csv", "--out", "fresh")
    before, fresh = contents(course / "before"), contents(course / "fresh")
    assert all(
        fresh[name] == data
        for name, data in before.items()
        if name.startswith(("papers", "solutions"))
    )
    assert (
        "Added 1 paper"
        in examsmith("build", "exam.yaml", "--roster", "more.csv", "--out", "before").err
    )
    assert contents(course / "before") == fresh


def test_adding_a_question_changes_nobodys_numbers(examsmith, course):
    examsmith("build", "exam.yaml", "--roster", "class.csv", "--out", "a", "--no-pdf")
    write_exam(
        course / "more.yaml",
        ["elbow-force", {"question": "tank-filling", "parts": ["speed"]}, "window"],
        "banks: [bank]",
    )
    examsmith("build", "more.yaml", "--roster", "class.csv", "--out", "b", "--no-pdf")
    assert inputs_of(course / "a").items() < inputs_of(course / "b").items()


def test_a_random_seed_is_made_once_and_kept(examsmith, course):
    write(course / "exam.yaml", "title: T\nquestions: [tank-filling]")
    for out in ("a", "b"):
        examsmith("build", "exam.yaml", "--versions", 2, "--out", out, "--no-pdf")
    first = inputs_of(course / "a")
    assert first != inputs_of(course / "b")
    assert examsmith("build", "exam.yaml", "--versions", 3, "--out", "a", "--no-pdf").status == 0
    assert first.items() < inputs_of(course / "a").items()


@pytest.mark.parametrize(
    ("file", "old", "new", "named"),
    [
        ("exam.yaml", "seed: s", "seed: t", "'seed'"),
        ("exam.yaml", "title: Test", "title: Other", "'title'"),
        ("bank/window.yaml", "[1, 4]", "[1, 5]", "window.yaml"),
        ("class.csv", "Student 2", "Someone Else", "s2"),
    ],
)
def test_building_again_refuses_what_would_change_a_paper(examsmith, course, file, old, new, named):
    examsmith("build", "exam.yaml", "--roster", "class.csv", "--out", "o")
    before = contents(course / "o")
    write(course / file, (course / file).read_text().replace(old, new))
    outcome = examsmith("build", "exam.yaml", "--roster", "class.csv", "--out", "o")
    assert outcome.status == 1
    assert named in outcome.err
    assert contents(course / "o") == before


def test_the_record_is_all_that_late_papers_and_grading_need(examsmith, course):
    examsmith("build", "exam.yaml", "--roster", "class.csv", "--out", "o", "--no-pdf")
    shutil.rmtree(course / "bank")
    (course / "exam.yaml").unlink()
    (course / "o").rename(course / "moved")
    write_rows(course / "late.csv", "id,name", [("late", "Late")])
    assert (
        examsmith("build", "moved", "--roster", "late.csv", "--out", "moved", "--no-pdf").status
        == 0
    )
    examsmith(
        "grade",
        "moved",
        answers_from_key(course / "moved", course / "a.csv"),
        "--out",
        "r",
        "--no-feedback",
    )
    grades = read_rows(course / "r" / "grades.csv")
    assert [row["student"] for row in grades] == ["s1", "s2", "s3", "late"]
    assert {float(row["max_points"]) - float(row["points"]) for row in grades} == {
        2
    }  # The rubric's.


def test_answers_typed_into_the_blank_file_survive_a_late_student(examsmith, course):
    examsmith("build", "exam.yaml", "--roster", "class.csv", "--out", "o", "--no-pdf")
    typed = write(
        course / "o" / "answers.csv",
        (course / "o" / "answers.csv").read_text().replace("1a,\n", "1a,42\n"),
    ).read_bytes()
    examsmith(
        "build",
        "exam.yaml",
        "--roster",
        write_roster(course / "more.csv", 4),
        "--out",
        "o",
        "--no-pdf",
    )
    assert (course / "o" / "answers.csv").read_bytes() == typed
    assert {row["student"] for row in read_rows(course / "o" / "answers-2.csv")} == {"s4"}


@pytest.mark.parametrize("damage", ["questions/window/window.yaml", "papers.jsonl"])
def test_a_damaged_record_is_refused(examsmith, course, damage):
    examsmith("build", "exam.yaml", "--roster", "class.csv", "--out", "o", "--no-pdf")
    path = course / "o" / "record" / damage
    path.write_bytes(b"".join(path.read_bytes().splitlines(keepends=True)[:-1]))
    outcome = examsmith("grade", "o", "o/answers.csv", "--out", "r")
    assert outcome.status == 1
    assert "record is damaged" in outcome.err


def test_a_build_that_fails_part_way_leaves_nothing(examsmith, course):
    write(
        course / "bank" / "window.yaml",
        VARIED.replace("Q * t,", "Q * t * sqrt(A / meter^2 - 1.005),"),
    )
    before = set(course.rglob("*"))
    outcome = examsmith("build", "exam.yaml", "--versions", 3000, "--out", "o", "--no-pdf")
    assert outcome.status == 1
    assert "window.yaml, line" in outcome.err
    assert set(course.rglob("*")) == before


def build_stopped_by(stop, course, students=5000, on_hangup=signal.SIG_DFL):
    """Its exit status. The signal goes to the workers too, as a terminal's does."""
    write_roster(course / "big.csv", students)
    command = ["-m", "examsmith", "build", "exam.yaml", "--roster", "big.csv", "--out", "o"]
    with subprocess.Popen(
        [sys.executable, *command],
        cwd=course,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, on_hangup),
    ) as process:
        # The workers start after the first paper, and Python drops a signal that comes as it forks.
        while process.poll() is None and len(list(course.rglob(".*.draft/papers/*.pdf"))) < 20:
            time.sleep(0.02)
        if process.returncode is None:
            os.killpg(process.pid, stop)
    return process.returncode


def test_closing_the_terminal_leaves_no_draft_and_does_not_stop_a_build_under_nohup(course):
    before = {*course.rglob("*"), course / "big.csv"}
    assert build_stopped_by(signal.SIGHUP, course) != 0
    assert set(course.rglob("*")) == before
    assert build_stopped_by(signal.SIGHUP, course, 200, signal.SIG_IGN) == 0


def test_a_text_that_cannot_be_filled_in_names_the_numbers(examsmith, course):
    write(
        course / "bank" / "window.yaml",
        WINDOW.replace("text: ", "text: Take {{ 1 / (A.si - 2) }}. ", 1),
    )
    outcome = examsmith("build", "exam.yaml", "--roster", "class.csv", "--out", "o")
    assert "Cannot fill in this text for " in outcome.err and "A = 2" in outcome.err


@pytest.mark.parametrize("is_rebuild", [False, True])
def test_a_killed_build_leaves_no_exam_and_harms_no_earlier_one(examsmith, course, is_rebuild):
    if is_rebuild:
        examsmith("build", "exam.yaml", "--roster", "class.csv", "--out", "o")
    before = contents(course / "o")
    assert build_stopped_by(signal.SIGKILL, course) == -signal.SIGKILL
    assert {
        n: data for n, data in contents(course / "o").items() if not n.startswith(".")
    } == before
    assert examsmith("build", "exam.yaml", "--roster", "class.csv", "--out", "o").status == 0


def test_any_id_makes_a_safe_and_distinct_file_name(examsmith, course):
    ids = [
        "00417",
        "417",
        "A52",
        "a/b",
        "a_b",
        "a\\b",
        "../x",
        "ann@example.edu",
        "CON",
        "é" * 90,
        "=1",
    ]
    write_rows(course / "class.csv", "id,name", [(i, "N") for i in ids])
    assert examsmith("build", "exam.yaml", "--roster", "class.csv", "--out", "o").status == 0
    names = [path.name for path in (course / "o" / "papers").iterdir()]
    assert len({name.casefold() for name in names}) == len(ids)
    assert {"00417.pdf", "417.pdf", "ann@example.edu.pdf"} <= set(names)
    examsmith("grade", "o", answers_from_key(course / "o", course / "a.csv"), "--out", "r")
    assert [row["student"].lstrip("'") for row in read_rows(course / "r" / "grades.csv")] == ids
    assert len(list((course / "r" / "feedback").iterdir())) == len(ids)


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ([("a", "Ann"), ("a", "Bo")], [], "class.csv, line 3"),
        ([("spare-1", "Ann")], ["--spares", 1], "spare-1"),
    ],
)
def test_two_papers_cannot_share_an_id(examsmith, course, rows, options, message):
    write_rows(course / "class.csv", "id,name", rows)
    outcome = examsmith("build", "exam.yaml", "--roster", "class.csv", "--out", "o", *options)
    assert outcome.status == 1
    assert message in outcome.err
    assert not (course / "o").exists()


def test_a_folder_with_other_files_of_our_names_is_left_alone(examsmith, course):
    write(course / "o" / "answers.csv", "precious")
    assert examsmith("build", "exam.yaml", "--versions", 1, "--out", "o").status == 1
    assert contents(course / "o") == {"answers.csv": b"precious"}


def test_an_amended_exam_reaches_a_worker_that_is_not_forked(examsmith, course):
    examsmith("build", "exam.yaml", "--versions", 1, "--out", "o", "--no-pdf")
    examsmith("amend", "o", "--formula", "window.flux=2*flux", "--reason", "r")
    copy = pickle.loads(pickle.dumps(open_amended(course / "o")))
    assert copy.paper("1").keys["window", "flux"] == pytest.approx(8000)
