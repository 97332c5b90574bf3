"""A mark, with all that is needed to explain it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from generator.built.record import BuiltExam, Scheme
from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.language.notes import Note
from generator.questions.answer_types import NO_OPTION


class Verdict(StrEnum):
    CORRECT = "correct"
    FOLLOW_THROUGH = "follow_through"
    PARTIAL = "partial"
    MISTAKE = "mistake"
    UNIT_ERROR = "unit_error"
    WRONG = "wrong"
    BLANK = "blank"
    REVIEW = "review"
    MANUAL = "manual"


_HEADLINES = {
    Verdict.CORRECT: Note("verdict.correct"),
    Verdict.FOLLOW_THROUGH: Note("verdict.follow-through"),
    Verdict.PARTIAL: Note("verdict.partial"),
    Verdict.MISTAKE: Note("verdict.mistake"),
    Verdict.UNIT_ERROR: Note("verdict.unit-error"),
    Verdict.WRONG: Note("verdict.wrong"),
    Verdict.BLANK: Note("verdict.blank"),
    Verdict.MANUAL: Note("verdict.manual"),
}
DROPPED, GIVEN = Note("marking.dropped"), Note("marking.given")
"""The one note of a part that an amendment has set aside."""


class Mark(NamedTuple):  # A tuple, because a large class has a third of a million.
    """Stored results keep the fields in this order, so a new one goes last, with a default."""

    question: str
    part: str
    label: str
    answer: str
    """As the student wrote it."""
    verdict: Verdict
    points: float
    max_points: float
    notes: tuple[Note, ...] = ()
    """Why. They never give the key away."""
    is_open: bool = False
    """Whether a person must still decide: a review item, or a rubric part not yet marked."""
    value: float | str | None = None
    """As it was read: a number in the part's unit, or a text in the form of its key."""
    key: float | str | None = None
    expected: float | str | None = None
    """What the answer matched, if not the key: a follow-through value, or a mistake's."""
    carried: tuple[str, ...] = ()
    """The labels of the student's own answers that `expected` was worked out from."""
    mistake: str = ""
    """The name of the mistake that was charged here."""
    advice: str = ""
    """The author's feedback for that mistake or method, as plain text."""
    slip: str = ""
    """The code of the slip that was charged here."""
    slip_number: int | None = None
    """Its place among its question's slips, if one edit explains it."""
    is_impossible: bool = False
    is_machine_read: bool = False
    """Whether it rests on a machine's reading alone, which `answer` then holds."""

    @property
    def is_dropped(self) -> bool:
        return DROPPED in self.notes

    @property
    def is_set_aside(self) -> bool:
        """Dropped, or given to everyone. No marker can change it."""
        return self.is_dropped or GIVEN in self.notes

    @property
    def headline(self) -> Note:
        if self.verdict == Verdict.MANUAL and self.is_set_aside:
            return Note("verdict.dropped") if self.is_dropped else Note("verdict.given")
        return Note("verdict.open") if self.is_open else _HEADLINES[self.verdict]

    @property
    def cause(self) -> str:
        """The name of the mistake that was charged here, or else the code of the slip."""
        return self.mistake or self.slip

    @property
    def has_slipped(self) -> bool:
        """Whether a slip or a mistake was charged here, and no marker has since paid in full."""
        is_forgiven = self.verdict == Verdict.MANUAL and self.points >= self.max_points
        return bool(self.cause) and not is_forgiven

    def notes_for(self, locale: Locale) -> tuple[Note, ...]:
        """Why a scan or a row is in doubt is written for staff, and so only in English."""
        if locale.is_english:
            return self.notes
        return tuple(
            Note("marking.in-doubt") if n.code == "marking.doubt" else n for n in self.notes
        )

    def feedback(self, locale: Locale) -> str:
        if not self.notes:
            return self.advice
        return f"{self.advice} {locale.sentences(self.notes_for(locale))}".strip()

    def answer_in(self, locale: Locale) -> str:
        """For no option, a tick box or a bubble gives our word and not the student's."""
        return locale.say("typed.none") if self.answer == self.value == NO_OPTION else self.answer


@dataclass(frozen=True)
class Rules:
    """An exam's settings that bear on marking."""

    locale: Locale = DEFAULT_LOCALE
    units_required: bool = False
    method_marks: bool = False
    slip_credits: Mapping[str, float] = field(default_factory=dict)
    """By the slip's code."""
    impossible_penalty: float = 0.0
    has_marker: bool = True
    """False in practice, where nobody could settle a doubt and luck wins nothing."""
    scheme: Scheme = "current"
    trusts_readings: bool = True
    """Whether a machine's reading of handwriting may confirm a mark."""

    @staticmethod
    def of(built: BuiltExam, *, trusts_readings: bool = True) -> "Rules":
        spec = built.exam.spec
        return Rules(
            built.exam.locale,
            spec.units == "required",
            spec.method_marks,
            spec.slip_credits,
            spec.impossible_penalty,
            scheme=built.scheme,
            trusts_readings=trusts_readings,
        )

    @property
    def finds_slips(self) -> bool:
        return self.scheme != "first"

    @property
    def minds_luck(self) -> bool:
        return self.has_marker and self.scheme != "first"

    def slip_credit(self, code: str) -> float:
        return self.slip_credits.get(code, 0.0)
