"""What a check finds."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal, Self

from generator.errors import Fault, Place

Severity = Literal["error", "warning"]
FindingKind = Literal[
    "file", "text", "font", "draw", "conditions", "solver", "unprinted", "printed-answer",
    "unused", "conversion", "method", "too-tight", "too-loose", "variety", "blind-spot",
    "options",
]  # fmt: skip


@dataclass(frozen=True)
class Remedy:
    """Advice that a program can follow: give one key of an input, step or part this value."""

    label: str
    """What following it means, in a few words."""
    group: Literal["inputs", "steps", "parts", "text"]
    """Where the key belongs. A series counts among the inputs, and the text has no keys."""
    name: str
    """The input's or step's name, or the part's id."""
    key: str
    value: str | tuple[str, ...]
    adds: bool = False
    """Whether the value joins what is there, and does not replace it."""


@dataclass(frozen=True)
class Finding:
    severity: Severity
    kind: FindingKind
    message: str
    """What is wrong, and how to cure it."""
    file: str
    line: int | None
    remedies: tuple[Remedy, ...] = field(default=(), kw_only=True, compare=False, repr=False)
    """Any one of them follows the message's advice."""

    def offering(self, *remedies: Remedy) -> Self:
        return replace(self, remedies=(*self.remedies, *remedies))

    def __str__(self) -> str:
        return str(Fault(self.message, Place(self.file, self.line)))


class TooLoose(Finding):
    """One that a tighter tolerance might cure. Its message gives only the other cures."""


def as_guessable(part: str) -> Remedy:
    return Remedy("It is meant to need no working", "parts", part, "guessable", "true")


def too_loose(severity: Severity, kind: FindingKind, message: str, place: Place) -> TooLoose:
    return TooLoose(severity, kind, message, place.file, place.line)


def found(severity: Severity, kind: FindingKind, message: str, place: Place) -> Finding:
    return Finding(severity, kind, message, place.file, place.line)


def errors_from(faults: Iterable[Fault], kind: FindingKind, fallback: Place) -> list[Finding]:
    return [found("error", kind, fault.message, fault.place or fallback) for fault in faults]


def in_reading_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Each once, though several variations or exams may share it."""
    return tuple(sorted(dict.fromkeys(findings), key=lambda f: (f.file, f.line or 0)))


def percent(share: float) -> str:
    """A measured share, with no false precision: 0.4%, 12%, 99.6%."""
    is_near_an_end = 0 < share < 0.095 or 0.99 < share < 1
    return f"{100 * share:.2g}%" if share < 0.095 else f"{share:.{int(is_near_an_end)}%}"
