"""Select parts and measurements from the build to the report: print, scans, amendments, exports."""

import re
import shlex
from html import unescape

import pytest

import examsmith
from examsmith.demo.simulation import simulate_class
from generator.built.record import open_built
from generator.errors import InputError
from grader.judging.marks import Rules
from grader.marking.scripts import mark_paper
from tests.exports.exported import export
from tests.support.files import pdf_pages, read_rows, write_exam, write_roster, write_rows
from tests.support.heater import build_heater
from tests.support.questions import answers_from_key
from tests.support.scanning.filling import Sheet
from tests.support.scanning.marking import Hand
from tests.support.scanning.quiz import answers_in
from tests.support.scanning.spoiling import Device, save_scan

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:pyslet")


def graded(built, answers, **options):
    """The rows of marks.csv by part, for the one paper's answers by part."""
    rows = [("1", "heater", part, text) for part, text in answers.items()]
    path = write_rows(built.parent / "answers.csv", "student,question,part,answer", rows)
    examsmith.grade(built, path, out=built.parent / "results", **options)
    return {row["part"]: row for row in read_rows(built.parent / "results" / "marks.csv")}


def words(pdf):
    return " ".join(" ".join(pdf_pages(pdf)).split())


def test_paper_key_solution_and_feedback(tmp_path):
    built = build_heater(tmp_path, versions=1)
    paper = words(built / "papers" / "1.pdf")
    assert "as in 12.3 ± 0.4 (or with +/-); each earns half" in paper
    assert "less the share of the wrong ones, and at least zero" in paper
    assert "Answer 1f (letters)" in paper
    assert "Answer: A, C" in words(built / "solutions" / "1.pdf")
    assert "18.05 to 18.77; 18; 19; 20" in words(built / "key.pdf")
    keys = {row["part"]: (row["value"], row["unit"]) for row in read_rows(built / "key.csv")}
    assert (keys["P"], keys["metals"]) == (("441.1995 ± 18.40918", "W"), ("AC", ""))

    marks = graded(built, {"P": "0.44 ± 0.05 kW", "metals": "a"})
    assert marks["P"]["verdict"] == marks["metals"]["verdict"] == "partial"
    assert "Partly correct. You wrote" in words(tmp_path / "results" / "feedback" / "1.pdf")
    assert "read as 440 ± 50 W" in examsmith.explain(tmp_path / "results", "1")
    assert 'title="1 partly right"' in (tmp_path / "results" / "report.html").read_text()


@pytest.mark.parametrize("settings", ["", "decimal: comma"])
def test_the_keys_of_the_bank_earn_full_marks(tmp_path, settings):
    questions = "[weigh-tank, conductivity-rig, {question: film-condensation, parts: [result]}]"
    exam = write_exam(tmp_path / "exam.yaml", questions, settings)
    built = examsmith.build(exam, out=tmp_path / "built", versions=20, pdf=False).folder
    answers = answers_from_key(built, tmp_path / "answers.csv")
    examsmith.grade(built, answers, out=tmp_path / "results", feedback=False)
    assert {row["verdict"] for row in read_rows(tmp_path / "results" / "marks.csv")} == {"correct"}


def test_a_markers_reading_is_marked_like_any_answer(tmp_path):
    built, answers = build_heater(tmp_path), {"P": "441, give or take 18", "metals": "A or C"}
    graded(built, answers, feedback=False)
    rows = read_rows(decisions := tmp_path / "results" / "decisions.csv")
    for row in rows:
        row["read_as"] = {"P": "441(18)", "metals": "A"}[row["part"]]
    write_rows(decisions, ",".join(rows[0]), [row.values() for row in rows])
    marks = graded(built, answers, feedback=False)
    assert (marks["P"]["points"], marks["metals"]["points"]) == ("4", "3")


@pytest.mark.parametrize(
    ("change", "part", "points"),
    [
        ({"keys": "glass, tin"}, "metals", {"BC": 6, "AC": 1}),
        ({"keys": "none"}, "state", {"none": 1, "AC": 0}),
        ({"accept": "iron, tin, clay"}, "metals", {"ACE": 6, "AC": 6, "AE": 4}),
        ({"keys": "0.5 ± 0.05 kW"}, "P", {"500 ± 50": 4, "441 ± 18": 0}),
        ({"keys": "2*P"}, "P", {"882 ± 37": 4}),
        ({"keys": "± 2*u"}, "P", {"441 ± 37": 4, "441 ± 18": 2}),
        ({"keys": "± 10%"}, "P", {"441 ± 44": 4}),
        ({"accept": "± 2*u"}, "P", {"441 ± 37": 4, "441 ± 18": 4, "441 ± 55": 2}),
        ({"accept": "500 ± 50"}, "P", {"500 ± 50": 4, "441 ± 18": 4}),
        ({"tolerances": "5%"}, "P", {"455 ± 18.4": 4, "441 ± 17.6": 2}),
        ({"tolerances": "uncertainty 5%"}, "P", {"455 ± 18.4": 2, "441 ± 17.6": 4}),
    ],
)
def test_an_amendment(tmp_path, change, part, points):
    built = build_heater(tmp_path)
    examsmith.amend(built, reason="why", **{k: {f"heater.{part}": v} for k, v in change.items()})
    found = {
        text: float(graded(built, {part: text}, feedback=False)[part]["points"]) for text in points
    }
    assert found == points


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"keys": {"1f": "AC"}}, "give the options' names"),
        ({"tolerances": {"1f": "2%"}}, "has no tolerance"),
        ({"keys": {"1a": "± 0"}}, "an uncertainty of 0"),
        ({"keys": {"1a": "1 ± 2 ± 3"}}, "Cannot read"),
    ],
)
def test_an_unsound_amendment_is_refused(tmp_path, change, message):
    with pytest.raises(InputError, match=message):
        examsmith.amend(build_heater(tmp_path), reason="why", **change)


def test_the_reports_cure_for_a_suspect_key_works(tmp_path, examsmith):
    built = build_heater(tmp_path, roster=write_roster(tmp_path / "roster.csv", 12), pdf=False)
    answers = {"1a": "441 ± 1.841e7", "1f": "ACE"}
    rows = [(f"s{n}", *pair) for n in range(1, 13) for pair in answers.items()]
    path = write_rows(tmp_path / "a.csv", "student,label,answer", rows)
    grade = ("grade", built, path, "--out", tmp_path / "r", "--no-feedback")
    examsmith(*grade)
    report = unescape((tmp_path / "r" / "report.html").read_text())
    assert "heater.P (uncertainty)" in report
    assert re.search(r"replace:\s+\{?u: ", report)
    for command in re.findall(r"examsmith amend DIR (--key .*?)</code>", report):
        assert examsmith("amend", built, *shlex.split(command)).status == 0
    examsmith(*grade)
    marks = [row for row in read_rows(tmp_path / "r" / "marks.csv") if row["answer"]]
    assert {row["verdict"] for row in marks} == {"correct"}


def test_made_up_students_answer_both_kinds(tmp_path):
    built = open_built(build_heater(tmp_path))
    scripts = simulate_class(built, {f"s{n}": "1" for n in range(60)}, "seed").scripts
    marks = [m for s in scripts for m in mark_paper(built.paper("1"), s.answers, Rules(), {})]
    for part in ("P", "state", "metals"):
        verdicts = [mark.verdict for mark in marks if mark.part == part]
        assert verdicts.count("correct") > 25
        assert "partial" in verdicts
        assert "review" not in verdicts


def scanned(built, fill, font_size=11, hand=None):
    sheet = Sheet(open_built(built), "s1", hand, font_size=font_size)
    fill(sheet)
    device = Device(dpi=200, skew=2, noise=4)
    files = [save_scan(page, built.parent / f"p{n}", device) for n, page in enumerate(sheet.pages)]
    rows = answers_in(examsmith.scan(built, files, out=built.parent / "out.csv").answers)
    return {label: row["answer"] or row["review"] for (_, label), row in rows.items()}


def with_sheet(folder, kind="bubbles", font_size=""):
    roster = write_rows(folder / "roster.csv", "id,name,font_size", [("s1", "Made Up", font_size)])
    return build_heater(folder, f"answer_sheet: {kind}", roster=roster)


@pytest.mark.parametrize(
    ("written", "read"),
    [
        (("4.41e2 ± 18", "0", "ACE"), ("4.41e2 ± 18", "none", "ACE")),
        (("-441.2", "ABCD", "B"), ("-441.2", "ABCD", "B")),
        (
            (" ± 18", "A0", ""),
            ("The marks do not make a number.", "Both letters and 'none' are marked.", ""),
        ),
    ],
)
def test_bubbles_are_read(tmp_path, written, read):
    def fill(sheet):
        for label, text in zip(("1a", "1d", "1f"), written, strict=True):
            sheet.answer(label, text, "clean" if text else "blank")
        sheet.answer("1b", "4.41")

    found = scanned(with_sheet(tmp_path), fill)
    assert [found[label] for label in ("1a", "1b", "1d", "1f")] == [read[0], "4.41", *read[1:]]


@pytest.mark.parametrize("manner", ["blot", "crossed out", "double", "half erased", "ticked"])
def test_a_spoiled_row_of_letters_goes_to_a_person(tmp_path, manner):
    hand = Hand(is_pencil=True, darkness=0.7, width=1.4)
    found = scanned(with_sheet(tmp_path), lambda s: s.answer("1f", "AC", manner), hand=hand)
    assert found["1f"].endswith(".")


@pytest.mark.parametrize(
    ("kind", "size", "written", "read"),
    [("boxes", 11, "441 18", "It is handwritten."), ("bubbles", 30, "441 ± 18", "441 ± 18")],
)
def test_a_box_goes_to_a_person_and_the_largest_print_has_two_grids(
    tmp_path, kind, size, written, read
):
    built = with_sheet(tmp_path, kind, size)
    assert scanned(built, lambda s: s.answer("1a", written), size)["1a"] == read


@pytest.mark.parametrize("target", ["moodle", "qti21", "canvas"])
def test_a_platform_has_a_box_for_each_half(tmp_path, target):
    exported = export(build_heater(tmp_path), target)
    value, uncertainty = exported.questions[0].boxes[:2]
    assert [value.credit(text) for text in ("441", "440", "450")] == [1, 1, 0]
    assert [uncertainty.credit(text) for text in ("18.4", "18", "19", "20", "17")] == [
        1,
        1,
        1,
        1,
        0,
    ]
    if target != "canvas":
        assert (value.points, uncertainty.points, uncertainty.credit("26")) == (2, 2, 0.5)
    assert re.search(r"get a box each.*: heater\.P\.", exported.notices)


@pytest.mark.parametrize(
    ("target", "parts", "credits", "loss"),
    [
        ("qti21", "all", {"AC": 1, "A": 1 / 2, "ABC": 2 / 3, "ABD": 0, "ACF": 0, "": 0}, "further"),
        ("moodle", "all", {"AC": 1, "A": 0.5, "ABC": 0.67, "ABD": 0, "ACF": 0}, "whole percentage"),
        ("canvas", "all", {"AC": 1, "a, c": 1, "A": 0}, "all or nothing"),
        ("canvas", "[metals]", {"AC": 1, "A": 0.5, "ABC": 0.5}, "costs as much"),
    ],
)
def test_a_platform_marks_ticks(tmp_path, target, parts, credits, loss):
    exported = export(
        build_heater(tmp_path, entry=f"{{question: heater.yaml, parts: {parts}}}"), target
    )
    box = exported.questions[0].boxes[-1]
    assert {text: box.credit(text) for text in credits} == pytest.approx(credits)
    assert re.search(rf"{loss}.*heater\.metals", exported.notices)


@pytest.mark.parametrize("target", ["moodle", "qti21", "canvas"])
def test_on_a_platform_none_is_the_last_option(tmp_path, target):
    built = build_heater(tmp_path)
    examsmith.amend(built, reason="why", keys={"1f": "none"})
    question = export(built, target).questions[0]
    assert [question.boxes[-1].credit(text) for text in ("F", "A", "AF")] == [1, 0, 0]
    assert "F. None of them" in question.text
