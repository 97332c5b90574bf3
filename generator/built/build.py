"""Building an exam. It finishes whole or leaves nothing, and never changes a paper already made."""

import itertools
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from generator.built import record
from generator.built.listings import ANSWERS, HEADERS, listing_lines
from generator.built.plan import Order, plan_papers, require_same_exam
from generator.built.record import BuiltExam
from generator.errors import InputError, Place
from generator.exams.exam import Exam
from generator.exams.papers import Paper, PaperId, draw_paper
from generator.exams.people import Person, Roster
from generator.files.atomic import is_empty_folder, whole_folder
from generator.files.names import file_stem
from generator.parallel import Progress, map_in_order, no_progress
from generator.variants.statement import state

if TYPE_CHECKING:
    from generator.built.print_room import Printed


@dataclass(frozen=True)
class Build:
    folder: Path
    papers: tuple[str, ...]
    """The ids of all the papers in the folder."""
    added: tuple[str, ...]
    """Those that this build made."""
    notices: tuple[str, ...]


@dataclass(frozen=True)
class _Job:
    exam: Exam
    people: Mapping[str, Person]
    recorded: Mapping[str, str]
    out: Path
    draft: Path
    with_pdfs: bool
    large_print: Mapping[str, Sequence[Person]]
    """By version, those who need a large-print copy of it."""


@dataclass(frozen=True)
class _Made:
    line: str
    listings: Mapping[str, str]
    printed: "Printed | None"


def build_exam(
    exam: Exam,
    order: Order,
    out: Path,
    earlier: BuiltExam | None = None,
    *,
    with_pdfs: bool = True,
    jobs: int = 1,
    progress: Progress = no_progress,
) -> Build:
    """`earlier` is what `out` holds already, if it holds a built exam."""
    _require_room(out, earlier, with_pdfs)
    if earlier is not None:
        require_same_exam(exam, earlier)
        exam = earlier.exam
    roster, papers = plan_papers(order, earlier)
    people = {person.id: person for person in roster.people}
    recorded = earlier.lines if earlier else {}
    notices = _font_notices(exam, [people[p.owner] for p in papers if p.owner]) if with_pdfs else []
    large_print = _large_print_versions(roster, papers) if with_pdfs else {}
    notices += [
        f"Student {reader.id} needs large print. Print {_large_print_name(reader)} for them."
        for readers in large_print.values()
        for reader in readers
    ]
    with whole_folder(out, last=record.RECORD) as draft:
        for name in (record.RECORD, *(("papers", "solutions") if with_pdfs else ())):
            (draft / name).mkdir()
        if large_print:
            (draft / "print").mkdir()
        job = _Job(exam, people, recorded, out, draft, with_pdfs, large_print)
        made = map_in_order(_make, job, papers, jobs=jobs, task="Making papers", progress=progress)
        _gather(job, roster, papers, made)
        if earlier is None:
            record.write_copies(draft, exam.files)
        else:
            notices += _spare_filled_answers(draft, earlier, papers)
    ids = tuple(paper.id for paper in papers)
    return Build(out, ids, tuple(i for i in ids if i not in recorded), tuple(notices))


def _require_room(out: Path, earlier: BuiltExam | None, with_pdfs: bool) -> None:
    ours = ("papers", "solutions", "print", "print.pdf", "key.pdf", record.RECORD, *HEADERS)
    if earlier is None and not is_empty_folder(out) and any((out / name).exists() for name in ours):
        message = "This folder has files that a build would overwrite. Name a new or empty one."
        raise InputError(message, Place(str(out)))
    if earlier is not None and not with_pdfs and (out / "print.pdf").exists():
        message = "This exam has PDFs, which would be left incomplete. Build without --no-pdf."
        raise InputError(message, Place(str(out)))


def _large_print_versions(roster: Roster, papers: Sequence[PaperId]) -> dict[str, list[Person]]:
    versions = [paper.id for paper in papers if paper.kind == "version" and not paper.sitting]
    readers = [person for person in roster.people if person.font_size]
    return {
        version: readers[index :: len(versions)]
        for index, version in enumerate(versions[: len(readers)])
    }


def _large_print_name(person: Person) -> str:
    return f"print/large-print-{file_stem(person.id)}.pdf"


def _make(job: _Job, identity: PaperId) -> _Made:
    line = job.recorded.get(identity.id)
    paper = record.read_paper(job.exam, line) if line else draw_paper(job.exam, identity)
    printed = _print(job, paper, is_new=line is None) if job.with_pdfs else None
    return _Made(line or record.paper_line(paper), listing_lines(paper), printed)


def _print(job: _Job, paper: Paper, is_new: bool) -> "Printed":
    from generator.built.print_room import Printed
    from generator.pdf.cover import whose
    from generator.pdf.engine.file import write_pdf
    from generator.pdf.key import key_blocks
    from generator.pdf.paper import paper_pages
    from generator.pdf.solution import solution_pages

    exam, person = job.exam, paper.identity.sitter(job.people)
    statements = [state(variant, exam.spec.decimal) for variant in paper.variants]
    font_size = person.font_size if person else None
    pages = paper_pages(exam, paper, person, statements, font_size)
    for reader in job.large_print.get(paper.id, ()):
        copy = paper_pages(exam, paper, None, statements, reader.font_size)
        write_pdf(job.draft / _large_print_name(reader), exam.spec.title, copy)
    name = f"{file_stem(paper.id)}.pdf"
    if is_new or not (job.out / "papers" / name).exists():
        write_pdf(job.draft / "papers" / name, exam.spec.title, pages)
    if is_new or not (job.out / "solutions" / name).exists():
        solution = solution_pages(exam, paper, statements, whose(paper.identity, person), font_size)
        write_pdf(job.draft / "solutions" / name, f"{exam.spec.title}: worked solution", solution)
    return Printed.of(pages, key_blocks(exam, paper, person))


def _gather(job: _Job, roster: Roster, papers: Sequence[PaperId], made: Iterable[_Made]) -> None:
    headers = {record.PAPERS: record.header_line(job.exam, roster, len(papers)), **HEADERS}
    with ExitStack() as stack:
        files = {
            name: stack.enter_context((job.draft / name).open("w", encoding="utf-8", newline=""))
            for name in headers
        }
        for name, header in headers.items():
            files[name].write(header)
        room = None
        if job.with_pdfs:
            from generator.built.print_room import PrintRoom

            room = PrintRoom(
                job.exam, job.people, stack.enter_context(tempfile.TemporaryFile(dir=job.draft))
            )
        for result, paper in zip(made, papers, strict=True):
            for name, lines in {record.PAPERS: result.line, **result.listings}.items():
                files[name].write(lines)
            if room and result.printed:
                room.add(paper, result.printed)
        if room:
            room.write(job.draft)


def _spare_filled_answers(draft: Path, earlier: BuiltExam, papers: Sequence[PaperId]) -> list[str]:
    """If someone has typed into the blank answers file, the new rows go into another."""
    existing = earlier.folder / ANSWERS
    header, *rows = (draft / ANSWERS).read_bytes().splitlines(keepends=True)
    if not existing.exists() or set(existing.read_bytes().splitlines(keepends=True)) <= {
        header,
        *rows,
    }:
        return []
    (draft / ANSWERS).unlink()
    with (draft / record.PAPERS).open(encoding="utf-8") as lines:
        recorded = zip(papers, itertools.islice(lines, 1, None), strict=True)
        added = [
            listing_lines(record.read_paper(earlier.exam, line))[ANSWERS]
            for paper, line in recorded
            if paper.id not in earlier.lines
        ]
    if not added:
        return []
    names = (f"answers-{number}.csv" for number in itertools.count(2))
    name = next(name for name in names if not (earlier.folder / name).exists())
    (draft / name).write_bytes(header + "".join(added).encode())
    return [f"{ANSWERS} has been filled in, so it is kept. The new papers' rows are in {name}."]


def _font_notices(exam: Exam, people: Sequence[Person]) -> list[str]:
    from generator.pdf.engine.fonts import unprintable

    texts = {f"The name or id of student {p.id} ({p.name})": p.id + p.name for p in people}
    return [
        f"{whose} has letters that cannot be printed ({letters}), so they appear as boxes. List a "
        "TrueType font that has them under 'fonts' in the exam; for a right-to-left or Indic "
        "script, spell the name in Latin letters."
        for whose, text in texts.items()
        if not text.isascii() and (letters := unprintable(text, exam.files.fonts))
    ]
