"""No command replaces or deletes a file that it did not make. Every student here is made up."""

import shutil

import pytest

from tests.support.files import DATA, write

MINE = "Mine, and nobody's to touch.\n"
GRADE = "grade built answers.csv --out out --gradebook canvas --force"
COMMANDS = {
    GRADE: [
        "out/grades.csv",
        "out/marks.csv",
        "out/changes.csv",
        "out/report.html",
        "out/results.xlsx",
        "out/feedback",
        "out/feedback/01.pdf",
        "out/feedback.zip",
        "out/gradebook-canvas.csv",
    ],
    "build built --spares 2 --out built": ["built/print.pdf", "built/papers/spare-2.pdf"],
    "build built --html --out built": ["built/papers/01.html"],
    "build built --spares 1 --html --no-pdf --out built": ["built/papers/spare-1.html"],
    "practice tank-filling --out out": ["out/set-1.pdf", "out/solutions/set-1.pdf"],
    "preview tank-filling --out a.pdf": ["a.pdf"],
    "preview tank-filling --out a.html": ["a.html"],
    "check bank/pane.yaml --report a.html": ["a.html"],
    "export built --to moodle --out a.xml": ["a.xml"],
    "export built --to canvas --out a.zip": ["a.zip"],
    "export built --to qti21 --out a.zip": ["a.zip"],
    "schema --out out": ["out/exam.schema.json"],
    "init out": ["out/schemas/exam.schema.json"],
}


@pytest.fixture(autouse=True)
def stored(tmp_path):
    shutil.copytree(DATA / "formats" / "exam-1", tmp_path, dirs_exist_ok=True)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("command", "name"), [(command, name) for command, names in COMMANDS.items() for name in names]
)
def test_a_users_file_in_the_way_is_named_and_nothing_changes(examsmith, tmp_path, command, name):
    write(tmp_path / name, MINE)
    before = contents(tmp_path)
    outcome = examsmith(*command.split())
    assert outcome.status == 1
    assert name.rpartition("/")[2] in outcome.err
    assert "did not make" in outcome.err
    assert contents(tmp_path) == before


@pytest.mark.parametrize("command", [c for c in COMMANDS if not c.startswith("init")])
def test_a_command_replaces_its_own_files(examsmith, command):
    first, again = examsmith(*command.split()), examsmith(*command.split())
    assert again.status == first.status
    assert "did not make" not in first.err + again.err


@pytest.mark.parametrize("folder", ["results", "new"])
def test_grading_again_removes_only_its_own_outdated_files(examsmith, tmp_path, folder):
    mine = [write(tmp_path / folder / "feedback" / "notes.pdf", MINE)]
    examsmith(*GRADE.replace("--out out", f"--out {folder}").split())
    mine.append(write(tmp_path / folder / "gradebook-moodle.csv", MINE))
    mine.append(write(tmp_path / folder / "feedback" / "02.pdf", MINE))
    assert examsmith("grade", "built", "answers.csv", "--out", folder, "--no-feedback").status == 0
    assert [path.read_text() for path in mine] == [MINE] * 3
    assert set((tmp_path / folder / "feedback").iterdir()) == set(mine[::2])
    assert not (tmp_path / folder / "gradebook-canvas.csv").exists()


def test_a_handmade_decisions_file_is_not_rewritten(examsmith, tmp_path):
    text = "student,label,points,my notes\n02,1d,1,ask her\n"
    mine = write(tmp_path / "out" / "decisions.csv", text)
    assert "did not make" in examsmith(*GRADE.split()).err
    assert mine.read_text() == text


def test_a_preview_does_not_replace_an_exams_paper(examsmith):
    examsmith("build", "built", "--out", "built")
    outcome = examsmith("preview", "tank-filling", "--out", "built/papers/01.pdf")
    assert "did not make" in outcome.err
