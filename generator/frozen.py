"""Our immutable records: dataclasses that are quick to define and to make.

`dataclass` compiles each method of each class whenever a command starts, and a short command loads
a hundred classes. So these share one `__repr__`, and it is mypy that refuses assignments to them.
What the API hands to other programs is a `dataclass(frozen=True)`, which refuses them itself.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar, overload

from typing_extensions import dataclass_transform

_Class = TypeVar("_Class", bound=type)


@overload
def frozen(kind: _Class, /) -> _Class: ...
@overload
def frozen(
    *, eq: bool = True, kw_only: bool = False, slots: bool = False
) -> Callable[[_Class], _Class]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(kind: type | None = None, /, *, eq: bool = True, **options: bool) -> Any:
    """Used as `dataclass` is. With `eq=False`, records compare by identity."""

    def define(kind: Any) -> Any:
        kind.__doc__ = kind.__doc__ or kind.__name__  # Or else `dataclass` works one out.
        kind.__repr__ = vars(kind).get("__repr__", _described)
        needs_hash = eq and "__hash__" not in vars(kind)
        return dataclass(eq=eq, unsafe_hash=needs_hash, repr=False, **options)(kind)

    return define if kind is None else define(kind)


def _described(record: Any) -> str:
    values = (f"{each.name}={getattr(record, each.name)!r}" for each in fields(record) if each.repr)
    return f"{type(record).__qualname__}({', '.join(values)})"
