"""What reading an answer can give. Reading never sees the key, so it gives nothing away."""

from dataclasses import dataclass, replace

from generator.language.notes import Note


@dataclass(frozen=True)
class Blank:
    pass


@dataclass(frozen=True)
class Unreadable:
    reason: Note
    """For the student: what could not be read, and what would be."""


@dataclass(frozen=True)
class Rival:
    """Another way to read the same text. If only a rival is right, a person decides."""

    value: float
    reason: Note


@dataclass(frozen=True)
class Quantity:
    number: float
    """As typed, after any arithmetic, before any conversion."""
    value: float | None
    """In the part's unit; a bare number is taken to be in it. None if the dimension is wrong."""
    unit_text: str = ""
    """The typed unit in standard symbols, such as kW; empty for a bare number."""
    figures: tuple[int, int] | None = None
    """The fewest and most significant figures that the text can mean; None for arithmetic."""
    rivals: tuple[Rival, ...] = ()
    leeway: tuple[float, float] = (0.0, 0.0)
    """Where coarse rounding is allowed: how far below and above `value` it may have been before."""

    def with_rival(self, value: float | None, reason: Note) -> "Quantity":
        if value is None:
            return self
        return replace(self, rivals=(*self.rivals, Rival(value, reason)))


@dataclass(frozen=True)
class Letter:
    letter: str
    """A capital."""


@dataclass(frozen=True)
class Letters:
    letters: str
    """Capitals in order, or `NO_OPTION`."""


Reading = Blank | Unreadable | Quantity | Letter
