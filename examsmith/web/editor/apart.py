"""What the editor has done in a separate process: previews and checks."""

from collections.abc import Mapping
from dataclasses import dataclass

from examsmith.api.checking import check
from examsmith.web.answer_fields import echo
from examsmith.web.editor.drafting import Draft, Source
from examsmith.web.editor.remarks import Placer, Remark
from examsmith.web.pages import render
from generator.errors import InputError
from generator.language.locale import DEFAULT_LOCALE
from generator.text.html import mathml
from generator.variants.printing import Printer
from grader.answers.scripts import Answer
from grader.judging.marks import Rules
from grader.marking.question import feedback_blocks, mark_question


@dataclass(frozen=True)
class Preview:
    html: str
    values: dict[str, str]
    """MathML for each input and step, by its item's name."""
    remarks: list[Remark]


def preview_draft(source: Source, seed: str, answers: dict[str, str]) -> Preview:
    draft = Draft(source, seed)
    left_text = draft.placer.outline.root.text_at("text") if ("text",) in draft.left_out else ""
    shown = {"draft": draft, "left_text": left_text, **_marking(draft, answers)}
    html = render("editor/preview.html", DEFAULT_LOCALE, shown)
    return Preview(html, _values(draft), draft.remarks)


def check_draft(source: Source) -> list[Remark]:
    source.write(source.text)
    found, placer = check(source.file), Placer(source.text, source.file)
    return [placer.remark(finding) for finding in (*found.errors, *found.warnings)]


def _marking(draft: Draft, answers: Mapping[str, str]) -> dict[str, object]:
    if draft.drawn is None:
        return {}
    variant, rules = draft.drawn.variant, Rules(DEFAULT_LOCALE)
    typed = {part.id: answers.get(part.id, "").strip() for part in variant.question.parts}
    marks = mark_question(variant, {part: Answer(text) for part, text in typed.items()}, rules)
    return {
        "answers": typed,
        "marks": marks,
        "feedback": [feedback_blocks(mark, variant, DEFAULT_LOCALE) for mark in marks],
        "echoes": [echo(typed[part.id], part, rules) for part in variant.question.parts],
    }


def _values(draft: Draft) -> dict[str, str]:
    if draft.drawn is None:
        return {}
    variant, outline, values = draft.drawn.variant, draft.placer.outline, {}
    for item in draft.placer.items:
        entry = outline.entry(item.path) if item.path[:1] in (("inputs",), ("steps",)) else None
        if entry and entry.name in variant.question.names and item.path not in draft.left_out:
            try:
                quantity = mathml(Printer(variant).quantity(entry.name))
            except InputError:
                quantity = "no value"
            values[item.name] = f"{mathml(variant.question.symbol_of(entry.name))} = {quantity}"
    return values
