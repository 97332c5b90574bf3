"""The compact layout, and the department's look."""

import io
import random
import re

import pypdfium2
import pytest
from PIL import Image

import examsmith as api
from tests.support.files import pdf_pages, read_rows, write, write_exam, write_roster, write_rows
from tests.support.questions import WINDOW

SAMPLE = "[tank-filling, elbow-force, sphere-tank, heat-exchanger]"


@pytest.fixture
def built(tmp_path):
    """Builds the window question with these settings, and returns the folder."""
    write(tmp_path / "window.yaml", WINDOW)

    def build(settings, questions="[window]", **papers):
        exam = write_exam(tmp_path / "exam.yaml", questions, f"banks: [.]\n{settings}")
        return api.build(exam, out=tmp_path / "built", **papers or {"versions": 1}).folder

    return build


def words(path):
    return " ".join(" ".join(pdf_pages(path)).split())


@pytest.mark.parametrize(
    ("questions", "most"), [("[barrel-bands, film-condensation]", 2), (SAMPLE, 4)]
)
@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_the_compact_layout_is_short(built, tmp_path, questions, most, paper):
    roster = write_roster(tmp_path / "class.csv", 3)
    folder = built(f"layout: compact\npaper: {paper}\ncourse: Flow", questions, roster=roster)
    for file in (folder / "papers").iterdir():
        assert len(pdf_pages(file)) <= most and file.stat().st_size < 150_000


@pytest.mark.parametrize(
    ("settings", "is_named"),
    [
        ("layout: compact", True),
        ("answer_boxes: false", True),
        ("layout: compact\nanswer_boxes: true", False),
        ("layout: compact\nanswer_sheet: boxes", False),
    ],
)
def test_a_part_with_no_box_names_its_unit(built, settings, is_named):
    text = words(built(settings) / "papers" / "1.pdf")
    assert ("Energy? Answer in MJ." in text) == is_named and text.count("MJ") == 1


def test_no_unit_is_shown_where_the_student_must_give_it(built):
    assert "MJ" not in words(built("layout: compact\nunits: required") / "papers" / "1.pdf")


@pytest.mark.parametrize("settings", ["answer_boxes: true", "answer_sheet: bubbles"])
def test_compact_large_print_stays_on_the_page_and_in_its_room(built, tmp_path, settings):
    people = [("s1", "Ada " * 20, "H1", "28", "25%"), ("s2", "Bo", "H1", "", "")]
    roster = write_rows(tmp_path / "class.csv", "id,name,room,font_size,extra_time", people)
    folder = built(f"layout: compact\nduration: 60\n{settings}", "[barrel-bands]", roster=roster)
    assert "75 minutes in all" in words(folder / "print" / "room-h1-large-print.pdf")
    with pypdfium2.PdfDocument(folder / "papers" / "s1.pdf") as document:
        for page in document:
            text = page.get_textpage()
            edges = [text.get_rect(index) for index in range(text.count_rects())]
            assert all(left > 20 and right < 575 and low > 20 for left, low, right, _ in edges)


ONLY_THE_SHEET, METHOD = "Only it is marked", "marks for its method"


@pytest.mark.parametrize(
    ("settings", "said", "unsaid"),
    [
        ("answer_sheet: boxes", [ONLY_THE_SHEET, "unit shown on the answer sheet"], [METHOD]),
        ("answer_sheet: boxes\nmethod_marks: true", [METHOD, "space given"], [ONLY_THE_SHEET]),
        ("layout: compact", ["answer booklet", "the part names"], ["box", "space given"]),
        ("layout: compact\nanswer_boxes: true", ["answer booklet", "in its box"], ["space given"]),
        (
            "layout: compact\nanswer_sheet: boxes",
            ["answer booklet", ONLY_THE_SHEET],
            ["space given"],
        ),
        ("rules: No *phones*.\ninstructions: Be brief.", ["Be brief. No phones."], ["numbers on"]),
        ("rules: [No phones., No notes.]", ["• No phones. • No notes."], ["numbers on"]),
        ("rules: false", ["Total"], ["Instructions", "numbers on", "false"]),
        ("rules: true\nmarks_table: false", ["numbers on this paper"], ["Total", "true"]),
        ("layout: compact\nmarks_table: false", ["numbers on this paper"], ["Total"]),
    ],
)
def test_the_front_agrees_with_the_settings(built, settings, said, unsaid):
    front = words(built(settings) / "papers" / "1.pdf").partition("Question 1.")[0]
    assert [phrase for phrase in said + unsaid if phrase in front] == said


def picture(kind, mode="RGB", size=(1800, 600)):
    """Red, with noise that no format packs well."""
    noise = Image.frombytes("L", size, random.Random(1).randbytes(size[0] * size[1]))
    image = Image.merge("RGB", [Image.new("L", size, 200), *[noise.point(lambda v: v // 4)] * 2])
    image.convert(mode).save(file := io.BytesIO(), kind)
    return file.getvalue()


RED_SVG = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 3 1"><rect width="3" height="1" fill="#c00"/></svg>'  # noqa: E501


@pytest.mark.parametrize("form", ["svg", ("PNG", "RGBA"), ("JPEG", "CMYK")], ids=str)
def test_the_look_is_on_papers_and_solutions_and_stays_with_the_built_exam(built, tmp_path, form):
    (tmp_path / "crest.img").write_bytes(RED_SVG if form == "svg" else picture(*form))
    folder = built("logo: crest.img\ninstitution: Made-up College\nfooter: Do not remove")
    (tmp_path / "crest.img").unlink()
    api.build(folder, spares=1, out=folder)
    for file in (folder / "papers" / "spare-1.pdf", folder / "solutions" / "1.pdf"):
        pages = pdf_pages(file)
        assert "Made-up College" in pages[0] and all("Do not remove" in page for page in pages)
        assert file.stat().st_size < 150_000
        with pypdfium2.PdfDocument(file) as document:
            red, green, _ = document[0].render().to_pil().convert("RGB").getpixel((500, 85))
        assert red > 150 and green < 90


def test_another_logo_is_refused_for_an_exam_that_is_built(built, tmp_path):
    (tmp_path / "crest.svg").write_bytes(RED_SVG)
    built("logo: crest.svg")
    (tmp_path / "crest.svg").write_bytes(RED_SVG.replace(b"#c00", b"#00c"))
    with pytest.raises(api.InputError, match="the logo changed"):
        built("logo: crest.svg", spares=1)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, r"exam.yaml, line 6: Cannot read the logo .*crest.png.*Check its name"),
        (b"", r"exam.yaml, line 6: Cannot read the logo 'crest.png'. Save it as SVG, PNG or JPEG"),
        (b"%PDF-1.7", r"exam.yaml, line 6: Cannot read the logo 'crest.png'"),
        (b"\x89PNG\r\n\x1a\n cut short", r"exam.yaml, line 6: Cannot read the logo 'crest.png'"),
        (RED_SVG[:-3], r"crest.png, line 1: This is not valid SVG"),
    ],
)
def test_a_logo_that_cannot_be_read_is_named(built, tmp_path, content, message):
    if content is not None:
        (tmp_path / "crest.png").write_bytes(content)
    with pytest.raises(api.InputError, match=message):
        built("logo: crest.png")
    assert not (tmp_path / "built").exists()


@pytest.mark.parametrize(("setting", "size"), [("9", 9), ("12.5 pt", 12.5)])
def test_the_base_font_size_sets_the_questions(built, setting, size):
    with pypdfium2.PdfDocument(built(f"font_size: {setting}") / "papers" / "1.pdf") as document:
        text = document[1].get_textpage()
        index, _ = text.search("Resistance?").get_next()
        assert pypdfium2.raw.FPDFText_GetFontSize(text, index) == size


@pytest.mark.parametrize(
    ("total", "points"),
    [
        # The window's parts are worth 1, 2, 1, 1, 1 and 2.
        (5, [0.5, 1.5, 0.5, 0.5, 0.5, 1.5]),
        (2, [0.25, 0.5, 0.25, 0.25, 0.25, 0.5]),
        (1.5, [0.25] * 6),
        (6, [0.75, 1.5, 0.75, 0.75, 0.75, 1.5]),
        (0.8, [0.1, 0.2, 0.1, 0.1, 0.1, 0.2]),
    ],
)
def test_scaled_points_are_halves_or_quarters_where_the_total_allows(built, total, points):
    folder = built("round_points: true", f"[{{question: window, points: {total}}}]")
    assert [float(row["points"]) for row in read_rows(folder / "key.csv")] == points
    printed = re.findall(r"\[([\d.]+) points?\]", words(folder / "papers" / "1.pdf"))
    assert list(map(float, printed)) == points


def test_only_a_paper_that_nobody_shares_says_that_others_differ(built):
    papers = built("", versions=1, spares=1) / "papers"
    said = ["Other papers have different" in words(papers / f) for f in ("1.pdf", "spare-1.pdf")]
    assert said == [False, True]


@pytest.mark.parametrize(("layout", "is_signed"), [("workbook", True), ("compact", False)])
def test_the_page_and_the_pdf_agree_on_a_signature(built, layout, is_signed):
    papers = built(f"layout: {layout}", versions=1, html=True) / "papers"
    texts = words(papers / "1.pdf"), (papers / "1.html").read_text(encoding="utf-8")
    assert ["Signature" in text for text in texts] == [is_signed] * 2


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("rules:\n  - No phones.\n  - Aids: a ruler", "line 8: This item of 'rules' .* 'quotes'"),
        ("rules:\n  - No phones.\n\n  - Use $\\nosuch$.", "line 9: .*nosuch"),
        (f"footer: {'x' * 201}", "line 6: 'footer' has 201 characters, and the limit is 200"),
    ],
)
def test_a_fault_in_the_look_has_its_line_and_its_cure(built, settings, message):
    with pytest.raises(api.InputError, match=message):
        built(settings)


@pytest.mark.parametrize("letter", ["\U000f0000", "&#xF0000;", "<![CDATA[\U000f0000]]>"])
def test_a_letter_that_no_font_has_is_named_in_a_logo_and_in_a_figure(tmp_path, examsmith, letter):
    svg = RED_SVG.decode().replace(
        "</svg>", f"<title>\U000f0001</title>\n<text>{letter}</text></svg>"
    )
    write(tmp_path / "crest.svg", svg)
    write(tmp_path / "window.yaml", WINDOW)
    write_exam(tmp_path / "exam.yaml", "[window.yaml]", "logo: crest.svg")
    message = "crest.svg, line 2: No font can print '\U000f0000', .* into paths"
    assert re.search(message, examsmith("build", "exam.yaml", "--versions", 1, "--out", "a").err)
    write(tmp_path / "window.yaml", WINDOW.replace("Energy?", "'![A crest](crest.svg)'"))
    write_exam(tmp_path / "exam.yaml", "[window.yaml]")
    assert re.search(message, examsmith("build", "exam.yaml", "--versions", 1, "--out", "b").err)


@pytest.mark.parametrize(
    ("date", "is_wrong"),
    [("2027-02-30", True), ("Mo, 31.04.2027", True), ("2028-02-29", False), ("04/30/2027", False)],
)
def test_a_date_that_cannot_be_gets_a_warning(tmp_path, date, is_wrong):
    write(tmp_path / "window.yaml", WINDOW)
    exam = write_exam(tmp_path / "exam.yaml", "[window.yaml]", f"date: {date}")
    notices = api.build(exam, versions=1, out=tmp_path / "built", pdf=False).notices
    assert ("exam.yaml, line 5: The calendar has no" in " ".join(notices)) == is_wrong
