"""The forms of a whole question, and writing back what was typed in them."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial

from examsmith.web.editor import edits, slots
from examsmith.web.editor.fields import Field, Item
from examsmith.web.editor.items import add_listing, item_at, names_at, note_kept, position_of
from examsmith.web.editor.outline import Outline
from examsmith.web.editor.part_forms import blank_part, part_item
from examsmith.web.editor.spelling import Block, Value, block_entry
from examsmith.web.visits import as_text
from generator.errors import InputError
from generator.files.yaml_source import KeyPath

_BLANK_INPUT: Value = {"range": (None, None)}
_BLANK_STEP = Block(formula=None)
_DEEPEST = 100
"""How many changes `_after` may have to recurse through."""


def blank_question(title: str) -> str:
    keys: dict[str, Value] = {
        "inputs": Block({"": _BLANK_INPUT}),
        "steps": Block({"": _BLANK_STEP}),
        "text": None,
        "parts": [blank_part(0, ())],
    }
    sections = (block_entry(key, value, 0) for key, value in keys.items())
    return "\n\n".join((f"format: 1\n{block_entry('title', title, 0)}", *sections)) + "\n"


def forms_of(outline: Outline, earlier: Iterable[str] = ()) -> Item:
    """To add a part, it needs the texts that the question has had."""
    question = item_at(outline, (), "The question", slots.QUESTION)
    listing = partial(add_listing, outline, question)
    listing("inputs", "Add a given value", partial(_input_item, outline), _BLANK_INPUT, "")
    listing("steps", "Add a step", partial(_step_item, outline), _BLANK_STEP, "")
    listing("require", "Add a condition", partial(_condition_item, outline), None)
    parts = outline.root.at("parts")
    blank = blank_part(len(parts.entries) if parts else 0, (outline.text, *earlier))
    listing("parts", "Add a part", partial(part_item, outline), blank)
    return note_kept(outline, question, ["format"])


def filled_in(text: str, typed: Mapping[str, str]) -> str:
    """The text, with each field that differs from what the forms of that text show."""
    if not typed:
        return text
    fields = _fields_of(text)
    if not typed.keys() <= fields.keys():
        raise InputError("These forms are of another text. Reload the page.")
    changes = [(n, new) for n in typed if (new := tidied(typed[n])) != tidied(fields[n].value)]
    # A switch takes fields away, so it comes after them.
    changes.sort(key=lambda change: fields[change[0]].switch is not None)
    for count in range(_DEEPEST, len(changes), _DEEPEST):
        _after(text, tuple(changes[:count]))
    return _after(text, tuple(changes))


@lru_cache(maxsize=4)
def _fields_of(text: str) -> Mapping[str, Field]:
    return forms_of(Outline.of(text)).every_field()


@lru_cache(maxsize=64)
def _after(text: str, changes: tuple[tuple[str, str], ...]) -> str:
    """A page sends its latest change last, so a keystroke costs just one edit."""
    if not changes:
        return text
    name, value = changes[-1]
    return _fields_of(text)[name].write(Outline(_after(text, changes[:-1])), value).text


def title_of(text: str) -> str:
    with suppress(InputError):
        return Outline.of(text).root.text_at("title")
    return ""


def retitled(text: str, title: str) -> str:
    return text if title_of(text) == title else edits.put(Outline.of(text), ("title",), title).text


def tidied(typed: str) -> str:
    """With one kind of line end, and no character that YAML refuses."""
    lines = re.sub("\r\n?|[\x85\u2028\u2029]", "\n", typed)
    return re.sub("[\x80-\x9f\ufeff\ufffe\uffff]", "", as_text(lines))


def _input_item(outline: Outline, path: KeyPath) -> Item:
    keys, title = names_at(outline, *path), f"Given value {position_of(path)}"
    if "table" in keys:
        return note_kept(outline, item_at(outline, path, title, (slots.INPUT_NAME, *slots.INPUT)))
    source = next((key for key in slots.SOURCES if key in keys), "range")
    menu = replace(slots.SOURCE, default=source)
    wanted = (slots.INPUT_NAME, menu, *slots.SOURCES[source], *slots.INPUT)
    item = item_at(outline, path, title, wanted)
    item.fields = [
        replace(each, switch=partial(_switch_source, path)) if each.slot.key == "source" else each
        for each in item.fields
    ]
    return note_kept(outline, item)


def _switch_source(path: KeyPath, outline: Outline, source: str) -> Outline:
    if source not in slots.SOURCES:
        raise InputError(f"An input cannot come from '{source}'.")
    outline = edits.put(outline, (*path, source), (None, None) if source == "range" else None)
    every = {slot.key for each in slots.SOURCES.values() for slot in each}
    for key in every - {slot.key for slot in slots.SOURCES[source]}:
        outline = edits.remove(outline, (*path, key))
    return outline


def _step_item(outline: Outline, path: KeyPath) -> Item:
    return note_kept(outline, item_at(outline, path, f"Step {position_of(path)}", slots.STEP))


def _condition_item(outline: Outline, path: KeyPath) -> Item:
    title = f"Condition {position_of(path)}"
    return note_kept(outline, item_at(outline, path, title, [slots.CONDITION]))
