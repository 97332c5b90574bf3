"""The keys of an exam file, as an instructor writes them."""

from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    GetJsonSchemaHandler,
    TypeAdapter,
    WithJsonSchema,
    model_validator,
)
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema

from generator.errors import suggestion
from generator.exams.local_times import LocalTime, ZoneName
from generator.files.models import AnyCase, Model, Scalar, Scalars, Share
from generator.language.catalogue import ENGLISH, built_in_languages
from generator.language.tags import language_tag
from generator.questions.schema import Digits, FormatOne, InputSpec, Points
from generator.questions.slip_codes import FAMILIES, FAMILY_OF

ALL_PARTS = {"*": None}
"""What `parts: all` comes to. It takes in the optional ones."""
MOST_ATTEMPTS = 100
_YES, _NO = ("true", "yes", "on"), ("false", "no", "off", "none")


def _with_own_points(parts: Any) -> Any:
    if parts == "all":
        return ALL_PARTS
    return dict.fromkeys(map(str, parts)) if isinstance(parts, list) else parts


ChosenParts = Annotated[
    dict[str, Points | None],
    BeforeValidator(_with_own_points),
    WithJsonSchema({"type": ["array", "object", "string"]}),
]


def _for_each_family(credit: Any) -> Any:
    if str(credit).lower() in _YES:
        raise ValueError("must be a share from 0 to 1, such as 0.5")
    if isinstance(credit, dict):
        return credit
    return dict.fromkeys(FAMILIES, TypeAdapter(Share).validate_python(credit))


def _known_slips(credits: dict[str, float]) -> dict[str, float]:
    for name in credits.keys() - {*FAMILIES, *FAMILY_OF}:
        advice = suggestion(name, [*FAMILIES, *FAMILY_OF])
        raise ValueError(f"has '{name}', which is no slip or family of slips. {advice}".rstrip("."))
    return credits


SlipCredit = Annotated[
    dict[str, Share],
    BeforeValidator(_for_each_family),
    AfterValidator(_known_slips),
    WithJsonSchema({"type": ["number", "string", "boolean", "object"]}),
]


def _without_pt(size: Any) -> Any:
    return size.lower().removesuffix("pt").strip() if isinstance(size, str) else size


FontSize = Annotated[float, Field(ge=8, le=24), BeforeValidator(_without_pt)]


def _own_rules(rules: Any) -> Any:
    if isinstance(rules, list):
        rules = TypeAdapter(list[str]).validate_python([rule or "" for rule in rules])
        return "\n".join("- " + rule.strip().replace("\n", "\n  ") for rule in rules if rule)
    word = str(rules).strip().lower()
    return None if word in _YES else "" if word in _NO else rules


OwnRules = Annotated[
    str | None,
    BeforeValidator(_own_rules),
    WithJsonSchema({"type": ["string", "boolean", "array"]}),
]
"""None for our rules, and empty for none at all."""


def _as_tag(language: str) -> str:
    if tag := language_tag(language):
        return tag
    ours = ", ".join(built_in_languages())
    raise ValueError(f"must be a language's code, such as {ours} or de-CH")


class EntrySpec(Model):
    """A question, by its id alone or with adjustments; or a pool to pick from."""

    question: Scalar | None = Field(None, description="An id, or a template's path.")
    pick: int | None = Field(None, ge=1, description="How many of the pool each student gets.")
    pool: tuple["EntrySpec", ...] = Field((), alias="from", description="The pool's questions.")
    points: Points | None = Field(None, description="For each question. Its parts are scaled.")
    parts: ChosenParts | None = Field(None, description="A list, ids with points, or all.")
    inputs: dict[str, InputSpec] = Field({}, description="Other ranges, choices or values.")
    variations: Scalars = Field((), description="Only these, such as si or si+flow.")
    tolerances: dict[str, Scalars] = Field({}, description="Other tolerances, by part.")
    follow_through: Share | None = Field(None, description="Its credit in this question.")

    @model_validator(mode="before")
    @classmethod
    def _from_id(cls, data: Any) -> Any:
        return {"question": data} if isinstance(data, str) else data

    @classmethod
    def __get_pydantic_json_schema__(
        cls, core_schema: CoreSchema, handler: GetJsonSchemaHandler, /
    ) -> JsonSchemaValue:
        schema = handler(core_schema)
        handler.resolve_ref_schema(schema)["type"] = ["string", "object"]
        return schema


class LateStep(Model):
    """What is gained after the step before this one, and up to `until`, earns `credit`."""

    example = "{until: 2027-02-02 23:59, credit: 0.5}"

    until: LocalTime = Field(description="Such as 2027-02-02 23:59.")
    credit: Share = Field(description="The share that is kept, from 0 to 1.")


def _as_steps(late: Any) -> Any:
    return [late] if isinstance(late, dict) else late


class ExamSpec(Model):
    """An Examsmith exam."""

    format: FormatOne = "1"
    title: Scalar
    course: Scalar = ""
    date: Scalar = Field(
        "", description="Printed as written. Outside English, 2027-01-31 is spelt out."
    )
    duration: Scalar = Field("", description="Such as 90 min or 2 h. A bare number is minutes.")
    instructions: Scalar = Field("", description="Markdown, printed above the marking rules.")
    rules: OwnRules = Field(None, description="Markdown in place of the marking rules, or false.")
    institution: Scalar = Field("", description="Printed above the course.")
    logo: Scalar = Field("", description="An SVG, PNG or JPEG file, relative to this file.")
    footer: Scalar = Field("", max_length=200, description="Printed at the foot of the pages.")
    layout: Annotated[Literal["workbook", "compact"], AnyCase] = Field(
        "workbook", description="With room to work, or for use with an answer booklet."
    )
    answer_boxes: bool | None = Field(
        None, description="Whether each part has one. By default, only in a workbook."
    )
    font_size: FontSize = Field(11, description="In points. A roster's large print outranks it.")
    marks_table: bool = Field(True, description="Whether a paper has a table of its points.")
    round_points: bool = Field(False, description="Whether scaled points are halves or quarters.")
    seed: Scalar | None = Field(
        None, description="Any secret text. Left out, a random one is made."
    )
    banks: Scalars = Field((), description="Folders of your own questions, relative to this file.")
    questions: tuple[EntrySpec, ...] = Field(min_length=1)
    shuffle: bool = Field(False, description="Whether each paper has its own order of questions.")
    attachments: Scalars = Field((), description="PDFs to append to each paper.")
    fonts: Scalars = Field((), description="Font files for letters that ours lack.")
    print_tables: bool = Field(True, description="False has students use the course's tables.")
    paper: Annotated[Literal["a4", "letter"], AnyCase] = "a4"
    units: Annotated[Literal["shown", "required"], AnyCase] = Field(
        "shown", description="Whether a box shows its unit, or the student must write it."
    )
    language: Annotated[Scalar, AfterValidator(_as_tag)] = Field(
        ENGLISH, description="Of what students read: en, de, fr, es, or such as de-CH."
    )
    catalogue: Scalar = Field("", description="A .po file that changes phrases or adds a language.")
    decimal: Annotated[Literal["point", "comma"] | None, AnyCase] = Field(
        None, description="How numbers are printed, and how 1,500 is read. Left out, by language."
    )
    answer_sheet: Annotated[Literal["none", "boxes", "bubbles", "inline"], AnyCase] = Field(
        "none", description="For scanning: last pages of boxes or bubbles, or a box at each part."
    )
    digits: Digits = Field(3, description="The significant figures that the paper asks for.")
    follow_through: Share = Field(1.0, description="Its credit, from 0 (off) to 1.")
    slip_credit: SlipCredit = Field(
        {}, description="The share of a part's points for a slip; or one for each family or slip."
    )
    impossible_penalty: Share = Field(
        0.0, description="The share of its credit that an impossible answer loses."
    )
    method_marks: bool = Field(False, description="Whether wrong answers go to a marker.")
    practice: bool | None = Field(
        None,
        description="Whether the site offers these questions for practice before the results are "
        "out. Left out, it does unless the exam is open.",
    )
    mode: Annotated[Literal["exam", "homework"], AnyCase] = Field(
        "exam", description="Homework is done on the site, and marked as it is submitted."
    )
    attempts: int = Field(
        3, ge=1, le=MOST_ATTEMPTS, description="For homework: submissions of each question."
    )
    due: LocalTime | None = Field(None, description="For homework, such as 2027-01-31 23:59.")
    late: Annotated[tuple[LateStep, ...], BeforeValidator(_as_steps)] = Field(
        (), description="For homework: the credit after 'due', as a list of {until, credit}."
    )
    time_zone: ZoneName = Field(
        "", description="Of 'due' and 'late', such as Europe/London. Left out, the course's."
    )

    @property
    def is_homework(self) -> bool:
        return self.mode == "homework"

    @property
    def has_boxes(self) -> bool:
        """Whether answers are written at their parts. An answer sheet takes the boxes' place."""
        is_wanted = self.layout == "workbook" if self.answer_boxes is None else self.answer_boxes
        return self.answer_sheet == "inline" or (is_wanted and self.answer_sheet == "none")

    @property
    def has_answer_sheet(self) -> bool:
        """Whether the last pages hold all the answers."""
        return self.answer_sheet in ("boxes", "bubbles")

    @property
    def names_units(self) -> bool:
        """Whether each part must say its unit, as no box or answer sheet shows it."""
        return self.units == "shown" and self.answer_sheet == "none" and not self.has_boxes

    @property
    def slip_credits(self) -> dict[str, float]:
        """For each slip's code. A slip's own share outranks its family's."""
        given = self.slip_credit
        return {code: given.get(code, given.get(family, 0.0)) for code, family in FAMILY_OF.items()}
