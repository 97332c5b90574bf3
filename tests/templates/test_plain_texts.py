"""Plain texts are read without Jinja and Markdown, and must come out as they do with them."""

import random

from generator.errors import InputError, Place
from generator.questions.texts import compile_text
from generator.text.markdown import parse_markdown

TAG_PIECES = [
    "{{ a }}", "{{b.unit}}", "{{ c.si }}", "{{ a.units }}", "{{ z }}", "{{ true }}", "{{ None }}",
    "{{ pi }}", "{{ not }}", "{{ note }}", "{", "}", "{{", "}}", "{##", "##}", "%", "#", " x\n",
]  # fmt: skip
PROSE_PIECES = [
    "Yes", "a", "1", "1.", "2)", " ", "  ", ",", ".", "...", "-", "--", "(c)", ":", ";", "?", "*b*",
    "'", "$x$", "&amp;", "www.a.org",
]  # fmt: skip


def mixtures(pieces):
    chance = random.Random(1)
    return {"".join(chance.choices(pieces, k=chance.randint(1, 5))) for _ in range(2000)}


def names_in(source):
    try:
        return compile_text(source, Place("a.yaml"), ["a", "b", "c", "true", "None", "note"]).names
    except InputError:
        return "refused"


def test_a_text_names_what_jinja_finds_in_it():
    for source in mixtures(TAG_PIECES):
        assert names_in(f"{{{{ c }}}}{source}") == names_in(f"{{{{ (c) }}}}{source}"), source


def test_a_line_of_words_is_what_markdown_makes_of_it():
    for source in mixtures(PROSE_PIECES):
        try:
            parsed = parse_markdown(f"{source}\n")
        except InputError:
            continue
        assert repr(parse_markdown(source)) == repr(parsed), source
