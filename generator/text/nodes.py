"""The records of text and maths, of which a paper and its solution make a thousand."""

from collections.abc import Callable, Hashable
from dataclasses import field, fields
from functools import wraps
from typing import Any, TypeVar, TypeVarTuple

from typing_extensions import dataclass_transform

from generator.frozen import frozen

_Kind = TypeVar("_Kind")
_Node = TypeVar("_Node", bound="Rendered")
_Rest = TypeVarTuple("_Rest")
_Result = TypeVar("_Result")

_MOST_RENDERINGS = 256
"""Of one node. Only those that all exams share, such as an equals sign, come near it."""


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
def tree_node(kind: type[_Kind]) -> type[_Kind]:
    """A small record that compares by identity."""
    return frozen(eq=False, slots=True)(kind)


class Rendered:
    """A node that keeps what writers have made of it.

    So what many students share is rendered once, and one student's own goes when their page is
    done. A common cache would fill with the latter, and be slow to search for the former.
    """

    __slots__ = ("_renderings",)

    def __post_init__(self) -> None:
        self._renderings: dict[Hashable, Any] = {}

    def __getstate__(self: Any) -> tuple[None, dict[str, Any]]:
        """A copy, or another process, starts with none."""
        return None, {f.name: getattr(self, f.name) for f in fields(self)} | {"_renderings": {}}


def cached_on_node(
    render: Callable[[_Node, *_Rest], _Result],
) -> Callable[[_Node, *_Rest], _Result]:
    """Like `lru_cache`, but kept in the first argument."""

    @wraps(render)
    def cached(node: _Node, *rest: *_Rest) -> _Result:
        renderings, key = node._renderings, (cached, rest) if rest else cached
        result: _Result | None = renderings.get(key)
        if result is None:
            if len(renderings) >= _MOST_RENDERINGS:
                renderings.clear()
            result = renderings[key] = render(node, *rest)
        return result

    return cached
