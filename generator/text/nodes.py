"""The records of text and maths, of which a paper and its solution make a thousand."""

from collections.abc import Callable, Hashable
from dataclasses import field, fields
from typing import Any, TypeVar

from typing_extensions import dataclass_transform

from generator.frozen import frozen

_Kind = TypeVar("_Kind")
_Node = TypeVar("_Node", bound="Rendered")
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


def cached_on_node(render: Callable[[_Node], _Result]) -> Callable[[_Node], _Result]:
    """Like `lru_cache`, but each result is kept in its node."""

    def cached(node: _Node) -> _Result:
        result: _Result | None = node._renderings.get(cached)
        if result is None:
            if len(node._renderings) >= _MOST_RENDERINGS:
                node._renderings.clear()
            result = node._renderings[cached] = render(node)
        return result

    return cached
