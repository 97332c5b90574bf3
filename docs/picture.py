"""Redraws the manual's pictures from real builds: `python docs/picture.py`."""

import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image

import examsmith

GAP = 24
EXAM = "course: Transport Phenomena\nseed: picture\n"
LOOK = (
    "title: Quiz 2\nduration: 45\ninstitution: Northfield Polytechnic\nlogo: crest.svg\n"
    "footer: Department of Chemical Engineering\nquestions: [barrel-bands, film-condensation]\n"
)
MADE_UP_CREST = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 70">'
    '<path d="M0 0h60v40q0 22-30 30q-30-8-30-30z" fill="#8a1538"/>'
    '<circle cx="30" cy="30" r="14" fill="white"/></svg>'
)


def pages(settings: str, *chosen: tuple[str, int]) -> list[Image.Image]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "exam.yaml").write_text(EXAM + settings)
        (folder / "crest.svg").write_text(MADE_UP_CREST)
        (folder / "class.csv").write_text("id,name\n0041,Ada Example (made up)\n")
        examsmith.build(folder / "exam.yaml", roster=folder / "class.csv", out=folder)
        return [
            pypdfium2.PdfDocument((folder / kind / "0041.pdf").read_bytes())[page]
            .render(1.5)
            .to_pil()
            for kind, page in chosen
        ]


def save(name: str, row: list[Image.Image]) -> None:
    step = row[0].width + GAP
    picture = Image.new("RGB", (len(row) * step + GAP, row[0].height + 2 * GAP), "#dfe3e8")
    for index, page in enumerate(row):
        picture.paste(page, (GAP + index * step, GAP))
    picture.quantize(128).save(Path(__file__).with_name(name), optimize=True)


midterm = "title: Midterm examination\nquestions: [tank-filling]"
save("paper-and-solution.png", pages(midterm, ("papers", 1), ("solutions", 0)))
workbook = pages(LOOK, ("papers", 0), ("papers", 1))
save("layouts.png", workbook + pages(LOOK + "layout: compact", ("papers", 0)))
