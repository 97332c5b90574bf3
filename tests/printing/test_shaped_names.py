"""Names in scripts whose letters join, change places or run from the right. All are made up."""

import re
import shutil
import subprocess
import sys
import unicodedata
from pathlib import Path

import numpy as np
import pypdf
import pypdfium2
import pytest
from PIL import Image, ImageDraw, ImageFilter, ImageFont, ImageOps, features

import examsmith as api
from generator.errors import InputError
from generator.fonts import font_file
from generator.pdf.engine.boxes import compose, text_box
from generator.pdf.engine.file import Page, write_pdf
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.paragraphs import paragraph_box, wrapped
from generator.text.document import Words
from tests.support.files import write, write_exam, write_rows
from tests.support.fonts import UNKNOWN_LETTER, write_font
from tests.support.questions import WINDOW
from tests.support.web.programs import lacking

NOTO = Path("/usr/share/fonts/truetype/noto")
BODY = Style(12)


def noto(family):
    path = NOTO / f"Noto{family}-Regular.ttf"
    return str(path) if path.is_file() else lacking("fonts-noto-core")


@pytest.fixture
def page_of(tmp_path):
    def page_of(box):
        sheet = compose([(20, 120, box)], 700, 220, 0)
        write_pdf(tmp_path / "box.pdf", "Test", [Page.of(sheet)])
        return pypdfium2.PdfDocument((tmp_path / "box.pdf").read_bytes())[0]

    return page_of


def ink(image):
    inverse = ImageOps.invert(image.convert("L"))
    return inverse.crop(inverse.point(lambda grey: grey > 127).getbbox())


def searchable_pages(path):
    """Unlike `pdf_pages`, this has each right-to-left word's letters in reading order."""
    with pypdfium2.PdfDocument(path) as document:
        return [page.get_textpage().get_text_range() for page in document]


def lines_from_the_left(page):
    """The characters as they lie on the page, without spaces."""
    text, lines = page.get_textpage(), {}
    for index in range(text.count_chars()):
        if (character := chr(pypdfium2.raw.FPDFText_GetUnicode(text, index))).strip():
            left, bottom, _, _ = text.get_charbox(index, loose=True)
            lines.setdefault(round((120 - bottom) / 16), []).append((left, character))
    return ["".join(c for _, c in sorted(line)) for _, line in sorted(lines.items())]


@pytest.mark.parametrize(
    ("name", "family"),
    [
        ("عبدالسلام", None),
        ("مُحَمَّد", None),
        ("علی\u200cرضا", None),
        ("محـــمد", None),
        ("שָׂרָה", None),
        ("چوہدری", "NaskhArabic"),
        ("त्रिपाठी", "SansDevanagari"),
        ("কৌশিক", "SansBengali"),
        ("கோபால்", "SansTamil"),
        ("శ్రీనివాస్", "SansTelugu"),
        ("દ્વિવેદી", "SansGujarati"),
        ("ਸਿੰਘ", "SansGurmukhi"),
        ("ಶ್ರೀಕೃಷ್ಣ", "SansKannada"),
        ("കൃഷ്ണന്\u200d", "SansMalayalam"),
        ("ସୌମ୍ୟ", "SansOriya"),
        ("වික්\u200dරම", "SansSinhala"),
        ("น้ำทิพย์", "SansThai"),
        ("ស្រីពៅ", "SansKhmer"),
        ("ကျော်စွာ", "SansMyanmar"),
    ],
)
def test_a_name_looks_as_pillow_draws_it(page_of, name, family):
    if not features.check("raqm"):
        lacking("FriBiDi")
    fonts = (noto(family),) if family else ()
    # At smaller sizes, Pillow bends the outlines to fit its pixels.
    font = ImageFont.truetype(fonts[0] if fonts else font_file("DejaVuSans"), 240)
    drawn = Image.new("L", (1600, 560), "white")
    ImageDraw.Draw(drawn).text((40, 40), name, font=font)
    page = page_of(text_box(name, Style(80, extra_fonts=fonts)))
    ours, theirs = ink(page.render(scale=3).to_pil()), ink(drawn)
    assert ours.size == pytest.approx(theirs.size, abs=4)
    a, b = (
        np.asarray(image.resize(theirs.size).filter(ImageFilter.BoxBlur(5)), dtype=float)
        for image in (ours, theirs)
    )
    assert np.abs(a - b).max() < 100


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ID 123  ·  אב גד", "ID123·דגבא"),
        ("ID 123  ·  אב 45", "ID123·45בא"),
        ("ID ١٢  ·  אב", "ID١٢·בא"),
        ("ID אב  ·  גד", "IDבא·דג"),
        ("List  ·  אב  ·  3 students", "List·בא·3students"),
        ("ID 1  ·  אב גד…", "ID1·...דגבא"),
        ("Ann אב גד Lee", "AnnדגבאLee"),
        ("אב Ann Lee גד", "דגAnnLeeבא"),
        ("ID 12  ·  \u202eאב 34", "ID12·34בא"),
    ],
)
def test_a_name_runs_its_own_way_and_leaves_its_neighbours_in_place(page_of, text, expected):
    for box in text_box(text, BODY), wrapped(text, BODY, 400):
        assert lines_from_the_left(page_of(box)) == [expected]


def test_brackets_face_the_words_that_they_hold(page_of):
    def ends(text):
        drawn = np.asarray(ink(page_of(text_box(text, Style(80))).render().to_pil())) > 127
        return drawn[:, :15], drawn[:, -15:]

    for ours, latin in zip(ends("(אב)"), ends("(ab)"), strict=True):
        assert ours.sum(axis=0) == pytest.approx(latin.sum(axis=0), abs=15)


def test_every_line_of_a_paragraph_runs_the_way_of_its_first_word(page_of):
    name = wrapped("אבג דהו Ann זח", BODY, 45)
    assert lines_from_the_left(page_of(name)) == ["והדגבא", "חזAnn"]
    styles = paragraph_box((Words("אב "), Words("גד", bold=True), Words(" הו.")), BODY, 400)
    assert lines_from_the_left(page_of(styles)) == [".והדגבא"]


def test_a_word_too_long_for_its_line_is_broken_between_syllables(page_of):
    box = wrapped("क्षि" * 12, Style(12, extra_fonts=(noto("SansDevanagari"),)), 40)
    lines = page_of(box).get_textpage().get_text_range().split()
    assert len(lines) > 1
    assert all(re.fullmatch("(क्षि)+", line) for line in lines)
    assert "".join(lines) == "क्षि" * 12


def test_a_font_with_postscript_outlines_prints_a_character_beyond_the_first_plane(
    page_of, tmp_path
):
    font = write_font(tmp_path / "block.otf", "𠮷")
    page = page_of(text_box("𠮷", Style(100, extra_fonts=(str(font),))))
    assert ink(page.render().to_pil()).size == (80, 40)
    assert page.get_textpage().get_text_bounded() == "𠮷"


@pytest.mark.parametrize("fault", ["not a font", "empty", "forbids embedding"])
def test_a_font_that_cannot_be_used_is_named(tmp_path, fault):
    path = write_font(tmp_path / "own.otf", UNKNOWN_LETTER, rights=2)
    if fault != "forbids embedding":
        write(path, "" if fault == "empty" else fault)
    with pytest.raises(InputError, match=r"Cannot use the font '.*own\.otf'\. Name a"):
        text_box(UNKNOWN_LETTER, Style(10, extra_fonts=(str(path),)))


@pytest.mark.skipif(sys.platform != "linux", reason="The font folders are Linux's.")
def test_installed_fonts_are_found_among_broken_ones_and_only_when_needed(tmp_path, monkeypatch):
    folder = tmp_path / "fonts" / "deep"
    write(folder / "broken.ttf", "not a font")
    (folder / "gone.ttf").symlink_to("nowhere")
    write_font(folder / "BLOCK.OTF", "𠮷")
    write_font(folder / "no-rules.otf", "क")
    write_font(folder / "forbidden.otf", "田", rights=2)
    for variable in "XDG_DATA_DIRS", "XDG_DATA_HOME", "HOME":
        monkeypatch.setenv(variable, str(tmp_path))
    script = """if True:
        import sys
        from generator.pdf.engine.shaping import unprintable
        from generator.pdf.engine.paragraphs import Style, wrapped
        wrapped("ID 1  ·  Zoë Иван", Style(10), 99)
        assert not {"bidi", "fontTools"} & set(sys.modules)
        assert unprintable("𠮷田क") == "田क"
    """
    subprocess.run([sys.executable, "-c", script], check=True, cwd=Path(__file__).parents[2])


NAMES = ["محمد عبد السلام", "דוד כהן", "लक्ष्मी त्रिपाठी", "கோபால் ராமன்"]


@pytest.fixture(scope="module")
def builds(tmp_path_factory):
    noto("SansTamil")
    folder = tmp_path_factory.mktemp("names")
    write(folder / "w.yaml", WINDOW)
    exam = write_exam(folder / "exam.yaml", ["w.yaml"], "answer_sheet: boxes")
    rows = [(f"s{n}", name, "Hall") for n, name in enumerate(NAMES)]
    roster = write_rows(folder / "r.csv", "id,name,room", rows)
    return [api.build(exam, roster=roster, out=folder / f"{n}", jobs=n) for n in (1, 2)]


def test_every_page_of_a_paper_and_every_list_has_the_name(builds):
    folder = builds[0].folder
    assert not any("cannot be printed" in str(notice) for notice in builds[0].notices)
    lists = [folder / "key.pdf", *folder.rglob("*sign-in.pdf")]
    assert len(lists) == 2
    for number, name in enumerate(NAMES):
        own = [folder / kind / f"s{number}.pdf" for kind in ("papers", "solutions")]
        texts = [page for path in own for page in searchable_pages(path)]
        texts += ["".join(searchable_pages(path)) for path in lists]
        # In a line that is mostly Latin, PDFium gives all words from the left.
        assert all(word in text for text in texts for word in name.split())


def test_poppler_reads_the_names_too(builds):
    program = shutil.which("pdftotext") or lacking("Poppler")
    text = subprocess.check_output([program, builds[0].folder / "key.pdf", "-"]).decode()
    assert [name for name in NAMES if name not in unicodedata.normalize("NFKC", text)] == []


def test_a_screen_reader_is_given_a_right_to_left_name_as_it_was_typed(builds):
    def spoken(element):
        element = element.get_object()
        if isinstance(element, list):
            return "".join(map(spoken, element))
        if isinstance(element, dict):
            return element.get("/ActualText") or spoken(
                element.get("/K", pypdf.generic.NullObject())
            )
        return ""

    paper = pypdf.PdfReader(builds[0].folder / "papers" / "s0.pdf")
    assert NAMES[0] in spoken(paper.root_object["/StructTreeRoot"])


def test_the_files_do_not_depend_on_the_number_of_processes(builds):
    one, two = (
        {path.relative_to(build.folder): path.read_bytes() for path in build.folder.rglob("*.pdf")}
        for build in builds
    )
    assert len(one) > 2 * len(NAMES)
    assert one == two
