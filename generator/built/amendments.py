"""Amending a built exam.

Amendments are kept in order in a journal beside the record, and applied whenever the exam is opened
for marking. The record and the papers stay as they were.
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from generator.built.amendment import Amendment
from generator.built.corrections import TemplateEditor
from generator.built.record import BuiltExam, open_built
from generator.errors import InputError, Place, located, suggestion
from generator.exams.exam import Entry
from generator.files.journal import extend_journal, read_journal
from generator.variants.draw import require_sound_keys

JOURNAL = "amendments.jsonl"


def read_amendments(folder: Path) -> list[Amendment]:
    return read_journal(folder / JOURNAL, Amendment)


def open_amended(folder: Path) -> BuiltExam:
    """The built exam as it is now marked."""
    with located(Place(str(folder / JOURNAL))):
        return amended(open_built(folder), read_amendments(folder))


def add_amendments(folder: Path, amendments: Sequence[Amendment]) -> list[str]:
    """Nothing is stored unless every paper's keys are still sound. Returns notices."""
    built = amended(open_built(folder), [*read_amendments(folder), *amendments])
    notices = {}
    for paper in built.papers() if built.corrected else ():
        for variant in (v for v in paper.variants if v.question.id in built.corrected):
            require_sound_keys(variant)
            for part in variant.question.parts:
                if part.kind == "choice" and part.options is None:
                    notices[variant.question.id, part.id] = (
                        f"The options of {variant.question.id}.{part.id} were printed from the "
                        "original formulas. If they are affected, drop it or accept an option."
                    )
    extend_journal(folder / JOURNAL, amendments)
    return list(notices.values())


def amended(built: BuiltExam, amendments: Sequence[Amendment]) -> BuiltExam:
    if not amendments:
        return built
    exam = built.exam
    editors = {question: TemplateEditor(exam, question) for question in exam.templates}
    for amendment in amendments:
        if amendment.question not in editors:
            advice = suggestion(amendment.question, editors)
            raise InputError(f"This exam has no question '{amendment.question}'. {advice}")
        _apply(amendment, editors[amendment.question])
    entries = tuple(
        Entry(tuple(editors[template.id].result() for template in entry.templates), entry.pick)
        for entry in exam.entries
    )
    return replace(built, exam=replace(exam, entries=entries), amendments=tuple(amendments))


def _apply(amendment: Amendment, editor: TemplateEditor) -> None:
    target, value = amendment.target, amendment.value
    match amendment.action:
        case "formula":
            editor.set_formula(target, value)
        case "key":
            editor.set_key(target, value)
        case "tolerance":
            editor.set_tolerance(target, value)
        case "accept":
            editor.accept(target, value, amendment.reason)
        case "drop":
            editor.set_status(target, "dropped")
        case "give":
            editor.set_status(target, "given")
        case "restore":
            editor.set_status(target, "marked")
