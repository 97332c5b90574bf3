"""The base of the models that load YAML files, and their errors in plain words."""

from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    ValidationError,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import ErrorDetails

from generator.errors import Fault, FaultList, InputError, suggestion
from generator.files.yaml_source import YamlSource

_Model = TypeVar("_Model", bound="Model")


class Model(BaseModel):
    """Unknown keys are refused, and a key with nothing after it is as if left out."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _drop_empty_keys(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        known = cls.keys()
        return {key: value for key, value in data.items() if value is not None or key not in known}

    @classmethod
    def keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]


def _sane(number: Decimal) -> Decimal:
    if number and not -100 < number.adjusted() < 100:
        raise ValueError("must lie between 1e-99 and 1e99")
    return number


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _lower(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


def _credit(value: Any) -> Any:
    words = {"true": 1, "yes": 1, "on": 1, "false": 0, "no": 0, "off": 0}
    return words.get(_lower(value), value) if isinstance(value, str) else value


def _share(value: float) -> float:
    if not 0 <= value <= 1:
        raise ValueError("must be a share from 0 to 1, such as 0.5")
    return value


_SCALAR: dict[str, Any] = {"type": ["string", "number", "boolean"]}

Scalar = Annotated[str, WithJsonSchema(_SCALAR)]
"""Text, even if it looks like a number."""
Scalars = Annotated[
    tuple[str, ...],
    BeforeValidator(_listed),
    WithJsonSchema({"anyOf": [_SCALAR, {"type": "array", "items": _SCALAR}]}),
]
"""One value, or a list."""
Number = Annotated[Decimal, AfterValidator(_sane)]
Share = Annotated[
    float,
    BeforeValidator(_credit),
    AfterValidator(_share),
    WithJsonSchema({"type": ["number", "boolean"], "minimum": 0, "maximum": 1}),
]
AnyCase = BeforeValidator(_lower)


def read_bytes(path: Path, what: str, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        message = f"Cannot read the {what} '{path}': {error.strerror}. Check its name and folder."
        raise InputError(message) from None
    if len(content) > limit:
        raise InputError(f"The {what} '{path}' is over {limit:,} bytes. Use a smaller one.")
    return content


def validate(model: type[_Model], source: YamlSource, faults: FaultList) -> _Model:
    """Load a file's data as `model`.

    Unknown keys go to `faults` and are left out, so that later checks can still run. Any other
    fault is raised, with all those found so far.
    """
    try:
        return model.model_validate(source.data)
    except ValidationError as error:
        problems = error.errors()
    faults.faults.extend(_fault(problem, model, source) for problem in problems)
    if any(problem["type"] != "extra_forbidden" for problem in problems):
        faults.raise_any()
    for problem in problems:
        holder = source.data
        for key in problem["loc"][:-1]:
            holder = holder[key]
        del holder[problem["loc"][-1]]
    return validate(model, source, faults)


def _fault(problem: ErrorDetails, model: type[Model], source: YamlSource) -> Fault:
    path = problem["loc"]
    key = next((part for part in reversed(path) if isinstance(part, str)), "the file")
    place = source.place(*path)
    if problem["type"] == "extra_forbidden":
        if problem["input"] is None:
            return Fault(
                f"'{key}' is read as a key with no value. Inside {{…}} a comma ends a value: "
                "put the whole value in 'quotes', and write decimals with a point.",
                place,
            )
        return Fault(f"Unknown key '{key}'. {suggestion(key, _keys_at(model, path))}", place)
    if problem["type"] == "missing" and isinstance(path[-1], str):
        return Fault(f"The key '{key}' is missing. Add it.", place)
    if path == ("format",):
        message = f"Format {problem['input']} is unknown. Write 'format: 1', or upgrade Examsmith."
        return Fault(message, place)
    found = f", not '{problem['input']}'" if isinstance(problem["input"], str) else ""
    return Fault(f"'{key}' {_expectation(problem)}{found}.", place)


def _expectation(problem: ErrorDetails) -> str:
    kind = problem["type"]
    if kind.startswith(("decimal", "float", "finite")):
        return "must be a plain number with a decimal point, such as 1.5 or 2e5"
    if kind in ("model_type", "dict_type"):
        return "must hold keys with values, as in {key: value}"
    if kind in ("tuple_type", "list_type"):
        return "must be a list, as in [a, b]"
    if kind in ("missing", "too_long"):
        return "must be a list of two, as in [1.5, 4]"
    if kind == "too_short":
        return "must not be empty"
    if kind == "string_type":
        return "must be text; put it in 'quotes' if it has ': ' in it or starts with { or ["
    message = problem["msg"].removeprefix("Value error, ").split(", unable to")[0]
    return message.replace("Input should", "must")


def _keys_at(model: type[Model], path: tuple[str | int, ...]) -> list[str]:
    """The keys of the model that holds the last key of `path`."""
    for key in path[:-1]:
        field = {f.alias or name: f for name, f in model.model_fields.items()}.get(str(key))
        model = next(_models_in(field.annotation), model) if field else model
    return model.keys()


def _models_in(annotation: Any) -> Iterator[type[Model]]:
    if isinstance(annotation, type) and not hasattr(annotation, "__args__"):
        if issubclass(annotation, Model):
            yield annotation
    else:
        for argument in getattr(annotation, "__args__", ()):
            yield from _models_in(argument)
