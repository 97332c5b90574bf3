"""Reading answers files for the site. It needs no database, so a separate process can do it."""

import hashlib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from examsmith.web.intake.page_pictures import MOST_MEGAPIXELS, page_size
from examsmith.web.visits import as_text
from generator.built.record import BuiltExam
from generator.files.picture_types import picture_type
from grader.answers.collect import collect_scripts
from grader.answers.machine_reading import MachineReading
from grader.answers.script_pages import ScriptPage
from grader.answers.scripts import Answer, Script
from grader.decisions.decision import Decision
from grader.grading.marking import exam_index
from grader.marking.retyped import with_retyping_doubts

MAX_PICTURE_BYTES = 5_000_000


@dataclass(frozen=True)
class Picture:
    path: Path = field(compare=False)
    media_type: str
    digest: str


@dataclass(frozen=True)
class ReadAnswer:
    text: str
    doubt: str
    picture: Picture | None
    source: str = field(compare=False)
    reading: MachineReading | None = None


@dataclass(frozen=True)
class ReadPage:
    page: ScriptPage
    """Its `picture` is the digest of the file at `path`."""
    size: tuple[int, int]
    path: Path = field(compare=False)


@dataclass(frozen=True)
class ReadScript:
    student: str
    name: str
    paper: str
    answers: Mapping[str, ReadAnswer]
    """By label."""
    pages: tuple[ReadPage, ...] = ()
    stale: frozenset[str] = frozenset()
    """The labels of the answers that came in before. Staff may have changed or undone them."""


@dataclass(frozen=True)
class FoundAnswers:
    """What the files hold, before any of it is merged into the site."""

    scripts: list[ReadScript] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    outdated: list[ReadScript] = field(default_factory=list)
    """What an earlier scan read, and this one no longer does: a page may have changed hands."""


def read_answers(
    built: BuiltExam, paths: Sequence[Path], history: Sequence[Decision]
) -> FoundAnswers:
    # What comes of a blank script depends on what the site has already, so merging tells of it.
    collected = collect_scripts(paths, exam_index(built, history), blanks_score_zero=False)
    collected = with_retyping_doubts(collected, built)
    found = FoundAnswers([], [*map(as_text, collected.notices)], [*map(as_text, collected.unused)])
    folders = [path.parent.resolve() for path in paths]
    for script in collected.scripts:
        if script.paper is None:
            found.unused.append(as_text(f"'{script.person.id}' is left out. {script.doubt}"))
        else:
            found.scripts.append(_read(built, script, script.paper, folders, found.notices))
    return found


def _read(
    built: BuiltExam, script: Script, paper: str, folders: Sequence[Path], notices: list[str]
) -> ReadScript:
    def read(answer: Answer) -> ReadAnswer:
        text, doubt, source = map(as_text, (answer.text, answer.doubt, answer.source))
        picture = _picture(answer.picture, folders) if answer.picture else None
        if answer.picture and not picture:
            notices.append(
                f"{source}: The picture is left out. It must be a PNG or JPEG file of up to "
                f"{MAX_PICTURE_BYTES // 10**6} MB, in the answers file's folder or below it."
            )
        return ReadAnswer(text, doubt, picture, source, answer.reading and _plain(answer.reading))

    places = built.labels[paper].items()
    answers = {label: read(script.answers[p]) for label, p in places if p in script.answers}
    student, name = as_text(script.person.id), as_text(script.person.name)
    scanned = _of_this_sitting(built, script.pages, paper)
    pages = tuple(filter(None, (_page(page, folders) for page in scanned)))
    if lost := len(scanned) - len(pages):
        notices.append(
            f"The script of '{student}' comes without {lost} of its pages. Each must be as 'scan' "
            f"wrote it: a PNG or JPEG file of up to {MAX_PICTURE_BYTES // 10**6} MB and "
            f"{MOST_MEGAPIXELS} megapixels, in the answers file's folder or below it."
        )
    return ReadScript(student, name, paper, answers, pages)


def _of_this_sitting(built: BuiltExam, pages: Sequence[ScriptPage], paper: str) -> list[ScriptPage]:
    """Someone who changed papers keeps both."""
    known = (page for page in pages if page.paper in built.identities)
    return [page for page in known if built.sitting_of(page.paper) == built.sitting_of(paper)]


def _plain(reading: MachineReading) -> MachineReading:
    text, doubt, *rivals = map(as_text, (reading.text, reading.doubt, *reading.rivals))
    return replace(reading, text=text, doubt=doubt, rivals=tuple(rivals))


def _page(page: ScriptPage, folders: Sequence[Path]) -> ReadPage | None:
    if (picture := _picture(page.picture, folders)) is None:
        return None
    with picture.path.open("rb") as file:
        size = page_size(page, file)
    return ReadPage(replace(page, picture=picture.digest), size, picture.path) if size else None


def _picture(name: str, folders: Sequence[Path]) -> Picture | None:
    """An answers file may be a stranger's, so it can name only images that lie with it."""
    with suppress(OSError):
        path = Path(as_text(name)).resolve()
        is_near = any(path.is_relative_to(folder) for folder in folders)
        if is_near and path.is_file() and path.stat().st_size <= MAX_PICTURE_BYTES:
            content = path.read_bytes()
            if media_type := picture_type(content):
                return Picture(path, media_type, hashlib.sha256(content).hexdigest())
    return None
