"""The one marking function. It is pure: the same answers and rulings give the same marks."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import dropwhile, islice
from string import ascii_lowercase
from typing import NamedTuple

from generator.caching import cached_on_owner
from generator.language.locale import Locale
from generator.language.notes import Note, verbatim
from generator.questions.methods import Method
from generator.questions.part import Key, Part
from generator.questions.question import Question
from generator.slips.catalogue import slips_of
from generator.text.document import Blocks, plain_paragraph
from generator.text.notes import typeset_notes
from generator.text.plain import plain_text
from generator.variants.printing import Printer
from generator.variants.variant import Variant
from grader.answers.scripts import NO_ANSWER, Answer
from grader.decisions.rulings import NO_RULING, Ruling
from grader.judging.closeness import Number
from grader.judging.marks import DROPPED, GIVEN, Mark, Rules, Verdict
from grader.judging.trail import Trail
from grader.kinds.grader import Outcome, Written
from grader.kinds.registry import grader_of
from grader.marking.confirming import sound_reading, with_confirmed

_OPEN = (Verdict.REVIEW, Verdict.MANUAL)
_CHARGED = (Verdict.MISTAKE, Verdict.PARTIAL)


class _Entry(NamedTuple):
    part: Part
    label: str
    key: Key | None
    text: str
    written: Written
    ruling: Ruling


def mark_question(
    variant: Variant,
    answers: Mapping[str, Answer],
    rules: Rules,
    *,
    number: int | None = None,
    keys: Mapping[str, Key | None] | None = None,
    rulings: Mapping[str, Ruling] | None = None,
) -> list[Mark]:
    """A mark for each part, in order. The mappings are by part id.

    `number` is the question's on the paper, for labels such as 2b; without it they are like (b).
    `keys` are a built exam's recorded ones; without them the variant's own are used.
    """
    rulings = rulings or {}

    def marked(read: Mapping[str, str]) -> list[Mark]:
        given = {**answers, **{part: Answer(text) for part, text in read.items()}}
        return _best_marks(variant, _entries(variant, given, number, keys, rulings), rules)

    if not (rules.trusts_readings and any(answer.reading for answer in answers.values())):
        return marked({})
    sound = {
        entry.part.id: text
        for entry in _entries(variant, answers, number, keys, rulings)
        if entry.ruling == NO_RULING and (answer := answers.get(entry.part.id))
        if (text := sound_reading(answer, entry.part, entry.key, variant, rules))
    }
    return with_confirmed(sound, marked)


def _entries(
    variant: Variant,
    answers: Mapping[str, Answer],
    number: int | None,
    keys: Mapping[str, Key | None] | None,
    rulings: Mapping[str, Ruling],
) -> list[_Entry]:
    entries = []
    for letter, part in zip(ascii_lowercase, variant.question.parts, strict=False):
        label = f"({letter})" if number is None else f"{number}{letter}"
        key = variant.key(part) if keys is None else keys[part.id]
        answer = answers.get(part.id, NO_ANSWER)
        ruling = rulings.get(part.id, NO_RULING)
        entries.append(_Entry(part, label, key, answer.text, _written(answer, ruling), ruling))
    return entries


def _best_marks(variant: Variant, entries: Sequence[_Entry], rules: Rules) -> list[Mark]:
    marks = _marked(variant, entries, rules)
    if rules.scheme == "better" and _may_have_fallen(marks):
        return list(map(_better, marks, _marked(variant, entries, replace(rules, scheme="first"))))
    return marks


def _may_have_fallen(marks: Sequence[Mark]) -> bool:
    """The first scheme can pay more only for an answer that comes after a wrong one."""
    wrong = dropwhile(lambda mark: mark.verdict in (Verdict.CORRECT, Verdict.BLANK), marks)
    later = islice(wrong, 1, None)
    return any(mark.value is not None and mark.points < mark.max_points for mark in later)


def _better(mark: Mark, first: Mark) -> Mark:
    return first if (first.points, first.is_open) > (mark.points, mark.is_open) else mark


def _marked(variant: Variant, entries: Sequence[_Entry], rules: Rules) -> list[Mark]:
    def numbers_after(part: Part) -> list[Number]:
        later = entries[[entry.part.id for entry in entries].index(part.spec.id) + 1 :]
        read = (grader_of(e.part).number(e.written, e.part, e.key, variant, rules) for e in later)
        return list(filter(None, read))

    trail = Trail(variant, rules, numbers_after)
    marks = []
    for part, label, key, text, written, ruling in entries:
        grader = grader_of(part)
        outcome = grader.mark(written, part, label, key, trail, rules)
        mark = _as_mark(outcome, variant, part, label, text, key, rules.locale)
        if ruling is not NO_RULING:
            mark = _with_ruling(mark, ruling)
        if rules.method_marks and grader.earns_method_marks:
            mark = _with_method_marks(mark)
        marks.append(mark if part.status == "marked" else _set_aside(mark, part))
    return marks


def feedback_blocks(mark: Mark, variant: Variant, locale: Locale) -> Blocks:
    """A mark's feedback for a page, with the author's maths typeset."""
    mistake = named_mistake(variant.question, mark.part, mark.mistake)
    notes = (typeset_notes(mark.notes_for(locale), locale),) if mark.notes else ()
    if mistake is not None and mark.advice:
        return (*Printer(variant, locale).blocks(mistake.feedback), *notes)
    return (plain_paragraph(mark.advice), *notes) if mark.advice else notes


@cached_on_owner
def named_mistake(question: Question, part: str, name: str) -> Method | None:
    """One that was charged in `part`, though it may be another part's."""
    own = (each for each in question.parts if each.id == part)
    return {m.name: m for each in (*question.written_parts, *own) for m in each.mistakes}.get(name)


def _written(answer: Answer, ruling: Ruling) -> Written:
    if ruling.decision and ruling.decision.read_as is not None:
        return Written(ruling.decision.read_as, is_confirmed=True)
    return Written(
        answer.text, Note("marking.doubt", reason=answer.doubt) if answer.doubt else None
    )


def _as_mark(
    outcome: Outcome,
    variant: Variant,
    part: Part,
    label: str,
    text: str,
    key: Key | None,
    locale: Locale,
) -> Mark:
    judged, value, expected, *_ = outcome
    method = judged.method
    return Mark(
        variant.question.id,
        part.id,
        label,
        text,
        judged.verdict,
        part.points if judged.credit == 1 else round(part.points * judged.credit, 6),
        part.points,
        judged.notes,
        judged.verdict in _OPEN,
        value,
        key,
        expected,
        judged.carried,
        method.name if method and judged.verdict in _CHARGED else "",
        plain_text(Printer(variant, locale).blocks(method.feedback), locale) if method else "",
        judged.slip,
        slips_of(variant.question).index(judged.error) if judged.slip and judged.error else None,
        judged.is_impossible,
    )


def _with_ruling(mark: Mark, ruling: Ruling) -> Mark:
    if ruling.doubt:  # The answer itself has been carried into later parts all the same.
        verdict = Verdict.MANUAL if mark.verdict == Verdict.MANUAL else Verdict.REVIEW
        return Mark(*mark[:4], verdict, 0.0, mark.max_points, (ruling.doubt,), True, key=mark.key)
    if (decision := ruling.decision) is None:
        return mark
    if decision.points is None:
        read_as = (Note("marking.read-as", text=decision.read_as),) if decision.read_as else ()
        return mark._replace(notes=(*read_as, *mark.notes))
    if ruling.is_overtaken and mark.points > decision.points:
        note = Note("marking.overtaken", given=decision.points, earned=mark.points)
        # Either way it earns the lesser of the two, so a kinder key lowers no total meanwhile.
        sure = decision.points
        return mark._replace(verdict=Verdict.REVIEW, points=sure, notes=(note,), is_open=True)
    why = verbatim(decision.why) if decision.why else Note("marking.by-hand")
    return _by_hand(mark, min(decision.points, mark.max_points), why)


def _with_method_marks(mark: Mark) -> Mark:
    is_settled = mark.is_open or mark.verdict in (Verdict.BLANK, Verdict.MANUAL)
    if is_settled or mark.points or not mark.max_points:
        return mark
    notes = (*mark.notes, Note("marking.method-marks"))
    return mark._replace(verdict=Verdict.REVIEW, notes=notes, is_open=True)


def _set_aside(mark: Mark, part: Part) -> Mark:
    if part.status == "given":
        return _by_hand(mark, part.points, GIVEN)
    return _by_hand(mark, 0.0, DROPPED)._replace(max_points=0.0)


def _by_hand(mark: Mark, points: float, why: Note) -> Mark:
    return mark._replace(
        verdict=Verdict.MANUAL, points=points, notes=(why,), is_open=False, advice=""
    )
