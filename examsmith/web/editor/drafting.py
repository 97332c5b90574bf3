"""Drawing a question that is being written. What is unfinished or faulty is left out of it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from examsmith.web.editor.fields import Item
from examsmith.web.editor.remarks import Placer, Remark
from generator.checks.findings import errors_from
from generator.errors import InputError, Place
from generator.files.yaml_source import KeyPath
from generator.templates.bank import Banks
from generator.variants.draw import draw_variant
from generator.variants.solution import PartSolution, work_out
from generator.variants.statement import Statement, state
from generator.variants.variant import Variant

_ROUNDS = 6
"""Leaving a step out makes a fault of each that rests on it, so it takes several."""
_DISPENSABLE = ("inputs", "steps", "require", "parts", "mistakes", "also")
_STAND_INS = {
    "title": "Untitled",
    "parts": "[{id: none, kind: manual, ask: none, rubric: [{points: 0, for: none}]}]",
}


@dataclass(frozen=True)
class Source:
    """A question's text as it stands in the editor."""

    file: str
    """Its place in the course's folder, which is the current directory."""
    text: str

    def write(self, text: str) -> None:
        """The folder is a copy, so nothing that is written here is kept."""
        path = Path(self.file)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())


@dataclass(frozen=True)
class Drawn:
    variant: Variant
    statement: Statement
    solutions: Sequence[PartSolution]


class Draft:
    def __init__(self, source: Source, seed: str) -> None:
        self._source, self._seed = source, seed
        self.placer = Placer(source.text, source.file)
        self.remarks: list[Remark] = []
        self.left_out: set[KeyPath] = set()
        self.drawn = self._draw()

    @property
    def has_parts(self) -> bool:
        root = self.placer.outline.root
        parts = range(len(node.entries)) if (node := root.at("parts")) else ()
        return bool(root.at("variations")) or any(("parts", n) not in self.left_out for n in parts)

    def _draw(self) -> Drawn | None:
        try:
            return self._drawn(self._source.text)
        except InputError as error:
            if not self.placer.outline.root.entries:
                self._leave_out(error)
                return None
        for item in self.placer.items:
            if item.missing:
                self.remarks.append(self.placer.to_do(item))
                self.left_out.add(_dispensable(item) or ("title",))
        if not self.has_parts and not self.remarks:
            self.remarks.append(Remark("to-do", "Add a part.", ("parts",)))
        for _ in range(_ROUNDS):
            try:
                return self._drawn(self._remainder())
            except InputError as error:
                if not self._leave_out(error):
                    break
        return None

    def _drawn(self, text: str) -> Drawn:
        self._source.write(text)
        variant = draw_variant(Banks.including().load(self._source.file), self._seed)
        return Drawn(variant, state(variant), work_out(variant))

    def _leave_out(self, error: InputError) -> bool:
        """Whether anything more could be left out."""
        before, outline = set(self.left_out), self.placer.outline
        gone = [entry.name for path in before if (entry := outline.entry(path)) and len(path) > 1]
        for finding in errors_from(error.faults, "file", Place(self._source.file)):
            remark = self.placer.remark(finding)
            is_echo = any(f"'{name}'" in finding.message for name in gone if name)
            # With an anchor left out, its aliases make the rest unreadable.
            is_ours = before and "not valid YAML" in finding.message
            if not is_echo and not is_ours and remark not in self.remarks:
                self.remarks.append(remark)
            if remark.anchors[:1] == ("text",):
                self.left_out.add(("text",))
            elif path := _dispensable(self.placer.item_on(finding.line)):
                self.left_out.add(path)
        return self.left_out != before

    def _remainder(self) -> str:
        """What is left out becomes spaces, so that a fault in the rest keeps its line."""
        outline, text = self.placer.outline, self._source.text
        paths = self.left_out | (set() if self.has_parts else {("parts",)})
        for entry in filter(None, map(outline.entry, paths)):
            comma = re.compile(r"\s*,").match(text, entry.end) if entry.value.in_flow else None
            end = comma.end() if comma else entry.end
            text = text[: entry.start] + re.sub(".", " ", text[entry.start : end]) + text[end:]
        return text + "".join(f"\n{k}: {value}" for k, value in _STAND_INS.items() if (k,) in paths)


def _dispensable(item: Item) -> KeyPath:
    """The smallest thing around an item that the rest of the question can do without."""
    path = item.path
    while path and path[-2] not in _DISPENSABLE:
        path = path[:-2]
    return path
