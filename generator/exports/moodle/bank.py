"""The file that Moodle's question bank imports: a category for each place in the quiz."""

import base64
import math
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import starmap
from pathlib import Path

from generator.exports.moodle.cloze import cloze_text, whole_percent
from generator.exports.moodle.filters import moodle_html
from generator.exports.neutral import wording
from generator.exports.neutral.losses import (
    comma_losses,
    common_losses,
    named_parts,
    parts_paying_mistakes,
)
from generator.exports.neutral.quiz import Quiz, QuizItem
from generator.exports.neutral.scaling import scaled
from generator.exports.neutral.slots import QuizSlot, is_essay, slot_losses, slots_of
from generator.exports.writing.files import Figures
from generator.exports.writing.markup import (
    DECLARATION,
    Markup,
    as_line,
    as_text,
    escaped,
    own_tag,
    streamed,
    tag,
)
from generator.exports.writing.numerals import numeral
from generator.language.locale import DEFAULT_LOCALE
from generator.stages import Staged
from generator.text.document import Blocks
from generator.text.html import FigureLink

_FINEST_WIDTH = 1e-9
"""Older Moodle widens every tolerance by 1e-14."""
_LONGEST_TITLE = 150
"""A name holds 255 characters, escapes included."""


def write_moodle(quiz: Quiz, path: Path) -> list[str]:
    """Returns what is lost."""
    quiz = scaled(quiz, lambda item: _FINEST_WIDTH)
    with path.open("wb") as file:
        file.write(DECLARATION)
        file.writelines(streamed("quiz", _questions(quiz)))
    return [*common_losses(quiz), *slot_losses(quiz), *_losses(quiz)]


def _losses(quiz: Quiz) -> Iterator[str]:
    yield from comma_losses(quiz)
    if parts := parts_paying_mistakes(quiz, _is_odd):
        yield f"A mistake's credit is rounded to a whole percentage: {parts}."
    if parts := named_parts(
        quiz.items(), lambda t: any(_is_odd(o.credit) for o in t.ticks if o.credit < 0)
    ):
        yield f"The cost of a wrong tick is rounded to a whole percentage: {parts}."
    yield (
        "The file holds questions, not a quiz. Add one random question from each category, and "
        "set its mark to the points in the category's name."
    )


def _is_odd(credit: float) -> bool:
    return not math.isclose(whole_percent(credit), 100 * credit)


def _questions(quiz: Quiz) -> Iterator[bytes]:
    exam, slots = quiz.exam, slots_of(quiz)
    points = DEFAULT_LOCALE.points  # For staff, to be typed into a site's form.
    top = _shortened(exam.spec.title)
    yield _category(top)
    if exam.instructions:
        yield _question(
            "description",
            exam.locale.say("paper.instructions"),
            partial(moodle_html, exam.instructions),
        )
    for slot in slots:
        number = str(slot.number).zfill(len(str(len(slots))))
        name = f"{number}. {_shortened(slot.title)}"
        place = f"{name} ({points(slot.points)})"
        yield _category(top, place)
        for variants in slot.questions:
            if len(slot.questions) > 1:
                yield _category(top, place, variants[0].question)
            yield from quiz.written(partial(_item, slot=slot, quiz=quiz), variants)
        if slot.has_essay:
            yield _category(top, f"{name}, written ({points(slot.essay_points)})")
            yield _essay(f"{name}, written", wording.essay_prompt(slot), (), slot.essay_points)


def _shortened(title: str) -> str:
    return title if len(title) <= _LONGEST_TITLE else title[: _LONGEST_TITLE - 1] + "…"


def _category(*names: str) -> bytes:
    # A slash in a name is doubled, and a space keeps one at the name's end from joining the next.
    steps = (_name(name).replace("/", "//") for name in names)
    path = "/".join(f" {step} " if step != step.strip("/") else step for step in steps)
    category = tag("category", tag("text", as_text(f"top/{path}")))
    return as_line(tag("question", category, type="category"))


def _name(text: str) -> str:
    """Moodle strips from a name whatever looks like a tag."""
    return escaped(text).replace("&#x27;", "'").replace("&quot;", '"')


def _item(item: QuizItem, slot: QuizSlot, quiz: Quiz) -> Staged[bytes]:
    solution = yield from wording.solution(item)
    yield
    if is_essay(item):
        return _essay(item.name, wording.whole_essay(item), solution, slot.points)
    feedback = _field("generalfeedback", partial(moodle_html, solution))
    yield
    return _question("cloze", item.name, partial(cloze_text, item, slot, quiz), feedback)


def _essay(name: str, text: Blocks, solution: Blocks, points: float) -> bytes:
    return _question(
        "essay",
        name,
        partial(moodle_html, text),
        _field("generalfeedback", partial(moodle_html, solution)),
        tag("defaultgrade", numeral(points)),
        tag("responseformat", "editor"),
        tag("responserequired", "0"),  # A photograph of a sketch is an answer too.
        tag("attachments", "3"),
    )


def _question(kind: str, name: str, text: Callable[[FigureLink], str], *rest: Markup) -> bytes:
    heading = tag("name", tag("text", as_text(_name(name))))
    return as_line(own_tag("question", heading, _field("questiontext", text), *rest, type=kind))


def _field(name: str, html: Callable[[FigureLink], str]) -> Markup:
    """A text with the figures that it shows, since Moodle's questions cannot share files."""
    figures = Figures("@@PLUGINFILE@@/")
    text = own_tag("text", as_text(html(figures.link)))
    files = starmap(_file, figures.files.items())
    return own_tag(name, text, *files, format="html")


@lru_cache(maxsize=16)
def _file(name: str, content: bytes) -> Markup:
    return own_tag(
        "file", base64.b64encode(content).decode(), name=name, path="/", encoding="base64"
    )
