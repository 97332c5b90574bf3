"""A class's build beside the baselines. They take turns, so a slow spell falls on them all."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory

from pypdf import PdfReader

from benchmarks import workload
from benchmarks.baselines.documents import typeset_pair
from benchmarks.baselines.typesetter import Typesetter
from benchmarks.measuring import Cost, typical
from generator.built.record import BuiltExam, open_built

WARM_UP_PAIRS = 2


@dataclass(frozen=True)
class Baseline:
    cpu_per_pair: float
    pairs: int
    pages_per_pair: int


@dataclass(frozen=True)
class Output:
    digests: Mapping[Path, bytes]
    largest_paper: int
    """In bytes."""
    pages_per_pair: int


@dataclass(frozen=True)
class Comparison:
    one_job: Cost
    default: Cost
    is_identical: bool
    output: Output
    print_fonts: Counter[str]
    baselines: Mapping[type[Typesetter], Baseline]


def compare(
    folder: Path, students: int, rounds: int, samples: Mapping[type[Typesetter], int]
) -> Comparison:
    """`samples` says how many students each baseline sets in a round. None is set twice."""
    sampled = WARM_UP_PAIRS + rounds * max(samples.values(), default=0)
    built = open_built(workload.build(folder, sampled, "--no-pdf")[0])
    turns = {
        kind: pair_times(kind(folder / kind.name), built, size) for kind, size in samples.items()
    }
    times: dict[type[Typesetter], list[float]] = {kind: [] for kind in samples}
    one_job: list[Cost] = []
    default: list[Cost] = []
    outputs, fonts = [], Counter[str]()
    for _ in range(rounds):
        for costs, options in ((one_job, ("--jobs", 1)), (default, ())):
            with TemporaryDirectory(dir=folder) as scratch:
                out, cost = workload.build(Path(scratch), students, *options)
                costs.append(cost)
                outputs.append(_output(out))
                fonts = fonts or workload.embedded_fonts(out / "print.pdf")
        for kind, turn in turns.items():
            times[kind].append(next(turn))
    baselines = {
        kind: Baseline(median(times[kind]), rounds * size, _pages(folder / kind.name))
        for kind, size in samples.items()
    }
    is_identical = all(output.digests == outputs[0].digests for output in outputs)
    return Comparison(
        typical(one_job), typical(default), is_identical, outputs[0], fonts, baselines
    )


def pair_times(setter: Typesetter, built: BuiltExam, size: int) -> Iterator[float]:
    """The mean CPU seconds of a pair, for one group of students after another."""
    costs = (typeset_pair(setter, built, student) for student in built.people)
    for _ in range(WARM_UP_PAIRS):
        next(costs)
    while True:
        yield mean(next(costs) for _ in range(size))


def _output(built: Path) -> Output:
    paper = max(sorted((built / "papers").iterdir()), key=lambda path: path.stat().st_size)
    pages = _page_count(paper, built / "solutions" / paper.name)
    return Output(workload.digests(built), paper.stat().st_size, pages)


def _pages(baseline: Path) -> int:
    return _page_count(baseline / "paper.pdf", baseline / "solution.pdf")


def _page_count(*pdfs: Path) -> int:
    return sum(len(PdfReader(pdf).pages) for pdf in pdfs)
