"""`kind: select`: all the options that apply, which may be none of them."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from functools import cached_property
from string import ascii_uppercase
from typing import Annotated, Any, NamedTuple, Self

from pydantic import BeforeValidator, Field, WithJsonSchema

from generator.errors import InputError, located, suggestion
from generator.files.models import Scalar
from generator.formulas.evaluation import Values
from generator.frozen import frozen
from generator.kinds.choice import MAX_OPTIONS, ChoicePart, ChoiceSpec, Options, number_or_text
from generator.language.notes import Note
from generator.questions.answer_types import NO_LETTER, NO_OPTION, SeveralOf
from generator.questions.chance import Chance
from generator.questions.graph import Working
from generator.questions.part import OptionOrder, Part
from generator.questions.part_source import PartSource
from generator.questions.schema import PartSpec
from generator.questions.texts import Text

_CONSTANTS = {"true": True, "yes": True, "false": False, "no": False}


def _as_truths(answer: Any) -> Any:
    names = [answer] if isinstance(answer, str) else answer
    if isinstance(names, list) and all(isinstance(name, str) for name in names):
        return {} if names == [NO_OPTION] else dict.fromkeys(names, "true")
    return answer


_Answer = Annotated[
    dict[str, Scalar],
    BeforeValidator(_as_truths),
    WithJsonSchema({"type": ["array", "object", "string", "number"]}),
]


class SelectSpec(PartSpec):
    """A part that asks for all the options that apply."""

    kind_name = "select"
    dispensable = PartSpec.dispensable | {"shuffle"}

    options: Options = Field({}, description="A list, or names with texts.")
    answer: _Answer | None = Field(
        None, description="The right options; or for each, true, false, a step or 'not' a step."
    )
    shuffle: bool = Field(True, description="Whether each student's options have their own order.")

    @property
    def paper_texts(self) -> tuple[str, ...]:
        return (self.ask, *self.options.values())


class Test(NamedTuple):
    """An option is right when this step gives this."""

    step: str
    wanted: bool


@frozen(eq=False, kw_only=True)
class SelectPart(Part):
    spec_model = SelectSpec

    spec: SelectSpec
    options: Mapping[str, Text]
    always_right: frozenset[str] = frozenset()
    tests: Mapping[str, Test]
    """By option, for those whose truth comes from a step."""
    accepted: tuple[frozenset[str], ...] = ()
    """Further right answers, which an amendment adds."""

    @classmethod
    def compile(cls, spec: SelectSpec, source: PartSource) -> Self:
        if not 2 <= len(spec.options) <= MAX_OPTIONS:
            raise InputError(f"Give this part from 2 to {MAX_OPTIONS} options.")
        if NO_OPTION in map(str.casefold, (*spec.options, *spec.options.values())):
            raise InputError(
                "Students can always answer 'none'. Remove that option.", source.place("options")
            )
        texts = {name: source.text(text, "options", name) for name, text in spec.options.items()}
        part = cls(**source.common(spec), options=texts, tests={})
        if spec.answer is None:
            raise InputError("This part has no 'answer'. List the options that are right.")
        with located(source.place("answer")):
            truths = {part._named(name): _truth(text, source) for name, text in spec.answer.items()}
        return replace(
            part,
            always_right=frozenset(name for name, truth in truths.items() if truth is True),
            tests={name: truth for name, truth in truths.items() if isinstance(truth, Test)},
        )

    @cached_property
    def answer_type(self) -> SeveralOf:
        return SeveralOf(len(self.options))

    @property
    def instruction(self) -> Note:
        return Note("paper.select", none=Note("typed.none"))

    @property
    def instruction_for_bubbles(self) -> Note:
        return Note("paper.select-in-bubbles", none=NO_LETTER)

    @property
    def option_texts(self) -> Iterable[Text]:
        return self.options.values()

    def option_order(self, chance: Chance) -> OptionOrder:
        names = tuple(self.options)
        return chance.shuffled(names, f"options {self.id}") if self.spec.shuffle else names

    def printed_options(self, values: Working, order: OptionOrder) -> Sequence[Text]:
        return [self.options[name] for name in order]

    @cached_property
    def pieces(self) -> tuple[Part, ...]:
        """Each step that it tests is a choice between yes and no."""
        spec = ChoiceSpec(id=self.id, ask=self.spec.ask, guessable=self.spec.guessable)
        shared = {name: getattr(self, name) for name in ("ask", "solution", "place")}
        choices = (
            ChoicePart(
                **shared,
                id=f"{self.id} ({step})",
                points=0.0,
                spec=spec,
                tolerance_place=self.place,
                follow_through=self.follow_through,
                step=step,
                options={word: Text(word, self.place) for word in ("yes", "no")},
            )
            for step in dict.fromkeys(test.step for test in self.tests.values())
        )
        return (self, *choices)

    def key(self, values: Working, order: OptionOrder) -> str:
        return letters_of(self.right_options(values), order)

    def right_options(self, values: Values) -> frozenset[str]:
        for step, _ in self.tests.values():
            if not isinstance(values[step], bool):
                raise InputError(
                    f"The step {step} gives {values[step]}, and not true or false. Make it a "
                    "comparison, as in Re > 2300.",
                    self.place,
                )
        passed = (name for name, test in self.tests.items() if values[test.step] == test.wanted)
        return self.always_right.union(passed)

    def credit(self, chosen: Set[str], right: Set[str]) -> float:
        """Where no option is right, "none" is the one right answer, and any other earns nothing."""
        if not right:
            return float(not chosen)
        wrong = len(self.options) - len(right)
        penalty = len(chosen - right) / wrong if wrong else 0.0
        return max(0.0, len(chosen & right) / len(right) - penalty)

    def with_key(self, text: str) -> Self:
        return replace(self, always_right=self._listed(text), tests={})

    def accepting(self, text: str) -> Self:
        return replace(self, accepted=(*self.accepted, self._listed(text)))

    def _listed(self, text: str) -> frozenset[str]:
        names = [name.strip() for name in text.strip("[] ").split(",")]
        return frozenset() if names == [NO_OPTION] else frozenset(map(self._named, names))

    def _named(self, text: str) -> str:
        by_text = next((n for n, option in self.options.items() if option.source == text), None)
        if text in self.options and by_text not in (None, text):
            raise number_or_text(text)
        if (name := text if text in self.options else by_text) is None:
            raise InputError(
                f"'{text}' is no option of {self.id}. Letters differ between papers, so give the "
                f"options' names, or none. {suggestion(text, self.options)}"
            )
        return name


def letters_of(options: Set[str], order: OptionOrder) -> str:
    """As a key has them: AC, or none."""
    lettered = zip(ascii_uppercase, order, strict=False)
    return "".join(letter for letter, name in lettered if name in options) or NO_OPTION


def options_of(letters: str, order: OptionOrder) -> frozenset[str]:
    lettered = zip(ascii_uppercase, order, strict=False)
    return frozenset(name for letter, name in lettered if letter in letters)


def _truth(text: str, source: PartSource) -> bool | Test:
    if text.lower() in _CONSTANTS and text not in source.graph.steps:
        return _CONSTANTS[text.lower()]
    step = source.require_step(text.removeprefix("not ").strip()).name
    if source.context.types[step].is_word or source.graph.steps[step].unit.terms:
        raise InputError(f"The step {step} must be true or false. Make it a comparison.")
    return Test(step, wanted=not text.startswith("not "))
