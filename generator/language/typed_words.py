"""Words that people type in the exam's language, put into the English that our readers know."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Literal

from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.language.tags import without_accents

Word = Literal["none", "all", "and", "option", "degrees", "hours", "minutes"]

_NO_LETTER_BEFORE, _NO_LETTER_AFTER = r"(?<![^\W\d])", r"(?![^\W\d])"
_LONGEST_SYMBOL = 2
"""So short a word counts only in its own case: in French, j is a day and J a joule."""
_SEPARATE_PREFIX = re.compile("square|cubic")


def in_english(text: str, locale: Locale, *words: Word) -> str:
    """`30 Grad` becomes `30 degrees`. Only the `words` that are named change."""
    if _has_no_own_words(locale):
        return text
    for word in words:
        text = _patterns(locale)[word].sub(word, text)
    return text


def with_english_units(text: str, locale: Locale) -> str:
    """`5 Kubikmeter pro Stunde` becomes `5 cubic meter per hour`."""
    if _has_no_own_words(locale):
        return text
    units, prefixes = _tables(locale)["units"], _tables(locale)["prefixes"]

    def english(match: re.Match[str]) -> str:
        *fronts, word, symbol = match.groups("")
        front = "".join(map(prefixes.english, fronts))
        return _SEPARATE_PREFIX.sub(r"\g<0> ", front) + units.english(word or symbol)

    return _unit_pattern(locale).sub(english, text)


def with_english_functions(text: str, locale: Locale) -> str:
    """`2 sen(x)` becomes `2 sin(x)`."""
    if _has_no_own_words(locale):
        return text
    functions = _tables(locale)["functions"]
    # A word may touch its neighbours, as in mgsenθ. But the th of k_th is no function.
    name = f"{functions.words}|{_NO_LETTER_BEFORE}(?:{functions.symbols})"
    pattern = rf"(?:{name})(?![A-Za-z_])(?= ?[\w(^])"
    return re.sub(pattern, lambda match: functions.english(match[0]), text)


def in_digits(word: str, locale: Locale) -> str:
    """`nine` and `neun` become `9`. Any other word stays."""
    own, english = (_tables(each)["numbers"] for each in (locale, DEFAULT_LOCALE))
    return own.english(word) or english.english(word) or word


def has_qualifier(text: str, locale: Locale) -> bool:
    """Whether it has a word that changes a number, as in `4 dozen` and `4 oder mehr`."""
    return bool(_qualifiers(locale).search(without_accents(text)))


def _has_no_own_words(locale: Locale) -> bool:
    return locale.is_english and not locale.catalogue


class _Table:
    """A phrase such as `hour: Stunde, Stunden; day: Tag`. Accents may be left off."""

    def __init__(self, phrase: str) -> None:
        entries = (entry.partition(":") for entry in phrase.split(";"))
        listed = {word: name.strip() for name, _, words in entries for word in _spellings(words)}
        self._english = {_folded(word): name for word, name in listed.items()}
        self.symbols = _either(word for word in listed if len(word) <= _LONGEST_SYMBOL)
        self.words = f"(?i:{_either(word for word in listed if len(word) > _LONGEST_SYMBOL)})"

    def english(self, word: str) -> str:
        """Empty if it is not listed."""
        return self._english.get(_folded(word), "")


@cache
def _tables(locale: Locale) -> Mapping[str, _Table]:
    say = locale.say
    return {
        "units": _Table(say("typed.unit-table")),
        "prefixes": _Table(say("typed.prefix-table")),
        "functions": _Table(say("typed.function-table")),
        "numbers": _Table(say("typed.number-table")),
    }


@cache
def _unit_pattern(locale: Locale) -> re.Pattern[str]:
    units, prefix = _tables(locale)["units"], _tables(locale)["prefixes"].words
    name = f"({prefix})?({prefix})?({units.words})[sS]?|({units.symbols})"
    return re.compile(rf"{_NO_LETTER_BEFORE}(?=[^\W\d])(?:{name}){_NO_LETTER_AFTER}")


@cache
def _qualifiers(locale: Locale) -> re.Pattern[str]:
    listed = ",".join(each.say("typed.qualifier-words") for each in (locale, DEFAULT_LOCALE))
    return re.compile(rf"\b(?:{_either(_spellings(listed))})s?\b", re.IGNORECASE)


@cache
def _patterns(locale: Locale) -> Mapping[Word, re.Pattern[str]]:
    """They include each word that we print for a student to copy."""
    say = locale.say
    return {
        "none": _any_of(say("typed.none-words"), say("typed.none"), say("common.no-option")),
        "all": _any_of(say("typed.all-words")),
        "and": _any_of(say("typed.and-words")),
        "option": _any_of(say("typed.option-words"), say("typed.option")),
        "degrees": _any_of(say("typed.degree-words"), say("common.degrees")),
        "hours": _any_of(say("typed.hour-words")),
        "minutes": _any_of(say("typed.minute-words")),
    }


def _any_of(*lists: str) -> re.Pattern[str]:
    words = _either(_spellings(",".join(lists)))
    return re.compile(f"{_NO_LETTER_BEFORE}(?:{words}){_NO_LETTER_AFTER}", re.IGNORECASE)


def _spellings(listed: str) -> set[str]:
    words = {" ".join(word.split()).replace("’", "'") for word in listed.split(",")}
    return {spelling for word in words if word for spelling in (word, without_accents(word))}


def _either(words: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(words, key=len, reverse=True))) or "(?!)"


def _folded(word: str) -> str:
    return without_accents(word).casefold()
