"""Formulas and figures that would take too long are refused, with their limit and their line."""

import base64
import io
import re
from dataclasses import replace

import pytest
from PIL import Image
from pypdf import PdfReader

from examsmith import InputError, amend, build, check, grade, solve
from generator.formulas import budget
from generator.questions.files import gather_files
from generator.templates.compiler import compile_template
from generator.text import figure_limits
from generator.variants.draw import draw_variant
from tests.support.files import write
from tests.support.templates import line_of, simple

X = {"x": "value: 3"}
Y = {"y": "formula: 2 * x"}


def nested_roots(count, inner="x"):
    """Each root doubles what it holds."""
    for n in range(count):
        inner = f"root(u{n} / 2 == {inner}, u{n}, 0, 9999)"
    return inner


def refusal(action, *arguments, **options):
    with pytest.raises(InputError) as caught:
        action(*arguments, **options)
    return caught.value.faults[0]


def exam_of(template):
    text = f"title: Test\nseed: s\nquestions: [{template.name}]"
    return write(template.with_name("exam.yaml"), text)


def built(template):
    folder = template.with_name("built")
    roster = write(template.with_name("roster.csv"), "id,name\nm1,Made Up\n")
    build(exam_of(template), out=folder, roster=roster)
    return folder


def points_for(folder, answer):
    answers = write(
        folder.with_name("answers.csv"), f"student,question,part,answer\nm1,q,y,{answer}\n"
    )
    (student,) = grade(folder, answers, out=folder.with_name("results")).grades
    return student.points


def with_solvers(folder, forms):
    functions = (f"@solver({form!r})\ndef f{n}(a):\n    return a\n" for n, form in enumerate(forms))
    (folder / "solvers").mkdir()
    write(folder / "solvers" / "s.py", "from examsmith import solver\n" + "".join(functions))
    return "solver: s"


def mistake(formula):
    return f"mistakes: [{{name: slip, replace: {{y: '{formula}'}}}}]"


NINE = nested_roots(9)
PLACES = {
    "step": {"steps": {"y": f"formula: '{NINE}'"}},
    "exponent": {"steps": {"y": f"formula: '(x * meter)^{nested_roots(9, '1')}'"}},
    "derived input": {"inputs": X | {"z": f"formula: '{NINE}'"}},
    "condition": {"more": f"require: '{NINE} > 0'"},
    "mistake": {"part": mistake(NINE)},
    "other method": {"part": f"also: [{{name: other, replace: {{y: '{NINE}'}}}}]"},
}


@pytest.mark.parametrize("where", PLACES)
def test_nine_nested_roots_are_refused_on_their_line(tmp_path, where):
    path = simple(tmp_path, **({"inputs": X, "steps": Y} | PLACES[where]))
    fault = refusal(build, exam_of(path), out=tmp_path / "built", versions=1)
    assert "roots over 3 deep" in fault.message
    assert (fault.place.file, fault.place.line) == (str(path), line_of(path, "root("))
    assert any("roots over 3 deep" in error.message for error in check(path).errors)


def test_three_nested_roots_work_and_can_have_many_mistakes(tmp_path):
    slips = ", ".join(f"{{name: m{n}, replace: {{y: {n} * y}}}}" for n in range(2, 9))
    path = simple(tmp_path, X, {"y": f"formula: '{nested_roots(3)}'"}, f"mistakes: [{slips}]")
    assert solve(path).parts["y"].value == pytest.approx(24)


def test_a_root_in_another_roots_bound_is_not_nested(tmp_path):
    bound = "x"
    for _ in range(6):
        bound = f"root(u == x, u, 0, 2 * {bound})"
    path = simple(tmp_path, X, {"y": f"formula: '{bound}'"})
    assert solve(path).parts["y"].value == pytest.approx(3)


def test_a_mistake_cannot_nest_its_steps_roots_deeper(tmp_path):
    steps = {"y": f"formula: '{nested_roots(2)}'"}
    path = simple(tmp_path, X, steps, mistake(nested_roots(2, "y")))
    fault = refusal(solve, path)
    assert "roots over 3 deep" in fault.message
    assert fault.place.line == line_of(path, "mistakes")


@pytest.mark.parametrize(
    ("forms", "formula", "words"),
    [
        (["root(u == a, u, 0, 9)"], "f0(f0(f0(f0(x))))", "roots over 3 deep"),
        (["a", *(f"root(u == f{n}(a), u, 0, 9)" for n in range(9))], "f9(x)", "roots over 3 deep"),
        (["1"], f"f0({NINE})", "roots over 3 deep"),
        (["(a + a) / 2"], "f0(" * 40 + "x" + ")" * 40, "10,000 terms"),
        (["a", *(f"f{n}(f{n}(a))" for n in range(60))], "f60(x)", "10,000 terms"),
        (["a" + " + 0" * 50], "f0(" * 20 + "x" + ")" * 20, "150 deep"),
        ([], "(0 < " * 40 + "x" + " < 9)" * 40, "10,000 terms"),
    ],
    ids=["arguments", "forms", "ignored", "doubled", "squared", "deep", "comparisons"],
)
def test_a_formula_is_priced_as_written_out(tmp_path, forms, formula, words):
    path = simple(tmp_path, X, {"y": f"formula: '{formula}'"}, more=with_solvers(tmp_path, forms))
    fault = refusal(solve, path)
    assert words in fault.message
    assert (fault.place.file, fault.place.line) == (str(path), line_of(path, "formula"))


def test_roots_in_many_steps_add_up(tmp_path):
    steps = Y | {f"s{n}": f"formula: '{nested_roots(2)}'" for n in range(100)}
    assert "100,000 operations" in refusal(solve, simple(tmp_path, X, steps)).message


def test_a_costly_question_is_redrawn_less_often(tmp_path):
    steps = Y | {f"s{n}": f"formula: '{nested_roots(1)}'" for n in range(250)}
    path = simple(tmp_path, X, steps, more="require: s0 > 7")
    fault = refusal(solve, path)
    assert "'s0 > 7' does not hold" in fault.message
    assert "the limit is 10,000,000 operations" in fault.message
    assert fault.place.line == line_of(path, "require")


def test_an_amendment_cannot_pass_a_limit(tmp_path):
    folder = built(simple(tmp_path, X, Y))
    with pytest.raises(InputError, match="roots over 3 deep"):
        amend(folder, keys={"q.y": NINE}, reason="Test")
    assert points_for(folder, "6.00") == 1


def test_an_exam_built_past_the_limits_still_grades_and_can_be_amended(tmp_path, monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr(budget, "MAX_NESTED_ROOTS", 9)
        earlier.setattr(budget, "MAX_OPERATIONS", 10**9)
        earlier.setattr(figure_limits, "MAX_DEPTH", 99)
        svg = svg_of("<g>" * 60 + SQUARE + "</g>" * 60)
        folder = built(with_figure(tmp_path, svg, {"y": f"formula: '{nested_roots(4)}'"}))
    assert points_for(folder, "48.0") == 1
    amend(folder, keys={"q.y": "2 * y"}, reason="Test")
    assert points_for(folder, "96.0") == 1


def test_a_built_exam_is_redrawn_as_often_as_ever(tmp_path):
    steps = Y | {f"s{n}": f"formula: '{nested_roots(2)}'" for n in range(35)}
    path = simple(tmp_path, {"x": "range: [1, 400], step: 1"}, steps, more="require: x == 7")
    template = compile_template(replace(gather_files(path), is_recorded=True))
    assert {draw_variant(template, str(seed)).inputs["x"] for seed in range(5)} == {7}


SQUARE = '<rect width="7" height="7"/>'


def svg_of(body):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 200">\n{body}</svg>'


def with_figure(folder, svg, steps=Y):
    write(folder / "f.svg", svg)
    return simple(folder, X, steps, text="{{ x }}.\n\n  ![A figure](f.svg)\n\n  Go on")


def png(side):
    file = io.BytesIO()
    Image.new("1", (side, side)).save(file, "PNG")
    return file.getvalue()


def embedded(content):
    link = f"data:image/png;base64,{base64.b64encode(content).decode()}"
    return f'<image width="9" height="9" href="{link}"/>'


def copies(shape, count):
    return '<use href="#a"/>' * count + f'<defs><g id="a">{shape}</g></defs>'


TENFOLD = "".join(f'<g id="g{n + 1}">' + f'<use href="#g{n}"/>' * 10 + "</g>" for n in range(9))
ARROW = '<line x2="5" marker-end="url(#m)"/>'
FIGURES = {
    "many copies": ("10,000 elements in copies", lambda: copies(SQUARE, 12_000)),
    "nested copies": ("10,000 elements in copies", lambda: f'<g id="g0">{SQUARE}</g>{TENFOLD}'),
    "long copies": ("in copies", lambda: copies(f'<path d="M0 0{" l1 2" * 2000}"/>', 300)),
    "markers": ("in copies", lambda: f'<marker id="m">{SQUARE * 2000}</marker>{ARROW * 2000}'),
    "own copy": ("copies itself", lambda: '<g id="a"><use href="#a"/></g>'),
    "groups": ("50 deep", lambda: "<g>" * 200 + SQUARE + "</g>" * 200),
    "shapes": ("20,000 elements", lambda: SQUARE * 30_000),
    "labels": ("1,000 labels", lambda: "<text>a</text>" * 1001),
    "long label": ("50,000 characters", lambda: f"<text>{'a ' * 30_000}</text>"),
    "styles": ("1,000 style", lambda: f"<style>{'rect {fill: red} ' * 1001}</style>"),
    "pixels": ("40,000,000 pixels", lambda: embedded(png(4000)) * 3),
    "damaged image": ("Cannot read this embedded", lambda: embedded(b"no picture")),
}


@pytest.mark.parametrize("kind", FIGURES)
def test_a_figure_past_a_limit_is_refused_on_its_line(tmp_path, kind):
    words, body = FIGURES[kind]
    fault = refusal(built, with_figure(tmp_path, svg_of(body())))
    assert words in fault.message
    assert (fault.place.file, fault.place.line) == (str(tmp_path / "f.svg"), 2)
    assert not (tmp_path / "built").exists()


@pytest.mark.parametrize(
    ("start", "piece", "count", "end", "words"),
    [
        ("", SQUARE, 320_000, "", "2,000,000 bytes"),
        ('<path d="M0 0', " l1 2", 1_800_000, '"/>', "2,000,000 bytes"),
        ("<text>", "{{ x }}", 5001, "</text>", "over 5,000"),
    ],
)
def test_a_huge_svg_is_refused_where_it_is_named(tmp_path, start, piece, count, end, words):
    path = with_figure(tmp_path, svg_of(start + piece * count + end))
    fault = refusal(built, path)
    assert words in fault.message
    assert (fault.place.file, fault.place.line) == (str(path), line_of(path, "f.svg"))


def test_an_embedded_photograph_may_be_larger_than_a_drawing(tmp_path):
    file = io.BytesIO()
    Image.new("RGB", (1000, 1000)).save(file, "PNG", compress_level=0)
    path = with_figure(tmp_path, svg_of(embedded(file.getvalue())))
    assert (tmp_path / "f.svg").stat().st_size > 4_000_000
    assert not check(path).errors


def test_a_picture_with_too_many_pixels_is_refused(tmp_path):
    (tmp_path / "f.png").write_bytes(png(6400))
    path = simple(tmp_path, X, Y, text="{{ x }}.\n\n  ![A figure](f.png)\n\n  Go on")
    assert "over 40,000,000 pixels" in refusal(built, path).message


def test_every_copy_within_the_limit_is_printed(tmp_path):
    svg = svg_of('<use href="#a"/>' * 4990 + '<defs><rect id="a" width="7" height="7"/></defs>')
    page = PdfReader(built(with_figure(tmp_path, svg)) / "print.pdf").pages
    forms = (form for each in page for form in each["/Resources"].get("/XObject", {}).values())
    assert max(form.get_object().get_data().count(b" 7 7 re") for form in forms) == 4990


def test_what_the_converter_leaves_out_is_an_error(tmp_path):
    damaged = png(100)[:-30]  # Its size can still be read.
    fault = refusal(built, with_figure(tmp_path, svg_of(embedded(damaged))))
    # Before 2.6, svglib fails on it instead.
    assert re.search("(left out of|Cannot draw) the figure 'A figure'", fault.message)
