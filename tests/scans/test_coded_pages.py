"""What is printed on papers whose every page can be scanned."""

import shutil

import numpy as np
import pypdfium2
import pytest
import zxingcpp
from reportlab.graphics.barcode.qrencoder import QRCode, QRErrorCorrectLevel

import examsmith
from generator.building.page_maps import RecordedMaps
from generator.built.record import open_built
from generator.pdf.answer_sheet.qr import qr_modules
from tests.support.files import DATA, pdf_pages, write_rows
from tests.support.scanning.quiz import CLASS, LABELS, build_quiz
from tests.support.scanning.scripts import find_boxes
from tests.support.tags import claims_conformance, read_tags


def pixels(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [np.array(page.render(scale=2, grayscale=True).to_pil()) for page in document]


def codes(pdf):
    return ["".join(code.text for code in zxingcpp.read_barcodes(page)) for page in pixels(pdf)]


@pytest.mark.parametrize(
    ("settings", "font_size", "order"),
    [
        ("language: fr", "", {}),
        ("language: de\nlayout: compact\npaper: letter\nfooter: Our own", "", {"versions": 1}),
        ("font_size: 24", "", {"versions": 1}),  # Its list of rules runs on, past a grid.
        ("language: es\nunits: required", "24", {}),
    ],
)
def test_the_record_has_every_box_and_all_the_print(tmp_path, settings, font_size, order):
    people = [("1", "Made-up Ada", font_size)]
    built = build_quiz(
        tmp_path, f"answer_sheet: inline\n{settings}", people, "barrel-bands", **order
    )
    pdf, [recorded] = built.folder / "papers" / "1.pdf", RecordedMaps(built.folder).of("1")
    found = find_boxes(pdf)
    assert list(found) == list(built.labels["1"]) and found.keys() > set(LABELS)
    for label, (index, *frame) in found.items():
        assert recorded.pages[index + 1].boxes[label] == pytest.approx(frame, abs=0.1)
        assert frame[3] > 36  # 13 mm: room for a power of ten.
    for page, places in zip(pixels(pdf), recorded.pages[1:], strict=True):
        for rect in (*places.printed, *places.boxes.values()):
            x, y, width, height = (2 * length for length in rect.grown(3))
            page[max(0, int(y)) : int(y + height), max(0, int(x)) : int(x + width)] = 255
        assert page[:, 88:-88].min() == 255
    assert read_tags(pdf) and claims_conformance(pdf) and pdf.stat().st_size < 150_000


def test_every_page_of_a_print_file_has_its_own_code(tmp_path):
    shutil.copy(DATA / "formats" / "exam-1-late" / "late.pdf", tmp_path / "tables.pdf")
    built = build_quiz(tmp_path, "answer_sheet: boxes\nattachments: [tables.pdf]", CLASS[:1])
    found = codes(built.folder / "print.pdf")
    assert all(found) and len(set(found)) == len(found) > len(pdf_pages(tmp_path / "tables.pdf"))
    assert "left blank" in pdf_pages(built.folder / "print.pdf")[-1]


def test_the_rules_say_how_to_write_and_to_correct(tmp_path):
    built = build_quiz(tmp_path, "answer_sheet: inline", CLASS[:1], html=True)
    cover = " ".join(pdf_pages(built.folder / "papers" / "00417.pdf")[0].split())
    assert "one answer in each" in cover and "cross it out" in cover
    assert "answer sheet" not in cover + (built.folder / "papers" / "00417.html").read_text()


def test_a_late_paper_of_an_earlier_exam_has_a_code_only_on_its_sheet(tmp_path):
    built = shutil.copytree(DATA / "formats" / "answer-sheet-1" / "built", tmp_path / "built")
    examsmith.build(
        built, roster=write_rows(tmp_path / "r.csv", "id,name", [("9", "X")]), out=built
    )
    *questions, sheet = codes(built / "papers" / "9.pdf")
    assert questions and not any(questions) and sheet.startswith("ES1-")


def test_places_are_recorded_when_the_pdfs_are_made(tmp_path):
    folder = build_quiz(tmp_path, "answer_sheet: inline", CLASS[:1], pdf=False).folder
    examsmith.build(folder, spares=1, out=folder)
    recorded = RecordedMaps(folder)
    assert [len(list(recorded.of(paper))) for paper in open_built(folder).identities] == [1, 1]


def test_more_extra_sheets_get_new_numbers_and_change_nothing_else(tmp_path, examsmith):
    folder = build_quiz(tmp_path, "answer_sheet: inline", CLASS[:1], extra_sheets=1).folder
    before = {path: path.stat().st_mtime_ns for path in folder.rglob("*.*")}
    assert (
        "extra-sheets-2-3.pdf"
        in examsmith("build", folder, "--out", folder, "--extra-sheets", 3).err
    )
    assert "has 3 extra" in examsmith("build", folder, "--out", folder, "--extra-sheets", 3).err
    assert before == {path: path.stat().st_mtime_ns for path in before}
    found = [code for pdf in (folder / "print").iterdir() for code in codes(pdf)]
    assert len(set(found)) == 6 and all(found)


@pytest.mark.parametrize(
    ("settings", "order", "cure"),
    [
        ("", {"extra_sheets": 1}, "answer_sheet: inline"),
        ("answer_sheet: inline", {"extra_sheets": 1, "pdf": False}, "without --no-pdf"),
        ("answer_sheet: inline", {"extra_sheets": 5001}, "up to 5,000"),
    ],
)
def test_extra_sheets_that_cannot_be_made_are_refused(tmp_path, settings, order, cure):
    with pytest.raises(examsmith.InputError, match=cure):
        build_quiz(tmp_path, settings, **order)
    assert not (tmp_path / "built").exists()


@pytest.mark.parametrize("text", ["ES3-ABCDEFGH234567ZYXWQ7RS002", "ES4-" + 25 * "0", "SHORT"])
def test_our_check_bytes_are_the_library_s(text):
    """A scanner would correct a few wrong ones, and so hide them."""
    code = QRCode(2, QRErrorCorrectLevel.Q)
    code.addData(text)
    code.makeImpl(False, 2)
    assert qr_modules(text) == code.modules
