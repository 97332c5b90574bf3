"""When a machine's reading of handwriting stands alone. It can confirm a mark, never take one.

Every student has their own key, so a misreading almost never lands on it. That is the whole of the
evidence: a reading that is merely explained, as follow-through or as a mistake, goes to a person.
"""

from collections.abc import Callable, Mapping, Sequence

from generator.language.notes import Note
from generator.questions.part import Key, Part
from generator.variants.variant import Variant
from grader.answers.machine_reading import HANDWRITTEN
from grader.answers.scripts import Answer
from grader.judging.marks import Mark, Rules, Verdict
from grader.judging.trail import Trail
from grader.kinds.grader import Written
from grader.kinds.registry import grader_of
from grader.marking.few_answers import has_few_answers

_BY_MACHINE = Note("marking.machine-read")


def sound_reading(
    answer: Answer, part: Part, key: Key | None, variant: Variant, rules: Rules
) -> str | None:
    """The reading's text, if nothing about this one answer calls for a person."""
    reading = answer.reading
    if reading is None or reading.doubt or answer.text or answer.doubt != HANDWRITTEN:
        return None
    if key is None or part.status != "marked":
        return None
    if not reading.is_certain and has_few_answers(part, key, reading.text, variant.question):
        return None
    texts = (reading.text, *reading.rivals)
    return reading.text if all(_meets_key(t, part, key, variant, rules) for t in texts) else None


def _meets_key(text: str, part: Part, key: Key, variant: Variant, rules: Rules) -> bool:
    trail = Trail(variant, rules, lambda _: ())
    judged = grader_of(part).mark(Written(text), part, "", key, trail, rules).judgement
    # Each other valid method is a further number for a misreading to land on.
    return judged.verdict == Verdict.CORRECT and judged.credit == 1 and judged.expected is None


def with_confirmed(
    sound: Mapping[str, str], marked: Callable[[Mapping[str, str]], list[Mark]]
) -> list[Mark]:
    """A question's marks, with those of the `sound` readings that cost no other part anything.

    `marked` gives the marks with some readings, by part, in place of their answers.
    """
    without = marked({})
    if not sound:
        return without
    taken, marks = sound, marked(sound)
    if not _is_harmless(marks, without, taken):
        taken, marks = {}, without
        for part, text in sound.items():
            more = {**taken, part: text}
            if _is_harmless(tried := marked(more), without, more):
                taken, marks = more, tried
    return [
        mark._replace(notes=(*mark.notes, _BY_MACHINE), is_machine_read=True)
        if mark.part in taken
        else mark
        for mark in marks
    ]


def _is_harmless(marks: Sequence[Mark], without: Sequence[Mark], read: Mapping[str, str]) -> bool:
    """A right answer rules out mistakes and methods for which a later part had the benefit."""
    for mark, before in zip(marks, without, strict=True):
        is_full = mark.points == mark.max_points and not mark.is_open
        if mark.part in read and not (is_full and mark.verdict == Verdict.CORRECT):
            return False
        if mark.points < before.points or (before.is_open and not (mark.is_open or is_full)):
            return False
    return True
