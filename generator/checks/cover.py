"""What an exam's own settings print: letters that no font has, and a date that cannot be."""

import datetime
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from generator.checks.findings import Finding, found
from generator.checks.phrases import catalogue_place
from generator.checks.wording import glyph_findings, svg_findings
from generator.errors import FaultList, Place
from generator.exams.exam import Exam
from generator.files.yaml_source import YamlSource, parse_yaml

_PRINTED = ("title", "course", "date", "duration", "instructions", "rules", "institution", "footer")
_IN_DIGITS = re.compile(r"\b(\d{4})-(\d\d?)-(\d\d?)\b|\b(\d\d?)[./] ?(\d\d?)[./] ?(\d{4})\b")


def cover_glyph_findings(exam: Exam) -> Iterator[Finding]:
    source, fonts = _source(exam), exam.files.fonts
    for key in _PRINTED:
        yield from glyph_findings(getattr(exam.spec, key) or "", source.text_place(key), fonts)
    own = " ".join(form for phrase in exam.locale.own_phrases.values() for form in phrase.forms)
    yield from glyph_findings(own, catalogue_place(exam), fonts)
    yield from logo_findings(exam)


def logo_findings(exam: Exam) -> Iterator[Finding]:
    if exam.files.logo and exam.logo and exam.logo.labels:
        place = Place(str(Path(exam.files.origin).parent / exam.spec.logo), 1)
        yield from svg_findings(exam.files.logo, place, exam.files.fonts)


def date_findings(exam: Exam) -> Iterator[Finding]:
    for match in _IN_DIGITS.finditer(exam.spec.date):
        a, b, c = (int(number) for number in match.groups() if number)
        readings = [(a, b, c)] if match[1] else [(c, b, a), (c, a, b)]
        if not any(_is_a_day(*reading) for reading in readings):
            message = f"The calendar has no {match[0]}, but it is printed as written. Correct it."
            yield found("warning", "text", message, _source(exam).place("date"))


def _is_a_day(year: int, month: int, day: int) -> bool:
    with suppress(ValueError):
        return bool(datetime.date(year, month, day))
    return False


def _source(exam: Exam) -> YamlSource:
    return parse_yaml(exam.files.text, exam.files.origin, FaultList())
