"""Pages speak through the catalogues, in the locale of their exam."""

import re

import pytest

from generator.language.catalogue import CATALOGUES
from tests.support.files import write
from tests.support.web.exams import build_exam
from tests.support.web.visitors import EXAM


@pytest.fixture
def comma_campus(open_campus, tmp_path):
    return open_campus(build_exam(tmp_path, "decimal: comma"))


@pytest.fixture
def shouting_campus(open_campus, tmp_path):
    """Its exam is in a made-up language, under Frisian's code: English in capitals."""
    files = sorted((CATALOGUES / "en").iterdir())
    phrases = "\n".join(path.read_text(encoding="utf-8").split("\n\n", 1)[1] for path in files)
    kept = r"^msgid.*|^msgstr|\{\w+\}|<.*?>"
    phrases = re.sub(f"(?m)({kept})|[a-z]", lambda found: found[1] or found[0].upper(), phrases)
    write(tmp_path / "fy.po", phrases)
    built = build_exam(tmp_path, "language: fy\ncatalogue: fy.po")
    campus = open_campus(built, language="en")
    campus.do("open")
    return campus


def small_words(page):
    """Those that a student sees or hears, outside the author's text and the page's headings."""
    for element in page.all(".prose, .lead, h1, title, .brand, .question h2, .label, .unit"):
        element.drop_tree()
    said = " ".join([page.text, *page.tree.xpath("//@aria-label")])
    return re.findall(r"\b[A-Za-z][a-z]+\b", said)


def test_an_exams_pages_are_wholly_in_its_language(shouting_campus):
    student = shouting_campus.student("s2")
    pages = [student.get("/exam"), student.start()]
    assert "WORK ONLY WITH THE NUMBERS ON THIS PAPER" in pages[0].text
    assert "NOT SAVED" in pages[1].all("meta[name=phrases]")[0].get("content")
    assert student.save({"9z": "1"}).text == "YOUR PAPER HAS NO SUCH PART. RELOAD THE PAGE."
    student.save({"1a": "1", "1d": "?"})
    pages.append(student.submit())
    shouting_campus.do("release")
    pages.append(student.get("/exam"))
    for page in pages:
        for time in page.all("time"):
            assert time.text.lower().startswith("17 mrt")
            time.drop_tree()
        assert (page.status, page.tree.get("lang"), small_words(page)) == (200, "fy", [])


def test_other_pages_can_stay_in_english(shouting_campus):
    student = shouting_campus.student("s1")
    for page in (student.get("/practice"), shouting_campus.instructor.get(EXAM)):
        assert (page.tree.get("lang"), page.texts(".skip")) == ("en", ["Skip to the content"])


def test_the_cover_words_the_marking_rules(campus):
    rules = campus.student("s1").get("/exam").texts(".prose li")
    assert rules[0] == "Work only with the numbers on this paper. Other papers have different ones."


def test_points_and_minutes_take_the_exams_decimal_comma(comma_campus):
    campus = comma_campus
    campus.do("schedule", minutes="42.5")
    assert campus.instructor.get(EXAM).value("[action$=schedule] [name=minutes]") == "42.5"
    assert campus.student("s1").get("/exam").texts(".tiles li") == [
        "42,5 min from when you start",
        "6 points",
    ]
    student = campus.sat("s1", {"1d": "Air films."})
    campus.instructor.send(campus.instructor.queue("why").all("form.item")[0], points="0,5")
    campus.do("release")
    page = student.get("/exam")
    assert page.texts(".tiles li") == ["0,5 of 6 points", "8,3% in all"]
    assert page.texts(".outcome strong")[-1] == "0,5 of 2"
    assert campus.instructor.totals()["s1"] == "0,5 of 6"


def test_a_limit_is_not_written_as_if_it_had_decimals(comma_campus):
    refused = comma_campus.writing("s1").save({"1d": "x" * 5001})
    assert refused.text == "The answer to 1d is longer than 5\u202f000 characters."


@pytest.mark.parametrize(
    ("settings", "chosen", "spoken"),
    [("language: de", "", "de"), ("", "fr", "fr"), (None, "es", "es")],
)
def test_the_language_of_practice(open_campus, tmp_path, settings, chosen, spoken):
    folders = [] if settings is None else [build_exam(tmp_path, settings)]
    page = open_campus(*folders, language=chosen).visitor().get("/practice")
    assert page.tree.get("lang") == spoken


def test_signing_in_again_is_in_the_language_of_the_last_exam(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, "language: fr"), language="en")
    student = campus.student("s1")
    pages = [student.get("/sign-in"), student.post("/sign-out"), student.sign_in("wrong")]
    pages += [student.get("/exam"), student.post("/exam/start", owner="1")]
    assert [page.tree.get("lang") for page in pages] == ["fr"] * 5
    others = student.get("/practice"), campus.visitor().get("/sign-in")
    assert [page.tree.get("lang") for page in others] == ["en"] * 2
