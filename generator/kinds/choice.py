"""`kind: choice`: one of the options that the author wrote, or that the mistakes give."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from string import ascii_uppercase
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, WithJsonSchema

from generator.errors import InputError, located, suggestion
from generator.files.models import Scalar
from generator.formulas.evaluation import is_defined
from generator.formulas.tree import StepValue
from generator.frozen import frozen
from generator.quantities.numbers import round_figures
from generator.questions.answer_types import OneOf
from generator.questions.chance import Chance
from generator.questions.graph import Reworking, Working
from generator.questions.methods import Method
from generator.questions.part import OptionOrder, Part, Rejection
from generator.questions.part_source import PartSource
from generator.questions.schema import Digits, KeyedSpec
from generator.questions.texts import Text

MAX_OPTIONS = 10
KEY_OPTION = "the key"
"""The right option of a choice whose other options are its named mistakes."""


def _numbered(options: Any) -> Any:
    if isinstance(options, list):
        return {str(number): text for number, text in enumerate(options, start=1)}
    return options


Options = Annotated[
    dict[str, Scalar], BeforeValidator(_numbered), WithJsonSchema({"type": ["array", "object"]})
]


class ChoiceSpec(KeyedSpec):
    """A part that asks for one of several options."""

    kind_name = "choice"
    dispensable = KeyedSpec.dispensable | {"shuffle", "digits"}

    options: Options = Field({}, description="A list, or names with texts.")
    shuffle: bool = Field(True, description="Whether each student's options have their own order.")
    digits: Digits | None = Field(None, description="Significant figures of computed options.")

    @property
    def paper_texts(self) -> tuple[str, ...]:
        return (self.ask, *self.options.values())


@frozen(eq=False, kw_only=True)
class ChoicePart(Part):
    spec_model = ChoiceSpec

    spec: ChoiceSpec
    options: Mapping[str, Text] | None = None
    """The written options. Without them, the options are the key and the mistakes."""
    fixed_option: str | None = None
    accepted_options: tuple[str, ...] = ()
    """Further right options, which an amendment adds."""

    @classmethod
    def compile(cls, spec: ChoiceSpec, source: PartSource) -> Self:
        part = cls(**source.common(spec))
        with located(source.place("answer")):
            answer = source.answer(spec)
            part = part._written(answer, source) if spec.options else part._computed(source)
        return replace(part, **source.methods(spec, part.step))

    @cached_property
    def answer_type(self) -> OneOf:
        return OneOf(len(self._names))

    @property
    def option_texts(self) -> Iterable[Text]:
        return (self.options or {}).values()

    def option_order(self, chance: Chance) -> OptionOrder:
        is_shuffled = self.spec.shuffle or self.options is None
        return chance.shuffled(self._names, f"options {self.id}") if is_shuffled else self._names

    def printed_options(self, values: Working, order: OptionOrder) -> Sequence[Text | Decimal]:
        if self.options is not None:
            return [self.options[name] for name in order]
        numbers = self.option_numbers(values)
        return [round_figures(numbers[name], self.spec.digits or 3) for name in order]

    def key(self, values: Working, order: OptionOrder) -> str:
        return ascii_uppercase[order.index(self.right_option(values))]

    def confusions(self, values: Working) -> Iterator[Rejection]:
        if self.options is None and not all(map(is_defined, self.option_numbers(values).values())):
            yield Rejection("an option is undefined", "Adjust its mistake.", self.place, False)

    def paid_options(
        self, reworked: Iterable[tuple[StepValue, Method | None]]
    ) -> Mapping[str, Method | None]:
        paid: dict[str, Method | None] = {}
        if self.options is None:
            paid = {mistake.name: mistake for mistake in self.mistakes}
        elif self.is_worked_out:
            for value, mistake in sorted(reworked, key=lambda r: -(r[1].credit if r[1] else 2)):
                if (name := self.option_for(value)) is not None:
                    paid.setdefault(name, mistake)
        return paid | dict.fromkeys(self.accepted_options)

    def with_key(self, text: str) -> Self:
        return replace(self, fixed_option=self._named(text))

    def accepting(self, text: str) -> Self:
        options = dict.fromkeys((*self.accepted_options, self._named(text)))
        return replace(self, accepted_options=tuple(options))

    @property
    def is_worked_out(self) -> bool:
        """Whether a step says which written option is right."""
        return self.options is not None and self.step is not None and self.fixed_option is None

    def right_option(self, values: Working) -> str:
        if self.fixed_option is not None or self.options is None:
            return self.fixed_option or KEY_OPTION
        assert self.step is not None
        value = values[self.step]
        if (option := self.option_for(value)) is None:
            raise InputError(
                f"The step {self.step} gives '{value}', which is no option of this part. Have it "
                f"give one of: {', '.join(self.options)}.",
                self.place,
            )
        return option

    def option_for(self, value: StepValue) -> str | None:
        """The written option that a step's value names: by name, number, truth or text."""
        if isinstance(value, bool):
            names = {"true", "yes"} if value else {"false", "no"}
        else:
            names = {value.casefold() if isinstance(value, str) else f"{value:g}"}
        options = self.options or {}
        by_name = (name for name in options if name.casefold() in names)
        by_text = (name for name, text in options.items() if text.source.casefold() in names)
        return next(by_name, None) or next(by_text, None)

    def option_numbers(self, values: Working) -> dict[str, float]:
        """The computed options, by name."""
        mistaken = {m.name: self.number_in(Reworking(values, m.formulas)) for m in self.mistakes}
        return {KEY_OPTION: self.number_in(values), **mistaken}

    @cached_property
    def _names(self) -> tuple[str, ...]:
        return tuple(self.options or (KEY_OPTION, *(mistake.name for mistake in self.mistakes)))

    def _named(self, text: str) -> str:
        names = [name for name in self._names if self.options or name != KEY_OPTION]
        if (option := text if text in names else self.option_for(text)) is None:
            raise InputError(
                f"'{text}' is no option of {self.id}. Letters differ between papers, so give the "
                f"option's name. {suggestion(text, names)}"
            )
        return option

    def _computed(self, source: PartSource) -> Self:
        if not 0 < len(self.spec.mistakes) < MAX_OPTIONS:
            raise InputError(
                "A choice needs 'options', or 'mistakes' to make its wrong options from."
            )
        step = source.number_step(self.spec)
        return replace(self, step=step.name, unit=step.unit)

    def _written(self, answer: str, source: PartSource) -> Self:
        written, steps = self.spec.options, source.graph.steps
        if not 2 <= len(written) <= MAX_OPTIONS:
            raise InputError(f"Give a choice from 2 to {MAX_OPTIONS} options.")
        texts = {name: source.text(text, "options", name) for name, text in written.items()}
        part = replace(self, options=texts)
        if (fixed := part.option_for(answer)) is None:
            if answer not in steps:
                advice = suggestion(answer, [*texts, *steps])
                raise InputError(f"'{answer}' is neither an option nor a step. {advice}")
            return replace(part, step=answer)
        if answer in steps:
            raise InputError(f"'{answer}' is both a step and an option. Rename one of them.")
        if any(text == answer and name != fixed for name, text in written.items()):
            raise number_or_text(answer)
        return replace(part, fixed_option=fixed)


def number_or_text(answer: str) -> InputError:
    return InputError(
        f"'{answer}' is one option's number and another's text. Name the options, as in "
        "{low: 2, high: 4}, and give the name."
    )
