"""How much handwriting needs no person, whether a wrong answer ever passes, and what it costs.

    python -m benchmarks.handwriting FOLDER [--share 1] [--seed 16000] [--tuning]

FOLDER has `digits.jsonl` and `numbers.jsonl`, which docs/handwriting.md describes. It needs the
model, and Linux. The exit status is 1 if a target is missed.
"""

import argparse
import sys
import tempfile
import time
from collections import Counter, defaultdict
from pathlib import Path

from PIL import Image

import examsmith
from benchmarks.handwriting.bubbles import cross_check
from benchmarks.handwriting.papers import simulate
from benchmarks.handwriting.writers import load_writers
from benchmarks.scanning import MOST_MEMORY_GROWTH, peak_memory
from grader.scans.handwriting.model_files import find_model
from tests.support.files import read_rows

LEAST_CLEAN_CONFIRMED = 0.85
MOST_SECONDS = 0.6
EXAMS = [("boxes", "en", 70), ("boxes", "de", 60), ("inline", "en", 25), ("inline", "de", 25)]
"""Each with its number of students. German has the decimal comma."""
BUBBLE_STUDENTS = 80
TIMED_PAGES = 12
RIGHT = ("clean", "untidy")


def accuracy(folder: Path, writers, share: float, seed: int) -> bool:
    verdicts, faults = defaultdict(Counter), []
    for n, (sheet, language, students) in enumerate(EXAMS):
        here = folder / f"{sheet}-{language}"
        settings = f"answer_sheet: {sheet}\nlanguage: {language}"
        part = share * students / sum(count for *_, count in EXAMS)
        written = simulate(here, round(share * students), writers, settings, seed + n, part)
        done = examsmith.scan(here / "built", here / "scans", out=here / "scanned.csv")
        examsmith.grade(here / "built", done.answers, out=here / "results", feedback=False)
        scanned, marks = (
            {(row["student"], row["label"]): row for row in read_rows(file)}
            for file in (done.answers, here / "results" / "marks.csv")
        )
        for asked, case, device in written:
            # A student with no page that could be read is listed among the problems.
            verdict = marks[asked[:2]]["verdict"] if asked[:2] in marks else "review"
            whole = case.group if case.group in RIGHT else "wrong"
            rows = [asked.kind, sheet] if whole == "clean" else [f"{case.group}: {case.name}"]
            if device != "black and white":
                rows += [
                    "grey and phone",
                    *([f"{asked.kind}, grey and phone"] * (whole == "clean")),
                ]
            for row in ("all", *rows, f"scanned in: {device}"):
                verdicts[whole, row][verdict] += 1
            if verdict != "review" and not (verdict == "correct" and whole != "wrong"):
                read = scanned.get(asked[:2], {}).get("reading")
                faults.append(f"{here.name} {asked}, {case.name}, {device}: '{read}' is {verdict}")
    print("| Answers | | Count | Correct, by machine | To a person | Lost without one |")
    for (whole, row), counts in sorted(verdicts.items()):
        total, correct, review = counts.total(), counts["correct"], counts["review"]
        confirmed, lost = f"{correct} ({correct / total:.1%})", total - correct - review
        print(f"| {whole} | {row} | {total} | {confirmed} | {review} | {lost} |")
    print(f"Wrong and called correct, or lost without a person: {len(faults)}", *faults, sep="\n  ")
    clean = verdicts["clean", "all"]
    return not faults and clean["correct"] >= LEAST_CLEAN_CONFIRMED * clean.total()


def bubbles(folder: Path, writers, share: float, seed: int) -> None:
    counts = cross_check(folder / "bubbles", writers, round(share * BUBBLE_STUDENTS), seed)
    for differs, what in ((True, "one digit differs from"), (False, "the digits agree with")):
        flagged, total = counts[differs, True], counts[differs, True] + counts[differs, False]
        print(f"Where {what} the bubbles, a person is asked: {flagged} of {total}")


def cost(folder: Path, writers, seed: int) -> bool:
    here = folder / "timed"
    simulate(here, TIMED_PAGES, writers, "answer_sheet: boxes", seed, boxes=10, dpi=200)
    start = time.process_time()
    examsmith.scan(here / "built", here / "scans", out=here / "scanned.csv")
    seconds = (time.process_time() - start) / TIMED_PAGES
    print(f"CPU for a page with ten boxes, at 200 dpi: {seconds:.3f} s")
    images = [Image.open(path).convert("L") for path in sorted((here / "scans").iterdir())]
    peaks = []
    for pages in (images, 10 * images):
        pdf = here / f"{len(pages)}.pdf"
        pages[0].save(pdf, save_all=True, append_images=pages[1:], resolution=200)
        peaks.append(peak_memory(here / "built", pdf))
        print(f"Peak memory for a PDF of {len(pages)} pages: {peaks[-1] / 1024:.0f} MB")
    return seconds <= MOST_SECONDS and peaks[1] <= MOST_MEMORY_GROWTH * peaks[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--share", type=float, default=1, help="Of the full number of answers.")
    parser.add_argument("--seed", type=int, default=16000)
    parser.add_argument("--tuning", action="store_true", help="Use the writers not set aside.")
    options = parser.parse_args()
    if not find_model():
        parser.error("There is no model. Run: examsmith get-model")
    writers = load_writers(options.folder, set_aside=not options.tuning)
    with tempfile.TemporaryDirectory() as scratch:
        is_accurate = accuracy(Path(scratch), writers, options.share, options.seed)
        bubbles(Path(scratch), writers, options.share, options.seed)
        is_cheap = cost(Path(scratch), writers, options.seed + len(EXAMS))
    sys.exit(0 if is_accurate and is_cheap else 1)


if __name__ == "__main__":
    main()
