"""Work that pauses between its stages, so that several students can go through each together.

One student's work runs more code than a processor can keep at hand. Doing each stage for a group
of them, before the next, takes about a fifth less time.
"""

from collections.abc import Generator, Iterable
from typing import TypeVar

_Result = TypeVar("_Result")

Staged = Generator[None, None, _Result]
"""A function with a bare `yield` between its stages. The pauses never change its result."""


def in_step(works: Iterable[Staged[_Result]]) -> list[_Result]:
    """Takes a stage of each in turn, and returns their results in order.

    If several fail, the first one's error is raised, as it would be if each ran to its end in turn.
    """
    going = dict(enumerate(works))
    results: dict[int, _Result] = {}
    failure = None
    while going:
        for place, work in list(going.items()):
            try:
                next(work)
            except StopIteration as end:
                results[place] = end.value
                del going[place]
            except Exception as error:
                failure = error
                going = {earlier: going[earlier] for earlier in going if earlier < place}
                break
    if failure is not None:
        raise failure
    return [results[place] for place in sorted(results)]


def finished(work: Staged[_Result]) -> _Result:
    return in_step([work])[0]
