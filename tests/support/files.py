"""Small files for tests to write and read. Every student here is made up."""

import csv
from pathlib import Path
from textwrap import dedent

import pypdfium2

DATA = Path(__file__).parents[1] / "data"


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(dedent(text).lstrip("\n"), encoding="utf-8")
    return path


def write_rows(path, header, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header.split(","), *rows])
    return path


def write_roster(path, count):
    return write_rows(path, "id,name", [(f"s{n}", f"Student {n}") for n in range(1, count + 1)])


def write_exam(path, questions, settings=""):
    return write(path, f"format: 1\ntitle: Test\nseed: s\nquestions: {questions}\n{settings}")


def read_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def pdf_pages(path):
    """The text of each page, as an independent reader extracts it."""
    with pypdfium2.PdfDocument(path) as document:
        return [page.get_textpage().get_text_bounded() for page in document]
