"""What a course's phrase may not do, since it is filled in and put on pages just as ours are."""

import re
from collections.abc import Iterator

from generator.errors import suggestion
from generator.language.catalogue import Phrase

_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
_TAG = re.compile(r"<(?![ 0-9=])[^<>]*>?")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]")
_TABLE = re.compile(r"(?:[^:;]+:[^:;]+(?:;|$))+ *")
_LONGEST = 1000


def phrase_faults(code: str, text: str, english: Phrase, *, needs_count: bool) -> Iterator[str]:
    """A plural form that stands for just one number may leave `{count}` out."""
    if len(text) > _LONGEST:
        yield f"'{code}' is over {_LONGEST:,} characters. Shorten it."
        return
    if _CONTROL.search(text):
        yield f"'{code}' has a line break, a tab or a control character. Remove it."
    yield from _placeholder_faults(code, text, english, needs_count)
    tags = _TAG.findall(english.forms[0])
    if _TAG.findall(text) != tags:
        if tags:
            yield f"'{code}' must have just these tags, in this order: {' '.join(tags)}"
        else:
            yield f"'{code}' is plain text. Remove its markup, or put a space after '<'."
    if code.startswith("typed.") and code.endswith("-table") and not _TABLE.fullmatch(text):
        yield f"'{code}' needs a colon in each entry, and semicolons between: one: a, b; two: c"
    if code == "quiz.marked-by-hand" and re.search(r"[!-@\[-`{-~]", text):
        yield f"'{code}' stands in a platform's list of answers. Use only letters and spaces."


def _placeholder_faults(code: str, text: str, english: Phrase, needs_count: bool) -> Iterator[str]:
    wanted = set(_PLACEHOLDER.findall(english.forms[-1]))
    allowed = wanted | ({"count"} if english.forms[1:] else set())
    found = set(_PLACEHOLDER.findall(text))
    if unknown := sorted(found - allowed):
        known = [f"{{{name}}}" for name in sorted(allowed)]
        for name in unknown:
            cure = suggestion(f"{{{name}}}", known) if known else "Remove it: this phrase has none."
            yield f"'{code}' has the unknown placeholder {{{name}}}. {cure}"
    if re.search("[{}]", _PLACEHOLDER.sub("", text)):
        yield f"'{code}' has a stray brace. Use {{ and }} only round a placeholder's name."
    elif not unknown:
        for name in sorted(wanted - found - (set() if needs_count else {"count"})):
            yield f"'{code}' lacks {{{name}}}. Put it back, as in: {english.forms[-1]}"
