"""Each platform, marking by its own rules, gives what our grader gives."""

import re
from decimal import Context, Decimal
from functools import cache
from math import isfinite
from string import ascii_uppercase

import pytest

import examsmith
from generator.built.record import open_built
from grader.answers.scripts import Answer
from grader.judging.marks import Rules
from grader.marking.question import mark_question
from tests.exports.exported import READERS, build, export

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:pyslet")

AWKWARD = ["extremes", "tiny", "bearing", "regime", "two-ways"]
OFFSETS = [Decimal(text) for text in ("0", "0.5", "-0.5", "1", "-1", "1.01", "-1.01", "3")]
"""In tolerances: inside, on the edge and outside."""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    questions = [question.id for question in examsmith.list_questions()]
    return build(tmp_path_factory.mktemp("bank"), [*questions, *AWKWARD])


@pytest.fixture(scope="module")
def papers(built):
    return list(open_built(built).papers())


@pytest.fixture(scope="module", params=READERS)
def target(request):
    return request.param


@pytest.fixture(scope="module")
def quiz(built, target):
    return export(built, target)


@pytest.fixture(scope="module")
def questions(papers, quiz):
    """Each variant's question on the platform."""
    return {variant: quiz.showing(variant) for paper in papers for variant in paper.variants}


@pytest.fixture(scope="module")
def asked(papers, questions):
    """Each part that the platform marks: its variant, itself, its key and its box."""
    return [
        (each.variant, each.part, each.key, questions[each.variant].box(each.label[-1]))
        for paper in papers
        for each in paper.parts()
        if each.part.kind not in ("manual", "formula")
    ]


@cache
def credit_on_its_own(variant, part, text):
    """With nothing to follow through, which no platform does: the other parts right, or blank.

    Right, they hide an earlier part's other methods. Blank, they let its mistakes through.
    """
    keys = {p.id: Answer(f"{variant.number(p):.14e}") for p in variant.question.parts if p.accuracy}
    own = ("", *(mistake.name for mistake in part.mistakes))

    def credit(others):
        marks = mark_question(variant, {**others, part.id: Answer(text)}, Rules())
        (mark,) = (mark for mark in marks if mark.part == part.id)
        return mark.points / mark.max_points if mark.mistake in own else 0

    return 1 if (alone := credit({})) == 1 else max(alone, credit(keys))


def our_credit(variant, part, text, target):
    credit = credit_on_its_own(variant, part, text)
    return int(credit == 1) if target == "canvas" else credit  # Canvas's loss, which it lists.


def probes(part, centre, box, target):
    """Numbers about `centre` that a student could enter, in the part's unit."""
    middle = Decimal(repr(centre))
    width = Decimal(repr(part.accuracy.tolerance.width(centre)))
    numbers = [middle + offset * (width or 1) for offset in OFFSETS]
    numbers += filter(None, [part.accuracy.rounded_as_asked(centre)])
    if part.kind == "integer":
        return {round(number, 0) for number in numbers}
    if target != "canvas":
        return numbers
    told = re.search(r"Round to (\d+|a whole|the nearest \d+) ?(significant)?", box.before)
    if box.kind == "text" and told[2]:
        context = Context(prec=int(told[1]))
        rounded = [context.plus(number) for number in numbers]
        return {m for n in rounded for m in (n, context.next_plus(n), context.next_minus(n)) if n}
    if box.kind == "number":
        step = Decimal("0.0001")
    elif told[1].isdigit():
        step = Decimal(1).scaleb(-int(told[1]))
    else:
        step = Decimal(1 if told[1] == "a whole" else told[1].split()[-1]).normalize()
    step = step.scaleb(box.power)
    return {number.quantize(step) + n * step for number in numbers for n in (-1, 0, 1)}


def test_numbers_inside_on_the_edge_of_and_outside_each_tolerance(asked, target):
    for variant, part, key, box in asked:
        if not part.accuracy:
            continue
        seen = set()
        for number in probes(part, key, box, target):
            ours = our_credit(variant, part, f"{number:e}", target)
            place = (variant.question.id, part.id, key, number)
            assert box.credit(box.typed(number)) == pytest.approx(ours), place
            seen.add(ours == 1)
        assert seen == {True, False}


def test_other_methods_and_named_mistakes(asked, target):
    credits = set()
    for variant, part, _, box in asked:
        for method in (*part.also, *part.mistakes) if part.accuracy else ():
            value = variant.by_method(part, method)
            for number in sorted(probes(part, value, box, target))[::2] if isfinite(value) else ():
                ours = our_credit(variant, part, f"{number:e}", target)
                place = (variant.question.id, part.id, method.name, number)
                assert box.credit(box.typed(number)) == pytest.approx(ours, abs=0.005), place
                credits.add(ours)
    assert credits >= ({0, 1} if target == "canvas" else {0, 0.5, 1})


def test_every_option_of_every_choice(asked, target):
    choices = [found for found in asked if found[1].kind == "choice"]
    assert choices
    for variant, part, _, box in choices:
        for letter in ascii_uppercase[: len(variant.option_orders[part.id])]:
            ours = our_credit(variant, part, letter, target)
            assert box.credit(letter) == pytest.approx(ours), (variant.question.id, part.id)


def test_the_key_of_every_select_part(asked):
    selects = [found for found in asked if found[1].kind == "select"]
    assert selects
    for variant, part, key, box in selects:
        letters = ascii_uppercase[part.answer_type.count] if key == "none" else key
        assert box.credit(letters) == pytest.approx(1), (variant.question.id, part.id)


def test_points_carry_over(papers, quiz, asked, target):
    drawn = sum(box.points for draw in quiz.draws for box in draw.questions()[0].boxes)
    assert drawn == pytest.approx(sum(each.part.points for each in papers[0].parts()))
    for variant, part, _, box in asked:
        printed = float(re.findall(r"\[([\d.]+) points?\]", box.before)[-1])
        assert box.points == pytest.approx(printed, abs=0.0051)
        boxes = 2 if part.kind == "measurement" else 1
        assert target == "canvas" or boxes * printed == part.points, variant.question.id


def test_every_variant_has_its_solution_and_figures(questions):
    for variant, question in questions.items():
        keyed = [part for part in variant.question.parts if part.kind != "manual"]
        assert question.solution.count("Answer: ") == len(keyed)
        assert bool(question.images) == bool(variant.question.figures or variant.question.plots)
        assert all(image.startswith(b"<svg") for image in question.images)
