"""The one .po file with which a course changes phrases, or adds a language."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from generator.counting import counted, first_few
from generator.errors import Fault, FaultList, InputError, Place, nearest
from generator.language.catalogue import ENGLISH, Phrase, built_in_phrases
from generator.language.phrase_faults import phrase_faults
from generator.language.po_files import (
    COUNTS_TRIED,
    Entry,
    PluralRule,
    plural_rule,
    quoted,
    read_entries,
)
from generator.language.tags import base_language, conventions, english_name, language_tag

MAX_CATALOGUE_BYTES = 500_000
_MOST_ENTRIES_PER_PHRASE = 2
_MOST_NAMED = 3


class CourseCatalogue(NamedTuple):
    phrases: Mapping[str, Phrase]
    """The sound ones. So a built exam still opens when a later release has changed a phrase."""
    unfinished: tuple[str, ...] = ()
    """The codes of those that are empty, or flagged as fuzzy."""
    faults: tuple[Fault, ...] = ()

    def require_sound(self, file: str) -> None:
        if self.faults:
            raise InputError(replace(f, place=Place(file, _line(f) or None)) for f in self.faults)


@lru_cache(maxsize=64)
def read_catalogue(text: str, language: str) -> CourseCatalogue:
    faults = FaultList()
    entries = read_entries(text, "", faults)
    if not 0 < len(entries) <= _MOST_ENTRIES_PER_PHRASE * len(built_in_phrases(ENGLISH)):
        message = "This is not a catalogue of our phrases. Start one with 'examsmith catalogue'."
        return CourseCatalogue({}, faults=(Fault(message),))
    entries = [entry for entry in entries if not entry.is_broken]
    header = next((entry for entry in entries if not entry.code), None)
    rule = _read_header(header, text, language, faults) if header else _usual_rule(language)
    phrases, unfinished = {}, []
    first_lines: dict[str, int] = {}
    for entry in entries:
        if (first := first_lines.setdefault(entry.code, entry.line)) != entry.line:
            faults.add(f"'{entry.code}' is on line {first} too. Remove one.", Place("", entry.line))
        elif entry is header:
            continue
        elif entry.is_fuzzy or not all(map(str.strip, entry.forms.values() or [""])):
            unfinished.append(entry.code)
        elif found := list(_entry_faults(entry, rule)):
            faults.faults += found
        elif rule:
            phrases[entry.code] = Phrase(tuple(entry.forms.values()), language, rule)
    return CourseCatalogue(phrases, tuple(unfinished), tuple(sorted(faults.faults, key=_line)))


def missing_phrases(text: str, language: str) -> str | None:
    """One warning. A catalogue that only changes some phrases of a language lacks none."""
    own = read_catalogue(text, language) if text else CourseCatalogue({})
    ours = built_in_phrases(base_language(language))
    missing = [
        code
        for code in built_in_phrases(ENGLISH)
        if code not in own.phrases and (code not in ours or code in own.unfinished)
    ]
    if not missing:
        return None
    named = first_few(missing, _MOST_NAMED)
    used = " or ".join(sorted({english_name(language if c in ours else ENGLISH) for c in missing}))
    return (
        f"{counted(len(missing), 'phrase is', 'phrases are')} missing, empty or fuzzy ({named}), "
        f"so students get our {used} there. Give each a msgstr in the exam's catalogue. "
        f"'examsmith catalogue {language}' writes a file that lists them all."
    )


def starting_catalogue(language: str) -> str:
    """Every phrase, under its English. Those that we lack in this language are empty."""
    ours, rule = built_in_phrases(base_language(language)), _usual_rule(language)
    lines = [
        f"# What Examsmith says to students, in {english_name(language)}. Edit the msgstr lines.",
        "# Keep each {placeholder} as it is. You may delete the phrases that you do not change.",
        'msgid ""',
        'msgstr ""',
        quoted(f"Language: {language.replace('-', '_')}\n"),
        quoted("Content-Type: text/plain; charset=utf-8\n"),
        quoted(f"Plural-Forms: {rule.text}\n"),
    ]
    for code, english in built_in_phrases(ENGLISH).items():
        lines += ["", *(f"#. {comment}" for comment in english.comments)]
        lines += [*(f"#. English: {form}" for form in english.forms), f"msgid {quoted(code)}"]
        lines += [f"msgid_plural {quoted(code)}"] if english.forms[1:] else []
        for index, keyword in enumerate(_keywords(english, rule)):
            lines.append(f"{keyword} {quoted(ours[code].forms[index] if code in ours else '')}")
    return "\n".join(lines) + "\n"


def _read_header(header: Entry, text: str, language: str, faults: FaultList) -> PluralRule | None:
    def place(name: str) -> Place:
        return Place("", text.count("\n", 0, max(0, text.lower().find(f'"{name}:'))) + 1)

    named = language_tag(header.setting("Language"))
    if named and base_language(named) != base_language(language):
        faults.add(
            f"This catalogue is in {english_name(named)}, and the exam in {english_name(language)}."
            f" Put 'language: {named}' in the exam, or correct this line.",
            place("language"),
        )
    if not (written := header.setting("Plural-Forms")):
        return _usual_rule(language)
    with faults.at(place("plural-forms")):
        return plural_rule(written)
    return None


def _usual_rule(language: str) -> PluralRule:
    from babel.messages.plurals import get_plural

    if ours := built_in_phrases(base_language(language)):
        return next(iter(ours.values())).rule
    return plural_rule(get_plural(conventions(language) or ENGLISH).plural_forms)


def _entry_faults(entry: Entry, rule: PluralRule | None) -> Iterator[Fault]:
    """`rule` is None if the header's is faulty."""
    code, place, known = entry.code, Place("", entry.line), built_in_phrases(ENGLISH)
    if (english := known.get(code)) is None:
        meant = nearest(code[:100], known)
        cure = f"Did you mean '{meant}'?" if meant else "'examsmith catalogue' lists the codes."
        yield Fault(f"'{code[:100]}' is not the code of a phrase. {cure}", place)
        return
    if rule and list(entry.forms) != (wanted := _keywords(english, rule)):
        forms = counted(len(wanted), "plural form") if english.forms[1:] else "no plural forms"
        yield Fault(f"'{code}' takes {forms}. Give it just {', '.join(wanted)}.", place)
    uses = list(map(rule.form_for, COUNTS_TRIED)) if rule and english.forms[1:] else []
    for index, (keyword, text) in enumerate(entry.forms.items()):
        needs_count = not english.forms[1:] or uses.count(index) > 1
        for message in phrase_faults(code, text, english, needs_count=needs_count):
            yield Fault(message, Place("", entry.lines[keyword]))


def _keywords(english: Phrase, rule: PluralRule) -> list[str]:
    return [f"msgstr[{index}]" for index in range(rule.forms)] if english.forms[1:] else ["msgstr"]


def _line(fault: Fault) -> int:
    return fault.place.line or 0 if fault.place else 0
