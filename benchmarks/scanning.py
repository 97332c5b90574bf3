"""How well, how fast and in how much memory simulated answer sheets are read.

    python -m benchmarks.scanning [--sheets 500] [--seed 9500]

A sheet is one scanned page. The exit status is 1 if a target is missed. It needs Linux.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from PIL import Image

import examsmith
from tests.support.files import read_rows
from tests.support.scanning.filling import MANNERS
from tests.support.scanning.trial import misassigned, score, simulate

MOST_CLEAN_TO_REVIEW = 0.02
MOST_SECONDS = 0.3
MOST_MEMORY_GROWTH = 1.1
SHARE_OF_VERSIONS = 0.3
TIMED_SHEETS = 20
OUTCOMES = ("right", "review", "page listed", "misread")

_IN_OWN_PROCESS = """
import sys, examsmith
examsmith.scan(sys.argv[1], sys.argv[2], out=sys.argv[3])
print(next(line for line in open("/proc/self/status") if "VmHWM" in line).split()[1])
"""


def accuracy(folder: Path, sheets: int, seed: int) -> bool:
    shared = round(SHARE_OF_VERSIONS * sheets)
    trials = [
        simulate(folder / "own", sheets - shared, seed),
        simulate(folder / "versions", shared, seed + 1, versions=4, paper="letter"),
    ]
    counts, listed, faults, wrong_student = Counter(), Counter(), [], 0
    for trial in trials:
        done = examsmith.scan(trial.built, trial.scans, out=trial.scans.parent / "scanned.csv")
        outcomes, misread = score(trial, done.answers)
        counts += outcomes
        faults += misread
        wrong_student += len(misassigned(trial, done.answers))
        for row in read_rows(done.problems_file):
            if row["problem"] in ("unreadable", "unknown student"):
                manner = trial.id_manners.get(Path(row["where"].rpartition(",")[0]).name)
                listed[row["problem"] + (", id marked cleanly" if manner == "clean" else "")] += 1

    def total(manner: str, outcome: str, device: str = "") -> int:
        return sum(
            n for (m, d, o), n in counts.items() if (m, o) == (manner, outcome) and device in d
        )

    print(f"| Marked | Answers | {' | '.join(OUTCOMES)} |")
    devices = sorted({device for _, device, _ in counts})
    for manner, device in [*(("clean", d) for d in devices), *((m, "") for m in MANNERS)]:
        row = [total(manner, outcome, device) for outcome in OUTCOMES]
        print(f"| {manner} {device} | {sum(row)} | {' | '.join(map(str, row))} |")
    share = total("clean", "review") / (total("clean", "review") + total("clean", "right"))
    print(
        f"{sum(t.pages for t in trials)} sheets, {counts.total()} answers. Listed: {dict(listed)}"
    )
    print(f"Answers given to the wrong student: {wrong_student}")
    print(f"Cleanly marked answers sent to review: {share:.2%}")
    print(f"Misread without a flag: {len(faults)}", *faults, sep="\n  ")
    return not wrong_student and not faults and share <= MOST_CLEAN_TO_REVIEW


def cost(folder: Path, seed: int) -> bool:
    trial = simulate(folder / "timed", TIMED_SHEETS, seed, dpi=200)
    images = [Image.open(path).convert("L") for path in sorted(trial.scans.iterdir())]
    short, long = folder / "short.pdf", folder / "long.pdf"
    for path, pages in ((short, images), (long, 10 * images)):
        pages[0].save(path, save_all=True, append_images=pages[1:], resolution=200)
    seconds = []
    for name, source in (("image files", trial.scans), ("one PDF", short)):
        start = time.process_time()
        examsmith.scan(trial.built, source, out=folder / f"{name}.csv")
        seconds.append((time.process_time() - start) / TIMED_SHEETS)
        print(f"CPU for a sheet at 200 dpi, from {name}: {seconds[-1]:.3f} s")
    peaks = []
    for path, pages in ((short, TIMED_SHEETS), (long, 10 * TIMED_SHEETS)):
        peaks.append(peak_memory(trial.built, path))
        print(f"Peak memory for a PDF of {pages} pages: {peaks[-1] / 1024:.0f} MB")
    return max(seconds) <= MOST_SECONDS and peaks[1] <= MOST_MEMORY_GROWTH * peaks[0]


def peak_memory(built: Path, scans: Path) -> int:
    """In kB, of a process that scans one file."""
    arguments = [built, scans, scans.with_suffix(".csv")]
    return int(subprocess.check_output([sys.executable, "-c", _IN_OWN_PROCESS, *arguments]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sheets", type=int, default=500)
    parser.add_argument("--seed", type=int, default=9500, help="Some lower ones served for tuning.")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        is_accurate = accuracy(Path(scratch), options.sheets, options.seed)
        is_cheap = cost(Path(scratch), options.seed + 2)
    sys.exit(0 if is_accurate and is_cheap else 1)


if __name__ == "__main__":
    main()
