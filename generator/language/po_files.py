"""The syntax of gettext's .po files.

Babel's reader is not used: it takes a line that lacks a quotation mark and drops a letter of it,
merges a repeated entry, and pads plural forms, all without a word.
"""

import gettext
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from generator.errors import FaultList, InputError, Place

_LINE = re.compile(r"(msgid_plural|msgid|msgstr(?:\[[0-9]\])?)?\s*(.*)")
_QUOTED = re.compile(r'"([^"\\]*(?:\\["\\nt][^"\\]*)*)"')
_ESCAPE = re.compile(r"\\(.)")
_ESCAPES = {"n": "\n", "t": "\t"}
_PLURAL_FORMS = re.compile(r"nplurals\s*=\s*([1-6])\s*;\s*plural\s*=([^;]+);?")
_RISKY_DIVISION = re.compile(r"[/%](?!\s*[1-9])")

COUNTS_TRIED = range(200)


@dataclass
class Entry:
    line: int
    comments: list[str]
    """Those for translators, which start with `#.`."""
    is_fuzzy: bool
    texts: dict[str, str] = field(default_factory=dict)
    """By keyword, such as `msgstr[0]`."""
    lines: dict[str, int] = field(default_factory=dict)
    is_broken: bool = False

    @property
    def code(self) -> str:
        """The header's is empty."""
        return self.texts["msgid"]

    @property
    def forms(self) -> dict[str, str]:
        return {key: text for key, text in sorted(self.texts.items()) if key.startswith("msgstr")}

    def setting(self, name: str) -> str:
        """One of the header's."""
        found = re.search(rf"(?im)^{name}:(.*)", self.texts.get("msgstr", ""))
        return found[1].strip() if found else ""


class PluralRule(NamedTuple):
    text: str
    forms: int
    form_for: Callable[[int], int]


def read_entries(text: str, file: str, faults: FaultList) -> list[Entry]:
    entries: list[Entry] = []
    comments: list[str] = []
    is_fuzzy, keyword = False, ""
    for number, line in enumerate(map(str.strip, text.split("\n")), start=1):
        if line.startswith("#") or not line:
            comments += [line[2:].strip()] if line.startswith("#.") else []
            is_fuzzy |= line.startswith("#,") and "fuzzy" in line
            is_fuzzy &= not line.startswith("#~")  # That flag was a retired entry's.
            continue
        parts = _LINE.fullmatch(line)
        assert parts
        keyword, quoted = parts[1] or keyword, _QUOTED.fullmatch(parts[2])
        if parts[1] == "msgid":
            entries.append(Entry(number, comments, is_fuzzy, {"msgid": ""}))
            comments, is_fuzzy = [], False
        if not quoted:
            problem = (
                "Cannot read this line. Write msgid or msgstr, then the text in straight quotes, "
                'as in msgstr "Name". Inside the text, write \\" for " and \\\\ for \\.'
            )
        elif not entries or parts[1] in entries[-1].lines:
            problem = "This text belongs to no phrase. Put a msgid line with its code above it."
        else:
            entry = entries[-1]
            entry.lines.setdefault(keyword, number)
            entry.texts[keyword] = entry.texts.get(keyword, "") + _unescaped(quoted[1])
            continue
        faults.add(problem, Place(file, number))
        if entries:
            entries[-1].is_broken = True
    return entries


def plural_rule(text: str) -> PluralRule:
    """From the header's `Plural-Forms`."""
    written = _PLURAL_FORMS.fullmatch(text)
    try:
        choose = gettext.c2py(written[2]) if written and not _RISKY_DIVISION.search(text) else None
    except (ValueError, SyntaxError):
        choose = None
    if not written or not choose or any(not 0 <= choose(n) < int(written[1]) for n in COUNTS_TRIED):
        raise InputError(
            "Cannot use this Plural-Forms. Its rule must give each n a form from 0 to nplurals − "
            "1, as in 'nplurals=2; plural=(n != 1);'. Delete it to get the language's usual rule."
        )
    forms = int(written[1])
    return PluralRule(text, forms, lambda count: choose(count) % forms)


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda escape: _ESCAPES.get(escape[1], escape[1]), text)
