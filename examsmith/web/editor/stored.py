"""A course's own questions, with their drafts and earlier versions.

What is typed goes to `<id>.yaml.draft`, which no command reads. It takes the place of
`<id>.yaml` only once it has passed the checks.
"""

import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass
from itertools import chain
from pathlib import PurePosixPath
from typing import NamedTuple
from urllib.parse import unquote

from sqlalchemy import Connection

from examsmith.web.course_folder.paths import QUESTIONS, course_path, require_room, source_paths
from examsmith.web.store import files
from examsmith.web.store.blobs import add_blob, read_blob
from examsmith.web.store.files import FileChanged, StoredFile
from generator.files.yaml_source import decode_text
from generator.numbering import numbered
from generator.templates.bank import YAML_SUFFIXES, is_exam_text, is_template_text

_DRAFT = ".draft"
_ASIDE = ".aside"
"""No file has this ending. Its versions are texts that lost to another, and are all listed."""
_LONGEST_ID = 40
_WORD = re.compile("[A-Za-z0-9]+")


class Version(NamedTuple):
    file: StoredFile
    was_in_use: bool
    was_set_aside: bool


@dataclass(frozen=True)
class OwnQuestion:
    path: str
    in_use: StoredFile | None = None
    draft: StoredFile | None = None

    @property
    def id(self) -> str:
        return PurePosixPath(self.path).stem

    @property
    def folder(self) -> str:
        return self.path.rpartition("/")[0]

    @property
    def latest(self) -> StoredFile | None:
        return self.draft or self.in_use

    @property
    def digest(self) -> str:
        return self.latest.digest if self.latest else ""


@dataclass(frozen=True)
class Shelf:
    """One course's questions, within one transaction."""

    connection: Connection
    course: int
    by: str
    now: float

    def questions(self, only: str | None = None) -> dict[str, OwnQuestion]:
        """By id. Of two with one id, that in the usual folder counts."""
        stored, found = self.sources(), dict[str, OwnQuestion]()
        for path in dict.fromkeys(path.removesuffix(_DRAFT) for path in stored):
            question = OwnQuestion(path, stored.get(path), stored.get(path + _DRAFT))
            is_wanted = path.endswith(YAML_SUFFIXES) and only in (None, question.id)
            is_hidden = question.id in found and question.folder != QUESTIONS
            if is_wanted and not is_hidden and self._is_question(question):
                found[question.id] = question
        return found

    def question(self, name: str) -> OwnQuestion:
        """One that has gone comes back empty, so that a page still open on it can save it."""
        return self.questions(name).get(name) or _gone(name)

    def ever_had(self, name: str) -> bool:
        trace = _gone(name).path + _ASIDE
        return bool(
            self.questions(name) or files.list_versions(self.connection, self.course, trace)
        )

    def sources(self) -> dict[str, StoredFile]:
        stored = files.list_files(self.connection, self.course)
        return {path: stored[path] for path in source_paths(stored)}

    def text(self, file: StoredFile | None) -> str:
        return decode_text(read_blob(self.connection, file.digest)) if file else ""

    def files_named(self, question: OwnQuestion, text: str) -> list[StoredFile]:
        """All that the text may need, told by its words. A large course then costs no time."""
        words = set(_WORD.findall(unquote(text)))
        return [
            file
            for path, file in self.sources().items()
            if path.startswith(question.folder)
            and {*_WORD.findall(PurePosixPath(path).stem)} <= words
        ]

    def exams_asking(self, question: OwnQuestion) -> list[str]:
        named = re.compile(rf"(?m)^[^#\n]*(?<![\w-]){re.escape(question.id)}(?![\w-])")
        texts = {
            p: self.text(file) for p, file in self.sources().items() if p.endswith(YAML_SUFFIXES)
        }
        lists = {
            p: text.partition("questions:")[2] for p, text in texts.items() if is_exam_text(text)
        }
        return [PurePosixPath(path).stem for path, text in lists.items() if named.search(text)]

    def free_id(self, title: str, others: Collection[str]) -> str:
        """Not one of the `others` either, which it would hide from the course's exams."""
        stem = plain_name(title) or "question"
        own = (PurePosixPath(path.removesuffix(_DRAFT)).stem.lower() for path in self.sources())
        taken = {*others, *own}
        return next(name for name in numbered(stem) if name not in taken)

    def write(self, path: str, content: bytes) -> None:
        require_room([course_path(path)], files.list_files(self.connection, self.course))
        self._put(path, content)

    def save_draft(self, question: OwnQuestion, text: str, shown: str) -> None:
        """Raises `FileChanged` if another page has saved since this one last did."""
        if question.latest and text == self.text(question.latest):
            return
        if shown != question.digest:
            raise FileChanged(question.latest)
        if question.in_use and text == self.text(question.in_use):
            self._drop(question.path + _DRAFT)
        else:
            self.write(question.path + _DRAFT, text.encode())

    def put_in_use(self, question: OwnQuestion) -> None:
        if question.draft:
            self.write(question.path, read_blob(self.connection, question.draft.digest))
            self._drop(question.path + _DRAFT)

    def set_aside(self, question: OwnQuestion, text: str) -> None:
        self._put(question.path + _ASIDE, text.encode())
        self._drop(question.path + _ASIDE)

    def remove(self, question: OwnQuestion) -> None:
        self._drop(question.path, question.path + _DRAFT)
        self.set_aside(_gone(question.id), self.text(question.latest))

    def move(self, question: OwnQuestion, name: str) -> None:
        path = str(PurePosixPath(question.path).with_stem(name))
        for ending in ("", _DRAFT, _ASIDE):
            files.move_file(self.connection, self.course, question.path + ending, path + ending)
        self.remove(question)

    def versions(self, question: OwnQuestion) -> list[Version]:
        """The newest first. Of one person's drafts within a minute, only the last is listed."""
        in_use, aside, drafts = self._histories(question)
        minutes = {(f.changed_by, f.changed_at // 60): f for f in reversed(drafts)}
        # The earliest of a minute, so that a burst of edits never hides where it began.
        sound = {f.changed_at // 60: f for f in in_use}
        listed = {f.digest: f for f in (*minutes.values(), *in_use[:1], *sound.values(), *aside)}
        used, lost = ({f.digest for f in each} for each in (in_use, aside))
        newest_first = sorted(listed.values(), key=lambda file: -file.changed_at)
        return [Version(f, f.digest in used, f.digest in lost) for f in newest_first]

    def every_text(self, question: OwnQuestion) -> list[str]:
        kept = (question.in_use, question.draft, *chain(*self._histories(question)))
        return [self.text(file) for file in {each.digest: each for each in kept if each}.values()]

    def _histories(self, question: OwnQuestion) -> list[list[StoredFile]]:
        return [
            files.list_versions(self.connection, self.course, question.path + ending)
            for ending in ("", _ASIDE, _DRAFT)
        ]

    def _is_question(self, question: OwnQuestion) -> bool:
        if question.draft:
            return True
        text = self.text(question.in_use)
        return not is_exam_text(text) if question.folder == QUESTIONS else is_template_text(text)

    def _put(self, path: str, content: bytes) -> None:
        blobs = {path: add_blob(self.connection, content)}
        files.put_files(self.connection, self.course, blobs, self.by, self.now, keeps_versions=True)

    def _drop(self, *paths: str) -> None:
        files.drop_files(self.connection, self.course, paths)


def _gone(name: str) -> OwnQuestion:
    return OwnQuestion(f"{QUESTIONS}/{name}.yaml")


def plain_name(words: str) -> str:
    """Fit for a file on any system, and for an address."""
    letters = unicodedata.normalize("NFKD", words.casefold()).encode("ascii", "ignore").decode()
    return "-".join(re.findall("[a-z0-9]+", letters))[:_LONGEST_ID].strip("-")
