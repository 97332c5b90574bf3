"""Where each value of a YAML text starts and ends, read as the template loader reads it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import yaml

from generator.errors import FaultList, InputError
from generator.files.yaml_source import EMPTY, LINE_BREAK, KeyPath, Loader, parse_yaml

_PROPERTIES = re.compile(r"([&!]\S*\s*)*")


@dataclass(eq=False)
class Node:
    kind: Literal["scalar", "mapping", "list", "alias"]
    start: int
    """After any anchor, so that an edit leaves that alone."""
    end: int
    value: str | None = None
    style: str = ""
    in_flow: bool = False
    """Whether it stands inside brackets."""
    is_flow: bool = False
    entries: list["Entry"] = field(default_factory=list)

    @property
    def is_empty(self) -> bool:
        return self.value is None and not self.entries

    @property
    def is_block(self) -> bool:
        return bool(self.entries) and not self.is_flow

    @property
    def names(self) -> list[str]:
        return [entry.name for entry in self.entries]

    def position(self, key: str | int) -> int | None:
        """A number counts the entries of a mapping too, so a path outlasts a change of name."""
        if isinstance(key, int):
            return key if 0 <= key < len(self.entries) else None
        return self.names.index(key) if self.kind == "mapping" and key in self.names else None

    def at(self, *path: str | int) -> "Node | None":
        if not path:
            return self
        position = self.position(path[0])
        return None if position is None else self.entries[position].value.at(*path[1:])

    def text_at(self, *path: str | int) -> str:
        node = self.at(*path)
        return (node.value or "").rstrip("\n") if node and node.kind == "scalar" else ""


@dataclass(eq=False)
class Entry:
    key: Node | None
    value: Node
    start: int
    """Of its key, or of its dash."""

    @property
    def name(self) -> str:
        return (self.key.value or "") if self.key else ""

    @property
    def end(self) -> int:
        return self.value.end


class Outline:
    def __init__(self, text: str) -> None:
        """For a text that comes from one that `of` has accepted."""
        self.text = text
        self._line_starts = [0, *(match.end() for match in LINE_BREAK.finditer(text)), len(text)]
        self._anchors: set[str | None] = set()
        events = yaml.parse(text, Loader=Loader)
        first = next((event for event in events if isinstance(event, yaml.NodeEvent)), None)
        if first is None:
            raise InputError("Nothing would be left of this question.")
        self.root = self._node(first, events, in_flow=False)
        list(events)  # A fault may come after the last value.

    @staticmethod
    def of(text: str) -> "Outline":
        """Raises the loader's own fault for a text that it cannot read."""
        parse_yaml(text.encode(), "", FaultList())
        return Outline(text)

    def entry(self, path: KeyPath) -> Entry | None:
        holder = self.root.at(*path[:-1])
        position = holder.position(path[-1]) if holder and path else None
        return None if holder is None or position is None else holder.entries[position]

    def lines_of(self, path: KeyPath) -> range:
        if (entry := self.entry(path)) is None:
            return range(0)
        first, last = (self.text.count("\n", 0, at) + 1 for at in (entry.start, entry.end))
        return range(first, last + 1)

    def line_start(self, at: int) -> int:
        return self.text.rfind("\n", 0, at) + 1

    def line_end(self, at: int) -> int:
        return len(self.text) if (end := self.text.find("\n", at)) < 0 else end

    def column(self, at: int) -> int:
        return at - self.line_start(at)

    def _offset(self, mark: Any) -> int:
        return min(self._line_starts[mark.line] + int(mark.column), len(self.text))

    def _node(self, event: yaml.Event, events: Iterator[yaml.Event], in_flow: bool) -> Node:
        start, end = self._offset(event.start_mark), self._offset(event.end_mark)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise InputError(f"Nothing above is called '{event.anchor}'.")
            return Node("alias", start, end, event.anchor, in_flow=in_flow)
        self._anchors.add(getattr(event, "anchor", None))
        properties = _PROPERTIES.match(self.text, start, end)
        start = properties.end() if properties else start
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in EMPTY else event.value
            end = start + len(self.text[start:end].rstrip(" \n"))
            return Node("scalar", start, end, value, event.style or "", in_flow)
        assert isinstance(event, yaml.CollectionStartEvent)
        is_mapping, is_flow = isinstance(event, yaml.MappingStartEvent), bool(event.flow_style)
        node = Node("mapping" if is_mapping else "list", start, start, None, "", in_flow, is_flow)
        while not isinstance(event := next(events), yaml.CollectionEndEvent):
            first = self._node(event, events, is_flow)
            opening = self._offset(event.start_mark)
            if is_mapping:
                entry = Entry(first, self._node(next(events), events, is_flow), opening)
            else:
                entry = Entry(None, first, opening if is_flow else self._dash(node.end, opening))
            node.entries.append(entry)
            node.end = entry.end
        if is_flow:
            node.end = self._offset(event.end_mark)
        return node

    def _dash(self, after: int, item: int) -> int:
        """Between two items there are only comments and the dash."""
        marks = re.compile("#.*|-").finditer(self.text, after, item)
        return next((mark.start() for mark in marks if mark[0] == "-"), item)
