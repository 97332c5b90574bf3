"""What a course's folder holds. An uploaded one may be laid out in any way."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from examsmith.web.composing.apart.exam_file import ExamFile
from examsmith.web.course_folder.paths import QUESTIONS
from generator.errors import FaultList, InputError
from generator.exams.roster import read_roster
from generator.files.yaml_source import decode_text
from generator.templates.bank import YAML_SUFFIXES, is_exam_file, is_template_text
from generator.templates.compiler import read_spec
from generator.templates.schema import TemplateSpec

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")


@dataclass(frozen=True)
class ListedDraft:
    path: str
    title: str
    date: str = ""
    questions: int = 0


@dataclass(frozen=True)
class ListedQuestion:
    id: str
    title: str
    topics: tuple[str, ...]
    difficulty: str
    words: str
    """What a search looks through."""
    is_own: bool

    @staticmethod
    def of(name: str, spec: TemplateSpec, *, is_own: bool) -> "ListedQuestion":
        words = " ".join((name, spec.title, *spec.topics, spec.text or "")).casefold()
        return ListedQuestion(name, spec.title, spec.topics, spec.difficulty, words, is_own)


@dataclass(frozen=True)
class Survey:
    class_lists: dict[str, int]
    """How many students each has, by its path."""
    drafts: list[ListedDraft]


def survey() -> Survey:
    class_lists = {}
    for path in _files(Path(), TABLE_SUFFIXES):
        with suppress(InputError):  # It is some other table.
            class_lists[path.as_posix()] = len(read_roster(path).people)
    exams = filter(is_exam_file, _files(Path(), YAML_SUFFIXES))
    return Survey(class_lists, list(map(_listed_draft, exams)))


def own_questions(course: Path = Path()) -> dict[str, Path]:
    """By id. Of two with one id, that in the usual folder counts."""
    files = sorted(_files(course, YAML_SUFFIXES), key=lambda p: p.parent == course / QUESTIONS)
    return {path.stem: path for path in files if is_template_text(decode_text(path.read_bytes()))}


def list_own_questions() -> list[ListedQuestion]:
    listed = []
    for name, path in own_questions().items():
        try:
            listed.append(ListedQuestion.of(name, read_spec(path, FaultList()), is_own=True))
        except InputError:  # Its preview says what is wrong.
            listed.append(ListedQuestion(name, name, (), "", name.casefold(), is_own=True))
    return listed


def _files(folder: Path, suffixes: tuple[str, ...]) -> list[Path]:
    return sorted(p for p in folder.rglob("*") if p.suffix.lower() in suffixes and p.is_file())


def _listed_draft(path: Path) -> ListedDraft:
    try:
        root = ExamFile(path).root
    except InputError:  # Its page says what is wrong.
        return ListedDraft(path.as_posix(), path.stem)
    questions = root.at("questions")
    count = len(questions.entries) if questions else 0
    title = root.text_at("title") or path.stem
    return ListedDraft(path.as_posix(), title, root.text_at("date"), count)
