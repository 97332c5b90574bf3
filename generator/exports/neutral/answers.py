"""Every answer to a part that earns credit or feedback, whatever else the student answered."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice
from string import ascii_uppercase

from generator.caching import cached_on_owner
from generator.exports.neutral.quiz import ScoredOption, ScoredRange
from generator.formulas.evaluation import Formula, is_defined
from generator.formulas.tree import StepValue
from generator.quantities.accuracy import Accuracy
from generator.questions.answer_types import NO_OPTION
from generator.questions.graph import Reworking
from generator.questions.methods import Method
from generator.questions.part import Part
from generator.questions.question import Question
from generator.text.document import Blocks, plain_paragraph
from generator.variants.printing import Printer
from generator.variants.variant import Variant

_MOST_METHOD_SETS = 16


def numeric_answers(
    printer: Printer, part: Part, accuracy: Accuracy, key: float
) -> tuple[ScoredRange, ...]:
    answers = [ScoredRange(*band) for band in accuracy.bands(key)]
    for value, mistake, is_plain in _reworked(printer.variant, part):
        number = float(f"{part.unit.from_si(float(value)):.15g}")
        if mistake is None:
            answers += (ScoredRange(*band) for band in accuracy.bands(number))
            continue
        reach = accuracy.mistake_reach(number, key)
        feedback = _feedback(printer, mistake)
        answers += (
            ScoredRange(centre, min(width, reach), mistake.credit, feedback, is_plain and not index)
            for index, (centre, width) in enumerate(accuracy.bands(number))
            if abs(centre - number) < reach
        )
    answers += [
        replace(answer, value=answer.value + shift, is_listed=False)
        for answer in answers
        for shift in accuracy.nearest_turns
    ]
    distinct: dict[tuple[float, float], ScoredRange] = {}
    for answer in sorted(answers, key=lambda answer: -answer.credit):
        distinct.setdefault((answer.value, answer.width), answer)
    return tuple(distinct.values())


def choice_options(printer: Printer, part: Part, key: str) -> tuple[ScoredOption, ...]:
    causes = part.paid_options((v, mistake) for v, mistake, _ in _reworked(printer.variant, part))

    def option(letter: str, name: str, text: Blocks) -> ScoredOption:
        if letter == key or name not in causes:
            return ScoredOption(letter, text, float(letter == key))
        if mistake := causes[name]:
            return ScoredOption(letter, text, mistake.credit, _feedback(printer, mistake))
        return ScoredOption(letter, text, 1.0)

    names = printer.variant.option_orders[part.id]
    return tuple(map(option, ascii_uppercase, names, printer.options(part)))


def select_options(printer: Printer, part: Part, key: str) -> tuple[ScoredOption, ...]:
    """The last says that none is right, since a platform takes no tick for no answer."""
    *options, last = zip(
        ascii_uppercase,
        (*printer.options(part), (plain_paragraph(printer.locale.say("common.no-option")),)),
        strict=False,
    )
    if key == NO_OPTION:
        return (*(ScoredOption(*option, -1.0) for option in options), ScoredOption(*last, 1.0))
    scored = (
        ScoredOption(letter, text, 1 / len(key) if letter in key else 1 / (len(key) - len(options)))
        for letter, text in options
    )
    return (*scored, ScoredOption(*last, -1.0))


@cached_on_owner
def mistakes_within(question: Question, part: Part) -> tuple[Method, ...]:
    """Its own, and those of parts that the exam leaves out, which would first show in this one."""
    unseen = (m for each in question.left_out for m in each.mistakes)
    return (*part.mistakes, *(m for m in unseen if _bears_on(part, m, question)))


def _feedback(printer: Printer, mistake: Method) -> Blocks:
    return printer.blocks(mistake.feedback) or (
        plain_paragraph(printer.locale.say("marking.known-mistake", name=mistake.caption)),
    )


def _reworked(variant: Variant, part: Part) -> Iterator[tuple[StepValue, Method | None, bool]]:
    """What other methods and mistakes give in SI, the mistake, and whether it stands alone."""
    assert part.step is not None
    for formulas, mistake, is_plain in _other_ways(variant.question, part):
        if is_defined(value := Reworking(variant.values, formulas)[part.step]):
            yield value, mistake, is_plain


@cached_on_owner
def _other_ways(
    question: Question, part: Part
) -> list[tuple[dict[str, Formula], Method | None, bool]]:
    asked = [each.id for each in question.parts]
    so_far = (*question.left_out, *question.parts[: asked.index(part.spec.id) + 1])
    methods = [m for each in so_far for m in each.also if _bears_on(part, m, question)]
    sizes = dict.fromkeys((0, len(methods), *range(1, len(methods))))
    sets = list(islice((c for n in sizes for c in combinations(methods, n)), _MOST_METHOD_SETS))
    ways = []
    for mistake in (None, *mistakes_within(question, part)):
        for used in sets:
            changes = (*used, *filter(None, [mistake]))
            if formulas := {name: f for each in changes for name, f in each.formulas.items()}:
                ways.append((formulas, mistake, not used))
    return ways


def _bears_on(part: Part, method: Method, question: Question) -> bool:
    return part.step in question.graph.downstream(frozenset(method.formulas))
