"""Changing one value of a YAML text, and no other character.

Each change is read back before it is accepted, so a layout that was not foreseen is refused
and never mangled.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import TypeAlias

import yaml

from examsmith.web.editor import spelling
from examsmith.web.editor.outline import Entry, Node, Outline
from examsmith.web.editor.spelling import Block, Value
from generator.errors import InputError
from generator.files.yaml_source import KeyPath

_Data: TypeAlias = "str | list[tuple[str, _Data]] | None"
_Pairs: TypeAlias = "list[tuple[str, _Data]]"

_REFUSAL = (
    "The forms cannot make this change: another place refers to this one, or it is written in an "
    "unusual way. Make it in the YAML view."
)


def put(outline: Outline, path: KeyPath, value: Value) -> Outline:
    """Set a value. The keys that lead to it are added if need be."""
    holder, key = outline.root.at(*path[:-1]), path[-1]
    if holder is None or (position := holder.position(key)) is None:
        if isinstance(key, int):
            raise InputError(_REFUSAL)
        if holder is None or not holder.entries:
            return put(outline, path[:-1], {key: value})
        return put(add(outline, path[:-1], key, None), path, value)
    entry, pairs = holder.entries[position], _pairs(holder)
    pairs[position] = entry.name, _data_of(value)
    return _accepted(outline, holder, pairs, _rewritings(outline, entry, value))


def rename(outline: Outline, path: KeyPath, name: str) -> Outline:
    holder, position = _find(outline, path)
    if (key := holder.entries[position].key) is None:
        raise InputError(_REFUSAL)
    pairs = _pairs(holder)
    pairs[position] = name, pairs[position][1]
    written = spelling.inline(name, in_flow=key.in_flow)
    return _accepted(outline, holder, pairs, [_spliced(outline, key.start, key.end, written)])


def add(outline: Outline, path: KeyPath, key: str | None, value: Value) -> Outline:
    """A last entry of a mapping, or with no key of a list."""
    holder = outline.root.at(*path)
    if holder is None or holder.is_empty:
        return put(outline, path, [value] if key is None else Block({key: value}))
    if not holder.entries or (holder.kind == "list") != (key is None):
        raise InputError(_REFUSAL)
    last = holder.entries[-1]
    if holder.is_flow:
        at, written = last.end, f", {spelling.flow_entry(key, value)}"
    else:
        indent = outline.column(last.start)
        at = outline.line_end(last.end)
        written = "\n" + " " * indent + spelling.block_entry(key, value, indent)
    pairs = [*_pairs(holder), (key or "", _data_of(value))]
    return _accepted(outline, holder, pairs, [_spliced(outline, at, at, written)])


def remove(outline: Outline, path: KeyPath) -> Outline:
    """An entry goes with the comments on its own lines. One that is not there is no fault."""
    if outline.entry(path) is None:
        return outline
    holder, position = _find(outline, path)
    entries, pairs = holder.entries, _pairs(holder)
    entry = entries[position]
    start, end = entry.start, entry.end
    if not holder.is_flow and _starts_line(outline, entry):
        start, end = outline.line_start(start), outline.line_end(end) + 1
    elif entry is not entries[-1]:
        end = entries[position + 1].start
    elif position:
        start = entries[position - 1].end
    del pairs[position]
    return _accepted(outline, holder, pairs, [_spliced(outline, start, end, "")])


def clear(outline: Outline, path: KeyPath) -> Outline:
    """Remove a key, or only its value if the line has a comment to keep."""
    entry = outline.entry(path)
    if entry and not entry.value.in_flow and "#" in _rest_of_line(outline, entry.end):
        return put(outline, path, None)
    return remove(outline, path)


def move_down(outline: Outline, path: KeyPath) -> Outline:
    """Swap an entry with the next. Each takes the comments above it and beside it along."""
    holder, position = _find(outline, path)
    if position + 1 == len(holder.entries):
        return outline
    (a, b), (c, d) = (_extent(outline, holder, e) for e in holder.entries[position : position + 2])
    text, pairs = outline.text, _pairs(holder)
    pairs.insert(position, pairs.pop(position + 1))
    swapped = _spliced(outline, a, d, text[c:d] + text[b:c] + text[a:b])
    return _accepted(outline, holder, pairs, [swapped])


def _find(outline: Outline, path: KeyPath) -> tuple[Node, int]:
    holder = outline.root.at(*path[:-1])
    if holder is None or (position := holder.position(path[-1])) is None:
        raise InputError(_REFUSAL)
    return holder, position


def _extent(outline: Outline, holder: Node, entry: Entry) -> tuple[int, int]:
    if holder.is_flow or not _starts_line(outline, entry):
        return entry.start, entry.end
    start, comment = outline.line_start(entry.start), " " * outline.column(entry.start) + "#"
    while start and outline.text.startswith(comment, above := outline.line_start(start - 1)):
        start = above
    return start, outline.line_end(entry.end)


def _rewritings(outline: Outline, entry: Entry, value: Value) -> Iterator[str]:
    old, indent = entry.value, outline.column(entry.start) + 2
    start, end, header = old.start, old.end, ""
    comment = _rest_of_line(outline, end)
    if old.style in ("|", ">"):
        header = outline.text[start:end].split()[0]
        comment = _rest_of_line(outline, start + len(header))
        lines = outline.text[start:end].split("\n")[1:]
        indent = next((len(x) - len(x.lstrip(" ")) for x in lines if x.strip()), indent)
    elif old.is_block and entry.key:
        start = outline.text.index(":", entry.key.end) + 1
        comment = _rest_of_line(outline, start)
    before = outline.text[:start].rstrip(" ")
    gap = outline.text[len(before) : start] or " "

    if old.in_flow:
        if isinstance(value, str) and "\n" in value:
            yield _spliced(outline, start, end, spelling.over_lines(value, indent))
        written = spelling.inline(value, in_flow=True, style=old.style)
        yield _spliced(outline, start, end, gap * before.endswith(":") * (start == end) + written)
        return
    after = outline.text[outline.line_end(end) :]
    if isinstance(value, str) and (header or "\n" in value):
        for opening, body in spelling.block_scalars(value, header, indent):
            yield f"{before}{gap}{opening}{comment}\n{body}{after}"
    if body := spelling.block_lines(value, indent):
        yield f"{before}{comment}\n{body}{after}"
    written = spelling.inline(value, in_flow=False, style="" if header else old.style)
    yield f"{before}{gap if written else ''}{written}{comment}{after}"


def _starts_line(outline: Outline, entry: Entry) -> bool:
    return not outline.text[outline.line_start(entry.start) : entry.start].strip()


def _rest_of_line(outline: Outline, at: int) -> str:
    return outline.text[at : outline.line_end(at)]


def _spliced(outline: Outline, start: int, end: int, written: str) -> str:
    return outline.text[:start] + written + outline.text[end:]


def _accepted(outline: Outline, holder: Node, pairs: _Pairs, texts: Iterable[str]) -> Outline:
    """The first of the texts that reads as the old one does, but with `pairs` in `holder`."""

    def expected(node: Node) -> _Data:
        if node is holder:
            return pairs or None
        return [(e.name, expected(e.value)) for e in node.entries] or _data(node)

    wanted = expected(outline.root)
    for text in texts:
        with suppress(yaml.YAMLError, InputError):
            if _data((changed := Outline(text)).root) == wanted:
                return changed
    raise InputError(_REFUSAL)


def _pairs(node: Node) -> _Pairs:
    return [(entry.name, _data(entry.value)) for entry in node.entries]


def _data(node: Node) -> _Data:
    return _pairs(node) or _data_of(node.value)


def _data_of(value: Value) -> _Data:
    if value is None or isinstance(value, str):
        return value and value.rstrip("\n")
    if isinstance(value, Mapping):
        return [(key, _data_of(each)) for key, each in value.items()] or None
    return [("", _data_of(each)) for each in value] or None
