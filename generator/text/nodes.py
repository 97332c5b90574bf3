"""The records of text and maths, of which a paper and its solution make a thousand."""

from dataclasses import dataclass, field
from typing import TypeVar

from typing_extensions import dataclass_transform

_Node = TypeVar("_Node")


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
def tree_node(kind: type[_Node]) -> type[_Node]:
    """A dataclass that compares by identity.

    mypy keeps it frozen. One that is frozen at run time too takes three times as long to make.
    """
    return dataclass(eq=False, slots=True)(kind)
