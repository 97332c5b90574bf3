"""A part's solution, cut into hints."""

from generator.questions.answer_types import Line
from generator.questions.part import Part
from generator.text.document import Blocks, Equation
from generator.variants.solution import PartSolution


def hints_of(part: Part, solution: PartSolution) -> list[Blocks]:
    """Each step's idea and formula, then its numbers, unless the step is what is asked for.

    A step that picks an option gives no hint at all, since to explain it is to state it.
    """
    hints: list[Blocks] = []
    for step in solution.steps:
        formulas = tuple(
            Equation(block.left, block.sides[:1])
            for block in step.working
            if isinstance(block, Equation) and len(block.sides) > 2
        )
        if step.name not in part.steps:
            hints += [(*step.explanation, *formulas), step.working]
        elif isinstance(part.answer_type, Line):
            hints.append((*step.explanation, *formulas))
    return [hint for hint in hints if hint]
