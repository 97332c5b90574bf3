"""What no platform can do as Examsmith does. Each loss is a sentence for the instructor."""

from collections.abc import Callable, Iterable, Iterator

from generator.exports.neutral.answers import mistakes_within
from generator.exports.neutral.quiz import Quiz, QuizItem, QuizPart

_MOST_NAMED = 8


def named_parts(items: Iterable[QuizItem], is_affected: Callable[[QuizPart], object]) -> str:
    """The parts that a loss affects, as `question.part`; empty if there are none."""
    found = (f"{i.question}.{task.part.id}" for i in items for task in i.tasks if is_affected(task))
    return listed(found)


def parts_paying_mistakes(quiz: Quiz, is_such: Callable[[float], bool]) -> str:
    """Those that, in some variant, know a mistake and give it such a credit."""
    found: list[str] = []
    for item in quiz.items():
        for task in item.tasks:
            mistakes = mistakes_within(item.variant.question, task.part)
            # Outcomes are slow to list, so only those that could tell us something are read.
            if not any(is_such(mistake.credit) for mistake in mistakes):
                continue
            name = f"{item.question}.{task.part.id}"
            if name not in found and any(o.feedback and is_such(o.credit) for o in task.outcomes):
                found.append(name)
    return listed(found)


def listed(names: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(names))
    more = len(distinct) - _MOST_NAMED
    return ", ".join(distinct[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")


def common_losses(quiz: Quiz) -> Iterator[str]:
    yield (
        "The platform draws variants at random: a student does not get their own paper's numbers, "
        "and two students may get the same."
    )
    yield from _marking_losses(quiz)
    yield from _exam_losses(quiz)


def _marking_losses(quiz: Quiz) -> Iterator[str]:
    # None of these depends on the draw, so one variant stands for all of its variation.
    items, spec = {item.variant.question: item for item in quiz.items()}.values(), quiz.exam.spec
    if any(
        task.part.follow_through for item in items for task in item.tasks[1:] if not task.is_essay
    ):
        yield "There is no follow-through: an early error also costs the parts that rest on it."
    if any(task.answers for item in items for task in item.tasks):
        yield (
            "Typed units and arithmetic are not read, and slips get no feedback or "
            "credit. Students give a bare number in the unit shown"
            + (", although this exam has 'units: required'." if spec.units == "required" else ".")
        )
    if parts := named_parts(items, lambda task: task.accuracy.figures_penalty):
        yield f"The wrong number of significant figures costs nothing: {parts}."
    if parts := named_parts(items, lambda task: task.accuracy.turn):
        yield f"An angle is accepted up to one full turn from its key, and no further: {parts}."
    if parts := named_parts(items, lambda task: task.power):
        yield (
            "So that the platform's rounding and typing do no harm, these are asked in units of a "
            f"power of ten, shown beside the box: {parts}."
        )
    if parts := named_parts(items, lambda task: task.part.listed_names):
        yield f"A formula is asked as text, and a person marks it against the solution: {parts}."
    if halves := listed(
        f"{i.question}.{t.part.spec.id}" for i in items for t in i.tasks if t.suffix
    ):
        yield (
            "A value and its uncertainty get a box each. The uncertainty cannot be a percentage, "
            f"and each may be rounded without regard to the other: {halves}."
        )
    if parts := named_parts(items, lambda task: task.ticks):
        yield (
            "'None of them' is a further option, and only the key's options are right, whatever "
            f"another method or an amendment accepts: {parts}."
        )
    if spec.method_marks:
        yield "Wrong answers do not go to a marker, although this exam has 'method_marks'."


def _exam_losses(quiz: Quiz) -> Iterator[str]:
    questions = [q for template in quiz.exam.templates.values() for q in template.questions]
    parts = [(question.id, part) for question in questions for part in question.parts]
    if names := listed(f"{name}.{part.id}" for name, part in parts if part.status != "marked"):
        yield f"These parts were dropped or given, and are left out with their points: {names}."
    drawn = {item.question for item in quiz.items()}
    asked = (name for name, part in parts if part.status == "marked")
    if names := listed(name for name in asked if name not in drawn):
        yield f"No paper drew these from their pool, so they are left out: {names}."
    if quiz.exam.spec.attachments:
        yield f"Attachments are left out. Upload them: {listed(quiz.exam.spec.attachments)}."
    if quiz.exam.spec.duration:
        yield (
            f"No time limit is set. Set it ({quiz.exam.spec.duration}) on the platform, with any "
            "student's extra time."
        )


def comma_losses(quiz: Quiz) -> Iterator[str]:
    if quiz.exam.locale.decimal_mark == ",":
        yield "Texts keep the decimal comma, but students must type a point, and are told so."
