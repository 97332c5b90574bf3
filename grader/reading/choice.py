"""Reading the answer to a multiple-choice part: a letter, or an option's own text."""

import re
from collections.abc import Sequence
from itertools import pairwise
from string import ascii_uppercase

from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.language.notes import Note
from generator.language.typed_words import in_english
from grader.reading.outcomes import Blank, Letter, Unreadable
from grader.reading.typed_text import MAX_ANSWER_LENGTH, standardise
from grader.reading.unit_names import COMMON

_LETTER = re.compile(
    r"(?:(?:the )?(?:option|choice|answer|letter|ans\.?)(?: is)?(?: ?[:=] ?| |(?=\()))?"
    r"[('\" ]*([^\W\d_])[)'\".: ]*",
    re.IGNORECASE,
)
_LEAD_IN = re.compile(r"^(?:the )?(?:answer|ans\.?)(?: is)?(?: ?[:=] ?| )", re.IGNORECASE)
_LETTER_THEN_TEXT = re.compile(
    r"(?:option )?\(?([A-Z])(?:[).:,]| -(?![0-9.,])| (?=\()|(?= )) ?(.+)", re.I
)
# Each look-alike, with the Latin letter that it resembles and its place in its own alphabet.
_LOOK_ALIKES = {
    "\N{CYRILLIC CAPITAL LETTER A}": ("A", 1),
    "\N{CYRILLIC CAPITAL LETTER VE}": ("B", 3),
    "\N{CYRILLIC CAPITAL LETTER ES}": ("C", 18),
    "\N{CYRILLIC CAPITAL LETTER IE}": ("E", 6),
    "\N{GREEK CAPITAL LETTER ALPHA}": ("A", 1),
    "\N{GREEK CAPITAL LETTER BETA}": ("B", 2),
    "\N{GREEK CAPITAL LETTER EPSILON}": ("E", 5),
}


def read_letter(
    text: str, options: int, *, texts: Sequence[str] = (), locale: Locale = DEFAULT_LOCALE
) -> Blank | Unreadable | Letter:
    """Read an answer to a part that has this many `options`, lettered from A.

    With `texts`, the options' plain texts in printed order, an option's own text is read too.
    Leave them out for a letter that a bubble or a button gave, which can be nothing else.
    """
    letters = ascii_uppercase[:options]
    no_option = Unreadable(Note("reading.no-option", last=letters[-1]))
    if len(text.strip()) > MAX_ANSWER_LENGTH:
        return no_option
    if not (text := standardise(text)):
        return Blank()
    by_letter = dict(zip(letters, map(standardise, texts), strict=False))
    named = _with_text(text, by_letter) or _with_text(_LEAD_IN.sub("", text), by_letter)
    english = in_english(text, locale, "option")
    if letter := _labelled(text, letters, by_letter) or _labelled(english, letters, by_letter):
        if named and letter not in named:
            option, other = Note("typed.option"), named[0]
            return Unreadable(
                Note("reading.letter-or-text", letter=letter, other=other, option=option)
            )
        return Letter(letter)
    if len(named) > 1:
        return Unreadable(Note("reading.equal-options", last=letters[-1]))
    return Letter(named[0]) if named else no_option


def _labelled(text: str, letters: str, by_letter: dict[str, str]) -> str | None:
    """The letter of `(b)`, or of `b) fell` if that is the text of option B."""
    if match := _LETTER.fullmatch(text):
        return _latin(match[1], letters)
    if match := _LETTER_THEN_TEXT.fullmatch(text):
        letter, bare = match[1].upper(), re.sub(r"^\((.+)\)$", r"\1", match[2])
        if letter in _with_text(match[2], by_letter) + _with_text(bare, by_letter):
            return letter
    return None


def _with_text(text: str, by_letter: dict[str, str]) -> list[str]:
    """The letters of the options that read as `text`: exactly, or else but for case and spacing."""
    if exact := [letter for letter, own in by_letter.items() if own == text]:
        return exact
    plain = _plain(text) if by_letter else ""
    return [letter for letter, own in by_letter.items() if plain and _plain(own) == plain]


def _plain(text: str) -> str:
    """Signs, points and the m of mW are kept, since they tell one option from another."""
    text = re.sub(r"^([\"'])(.+)\1$", r"\2", text.removesuffix(".")).removesuffix(".")
    words = re.findall(r"[^\W\d]+|[0-9]+|\S", text)
    plain = []
    for before, word in pairwise(["", *words]):
        is_prefixed = word[0] in "mM" and (before.isdigit() or word in COMMON)
        plain.append(word[0] + word[1:].lower() if is_prefixed else word.lower())
    return " ".join(plain)


def _latin(typed: str, letters: str) -> str | None:
    letter = typed.upper()
    if letter in _LOOK_ALIKES:
        letter, place = _LOOK_ALIKES[letter]
        # Cyrillic В looks like B, but a student who counts in Cyrillic means the third option.
        if place <= len(letters) and letters[place - 1] != letter:
            return None
    return letter if letter in set(letters) else None
