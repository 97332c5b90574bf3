"""The ways to write a value in YAML, the most readable first."""

import json
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeAlias

import yaml

from generator.files.yaml_source import EMPTY, Loader

Value: TypeAlias = "str | Sequence[Value] | Mapping[str, Value] | None"

_WIDTH = 100


class Block(dict[str, Value]):
    """A mapping that is written with a line for each key."""


def inline(value: Value, *, in_flow: bool, style: str = "") -> str:
    """On one line."""
    if value is None:
        return "null" if in_flow else ""
    if isinstance(value, str):
        if not style and _reads_plainly(value, in_flow):
            return value
        if "\n" in value or (style == '"' and "\\" not in value):
            return json.dumps(value, ensure_ascii=False)
        return _quoted(value)
    if isinstance(value, Mapping):
        pairs = (flow_entry(key, each) for key, each in value.items())
        return f"{{{', '.join(pairs)}}}"
    return f"[{', '.join(inline(each, in_flow=True) for each in value)}]"


def flow_entry(key: str | None, value: Value) -> str:
    written = inline(value, in_flow=True)
    return written if key is None else f"{inline(key, in_flow=True)}: {written}"


def block_entry(key: str | None, value: Value, indent: int) -> str:
    """From its key or its dash, which stands in the column `indent`."""
    opening = "-" if key is None else f"{inline(key, in_flow=False)}:"
    if not (lines := block_lines(value, indent + 2)):
        return f"{opening} {inline(value, in_flow=False)}".rstrip()
    return f"- {lines.lstrip()}" if key is None else f"{opening}\n{lines}"


def block_lines(value: Value, indent: int) -> str:
    """Nothing for a value that goes on its key's line."""
    pairs: list[tuple[str | None, Value]] = []
    if isinstance(value, Block):
        pairs = [*value.items()]
    elif isinstance(value, list):
        pairs = [(None, each) for each in value]
    return "\n".join(" " * indent + block_entry(key, each, indent) for key, each in pairs)


def block_scalars(text: str, header: str, indent: int) -> Iterator[tuple[str, str]]:
    """Each is a header such as `|`, and the lines under it. `header` is the present one, if any."""

    def indented(lines: str) -> str:
        return textwrap.indent(lines, " " * indent, lambda line: line != "\n")

    if header.startswith(">"):
        wrapper = textwrap.TextWrapper(_WIDTH - indent, break_long_words=False)
        wrapper.break_on_hyphens = False
        yield header, indented("\n\n".join(map(wrapper.fill, text.split("\n"))))
    for literal in (*([header] if header.startswith("|") else []), "|", "|2"):
        yield literal, indented(text)


def over_lines(text: str, indent: int) -> str:
    """Inside brackets. In double quotes, the loader would take a new line before 'u' for LaTeX."""
    first, *rest = _quoted(text).split("\n")
    lines = (f"\n\n{' ' * indent}{line}" if line else "\n" for line in rest)
    return first + "".join(lines)


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def _reads_plainly(text: str, in_flow: bool) -> bool:
    if text in EMPTY or text == "<<" or (in_flow and any(mark in text for mark in "[]{},?")):
        return False
    try:
        events = list(yaml.parse(f"key: {text}", Loader=Loader))
    except yaml.YAMLError:
        return False
    return [e.value for e in events if isinstance(e, yaml.ScalarEvent)] == ["key", text]
