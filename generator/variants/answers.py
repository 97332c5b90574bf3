"""A part's key as it is printed."""

from decimal import Decimal
from string import ascii_uppercase

from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.quantities.measurement import Measurement
from generator.quantities.units import Unit
from generator.questions.answer_types import NO_OPTION, Essay, Line, OneOf, SeveralOf
from generator.questions.part import Part
from generator.text.document import Inlines, Math, Paragraph, Words
from generator.text.quantities import measurement_math, quantity_math
from generator.variants.printing import Printer
from generator.variants.variant import Variant
from generator.variants.working.by_symbol import defining


def answer_text(variant: Variant, part: Part, locale: Locale = DEFAULT_LOCALE) -> Inlines:
    """A number with its unit, or a letter with its option."""
    match part.answer_type:
        case Line(measured_in=Unit() as unit):
            return (
                Math(measurement_math(*Measurement.of(variant.key(part)).rounded(2), unit, locale)),
            )
        case Line(accuracy):
            if (formula := part.key_formula(variant.values)) is not None:
                defined = defining(variant.question, str(part.step), formula, locale)
                return (Math(defined, is_large=True),)
            if accuracy is None:
                return (Words(str(variant.key(part))),)
            asked = accuracy.rounded_as_asked(variant.number(part))
            shown = Decimal(variant.shown(str(part.step))) if asked is None else asked
            return (Math(quantity_math(shown, accuracy.unit, locale)),)
        case OneOf():
            return _right_option(variant, part, locale)
        case SeveralOf():
            key = str(variant.key(part))
            words = locale.say("common.no-option") if key == NO_OPTION else ", ".join(key)
            return (Words(words, bold=True),)
        case Essay():
            return ()


def _right_option(variant: Variant, part: Part, locale: Locale) -> Inlines:
    letter, printed = str(variant.key(part)), variant.as_printed
    options = Printer(printed, locale).options(printed.question.part(part.id))
    option = list(options)[ascii_uppercase.index(letter)]
    if len(option) == 1 and isinstance(option[0], Paragraph):
        return (Words(letter, bold=True), Words(": "), *option[0].inlines)
    return (Words(letter, bold=True),)
