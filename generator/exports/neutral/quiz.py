"""An exam without its students: each question's distinct variants, ready to be marked."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import cached_property
from typing import TypeVar

from generator.exams.exam import Exam
from generator.frozen import frozen
from generator.language.locale import Locale
from generator.parallel import map_forked
from generator.quantities.accuracy import Accuracy
from generator.quantities.units import Unit
from generator.questions.answer_types import AnswerType, Essay
from generator.questions.part import Part
from generator.stages import Staged
from generator.text.document import Blocks
from generator.variants.printing import Printer
from generator.variants.variant import Variant

_Written = TypeVar("_Written")

_NO_ACCURACY = Accuracy()
_ITEMS_FOR_A_WORKER = 25
"""With fewer, it takes longer to start than it saves."""


@frozen
class ScoredRange:
    """The numbers within `width` of `value`, and the share of the points that they earn."""

    value: float
    width: float
    credit: float = 1.0
    feedback: Blocks = ()
    is_listed: bool = False
    """Whether the worked solution names it: a mistake as such, not rounded, turned or combined."""

    def in_units_of(self, power: int) -> "ScoredRange":
        """Of ten to this power."""
        if not power:
            return self
        value, width = (float(Decimal(repr(n)).scaleb(-power)) for n in (self.value, self.width))
        return ScoredRange(value, width, self.credit, self.feedback, self.is_listed)


@frozen
class ScoredOption:
    letter: str
    text: Blocks
    credit: float
    feedback: Blocks = ()


@frozen(eq=False)
class QuizPart:
    """One part of one variant.

    Its answers and options are listed when they are first read, which is mostly in a worker. So
    whatever looks over a whole quiz should read only its `key`.
    """

    part: Part
    letter: str
    ask: Blocks
    answer_type: AnswerType
    """As a platform can take it: a line is always a number, and any other line is an essay."""
    key: float | None = None
    """In the part's unit, if a number is asked."""
    list_answers: Callable[[], tuple[ScoredRange, ...]] = tuple
    list_options: Callable[[], tuple[ScoredOption, ...]] = tuple
    power: int = 0
    """The answers are in units of ten to this power."""
    ticks: tuple[ScoredOption, ...] = ()
    """Options of which several are chosen. Their credits add up, to no less than zero."""
    suffix: str = ""
    """What tells it from the other half of a measurement, which has the same letter."""

    @cached_property
    def answers(self) -> tuple[ScoredRange, ...]:
        """The key, then other right answers, then mistakes. The first that matches counts."""
        return tuple([answer.in_units_of(self.power) for answer in self.list_answers()])

    @cached_property
    def options(self) -> tuple[ScoredOption, ...]:
        return self.list_options()

    @property
    def name(self) -> str:
        return self.letter + self.suffix

    @property
    def is_essay(self) -> bool:
        return isinstance(self.answer_type, Essay)

    @property
    def accuracy(self) -> Accuracy:
        """Where no number is asked, it asks nothing."""
        return self.part.accuracy or _NO_ACCURACY

    @property
    def points(self) -> float:
        return self.part.points

    @property
    def unit(self) -> Unit:
        return self.part.answer_unit

    @property
    def outcomes(self) -> tuple[ScoredRange | ScoredOption, ...]:
        return (*self.answers, *self.options)


@frozen(eq=False)
class QuizItem:
    """One variant of a question. Its number tells nothing of who was given it."""

    variant: Variant
    number: int
    locale: Locale
    tasks: tuple[QuizPart, ...]
    """Without the parts that an amendment has dropped or given. The rest keep their letters."""

    @cached_property
    def text(self) -> Blocks:
        return Printer(self.variant, self.locale).blocks(self.variant.question.text)

    @property
    def question(self) -> str:
        return self.variant.question.id

    @property
    def title(self) -> str:
        return self.variant.question.title

    @property
    def name(self) -> str:
        return f"{self.question} {self.number:03}"

    @property
    def points(self) -> float:
        return round(sum(task.points for task in self.tasks), 6)

    @property
    def written_points(self) -> float:
        """What its essays are worth."""
        return round(sum(task.points for task in self.tasks if task.is_essay), 6)


Variants = tuple[QuizItem, ...]
"""All the items of one question."""


@frozen(eq=False)
class Pool:
    """A student gets `pick` of these questions. A plain question is a pool of one."""

    questions: tuple[Variants, ...]
    pick: int


@frozen(eq=False)
class Quiz:
    exam: Exam
    pools: tuple[Pool, ...]
    identifier: str
    """The same for the same variants, so that a platform tells a new quiz from a second import."""
    jobs: int
    on_written: Callable[[], None]
    """For the progress bar."""

    def items(self) -> Iterator[QuizItem]:
        return (item for pool in self.pools for variants in pool.questions for item in variants)

    def written(
        self, write: Callable[[QuizItem], Staged[_Written]], items: Variants
    ) -> Iterator[_Written]:
        """What `write` makes of each, in order. It may run in a worker, so must change nothing."""
        jobs = min(self.jobs, len(items) // _ITEMS_FOR_A_WORKER)
        for result in map_forked(write, items, jobs=jobs):
            self.on_written()
            yield result
