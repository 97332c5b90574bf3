"""Times whole examsmith commands against their targets, beside pdflatex and Typst.

    python -m benchmarks.speed                        everything, as `make bench` does
    python -m benchmarks.speed grade --scale 0.05     one row, with a twentieth of the students
    python -m benchmarks.speed release --release FOLDER     beside a checkout of the release

It needs Linux or macOS, and 3 GB free in the temporary folder. The exit status is 1 if a target is
missed.
"""

import argparse
import os
import platform
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from importlib import metadata
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple, TypeVar

from benchmarks import workload
from benchmarks.baselines.latex import Latex
from benchmarks.baselines.typst import Typst
from benchmarks.comparison import Comparison, compare
from benchmarks.measuring import Cost, typical
from benchmarks.release import EXPORTS, Both, Contest, latex_pair
from generator.parallel import available_cores

CORES = 2
ABOUT = 1.1
"""How far over a target of "about" a figure may be."""
LEAST_WRONG = 0.32
ROUNDS = 3
SHORT_RUNS = 5
QUESTION = "sphere-tank"
"""The exam's longest."""
WITHOUT_A_ROOT = "elbow-force"
"""It has formula parts, and nothing to solve by trials."""
FRACTION_OF = {Latex: 7, Typst: 2}
PAIRS_PER_ROUND = {Latex: 10, Typst: 30}

MET, MISSED, UNMEASURED, TRIAL = "met", "**not met**", "not measured", "trial size"

_Result = TypeVar("_Result")


class Row(NamedTuple):
    work: str
    target: str
    measured: str
    verdict: str


@dataclass
class Bench:
    scale: float
    release: Path | None

    def students(self, full: int) -> int:
        return max(1, round(full * self.scale))

    def verdict(self, is_met: bool) -> str:
        """For a target that holds only at the full size."""
        return _verdict(is_met) if self.scale == 1 else TRIAL

    @cached_property
    def thousand(self) -> Comparison:
        samples = {kind: self.students(n) for kind, n in PAIRS_PER_ROUND.items() if kind.version()}
        return _in_scratch(compare, self.students(1000), ROUNDS, samples)


def build_rows(bench: Bench) -> Iterator[Row]:
    students, run = bench.students(1000), bench.thousand
    work, ours = f"`build --jobs 1`, {students:,} students", run.one_job.cpu / students
    for kind, fraction in FRACTION_OF.items():
        target = f"a pair takes at most 1/{fraction} of {kind.name}'s CPU"
        if (theirs := run.baselines.get(kind)) is None:
            yield Row(work, target, f"{kind.name} is missing: {kind.cure}", UNMEASURED)
            continue
        ratio = theirs.cpu_per_pair / ours
        measured = f"1/{ratio:.1f}: {ours * 1000:.1f} ms beside {theirs.cpu_per_pair * 1000:.0f} ms"
        yield Row(work, target, measured, bench.verdict(ratio >= fraction))

    work, gain = "The same on two cores, by default", run.one_job.wall / run.default.wall
    measured = f"{gain:.2f} times: {run.default.wall:.1f} s beside {run.one_job.wall:.1f} s"
    verdict = bench.verdict(gain >= 1.7) if available_cores() == CORES else UNMEASURED
    yield Row(work, "at least 1.7 times as fast as `--jobs 1`", measured, verdict)
    measured = f"{len(run.output.digests):,} files, {'' if run.is_identical else 'not '}identical"
    yield Row(work, "identical bytes", measured, _verdict(run.is_identical))


def large_rows(bench: Bench) -> Iterator[Row]:
    students, small = bench.students(10_000), bench.thousand.default
    cost = _build(students)
    work, ratio = f"`build`, {students:,} students", cost.wall / small.wall
    target = f"at most 11 times the time of {bench.students(1000):,}"
    yield Row(work, target, f"{ratio:.1f} times: {_times(cost)}", bench.verdict(ratio <= 11))
    yield _memory_row(bench, work, cost, 400)


def class_rows(bench: Bench) -> Iterator[Row]:
    cost = typical([_build(30) for _ in range(SHORT_RUNS)])
    yield _time_row("`build`, 30 students", cost, 5, _verdict)


def no_pdf_rows(bench: Bench) -> Iterator[Row]:
    students = bench.students(10_000)
    cost = typical([_build(students, "--no-pdf") for _ in range(ROUNDS)])
    yield _time_row(f"`build --no-pdf`, {students:,} students", cost, 10, bench.verdict)


def grade_rows(bench: Bench) -> Iterator[Row]:
    students = bench.students(10_000)
    verdicts, cost = _in_scratch(workload.grade, students)
    _, quarter = _in_scratch(workload.grade, bench.students(2500))
    work = f"`grade --no-feedback`, {students:,} students"
    shares = {verdict: count / verdicts.total() for verdict, count in verdicts.most_common()}
    wrong = 1 - shares.pop("correct")
    mix = ", ".join(f"{share:.1%} `{verdict}`" for verdict, share in shares.items())
    measured = f"{wrong:.1%} not `correct`: {mix}"
    yield Row(work, "a third of the answers wrong", measured, bench.verdict(wrong >= LEAST_WRONG))
    yield _time_row(work, cost, 100, bench.verdict)
    yield _memory_row(bench, work, cost, 1000)
    ratio = cost.cpu / quarter.cpu
    target = "the search for copying is not quadratic: about 4 times the CPU of a quarter as many"
    yield Row(work, target, f"{ratio:.1f} times", bench.verdict(ratio <= 4 * ABOUT))


def command_rows(bench: Bench) -> Iterator[Row]:
    for command, seconds in (("--help", 0.3), (f"solve {QUESTION}", 1), (f"check {QUESTION}", 3)):
        costs = [_in_scratch(workload.examsmith, *command.split()) for _ in range(SHORT_RUNS)]
        yield _time_row(f"`{command}`", typical(costs), seconds, _verdict)


def size_rows(bench: Bench) -> Iterator[Row]:
    size, fonts = bench.thousand.output.largest_paper / 1000, bench.thousand.print_fonts
    yield Row("The largest paper", "under 100 kB", f"{size:.1f} kB", _verdict(size < 100))
    measured = f"{len(fonts)} fonts, {fonts.total()} copies in all"
    yield Row("`print.pdf`", "holds each font once", measured, _verdict(set(fonts.values()) == {1}))


def release_rows(bench: Bench) -> Iterator[Row]:
    if bench.release is None:
        yield Row("Beside the release", "", "name its checkout with `--release`", UNMEASURED)
        return
    contest, students = Contest(bench.release), bench.students(1000)
    yield _pair_row(bench, contest)
    for command, share in (("solve", 1 / 2), ("preview", 1 / 2), ("check", 1)):
        for question in (QUESTION, WITHOUT_A_ROOT):
            both = contest.command([command, question], SHORT_RUNS)
            yield _share_row(f"`{command} {question}`", both, "wall", share, _verdict)
    for target in EXPORTS:
        work = f"`export --to {target}`, {students:,} variants of three questions"
        yield _share_row(work, contest.export(students, target), "wall", 1 / 3, bench.verdict)
    work = f"`grade` with feedback PDFs, {students:,} students"
    yield _share_row(work, contest.grade(students), "cpu", 1, bench.verdict)


ROWS = {
    "build": build_rows,
    "large": large_rows,
    "class": class_rows,
    "no-pdf": no_pdf_rows,
    "grade": grade_rows,
    "commands": command_rows,
    "size": size_rows,
    "release": release_rows,
}


def _in_scratch(work: Callable[..., _Result], *arguments: object) -> _Result:
    with TemporaryDirectory(prefix="examsmith-bench-") as folder:
        return work(Path(folder), *arguments)


def _build(students: int, *options: str) -> Cost:
    _, cost = _in_scratch(workload.build, students, *options)
    return cost


def _verdict(is_met: bool) -> str:
    return MET if is_met else MISSED


def _times(cost: Cost) -> str:
    places = 2 if cost.wall < 10 else 1
    return f"{cost.wall:.{places}f} s ({cost.cpu:.{places}f} s of CPU)"


def _time_row(work: str, cost: Cost, seconds: float, verdict: Callable[[bool], str]) -> Row:
    return Row(work, f"about {seconds:g} s", _times(cost), verdict(cost.wall <= ABOUT * seconds))


def _memory_row(bench: Bench, work: str, cost: Cost, most: int) -> Row:
    target, measured = f"under {most:,} MB in any process", f"{cost.megabytes:.0f} MB"
    return Row(work, target, measured, bench.verdict(cost.megabytes < most))


def _pair_row(bench: Bench, contest: Contest) -> Row:
    students = bench.students(1000)
    work, target = f"A pair, {students:,} students", "at most 1/20 of pdflatex's CPU"
    if not Latex.version():
        return Row(work, target, f"{Latex.name} is missing: {Latex.cure}", UNMEASURED)
    theirs = _in_scratch(latex_pair, bench.students(ROUNDS * PAIRS_PER_ROUND[Latex]))
    release, today = (cost.cpu / students for cost in contest.build(students))
    measured = (
        f"1/{theirs / today:.1f}: {today * 1000:.1f} ms beside {theirs * 1000:.0f} ms. "
        f"The release, untagged, 1/{theirs / release:.1f}: {release * 1000:.1f} ms"
    )
    return Row(work, target, measured, bench.verdict(theirs / today >= 20))


def _share_row(
    work: str, both: Both, of: Literal["wall", "cpu"], most: float, verdict: Callable[[bool], str]
) -> Row:
    share = getattr(both.today, of) / getattr(both.release, of)
    target = f"at most {most:.2g} of the release's {'CPU' if of == 'cpu' else 'time'}"
    measured = f"{share:.2f}: {_times(both.today)} beside {_times(both.release)}"
    return Row(work, target, measured, verdict(share <= most))


def _method(run: Comparison) -> str:
    samples = "; ".join(
        f"{kind.name} set {baseline.pairs} pairs of {baseline.pages_per_pair} pages"
        for kind, baseline in run.baselines.items()
    )
    return (
        f"A pair is one student's paper and solution: {run.output.pages_per_pair} pages of ours; "
        f"{samples or 'no baseline ran'}. Our builds and the baselines took turns for {ROUNDS} "
        "rounds, and the figures are medians. pdflatex makes one pass, and Typst's compiler is "
        "kept warm. Only their typesetting is timed: not drawing the numbers, solving, writing "
        "the sources or converting the figures. They make no key and no print file."
    )


def _machine() -> str:
    described = Path("/proc/cpuinfo")
    lines = described.read_text().splitlines() if described.exists() else []
    models = (line.partition(": ")[2] for line in lines if line.startswith("model name"))
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    versions = [
        f"Python {platform.python_version()}",
        *(f"{name} {metadata.version(name)}" for name in ("examsmith", "numpy", "reportlab")),
        *filter(None, (kind.version() for kind in FRACTION_OF)),
    ]
    return (
        f"Hardware: {next(models, platform.machine())}, {available_cores()} cores in use, "
        f"{memory:.0f} GiB, {platform.system()}.\nVersions: {', '.join(versions)}."
    )


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "python -m benchmarks.speed",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("rows", nargs="*", help=f"any of {', '.join(ROWS)} (default: all)")
    parser.add_argument("--scale", type=float, default=1.0, help="the share of students to use")
    parser.add_argument("--release", type=Path, metavar="FOLDER", help="a checkout of the release")
    options = parser.parse_args()
    if options.release and not (options.release / "examsmith" / "__main__.py").is_file():
        parser.error(f"{options.release} is no checkout of Examsmith. Use 'git worktree add'")
    if unknown := set(options.rows) - set(ROWS):
        parser.error(f"there is no row '{min(unknown)}'. Choose from {', '.join(ROWS)}")
    if not 0 < options.scale <= 1:
        parser.error("--scale must be above 0, and at most 1")
    return options


def main() -> int:
    options = _options()
    if sys.platform == "linux":  # The targets are for two cores, and commands inherit this limit.
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])
    bench, chosen = Bench(options.scale, options.release), options.rows or ROWS
    print("| Work | Target | Measured | Result |\n|---|---|---|---|", flush=True)
    rows: list[Row] = []
    for row in (row for name in chosen for row in ROWS[name](bench)):
        work = "" if rows and rows[-1].work == row.work else row.work
        print(f"| {' | '.join(row._replace(work=work))} |", flush=True)
        rows.append(row)
    if "build" in chosen:
        print(f"\n{_method(bench.thousand)}")
    print(
        f'\nTimes are wall times of whole commands, and "about" allows {ABOUT - 1:.0%} more. Short '
        f"commands are medians of {SHORT_RUNS} runs, and `--no-pdf` of {ROUNDS}.\n\n{_machine()}"
    )
    return int(any(row.verdict == MISSED for row in rows))


if __name__ == "__main__":
    sys.exit(main())
