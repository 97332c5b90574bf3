"""The quiz for a platform that can only draw one item from a list, and whose items with several
answers have no room for an essay. Moodle and Canvas are both such."""

from collections.abc import Iterator
from functools import cached_property

from generator.exports.neutral.losses import listed, named_parts
from generator.exports.neutral.quiz import Quiz, QuizItem, QuizPart, Variants
from generator.frozen import frozen


@frozen(eq=False)
class QuizSlot:
    """A place in the quiz, which one of these questions' items fills."""

    number: int
    questions: tuple[Variants, ...]

    @cached_property
    def items(self) -> Variants:
        return tuple(item for variants in self.questions for item in variants)

    @property
    def title(self) -> str:
        return " or ".join(variants[0].title for variants in self.questions)

    @cached_property
    def has_essay(self) -> bool:
        """Whether manual parts are answered in an essay question that follows the item.

        One essay serves every item, so its points must be the same for all.
        """
        mixed = all(is_mixed(item) for item in self.items)
        return mixed and len({item.written_points for item in self.items}) == 1

    @property
    def essay_points(self) -> float:
        return self.items[0].written_points if self.has_essay else 0.0

    @cached_property
    def points(self) -> float:
        """Without its essay's."""
        return round(max(item.points for item in self.items) - self.essay_points, 6)

    def tasks_within(self, item: QuizItem) -> list[QuizPart]:
        """Those that are answered in the item itself, and not in the essay."""
        return [task for task in item.tasks if not task.is_essay or not self.has_essay]


def slots_of(quiz: Quiz) -> list[QuizSlot]:
    # A pool is dealt out among its picks, or a student could draw one question twice.
    dealt = (pool.questions[n :: pool.pick] for pool in quiz.pools for n in range(pool.pick))
    return [QuizSlot(number, questions) for number, questions in enumerate(dealt, start=1)]


def is_essay(item: QuizItem) -> bool:
    return all(task.is_essay for task in item.tasks)


def is_mixed(item: QuizItem) -> bool:
    return any(task.is_essay for task in item.tasks) and not is_essay(item)


def unguessable(quiz: Quiz) -> str:
    """The right answer to a blank that a person marks, since every blank must have one."""
    return f"{quiz.exam.locale.say('quiz.marked-by-hand')} {quiz.identifier[-8:]}"


def slot_losses(quiz: Quiz) -> Iterator[str]:
    for pool in quiz.pools:
        if 1 < pool.pick < len(pool.questions):
            names = [variants[0].question for variants in pool.questions]
            lists = (" or ".join(names[n :: pool.pick]) for n in range(pool.pick))
            yield (
                "A pool is split so that nobody draws a question twice, which rules out some "
                f"combinations. Each student gets: {'; '.join(lists)}."
            )
    slots = slots_of(quiz)
    uneven = (slot for slot in slots if len({item.points for item in slot.items}) > 1)
    if scaled_up := listed(item.question for slot in uneven for item in slot.items):
        yield f"Left-out parts make these unequal, so all count as the largest: {scaled_up}."
    apart = (item for slot in slots if slot.has_essay for item in slot.items)
    if parts := named_parts(apart, lambda task: task.is_essay):
        yield (
            "Written answers go into an essay question after their own, so keep the questions in "
            f"order. Mark them by the worked solution: {parts}."
        )
    inside = (item for slot in slots if not slot.has_essay for item in slot.items if is_mixed(item))
    if parts := named_parts(inside, lambda task: task.is_essay):
        yield (
            "These written answers get a one-line blank, which scores zero until you mark it, and "
            "the platform will not remind you. For an essay box, give all of the pool or the "
            f"variations the same manual points: {parts}."
        )
    if quiz.exam.spec.shuffle:
        yield "The questions are not shuffled."
