"""A template's texts as written: every branch of each, even where the template does not load."""

import re
from collections.abc import Iterator
from html import unescape
from typing import Any

from generator.checks.findings import Finding, found
from generator.errors import FaultList, InputError, Place
from generator.files.yaml_source import KeyPath, YamlSource, decode_text, parse_yaml
from generator.questions.files import TemplateFiles, is_table_path
from generator.questions.texts import wordings
from generator.text.latex import parse_latex
from generator.text.markdown import parse_label, parse_markdown
from generator.text.maths import SLOT_CHARACTERS

_TEXT_KEYS = {"text", "ask", "explain", "feedback", "solution", "for"}
_PRINTED_KEYS = {"title", "rows", "heading", "choices", "value", "symbol", "label"}
_NAMED_GROUPS = {"inputs", "steps", "replace", "variations", "either"}
_MATHS = re.compile(r"(?<!\\)(\$\$?)((?:(?!\n\s*\n).)+?)(?<!\\)\1", re.DOTALL)


def bad_maths(files: TemplateFiles) -> Iterator[Finding]:
    source = _source(files)
    for path, text in _scalars(source.data, ()):
        place = source.text_place(*path)
        if "tables" in path[:1] and ("rows" in path or path[-1] == "heading"):
            yield from _unreadable(text, text, place, is_label=True)
        elif _is_text(path):
            for wording in wordings(text):
                yield from _unreadable(wording, text, place, is_label=False)


def missing_glyphs(files: TemplateFiles, fonts: tuple[str, ...]) -> Iterator[Finding]:
    source = _source(files)
    texts = [
        (text, source.text_place(*path))
        for path, text in _scalars(source.data, ())
        if _is_text(path) or _PRINTED_KEYS & {*path}
    ]
    for name, content in files.contents.items():
        if name.lower().endswith(".svg"):
            yield from svg_findings(content, Place(files.origins[name], 1), fonts)
        elif is_table_path(name):
            texts.append((decode_text(content), Place(files.origins[name], 1)))
    for text, place in texts:
        yield from glyph_findings(text, place, fonts)


def svg_findings(svg: bytes, place: Place, fonts: tuple[str, ...]) -> Iterator[Finding]:
    unprinted = r"(?s)<!--.*?-->|<(title|desc|metadata|style)\b[^>]*(?<!/)>.*?</\1>"
    markup = rf"{unprinted}|<!\[CDATA\[|<[^>]*>"
    words = unescape(re.sub(markup, _line_breaks, decode_text(svg)))  # Editors write &#1234;.
    return glyph_findings(words, place, fonts, "Turn the text into paths in your drawing program")


def glyph_findings(
    text: str, place: Place, fonts: tuple[str, ...], cure: str = "Reword it"
) -> Iterator[Finding]:
    if text.isascii():
        return
    from generator.pdf.engine.shaping import unprintable

    if letters := unprintable(re.sub(f"[{SLOT_CHARACTERS}]", "", text), fonts):
        message = (
            f"No font can print '{letters[:20]}', which would appear as boxes. {cure}, or list "
            "a font file that has it under 'fonts' in the exam."
        )
        yield found("error", "font", message, _place_of(letters[0], text, place))


def _unreadable(wording: str, written: str, place: Place, *, is_label: bool) -> Iterator[Finding]:
    try:
        parse_label(wording) if is_label else parse_markdown(wording)
    except InputError as whole:
        # The parser stops at its first fault and knows no line, so each formula is tried alone.
        faults = FaultList()
        for match in _MATHS.finditer(wording):
            longest = max(re.split(f"[{SLOT_CHARACTERS}]", match[0]), key=len)
            with faults.at(_place_of(longest, written, place)):
                parse_latex(match[2].strip() if match[1] == "$$" else match[2].replace("\n", " "))
        messages = [fault.message for fault in faults.faults]
        if whole.faults[0].message not in messages:
            unpaired = (line for line in written.splitlines() if line.count("$") % 2)
            faults.faults = []
            faults.add(whole.faults[0].message, _place_of(next(unpaired, ""), written, place))
        for fault in faults.faults:
            yield found("error", "text", fault.message, fault.place or place)


def _source(files: TemplateFiles) -> YamlSource:
    return parse_yaml(files.contents[files.main], files.origins[files.main], FaultList())


def _scalars(data: Any, path: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(data, str):
        yield path, data
    elif isinstance(data, dict | list):
        for key, item in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _scalars(item, (*path, key))


def _is_text(path: KeyPath) -> bool:
    holder = path[-2] if len(path) > 1 else None
    is_option = holder == "options" and "parts" in path
    return is_option or (path[-1] in _TEXT_KEYS and holder not in _NAMED_GROUPS)


def _place_of(fragment: str, text: str, start: Place) -> Place:
    before = text[: max(text.find(fragment), 0)]
    return Place(start.file, (start.line or 1) + before.count("\n"))


def _line_breaks(markup: re.Match[str]) -> str:
    return "\n" * markup[0].count("\n")
