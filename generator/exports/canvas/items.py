"""An item as a Canvas question: numerical, multiple choice, essay, or several blanks."""

import re
from collections.abc import Iterable, Sequence

from generator.errors import InputError
from generator.exports.canvas import elements
from generator.exports.canvas.blanks import accepted_texts, blank_rounding
from generator.exports.neutral import wording
from generator.exports.neutral.quiz import Quiz, QuizItem, QuizPart, ScoredOption
from generator.exports.neutral.rounding import round_to, rounding_note
from generator.exports.neutral.slots import QuizSlot, is_essay, unguessable
from generator.exports.writing.markup import Markup, joined, own_tag, tag
from generator.exports.writing.numerals import bounds, in_full, numeral
from generator.exports.writing.tex import WORD_JOINER, tex_html, tex_inlines
from generator.frozen import frozen
from generator.language.notes import Note
from generator.questions.answer_types import Essay, Line, OneOf, SeveralOf
from generator.text.document import Blocks
from generator.text.html import FigureLink

LONGEST_TEXT = 16_000
"""Canvas discards a question's text beyond 16,384 characters, once it has lengthened the links."""
_BLANK_START = re.compile(r"\[(?=part_\w+\])")


@frozen
class _Form:
    """What differs from one type of question to another."""

    kind: str
    html: str
    responses: Sequence[Markup]
    conditions: Sequence[Markup] = ()
    feedback: Sequence[Markup] = ()


def has_blanks(item: QuizItem, slot: QuizSlot) -> bool:
    return len(slot.tasks_within(item)) > 1 and not is_essay(item)


def item_xml(
    item: QuizItem, slot: QuizSlot, quiz: Quiz, ident: str, solution: Blocks, link: FigureLink
) -> Markup:
    if has_blanks(item, slot):
        form = _blanks(item, slot, quiz, link)
    elif is_essay(item):
        form = _essay(wording.whole_essay(item), link)
    else:
        form = _single(item, slot.tasks_within(item)[0], quiz, link)
    if len(form.html) > LONGEST_TEXT:
        raise InputError(
            f"The text of {item.question} takes {len(form.html):,} characters, and Canvas keeps "
            f"only {LONGEST_TEXT:,}. Shorten it or ask fewer of its parts, and build again."
        )
    return _question(form, ident, item.name, slot.points, tex_html(solution, link))


def essay_xml(slot: QuizSlot, ident: str, link: FigureLink) -> Markup:
    form = _essay(wording.essay_prompt(slot), link)
    title = slot.items[0].locale.say("quiz.written-question", number=slot.number)
    return _question(form, ident, title, slot.essay_points, "")


def _question(form: _Form, ident: str, title: str, points: float, solution: str) -> Markup:
    shown = [elements.showing(elements.SOLUTION)] if solution else []
    facts = elements.fields(question_type=form.kind, points_possible=numeral(points))
    return own_tag(
        "item",
        tag("itemmetadata", facts),
        own_tag("presentation", elements.html_material(form.html), *form.responses),
        elements.processing(elements.condition(tag("other"), *shown), *form.conditions),
        *([elements.feedback(elements.SOLUTION, solution)] if solution else []),
        *form.feedback,
        ident=ident,
        title=title,
    )


def _essay(text: Blocks, link: FigureLink) -> _Form:
    return _Form("essay_question", tex_html(text, link), [elements.typed_response()])


def _single(item: QuizItem, task: QuizPart, quiz: Quiz, link: FigureLink) -> _Form:
    note = Note("quiz.select-all") if task.ticks else rounding_note(task)
    pieces = [tex_html(wording.opening(item, wording.bare_numbers(quiz)), link)]
    for each in item.tasks:
        asking = wording.asking(
            each, item.locale, note if each is task else wording.IN_NEXT_QUESTION
        )
        pieces.append(tex_html(asking, link))
    match task.answer_type:
        case Line():
            return _number(pieces, task, item)
        case OneOf():
            return _choice(joined(pieces), task, link)
        case SeveralOf():
            return _ticks(joined(pieces), task, link)
        case Essay():
            return _essay(wording.whole_essay(item), link)


def _number(pieces: list[Markup], task: QuizPart, item: QuizItem) -> _Form:
    if label := wording.unit_label(task, item.locale):
        lead = item.locale.say("quiz.answer-to", letter=task.letter)
        pieces.append(tag("p", f"{lead} ______", tex_inlines(label)))
    conditions = []
    for answer in task.answers:
        if answer.credit == 1:
            low, high = map(in_full, bounds(answer))
            inside = tag(
                "and",
                tag("vargte", low, respident=elements.RESPONSE),
                tag("varlte", high, respident=elements.RESPONSE),
            )
            test = tag("or", elements.equals(in_full(numeral(answer.value))), inside)
            conditions.append(elements.condition(test, elements.score("100"), is_last=True))
    box = elements.typed_response(fibtype="Decimal")
    return _Form("numerical_question", joined(pieces), [box], conditions)


def _choice(html: str, task: QuizPart, link: FigureLink) -> _Form:
    options = {str(number): option for number, option in enumerate(task.options, start=1)}
    commented = {ident: option.feedback for ident, option in options.items() if option.feedback}
    conditions = [
        elements.condition(elements.equals(ident), elements.showing(f"{ident}_fb"))
        for ident in commented
    ]
    conditions += [
        elements.condition(elements.equals(ident), elements.score("100"), is_last=True)
        for ident, option in options.items()
        if option.credit == 1
    ]
    choices = _labels(options.values(), link)
    return _Form(
        "multiple_choice_question",
        html,
        [tag("response_lid", choices, ident=elements.RESPONSE, rcardinality="Single")],
        conditions,
        [elements.feedback(f"{i}_fb", tex_html(text, link)) for i, text in commented.items()],
    )


def _ticks(html: str, task: QuizPart, link: FigureLink) -> _Form:
    options = {str(number): option for number, option in enumerate(task.ticks, start=1)}
    tests = (
        elements.equals(ident) if option.credit > 0 else tag("not", elements.equals(ident))
        for ident, option in options.items()
    )
    choices = _labels(options.values(), link)
    return _Form(
        "multiple_answers_question",
        html,
        [tag("response_lid", choices, ident=elements.RESPONSE, rcardinality="Multiple")],
        [elements.condition(tag("and", *tests), elements.score("100"), is_last=True)],
    )


def _labels(options: Iterable[ScoredOption], link: FigureLink) -> Markup:
    texts = (tex_html(wording.lettered(option), link) for option in options)
    return elements.labels(map(elements.html_material, texts))


def _blanks(item: QuizItem, slot: QuizSlot, quiz: Quiz, link: FigureLink) -> _Form:
    def html(blocks: Blocks) -> Markup:
        return Markup(_BLANK_START.sub(f"[{WORD_JOINER}", tex_html(blocks, link)))

    blanked, first_label = slot.tasks_within(item), 1
    how_to_type = item.locale.say("quiz.how-to-type", example=0.0345)
    pieces, responses, conditions = [html(wording.opening(item, how_to_type))], [], []
    for task in item.tasks:
        if task not in blanked:
            pieces.append(html(wording.asking(task, item.locale, wording.IN_NEXT_QUESTION)))
            continue
        name = f"part_{task.name}"
        note, texts = _blank(task, item, quiz)
        asking = wording.asking(task, item.locale, note, slot.points / len(blanked))
        pieces.append(html((*asking, *wording.lettered_options(task))))
        pieces.append(tag("p", f"[{name}]", tex_inlines(wording.unit_label(task, item.locale))))
        accepted = elements.text_labels(texts, first_label)
        response = f"response_{name}"
        responses.append(
            own_tag("response_lid", elements.text_material(name), accepted, ident=response)
        )
        # Canvas accepts every label of a blank. Its own export names only the first one here.
        first = elements.equals(str(first_label), response)
        share = elements.score(f"{100 / len(blanked):.2f}", "Add")
        conditions.append(elements.condition(first, share))
        first_label += len(texts)
    return _Form("fill_in_multiple_blanks_question", joined(pieces), responses, conditions)


def _blank(task: QuizPart, item: QuizItem, quiz: Quiz) -> tuple[Note | None, list[str]]:
    """What the student is told, and the texts that are right."""
    match task.answer_type:
        case Line():
            rounding = blank_rounding(task)
            note = round_to(rounding) if rounding else Note("quiz.exact")
            told = task.part.instruction if task.accuracy.is_whole else note
            return told, accepted_texts(task, item.locale)
        case OneOf():
            return Note("quiz.type-letter"), [o.letter for o in task.options if o.credit == 1]
        case SeveralOf():
            letters = [option.letter for option in task.ticks if option.credit > 0]
            texts = dict.fromkeys(gap.join(letters) for gap in ("", " ", ",", ", "))
            return Note("quiz.type-letters"), list(texts)
        case Essay():
            return None, [unguessable(quiz)]
