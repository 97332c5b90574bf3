"""A language, a decimal mark and a course's phrases: all that turns notes and numbers into text."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from decimal import Decimal
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from generator.language.catalogue import ENGLISH, Phrase, built_in_phrase
from generator.language.course_catalogue import read_catalogue
from generator.language.notes import Note, NoteValue
from generator.language.tags import base_language, conventions, usual_decimal_mark
from generator.quantities.numbers import format_number, format_points


class Locale(NamedTuple):  # A tuple, because it is part of many caches' keys.
    language: str = ENGLISH
    """A BCP 47 tag."""
    decimal_mark: Literal[".", ","] = "."
    catalogue: str = ""
    """The text of the course's own. A string keeps its hash, and passes to any worker."""

    @property
    def is_english(self) -> bool:
        return base_language(self.language) == ENGLISH

    @property
    def for_staff(self) -> "Locale":
        return Locale(ENGLISH, self.decimal_mark)

    @property
    def own_phrases(self) -> Mapping[str, Phrase]:
        return read_catalogue(self.catalogue, self.language).phrases if self.catalogue else {}

    def phrase(self, code: str, count: float | Decimal | None = None) -> str:
        """With its `{placeholders}` still in it."""
        forms, language, rule, _ = _find(self, code)
        if count is None or len(forms) == 1:
            return forms[0]
        return forms[rule.form_for(_whole(count, language))]

    def say(self, code: str, /, **values: NoteValue) -> str:
        """The same as wording `Note(code, **values)`."""
        if not values:
            return _plain_phrase(self, code)
        count = values.get("count")
        wording = self.phrase(code, count if isinstance(count, _NUMBERS) else None)
        return wording.format_map({name: self._text(value) for name, value in values.items()})

    def word(self, note: Note) -> str:
        locale, words = note.wording
        if locale != self:
            words = self.say(note.code, **note.values)
            note.wording = (self, words)
        return words

    def sentences(self, notes: Iterable[Note]) -> str:
        return " ".join(map(self.word, notes))

    def digits(self, number: str) -> str:
        """A number that was written with a point."""
        return number.replace(".", self.decimal_mark)

    def number(self, value: float, figures: int = 4) -> str:
        return self.digits(format_number(value, figures))

    def grouped(self, whole: int) -> str:
        """5,000. Where that would read as five, a narrow space takes the comma's place."""
        known = None if self.is_english else conventions(self.language)
        if known and self.decimal_mark == usual_decimal_mark(self.language):
            from babel.numbers import format_decimal

            return format_decimal(whole, locale=known)
        return f"{whole:,}".replace(",", "," if self.decimal_mark == "." else "\u202f")

    def day(self, day: date) -> str:
        """31. Januar 2027."""
        from babel.dates import format_date

        known = conventions(self.language)
        return self._with_first(format_date(day, "long", known)) if known else day.isoformat()

    def moment(self, moment: datetime) -> str:
        """31. Jan., 14:30."""
        from babel.dates import format_datetime, format_skeleton

        if self.is_english:
            return format_datetime(moment, "dd MMM, HH:mm", locale=ENGLISH)
        known = conventions(self.language)
        day = format_skeleton("MMMd", moment, locale=known) if known else moment.date()
        return f"{self._with_first(str(day))}, {moment:%H:%M}"

    def _with_first(self, day: str) -> str:
        """French says 1er mars, and then 2 mars. Babel's data does not know that."""
        is_first = base_language(self.language) == "fr" and day.split()[0] == "1"
        return f"1er{day[1:]}" if is_first else day

    def score(self, points: float) -> str:
        """Points as a bare number: 1.5."""
        return self.digits(format_points(points))

    def points(self, points: float) -> str:
        """Points with their name: 1.5 points."""
        return _points(self, points)

    def _text(self, value: NoteValue) -> str:
        match value:
            case str() | int():
                return str(value)
            case float():
                return self.digits(f"{value:g}")
            case Decimal():
                return self.digits(f"{value:f}")
            case Note():
                return self.word(value)
            case tuple():
                *most, last = map(self._text, value)
                return self.say("common.list", most=", ".join(most), last=last) if most else last


@lru_cache(maxsize=1024)
def _plain_phrase(locale: Locale, code: str) -> str:
    return locale.phrase(code).format_map({})


@lru_cache(maxsize=1024)
def _points(locale: Locale, points: float) -> str:
    return locale.say("common.points", count=Decimal(format_points(points)))


@cache
def _find(locale: Locale, code: str) -> Phrase:
    """The course's, or else ours in its language, or else ours in English."""
    phrase = (
        locale.own_phrases.get(code)
        or built_in_phrase(base_language(locale.language), code)
        or built_in_phrase(ENGLISH, code)
    )
    if phrase is None:
        raise KeyError(code)
    return phrase


def _whole(count: float | Decimal, language: str) -> int:
    """Gettext's rules take only whole numbers. 1.5 goes with 2 in English, and with 1 in French."""
    if count == int(count):
        return int(count)
    known = conventions(language)
    return 1 if known and known.plural_form(count) == "one" else 2


_NUMBERS = (int, float, Decimal)
DEFAULT_LOCALE = Locale()
"""For what belongs to no exam, such as a question's preview."""
