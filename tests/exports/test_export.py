"""What an export holds, how it is arranged, and what it says is lost."""

import re
from collections import Counter
from zipfile import ZipFile

import pytest
from lxml import etree
from PIL import Image
from pyslet.imscpv1p2 import ContentPackage

import examsmith as api
from generator.built.record import open_built
from tests.exports.exported import READERS, build, export
from tests.exports.readers.moodle import category_path
from tests.support.files import write, write_exam, write_rows

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:pyslet")

SIGNS = "} # ~ <i> & ]]>"
every_target = pytest.mark.parametrize("target", READERS)
flat_targets = pytest.mark.parametrize("target", ["moodle", "canvas"])


def first_key(built, question, part):
    return open_built(built).paper("1").keys[question, part]


def contents(path):
    if path.suffix == ".xml":
        return path.read_bytes()
    with ZipFile(path) as archive:
        return b"".join(name.encode() + archive.read(name) for name in archive.namelist())


def question_ids(draw):
    return {question.name.rpartition(" ")[0] for question in draw.questions()}


@every_target
def test_special_signs_stay_text(tmp_path, target):
    built = build(tmp_path, ["signs"])
    (question,) = export(built, target).questions
    assert len(question.boxes) == 2
    assert question.text.startswith("/Signs <b> & ]]> a/b/\n")
    assert f"Text {SIGNS} {{1:NUMERICAL:=5}} {{#1}} [part_a] \\(x\\) &lt; end" in question.text
    assert f"Ask {SIGNS} end" in question.box("a").before
    assert f"A. Right {SIGNS} end\nB. =Wrong ~=B}} end" in question.text
    assert f"Step {SIGNS} end" in question.solution
    feedback = f"Feedback {SIGNS} ~=1:9999 &lt; \\# "
    assert feedback in question.solution
    credit, shown = question.box("a").mark(str(round(2 * first_key(built, "signs", "y"))))
    assert credit == question.box("a").credit("1") == question.box("b").credit("B") == 0
    assert target == "canvas" or (feedback in shown and shown.strip().endswith("end\\"))


def test_moodle_categories_keep_a_title_with_slashes_and_tags(tmp_path):
    root = etree.parse(export(build(tmp_path, ["signs"]), "moodle").path)
    paths = [category_path(element) for element in root.xpath("question[@type='category']")]
    assert paths == [["top", "Test"], ["top", "Test", "1. /Signs <b> & ]]> a/b/ (2 points)"]]


@flat_targets
def test_maths_is_tex_and_no_other_text_is(tmp_path, target):
    source = contents(export(build(tmp_path, ["signs", "tiny"]), target).path).decode()
    assert r"\(\{a&amp;lt;b\}\&amp;amp;50\%\text{ of it}\)" in source
    assert r"\mathrm{m}^{2}\text{/s}" in source
    assert r"\(x\)" not in source


@every_target
def test_output_repeats_and_names_no_student_or_seed(tmp_path, target):
    students = [("id-4711", "Zoë Quixote"), ("id-0815", "Yusuf Quagmire"), ("id-2024", "Xi Quill")]
    exam = write(
        tmp_path / "exam.yaml",
        "format: 1\ntitle: Test\nseed: zebra-secret\nquestions: [tank-filling, sphere-tank]\n",
    )
    paths = []
    for name, order in (("a", students), ("b", students[::-1])):
        roster = write_rows(tmp_path / "roster.csv", "id,name", order)
        api.build(exam, out=tmp_path / name / "built", roster=roster, pdf=False)
        paths.append(export(tmp_path / name / "built", target).path)
    assert paths[0].read_bytes() == paths[1].read_bytes()
    for secret in ("zebra", "id-4711", "id-0815", "Quixote", "Quagmire"):
        assert secret.encode() not in contents(paths[0])


@every_target
def test_workers_change_nothing_in_the_file_or_its_notices(tmp_path, target):
    built = build(tmp_path, ["sphere-tank"], versions=50)  # Its figure differs for each variant.
    alone = api.export(built, to=target, out=tmp_path / "alone")
    counts = []
    shared = api.export(
        built, to=target, out=tmp_path / "shared", jobs=2, progress=lambda *n: counts.append(n[1:])
    )
    assert shared.path.read_bytes() == alone.path.read_bytes()
    assert shared.notices == alone.notices
    assert counts == [(done, 50) for done in range(1, 51)]


@every_target
def test_equal_variants_and_figures_are_written_once(tmp_path, target):
    Image.new("RGB", (8, 8), "red").save(tmp_path / "red.png")
    write(
        tmp_path / "few.yaml",
        """
        format: 1
        title: Few
        inputs: {x: {choices: [2, 3, 5]}}
        steps: {y: {formula: 7 * x}}
        text: "Take {{ x }}.\\n\\n![A red square](red.png)"
        parts: [{id: y, ask: Find y., answer: y}]
        """,
    )
    quiz = export(build(tmp_path, ["few.yaml"], versions=40), target)
    keys = {re.search(r"Take \D*(\d)", q.text)[1]: q.box("a") for q in quiz.questions}
    assert len(quiz.questions) == 3
    assert [keys[x].credit(y) for x, y in (("2", "14"), ("3", "21"), ("5", "35"))] == [1, 1, 1]
    assert all(q.images == [(tmp_path / "red.png").read_bytes()] for q in quiz.questions)
    assert target == "moodle" or contents(quiz.path).count(b"\x89PNG") == 1


@pytest.mark.parametrize("target", ["canvas", "qti21"])
def test_pyslet_opens_the_package_and_finds_every_file_listed(tmp_path, target):
    path = export(build(tmp_path, ["sphere-tank"], versions=2), target).path
    with ZipFile(path) as archive:
        names = set(archive.namelist()) - {"imsmanifest.xml"}
    if target == "canvas":  # Canvas's manifests are in Common Cartridge's namespace.
        with ZipFile(path) as source, ZipFile(path := tmp_path / "plain.zip", "w") as copy:
            for name in source.namelist():
                copy.writestr(name, source.read(name).replace(b"imsccv1p1/", b""))
    package = ContentPackage(str(path))
    listed = {str(name) for name, entries in package.fileTable.items() if entries}
    package.close()
    assert listed == names


@flat_targets
def test_nobody_draws_one_question_of_a_pool_twice(tmp_path, target):
    pool = "[{pick: 2, from: [tiny, regime, bearing], points: 3}]"
    quiz = export(build(tmp_path, pool, versions=8), target)
    assert [question_ids(draw) for draw in quiz.draws] == [{"tiny", "bearing"}, {"regime"}]
    assert [draw.pick for draw in quiz.draws] == [1, 1]
    assert "tiny or bearing; regime" in quiz.notices


def test_qti_draws_a_pool_as_the_exam_does(tmp_path):
    pool = "[{pick: 2, from: [tiny, regime, bearing], points: 3}]"
    quiz = export(build(tmp_path, pool, "shuffle: true", versions=8), "qti21")
    (draw,) = quiz.draws
    assert draw.pick == 2
    members = [(member.pick, question_ids(member)) for member in draw.members]
    assert members == [(1, {"tiny"}), (1, {"regime"}), (1, {"bearing"})]
    assert b'<ordering shuffle="true"/>' in contents(quiz.path)


@flat_targets
def test_a_manual_part_is_answered_in_an_essay_after_its_question(tmp_path, target):
    quiz = export(build(tmp_path, ["explained", "essay"], versions=2), target)
    own, after, alone = (draw.questions() for draw in quiz.draws)
    assert [(box.letter, box.points) for box in own[0].boxes] == [("a", 1)]
    assert "(b) Say why. Write your answer in the next question. [2 points]" in own[0].text
    assert "2 points: A sound reason." in own[0].solution
    assert [(q.boxes[0].kind, q.boxes[0].points) for q in after] == [("essay", 2)]
    assert [(q.boxes[0].kind, q.boxes[0].points) for q in alone] == [("essay", 3)] * 2
    assert "explained.why" in quiz.notices


@flat_targets
def test_a_manual_part_that_only_some_students_get_has_a_blank(tmp_path, target):
    quiz = export(build(tmp_path, ["two-ways"], versions=8), target)
    (draw,) = quiz.draws
    assert {sum(box.points for box in q.boxes) for q in draw.questions()} == {3}
    backwards = next(q for q in draw.questions() if "backwards" in q.text)
    assert backwards.box("b").kind == "text"
    assert backwards.box("b").credit("marked by hand") == 0
    assert re.search(r"scores zero until you mark it.*two-ways\.why", quiz.notices)


def test_a_far_larger_accepted_answer_does_not_swell_a_canvas_blank(tmp_path):
    built = build(tmp_path, ["bearing"])
    api.amend(built, reason="Test", accept={"bearing.rough": "5e9"})
    quiz = export(built, "canvas")
    assert [quiz.questions[0].box("c").credit(n) for n in ("5050000000", "5060000000")] == [1, 0]
    assert len(contents(quiz.path)) < 100_000


def test_qti_keeps_a_manual_part_in_its_item(tmp_path):
    quiz = export(build(tmp_path, ["explained"]), "qti21")
    (question,) = quiz.questions
    assert [(box.kind, box.points) for box in question.boxes] == [("number", 1), ("essay", 2)]
    assert "A sound reason" not in question.text


@every_target
def test_an_angle_may_be_given_a_turn_back(tmp_path, target):
    built = build(tmp_path, ["bearing"])
    box = export(built, target).questions[0].box("a")
    key = first_key(built, "bearing", "angle")
    assert [box.credit(f"{key + shift:.1f}") for shift in (-360, -359, -358.8, 360)] == [1, 1, 0, 1]


@every_target
def test_another_method_is_right_in_later_parts_too(tmp_path, target):
    quiz = export(build(tmp_path, ["two-ways"], versions=8), target)
    question = next(q for q in quiz.questions if "forwards" in q.text)
    x = int(re.search(r"from \D*(\d+)", question.text)[1])
    assert question.box("b").credit(f"{round(3.5 * x + 1000, -1):.0f}") == 1


@flat_targets
def test_a_decimal_comma_is_printed_and_read(tmp_path, target):
    built = build(tmp_path, ["bearing"], "decimal: comma")
    (question,) = export(built, target).questions
    key = f"{first_key(built, 'bearing', 'angle'):.1f}"
    assert key.replace(".", "{,}") in question.text
    assert question.box("a").credit(key) == 1
    with_comma = question.box("a").credit(key.replace(".", ","))
    assert with_comma == (target == "canvas")
    assert ("Use a decimal point." in question.text) == (target == "moodle")


def test_moodle_shows_no_label_as_an_emoticon(tmp_path):
    part = "ask: 'Say (y) or (n) :)', kind: manual, rubric: [{points: 1, for: A word.}]"
    parts = "".join(f"  - {{id: p{n}, {part}}}\n" for n in range(14))
    write(
        tmp_path / "bank" / "long.yaml",
        f"format: 1\ntitle: Long\ntext: Read.\nparts:\n{parts}",
    )
    exam = write_exam(tmp_path / "exam.yaml", ["long"], "banks: [bank]")
    api.build(exam, out=tmp_path / "built", versions=1, pdf=False)
    (question,) = export(tmp_path / "built", "moodle").questions
    assert "(h) Say (y) or (n) :)" in question.text
    assert "(n) Say" in question.text
    assert "(h)" in question.solution


def test_a_long_solution_is_shortened_for_canvas_and_keeps_its_answers(tmp_path):
    built = build(tmp_path, ["sphere-tank", "tiny"])
    whole, short = export(built, "moodle"), export(built, "canvas")
    assert "so it is shortened: sphere-tank." in short.notices
    answers = [re.findall("Answer: .*", q.questions[0].solution) for q in (whole, short)]
    assert answers[0] == answers[1] != []
    assert whole.questions[1].solution == short.questions[1].solution


@every_target
def test_amendments_are_applied(tmp_path, target):
    built = build(tmp_path, ["bearing", "regime", "tiny"])
    key = first_key(built, "bearing", "angle")
    api.amend(
        built,
        reason="Test",
        keys={"bearing.angle": "a - 100 * degree"},
        accept={"regime.regime": "turbulent"},
        drop=["bearing.fine"],
        give=["tiny.diffusivity"],
    )
    quiz = export(built, target)
    bearing, regime = quiz.questions
    assert [(box.letter, box.points) for box in bearing.boxes] == [("a", 1), ("c", 1)]
    assert [bearing.box("a").credit(f"{n:.1f}") for n in (key - 100, key)] == [1, 0]
    assert Counter(map(regime.box("a").credit, "ABC"))[1] == 2
    assert "left out with their points: bearing.fine, tiny.diffusivity." in quiz.notices
    assert "No paper drew" not in quiz.notices


@pytest.mark.parametrize(
    ("target", "losses"),
    [
        (
            "moodle",
            [
                "must type a point",
                "whole percentage: tiny.diffusivity",
                "not shuffled",
                "set its mark",
            ],
        ),
        (
            "canvas",
            [
                "no partial credit: tiny.diffusivity",
                "equally, and the text says so: extremes.",
                "coarser one is asked: bearing.fine.",
                "compares as text",
                "not shuffled",
            ],
        ),
        ("qti21", ["must type a point", "score zero until a marker"]),
    ],
)
def test_losses_are_listed(tmp_path, target, losses):
    settings = (
        "units: required\ndecimal: comma\nshuffle: true\nduration: 90 min\nmethod_marks: true"
    )
    pool = "{pick: 1, from: [regime, signs], points: 2}"
    built = build(tmp_path, f"[tiny, extremes, bearing, explained, {pool}]", settings)
    notices = export(built, target).notices
    everywhere = [
        "no follow-through",
        "'units: required'",
        "'method_marks'",
        "significant figures costs nothing: explained.y",
        "one full turn from its key, and no further: bearing.angle",
        "No paper drew these",
        "90 min",
    ]
    assert [loss for loss in (*everywhere, *losses) if loss not in notices] == []


def test_the_command_lists_losses_and_says_what_to_open(tmp_path, examsmith):
    build(tmp_path, ["bearing"], versions=3)
    outcome = examsmith("export", "built", "--to", "moodle", "--out", "quiz.xml")
    *notes, last = outcome.err.splitlines()
    assert (outcome.status, outcome.out) == (0, "")
    assert any("follow-through" in note for note in notes)
    assert last.startswith("Exported 3 variants of 1 question.")
    assert "quiz.xml" in last


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["built", "--to", "blackboard", "--out", "q.zip"], 2, "moodle"),
        (["nowhere", "--to", "canvas", "--out", "q.zip"], 1, "not a built exam"),
        (["built", "--to", "canvas", "--out", "built/key.csv"], 1, "Name a .zip file"),
        (["built", "--to", "moodle", "--out", "built"], 1, "Name a .xml file"),
    ],
)
def test_wrong_calls_change_nothing(tmp_path, examsmith, arguments, status, message):
    build(tmp_path, ["tiny"])
    before = {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}
    outcome = examsmith("export", *arguments)
    assert outcome.status == status
    assert message in outcome.err
    assert {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()} == before


def test_a_text_that_canvas_would_discard_is_refused_and_the_old_file_stays(tmp_path, examsmith):
    parts = "parts: [{id: why, kind: manual, ask: Why?, rubric: [{points: 1, for: A reason.}]}]"
    write(tmp_path / "long.yaml", f"format: 1\ntitle: Long\ntext: {'word ' * 4000}\n{parts}")
    api.build(write_exam(tmp_path / "exam.yaml", ["long.yaml"]), out="built", versions=1, pdf=False)
    earlier = api.export("built", to="qti21", out=tmp_path / "out" / "quiz.zip").path
    before = earlier.read_bytes()
    outcome = examsmith("export", "built", "--to", "canvas", "--out", earlier)
    assert outcome.status == 1
    assert "Shorten it" in outcome.err
    assert [path.read_bytes() for path in earlier.parent.iterdir()] == [before]
