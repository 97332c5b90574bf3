import re

import pypdfium2
import pytest
import zxingcpp

from examsmith import InputError
from generator.pdf.answer_sheet.layout import lay_out_sheet
from tests.support.files import pdf_pages, write, write_exam
from tests.support.scanning.quiz import CLASS, build_quiz


def paper_file(built, paper="00417"):
    return built.folder / "papers" / f"{paper}.pdf"


def code_on(path, page=-1):
    with pypdfium2.PdfDocument(path) as pdf:
        image = pdf[page % len(pdf)].render(scale=2).to_pil()
    [barcode] = zxingcpp.read_barcodes(image, formats=zxingcpp.BarcodeFormat.QRCode)
    return barcode.text


@pytest.mark.parametrize("attached_pages", [1, 2])
def test_the_sheet_comes_last_on_a_fresh_leaf_and_is_numbered(tmp_path, attached_pages):
    with pypdfium2.PdfDocument.new() as attachment:
        for _ in range(attached_pages):
            attachment.new_page(595, 842)
        attachment.save(tmp_path / "tables.pdf")
    built = build_quiz(tmp_path, "answer_sheet: bubbles\nattachments: [tables.pdf]", CLASS[:1])
    pages = pdf_pages(paper_file(built))
    assert ["Answer sheet" in page for page in pages] == [False] * (len(pages) - 1) + [True]
    assert len(pages) % 2 == 1
    for number, page in enumerate(pages, start=1):
        assert f"Page {number} of {len(pages)}" in page
        assert "00417" in page
    assert not any("Answer 1a" in page for page in pages)
    assert re.search(r"1a\s+in m/s", pages[-1])


@pytest.mark.parametrize(("paper", "font_size"), [("a4", ""), ("letter", "18"), ("letter", "30")])
def test_each_label_and_symbol_is_printed_where_the_scanner_looks(tmp_path, paper, font_size):
    settings = f"answer_sheet: bubbles\npaper: {paper}\ndecimal: comma"
    built = build_quiz(tmp_path, settings, [("7", "Made-up Ada", font_size)])
    layout = lay_out_sheet(built.exam, built.paper("7"), int(font_size or 11), 6)
    labels = []
    with pypdfium2.PdfDocument(paper_file(built, "7")) as pdf:
        for index, fields in enumerate(layout.pages, start=len(pdf) - len(layout.pages)):
            text, (width, height) = pdf[index].get_textpage(), pdf[index].get_size()
            for label, shape, left, top in fields:
                assert left + shape.width * layout.zoom < width - 40
                assert top + shape.height * layout.zoom < height - 45
                title = text.get_text_bounded(
                    left, height - top - 10 * layout.zoom, left + 50, height - top
                )
                labels.append(title[:2])
                assert title.startswith(label)
                for symbol, x, y in (b for column in shape.columns for b in column.bubbles):
                    x, y = left + x * layout.zoom, height - top - y * layout.zoom
                    printed = text.get_text_bounded(x - 1, y - 1, x + 1, y + 1).strip()
                    assert printed == {".": ",", "-": "−"}.get(symbol, symbol)
    assert labels == ["1a", "1b", "1c", "1d", "1e"]


@pytest.mark.parametrize(
    ("part", "figures"),
    [
        ("tolerance: 1%", 6),
        ("tolerance: 0.001 m", 8),  # 2xxxx.xxx
        ("tolerance: 1%, decimals: 2", 7),
        ("tolerance: 0.000001%", 9),
        ("significant_figures: 7", 7),
    ],
)
def test_grids_hold_the_digits_that_the_most_exacting_part_needs(
    tmp_path, examsmith, part, figures
):
    write(
        tmp_path / "long.yaml",
        f"""
        format: 1
        title: Long
        inputs: {{L: {{range: [20000, 30000], step: 1, unit: m}}}}
        steps: {{x: {{formula: L * 1.0001, unit: m}}}}
        text: A cable is {{{{ L }}}} long.
        parts: [{{id: x, ask: Stretch it., answer: x, points: 1, {part}}}]
        """,
    )
    write_exam(tmp_path / "exam.yaml", "[long.yaml]", "answer_sheet: bubbles")
    assert examsmith("build", "exam.yaml", "--versions", 1, "--out", "built").status == 0
    assert int(code_on(tmp_path / "built/papers/1.pdf")[-7:-5]) == figures


def test_a_late_student_changes_no_code_and_any_id_fits(tmp_path):
    first = code_on(build_quiz(tmp_path, people=CLASS[:1]).folder / "print.pdf", 2)
    built = build_quiz(tmp_path, people=[CLASS[0], ("Žofie-Ωμέγα-" * 12, "Made-up", "")])
    assert code_on(built.folder / "print.pdf", 2) == first
    late = code_on(built.folder / "print.pdf", -2)
    assert late.startswith("ES1-")
    assert late != first


def test_the_code_owes_nothing_to_the_seed_beyond_the_printed_numbers(tmp_path, examsmith):
    """With the inputs fixed, two seeds print the same paper, and so must print the same code."""
    fixed = "{V: {value: 3, unit: m^3}}"
    write(
        tmp_path / "fixed.yaml",
        f"""
        format: 1
        title: Fixed
        inputs: {fixed}
        steps: {{x: {{formula: 2 * V, unit: m^3}}}}
        text: A tank holds {{{{ V }}}}.
        parts: [{{id: x, ask: Double it., answer: x, points: 1}}]
        """,
    )
    for seed in ("one", "two"):
        text = f"title: T\nseed: {seed}\nanswer_sheet: boxes\nquestions: [fixed.yaml]"
        write(tmp_path / "exam.yaml", text)
        assert examsmith("build", "exam.yaml", "--versions", 1, "--out", seed).status == 0
    assert code_on(tmp_path / "one/papers/1.pdf") == code_on(tmp_path / "two/papers/1.pdf")


def test_required_units_need_boxes(tmp_path):
    with pytest.raises(InputError, match="answer_sheet: boxes"):
        build_quiz(tmp_path, "answer_sheet: bubbles\nunits: required")
    assert not (tmp_path / "built").exists()
    built = build_quiz(tmp_path, "answer_sheet: boxes\nunits: required", CLASS[:1])
    assert not re.search(r"1a\s+in ", pdf_pages(paper_file(built))[-1])
