"""Steps written in symbols alone, for a part that asks for a formula."""

from generator.caching import cached_on_owner
from generator.formulas import tree
from generator.language.locale import Locale
from generator.questions.graph import Step
from generator.questions.question import Question
from generator.text.document import Blocks, Display
from generator.variants.variant import Variant
from generator.variants.working.branches import settle
from generator.variants.working.by_symbol import defining


def in_symbols(variant: Variant, locale: Locale, step: Step) -> Blocks:
    if not step.shows_working:
        return ()
    node = settle(tree.inline_solvers(step.formula.node), variant.values, step.unit, [])
    return (_display(variant.question, step.name, node, locale),)


@cached_on_owner
def _display(question: Question, step: str, node: tree.Expression, locale: Locale) -> Display:
    return Display(defining(question, step, node, locale))
