"""A variant's worked solution, as a format-neutral record."""

from functools import partial

from generator.caching import cached_on_owner
from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.questions.graph import reached
from generator.questions.part import Part
from generator.questions.question import Question
from generator.stages import Staged, finished
from generator.text.document import Blocks, Inlines
from generator.text.nodes import tree_node
from generator.variants.answers import answer_text
from generator.variants.printing import Printer
from generator.variants.variant import Variant
from generator.variants.working.equations import Board
from generator.variants.working.sums import Tabled
from generator.variants.working.symbols import in_symbols


@tree_node
class WorkedStep:
    name: str
    explanation: Blocks
    working: Blocks
    """The formula, the numbers put in and the result."""


@tree_node
class PartSolution:
    id: str
    steps: tuple[WorkedStep, ...]
    """Those that no earlier part has shown."""
    answer: Inlines
    """Empty if a person marks the part."""
    notes: Blocks
    further_steps: tuple[WorkedStep, ...]
    """What the author shows after the notes, beyond the answer."""
    rubric: tuple[tuple[float, Blocks], ...]


def work_out(variant: Variant, locale: Locale = DEFAULT_LOCALE) -> tuple[PartSolution, ...]:
    """One solution for each part that is asked, in order."""
    return finished(staged_working(variant, locale))


def staged_working(variant: Variant, locale: Locale) -> Staged[tuple[PartSolution, ...]]:
    printer, tabled, steps = Printer(variant, locale), Tabled(), variant.question.graph.steps
    explained: set[str] = set()

    def worked(names: tuple[str, ...], part: Part) -> Staged[tuple[WorkedStep, ...]]:
        board, shown = Board(variant, locale, tabled), []
        working = partial(in_symbols, variant, locale) if part.listed_names else board.working
        for name in names:
            yield
            # A step may come in symbols and again with numbers, but it is explained once.
            explanation = () if name in explained else printer.blocks(steps[name].explain)
            explained.add(name)
            shown.append(WorkedStep(name, explanation, working(steps[name])))
        return tuple(shown)

    solutions = []
    for part, needed, further in steps_by_part(variant.question):
        own_steps = (yield from worked(needed, part)) if needed else ()
        answer, notes = answer_text(variant, part, locale), printer.blocks(part.solution)
        further_steps = (yield from worked(further, part)) if further else ()
        rubric = tuple((item.points, printer.blocks(item.text)) for item in part.rubric)
        solutions.append(PartSolution(part.id, own_steps, answer, notes, further_steps, rubric))
    return tuple(solutions)


@cached_on_owner
def steps_by_part(question: Question) -> list[tuple[Part, tuple[str, ...], tuple[str, ...]]]:
    """Each part, with the new steps that it needs and the further ones that its author shows."""
    unshown = set(question.graph.steps)

    def take(*names: str) -> tuple[str, ...]:
        steps = tuple(name for name in question.graph.upstream(*names) if name in unshown)
        unshown.difference_update(steps)
        return steps

    def derived(part: Part) -> tuple[Part, tuple[str, ...], tuple[str, ...]]:
        """A formula's steps are shown with no numbers, so a later part shows them again."""
        read = reached(question.graph, str(part.step), (), part.listed_names)
        steps = (
            name for name in question.graph.steps if name in read.difference(part.listed_names)
        )
        return part, tuple(steps), part.spec.show

    return [
        derived(part) if part.listed_names else (part, take(*part.steps), take(*part.spec.show))
        for part in question.parts
    ]
