"""The base of the models that load YAML files, and their errors in plain words."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from difflib import get_close_matches
from functools import reduce
from operator import getitem
from pathlib import Path
from typing import Annotated, Any, ClassVar, TypeVar, get_origin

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

from generator.errors import Fault, FaultList, InputError, nearest, suggestion
from generator.files.yaml_source import YamlSource

_Model = TypeVar("_Model", bound="Model")


class Model(BaseModel):
    """Unknown keys are refused, and a key with nothing after it is as if left out."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    example: ClassVar[str] = "{key: value}"
    dispensable: ClassVar[frozenset[str]] = frozenset()
    """Keys whose faulty value can be left out without making other faults appear."""
    misnomers: ClassVar[Mapping[str, str]] = {}
    """The cure for each wrong key that people often write, where spelling is no guide."""
    item_models: ClassVar[Mapping[str, Callable[[Any], type["Model"]]]] = {}
    """For each key that lists items of several kinds: which model reads an item."""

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
    if not isinstance(value, str):
        return value
    share = re.fullmatch(r"(\d{1,3}(\.\d+)?) ?%", value)
    return float(share[1]) / 100 if share else words.get(_lower(value), value)


def _plain_minus(value: Any) -> Any:
    return re.sub("^[−–]", "-", value) if isinstance(value, str) else value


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
WrittenNumber = Annotated[Decimal, BeforeValidator(_plain_minus), AfterValidator(_sane)]
Share = Annotated[
    float,
    BeforeValidator(_credit),
    AfterValidator(_share),
    WithJsonSchema({"type": ["number", "boolean", "string"], "minimum": 0, "maximum": 1}),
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

    So that later checks can still run, a misspelt key is read as the one meant, and unknown or
    dispensable keys are left out; these go to `faults`. Any other fault is raised, with all
    those found so far.
    """
    try:
        return model.model_validate(source.data)
    except ValidationError as error:
        problems = error.errors()
    unknown = [problem for problem in problems if problem["type"] == "extra_forbidden"]
    for problem in unknown:
        *path, key = problem["loc"]
        holder, owner = _holder(source, path), _model_at(model, path, source)
        faults.add(_unknown(str(key), holder[key], owner), source.place(*path, key))
        value = holder.pop(key)
        for meant in get_close_matches(str(key).lower(), owner.keys(), n=1, cutoff=0.8):
            holder.setdefault(meant, value)
            source.lines.setdefault((*path, meant), source.place(*path, key).line or 1)
    if not unknown:  # Or else some of these would only be echoes of a misspelling.
        faults.faults.extend(_fault(problem, model, source) for problem in problems)
        left_out = [_left_out(problem["loc"], model, source) for problem in problems]
        if not all(left_out):
            faults.raise_any()
    return validate(model, source, faults)


def _left_out(path: Sequence[str | int], model: type[Model], source: YamlSource) -> bool:
    while path and isinstance(path[-1], int):
        path = path[:-1]
    if not path or path[-1] not in _model_at(model, path[:-1], source).dispensable:
        return False
    _holder(source, path[:-1]).pop(path[-1], None)
    return True


def _holder(source: YamlSource, path: Sequence[str | int]) -> dict[str | int, Any]:
    holder: dict[str | int, Any] = reduce(getitem, path, source.data)
    return holder


def _unknown(key: str, value: object, owner: type[Model]) -> str:
    if value is None and re.match(r"\w+:", key):
        return f"'{key}' is read as a key with no value. Put a space after its colon."
    if value is None and key.lower() not in (*owner.keys(), *owner.misnomers):
        return (
            f"'{key}' is read as a key with no value. Inside {{…}} a comma ends a value: "
            "put the whole value in 'quotes', and write decimals with a point."
        )
    if cure := owner.misnomers.get(key.lower()):
        return f"Unknown key '{key}'. {cure}"
    indent = "" if nearest(key, owner.keys()) else " If it belongs elsewhere, check its indent."
    return f"Unknown key '{key}'. {suggestion(key, owner.keys())}{indent}"


def _fault(problem: ErrorDetails, model: type[Model], source: YamlSource) -> Fault:
    path = problem["loc"]
    key = next((part for part in reversed(path) if isinstance(part, str)), "the file")
    place = source.place(*path)
    if problem["type"] == "missing" and isinstance(path[-1], str):
        return Fault(f"The key '{key}' is missing or empty. Add it, with its value.", place)
    if path == ("format",):
        message = f"Format {problem['input']} is unknown. Write 'format: 1', or upgrade Examsmith."
        return Fault(message, place)
    if problem["type"] == "string_too_long":
        length, most = len(problem["input"]), problem["ctx"]["max_length"]
        return Fault(
            f"'{key}' has {length} characters, and the limit is {most}. Shorten it.", place
        )
    is_item = path and isinstance(path[-1], int)
    if is_item and problem["type"] == "string_type" and isinstance(problem["input"], dict):
        message = f"This item of '{key}' is read as a key with a value, since it has a colon."
        return Fault(f"{message} Put the whole item in 'quotes'.", place)
    found = f", not '{problem['input']}'" if isinstance(problem["input"], str) else ""
    if problem["type"] == "model_type":
        example = _model_at(model, path, source).example
        return Fault(f"'{key}' must hold keys with values, as in {example}{found}.", place)
    return Fault(f"'{key}' {_expectation(problem)}{found}.", place)


def _expectation(problem: ErrorDetails) -> str:
    kind = problem["type"]
    if kind.startswith(("decimal", "float", "finite")):
        return "must be a plain number, with no unit and no decimal comma, such as 1.5 or 2e5"
    if kind.startswith("int"):
        return "must be a whole number"
    if kind.startswith("bool"):
        return "must be true or false"
    if kind == "dict_type":
        return "must hold keys with values, as in {key: value}"
    if kind in ("tuple_type", "list_type"):
        return "must be a list: [a, b], or lines that each start with '- '"
    if kind in ("missing", "too_long"):
        return "must be a list of two, as in [1.5, 4]"
    if kind == "too_short":
        return "must not be empty"
    if kind == "string_type":
        return "must be text; put it in 'quotes' if it has ': ' in it or starts with { or ["
    message = problem["msg"].removeprefix("Value error, ").split(", unable to")[0]
    return message.replace("Input should", "must")


def _model_at(model: type[Model], path: Sequence[str | int], source: YamlSource) -> type[Model]:
    """The model that reads what stands at `path`, or else the nearest that holds it."""
    is_name, item_model = False, None
    for depth, key in enumerate(path, start=1):
        field = {f.alias or name: f for name, f in model.model_fields.items()}.get(str(key))
        if item_model is not None:
            model, item_model = item_model(_holder(source, path[:depth])), None
        elif field is None or is_name:  # An author's own name, such as an input's, is not ours.
            is_name = False
        else:
            item_model = model.item_models.get(str(key))
            model = next(_models_in(field.annotation), model)
            is_name = get_origin(field.annotation) is dict
    return model


def _models_in(annotation: Any) -> Iterator[type[Model]]:
    if isinstance(annotation, type) and not hasattr(annotation, "__args__"):
        if issubclass(annotation, Model):
            yield annotation
    else:
        for argument in getattr(annotation, "__args__", ()):
            yield from _models_in(argument)
