"""What the forms are made of. Each field knows its place in the text, and how to write there."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

from examsmith.web.editor import edits
from examsmith.web.editor.notation import Content, as_written
from examsmith.web.editor.outline import Node, Outline
from generator.files.yaml_source import KeyPath

Change = Callable[[Outline], Outline]
Options = tuple[tuple[str, str], ...]
"""Each value, with its label."""

# A comma between two digits may be a decimal one. It is left for the loader to question.
_SEPARATOR = re.compile(r"(?<!\d),|,(?!\d)|\n")
_TRUE = ("true", "yes", "on", "1", "y", "t")


@dataclass(frozen=True)
class Slot:
    """A key of a template, as the forms word it."""

    key: str
    label: str
    widget: Literal["line", "code", "prose", "list", "tick", "menu"] = "line"
    example: str = ""
    _: KW_ONLY
    content: Content = ""
    usual: str = ""
    """What applies while it is empty."""
    hint: str = ""
    size: Literal["small", "unit", "medium", "large", "full"] = "small"
    needed: str = ""
    """What to say while it is empty, if it may not be."""
    is_rare: bool = False
    is_last: bool = False
    """Whether it comes after the item's lists."""
    default: str = ""
    options: Options = ()
    end: int | None = None
    """Which end of a pair such as [low, high] it is."""
    is_name: bool = False
    """Whether it is the entry's own key, and no value under that."""


@dataclass(frozen=True)
class Field:
    slot: Slot
    path: KeyPath
    value: str
    name: str
    switch: Callable[[Outline, str], Outline] | None = None
    """For a menu that decides which other fields there are."""

    @property
    def is_set(self) -> bool:
        """To other than what it would be anyway."""
        return not self.slot.needed and self.value != self.slot.default

    def write(self, outline: Outline, typed: str) -> Outline:
        slot, path = self.slot, self.path
        typed = typed.rstrip().lstrip("\n") if slot.widget == "prose" else typed.strip()
        if slot.widget != "menu":
            typed = as_written(typed, slot.content)
        if self.switch:
            return self.switch(outline, typed)
        if slot.is_name:
            return edits.rename(outline, path, typed)
        if slot.end is not None:
            return self._write_end(outline, slot.end, typed)
        if typed in ("", slot.default):
            is_kept = slot.needed or isinstance(path[-1], int)
            return edits.put(outline, path, None) if is_kept else edits.clear(outline, path)
        if slot.widget == "list":
            items = tuple(filter(None, map(str.strip, _SEPARATOR.split(typed))))
            return edits.put(outline, path, items[0] if len(items) == 1 else items)
        return edits.put(outline, path, typed)

    def _write_end(self, outline: Outline, end: int, typed: str) -> Outline:
        if not (pair := outline.root.at(*self.path)) or not pair.entries:
            outline = edits.put(outline, self.path, (None, None))
        outline = edits.put(outline, (*self.path, end), typed or None)
        is_blank = not any(outline.root.text_at(*self.path, each) for each in (0, 1))
        return edits.clear(outline, self.path) if is_blank and not self.slot.needed else outline


@dataclass
class Item:
    """The question itself, or one of its inputs, steps, parts and so on."""

    path: KeyPath
    title: str
    fields: list[Field] = field(default_factory=list)
    lists: list["Listing"] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    """What it has that only the YAML view shows."""
    actions: dict[str, Change] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return name_of(self.path)

    @property
    def missing(self) -> list[Field]:
        return [each for each in self.fields if each.slot.needed and not each.value]

    def field(self, key: str) -> Field | None:
        return next((each for each in self.fields if each.slot.key == key), None)

    def listing(self, key: str) -> "Listing | None":
        return next((each for each in self.lists if each.path[-1] == key), None)

    def walk(self) -> Iterator["Item"]:
        yield self
        for listing in self.lists:
            for item in listing.items:
                yield from item.walk()

    def every_field(self) -> dict[str, Field]:
        return {each.name: each for item in self.walk() for each in item.fields}

    def every_action(self) -> Mapping[str, Change]:
        actions: dict[str, Change] = {}
        for item in self.walk():
            actions |= {f"{verb} {item.name}": change for verb, change in item.actions.items()}
            actions |= {f"add {listing.name}": listing.add for listing in item.lists}
        return actions


@dataclass(frozen=True)
class Listing:
    path: KeyPath
    add_label: str
    add: Change
    items: list[Item]

    @property
    def name(self) -> str:
        return name_of(self.path)


def name_of(path: KeyPath) -> str:
    return ".".join(map(str, path)) or "question"


def shown_value(slot: Slot, node: Node | None) -> str | None:
    """None if the field cannot hold what is written."""
    if node is None or node.is_empty:
        return slot.default
    scalars = [entry.value for entry in node.entries if entry.value.kind == "scalar"]
    is_flat = node.kind == "list" and len(scalars) == len(node.entries)
    if slot.end is not None:
        return node.text_at(slot.end) if is_flat and len(scalars) == 2 else None
    if slot.widget == "list" and (is_flat or node.kind == "scalar"):
        items = [each.text_at() for each in scalars or [node]]
        return None if is_flat and any(map(_SEPARATOR.search, items)) else ", ".join(items)
    if node.kind != "scalar":
        return None
    return str(node.text_at().lower() in _TRUE).lower() if slot.widget == "tick" else node.text_at()
