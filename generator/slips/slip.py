"""One slip, as the formulas that a student who makes it works with."""

from collections.abc import Mapping
from functools import cached_property

from generator.formulas.evaluation import Formula
from generator.formulas.tree import Expression
from generator.frozen import frozen
from generator.questions.slip_codes import SlipCode


@frozen(eq=False)
class Slip:
    code: SlipCode
    weight: float
    """How common it is beside the others: about 1 for a rare one, and 10 for the commonest."""
    subjects: tuple[Expression, ...]
    """What it is about: the input that is not converted, or the term that is left out."""
    nodes: Mapping[str, Expression]
    """What it puts in place of inputs and steps, as a named mistake does."""
    form: str = ""
    """Which of its code's forms it is, where they are worded differently."""

    @property
    def is_omission(self) -> bool:
        """Whether a piece of a formula is simply left out."""
        is_dropped = self.code in ("factor-dropped", "term-dropped") and not self.form
        return is_dropped or self.form == "air"

    @cached_property
    def formulas(self) -> Mapping[str, Formula]:
        return {name: Formula("", node) for name, node in self.nodes.items()}
