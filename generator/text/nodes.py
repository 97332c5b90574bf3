"""The records of text and maths, of which a paper and its solution make a thousand."""

from dataclasses import field
from typing import TypeVar

from typing_extensions import dataclass_transform

from generator.frozen import frozen

_Node = TypeVar("_Node")


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
def tree_node(kind: type[_Node]) -> type[_Node]:
    """A small record that compares by identity."""
    return frozen(eq=False, slots=True)(kind)
