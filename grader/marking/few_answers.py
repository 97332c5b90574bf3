"""The parts on which a misreading has a fair chance of landing on the key."""

import math
import re

from generator.caching import cached_on_owner
from generator.questions.part import Key, Part
from generator.questions.question import Question

_LARGEST_SMALL_COUNT = 99
_WIDEST_TOLERANCE = 0.05
"""Of the key. Past it, any second digit passes for a key that begins with 9."""
_FEWEST_KEYS = 10
_MANTISSA = re.compile(r"[0-9][0-9.,]*")


def has_few_answers(part: Part, key: Key, text: str, question: Question) -> bool:
    """`text` is what was read. Letters, formulas and uncertainties always count as few."""
    if part.accuracy is None or part.step is None or isinstance(key, str):
        return True
    return (
        (part.accuracy.is_whole and abs(key) <= _LARGEST_SMALL_COUNT)
        or part.accuracy.tolerance.width(key) > _WIDEST_TOLERANCE * abs(key)
        or _is_one_digit(text)
        or _most_keys(question, part.step) < _FEWEST_KEYS
    )


def _is_one_digit(text: str) -> bool:
    """As are 7, 0.07 and 7.00e3: one stroke decides."""
    mantissa = _MANTISSA.search(text)
    return mantissa is None or len(re.sub("[.,]", "", mantissa[0]).strip("0")) <= 1


@cached_on_owner
def _most_keys(question: Question, step: str) -> int:
    """How many draws there are of the inputs that a step rests on."""
    names = set(question.graph.upstream(step))
    counts = {}
    for name, given in reversed(list(question.inputs.items())):  # Derived ones come last.
        if name in names and given.formula:
            names.update(given.formula.names)
        elif name in names:
            counts[given.spec.table or name] = len(given.candidates)  # A row is drawn whole.
    return math.prod(counts.values())
