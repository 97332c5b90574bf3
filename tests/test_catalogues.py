"""The catalogues hold what the source says, and no more. Numbers and lists are worded rightly."""

import ast
import re
from datetime import date
from decimal import Decimal
from pathlib import Path
from string import Formatter
from typing import NamedTuple

import jinja2
import pytest

from examsmith.web.pages import SCRIPT_PHRASES, say_on_page
from generator.language.catalogue import CATALOGUES
from generator.language.locale import Locale
from generator.language.notes import Note, verbatim, with_commas
from tests.support.languages import shipped
from tests.support.locales import LOCALES

ROOT = Path(__file__).parents[1]
POINT, COMMA = LOCALES["point"], LOCALES["comma"]
CODE = re.compile(r"\w+\.[\w-]+")
"""It also tells a phrase from what the command line's own `say` prints."""


class Use(NamedTuple):
    code: str
    values: set[str]
    file: Path


def uses_in_python(source):
    for call in ast.walk(ast.parse(source)):
        match call:
            case ast.Call(
                ast.Name("Note" | "say") | ast.Attribute(attr="say"), [ast.Constant(str(code))]
            ):
                yield code, {keyword.arg for keyword in call.keywords}


def uses_in_template(source):
    for call in jinja2.Environment().parse(source).find_all(jinja2.nodes.Call):
        match call.node:
            case jinja2.nodes.Name(name="say") | jinja2.nodes.Getattr(attr="say"):
                yield call.args[0].as_const(), {keyword.key for keyword in call.kwargs}


def uses_in_script(source):
    for code, values in re.findall(r'\bsay\(\s*"([^"]+)"(?:,\s*(\{[^}]*\}))?', source):
        yield code, set(re.findall(r"[{,]\s*(\w+)\s*(?=[:,}])", values))


@pytest.fixture(scope="module")
def uses():
    finders = {".py": uses_in_python, ".html": uses_in_template, ".js": uses_in_script}
    return [
        Use(code, values, file.relative_to(ROOT))
        for package in ("examsmith", "generator", "grader")
        for file in sorted((ROOT / package).rglob("*"))
        if file.suffix in finders
        for code, values in finders[file.suffix](file.read_text(encoding="utf-8"))
        if CODE.fullmatch(code)
    ]


@pytest.fixture(scope="module")
def english():
    return shipped("en")


def placeholders(phrase):
    return {name for _, name, _, _ in Formatter().parse(phrase) if name is not None}


def test_every_code_in_the_source_has_a_phrase(uses, english):
    assert [use for use in uses if not all(english.get(use.code, [""]))] == []


def test_every_phrase_is_used(uses, english):
    assert english.keys() - {use.code for use in uses} == set()


@pytest.mark.parametrize("path", sorted(CATALOGUES.glob("*/*.po")), ids=lambda path: path.stem)
def test_a_code_stands_once_in_the_file_that_it_names(path):
    """Read as text, because Babel merges a repeated code without a word."""
    codes = re.findall(r'^msgid "(.+)"', path.read_text(encoding="utf-8"), re.MULTILINE)
    assert {code.partition(".")[0] for code in codes} == {path.stem}
    assert [code for code in codes if codes.count(code) > 1] == []


def test_the_values_passed_are_the_phrases_placeholders(uses, english):
    def fits(values, forms):
        chooses_plural = {"count"} if len(forms) > 1 else set()
        return all(values == placeholders(form) | chooses_plural for form in forms)

    known = [use for use in uses if use.code in english]
    assert [use for use in known if not fits(use.values, english[use.code])] == []


@pytest.mark.parametrize("language", ["de", "es", "fr"])
def test_a_language_has_every_phrase_with_its_placeholders_tags_and_plurals(english, language):
    def shapes(phrases):
        return {
            code: [(bool(form), placeholders(form), re.findall("<.*?>", form)) for form in forms]
            for code, forms in phrases.items()
        }

    assert shapes(shipped(language)) == shapes(english)


def test_pages_carry_just_the_phrases_that_scripts_say(uses, english):
    assert {use.code for use in uses if use.file.suffix == ".js"} == set(SCRIPT_PHRASES)
    plurals = [code for code in SCRIPT_PHRASES if len(english[code]) > 1]
    assert plurals == [], "A script cannot choose a plural."


def test_markup_is_only_in_phrases_that_say_so_and_only_for_templates(uses, english):
    assert [c for c, forms in english.items() if "<" in "".join(forms) and c[-5:] != "-html"] == []
    assert {use.file.suffix for use in uses if use.code.endswith("-html")} == {".html"}


@pytest.mark.parametrize("value", ["<b>&", verbatim("<b>&"), ("<b>&",), (verbatim("<b>&"),)])
@pytest.mark.parametrize(
    ("code", "name", "html"),
    [
        ("site.so-far-html", "percent", "<strong>&lt;b&gt;&amp;%</strong> so far"),
        ("common.student-id", "id", "ID &lt;b&gt;&amp;"),
    ],
)
def test_a_value_in_a_page_is_escaped_once(code, name, html, value):
    page = jinja2.Template("{{ words }}", autoescape=True)
    assert page.render(words=say_on_page(POINT, code, **{name: value})) == html


def test_braces_in_a_value_are_text():
    assert POINT.say("common.out-of", earned="{most}", most="{0}") == "{most} of {0}"


@pytest.mark.parametrize(
    ("locale", "points", "words"),
    [
        (POINT, 0, "0 points"),
        (POINT, 0.5, "0.5 points"),
        (POINT, 1, "1 point"),
        (POINT, 1.0, "1 point"),
        (POINT, 0.999, "1 point"),
        (POINT, 1.5, "1.5 points"),
        (POINT, 21, "21 points"),
        (POINT, 100, "100 points"),
        (COMMA, 1, "1 point"),
        (COMMA, 1.5, "1,5 points"),
        (COMMA, 1 / 3, "0,33 points"),
    ],
)
def test_points_take_their_plural_and_decimal_mark(locale, points, words):
    assert locale.points(points) == words


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        (("a",), "your answer to a"),
        (("a", "b"), "your answers to a and b"),
        (("a", "b", "c"), "your answers to a, b and c"),
    ],
)
def test_a_list_in_a_note_within_a_note(parts, words):
    source = Note("marking.own-answers", count=len(parts), parts=parts)
    assert POINT.word(Note("marking.follows", source=source)) == f"Right, given {words}."


@pytest.mark.parametrize(
    ("value", "words"), [(2.5, "2,5%"), (Decimal("2.50"), "2,50%"), (25, "25%"), ("2.5", "2.5%")]
)
def test_the_decimal_comma_is_for_numbers_and_not_for_text(value, words):
    assert COMMA.say("common.percent", value=value) == words


def test_thousands_are_never_set_apart_by_the_decimal_mark():
    assert (POINT.grouped(5000), COMMA.grouped(5000)) == ("5,000", "5\N{NARROW NO-BREAK SPACE}000")


@pytest.mark.parametrize(
    ("language", "day", "words"),
    [("fr", 1, "1er mars 2027"), ("fr", 11, "11 mars 2027"), ("es", 1, "1 de marzo de 2027")],
)
def test_the_first_of_a_month(language, day, words):
    assert Locale(language).day(date(2027, 3, day)) == words


def test_no_word_stands_among_symbols():
    asked = Locale("es").say("formula.ask", symbols=with_commas("gδy"))
    assert asked.endswith(" g, δ, y.")
