"""A part of any kind. Each kind in `generator/kinds` is a subclass, and overrides what it needs."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar, Literal, Self

from generator.errors import InputError, Place
from generator.formulas.evaluation import Values
from generator.formulas.tree import Expression, StepValue
from generator.frozen import frozen
from generator.language.notes import Note
from generator.quantities.accuracy import Accuracy
from generator.quantities.units import NO_UNIT, Unit
from generator.questions.answer_types import AnswerType
from generator.questions.chance import Chance
from generator.questions.graph import Working
from generator.questions.methods import Method
from generator.questions.part_source import PartSource
from generator.questions.schema import PartSpec
from generator.questions.texts import Text

PartStatus = Literal["marked", "dropped", "given"]
"""An amendment can drop a part, or give its points to everyone."""

Key = float | str
"""What it means is up to the part's kind: a number in the part's unit, or an option's letter."""

OptionOrder = tuple[str, ...]
"""The names of a part's options, as one paper prints them. Most kinds have none."""


@frozen(eq=False)
class RubricItem:
    points: float
    text: Text


@frozen
class Rejection:
    """Why a draw is not used."""

    reason: str
    cure: str
    place: Place
    by_author: bool = True
    """False if it is our own rule, and not a `require` or a `within`."""


@frozen(eq=False, kw_only=True)
class Part(ABC):
    spec_model: ClassVar[type[PartSpec]]

    id: str
    ask: Text
    solution: Text
    points: float
    spec: PartSpec
    place: Place
    tolerance_place: Place
    """Where its tolerance is written, or would go."""
    follow_through: float
    step: str | None = None
    """The step that answers it, if one does."""
    unit: Unit = NO_UNIT
    """That step's. What the student writes is in `answer_unit`."""
    accuracy: Accuracy | None = None
    """Only where the student writes a number."""
    mistakes: tuple[Method, ...] = ()
    also: tuple[Method, ...] = ()
    rubric: tuple[RubricItem, ...] = ()
    status: PartStatus = "marked"

    @classmethod
    @abstractmethod
    def compile(cls, spec: Any, source: PartSource) -> Self:
        """`spec` is a `spec_model`."""

    @cached_property
    def kind(self) -> str:
        return self.spec_model.kind_name

    @property
    def pieces(self) -> Sequence["Part"]:
        """A part that several steps answer is checked and followed through as one for each."""
        return (self,)

    @property
    def steps(self) -> list[str]:
        """All that answer it."""
        return [piece.step for piece in self.pieces if piece.step]

    # What the student is told.

    @property
    @abstractmethod
    def answer_type(self) -> AnswerType: ...

    @property
    def answer_unit(self) -> Unit:
        return self.accuracy.unit if self.accuracy else NO_UNIT

    @property
    def instruction(self) -> Note | None:
        """How to give the answer. It is printed after the question."""
        return None

    @property
    def instruction_for_bubbles(self) -> Note | None:
        """In place of `instruction`, on a paper whose answer sheet has bubbles."""
        return self.instruction

    @property
    def option_texts(self) -> Iterable[Text]:
        """Those that the author wrote, in the author's order."""
        return ()

    def option_order(self, chance: Chance) -> OptionOrder:
        return ()

    def printed_options(self, values: Working, order: OptionOrder) -> Sequence[Text | Decimal]:
        """Each is a text, or a number in `unit`."""
        return ()

    # The key.

    @abstractmethod
    def key(self, values: Working, order: OptionOrder) -> Key | None:
        """None if a person marks the part."""

    def key_formula(self, values: Values) -> Expression | None:
        """Only where the student writes a formula."""
        return None

    @property
    def listed_names(self) -> tuple[str, ...]:
        """Those in which a formula is asked for. Its solution and its paper need no more."""
        return ()

    def listed_key(self, key: Key) -> Key:
        """As tables and programs are given it."""
        return key

    def number_in(self, values: Values) -> float:
        """What its step gives, in `unit`."""
        assert self.step is not None
        # Fifteen digits drop the noise of conversion: 0.3, not 0.30000000000000004.
        return float(f"{self.unit.from_si(float(values[self.step])):.15g}") + 0.0

    def confusions(self, values: Working) -> Iterator[Rejection]:
        """The ways in which a wrong answer to this draw would look right."""
        return iter(())

    def key_fault(self, key: Key) -> tuple[str, str] | None:
        """If nothing could be marked against this key: what it is, and the cure."""
        return None

    def paid_options(
        self, reworked: Iterable[tuple[StepValue, Method | None]]
    ) -> Mapping[str, Method | None]:
        """The options besides the key that earn credit, each with its mistake if it is one.

        `reworked` is what its step gives by other methods, and by mistakes.
        """
        return {}

    # What an exam or an amendment may change.

    def with_points(self, points: float, *, is_round: bool = False) -> Self:
        """`is_round` asks for halves or quarters, where the part shares its points out."""
        return replace(self, points=points)

    def with_tolerance(self, texts: Sequence[str]) -> Self:
        raise InputError(f"The part '{self.id}' is not a number, so it has no tolerance.")

    def by_piece(self, text: str) -> list[tuple["Part", str]]:
        """A key that an amendment gives, as a value or a formula for each piece that it changes."""
        return [(self, text)]

    def with_key(self, text: str) -> Self | None:
        """None if `text` is a value or a formula for its step."""
        return None

    def accepting(self, text: str) -> Self | None:
        """With a further right answer. None if `text` is a value or a formula for its step."""
        return None
