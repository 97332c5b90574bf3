"""Words that people type in the exam's language, put into the English that our readers know."""

import re
from collections.abc import Mapping
from functools import cache
from typing import Literal

from generator.language.locale import Locale
from generator.language.tags import without_accents

Word = Literal["none", "all", "and", "option", "degrees", "hours", "minutes"]


def in_english(text: str, locale: Locale, *words: Word) -> str:
    """`30 Grad` becomes `30 degrees`. Only the `words` that are named change."""
    if locale.is_english and not locale.catalogue:
        return text
    for word in words:
        text = _patterns(locale)[word].sub(word, text)
    return text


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


def _any_of(listed: str, *printed: str) -> re.Pattern[str]:
    words = {" ".join(word.split()).replace("’", "'") for word in (*listed.split(","), *printed)}
    spellings = {spelling for word in words if word for spelling in (word, without_accents(word))}
    longest_first = "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))
    return re.compile(rf"(?<![^\W\d])(?:{longest_first or '(?!)'})(?![^\W\d])", re.IGNORECASE)
