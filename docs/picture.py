"""Redraws the README's picture from a real build: `python docs/picture.py`."""

import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image

import examsmith

GAP = 24

with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)
    (folder / "exam.yaml").write_text(
        "course: Transport Phenomena\ntitle: Midterm examination\nseed: picture\n"
        "questions: [tank-filling]\n"
    )
    (folder / "class.csv").write_text("id,name\n0041,Ada Example (made up)\n")
    built = examsmith.build(folder / "exam.yaml", roster=folder / "class.csv", out=folder / "built")
    paper, solution = (
        pypdfium2.PdfDocument((built.folder / kind / "0041.pdf").read_bytes())[page]
        .render(1.5)
        .to_pil()
        for kind, page in (("papers", 1), ("solutions", 0))
    )

picture = Image.new("RGB", (2 * paper.width + 3 * GAP, paper.height + 2 * GAP), "#dfe3e8")
picture.paste(paper, (GAP, GAP))
picture.paste(solution, (paper.width + 2 * GAP, GAP))
picture.quantize(128).save(Path(__file__).with_name("paper-and-solution.png"), optimize=True)
