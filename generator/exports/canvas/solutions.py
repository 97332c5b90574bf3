"""Worked solutions short enough for Canvas, which cannot save a question with a longer one."""

from collections.abc import Iterable, Iterator
from itertools import accumulate, takewhile

from generator.exports.neutral.losses import listed
from generator.exports.neutral.quiz import QuizItem
from generator.exports.neutral.wording import ever_shorter_solutions
from generator.exports.writing.tex import block_html
from generator.stages import Staged
from generator.text.document import Blocks

_LONGEST = 5120
_WRAPPING = 120
"""Room for what Canvas and its editor put around the text."""
_LONGEST_LINK = "x" * 160


def fullest_solution(item: QuizItem) -> Staged[tuple[Blocks, bool]]:
    """With whether it is whole."""
    solutions = yield from ever_shorter_solutions(item)
    for shortenings, blocks in enumerate(solutions):
        yield
        if (count := _how_many_fit(blocks)) == len(blocks):
            return blocks, not shortenings
    return blocks[:count], False


def solution_losses(shortened: Iterable[str]) -> Iterator[str]:
    if names := listed(shortened):
        yield f"A solution may have {_LONGEST:,} characters, so it is shortened: {names}."


def _how_many_fit(blocks: Blocks) -> int:
    ends = accumulate(len(block_html(block, _longest_link)) for block in blocks)
    return len(list(takewhile(lambda end: end <= _LONGEST - _WRAPPING, ends)))


def _longest_link(figure: object) -> str:
    return _LONGEST_LINK
