"""Reading YAML while keeping each value's line.

Every scalar stays text until a model says what it is. So `1e5` is a number where one is
wanted, and `no`, `007` and `1:30` are never turned into something else.
"""

import re
from functools import lru_cache
from typing import Any

import yaml

from generator.errors import FaultList, InputError, Place
from generator.files.yaml_typos import QUOTE_IT, decimal_comma, misread_scalar, syntax_error
from generator.frozen import frozen

MAX_BYTES = 1_000_000
MAX_VALUES = 100_000
MAX_DEPTH = 30
_MOST_REMEMBERED = 30_000

KeyPath = tuple[str | int, ...]

Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
EMPTY = ("", "~", "null")
"""Without quotes, each of these is no value at all."""
LINE_BREAK = re.compile("[\n\x85\u2028\u2029]")


@frozen
class YamlSource:
    file: str
    data: Any
    lines: dict[KeyPath, int]
    blocks: frozenset[KeyPath]
    """The values written after `|` or `>`, which start on the line below their key."""

    def place(self, *path: str | int) -> Place:
        """Where a value stands, or else the nearest thing that holds it."""
        while path and path not in self.lines:
            path = path[:-1]
        return Place(self.file, self.lines.get(path, 1))

    def text_place(self, *path: str | int) -> Place:
        """Where the first line of a text stands."""
        return Place(self.file, self.lines[path] + 1) if path in self.blocks else self.place(*path)


def parse_yaml(content: bytes, file: str, faults: FaultList) -> YamlSource:
    """Faults that leave the rest readable, such as a repeated key, go to `faults`."""
    if len(content) > MAX_BYTES:
        raise InputError(
            f"This file is over {MAX_BYTES:,} bytes. Is it the right one?", Place(file)
        )
    text = decode_text(content)
    try:
        root = (_remembered_tree if len(text) <= _MOST_REMEMBERED else _tree)(text, file)
    except yaml.YAMLError as error:
        raise syntax_error(error, text, file) from None
    if not isinstance(root, yaml.MappingNode):
        raise InputError(
            "Expected lines of 'key: value', starting with 'format: 1'.", Place(file, 1)
        )
    builder = _Builder(text, file, faults)
    data = builder.build(root, ())
    return YamlSource(file, data, builder.lines, frozenset(builder.blocks))


def decode_lines(content: bytes) -> str:
    """Text as editors save it: UTF-8, UTF-16 with its mark, or else Windows-1252."""
    try:
        is_utf16 = content[:2] in (b"\xff\xfe", b"\xfe\xff")
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    return re.sub(r"\r+\n?", "\n", text).rstrip("\x1a")


def decode_text(content: bytes) -> str:
    text = decode_lines(content)
    if "\xa0" not in text:
        return text
    # Pasting from a web page or a word processor indents with no-break spaces.
    return re.sub(r"(?m)^[ \xa0]+|(?<=[:,-])\xa0", lambda gap: " " * len(gap[0]), text)


def _tree(text: str, file: str) -> yaml.Node | None:
    _limit_depth(text, file)
    root: yaml.Node | None = yaml.compose(text, Loader=Loader)
    return root


# One build reads a template to gather its files, to compile it and to check its wording.
_remembered_tree = lru_cache(maxsize=64)(_tree)


def _limit_depth(text: str, file: str) -> None:
    depth = 0
    for event in yaml.parse(text, Loader=Loader):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH and event.start_mark:
            place = Place(file, event.start_mark.line + 1)
            raise InputError(f"This nests over {MAX_DEPTH} deep. Check the brackets.", place)


class _Builder:
    def __init__(self, text: str, file: str, faults: FaultList) -> None:
        self.text_lines = LINE_BREAK.split(text)
        self.file = file
        self.faults = faults
        self.lines: dict[KeyPath, int] = {}
        self.blocks: set[KeyPath] = set()
        self.count = 0

    def build(self, node: yaml.Node, path: KeyPath) -> Any:
        self.lines.setdefault(path, node.start_mark.line + 1)
        self.count += 1
        if self.count > MAX_VALUES or len(path) > MAX_DEPTH:
            message = f"This file has over {MAX_VALUES:,} values, or contains itself. Simplify it."
            raise InputError(message, self._place(node))
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, path)
        if isinstance(node, yaml.SequenceNode):
            for message, item in decimal_comma(node):
                self.faults.add(message, self._place(item))
            return [self.build(item, (*path, index)) for index, item in enumerate(node.value)]
        assert isinstance(node, yaml.ScalarNode)
        if node.style in ("|", ">"):
            self.blocks.add(path)
        for message in misread_scalar(node, self.text_lines):
            self.faults.add(message, self._place(node))
        return None if not node.style and node.value in EMPTY else node.value

    def _mapping(self, node: yaml.MappingNode, path: KeyPath) -> dict[str, Any]:
        merged: dict[str, Any] = {}
        own: dict[str, Any] = {}
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise InputError(f"Cannot read this value. {QUOTE_IT}", self._place(key))
            if key.value == "<<" and isinstance(value, yaml.MappingNode):
                merged |= self.build(value, (*path, "<<"))
            elif key.value in own:
                first = self.lines[(*path, key.value)]
                message = f"The key '{key.value}' is repeated from line {first}. Keep one of them."
                self.faults.add(message, self._place(key))
            else:
                self.lines[(*path, key.value)] = key.start_mark.line + 1
                own[key.value] = self.build(value, (*path, key.value))
        return merged | own

    def _place(self, node: yaml.Node) -> Place:
        return Place(self.file, node.start_mark.line + 1)
