"""A variant as the student sees it. Every writer renders this one record; it holds no key."""

from dataclasses import replace
from functools import lru_cache
from string import ascii_lowercase

from generator.frozen import frozen
from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.language.notes import Note
from generator.questions.answer_types import AnswerType, Essay, Line, OneOf, SeveralOf
from generator.questions.part import Part
from generator.text.document import Blocks, Paragraph, Words
from generator.text.notes import MathsValue, typeset_notes
from generator.text.quantities import unit_math
from generator.variants.printing import Printer
from generator.variants.solution import steps_by_part
from generator.variants.tables import course_table
from generator.variants.variant import Variant


@frozen
class PartStatement:
    id: str
    letter: str
    answer_type: AnswerType
    points: float
    ask: Blocks
    """It ends with any rounding that the part asks for."""
    options: tuple[Blocks, ...]
    """In this student's order: the first is A."""
    space: float
    """The least room to work, in cm."""


@frozen
class Statement:
    question: str
    title: str
    points: float
    text: Blocks
    parts: tuple[PartStatement, ...]
    printed: frozenset[str]
    """The inputs and steps whose values appear."""


def state(
    variant: Variant, locale: Locale = DEFAULT_LOCALE, *, has_bubbles: bool = False
) -> Statement:
    variant = variant.as_printed
    question, printer = variant.question, Printer(variant, locale)
    text = printer.blocks(question.text)
    parts = tuple(
        PartStatement(
            id=part.id,
            letter=letter,
            answer_type=part.answer_type,
            points=part.points,
            ask=instructed(
                printer.blocks(part.ask),
                part.instruction_for_bubbles if has_bubbles else part.instruction,
                locale,
            ),
            options=tuple(printer.options(part)),
            space=_room(part, len(steps)),
        )
        for letter, (part, steps, _) in zip(ascii_lowercase, steps_by_part(question), strict=False)
    )
    for name, table in question.shared_tables.items():
        if not table.is_printed and name not in printer.excerpts:
            text += (course_table(question, name, locale),)
    return Statement(
        question.id, question.title, question.points, text, parts, frozenset(printer.printed)
    )


def with_units_named(statement: Statement, locale: Locale) -> Statement:
    """For a paper that has no box beside which to show a unit."""
    return replace(statement, parts=tuple(_with_unit(part, locale) for part in statement.parts))


def _with_unit(part: PartStatement, locale: Locale) -> PartStatement:
    line = part.answer_type
    if not isinstance(line, Line) or line.symbols or not line.unit.terms:
        return part
    is_angle = line.unit.symbol == "°"  # The sign alone is easy to miss.
    unit = Note("common.degrees") if is_angle else MathsValue(unit_math(line.unit))
    return replace(part, ask=instructed(part.ask, Note("paper.answer-in", unit=unit), locale))


def _room(part: Part, steps: int) -> float:
    if part.spec.space is not None:
        return part.spec.space
    match part.answer_type:
        case Line(symbols=[_, *_]):
            return min(7.0, 1.1 * steps + 2.5)
        case Line():
            return min(6.0, 1.1 * steps + 0.5)
        case OneOf() | SeveralOf():
            return min(4.0, 0.2 + 0.6 * steps)
        case Essay():
            return 5.0


@lru_cache(maxsize=1024)
def instructed(ask: Blocks, instruction: Note | None, locale: Locale) -> Blocks:
    if instruction is None:
        return ask
    told = typeset_notes([instruction], locale).inlines
    words = [replace(each, italic=True) if isinstance(each, Words) else each for each in told]
    if ask and isinstance(ask[-1], Paragraph):
        return (*ask[:-1], Paragraph((*ask[-1].inlines, Words(" ", italic=True), *words)))
    return (*ask, Paragraph(tuple(words)))
