"""An item as the text of a cloze question: `{2:NUMERICAL:=8100:81~%50%2700:27#feedback}`."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from generator.exports.moodle.filters import moodle_html
from generator.exports.neutral import wording
from generator.exports.neutral.quiz import Quiz, QuizItem, QuizPart, ScoredOption, ScoredRange
from generator.exports.neutral.rounding import rounding_note
from generator.exports.neutral.slots import QuizSlot, unguessable
from generator.exports.writing.markup import escaped
from generator.exports.writing.numerals import margin, numeral
from generator.exports.writing.tex import tex_inlines
from generator.language.locale import Locale
from generator.questions.answer_types import Essay, Line, OneOf, SeveralOf
from generator.text.document import Blocks
from generator.text.html import FigureLink
from generator.text.plain import plain_text

_BLANK_START = re.compile(r"\{(?=\d*:|#)")
_FEEDBACK_SIGNS = {ord(sign): f"&#{ord(sign)};" for sign in "{}~\\"} | {ord("\n"): "<br>"}
_MOST_PLACES = 3


def cloze_text(item: QuizItem, slot: QuizSlot, quiz: Quiz, link: FigureLink) -> str:
    def html(blocks: Blocks) -> str:
        return _inert(moodle_html(blocks, link))

    blanked = slot.tasks_within(item)
    weights = dict(zip(blanked, _weights([task.points for task in blanked]), strict=True))
    pieces = [html(wording.opening(item, wording.bare_numbers_with_a_point(quiz)))]
    for task in item.tasks:
        if task not in weights:
            pieces.append(html(wording.asking(task, item.locale, wording.IN_NEXT_QUESTION)))
            continue
        asking = wording.asking(task, item.locale, rounding_note(task))
        blank = f"{{{weights[task]}:{_alternatives(task, quiz)}}}"
        unit = _inert(tex_inlines(wording.unit_label(task, item.locale)))
        pieces += [html((*asking, *wording.lettered_options(task))), f"<p>{blank}{unit}</p>"]
    return "\n".join(pieces)


def whole_percent(credit: float) -> int:
    """Older Moodle reads no other."""
    return round(100 * credit)


def _weights(points: Sequence[float]) -> list[int]:
    """Whole numbers in the ratio of the points. Moodle scales them to the question's mark."""
    if all(worth == round(worth) for worth in points):
        return [round(worth) for worth in points] if any(points) else [1] * len(points)
    small = [round(worth * 10**_MOST_PLACES) for worth in points]
    return [worth // math.gcd(*small, 10**_MOST_PLACES) for worth in small]


def _alternatives(task: QuizPart, quiz: Quiz) -> str:
    locale = quiz.exam.locale
    match task.answer_type:
        case Line():
            ranges = ((a, f"{numeral(a.value)}:{numeral(margin(a))}") for a in task.answers)
            return "NUMERICAL:" + "~".join(_alternative(*each, locale) for each in ranges)
        case OneOf():  # The options stand above as text, since a blank can hold no figure.
            return "MULTICHOICE:" + "~".join(
                _alternative(o, o.letter, locale) for o in task.options
            )
        case SeveralOf():  # Moodle shares the whole credit among the options that have =.
            ticks = (replace(o, credit=1.0) if o.credit > 0 else o for o in task.ticks)
            return "MULTIRESPONSE:" + "~".join(_alternative(o, o.letter, locale) for o in ticks)
        case Essay():
            return f"SHORTANSWER:={unguessable(quiz)}"


def _alternative(outcome: ScoredRange | ScoredOption, response: str, locale: Locale) -> str:
    credit = "=" if outcome.credit == 1 else f"%{whole_percent(outcome.credit)}%"
    return (
        credit + response + (f"#{_feedback(outcome.feedback, locale)}" if outcome.feedback else "")
    )


@lru_cache(maxsize=1024)
def _feedback(blocks: Blocks, locale: Locale) -> str:
    """Plain text, as it shows in a pop-up. Moodle undoes one layer of entities and of `\\#`."""
    html = escaped(plain_text(blocks, locale)).translate(_FEEDBACK_SIGNS)
    return html.replace("&", "&amp;").replace("#", "\\#")


def _inert(html: str) -> str:
    """So that nothing in a user's text begins a blank."""
    return _BLANK_START.sub("&#123;", html)
