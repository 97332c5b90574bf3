"""An exam file that forms change one value at a time, so that all else stays as it was written."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from examsmith.web.course_folder.paths import QUESTIONS
from examsmith.web.editor import edits
from examsmith.web.editor.outline import Node, Outline
from examsmith.web.editor.spelling import Value
from generator.errors import Fault, FaultList, InputError, Place
from generator.exams.exam import Exam
from generator.exams.loading import load_exam
from generator.files.models import read_bytes
from generator.files.yaml_source import MAX_BYTES, KeyPath, decode_text, parse_yaml

_UNUSUAL = (
    "The forms cannot make this change, since the exam's file is written in an unusual way here. "
    "Download it from the course's Files tab, change it, and upload it again."
)


def listed(node: Node | None) -> list[str]:
    """A list of names, which may also be written as one name."""
    if node is None:
        return []
    return [node.value] if node.value else [entry.value.text_at() for entry in node.entries]


class ExamFile:
    def __init__(self, path: str | Path) -> None:
        self.path = Path(path)
        content = read_bytes(self.path, "exam", MAX_BYTES)
        parse_yaml(content, str(path), FaultList())
        self.outline = Outline(decode_text(content))

    @property
    def root(self) -> Node:
        return self.outline.root

    def listed(self, key: str) -> list[str]:
        return listed(self.root.at(key))

    def put(self, path: KeyPath, value: Value) -> None:
        """An empty value takes the key away."""
        if value:
            self.edit(edits.put, path, value)
        else:
            self.edit(edits.clear, path)

    def append(self, key: str, name: str) -> None:
        node = self.root.at(key)
        if node and node.value:
            self.put((key,), (node.value, name))
        else:
            self.edit(edits.add, (key,), None, name)

    def edit(self, change: Callable[..., Outline], *args: Any) -> None:
        """`change` is one of `edits`. The file is written at once."""
        try:
            self.outline = change(self.outline, *args)
        except InputError:
            raise InputError(_UNUSUAL, Place(str(self.path))) from None
        self.path.write_text(self.outline.text, encoding="utf-8", newline="\n")

    def name_for(self, path: Path) -> str:
        """How this file refers to another."""
        return Path(os.path.relpath(path, self.path.parent)).as_posix()

    def use_bank(self, folder: Path) -> None:
        banks = [(self.path.parent / name).resolve() for name in self.listed("banks")]
        if folder.resolve() not in banks:
            self.append("banks", self.name_for(folder))

    def forget_empty_bank(self) -> None:
        """The site keeps no empty folders, so the usual bank goes with its last question."""
        if self.listed("banks") == [QUESTIONS] and not (self.path.parent / QUESTIONS).is_dir():
            self.put(("banks",), None)

    def load(self) -> tuple[Exam | None, Sequence[Fault]]:
        try:
            return load_exam(self.path), ()
        except InputError as error:
            return None, error.faults

    def is_at(self, fault: Fault, *path: str | int) -> bool:
        place = fault.place
        is_here = place is not None and Path(place.file) == self.path
        return bool(place and is_here and place.line in self.outline.lines_of(path))
