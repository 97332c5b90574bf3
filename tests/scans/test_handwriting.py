"""The reader, on boxes filled with our own strokes."""

from functools import partial

import numpy as np
import pytest

pytest.importorskip("onnxruntime", reason="ONNX Runtime is not installed")

import examsmith
from examsmith.demo.handwriting import character, characters, placing
from generator.pdf.answer_sheet.layout import Rect
from grader.scans.handwriting.expected import Expected
from grader.scans.handwriting.model_files import find_model
from tests.support.handwriting import (
    CONTINENTAL,
    empty_box,
    write_in,
)
from tests.support.scanning.filling import Sheet
from tests.support.scanning.quiz import CLASS, answers_in, build_quiz
from tests.support.scanning.spoiling import Device, save_scan

pytestmark = pytest.mark.usefixtures("reader")

NUMBER, GERMAN = Expected("number"), Expected("number", ",")
MEASUREMENT = Expected("measurement")
LETTER, LETTERS = Expected("letter", options="ABCD"), Expected("letters", options="ABCDE")


def read(pen, frame, expected=NUMBER, noise=2):
    from grader.scans.handwriting.model import load_model
    from grader.scans.handwriting.reader import read_box

    grey = (0.9 * pen.page + pen.rng.normal(0, noise, pen.page.shape)).clip(0, 255)
    in_pixels = Rect(*(2.5 * length for length in frame))
    return read_box(grey.astype(np.uint8), in_pixels, expected, load_model(find_model()))


def written(text, **how):
    pen, frame = empty_box()
    write_in(pen, frame, text, **how)
    return pen, frame


def laid_out(text, font=None):
    """A pen, a frame, and the strokes of each symbol in its place, not yet drawn."""
    pen, frame = empty_box()
    symbols = characters(text, pen.rng, partial(character, font=font))
    place = placing([stroke for strokes in symbols for stroke in strokes], frame)
    return pen, frame, [place(strokes) for strokes in symbols]


def stands_as(reading, text):
    return not reading.doubt and {reading.text, *reading.rivals} == {text}


@pytest.mark.parametrize(
    ("text", "expected", "typed"),
    [
        ("38.7", NUMBER, "38.7"),
        ("-0.456", NUMBER, "-0.456"),
        ("38,7", GERMAN, "38,7"),
        ("38,7", NUMBER, "38.7"),
        ("1,250", NUMBER, "1,250"),
        ("4.72×10^-5", NUMBER, "4.72e-5"),
        ("3,5·10^3 kPa", GERMAN, "3,5e3 kPa"),
        ("1.2e-3", NUMBER, "1.2e-3"),
        ("9.81 m/s^2", NUMBER, "9.81 m/s^2"),
        ("25 °C", NUMBER, "25 °C"),
        ("12 s", NUMBER, "12 s"),
        ("3.3 MW", NUMBER, "3.3 MW"),
        ("45 %", NUMBER, "45 %"),
        ("12.3±0.4 mm", MEASUREMENT, "12.3 ± 0.4 mm"),
        ("(2.3±0.4)×10^3", MEASUREMENT, "(2.3 ± 0.4)×10^3"),
        ("C", LETTER, "C"),
        ("d", LETTER, "D"),
        ("E,A", LETTERS, "AE"),
    ],
)
def test_clean_writing_is_read_as_it_would_be_typed(text, expected, typed):
    reading = read(*written(text), expected)
    assert stands_as(reading, typed), reading


def test_a_plain_letter_or_count_is_certain():
    assert read(*written("B"), LETTER).is_certain
    assert read(*written("12")).is_certain


@pytest.mark.parametrize("text", ["E", "AB", "4"])
def test_only_one_of_the_letters_on_offer_can_be_certain(text):
    assert not read(*written(text), LETTER).is_certain


@pytest.mark.parametrize("how", ["line", "two lines", "slash", "cross", "scribble"])
@pytest.mark.parametrize("beside", ["110", ""])
def test_nothing_crossed_out_can_stand(how, beside):
    assert read(*written(beside, struck="38.7", how=how)).doubt


def test_two_numbers_do_not_run_together():
    assert "two numbers" in read(*written("38.7  11")).doubt


@pytest.mark.parametrize("text", ["38.7 g", "38.7g", "38.7s", "38.7J"])
def test_a_unit_does_not_pass_for_a_further_decimal(text):
    reading = read(*written(text))
    assert reading.doubt or f"38.7 {text[-1]}" in (reading.text, *reading.rivals)


def test_a_digit_written_over_another_is_in_doubt():
    pen, frame, symbols = laid_out("386")
    for strokes in symbols:
        pen.draw(strokes)
    [eight] = symbols[1]
    for shift in (0, 0.7):
        three = [stroke * 15 + eight.min(axis=0) for stroke in character("3", pen.rng)]
        pen.draw([stroke + shift for stroke in three])
    assert read(pen, frame).doubt == "Something may be written over."


@pytest.mark.parametrize(("over", "seed"), [("D", 19), ("E", 1), ("E", 2)])
def test_a_letter_that_shows_over_a_b_only_as_broader_strokes_is_not_certain(over, seed):
    pen, frame = empty_box(seed)
    letters = [character(letter, pen.rng) for letter in ("B", over)]
    for strokes in letters:
        pen.draw(placing(letters[0], frame)(strokes))
    assert not read(pen, frame, LETTER._replace(options="ABCDE")).is_certain


@pytest.mark.parametrize(
    "font",
    [
        {"2": "2,1 4,0 4.6,5 2.6,9.6 0,9 1.4,6.4 4.4,8.4 7.5,10"},
        {"4": "4.6,10 4.6,0; 0,7; 6.8,7"},
    ],
    ids=["looped 2", "closed 4"],
)
def test_a_digit_that_crosses_itself_is_not_written_over(font):
    pen, frame, symbols = laid_out("425", font)
    for strokes in symbols:
        pen.draw(strokes)
    assert stands_as(read(pen, frame), "425")


@pytest.mark.parametrize(("text", "faint", "word"), [("-387", 0, "minus"), ("38.7", 2, "point")])
def test_a_faint_minus_or_point_is_not_passed_over(text, faint, word):
    pen, frame, symbols = laid_out(text)
    for n, strokes in enumerate(symbols):
        pen.draw(strokes, 0.25 if n == faint else 1)
    reading = read(pen, frame)
    assert reading.text == "387"
    assert reading.doubt == f"A faint mark may be a {word}."


def test_a_faint_point_that_touches_a_digit_is_not_passed_over():
    pen, frame, symbols = laid_out("357")
    for strokes in symbols:
        pen.draw(strokes)
    belly = np.vstack(symbols[1])
    x, y = belly[np.argmax(belly[:, 0] + 0.6 * belly[:, 1])]
    pen.draw([[(x + 0.8, y + 0.5), (x + 2, y + 1), (x + 1.4, y + 1.4)]], 0.55)
    assert not stands_as(read(pen, frame), "357")


@pytest.mark.parametrize(("text", "gap"), [("27.8", 2), ("5.06", 2.4)])
def test_a_point_that_has_run_into_a_digit_is_not_passed_over(text, gap):
    pen, frame, symbols = laid_out(text)
    point = text.index(".")
    [dot], digit = symbols[point], np.vstack(symbols[point + 1])
    foot = digit[np.argmin(np.abs(digit - dot.mean(axis=0)).sum(axis=1))]
    symbols[point] = [dot - dot.mean(axis=0) + foot + (-gap, 0.5)]
    for strokes in symbols:
        pen.draw(strokes)
    reading = read(pen, frame)
    assert reading.doubt or text in (reading.text, *reading.rivals)


def test_a_crumb_of_a_stroke_does_not_stand_as_a_point():
    pen, frame, [two, *rest] = laid_out("243")
    for strokes in (two, *rest):
        pen.draw(strokes)
    x, y = np.rint(2.5 * two[-1][-1]).astype(int)
    pen.page[y - 5 : y + 5, x - 7 : x - 3] = 250  # The pen skips, just before the foot's end.
    reading = read(pen, frame)
    assert "243" in (reading.text, *reading.rivals)


@pytest.mark.parametrize("how", ["line", "slash"])
@pytest.mark.parametrize("text", ["A", "B", "E", "2", "8"])
def test_a_character_that_is_crossed_out_alone_is_not_certain(text, how):
    expected = LETTERS if text.isalpha() else NUMBER
    assert not read(*written("", struck=text, how=how), expected).is_certain


@pytest.mark.parametrize(("letter", "ending"), [("C", ""), ("B", "in grey.")])
def test_black_and_white_confirms_nothing_that_may_have_lost_a_mark(tmp_path, letter, ending):
    built = build_quiz(tmp_path, "answer_sheet: boxes", CLASS[:1])
    sheet = Sheet(built, "00417")
    texts = {"1a": "38.6", "1b": "-38.6", "1c": "-386", "1d": letter}
    for field in (field for field in sheet.layout.pages[0] if field.label in texts):
        frame = field.shape.columns[0].cell.moved(field.x, field.y)
        write_in(sheet.pen(0), frame, texts[field.label])

    def scanned(name, device):
        file = save_scan(sheet.pages[0], tmp_path / name, device)
        done = examsmith.scan(built.folder, file, out=tmp_path / "out.csv")
        rows = answers_in(done.answers)
        assert {label: rows["00417", label]["reading"] for label in texts} == texts
        return done.notices, [rows["00417", label]["reading_doubt"] for label in texts]

    [notice], doubts = scanned("first", Device(threshold=170))
    assert notice.startswith("1 page was scanned in a way that loses light ink")
    assert [doubt[-8:] for doubt in doubts] == ["in grey.", "", "in grey.", ending]
    assert scanned("again", Device()) == ((), ["", "", "", ""])


@pytest.mark.parametrize(
    "font",
    [CONTINENTAL, {"1": "0,3.3 6,0; 3,10"}, {"1": "0,1.5 6,0; 3,9.5 | 0,10 7,9"}],
    ids=["steep", "like 7", "like 7 on a foot"],
)
def test_a_continental_one_does_not_stand_as_a_seven(font):
    pen, frame, symbols = laid_out("317", font)
    for strokes in symbols:
        pen.draw(strokes)
    reading = read(pen, frame)
    assert "317" in (reading.text, *reading.rivals)


@pytest.mark.parametrize("seven", ["2,2 6,0; 5,10 | 0,6 5.4,4.6", "2,2.4 6,0; 5,10 | 1,6 5.4,4.6"])
def test_a_seven_with_a_sloping_roof_does_not_stand_as_a_one(seven):
    pen, frame, symbols = laid_out("760", {"7": seven})
    for strokes in symbols:
        pen.draw(strokes)
    reading = read(pen, frame)
    assert "760" in (reading.text, *reading.rivals)


@pytest.mark.parametrize("stem", [4, 5])
def test_a_barred_seven_does_not_stand_as_a_four(stem):
    pen, frame, symbols = laid_out("478", {"7": f"1,3.5 5,0; {stem},10 | -1,6.5 7.5,6"})
    for strokes in symbols:
        pen.draw(strokes)
    reading = read(pen, frame)
    assert "478" in (reading.text, *reading.rivals)


def test_faint_writing_is_read_for_a_person():
    reading = read(*written("38.7", strength=0.3))
    assert (reading.text, reading.doubt) == ("38.7", "The writing is faint.")


@pytest.mark.parametrize("shift", [(-12, 0), (0, 12)])
def test_writing_across_the_frame_is_in_doubt(shift):
    pen, frame = empty_box()
    write_in(pen, frame._replace(width=70).moved(*shift), "38.7")
    assert "frame" in read(pen, frame).doubt


def test_a_minus_outside_the_frame_is_in_doubt():
    pen, frame = written("38.7")
    pen.draw([[(2, 26), (5.5, 26)]])
    assert read(pen, frame).doubt == "There is ink beside the box."


def test_a_frame_is_found_a_little_out_of_place():
    pen, frame = written("38.7")
    assert stands_as(read(pen, frame.moved(2, -2)), "38.7")


def test_what_is_no_writing_is_in_doubt():
    pen, frame = empty_box()
    assert read(pen, frame).doubt
    pen.blot(np.array([60, 26]))
    assert read(pen, frame).doubt
    for grey in (0, 255):
        pen.page[:] = grey
        assert read(pen, frame, noise=0).doubt


def test_writing_that_differs_from_its_bubbles_goes_to_a_person(tmp_path):
    built = build_quiz(tmp_path, people=CLASS[:1])
    sheet = Sheet(built, "00417").answer("1a", "-4.72")
    pen, fields = sheet.pen(0), {field.label: field for field in sheet.layout.pages[0]}
    for label, first, text, bubbles in (("1b", 1, "236", "286"), ("1d", 0, "B", "C")):
        field = fields[label]
        corner = np.array([field.x, field.y])
        for column, symbol, filled in zip(field.shape.columns[first:], text, bubbles, strict=False):
            pen.write(symbol, corner + np.mean(column.cell.corners, axis=0))
            pen.fill(corner + next(b[1:] for b in column.bubbles if b.symbol == filled))
    file = save_scan(sheet.pages[0], tmp_path / "page")

    def scanned(reading):
        out = tmp_path / f"{reading}.csv"
        rows = answers_in(examsmith.scan(built.folder, file, out=out, reading=reading).answers)
        found = (rows["00417", label] for label in ("1a", "1b", "1d"))
        return [row["answer"] + row["review"].rpartition(": ")[2] for row in found]

    assert scanned(True) == ["-4.72", "'3' above the bubble '8'.", "'B' above the bubble 'C'."]
    assert scanned(False) == ["-4.72", "286", "C"]
