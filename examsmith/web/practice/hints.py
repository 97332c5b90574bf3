"""A part's solution, cut into hints."""

from generator.text.document import Blocks, Equation
from generator.variants.solution import PartSolution


def hints_of(solution: PartSolution) -> list[Blocks]:
    """Each step's idea and formula, then its numbers. The last step's are left to the student."""
    hints: list[Blocks] = []
    for step in solution.steps:
        formulas = tuple(
            Equation(block.left, block.sides[:1])
            for block in step.working
            if isinstance(block, Equation) and len(block.sides) > 2
        )
        hints += [(*step.explanation, *formulas), step.working]
    return [hint for hint in hints[:-1] if hint]
