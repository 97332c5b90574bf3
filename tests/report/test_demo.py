import socket
from pathlib import Path

import lxml.html
import pytest

from examsmith.cli.demo import show_quiz
from examsmith.demo import folder as demo_folder
from examsmith.demo.quiz import run_quiz
from examsmith.demo.simulation import simulate_class
from generator.parallel import no_progress
from grader.answers.scripts import CollectedScripts
from grader.grading.marking import mark_class
from grader.scans.handwriting import model_files
from tests.support.classes import build
from tests.support.files import pdf_pages, read_rows, write


def test_the_demo_shows_each_finding_and_says_that_it_is_made_up(examsmith, tmp_path):
    outcome = examsmith("demo", "--jobs", 1)
    folder = tmp_path / "examsmith-demo"
    assert outcome.status == 0
    assert "made-up class" in outcome.err
    assert "keys are right" in outcome.err
    named = [word for word in outcome.err.split() if word.startswith("examsmith-demo")]
    assert named[-1].endswith("report.html")
    assert all((tmp_path / name).is_file() for name in named)
    assert all("made up" in row["name"] for row in read_rows(folder / "roster.csv"))

    verdicts = {row["verdict"] for row in read_rows(folder / "results" / "marks.csv")}
    assert verdicts >= {"follow_through", "mistake", "unit_error", "review", "blank", "manual"}
    page = lxml.html.parse(folder / "results" / "report.html").getroot()
    key, unfair, copier = (h.text_content() for h in page.xpath("//section/h3"))
    assert "sphere-tank.area_in" in key
    assert unfair == "elbow-force depends on the input p_1"
    assert "demo-28" in copier
    for words in ("This class is made up", "key is right", "demo-27", "demo-17", "constant-speed"):
        assert words in page.text_content()

    tour = [line.split(maxsplit=1) for line in outcome.err.splitlines() if line.startswith("  ")]
    shown = {meaning: tmp_path / name for name, meaning in tour}
    assert "Correct. You wrote: sqrt(2gH - 2gD)" in text_of(shown["a formula, in 1a"])
    slip = text_of(shown["a diagnosed slip, in 1b"])
    assert "left the factor 2 out" in slip
    assert "10 of 11 points" in slip  # Half of 1b's 2 points are lost, and nothing after it.
    assert "Scanned page 4 of 4" in text_of(shown["a handwritten script"])


def text_of(pdf):
    return " ".join(" ".join(pdf_pages(pdf)).split())


@pytest.fixture
def quiz(tmp_path, capsys, monkeypatch):
    """Gives the demo's quiz. Returns what was said, and the verdicts on the handwritten script."""

    def give():
        monkeypatch.setattr(socket, "socket", lambda *_, **__: pytest.fail("It went online."))
        show_quiz(tmp_path / "quiz", run_quiz(tmp_path / "quiz", no_progress))
        said = capsys.readouterr().err
        assert all(Path(word).is_file() for word in said.split() if word.startswith(str(tmp_path)))
        marks = read_rows(tmp_path / "quiz" / "results" / "marks.csv")
        return said, [row["verdict"] for row in marks if row["student"] == "demo-03"]

    return give


def test_the_machine_confirms_the_right_numbers_of_the_handwritten_script(quiz, reader):
    said, verdicts = quiz()
    assert verdicts == ["correct", "correct", "correct", "mistake", "follow_through"]
    assert "readings.html" in said
    assert "get-model" not in said


def test_without_the_model_those_boxes_wait_for_a_marker(quiz, reader, monkeypatch, tmp_path):
    monkeypatch.delenv(model_files.VARIABLE, raising=False)
    monkeypatch.setattr(model_files, "usual_folder", lambda: tmp_path / "no-model")
    said, verdicts = quiz()
    assert verdicts[:4] == ["correct", "review", "review", "mistake"]
    assert all(words in said for words in ("demo-03.pdf", "review.html", "examsmith get-model"))


def test_without_the_extra_the_quiz_is_typed_and_says_what_to_install(quiz, monkeypatch):
    monkeypatch.setattr("examsmith.demo.quiz.can_scan", lambda: False)
    said, verdicts = quiz()
    assert verdicts == []
    assert all(words in said for words in ("demo-01.pdf", "demo-02.pdf", "pip install '.[scan]'"))


@pytest.mark.parametrize("name", ["mine/exam.yaml", "mine/.hidden", "mine"])
def test_the_demo_refuses_what_is_not_its_own(examsmith, tmp_path, name):
    own = write(tmp_path / name, "my work")
    outcome = examsmith("demo", "mine")
    assert outcome.status == 1
    assert "the demo did not make it" in outcome.err
    assert own.read_text() == "my work"


@pytest.fixture
def earlier_demo(tmp_path):
    demo_folder.claim(tmp_path)
    write(tmp_path / "exam.yaml", "as made")
    write(tmp_path / "results" / "decisions.csv", "as made")
    demo_folder.seal(tmp_path)
    return tmp_path


def test_running_again_clears_only_the_demos_files(earlier_demo):
    write(earlier_demo / "notes.txt", "my work")
    assert demo_folder.claim(earlier_demo) is None
    assert [path.name for path in earlier_demo.glob("[!.]*")] == ["notes.txt"]


@pytest.mark.parametrize("name", ["exam.yaml", "results/decisions.csv", "results/mine.txt"])
def test_running_again_keeps_what_was_changed(earlier_demo, name):
    write(earlier_demo / name, "my work")
    kept = demo_folder.claim(earlier_demo)
    assert (kept / name).read_text() == "my work"
    assert not (earlier_demo / name).exists()


@pytest.mark.parametrize("settings", ["", "decimal: comma\nunits: required"])
def test_made_up_students_are_repeatable_readable_and_varied(tmp_path, settings):
    built = build(tmp_path, "[box, kettle]", 100, settings)
    papers = {f"s{paper}": paper for paper in built.identities}
    made_up = simulate_class(built, papers, "one")
    assert made_up == simulate_class(built, papers, "one") != simulate_class(built, papers, "two")
    results = mark_class(built, CollectedScripts(made_up.scripts), made_up.rubric_marks)
    percents = sorted(student.percent for student in results.students)
    assert percents[5] < 50 < percents[50] <= percents[-5] == 100
    assert results.open_items <= 5
