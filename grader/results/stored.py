"""The results' own record, from which `explain` works and regrading finds what changed.

It is a header, then a line for each person. A mark is stored as a list, in `Mark`'s field order,
with its notes in the words that the student was given.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from generator.built.record import BuiltExam
from generator.errors import InputError, Place
from generator.files.records import Damage, checked, decoded, with_format
from generator.language.locale import Locale
from generator.language.notes import verbatim
from generator.questions.part import Part
from grader.decisions.decision import Decision
from grader.decisions.log import from_entries
from grader.judging.marks import Mark
from grader.results.model import Graded, Results

FORMAT = 3
"""Format 2 had no marks read by machine. Format 1 also knew its exam by another code, named no
kinds, and listed no files."""
FILE = "marking.jsonl"
_NOTES = Mark._fields.index("notes")


@dataclass(frozen=True)
class StoredStudent:
    id: str
    name: str
    paper: str | None = None
    paper_doubt: str = ""
    marks: Sequence[Mark] = ()
    """Empty if the student was absent."""
    sources: Sequence[str] = ()
    """For each mark, where its answer stood."""
    criteria: Sequence[int] = ()
    """For each mark, its part's place in `StoredResults.criteria`."""
    decisions: Sequence[Decision] = ()
    """All that were ever made about this student, in order."""


@dataclass(frozen=True)
class StoredResults:
    path: Path
    exam: str
    title: str
    amendments: Sequence[str]
    criteria: Sequence[Sequence[str]]
    """Each part's unit and tolerance in words, and the kind of its key."""
    files: Sequence[str] | None = None
    """Those that grading wrote beside the ones that it always writes."""

    def belong_to(self, built: BuiltExam) -> bool:
        return self.exam in (built.id, _code_in_format_1(built))

    def students(self) -> Iterator[StoredStudent]:
        with self.path.open("rb") as file:
            next(file)
            for number, line in enumerate(file, start=2):
                try:
                    yield _student(decoded(line, dict[str, Any]))
                except Damage:
                    raise _damaged(self.path, number) from None


def _code_in_format_1(built: BuiltExam) -> str:
    files = built.exam.files
    return hashlib.sha256(files.seed.encode() + files.text.replace(b"\r", b"")).hexdigest()[:16]


def open_stored(folder: Path) -> StoredResults | None:
    path = folder / FILE
    if not path.is_file():
        return None
    try:
        with path.open("rb") as file:
            version, header = with_format(file.readline())
        if version not in (1, 2, FORMAT):
            raise InputError("A later Examsmith wrote these results. Upgrade.", Place(str(folder)))
        return checked(header | {"path": path}, StoredResults)
    except Damage:
        raise _damaged(path, 1) from None


def write_stored(folder: Path, results: Results, files: Sequence[str]) -> None:
    built = results.built
    parts = [part for t in built.exam.templates.values() for q in t.questions for part in q.parts]
    header = {
        "format": FORMAT,
        "exam": built.id,
        "title": built.exam.spec.title,
        "amendments": [str(amendment) for amendment in built.amendments],
        "criteria": [(p.answer_unit.symbol, _tolerances(p), p.kind) for p in parts],
        "files": files,
    }
    positions = {part: position for position, part in enumerate(parts)}
    decisions = defaultdict(list)
    for decision in results.history:
        decisions[decision.student].append(vars(decision))
    with (folder / FILE).open("w", encoding="utf-8", newline="") as file:
        file.write(json.dumps(header) + "\n")
        for person, graded in results.everyone():
            line = {"id": person.id, "name": person.name, "decisions": decisions.get(person.id, [])}
            line |= _marked(graded, built, positions) if graded else {}
            file.write(json.dumps(line, separators=(",", ":")) + "\n")


def _tolerances(part: Part) -> str:
    return " and ".join(piece.accuracy.describe() for piece in part.pieces if piece.accuracy)


def _marked(graded: Graded, built: BuiltExam, positions: Mapping[Part, int]) -> dict[str, Any]:
    answers = (graded.script.answers.get((mark.question, mark.part)) for mark in graded.marks)
    paper = built.paper_or_first(graded.paper)
    return {
        "paper": graded.paper,
        "paper_doubt": graded.paper_doubt,
        "marks": [_worded(mark, built.exam.locale.for_staff) for mark in graded.marks],
        "sources": [answer.source if answer else "" for answer in answers],
        "criteria": [positions[part] for part in built.parts_of(paper)],
    }


def _worded(mark: Mark, locale: Locale) -> tuple[object, ...]:
    words = locale.sentences(mark.notes) if mark.notes else ""
    return (*mark[:_NOTES], words, *mark[_NOTES + 1 :])


def _mark(values: list[Any]) -> Mark:
    if len(values) <= _NOTES:
        raise Damage
    words, values[_NOTES] = values[_NOTES], ()
    mark = checked(values, Mark)
    return mark._replace(notes=(verbatim(checked(words, str)),)) if words else mark


def _student(data: dict[str, Any]) -> StoredStudent:
    marks = list(map(_mark, checked(data.pop("marks", ()), list[list[Any]])))
    decisions = from_entries(checked(data.pop("decisions", None), list[dict[str, Any]]))
    return replace(checked(data, StoredStudent), marks=marks, decisions=decisions)


def _damaged(path: Path, line: int) -> InputError:
    message = "The results' record is damaged. Delete this file, and grade again."
    return InputError(message, Place(str(path), line))
