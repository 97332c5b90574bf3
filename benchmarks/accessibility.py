"""Has veraPDF check each kind of file as PDF/UA-1, for the whole bank and in every language.

    python -m benchmarks.accessibility

`verapdf` must be on the PATH; conda-forge has it. The exit status is 1 if any file fails.
"""

import csv
import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import examsmith
from generator.templates.bank import Banks

SETTINGS = (
    {"language": "en"},
    {"language": "de", "layout": "compact", "answer_boxes": True},
    {"language": "fr", "layout": "compact", "answer_sheet": "boxes"},
    {"language": "es", "answer_sheet": "bubbles"},
    {"language": "de", "answer_sheet": "inline"},
)
MADE_UP_ROSTER = "id,name,font_size\n1,محمد علي,\n2,अनन्या शर्मा,20\n"
LOGO = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle cx="4" cy="4" r="4"/></svg>'
)
WRONG_ANSWER = "1"


def files(folder: Path, settings: dict[str, object]) -> Iterator[Path]:
    folder.mkdir()
    questions = [{"question": name, "parts": "all"} for name in Banks.including().paths()]
    look = {"title": "The bank", "institution": "Made-up College", "logo": "logo.svg"}
    exam, roster, built = folder / "exam.yaml", folder / "roster.csv", folder / "built"
    exam.write_text(json.dumps(look | settings | {"questions": questions}), encoding="utf-8")
    roster.write_text(MADE_UP_ROSTER, encoding="utf-8")
    (folder / "logo.svg").write_text(LOGO, encoding="utf-8")
    examsmith.build(exam, roster=roster, spares=1, out=built)
    examsmith.practice(exam, out=folder / "practice")
    examsmith.grade(built, _answers(built, folder / "answers.csv"), out=folder / "results")
    for kind in ("built/papers", "built/solutions", "practice", "results/feedback"):
        yield from sorted((folder / kind).rglob("*.pdf"))


def _answers(built: Path, path: Path) -> Path:
    """Every other answer is right."""
    with (built / "key.csv").open(encoding="utf-8-sig") as key, path.open("w") as answers:
        rows = [row for row in csv.DictReader(key) if not row["student"].startswith("spare")]
        writer = csv.writer(answers)
        writer.writerow(["student", "label", "answer"])
        writer.writerows(
            [row["student"], row["label"], row["value"] if index % 2 else WRONG_ANSWER]
            for index, row in enumerate(rows)
        )
    return path


def main() -> int:
    with TemporaryDirectory() as scratch:
        paths = [p for n, each in enumerate(SETTINGS) for p in files(Path(scratch, str(n)), each)]
        command = ["verapdf", "--flavour", "ua1", "--format", "text", "--verbose", *paths]
        report = subprocess.run(command, capture_output=True, text=True).stdout
    passed = sum(line.startswith("PASS") for line in report.splitlines())
    print(f"{report}{passed} of {len(paths)} files pass.")
    return int(passed != len(paths))


if __name__ == "__main__":
    sys.exit(main())
