"""Reading the answer to a part that asks for all that apply: letters, options' texts, or none."""

import re
from collections.abc import Sequence
from string import ascii_uppercase

from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.language.notes import Note
from generator.language.typed_words import in_english
from generator.questions.answer_types import NO_OPTION
from grader.reading.choice import read_letter
from grader.reading.outcomes import Blank, Letter, Letters, Unreadable
from grader.reading.typed_text import MAX_ANSWER_LENGTH, standardise

_LEAD_IN = re.compile(
    r"^(?:(?:the )?(?:options?|choices?|answers?|letters?|ans\.?)(?: is| are)?(?: ?[:=] ?| ))?"
    r"(?:both |only )?",
    re.IGNORECASE,
)
_OF_THEM = r"(?: of (?:them|these|the above|the options)| apply| applies)?"
_NONE = re.compile(f"{NO_OPTION}{_OF_THEM}", re.IGNORECASE)
_ALL = re.compile(f"all{_OF_THEM}", re.IGNORECASE)
# A hyphen may be a range and a slash may be "or", so neither is here.
_BETWEEN_LETTERS = re.compile(r"(?:[ ,;.&+()'\"]|\band\b)+", re.IGNORECASE)


def read_letters(
    text: str, options: int, *, texts: Sequence[str] = (), locale: Locale = DEFAULT_LOCALE
) -> Blank | Unreadable | Letters:
    """With `texts`, the options' plain texts in printed order, a list of those is read too."""
    letters = ascii_uppercase[:options]
    unreadable = Unreadable(Note("reading.no-options", last=letters[-1], none=Note("typed.none")))
    if len(text) > MAX_ANSWER_LENGTH + sum(map(len, texts)):
        return unreadable
    if not (text := standardise(text)):
        return Blank()
    by_letter = _by_letter(text, letters)
    # Capitals alone are always letters, as bubbles and tick boxes give them.
    is_plain = by_letter is not None and re.fullmatch(r"[A-Z, ]+", text)
    if by_letter is None:
        english = in_english(text, locale, "none", "all", "and", "option")
        by_letter = _by_letter(english if locale.is_english else english.strip("«»„"), letters)
    by_text = None if is_plain or not texts else _by_text(text, texts)
    readings = {"".join(sorted(found)) for found in (by_letter, by_text) if found is not None}
    if len(readings) != 1 or len(set(chosen := readings.pop())) < len(chosen):
        return unreadable
    return Letters(chosen or NO_OPTION)


def _by_letter(text: str, letters: str) -> str | None:
    text = _LEAD_IN.sub("", text).strip(".'\"() ")
    if _NONE.fullmatch(text):
        return ""
    if _ALL.fullmatch(text):
        return letters
    runs = [run for run in _BETWEEN_LETTERS.split(text) if run]
    # Small letters out of order are likelier a word, such as "bad".
    if not runs or not all(
        run.isupper() or sorted(run.upper()) == list(run.upper()) for run in runs
    ):
        return None
    return _each_read("".join(runs), len(letters))


def _by_text(text: str, texts: Sequence[str]) -> str | None:
    """Forms join the chosen texts with semicolons or commas, which a text may hold too."""
    for items in ([text], text.rstrip(";").split(";"), text.split(", ")):
        if (found := _each_read(items, len(texts), texts)) is not None:
            return found
    return None


def _each_read(items: Sequence[str], options: int, texts: Sequence[str] = ()) -> str | None:
    readings = [read_letter(item, options, texts=texts) for item in items]
    letters = [reading.letter for reading in readings if isinstance(reading, Letter)]
    return "".join(letters) if len(letters) == len(items) else None
