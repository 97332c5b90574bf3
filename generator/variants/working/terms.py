"""The numbers that are put into a line of working, each in the unit that the line gives it."""

from decimal import Decimal

from generator.formulas.tree import Amount
from generator.formulas.typesetting import Binding, Piece, number_binding
from generator.language.locale import Locale
from generator.quantities.numbers import figures_in, round_figures, to_decimal
from generator.quantities.units import Unit
from generator.questions.inputs import Given
from generator.text import maths
from generator.variants.variant import Variant
from generator.variants.working.conversions import converted_math, power_between

_EXACT_FIGURES = 7
"""A given value that converts to this many figures or fewer is printed whole."""


class Term:
    """An input, a step, or a constant `amount`. It is the same for all students."""

    def __init__(
        self, name: str, own: Unit, unit: Unit, amount: Amount | None, locale: Locale
    ) -> None:
        self.name, self.own, self.unit, self.amount = name, own, unit, amount
        self.power = power_between(own, unit)
        """None if its digits change."""
        self._locale = locale

    def rounded(self, variant: Variant, figures: int) -> Given:
        """As it was printed before, or with more figures where it has more."""
        amount, own, unit = self.amount, self.own, self.unit
        shown = amount.value if amount else variant.shown(self.name)
        is_given = amount is not None or self.name in variant.inputs
        if is_given and unit is own:
            return shown
        value = own.to_si(float(amount.value)) if amount else variant.values[self.name]
        if isinstance(value, str):
            return value
        if isinstance(shown, str):  # A truth value counts as 1 or 0.
            return Decimal(int(value))
        if is_given and self.power is not None:
            return shown.scaleb(self.power) if shown else shown
        least = 1 if is_given else figures_in(shown)
        if unit is own and least >= figures:
            return shown
        value = unit.from_si(value)
        if is_given and figures_in(to_decimal(value).normalize()) <= _EXACT_FIGURES:
            return to_decimal(value)
        rounded = round_figures(value, max(figures, least))
        needed = max(figures_in(rounded.normalize()), least)
        return rounded if needed >= figures else round_figures(float(rounded), needed)

    def piece(self, number: Given) -> Piece:
        if isinstance(number, str):
            return maths.Token(number, "text"), Binding.ATOM
        written = converted_math(number, self.unit, self.power, self._locale)
        return written, number_binding(written, number < 0)
