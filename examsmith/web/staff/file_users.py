"""Which of a course's questions and exams need a file. It runs in a copy of the course."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from generator.errors import FaultList, InputError
from generator.files.yaml_source import decode_text, parse_yaml
from generator.questions.files import gather_files
from generator.templates.bank import is_exam_text, is_template_text

_NAMING = ("logo", "attachments", "catalogue", "fonts", "questions", "question", "from")


def users_of(path: str) -> list[str]:
    """Such as "the question “Beam”". A question's draft counts, too."""
    wanted, users = Path(path).resolve(), []
    sources = sorted(p for p in Path().rglob("*.y*ml*") if p.is_file() and p.resolve() != wanted)
    for source in sources:
        content = source.read_bytes()
        with suppress(InputError):  # What cannot be read is in no paper.
            text, data = decode_text(content), parse_yaml(content, str(source), FaultList()).data
            if is_exam_text(text) and wanted in _named_by_exam(source.parent, data):
                users.append(f"the exam “{data.get('title') or source.stem}”")
            elif is_template_text(text) and wanted in _named_by_question(source):
                users.append(f"the question “{data.get('title') or source.stem}”")
    return list(dict.fromkeys(users))


def _named_by_question(source: Path) -> set[Path]:
    return {Path(origin).resolve() for origin in gather_files(source).origins.values()}


def _named_by_exam(folder: Path, data: dict[str, Any]) -> set[Path]:
    names, banks = list(_names(data)), list(_names(data.get("banks")))
    names += [f"{bank}/{name}.{end}" for bank in banks for name in names for end in ("yaml", "yml")]
    return {(folder / name).resolve() for name in names}


def _names(data: Any) -> Iterator[str]:
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict | list):
        for item in map(data.get, _NAMING) if isinstance(data, dict) else data:
            yield from _names(item)
