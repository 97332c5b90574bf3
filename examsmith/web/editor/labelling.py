"""A fault speaks of a template's keys. The forms show it with the labels of their fields."""

import re
from collections.abc import Sequence

from examsmith.web.editor import slots
from examsmith.web.editor.fields import Field, Item
from examsmith.web.editor.notation import doubt_about

_KEY = re.compile(r"'(\w+)(?:: ([^']+))?'")
_REWORDED = {
    r"The range is reversed\..*": "“From” is above “To”. Swap them.",
    r"use 'value' for": "choose “the same value” for",
    r"with no unit and no decimal comma": "with no unit",
}


def in_labels(message: str, item: Item, at_fault: Sequence[Field]) -> str:
    for field in item.fields:
        is_quoted = field.slot.content == "number" and f"'{field.value}'" in message
        if is_quoted and (doubt := doubt_about(field.value)):
            return f"“{field.slot.label}”: {doubt}"
        if field in item.missing and f"'{field.slot.key}' is missing" in message:
            return field.slot.needed
    for wording, plainer in _REWORDED.items():
        message = re.sub(wording, plainer, message)
    typed = {
        w for f in item.fields if f.slot.content != "text" for w in re.findall(r"\w+", f.value)
    }
    typed -= {*slots.SOURCES}

    def labelled(quoted: re.Match[str]) -> str:
        key, value = quoted.groups()
        fields = [each for each in item.fields if each.slot.key == key]
        if not fields or key in typed:  # The author's own word may be spelt like a key.
            return quoted[0]
        meant = [each for each in fields if each in at_fault] or fields
        labels = " and ".join(f"“{each.slot.label}”" for each in meant)
        return f"{value} under {labels}" if value else labels

    return _KEY.sub(labelled, message)
