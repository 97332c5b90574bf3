"""The catalogues that come with Examsmith.

A phrase's id is its note's code. The code's first word names its file: `paper.total` is in
`catalogues/<language>/paper.po`.
"""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from generator.errors import FaultList
from generator.language.po_files import PluralRule, plural_rule, read_entries

CATALOGUES = Path(__file__).with_name("catalogues")
ENGLISH = "en"


class Phrase(NamedTuple):
    forms: tuple[str, ...]
    """One, or its plural forms, with their `{placeholders}` still in them."""
    language: str
    rule: PluralRule
    comments: tuple[str, ...] = ()


@cache
def built_in_languages() -> tuple[str, ...]:
    return tuple(sorted(path.name for path in CATALOGUES.iterdir() if path.is_dir()))


def built_in_phrase(language: str, code: str) -> Phrase | None:
    return _file(language, code.partition(".")[0]).get(code)


@cache
def built_in_phrases(language: str) -> Mapping[str, Phrase]:
    """By code. A language that we lack has none."""
    names = sorted(path.stem for path in (CATALOGUES / language).glob("*.po"))
    return {code: phrase for name in names for code, phrase in _file(language, name).items()}


@cache
def _file(language: str, name: str) -> Mapping[str, Phrase]:
    path, faults = CATALOGUES / language / f"{name}.po", FaultList()
    if not path.is_file():
        return {}
    header, *entries = read_entries(path.read_text(encoding="utf-8"), str(path), faults)
    faults.raise_any()
    rule = plural_rule(header.setting("Plural-Forms"))
    return {
        entry.code: Phrase(tuple(entry.forms.values()), language, rule, tuple(entry.comments))
        for entry in entries
    }
