"""How well, how fast and in how much memory the pages of simulated inline papers are placed.

    python -m benchmarks.whole_scripts [--students 40] [--seed 700]

It asks whose each page is and whether a box is empty; `benchmarks.handwriting` asks what a box
says. The exit status is 1 if a target is missed. It needs Linux, and the model.
"""

import argparse
import json
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import numpy as np
from PIL import Image

import examsmith
from benchmarks.scanning import MOST_MEMORY_GROWTH, peak_memory
from generator.built.record import BuiltExam, open_built
from tests.support.files import read_rows, write, write_exam, write_rows
from tests.support.scanning.filling import DPI
from tests.support.scanning.marking import Hand
from tests.support.scanning.quiz import TEMPLATE
from tests.support.scanning.scripts import Script
from tests.support.scanning.spoiling import Device

MOST_SECONDS = 0.6
TIMED_PAGES = 20
MANNERS = ("untouched", "inside", "across the frame", "beside", "among the working", "covered")

_PART = "\n      - {{id: p{}, ask: Find the distance., answer: s, points: 1}}"


def build(folder: Path, template: str, settings: str, ids: list[str], **order: int) -> BuiltExam:
    write(folder / "cart.yaml", template)
    exam = write_exam(folder / "exam.yaml", "[cart.yaml]", f"answer_sheet: inline\n{settings}")
    roster = write_rows(folder / "roster.csv", "id,name", [(i, "Made-up Student") for i in ids])
    examsmith.build(exam, roster=roster, out=folder / "built", **order)
    return open_built(folder / "built")


def fill_in(script: Script, label: str, manner: str) -> None:
    page, x, y, width, height = script.boxes[label]
    text = str(script.rng.integers(10, 999))
    if manner == "inside":
        script.answer(label, text)
    elif manner == "across the frame":
        script.write(page, text, x + 20, y + script.rng.choice([0, height]))
    elif manner == "beside":
        script.write(page, text, x + min(width + 40, 510 - x), y - 10)
    elif manner == "among the working":
        script.write(page, text, 220, y - 14)
    elif manner == "covered":
        left, top, right, bottom = (round(n * DPI / 72) for n in (x, y, x + width / 2, y + height))
        script.pages[page][top - 20 : bottom + 20, left - 20 : right] = 255


def accuracy(folder: Path, students: int, seed: int) -> bool:
    rng, counts, pages = np.random.default_rng(seed), Counter(), Counter()
    kinds = {"own": ("", {}), "versions": ("layout: compact\npaper: letter", {"versions": 2})}
    for kind, (settings, order) in kinds.items():
        ids = [str(n) for n in rng.choice(range(100_000, 100_200), students // 2, replace=False)]
        built = build(folder / kind, TEMPLATE, settings, ids, **order)
        meant, owners = {}, {}
        for student in ids:
            paper = str(1 + rng.integers(2)) if order else student
            script = Script(built, paper, Hand.random(rng), rng.integers(2**32))
            device = Device.random(rng)
            script.identify(student, range(len(script.pages)) if order else ())
            for label in ("1a", "1b", "1c", "1d"):
                manner = str(rng.choice(MANNERS, p=(0.3, 0.3, 0.1, 0.1, 0.1, 0.1)))
                fill_in(script, label, manner)
                meant[student, label] = manner, device.kind
            files = script.scan(folder / kind / "scans", f"s{rng.integers(2**32)}", device=device)
            owners |= {file.name: student for file in files}
        done = examsmith.scan(built.folder, folder / kind / "scans", out=folder / kind / "a.csv")
        rows = {(row["student"], row["label"]): row for row in read_rows(done.answers)}
        for key, (manner, device) in meant.items():
            row = rows.get(key)
            is_blank = row and not row["review"]
            counts[manner, device, "blank" if is_blank else "review"] += 1
        pages += Counter(scanned=len(owners), listed=done.unsettled)
        pages["wrong student"] += misplaced(folder / kind / "a-scans", owners)
    print("| Box | Scan | Blank | To a person |")
    for manner in MANNERS:
        for device in sorted({device for _, device, _ in counts}):
            row = [counts[manner, device, outcome] for outcome in ("blank", "review")]
            print(f"| {manner} | {device} | {row[0]} | {row[1]} |")
    lost = sum(
        n for (m, _, outcome), n in counts.items() if m != "untouched" and outcome == "blank"
    )
    print(f"Pages: {dict(pages)}. Silent blanks: {lost}")
    return not lost and not pages["wrong student"]


def misplaced(folder: Path, owners: dict[str, str]) -> int:
    record = json.loads((folder / "pages.json").read_text())["pages"]
    true = {page["view"]["picture"]: owners[Path(page["source"][0]).name] for page in record}
    scripts = json.loads((folder / "scripts.json").read_text())["scripts"]
    return sum(true[page["picture"]] != who for who, own in scripts.items() for page in own)


def cost(folder: Path, seed: int) -> bool:
    many = TEMPLATE.split("parts:")[0] + "parts:" + "".join(map(_PART.format, range(24)))
    built = build(folder, many, "layout: compact\nfont_size: 8", ["1"])
    images = []
    for n in range(TIMED_PAGES):
        script = Script(built, "1", seed=seed + n)
        [(fullest, boxes)] = Counter(box.page for box in script.boxes.values()).most_common(1)
        for label in (label for label, box in script.boxes.items() if box.page == fullest):
            script.answer(label, f"{script.rng.uniform(-99, 999):.2f}")
        images += map(Image.open, script.scan(folder / "scans", str(n), [fullest]))
    short, long = folder / "short.pdf", folder / "long.pdf"
    for path, pages in ((short, images), (long, 10 * images)):
        pages[0].save(path, save_all=True, append_images=pages[1:], resolution=200)
    seconds = {}
    for reading in (False, True):
        start = time.process_time()
        done = examsmith.scan(built.folder, short, out=folder / f"{reading}.csv", reading=reading)
        seconds[reading] = (time.process_time() - start) / TIMED_PAGES
        print(f"CPU for a page of {boxes} boxes, reading={reading}: {seconds[reading]:.3f} s")
    print(*done.notices, sep="\n", end="")
    peaks = [peak_memory(built.folder, path) for path in (short, long)]
    print(f"Peak memory for {TIMED_PAGES} pages and ten times that: {[p >> 10 for p in peaks]} MB")
    is_quick = seconds[True] * 10 / boxes <= MOST_SECONDS and not done.notices
    return is_quick and peaks[1] <= MOST_MEMORY_GROWTH * peaks[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=40)
    parser.add_argument("--seed", type=int, default=700, help="Lower ones served for tuning.")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        is_accurate = accuracy(Path(scratch), options.students, options.seed)
        is_cheap = cost(Path(scratch) / "timed", options.seed + 1)
    sys.exit(0 if is_accurate and is_cheap else 1)


if __name__ == "__main__":
    main()
