"""An item's texts, put together as a quiz page shows them."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from generator.exports.neutral.quiz import Quiz, QuizItem, QuizPart, ScoredOption
from generator.exports.neutral.slots import QuizSlot
from generator.language.locale import Locale
from generator.language.notes import Note
from generator.quantities.numbers import round_figures
from generator.stages import Staged
from generator.text import maths
from generator.text.document import (
    Block,
    Blocks,
    Equation,
    Inline,
    Inlines,
    ItemList,
    Math,
    Paragraph,
    Table,
    Words,
    plain_paragraph,
    shared,
)
from generator.text.quantities import quantity_math, unit_math
from generator.variants.solution import PartSolution, WorkedStep, staged_working

IN_NEXT_QUESTION = Note("quiz.in-next-question")

_COLON = Words(": ")


def bare_numbers(quiz: Quiz) -> str:
    return quiz.exam.locale.say("quiz.bare-numbers", count=quiz.exam.spec.digits)


def bare_numbers_with_a_point(quiz: Quiz) -> str:
    """Moodle reads a point in any language, but a comma may part thousands."""
    has_comma = quiz.exam.locale.decimal_mark == ","
    return bare_numbers(quiz) + (
        f" {quiz.exam.locale.say('quiz.use-a-point')}" if has_comma else ""
    )


def opening(item: QuizItem, how_to_type: str) -> Blocks:
    hint = [plain_paragraph(how_to_type, italic=True)] if any(t.answers for t in item.tasks) else []
    return (plain_paragraph(item.title, bold=True), *item.text, *hint)


def asking(
    task: QuizPart, locale: Locale, note: Note | None = None, points: float | None = None
) -> Blocks:
    """The part's letter, question and points. `points` stands in for the part's own."""
    ending = f" {locale.word(note)}" if note else ""
    worth = locale.points(task.points if points is None else points)
    return _asking(task.letter, task.ask, ending, worth)


@lru_cache(maxsize=1024)  # Most are the same in every variant.
def _asking(letter: str, ask: Blocks, ending: str, worth: str) -> Blocks:
    *body, last = _after_letter(letter, ask)
    after = (shared(Words, ending, italic=True), shared(Words, f" [{worth}]"))
    if isinstance(last, Paragraph):
        return (*body, Paragraph((*last.inlines, *after)))
    return (*body, last, Paragraph(after))


def about(task: QuizPart, text: Blocks) -> Blocks:
    """The text, after the letter of the part that it belongs to."""
    return (*_after_letter(task.letter, text[:1]), *text[1:])


@lru_cache(maxsize=1024)
def _after_letter(letter: str, text: Blocks) -> Blocks:
    return _led_by(text, shared(Words, f"({letter}) ", bold=True))


def lettered(option: ScoredOption) -> Blocks:
    return _led_by(option.text, shared(Words, f"{option.letter}. ", bold=True))


def lettered_options(task: QuizPart) -> Blocks:
    return tuple(block for option in (*task.options, *task.ticks) for block in lettered(option))


def whole_essay(item: QuizItem) -> Blocks:
    return (
        *opening(item, ""),
        *(block for task in item.tasks for block in asking(task, item.locale)),
    )


def unit_label(task: QuizPart, locale: Locale) -> Inlines:
    """What stands after the box."""
    label: list[Inline] = []
    if task.power:
        exponent = maths.Token(str(task.power).replace("-", "−"), "number")
        power = maths.Scripts(maths.Token("10", "number"), None, exponent)
        label += [shared(Words, " × "), Math(power)]
    if task.answers and task.unit.terms:
        is_degrees = task.unit.symbol == "°"  # The sign alone is easy to miss.
        degrees = shared(Words, locale.say("common.degrees"))
        label += [shared(Words, " "), degrees if is_degrees else shared(Math, unit_math(task.unit))]
    return tuple(label)


def essay_prompt(slot: QuizSlot) -> Blocks:
    letters = {
        ", ".join(f"({task.letter})" for task in item.tasks if task.is_essay) for item in slot.items
    }
    say = slot.items[0].locale.say
    words = say("quiz.essay", parts=letters.pop()) if len(letters) == 1 else say("quiz.essays")
    return (plain_paragraph(words),)


def rubric(items: Sequence[tuple[float, Blocks]], locale: Locale) -> Blocks:
    if not items:
        return ()
    lines = tuple(
        _led_by(text, shared(Words, f"{locale.points(points)}: ")) for points, text in items
    )
    return (plain_paragraph(locale.say("solution.marking"), bold=True), ItemList(lines))


class Detail(IntEnum):
    """How much of a solution is shown. Each level leaves out more than the one before."""

    WHOLE = 0
    NO_NUMBERS_PUT_IN = 1
    NO_EXPLANATIONS = 2
    NO_WORKING = 3
    ANSWERS_ALONE = 4


def solution(item: QuizItem) -> Staged[Blocks]:
    """The worked solution, with each part's named mistakes."""
    return next((yield from ever_shorter_solutions(item)))


def ever_shorter_solutions(item: QuizItem) -> Staged[Iterator[Blocks]]:
    worked = yield from staged_working(item.variant, item.locale)
    yield
    title = plain_paragraph(item.locale.say("solution.title"), bold=True)
    parts = [_Solved.of(item, each) for each in worked]
    return ((title, *chain.from_iterable(p.blocks(detail) for p in parts)) for detail in Detail)


class _Solved(NamedTuple):
    worked: PartSolution
    task: QuizPart | None = None
    """None if it is not asked. Its steps are shown, since later parts may rest on them."""
    answer: Blocks = ()
    remarks: Blocks = ()

    @staticmethod
    def of(item: QuizItem, worked: PartSolution) -> "_Solved":
        if not (tasks := [task for task in item.tasks if task.part.spec.id == worked.id]):
            return _Solved(worked)
        lead = shared(Words, f"{item.locale.say('solution.answer')} ", bold=True)
        answer = (Paragraph((lead, *worked.answer)),) if worked.answer else ()
        mistakes = [block for task in tasks for block in _mistakes(item, task)]
        return _Solved(worked, tasks[0], answer, (*rubric(worked.rubric, item.locale), *mistakes))

    def blocks(self, detail: Detail) -> Blocks:
        worked = self.worked
        body = (*_steps(worked.steps, detail), *self.answer)
        if self.task is None:
            return body
        if detail < Detail.ANSWERS_ALONE:
            body += (*worked.notes, *_steps(worked.further_steps, detail), *self.remarks)
        return about(self.task, body)


def _steps(steps: Sequence[WorkedStep], detail: Detail) -> Iterator[Block]:
    for step in steps if detail < Detail.NO_WORKING else ():
        yield from step.explanation if detail < Detail.NO_EXPLANATIONS else ()
        for line in step.working:
            if detail >= Detail.NO_NUMBERS_PUT_IN and isinstance(line, Equation) and line.sides[2:]:
                yield Equation(line.left, (line.sides[0], line.sides[-1]))
            elif detail < Detail.NO_NUMBERS_PUT_IN or not isinstance(line, Paragraph | Table):
                yield line  # Conversions and trials go with the numbers.


def _mistakes(item: QuizItem, task: QuizPart) -> Iterator[Block]:
    lead = shared(Words, f"{item.locale.say('quiz.if-you-got')} ", italic=True)
    for answer in task.answers:
        if answer.is_listed:
            value = round_figures(answer.value, 4).scaleb(task.power).normalize()
            shown = Math(quantity_math(value, task.unit, item.locale))
            yield from _led_by(answer.feedback, lead, shown, _COLON)
    for option in task.options:
        if option.feedback:
            yield from _led_by(option.feedback, lead, shared(Words, f"{option.letter}: "))


def _led_by(blocks: Blocks, *lead: Inline) -> Blocks:
    if blocks and isinstance(blocks[0], Paragraph):
        return (Paragraph((*lead, *blocks[0].inlines)), *blocks[1:])
    return (Paragraph(lead), *blocks)
