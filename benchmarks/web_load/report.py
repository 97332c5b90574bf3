"""The figures of a run."""

import statistics
from collections.abc import Sequence

from benchmarks.web_load.meter import BACKGROUND, OTHERS, Meter, Reading
from benchmarks.web_load.record import SAVE, START, Record

TARGET_SECONDS = 0.2


def report_waits(record: Record, start: float) -> bool:
    """Returns whether the target is met."""
    for outage in record.outages:
        print(
            f"Outage from {outage.start - start:.1f} to {outage.end - start:.1f} s: {outage.what}."
        )
    print(*record.notes, sep="\n")
    print(
        f"\n{'Outside outages, in ms':44}{'count':>7}{'median':>9}{'95%':>9}{'99%':>9}{'worst':>9}"
    )
    usual = {
        name: [step.seconds for step in steps if not record.is_in_outage(step.due)]
        for name, steps in record.steps.items()
    }
    troubled = [step.seconds for step in record.steps[SAVE] if record.is_in_outage(step.due)]
    for name, values in (usual | {"A save that was due in an outage": troubled}).items():
        if values:
            row = (
                statistics.median(values),
                _share(values, 0.95),
                _share(values, 0.99),
                max(values),
            )
            print(f"{name:44}{len(values):7}" + "".join(f"{1000 * value:9.0f}" for value in row))
    print("\n95% of saves in each 20 s, with outages:", *_over_time(record, start))
    print(f"Requests sent again in outages: {record.retries}")
    print(f"Lost answers: {len(record.lost)}", *record.lost[:10], sep="\n")
    print(f"Errors: {len(record.errors)}", *record.errors[:10], sep="\n")
    saves = usual.get(SAVE)
    return bool(
        saves and not (record.errors or record.lost) and _share(saves, 0.95) < TARGET_SECONDS
    )


def report_costs(record: Record, meter: Meter, moments: Sequence[float]) -> None:
    """From the first moment to the second, students start and save. From the third they only save.

    So the last stretch gives a save's cost, and what is left over in the first gives a start's.
    """
    start, busy, calm, end = map(meter.nearest, moments)

    def used(name: str, since: Reading, until: Reading) -> float:
        return until.seconds.get(name, 0) - since.seconds.get(name, 0)

    def count(name: str, since: Reading, until: Reading) -> int:
        return sum(since.moment <= sum(step) < until.moment for step in record.steps[name])

    print(f"\n{'CPU time':20}{'in all (s)':>12}{'a save (ms)':>13}{'a start (ms)':>14}")
    for name in end.seconds:
        save = used(name, calm, end) / max(1, count(SAVE, calm, end))
        left = used(name, start, busy) - save * count(SAVE, start, busy)
        each = f"{1000 * save:13.2f}{1000 * left / max(1, count(START, start, busy)):14.1f}"
        print(
            f"{name:20}{used(name, start, end):12.1f}{'' if name in (BACKGROUND, OTHERS) else each}"
        )


def _over_time(record: Record, start: float) -> list[str]:
    stretches: dict[int, list[float]] = {}
    for step in sorted(record.steps[SAVE]):
        stretches.setdefault(int((step.due - start) / 20), []).append(step.seconds)
    return [f"{1000 * _share(values, 0.95):.0f}" for values in stretches.values()]


def _share(values: Sequence[float], share: float) -> float:
    return sorted(values)[int(share * len(values))]
