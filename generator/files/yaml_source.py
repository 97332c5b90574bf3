"""Reading YAML while keeping each value's line.

Every scalar stays text until a model says what it is. So `1e5` is a number where one is
wanted, and `no`, `007` and `1:30` are never turned into something else.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import yaml

from generator.errors import FaultList, InputError, Place

MAX_BYTES = 1_000_000
MAX_VALUES = 100_000
MAX_DEPTH = 30

KeyPath = tuple[str | int, ...]

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_QUOTE_IT = (
    "Put a value in 'quotes' if it has ': ' or ' #' in it, starts with { [ * or %, or has a "
    "comma or bracket inside {…}."
)


@dataclass(frozen=True)
class YamlSource:
    file: str
    data: Any
    lines: Mapping[KeyPath, int]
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
        _limit_depth(text, file)
        root = yaml.compose(text, Loader=_Loader)
    except yaml.YAMLError as error:
        raise _syntax_error(error, text, file) from None
    if not isinstance(root, yaml.MappingNode):
        raise InputError(
            "Expected lines of 'key: value', starting with 'format: 1'.", Place(file, 1)
        )
    builder = _Builder(file, faults)
    data = builder.build(root, ())
    return YamlSource(file, data, builder.lines, frozenset(builder.blocks))


def decode_text(content: bytes) -> str:
    """Text as editors save it: UTF-8, UTF-16 with its mark, or else Windows-1252."""
    try:
        is_utf16 = content[:2] in (b"\xff\xfe", b"\xfe\xff")
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    text = re.sub(r"\r+\n?", "\n", text).rstrip("\x1a")
    # Pasting from a web page or a word processor indents with no-break spaces.
    return re.sub(r"(?m)^[ \xa0]+|(?<=[:,-])\xa0", lambda gap: " " * len(gap[0]), text)


def _limit_depth(text: str, file: str) -> None:
    depth = 0
    for event in yaml.parse(text, Loader=_Loader):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH and event.start_mark:
            place = Place(file, event.start_mark.line + 1)
            raise InputError(f"This nests over {MAX_DEPTH} deep. Check the brackets.", place)


def _syntax_error(error: yaml.YAMLError, text: str, file: str) -> InputError:
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        return InputError("This is not a text file. Save it as plain UTF-8 text.", Place(file, 1))
    line = "".join(text.splitlines()[mark.line : mark.line + 1])
    cure = "Indent with spaces, not tabs." if "\t" in line else f"Check the indent. {_QUOTE_IT}"
    if "escape" in str(error):
        cure = "A backslash needs 'single quotes', not \"double\" ones."
    start = getattr(error, "context_mark", None)
    opened = (
        f", in what begins on line {start.line + 1}" if start and start.line != mark.line else ""
    )
    problem = getattr(error, "problem", "")
    return InputError(
        f"This is not valid YAML ({problem}{opened}). {cure}", Place(file, mark.line + 1)
    )


class _Builder:
    def __init__(self, file: str, faults: FaultList) -> None:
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
            self._refuse_decimal_commas(node)
            return [self.build(item, (*path, index)) for index, item in enumerate(node.value)]
        assert isinstance(node, yaml.ScalarNode)
        if node.style in ("|", ">"):
            self.blocks.add(path)
        if node.style == '"' and re.search(r"[\x00-\x09\x0b-\x1f]", node.value):
            message = "In \"double quotes\" a backslash is an escape. Use 'single quotes'."
            self.faults.add(message, self._place(node))
        return None if not node.style and node.value in ("", "~", "null") else node.value

    def _mapping(self, node: yaml.MappingNode, path: KeyPath) -> dict[str, Any]:
        merged: dict[str, Any] = {}
        own: dict[str, Any] = {}
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise InputError(f"Cannot read this value. {_QUOTE_IT}", self._place(key))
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

    def _refuse_decimal_commas(self, node: yaml.SequenceNode) -> None:
        """`[1,5, 2,5]` is valid YAML, but not the two numbers that its author meant."""
        pairs = list(pairwise(node.value))
        joined = [(a, b) for a, b in pairs if b.start_mark.index - a.end_mark.index == 1]
        numbers = [(a, b) for a, b in joined if re.fullmatch(r"-?\d+ \d+", f"{a.value} {b.value}")]
        if node.flow_style and numbers and len(joined) < len(pairs):
            a, b = numbers[0]
            self.faults.add(
                f"'{a.value},{b.value}' is ambiguous. Write decimals with a point, and put a "
                "space after each comma of a list.",
                self._place(a),
            )

    def _place(self, node: yaml.Node) -> Place:
        return Place(self.file, node.start_mark.line + 1)
