"""Carrying the new name of a given value or a step into the fields that use it."""

from keyword import iskeyword

from examsmith.web.editor.fields import Field
from examsmith.web.editor.forms import forms_of
from examsmith.web.editor.items import names_at
from examsmith.web.editor.notation import as_written, renamed
from examsmith.web.editor.outline import Outline


def carried(outline: Outline, old: str, new: str) -> dict[str, str] | None:
    """The fields that change, in a text that has the new name. None if that name will not do."""
    old, new = (as_written(name.strip(), "name") for name in (old, new))
    names = [n for key in ("inputs", "steps", "series", "tables") for n in names_at(outline, key)]
    is_reserved = new == "pi" or (iskeyword(new) and new != "lambda")
    if names.count(new) != 1 or not (new.isascii() and new.isidentifier()) or is_reserved:
        return None
    if old in names:  # Its uses now mean that other one.
        return {}
    return {
        name: value
        for name, field in forms_of(outline).every_field().items()
        if (value := renamed(field.value, field.slot.content, old, new)) != field.value
        and not _names_an_option(outline, field)
    }


def _names_an_option(outline: Outline, field: Field) -> bool:
    options = names_at(outline, *field.path[:-1], "options")
    return field.slot.key == "answer" and field.value in options
