"""Asking for a very small or very large number in units of a power of ten."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal

from generator.exports.neutral.quiz import Quiz, QuizItem, QuizPart, Variants
from generator.quantities.accuracy import Band

_COMFORTABLE_WIDTH = 0.01
"""That of a key of 1 with a tolerance of 1 %."""


def scaled(quiz: Quiz, finest: Callable[[QuizItem], float], largest: float = math.inf) -> Quiz:
    """Scale the parts that have a tolerance below `finest`, or a key from `largest` up."""
    pools = (
        replace(pool, questions=tuple(_scaled(each, finest, largest) for each in pool.questions))
        for pool in quiz.pools
    )
    return replace(quiz, pools=tuple(pools))


def _scaled(items: Variants, finest: Callable[[QuizItem], float], largest: float) -> Variants:
    # One power for all the variants of a part, so that it gives away no one's magnitude.
    alike: defaultdict[object, list[Band]] = defaultdict(list)
    limits = {}
    for item in items:
        for task in item.tasks:
            if task.key is not None and not task.accuracy.is_whole:
                alike[task.part].append(task.accuracy.bands(task.key)[0])
                limits[task.part] = finest(item)
    powers = {part: _power(alike[part], limit, largest) for part, limit in limits.items()}
    if not any(powers.values()):
        return items
    return tuple(
        replace(item, tasks=tuple(_with_power(t, powers.get(t.part, 0)) for t in item.tasks))
        for item in items
    )


def _power(keys: Sequence[Band], finest: float, largest: float) -> int:
    narrowest = min(width or _last_place(value) for value, width in keys)
    power = 3 * math.floor(math.log10(narrowest / _COMFORTABLE_WIDTH) / 3)
    if narrowest < finest:
        return power
    return max(power, 0) if any(abs(value) >= largest for value, _ in keys) else 0


def _last_place(value: float) -> float:
    return 10.0 ** int(Decimal(repr(value)).normalize().as_tuple().exponent)


def _with_power(task: QuizPart, power: int) -> QuizPart:
    return replace(task, power=power) if power else task
