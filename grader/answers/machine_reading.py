"""What a machine made of a handwritten answer. The reader that makes it never sees a key."""

from dataclasses import dataclass

HANDWRITTEN = "It is handwritten."
"""The one doubt about an answer that a reading can lift."""


@dataclass(frozen=True)
class MachineReading:
    text: str
    """Its best guess, as a person would type it. It may be empty."""
    doubt: str = ""
    """Why it cannot stand alone, such as ink that it does not account for. For staff."""
    rivals: tuple[str, ...] = ()
    """What else may stand there. A mark is confirmed only if each of these is right too."""
    is_certain: bool = False
    """Whether the evidence is strong enough for a part that has few possible answers."""
