"""One change to marking, made after an exam was printed."""

from collections.abc import Sequence
from typing import Literal

from generator.frozen import frozen

Action = Literal["formula", "key", "tolerance", "accept", "drop", "give", "restore", "withdraw"]

_WORDING: dict[Action, str] = {
    "formula": "the formula of {target} is now {value}",
    "key": "the key of {target} is now {value}",
    "tolerance": "the tolerance of {target} is now {value}",
    "accept": "{target} also accepts {value}",
    "drop": "{target} is dropped",
    "give": "{target} is given to everyone",
    "restore": "{target} is marked as it first was",
    "withdraw": "amendment {value} is withdrawn",
}


@frozen
class Amendment:
    action: Action
    question: str
    target: str
    """A step for `formula`; otherwise a part."""
    value: str
    """For `withdraw`, the number of the amendment that is withdrawn."""
    reason: str
    by: str
    when: str
    variation: str = ""
    """Empty for every variation that has the target."""

    @property
    def change(self) -> str:
        change = _WORDING[self.action].format(target=self.target, value=self.value)
        question = f"{self.question} ({self.variation})" if self.variation else self.question
        return f"{question}: {change}"

    def __str__(self) -> str:
        return f"{self.change}. Reason: {self.reason} ({self.by}, {self.when})"


def in_force(journal: Sequence[Amendment]) -> dict[int, Amendment]:
    """By their number, which is their place in the journal."""
    withdrawn = {entry.value for entry in journal if entry.action == "withdraw"}
    return {
        number: entry
        for number, entry in enumerate(journal, start=1)
        if entry.action != "withdraw" and str(number) not in withdrawn
    }


def describe_journal(journal: Sequence[Amendment]) -> list[str]:
    standing = in_force(journal)
    return [
        f"{n}. {'' if n in standing or entry.action == 'withdraw' else '(withdrawn) '}{entry}"
        for n, entry in enumerate(journal, start=1)
    ]
