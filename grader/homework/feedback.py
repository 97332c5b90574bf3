"""Feedback while the solutions are still hidden."""

import re

from generator.language.locale import Locale
from generator.language.notes import Note, verbatim
from generator.questions.texts import Text
from generator.text.document import Blocks
from generator.text.plain import plain_text
from generator.variants.printing import Printer
from generator.variants.variant import Variant
from grader.judging.marks import Mark
from grader.marking.question import feedback_blocks

_TAG = re.compile(r"\{[{%].*?[%}]\}", re.DOTALL)


def feedback_without_keys(mark: Mark, variant: Variant, locale: Locale) -> Blocks:
    """Our notes give no key away, but an author's feedback may print a worked-out value."""
    printer, parts = Printer(variant, locale), variant.question.written_parts
    for method in (m for p in parts for piece in p.pieces for m in (*piece.mistakes, *piece.also)):
        if _shows_a_step(method.feedback, variant):
            words = plain_text(printer.blocks(method.feedback), locale)
            named = Note("marking.known-mistake", name=method.caption)
            notes = tuple(named if note == verbatim(words) else note for note in mark.notes)
            if mark.advice == words:
                mark = mark._replace(advice="")
                notes = (named, *notes) if mark.mistake else notes
            mark = mark._replace(notes=notes)
    return feedback_blocks(mark, variant, locale)


def _shows_a_step(text: Text, variant: Variant) -> bool:
    tags = " ".join(_TAG.findall(text.source))
    steps = variant.question.graph.steps.keys() & text.names
    return any(re.search(rf"\b{re.escape(step)}\b(?!\.symbol|\.unit)", tags) for step in steps)
