"""Typesetting a formula with each name as its symbol, and not as its value."""

from generator.formulas.typesetting import Binding, Typesetter
from generator.language.locale import Locale
from generator.questions.question import Question


def by_symbol(question: Question, locale: Locale) -> Typesetter:
    return Typesetter(lambda name: (question.symbol_of(name), Binding.ATOM), locale, False)
