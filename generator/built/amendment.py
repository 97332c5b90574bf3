"""One change to marking, made after an exam was printed."""

from dataclasses import dataclass
from typing import Literal

Action = Literal["formula", "key", "tolerance", "accept", "drop", "give", "restore"]

_WORDING: dict[Action, str] = {
    "formula": "the formula of {target} is now {value}",
    "key": "the key of {target} is now {value}",
    "tolerance": "the tolerance of {target} is now {value}",
    "accept": "{target} also accepts {value}",
    "drop": "{target} is dropped",
    "give": "{target} is given to everyone",
    "restore": "{target} is marked as it first was",
}


@dataclass(frozen=True)
class Amendment:
    action: Action
    question: str
    target: str
    """A step for `formula`; otherwise a part."""
    value: str
    reason: str
    by: str
    when: str
    variation: str = ""
    """Empty for every variation that has the target."""

    def __str__(self) -> str:
        change = _WORDING[self.action].format(target=self.target, value=self.value)
        question = f"{self.question} ({self.variation})" if self.variation else self.question
        return f"{question}: {change}. Reason: {self.reason} ({self.by}, {self.when})"
