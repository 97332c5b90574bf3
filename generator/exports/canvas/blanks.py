"""Numbers in Canvas's blanks, which compare text.

Only a question with several blanks keeps a variant's parts together. So the student is told how
to round, and the blank lists every number so rounded that lies within the tolerance.
"""

import math
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache

from generator.exports.neutral.quiz import QuizPart, ScoredRange
from generator.exports.neutral.rounding import asked_rounding
from generator.exports.writing.numerals import bounds, in_full, numeral
from generator.language.locale import Locale
from generator.quantities.accuracy import Rounding

MOST_NUMBERS = 250
"""For one answer. An author's rounding that would list more gives way to a coarser one."""
_FEWEST_FIGURES = 3
_STEPS_IN_A_WIDTH = 2.5
_FURTHER_DIGITS = 3
_RUN = 16
"""So many multiples of a step are made and kept together."""


_Typed = tuple[Decimal, tuple[str, ...]]
"""A number, and its text with and without the zeros at its end."""


def blank_rounding(task: QuizPart) -> Rounding | None:
    """None for an answer that must be exact."""
    key, asked = task.answers[0], asked_rounding(task)
    if task.accuracy.is_whole:
        return Rounding(0, "decimals")
    if asked and _lists_few(task, asked):
        return asked
    if not key.width:
        return None
    relative = task.accuracy.tolerance.relative
    places = Rounding(math.ceil(math.log10(_STEPS_IN_A_WIDTH / key.width)), "decimals")
    is_absolute = not math.isclose(key.width, relative * abs(key.value))
    if (is_absolute or task.unit.is_angle) and _lists_few(task, places):
        return places
    figures = max(_FEWEST_FIGURES, 1 + math.ceil(math.log10(1 / relative)))
    return Rounding(figures, "figures")


def accepted_texts(task: QuizPart, locale: Locale) -> list[str]:
    """The key comes first, since Canvas shows the list to students."""
    rounding = blank_rounding(task)
    texts: list[str] = []
    for answer in task.answers:
        if answer.credit == 1:
            texts += _texts_within(answer, rounding)
    local = map(locale.digits, texts) if locale.decimal_mark != "." else ()
    return list(dict.fromkeys([*local, *texts]))


def _lists_few(task: QuizPart, rounding: Rounding) -> bool:
    right = (answer for answer in task.answers if answer.credit == 1)
    return all(2 * answer.width <= MOST_NUMBERS * _step(answer, rounding) for answer in right)


def _texts_within(answer: ScoredRange, rounding: Rounding | None) -> Sequence[str]:
    if rounding is None:
        return _as_typed(Decimal(numeral(answer.value)))[1]
    low, high = map(Decimal, bounds(answer))
    step = Decimal(numeral(_step(answer, rounding)))
    grid = range(math.floor(low / step), math.ceil(high / step) + 1)
    # A right answer given with more digits than were asked for should not fail.
    finer = (Rounding(rounding.digits + n, rounding.of) for n in range(_FURTHER_DIGITS + 1))
    candidates = [_as_typed(each.apply(answer.value)) for each in finer]
    for start in range(grid.start - grid.start % _RUN, grid.stop, _RUN):
        run = _multiples(step, rounding, start)
        candidates += run[max(0, grid.start - start) : grid.stop - start]
    return [text for number, texts in candidates if low <= number <= high for text in texts]


@lru_cache(maxsize=4096)
def _multiples(step: Decimal, rounding: Rounding, start: int) -> list[_Typed]:
    """They are kept, since the lists of a class's variants overlap."""
    return [_as_typed(rounding.apply(float(n * step))) for n in range(start, start + _RUN)]


def _as_typed(number: Decimal) -> _Typed:
    whole, short = in_full(number + 0), in_full(number.normalize() + 0)
    return number, (whole,) if whole == short else (whole, short)


def _step(answer: ScoredRange, rounding: Rounding) -> float:
    """The smallest gap between two rounded numbers near the answer."""
    if rounding.of == "decimals":
        return 10.0**-rounding.digits
    size = abs(answer.value)
    smallest = max(size - answer.width, size / 10, answer.width / 10) or 1.0
    return 10.0 ** (math.floor(math.log10(smallest)) + 1 - rounding.digits)
