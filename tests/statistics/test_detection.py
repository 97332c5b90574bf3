"""A small run of the benchmark, on classes of 300 that the real marker marks."""

from benchmarks.detection import FLAGS, TARGETS, Run, measure


def test_each_planted_fault_is_found_and_the_honest_class_raises_no_flag():
    counts = measure(Run("test", planted=1, faults=tuple(TARGETS)), classes=1)
    assert {event: counts[event] for event in (*TARGETS, *FLAGS)} == (
        dict.fromkeys(TARGETS, 1) | dict.fromkeys(FLAGS, 0)
    )
