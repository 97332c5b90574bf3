"""Work done in groups gives what it would give one item at a time."""

import pytest

from generator.errors import InputError
from generator.parallel import map_in_stages, no_progress
from generator.stages import Staged, in_step


def _multiplied(factor: int, number: int) -> Staged[int]:
    for _ in range(number % 5):  # So that later items often finish first.
        yield
    return factor * number


@pytest.mark.parametrize(("total", "jobs"), [(0, 1), (1, 1), (33, 1), (70, 1), (131, 2)])
def test_results_keep_their_order_and_each_is_counted(total: int, jobs: int) -> None:
    counted: list[tuple[int, int]] = []

    def progress(task: str, done: int, of: int) -> None:
        counted.append((done, of))

    results = map_in_stages(_multiplied, 3, range(total), jobs=jobs, task="", progress=progress)

    assert list(results) == list(range(0, 3 * total, 3))
    assert counted == [(done, total) for done in range(1, total + 1)]


def test_all_finish_one_stage_before_any_starts_the_next() -> None:
    done = []

    def work(name: str) -> Staged[None]:
        done.append(f"draw {name}")
        yield
        done.append(f"print {name}")

    in_step(map(work, "ab"))

    assert done == ["draw a", "draw b", "print a", "print b"]


@pytest.mark.parametrize("stages", [(3, 2, 1, 0), (3, 0, 1, 2), (0, 2, 2, 0)])
def test_the_first_to_fail_in_the_list_is_reported(stages: tuple[int, ...]) -> None:
    def work(place: int) -> Staged[None]:
        yield from [None] * stages[place]
        if place:
            raise ValueError(f"student {place}")

    with pytest.raises(ValueError, match="student 1"):
        in_step(map(work, range(4)))


@pytest.mark.parametrize(("parts", "most_in_hand"), [(1, 32), (100, 10), (400, 2), (5000, 1)])
def test_a_large_class_is_never_all_in_hand(parts: int, most_in_hand: int) -> None:
    started = []

    def work(_: None, number: int) -> Staged[int]:
        started.append(number)
        yield
        return number

    results = map_in_stages(
        work, None, range(1000), jobs=1, task="", progress=no_progress, parts=parts
    )

    assert max(len(started) - number for number in results) <= most_in_hand


def _failing(_: None, number: int) -> Staged[int]:
    """Student 40 fails at the last stage, and each of the next two at an earlier one."""
    for stage in range(3):
        if number == 42 - stage:
            raise InputError(f"Student {number}")
        yield
    return number


@pytest.mark.parametrize("jobs", [1, 2, 3])
def test_an_error_is_that_of_the_first_student_who_has_one(jobs: int) -> None:
    results = map_in_stages(_failing, None, range(600), jobs=jobs, task="", progress=no_progress)

    with pytest.raises(InputError, match="Student 40"):
        list(results)
