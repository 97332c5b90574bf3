"""What `check` takes and gives, and the quick checks of a build."""

import re
import shlex
from pathlib import Path

import pytest
from lxml import html

import examsmith as api
from tests.support.files import write, write_exam
from tests.support.fonts import UNKNOWN_LETTER, write_font
from tests.support.templates import edited, line_of, only, simple

TIGHT = ("tolerance: 1%", "tolerance: 0.05%")


def exam_with(folder, entry, settings="", edits=()):
    edited(folder, *edits)
    return write_exam(folder / "exam.yaml", f"[{{question: window-loss.yaml, {entry}}}]", settings)


def test_faults_of_every_stage_are_reported_at_once(examsmith, tmp_path):
    typos = [
        ("topics:", "topcs:"),
        ("[1.5, 4.0]", "[4.0, 1.5]"),
        ("T_in > T_out", "T_in > T_outt"),
        ("L / (k * A)", "L / k * A"),
        ("$k$ = {{ k }}", "$\\kapa$"),
        ("Its faces", "{{ Q }} Its faces"),
        ("The outside", "See ![A](gone.svg). The outside"),
        ("points: 2", "points: two"),
    ]
    path = edited(tmp_path, *typos)
    outcome = examsmith("check", path.name)
    lines = {int(line) for line in re.findall(r"error: window-loss.yaml, line (\d+)", outcome.err)}
    fragments = ("topcs", "k:  ", "[4.0", "T_outt", "L / k", "\\kapa", "id: loss", "points: two")
    assert lines == {line_of(path, fragment) for fragment in (*fragments, "gone.svg")}
    assert (outcome.status, outcome.out) == (1, "")
    assert outcome.err.endswith("Checked 1 question: 9 errors, 0 warnings.\n")


def test_a_misspelt_key_does_not_hide_a_tight_tolerance(tmp_path):
    path = edited(tmp_path, ("tolerance: 1%", "tolerence: 0.05%"))
    assert sorted(finding.kind for finding in api.check(path).errors) == ["file", "too-tight"]


def test_warnings_alone_give_status_0(examsmith, tmp_path):
    outcome = examsmith("check", edited(tmp_path, ("{{ A }}", "{{ A }} m^2")))
    assert outcome.status == 0
    assert outcome.err.startswith("warning: ")


def test_a_bad_target_does_not_stop_the_rest(tmp_path):
    (tmp_path / "empty").mkdir()
    broken = write(tmp_path / "broken.yaml", "title: [")
    found = api.check("tank-filing", tmp_path / "empty", broken, edited(tmp_path, TIGHT))
    expected = ("Did you mean 'tank-filling'", "no .yaml files", "not valid YAML", "too tight")
    assert all(words in f.message for words, f in zip(expected, found.errors, strict=True))


def test_a_bank_gives_the_same_findings_on_any_number_of_processes(tmp_path):
    text = edited(tmp_path, ("answer: Q", "answer: q"), ("L / (k", "L * (k")).read_text()
    for number in range(8):
        write(tmp_path / "bank" / f"q{number}.yaml", text)
    alone, shared = (api.check(tmp_path / "bank", jobs=jobs) for jobs in (1, 2))
    assert alone == shared
    assert (len(alone.questions), len(alone.errors)) == (8, 16)


@pytest.mark.parametrize(
    ("entry", "settings", "words"),
    [
        ("tolerances: {loss: 0.05%}", "", "too tight"),
        ("points: 3", "digits: 2", "rounds each step to 2 significant figures"),
        ("tolerances: {loss: 200%}", "", "'dropped-sign' passes as correct"),
        ("inputs: {L: {choices: [0, 5]}}", "", "Q is not a finite"),
        ("points: 3", "course: 🧊", "No font can print"),
    ],
)
def test_an_exam_is_checked_as_it_asks_its_questions(tmp_path, entry, settings, words):
    errors = api.check(exam_with(tmp_path, entry, settings)).errors
    assert any(words in finding.message for finding in errors)


def test_an_exams_own_tolerance_is_blamed_on_the_exam(tmp_path):
    exam = exam_with(tmp_path, "tolerances: {loss: 0.05%}")
    finding = only(api.check(exam).errors)
    assert (finding.file, finding.line) == (str(exam), line_of(exam, "0.05%"))


def test_a_bad_draw_from_an_exams_own_range_can_be_reproduced(examsmith, tmp_path):
    exam = exam_with(tmp_path, "inputs: {L: {choices: [0, 5]}}")
    finding = next(f for f in api.check(exam).errors if "Q is not" in f.message)
    shown = examsmith(*shlex.split(finding.message.split("with: examsmith ")[1]))
    assert "Q is not a finite" in shown.err


def test_only_the_parts_that_an_exam_asks_count(tmp_path):
    assert not api.check(exam_with(tmp_path, "parts: [resistance]", edits=[TIGHT])).errors
    moved = ("{{ k }}", "?"), ("thermal resistance.", "'x'"), ("Find the 'x'", "'Use {{ k }}.'")
    finding = only(api.check(exam_with(tmp_path, "parts: [loss]", edits=moved)).errors)
    assert "have the exam ask 'resistance' too" in finding.message


def test_a_faulty_exams_questions_are_still_checked(tmp_path):
    found = api.check(exam_with(tmp_path, "points: 3", "papr: a4", [TIGHT]))
    assert [finding.kind for finding in found.errors] == ["file", "too-tight"]


def test_the_report_is_one_file_with_two_plots_for_each_answer(examsmith, tmp_path):
    inputs = {"a": "range: [1, 3], step: 1", "b": "range: [10, 30], step: 10"}
    path = simple(tmp_path, inputs, {"y": "formula: a + b"}, text="<b>{{ a }}</b>, {{ b }}")
    assert examsmith("check", "--report", path).status == 0
    page = html.fromstring(Path("check-report.html").read_text(encoding="utf-8"))
    spread, sensitivity = page.xpath("//img/@alt")
    assert "from 11 to 33" in spread
    assert "b moves it from 12 to 32; a moves it from 21 to 23" in sensitivity
    assert all(link.startswith(("data:", "#")) for link in page.xpath("//@src | //@href"))
    assert "'<b>' is HTML" in page.text_content()
    assert not page.xpath("//b")


def test_a_report_is_written_for_a_faulty_question_too(examsmith, tmp_path):
    path = edited(tmp_path, ("answer: Q", "answer: q"))
    assert examsmith("check", path, "--report", "out/r.html").status == 1
    assert "There is no step" in Path("out/r.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (("{{ k }}", "?"), "does not print"),
        (("Its faces", "{{ Q }} Its faces"), "The paper prints Q"),
        (("The outside", "$\\oops$"), "Cannot typeset"),
        (("[4, 5, 6]", "[0, 4, 5, 6]"), "is not a finite"),
    ],
)
def test_a_build_stops_for_what_makes_a_paper_wrong(examsmith, tmp_path, edit, words):
    exam = exam_with(tmp_path, "points: 3", edits=[edit])
    write(exam, exam.read_text().replace("seed: s", "seed: top-secret"))
    outcome = examsmith("build", exam, "--versions", 1, "--out", "out")
    assert outcome.status == 1
    assert words in outcome.err
    assert "top-secret" not in outcome.err
    assert not Path("out").exists()


def test_a_build_notes_a_tight_tolerance_once_and_whatever_its_seed(tmp_path):
    exam = exam_with(tmp_path, "points: 3", edits=[TIGHT])
    first = api.build(exam, out=tmp_path / "a", versions=1, pdf=False)
    assert "too tight" in only(first.notices)
    assert api.build(exam, out=tmp_path / "a", versions=2, pdf=False).notices == ()
    write(exam, exam.read_text().replace("seed: s", "seed: other"))
    assert api.build(exam, out=tmp_path / "b", versions=1, pdf=False).notices == first.notices


def test_every_question_of_the_bank_builds_with_no_notice(tmp_path):
    exam = write_exam(tmp_path / "all.yaml", [question.id for question in api.list_questions()])
    assert api.build(exam, out=tmp_path / "out", versions=1, pdf=False).notices == ()


def test_an_exams_own_font_serves_its_questions(tmp_path):
    font = write_font(tmp_path / "own.otf", UNKNOWN_LETTER)
    exam_with(tmp_path, "points: 3", f"fonts: ['{font}']", [("A pane", f"{UNKNOWN_LETTER} A pane")])
    assert only(api.check(tmp_path / "window-loss.yaml").errors).kind == "font"
    assert not api.check(tmp_path).errors
