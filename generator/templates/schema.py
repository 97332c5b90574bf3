"""The keys of a template, as an author writes them. Editors get their help text from here."""

from collections.abc import Callable, Mapping
from functools import reduce
from operator import or_
from typing import Annotated, Any, ClassVar, Literal

from pydantic import (
    BeforeValidator,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    TypeAdapter,
    field_validator,
)
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema, core_schema

from generator.files.models import AnyCase, Model, Scalar, Scalars
from generator.kinds.registry import KINDS
from generator.questions.plot_schema import PlotSpec
from generator.questions.schema import (
    DEFAULT_KIND,
    FormatOne,
    InputSpec,
    PartSpec,
    SeriesSpec,
    StepSpec,
    TableSpec,
    TableUseSpec,
)

Difficulty = Literal["easy", "medium", "hard"]


def _split_at_commas(topics: Any) -> Any:
    return [topic.strip() for topic in topics.split(",")] if isinstance(topics, str) else topics


class _UnknownKindSpec(PartSpec):
    @field_validator("kind")
    @classmethod
    def _refuse(cls, kind: str) -> str:
        *most, last = map(repr, KINDS)
        raise ValueError(f"must be {', '.join(most)} or {last}")


def _part_model(data: Any) -> type[PartSpec]:
    kind = data.get("kind") if isinstance(data, dict) else None
    known = KINDS.get(DEFAULT_KIND if kind is None else str(kind).strip().lower())
    return known.spec_model if known else _UnknownKindSpec


def _read_part(data: Any) -> PartSpec:
    model = _part_model(data)
    if not isinstance(data, dict):
        return model.model_validate(data)
    every = {key for kind in KINDS.values() for key in kind.spec_model.keys()}  # noqa: SIM118
    return model.without(every.difference(model.keys()), data)


class _ByKind:
    """Reads a part with the model of its kind, and tells editors the keys of each."""

    def __get_pydantic_core_schema__(self, _: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(_read_part)

    def __get_pydantic_json_schema__(
        self, _: Any, handler: GetJsonSchemaHandler
    ) -> JsonSchemaValue:
        """Made only when asked, so that reading a template builds no model that it does not use."""
        any_kind: Any = reduce(or_, (kind.spec_model for kind in KINDS.values()))
        return handler(TypeAdapter(any_kind).core_schema)


class ErratumSpec(Model):
    """A wrong key in the source of this problem."""

    part: Scalar
    printed: Scalar = Field(description="What the source printed.")
    cause: Scalar


class VariationSpec(Model):
    """Inputs and steps replace those of the same name; text and parts replace the shared ones."""

    item_models: ClassVar[Mapping[str, Callable[[Any], type[Model]]]] = {"parts": _part_model}

    inputs: dict[str, InputSpec] = Field({}, description="The given values, by name.")
    series: dict[str, SeriesSpec] = Field({}, description="Columns of given values, by name.")
    plots: dict[str, PlotSpec] = Field({}, description="Charts to print and read, by name.")
    require: Scalars = Field((), description="Conditions that a draw must meet.")
    steps: dict[str, StepSpec] = Field({}, description="The solution's steps, by name.")
    text: Scalar = Field("", description="The statement: Markdown, $…$ maths and {{ values }}.")
    parts: tuple[Annotated[PartSpec, _ByKind()], ...] = Field(
        (), description="What the student is asked, in order."
    )


class StepChangeSpec(StepSpec):
    formula: Scalar | None = Field(None, description="By default the shared one.")  # type: ignore[assignment]


class MemberSpec(Model):
    """One variation of a group. It changes only the keys that it names."""

    inputs: dict[str, InputSpec] = Field({}, description="New inputs, or keys of shared ones.")
    series: dict[str, SeriesSpec] = Field({}, description="New series, or whole ones in place.")
    plots: dict[str, PlotSpec] = Field({}, description="New plots, or whole ones in place.")
    require: Scalars = Field((), description="Further conditions.")
    steps: dict[str, StepChangeSpec] = Field({}, description="New steps, or keys of shared ones.")
    tables: dict[str, TableUseSpec] = Field({}, description="Keys of the template's tables.")
    text: Scalar = Field("", description="In place of the shared text.")
    parts: tuple[dict[str, Any], ...] = Field((), description="New parts, or an id with keys.")


class VariationOrGroupSpec(VariationSpec):
    """A variation; or, with `either`, a group that combines with the other groups."""

    either: dict[str, Annotated[MemberSpec, BeforeValidator(lambda keys: keys or {})]] = Field(
        {}, min_length=1, description="Each student gets one of these."
    )


class TemplateSpec(VariationSpec):
    """An Examsmith question."""

    dispensable = frozenset({"topics", "difficulty"})
    misnomers: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(("variables", "parameters", "given"), "Write 'inputs'."),
        **dict.fromkeys(("question", "statement", "problem"), "Write 'text'."),
        **dict.fromkeys(("figure", "image"), "Put ![what it shows](figures/a.svg) in the text."),
        "questions": "Write 'parts'. Only an exam has 'questions'.",
        "id": "A question's id is its file's name, so remove this line.",
    }

    format: FormatOne = "1"
    title: Scalar = Field(description="Printed on the paper.")
    topics: Annotated[Scalars, BeforeValidator(_split_at_commas)] = ()
    difficulty: Annotated[Difficulty, AnyCase] = "medium"
    solver: Scalars = Field((), description="Solver modules whose functions formulas may call.")
    tables: dict[str, TableSpec] = Field({}, description="Data tables, by name.")
    variations: dict[str, VariationOrGroupSpec] = Field(
        {}, description="Each student gets one of these, or one from each group."
    )
    errata: tuple[ErratumSpec, ...] = ()
