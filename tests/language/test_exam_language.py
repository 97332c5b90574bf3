"""The exam's `language`: its tag, numbers, dates and duration, and the words that students type."""

from datetime import datetime

import pytest

from generator.built.identity import exam_digest
from generator.errors import InputError
from generator.exams.loading import load_exam
from generator.language.locale import Locale
from generator.quantities.units import parse_unit
from grader.reading.choice import read_letter
from grader.reading.letters import read_letters
from grader.reading.outcomes import Letter, Letters, Unreadable
from grader.reading.quantity import read_quantity
from tests.support.files import pdf_pages, write_exam
from tests.support.web.exams import BANK, build_exam


@pytest.fixture
def exam(tmp_path):
    path = tmp_path / "e.yaml"
    return lambda settings: load_exam(write_exam(path, "[pane]", f"{settings}\nbanks: ['{BANK}']"))


@pytest.mark.parametrize(
    ("written", "tag", "mark", "points"),
    [
        ("EN", "en", ".", "points"),
        ("en_gb", "en-GB", ".", "points"),
        ("German", "de", ",", "Punkte"),
        ("Deutsch", "de", ",", "Punkte"),
        ("de-CH", "de-CH", ".", "Punkte"),
        ("de-US", "de-US", ",", "Punkte"),
        ("Francais", "fr", ",", "points"),
        ("fr_CA", "fr-CA", ",", "points"),
        ("español", "es", ",", "puntos"),
        ("es-mx", "es-MX", ".", "puntos"),
        ("de\ndecimal: point", "de", ".", "Punkte"),
    ],
)
def test_a_language_as_people_write_it(exam, written, tag, mark, points):
    locale = exam(f"language: {written}").locale
    assert (locale.language, locale.decimal_mark) == (tag, mark)
    assert locale.points(2.5) == f"2{mark}5 {points}"


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("Germna", "must be a language's code, such as de, en, es, fr"),
        ("de-XY", "must be a language's code"),
        ("false", "must be a language's code"),
        (
            "no",
            "no phrases in Norwegian. Choose from: de, en, es, fr. Or run 'examsmith catalogue no'",
        ),
        ("Dutch", "run 'examsmith catalogue nl'"),
    ],
)
def test_an_unknown_language(exam, written, message):
    with pytest.raises(InputError, match=f"e.yaml, line 5: .*{message}"):
        exam(f"language: {written}")


def test_only_a_setting_that_changes_something_changes_the_exam(exam):
    def digest(settings):
        return exam_digest(exam(settings))

    assert digest("") == digest("decimal: point") == digest("language: English")
    assert digest("language: de") == digest("language: de\ndecimal: comma")
    others = ("", "decimal: comma", "language: de", "language: de\ndecimal: point")
    assert len(set(map(digest, others))) == 4


@pytest.mark.parametrize(
    ("language", "written", "printed"),
    [
        ("en", "2027-01-31", "2027-01-31"),
        ("de", "2027-01-31", "31. Januar 2027"),
        ("de-AT", "2027-01-31", "31. Jänner 2027"),
        ("fr", "2027-01-31", "31 janvier 2027"),
        ("es", "2027-01-31", "31 de enero de 2027"),
        ("de", "2027-02-31", "2027-02-31"),
        ("de", "20270131", "20270131"),
    ],
)
def test_a_date(exam, language, written, printed):
    assert exam(f"language: {language}\ndate: {written}").date == printed


@pytest.mark.parametrize(
    ("language", "duration", "minutes"),
    [
        ("de", "90 Minuten", 90),
        ("de", "2 Std.", 120),
        ("de", "1,5 Stunden", 90),
        ("de", "1 Stunde und 15 Min.", 75),
        ("fr", "2\u00a0heures", 120),
        ("fr", "1h30", 90),
        ("es", "2 horas", 120),
        ("es", "1 hora y 30 minutos", 90),
        ("es", "2 hours", 120),
        ("de", "bis Mittag", None),
    ],
)
def test_a_duration(exam, language, duration, minutes):
    assert exam(f"language: {language}\nduration: {duration}").minutes == minutes


def test_plurals_thousands_and_times():
    german, french = Locale("de", ","), Locale("fr", ",")
    assert [french.points(n) for n in (0, 1.5, 2)] == ["0 point", "1,5 point", "2 points"]
    assert [german.points(n) for n in (0, 1, 1.5)] == ["0 Punkte", "1 Punkt", "1,5 Punkte"]
    assert (german.grouped(5000), french.grouped(5000)) == ("5.000", "5\u202f000")
    assert german.moment(datetime(2027, 3, 5, 14, 30)) == "5. März, 14:30"


@pytest.mark.parametrize(
    ("language", "typed", "letters"),
    [
        ("de", "keine", "none"),
        ("de", "„Keine davon“", "none"),
        ("de", "none", "none"),
        ("de", "A und C", "AC"),
        ("de", "alle", "ABCDE"),
        ("fr", "« aucune »", "none"),
        ("fr", "Aucune d’elles.", "none"),
        ("fr", "reponse : a et c", "AC"),
        ("es", "NINGUNA", "none"),
        ("es", "opciones A, B y E", "ABE"),
    ],
)
def test_a_select_answer_in_the_language(language, typed, letters):
    assert read_letters(typed, 5, locale=Locale(language)) == Letters(letters)


def test_a_word_for_none_is_not_guessed_at():
    assert isinstance(read_letters("keine", 3), Unreadable)
    as_an_option = read_letters("keine", 2, texts=["Eine", "Keine"], locale=Locale("de"))
    assert isinstance(as_an_option, Unreadable)


@pytest.mark.parametrize(
    ("language", "option", "angle"),
    [
        ("de", "Option B", "30 Grad"),
        ("fr", "option B", "30 degrés"),
        ("es", "opción B", "30 grados"),
    ],
)
def test_the_words_that_we_print_can_be_typed(language, option, angle):
    locale = Locale(language, ",")
    unclear = read_letter("B", 2, texts=["B", "A"], locale=locale)
    assert option in locale.word(unclear.reason)
    assert read_letter(option, 2, texts=["B", "A"], locale=locale) == Letter("B")
    assert read_quantity(angle, parse_unit("degree"), locale).value == pytest.approx(30)


def test_a_german_paper(tmp_path):
    built = build_exam(tmp_path, "language: de\ndate: 2027-01-31", pdf=True)
    paper = " ".join(pdf_pages(built / "papers" / "s2.pdf"))
    for words in ("31. Januar 2027", "6 Punkte", "90 Minuten", "Aufgabe 1", "A pane has area"):
        assert words in paper


def test_a_site_in_an_unknown_language_is_refused(examsmith, tmp_path):
    outcome = examsmith("serve", "--language", "nl")
    assert (outcome.status, list(tmp_path.iterdir())) == (1, [])
    assert "no phrases in Dutch" in outcome.err
