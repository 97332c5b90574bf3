"""Reading a text's entries into items of the forms, with the buttons that each has."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import count

from examsmith.web.editor import edits, slots
from examsmith.web.editor.fields import Change, Field, Item, Listing, Slot, name_of, shown_value
from examsmith.web.editor.outline import Node, Outline
from examsmith.web.editor.spelling import Value
from generator.files.yaml_source import KeyPath


def item_at(outline: Outline, path: KeyPath, title: str, wanted: Iterable[Slot]) -> Item:
    """With a field for each slot that can hold what is written."""
    item, entry = Item(path, title), outline.entry(path)
    for slot in wanted:
        name = name_of((*path, slot.key or "text", *(() if slot.end is None else (slot.end,))))
        if slot.is_name:
            item.fields.append(field_of(slot, path, entry.name if entry else "", name))
        elif not slot.key or holds_keys(outline.root.at(*path)):
            own = (*path, slot.key) if slot.key else path
            if (value := shown_value(slot, outline.root.at(*own))) is not None:
                item.fields.append(field_of(slot, own, value, name))
    return item


def field_of(slot: Slot, path: KeyPath, value: str, name: str) -> Field:
    """A browser would change a value that its control cannot show."""
    if slot.widget == "menu" and value not in dict(slot.options):
        slot = replace(slot, options=((value, value or "Choose…"), *slot.options))
    elif "\n" in value:
        slot = replace(slot, widget="prose")
    return Field(slot, path, value, name)


def holds_keys(node: Node | None) -> bool:
    return node is not None and (node.kind == "mapping" or node.is_empty)


def note_kept(outline: Outline, item: Item, covered: Iterable[str] = ()) -> Item:
    """Say what else the item has."""
    node = outline.root.at(*item.path)
    below = [*(each.path for each in item.fields), *(each.path for each in item.lists)]
    shown = {*covered, *(path[len(item.path)] for path in below if path != item.path)}
    if node and node.kind == "mapping":
        others = (name for name in node.names if name not in shown)
        item.kept += [slots.KEPT.get(name, name.replace("_", " ")) for name in others]
    elif node and node.kind == "alias":
        item.kept.append(f"the same as '{node.value}' above")
    elif node and not node.is_empty and all(each.slot.is_name for each in item.fields):
        item.kept.append("all of it")
    return item


def add_listing(
    outline: Outline,
    owner: Item,
    key: str,
    label: str,
    read: Callable[[KeyPath], Item],
    blank: Value,
    new_name: str | None = None,
) -> list[Item]:
    """`blank` is what a new entry holds. In a mapping, it is called `new_name`."""
    path = (*owner.path, key)
    node = outline.root.at(*path)
    fits = not node or node.is_empty or node.kind == ("list" if new_name is None else "mapping")
    if not fits or not holds_keys(outline.root.at(*owner.path)):
        return []
    total = len(node.entries) if node else 0
    items = [read((*path, position)) for position in range(total)]
    for position, item in enumerate(items):
        if position:
            item.actions["up"] = partial(edits.move_down, path=(*path, position - 1))
        if position + 1 < total:
            item.actions["down"] = partial(edits.move_down, path=item.path)
        takes_key = total == 1 and owner.path
        item.actions["remove"] = partial(edits.remove, path=path if takes_key else item.path)
    add = partial(edits.add, path=path, key=new_name, value=blank)
    owner.lists.append(Listing(path, label, add, items))
    return items


def in_turn(*changes: Change) -> Change:
    def change(outline: Outline) -> Outline:
        for each in changes:
            outline = each(outline)
        return outline

    return change


def free_name(stem: str, taken: Sequence[str]) -> str:
    return next(name for n in count(len(taken) + 1) if (name := f"{stem}{n}") not in taken)


def names_at(outline: Outline, *path: str | int) -> list[str]:
    node = outline.root.at(*path)
    return [name for name in node.names if name] if node else []


def position_of(path: KeyPath) -> int:
    return int(path[-1]) + 1
