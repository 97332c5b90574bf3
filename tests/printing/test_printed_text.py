"""The text read back out of the PDFs, against the record of what was drawn."""

import re
from decimal import Decimal
from functools import cache
from xml.etree import ElementTree

import pypdf
import pytest

import examsmith as api
from generator.templates.bank import Banks
from tests.support.files import pdf_pages, read_rows, write, write_exam, write_roster, write_rows
from tests.support.fonts import UNKNOWN_LETTER
from tests.support.questions import CORE, WINDOW

STUDENTS = 12


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("printed")
    exam, roster = write_exam(folder / "exam.yaml", CORE), write_roster(folder / "r.csv", STUDENTS)
    return api.build(exam, roster=roster, out=folder / "out").folder


def by_question(path):
    """The text under each question's heading, with no spaces or page furniture."""
    text = "".join(
        re.sub(r"(?m)^(ID s\d+ .*|Page \d+ of \d+|Test.*)$", "", page) for page in pdf_pages(path)
    )
    pieces = re.split(r"Question \d+\. ", text)[1:]
    return dict(zip(CORE, (re.sub(r"[ \r\n]+", " ", piece) for piece in pieces), strict=True))


def numbers_in(text):
    found = re.findall(r"(−?\d+(?:\.\d+)?)(?: ?× ?10 ?(−?\d+))?", text)
    return [Decimal(f"{digits}e{power or 0}".replace("−", "-")) for digits, power in found]


read_listing = cache(read_rows)


def rows_of(built, name, student, question):
    return [
        r
        for r in read_listing(built / name)
        if (r["student"], r["question"]) == (student, question)
    ]


@pytest.mark.parametrize("student", [f"s{n}" for n in range(1, STUDENTS + 1)])
def test_each_input_is_printed_where_its_template_puts_it(built, student):
    for folder in ("papers", "solutions"):
        texts = by_question(built / folder / f"{student}.pdf")
        for question in CORE:
            drawn = {
                r["input"]: r["value"] for r in rows_of(built, "inputs.csv", student, question)
            }
            spec = Banks.including().load(question).spec
            source = spec.text + " ".join(part.ask for part in spec.parts)
            named = [n for n in re.findall(r"\{\{ (\w+)(?:\.value)? \}\}", source) if n in drawn]
            assert {n for n, item in spec.inputs.items() if item.printed} <= set(named) | {
                n for n, v in drawn.items() if not numbers_in(v)
            }
            printed = iter(numbers_in(texts[question]))
            for name in (name for name in named if numbers_in(drawn[name])):
                assert Decimal(drawn[name]) in printed, (question, name)  # So also in order.


@pytest.mark.parametrize("student", [f"s{n}" for n in range(1, STUDENTS + 1)])
def test_each_solution_gives_its_own_results_in_order(built, student):
    texts = by_question(built / "solutions" / f"{student}.pdf")
    for question in CORE:
        keys = [row for row in rows_of(built, "key.csv", student, question) if row["value"]]
        answers = texts[question].split("Answer: ")[1:]
        for row, answer in zip(keys, answers, strict=True):
            if row["tolerance"]:
                gap = abs(float(numbers_in(answer)[0]) - float(row["value"]))
                assert gap <= float(row["tolerance"]) / 2, (question, row["part"])
            else:
                assert answer[0] == row["value"]


def test_no_paper_holds_an_answer(built):
    """Beyond a student's own inputs, a paper has only numbers that everyone's has."""
    papers = {f"s{n}": by_question(built / "papers" / f"s{n}.pdf") for n in range(1, STUDENTS + 1)}
    for question in CORE:
        printed = {student: set(numbers_in(texts[question])) for student, texts in papers.items()}
        shared = set.intersection(*printed.values())
        for student, numbers in printed.items():
            drawn = " ".join(
                row["value"] for row in rows_of(built, "inputs.csv", student, question)
            )
            assert numbers - shared <= set(numbers_in(drawn.replace("-", "−"))), (student, question)
        assert not any("Answer:" in texts[question] for texts in papers.values())


def test_a_paper_has_nothing_hidden_in_it(built):
    reader = pypdf.PdfReader(built / "papers" / "s1.pdf", strict=True)
    for_screen_readers = {"/Lang", "/MarkInfo", "/Metadata", "/Outlines", "/StructTreeRoot"}
    assert set(reader.root_object) == {"/Type", "/Pages", "/ViewerPreferences", *for_screen_readers}
    described = ElementTree.fromstring(reader.root_object["/Metadata"].get_data())
    assert set(" ".join(described.itertext()).split()) <= {
        "Test",
        "Examsmith",
        "1",
    }
    assert dict(reader.metadata) == {"/Title": "Test", "/Producer": "Examsmith"}
    assert not any("/Annots" in page for page in reader.pages)


def test_every_page_has_the_id_and_its_number_and_the_cover_has_the_rules(built):
    pages = pdf_pages(built / "papers" / "s3.pdf")
    for number, page in enumerate(pages, start=1):
        assert "ID s3" in page
        assert f"Page {number} of {len(pages)}" in page
    assert "Student 3" in pages[0]
    assert "3 significant figures" in pages[0]
    labels = re.findall(r"Answer (\d+[a-z])", "".join(pages))
    assert labels == [
        row["label"] for row in read_rows(built / "key.csv") if row["student"] == "s3"
    ]


def test_the_print_file_starts_each_paper_on_a_fresh_sheet_and_holds_each_font_once(built):
    pages = pdf_pages(built / "print.pdf")
    starts = [index for index, page in enumerate(pages) if "Page 1 of" in page]
    assert [re.search(r"ID (s\d+)", pages[index])[1] for index in starts] == [
        f"s{n}" for n in range(1, STUDENTS + 1)
    ]
    assert all(index % 2 == 0 for index in (*starts, len(pages)))
    fonts = re.findall(rb"/FontName/\w+\+([\w-]+)", (built / "print.pdf").read_bytes())
    assert len(fonts) == len(set(fonts)) >= 3


def test_the_printed_key_accepts_only_what_the_grader_accepts(built):
    text = " ".join(pdf_pages(built / "key.pdf"))
    ranges = re.findall(r"(−?[\d.]+) to (−?[\d.]+)(?:\)E(−?\d+))?", text)
    rows = [row for row in read_rows(built / "key.csv") if float(row["tolerance"] or 0)]
    for (low, high, power), row in zip(ranges, rows, strict=True):
        low, high = (float(f"{end}e{power or 0}".replace("−", "-")) for end in (low, high))
        key, width = float(row["value"]), float(row["tolerance"]) * (1 + 1e-9)
        assert key - width <= low < key - 0.85 * width
        assert key + 0.85 * width < high <= key + width


NAMES = [
    "Zoë Müller-Łącka",
    "Νίκος",
    "Иван",
    "Nguyễn Ștefan",
    "=1+1",
    "<b>",
    "{{ x }}",
    "$x$",
    r") Tj \ (",
]


def test_names_are_printed_as_they_are(examsmith, tmp_path):
    write(tmp_path / "w.yaml", WINDOW)
    names = [*NAMES, "Wolfe­schlegel " + "Bergerdorff " * 12]
    write_rows(tmp_path / "r.csv", "id,name", list(enumerate(names)))
    outcome = examsmith(
        "build", write_exam(tmp_path / "e.yaml", ["w.yaml"]), "--roster", "r.csv", "--out", "o"
    )
    assert "cannot be printed" not in outcome.err
    for number, name in enumerate(NAMES):
        assert name in pdf_pages(tmp_path / "o" / "papers" / f"{number}.pdf")[0]
    long_cover = pdf_pages(tmp_path / "o" / "papers" / f"{len(NAMES)}.pdf")[0]
    assert long_cover.split("Student ID")[0].count("Bergerdorff") == 12


def test_a_name_that_no_font_can_print_gives_a_warning_with_the_cure(examsmith, tmp_path):
    write_rows(tmp_path / "r.csv", "id,name", [("s1", UNKNOWN_LETTER), ("s2", "Ann")])
    outcome = examsmith(
        "build",
        write_exam(tmp_path / "e.yaml", ["tank-filling"]),
        "--roster",
        "r.csv",
        "--out",
        "o",
    )
    assert outcome.status == 0
    assert re.search(r"student s1 .*cannot be printed.*'fonts'", outcome.err)
    assert "□" in pdf_pages(tmp_path / "o" / "papers" / "s1.pdf")[0]
