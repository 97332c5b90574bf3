"""Faults that can be planted in a made-up class, for the report to find."""

from dataclasses import dataclass


@dataclass(frozen=True)
class WrongKey:
    """The class answers as if the truth were `factor` times this key, and carries that on."""

    question: str
    part: str
    factor: float


@dataclass(frozen=True)
class UnfairInput:
    """Whoever drew at least `threshold` has a further `risk` of error in each part."""

    question: str
    name: str
    threshold: float
    risk: float


@dataclass(frozen=True)
class Copier:
    """`student` hands in what `source` wrote for these questions, errors and all."""

    student: str
    source: str
    questions: tuple[str, ...]


@dataclass(frozen=True)
class Plants:
    wrong_key: WrongKey | None = None
    unfair_input: UnfairInput | None = None
    copier: Copier | None = None
