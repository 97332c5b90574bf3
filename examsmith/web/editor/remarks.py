"""Faults and findings, each placed at the field that causes it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath
from typing import Literal

from examsmith.web.editor.fields import Field, Item
from examsmith.web.editor.forms import forms_of
from examsmith.web.editor.labelling import in_labels
from examsmith.web.editor.outline import Outline
from generator.checks.findings import Finding, Remedy
from generator.errors import InputError
from generator.files.yaml_source import KeyPath


@dataclass(frozen=True)
class Offer:
    """A remedy, as the value to put at a path."""

    label: str
    path: KeyPath
    value: str | tuple[str, ...]


@dataclass(frozen=True)
class Remark:
    severity: Literal["error", "warning", "to-do"]
    message: str
    anchors: tuple[str, ...] = ()
    """The names of its field and of what holds that. It stands at the first that a page has."""
    where: str = ""
    line: int | None = None
    offers: tuple[Offer, ...] = ()
    in_forms: str = ""
    """The message with the fields' labels in place of keys, if it can be put so."""


class Placer:
    def __init__(self, text: str, file: str) -> None:
        self._file = file
        self.outline = Outline("{}")
        with suppress(InputError):  # The loader reports it, and then only lines can be named.
            self.outline = Outline.of(text)

    @cached_property
    def items(self) -> list[Item]:
        return list(forms_of(self.outline).walk())

    def to_do(self, item: Item) -> Remark:
        first = item.missing[0]
        line = next(iter(self.outline.lines_of(item.path)), None)
        return Remark("to-do", first.slot.needed, (first.name, item.name), self._where(item), line)

    def remark(self, finding: Finding) -> Remark:
        if finding.file != self._file:
            file = PurePath(finding.file)
            is_figure = file.suffix not in (".py", ".yaml")
            return Remark(
                finding.severity, f"{file.name}: {finding.message}", ("text",) * is_figure
            )
        item, line = self.item_on(finding.line), finding.line
        offers = tuple(offer for each in finding.remedies for offer in self._offers(each, line))
        fields = self._fields(item, finding)
        lists = [each.name for each in item.lists if line in self.outline.lines_of(each.path)]
        anchors = (*(each.name for each in fields), *(() if item.path else lists), item.name)
        where, in_forms = self._where(item), in_labels(finding.message, item, fields)
        return Remark(finding.severity, finding.message, anchors, where, line, offers, in_forms)

    def item_on(self, line: int | None) -> Item:
        """The outermost that starts on the line, or else the innermost that spans it."""
        spans = [(item, self.outline.lines_of(item.path)) for item in self.items]
        holders = [item for item, lines in spans if line in lines]
        starting = (item for item, lines in spans if lines and lines.start == line)
        return next(starting, holders[-1] if holders else self.items[0])

    def _fields(self, item: Item, finding: Finding) -> Sequence[Field]:
        """A line may hold a whole item. Then the finding's own words must single a field out."""
        fields = [each for each in item.fields if not each.slot.is_name]
        advised = [f for f in fields if finding.remedies and f.slot.key == finding.remedies[0].key]
        if advised and not advised[0].slot.is_rare:
            return advised
        on_line = [each for each in fields if finding.line in self.outline.lines_of(each.path)]
        if finding.line not in self.outline.lines_of(item.path)[:1]:
            return on_line
        quoted, words = re.findall(r"'([^']+)'", finding.message), finding.message.split()
        on_line = [each for each in on_line if each.slot.key != "id"]
        by_value = [f for f in on_line if {f.value, *f.value.split(", ")}.intersection(quoted)]
        named = by_value or [f for f in on_line if f.slot.key in (*quoted[:1], *words)]
        return named if len({each.slot.key for each in named}) == 1 else []

    def _where(self, item: Item) -> str:
        holders = (i for i in self.items if i.path and item.path[: len(i.path)] == i.path)
        return ", ".join(each.title for each in holders)

    def _offers(self, remedy: Remedy, line: int | None) -> Iterator[Offer]:
        root, value = self.outline.root, remedy.value
        if remedy.group == "text":
            if not root.at("variations"):  # Which of their texts it belongs in is not known.
                yield Offer(remedy.label, ("text",), f"{root.text_at('text')} {value}".lstrip())
            return
        for owner in self._owners((), remedy, line):
            if remedy.adds and (old := root.at(*owner, remedy.key)):
                known = [entry.value.text_at() for entry in old.entries] or [old.text_at()]
                value = tuple(filter(None, (*known, *value)))
            yield Offer(remedy.label, (*owner, remedy.key), value)
            return

    def _owners(self, path: KeyPath, remedy: Remedy, line: int | None) -> Iterator[KeyPath]:
        """The inputs, steps or parts of that name on the line, within a variation too."""
        node = self.outline.root.at(*path)
        groups = ("inputs", "series") if remedy.group == "inputs" else (remedy.group,)
        for position, entry in enumerate(node.entries if node else ()):
            if line not in self.outline.lines_of((*path, position)):
                continue
            if not path or path[-1] not in groups:
                yield from self._owners((*path, entry.name or position), remedy, line)
            elif remedy.name == (entry.name or entry.value.text_at("id")):
                yield (*path, position)
