"""The forms of a part: its kind, its options or rubric, and its mistakes."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from textwrap import shorten

from examsmith.web.editor import edits, slots
from examsmith.web.editor.fields import Item, Options, Slot, name_of
from examsmith.web.editor.items import (
    add_listing,
    field_of,
    free_name,
    holds_keys,
    in_turn,
    item_at,
    names_at,
    note_kept,
    position_of,
)
from examsmith.web.editor.outline import Outline
from examsmith.web.editor.spelling import Block, Value
from generator.errors import InputError
from generator.files.yaml_source import KeyPath

_METHODS = ("mistakes", "also")
_LISTS = {"choice": ("options", *_METHODS), "select": ("options", "answer"), "manual": ("rubric",)}
_BLANK_RUBRIC = Block({"points": "1", "for": None})
_STARTS: dict[str, Value] = {
    "options": Block(option1=None, option2=None),
    "rubric": [_BLANK_RUBRIC],
}


def blank_part(count: int, texts: Iterable[str]) -> Value:
    """Its id is in none of the question's texts, since an exam may still give an old id points."""
    used = (int(number) for text in texts for number in re.findall(r"\bpart(\d{1,9})\b", text))
    return Block(id=f"part{max((count, *used)) + 1}", ask=None, answer=None)


def part_item(outline: Outline, path: KeyPath) -> Item:
    kind = _kind_at(outline, path)
    wanted = [slots.ASK, slots.KIND, *slots.KINDS.get(kind, ()), *slots.PART]
    steps = tuple((name, name) for name in names_at(outline, "steps"))
    answers = (
        *_written_options(outline, path),
        *((n, f"the result of step {n}") for n, _ in steps),
    )
    wanted = [replace(s, options=answers) if s.widget == "menu" and s.needed else s for s in wanted]
    if kind == "select" and not _has_truths(outline, path):
        wanted.append(slots.RIGHT_OPTIONS)
    letter = chr(ord("a") + int(path[-1]) % 26)
    item = item_at(outline, path, f"Part ({letter})", wanted)
    item.fields = [
        replace(each, switch=partial(_switch_kind, path)) if each.slot.key == "kind" else each
        for each in item.fields
    ]
    lists, listing = _LISTS.get(kind, _METHODS), partial(add_listing, outline, item)
    if "options" in lists:
        _add_options(outline, item, kind)
    if "rubric" in lists:
        listing("rubric", "Add a line to the rubric", partial(_rubric_item, outline), _BLANK_RUBRIC)
    if "mistakes" in lists:
        blank = Block(name=None, replace=Block({outline.root.text_at(*path, "answer"): None}))
        listing("mistakes", "Add a common mistake", partial(_method_item, outline), blank)
        listing("also", "Add another valid method", partial(_method_item, outline), blank)
    return note_kept(outline, item, ["answer"] if kind == "select" else [])


def _kind_at(outline: Outline, path: KeyPath) -> str:
    return outline.root.text_at(*path, "kind").strip().lower() or slots.KIND.default


def _switch_kind(path: KeyPath, outline: Outline, kind: str) -> Outline:
    def keys_of(kind: str) -> set[str]:
        return {*(slot.key for slot in slots.KINDS.get(kind, ())), *_LISTS.get(kind, _METHODS)}

    if kind not in slots.KINDS:
        raise InputError(f"No part is answered with '{kind}'.")
    old = _kind_at(outline, path)
    stale = keys_of(old) - keys_of(kind)
    if "options" in keys_of(old) | keys_of(kind):
        stale.add("answer")
    if kind == "manual":
        stale.add("points")  # They are then the rubric's total.
    outline = edits.put(outline, (*path, "kind"), kind)
    for key in stale:
        outline = edits.remove(outline, (*path, key))
    for key in keys_of(kind) & _STARTS.keys() - {*names_at(outline, *path)}:
        outline = edits.put(outline, (*path, key), _STARTS[key])
    return outline


def _written_options(outline: Outline, part: KeyPath) -> Options:
    options = outline.root.at(*part, "options")
    return tuple(
        (entry.name or str(number), f"{number}: {shorten(entry.value.text_at(), 40)}")
        for number, entry in enumerate(options.entries if options else (), start=1)
    )


def _has_truths(outline: Outline, part: KeyPath) -> bool:
    """Whether each option has a name, under which `answer` says if it is right."""
    answer, named = outline.root.at(*part, "answer"), names_at(outline, *part, "options")
    is_by_name = answer is None or (holds_keys(answer) and {*answer.names} <= {*named})
    return bool(named) and is_by_name


def _add_options(outline: Outline, part: Item, kind: str) -> None:
    options = outline.root.at(*part.path, "options")
    is_named = options is None or options.kind != "list"
    wanted = [slots.OPTION, *([slots.OPTION_NAME] if is_named and kind == "choice" else [])]

    def read(path: KeyPath) -> Item:
        return note_kept(outline, item_at(outline, path, f"Option {position_of(path)}", wanted))

    names = options.names if options else []
    name = free_name("option", names) if is_named else None
    items = add_listing(outline, part, "options", "Add an option", read, None, name)
    if not is_named:
        # The answer may go by an option's number, so a move could change the key unnoticed.
        for item in items:
            item.actions = {"remove": item.actions["remove"]} if item is items[-1] else {}
    elif kind == "select" and _has_truths(outline, part.path):
        for item, option in zip(items, names, strict=False):
            path = (*part.path, "answer", option)
            truth, value = _truth_slot(outline), outline.root.text_at(*path)
            item.fields.append(field_of(truth, path, value, name_of((*item.path, "truth"))))
            item.actions["remove"] = in_turn(
                item.actions["remove"], partial(edits.remove, path=path)
            )


def _truth_slot(outline: Outline) -> Slot:
    options = [("", "wrong"), ("true", "right")]
    for name in names_at(outline, "steps"):
        if any(sign in outline.root.text_at("steps", name, "formula") for sign in "<>=≤≥≠"):
            options += [(name, f"right if {name}"), (f"not {name}", f"right unless {name}")]
    return replace(slots.TRUTH, options=tuple(options))


def _rubric_item(outline: Outline, path: KeyPath) -> Item:
    title = f"Rubric line {position_of(path)}"
    return note_kept(outline, item_at(outline, path, title, slots.RUBRIC))


def _method_item(outline: Outline, path: KeyPath) -> Item:
    noun, wanted = ("Mistake", slots.MISTAKE) if "mistakes" in path else ("Method", slots.METHOD)
    item = item_at(outline, path, f"{noun} {position_of(path)}", wanted)
    names = [name for key in ("steps", "inputs", "series") for name in names_at(outline, key)]
    pair = replace(slots.REPLACED, options=tuple((n, n) for n in names)), slots.REPLACEMENT

    def read(path: KeyPath) -> Item:
        return note_kept(outline, item_at(outline, path, f"Change {position_of(path)}", pair))

    for change in add_listing(outline, item, "replace", "Change another step too", read, None, ""):
        change.actions = {"remove": change.actions["remove"]}
    return note_kept(outline, item)
