"""Languages' BCP 47 tags, and what Unicode's CLDR knows of each."""

import re
import unicodedata
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING, Literal

from generator.language.catalogue import ENGLISH, built_in_languages

if TYPE_CHECKING:
    import babel

_TAG = re.compile(r"([a-z]{2,3})(?:-([a-z]{4}))?(?:-([a-z]{2}|[0-9]{3}))?")
_PRIVATE = re.compile("q[a-t][a-z]")
"""BCP 47 keeps these for languages that have no code."""


def language_tag(written: str) -> str | None:
    """`de-CH` for `de_ch`, and `de` for `German` or `Deutsch`. None if it is no language."""
    text = without_accents(written.strip().lower()).replace("_", "-")
    if text in built_in_languages():
        return text
    known = _cldr(ENGLISH)
    if parts := _TAG.fullmatch(text):
        language, script, region = parts[1], (parts[2] or "").title(), (parts[3] or "").upper()
        if (
            (language in known.languages or _PRIVATE.fullmatch(language))
            and (not script or script in known.scripts)
            and (not region or region in known.territories)
        ):
            return "-".join(filter(None, (language, script, region)))
    own_names = {tag: _cldr(tag).languages[tag] for tag in built_in_languages()}
    for tag, name in (*own_names.items(), *known.languages.items()):
        if without_accents(name.lower()) == text and _TAG.fullmatch(tag.lower().replace("_", "-")):
            return str(tag).replace("_", "-")
    return None


def base_language(tag: str) -> str:
    """`de` for `de-CH`."""
    return tag.partition("-")[0]


def english_name(tag: str) -> str:
    return str(_cldr(ENGLISH).languages.get(base_language(tag), tag))


@cache
def conventions(tag: str) -> "babel.Locale | None":
    """Those of its region if CLDR has them, or else of its language, or else none."""
    import babel

    for name in (tag, base_language(tag)):
        with suppress(babel.UnknownLocaleError):
            return _cldr(name)
    return None


@cache
def usual_decimal_mark(tag: str) -> Literal[".", ","]:
    if tag == ENGLISH or (known := conventions(tag)) is None:
        return "."
    from babel.numbers import get_decimal_symbol

    return "," if get_decimal_symbol(known) == "," else "."


def without_accents(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))


def _cldr(tag: str) -> "babel.Locale":
    import babel

    return babel.Locale.parse(tag, sep="-")
