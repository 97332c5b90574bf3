"""What stands between an exam in preparation and its papers, in the words of the pages."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from examsmith.web.composing.apart.entries import gather_questions, in_page_words
from examsmith.web.composing.apart.exam_file import ExamFile
from examsmith.web.composing.apart.survey import own_questions
from examsmith.web.editor.forms import title_of
from generator.errors import Fault, FaultList, InputError
from generator.files.yaml_source import decode_text, parse_yaml
from generator.questions.files import TemplateFiles, figure_paths, is_found_by_name
from generator.templates.bank import Banks, built_in_bank
from generator.templates.likeness import Likeness, likeness_of

_WORDING = ("title", "topics", "difficulty", "text")


@dataclass(frozen=True)
class Obstacle:
    text: str
    question: str = ""
    """The course's own question in which it is mended."""


@dataclass(frozen=True)
class Asked:
    id: str
    title: str
    substance: str
    is_own: bool

    @staticmethod
    def of(files: TemplateFiles, *, is_own: bool) -> "Asked":
        title = title_of(decode_text(files.contents[files.main])) or files.id
        return Asked(files.id, title, substance_of(files), is_own)


@dataclass(frozen=True)
class Review:
    asked: list[Asked]
    obstacles: list[Obstacle]
    stays_in_practice: bool
    """Whether its file says so."""
    likenesses: list[Likeness]
    """Of its questions, once nothing stands in the way."""


def substance_of(files: TemplateFiles) -> str:
    """A digest of what settles the keys. It outlasts rewording, and a copy's new file names."""
    data = parse_yaml(files.contents[files.main], files.main, FaultList()).data
    text = ascii({key: value for key, value in data.items() if key not in _WORDING})
    for figure in figure_paths(text):
        text = text.replace(figure, "")
    shared = [c for n, c in sorted(files.contents.items()) if is_found_by_name(n)]
    return hashlib.sha256(b"".join((text.encode(), *shared)).replace(b"\r", b"")).hexdigest()


def read_asked(path: str) -> list[Asked]:
    own = _own_files()
    return [
        Asked.of(files, is_own=Path(files.origins[files.main]).resolve() in own)
        for files in gather_questions(ExamFile(path))
    ]


def read_own(names: list[str]) -> dict[str, Asked]:
    found = {}
    for name, path in own_questions().items():
        with suppress(InputError):  # One that cannot be read is no longer what was printed.
            if name in names:
                found[name] = Asked.of(Banks.including([path.parent]).gather(name), is_own=True)
    return found


def review(path: str) -> Review:
    exam, faults = ExamFile(path).load()
    likenesses = list(map(likeness_of, exam.templates.values())) if exam else []
    stays_in_practice = bool(exam and exam.spec.practice)
    return Review(read_asked(path), obstacles(path, faults), stays_in_practice, likenesses)


def obstacles(path: str, faults: Iterable[Fault]) -> list[Obstacle]:
    file, own = ExamFile(path), _own_files()

    def worded(fault: Fault) -> Obstacle:
        source = Path(fault.place.file).resolve() if fault.place else None
        if source and (source in own or source.parent == built_in_bank().resolve()):
            title = title_of(decode_text(source.read_bytes())) or source.stem
            return Obstacle(f"{title}: {fault.message}", source.stem if source in own else "")
        return Obstacle(in_page_words(file, fault) or str(fault))

    return list(map(worded, faults))


def _own_files() -> set[Path]:
    return {path.resolve() for path in own_questions().values()}
