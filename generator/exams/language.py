"""An exam's `language` and `catalogue`, and the words of its duration."""

import re
from pathlib import Path

from generator.errors import FaultList, InputError
from generator.exams.schema import ExamSpec
from generator.files.models import read_bytes
from generator.files.yaml_source import YamlSource, decode_lines
from generator.language.catalogue import built_in_languages
from generator.language.course_catalogue import MAX_CATALOGUE_BYTES, read_catalogue
from generator.language.locale import Locale
from generator.language.tags import base_language, english_name, language_tag
from generator.language.typed_words import in_english

_DURATION = re.compile(
    r"(?:(\d+(?:[.,]\d+)?) ?(?:hours?|hrs?|h|:) ?)?(?:(\d+) ?(?:minutes?|mins?|m)?)?"
)


def load_catalogue(spec: ExamSpec, folder: Path, source: YamlSource, faults: FaultList) -> bytes:
    """Empty if the exam names none. Its language must then be one of ours."""
    if not spec.catalogue:
        with faults.at(source.place("language")):
            require_built_in(spec.language)
        return b""
    with faults.at(source.place("catalogue")):
        path = folder / spec.catalogue
        content = read_bytes(path, "catalogue", MAX_CATALOGUE_BYTES)
        read_catalogue(decode_lines(content), spec.language).require_sound(str(path))
        return content
    return b""


def require_tag(language: str) -> str:
    if tag := language_tag(language):
        return tag
    raise InputError(f"'{language}' is not a language that we know. Give its code, such as de.")


def require_built_in(language: str) -> None:
    if base_language(language) not in built_in_languages():
        raise InputError(
            f"Examsmith has no phrases in {english_name(language)}. Choose from: "
            f"{', '.join(built_in_languages())}. Or run 'examsmith catalogue {language}', "
            "translate that file, and name it under 'catalogue' in the exam."
        )


def minutes_in(duration: str, locale: Locale) -> float | None:
    """None unless it is written as hours and minutes, in English or in the exam's language."""
    text = " ".join(duration.lower().split())
    if not locale.is_english:
        text = in_english(text, locale, "hours", "minutes", "and").replace(" and ", " ")
    written = _DURATION.fullmatch(text)
    if not written or not written[0]:
        return None
    return 60 * float((written[1] or "0").replace(",", ".")) + float(written[2] or 0)
