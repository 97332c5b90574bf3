"""Typesetting a formula with each name as its symbol, and not as its value."""

from generator.caching import cached_on_owner
from generator.formulas import tree
from generator.formulas.typesetting import Binding, Typesetter, joined
from generator.language.locale import Locale
from generator.questions.question import Question
from generator.text import maths


def by_symbol(question: Question, locale: Locale) -> Typesetter:
    return Typesetter(lambda name: (question.symbol_of(name), Binding.ATOM), locale, False)


@cached_on_owner
def defining(question: Question, step: str, node: tree.Expression, locale: Locale) -> maths.Node:
    """τ = 1.5 μ U / δ."""
    return joined(question.symbol_of(step), maths.EQUALS, by_symbol(question, locale).typeset(node))
