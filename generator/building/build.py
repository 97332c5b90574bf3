"""Building an exam. It finishes whole or leaves nothing, and never changes a paper already made."""

import tempfile
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from generator.building.blank_answers import WORKBOOK, finish_blank_answers
from generator.building.extra_sheets import add_extra_sheets, require_extra_sheets
from generator.building.listings import HEADERS, listing_lines
from generator.building.plan import BuildRequest, for_homework, plan_papers, require_same_exam
from generator.building.print_runs import print_files
from generator.building.web_pages import WebPageMaker, add_web_pages, has_web_pages
from generator.built import record
from generator.built.record import BuiltExam
from generator.errors import InputError, Place
from generator.exams.exam import Exam
from generator.exams.papers import PaperId, draw_paper
from generator.files.atomic import whole_folder
from generator.files.ownership import files_in, is_our_pdf, require_own
from generator.parallel import Progress, map_in_stages, no_progress
from generator.stages import Staged

if TYPE_CHECKING:
    from generator.building.print_room import Printed
    from generator.building.printing import PdfMaker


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
    recorded: Mapping[str, str]
    pdfs: "PdfMaker | None"
    web_pages: WebPageMaker | None


@dataclass(frozen=True)
class _Made:
    line: str
    listings: Mapping[str, str]
    printed: "Printed | None"


def build_exam(
    exam: Exam,
    request: BuildRequest,
    out: Path,
    earlier: BuiltExam | None = None,
    *,
    with_pdfs: bool = True,
    with_html: bool = False,
    extra_sheets: int = 0,
    jobs: int = 1,
    progress: Progress = no_progress,
) -> Build:
    """`earlier` is what `out` holds already, if it holds a built exam.

    The caller has been the `sole_writer` of `out` since before it looked.
    """
    require_extra_sheets(exam, extra_sheets, with_pdfs=with_pdfs)
    if earlier is not None:
        require_same_exam(exam, earlier)
        exam = earlier.exam
        if (with_html or extra_sheets) and request == BuildRequest():
            if with_html:
                add_web_pages(earlier, jobs=jobs, progress=progress)
            with whole_folder(out) as draft:
                first = next(iter(earlier.identities.values()))
                notices = _extra_sheets(exam, first, earlier.lines, extra_sheets, draft, out)
            return Build(out, tuple(earlier.identities), (), tuple(notices))
    _require_room(out, earlier, with_pdfs)
    plan = plan_papers(
        for_homework(request, earlier) if exam.spec.is_homework else request, earlier
    )
    roster, papers = plan.roster, plan.papers
    people = {person.id: person for person in roster.people}
    with_html = with_html or has_web_pages(out)
    recorded = earlier.lines if earlier else {}
    with whole_folder(out, last=record.RECORD) as draft:
        (draft / record.RECORD).mkdir()
        pdfs = None
        if with_pdfs:
            from generator.building.printing import PdfMaker

            pdfs = PdfMaker.ready(exam, people, papers, draft, out)
        notices = [*plan.notices, *(pdfs.notices(papers) if pdfs else [])]
        web_pages = WebPageMaker(exam, people, draft, out) if with_html else None
        job = _Job(exam, recorded, pdfs, web_pages)
        made = map_in_stages(
            _make,
            job,
            papers,
            jobs=jobs,
            task="Making papers",
            progress=progress,
            parts=exam.most_parts,
        )
        _gather(job, draft, record.header_line(exam, earlier, roster, len(papers)), papers, made)
        notices += _extra_sheets(exam, papers[0], recorded, extra_sheets, draft, out)
        if earlier is None:
            record.write_copies(draft, exam.files)
        else:
            require_own(out, (n for n in files_in(draft) if n.endswith(".pdf")), is_our_pdf)
        if web_pages:
            web_pages.require_room()
        notices += finish_blank_answers(draft, out, recorded)
    if earlier and with_pdfs:
        outdated = print_files(earlier.people, list(earlier.identities.values()))
        for name in outdated - print_files(people, papers):
            if is_our_pdf(path := out / "print" / name):
                path.unlink()  # Everyone has left that room.
    ids = tuple(paper.id for paper in papers)
    return Build(out, ids, tuple(i for i in ids if i not in recorded), tuple(notices))


def _extra_sheets(
    exam: Exam, first: PaperId, recorded: Mapping[str, str], total: int, draft: Path, out: Path
) -> list[str]:
    if not total:
        return []
    line = recorded.get(first.id)
    paper = record.read_paper(exam, line) if line else draw_paper(exam, first)
    return [add_extra_sheets(exam, paper, total, draft, out)]


def _require_room(out: Path, earlier: BuiltExam | None, with_pdfs: bool) -> None:
    ours = (
        "papers",
        "solutions",
        "print",
        "print.pdf",
        "key.pdf",
        record.RECORD,
        WORKBOOK,
        *HEADERS,
    )
    if earlier is None and any((out / name).exists() for name in ours):
        message = "This folder has files that a build would overwrite. Name a new or empty one."
        raise InputError(message, Place(str(out)))
    if earlier is not None and not with_pdfs and is_our_pdf(out / "print.pdf"):
        message = "This exam has PDFs, which would be left incomplete. Build without --no-pdf."
        raise InputError(message, Place(str(out)))


def _make(job: _Job, identity: PaperId) -> Staged[_Made]:
    line = job.recorded.get(identity.id)
    paper = record.read_paper(job.exam, line) if line else draw_paper(job.exam, identity)
    is_new = line is None
    if paper.identity != identity:  # Its owner has moved, so it now holds the details it prints.
        paper, line = replace(paper, identity=identity), None
    yield
    printed = (yield from job.pdfs.print(paper, is_new=is_new)) if job.pdfs else None
    yield
    if job.web_pages:
        job.web_pages.write(paper, is_new=is_new)
        yield
    return _Made(line or record.paper_line(paper), listing_lines(paper), printed)


def _gather(
    job: _Job, draft: Path, first_line: str, papers: Sequence[PaperId], made: Iterable[_Made]
) -> None:
    headers = {record.PAPERS: first_line, **HEADERS}
    with ExitStack() as stack:
        files = {
            name: stack.enter_context((draft / name).open("w", encoding="utf-8", newline=""))
            for name in headers
        }
        for name, header in headers.items():
            files[name].write(header)
        room = maps = None
        if job.pdfs and job.exam.has_coded_pages:
            from generator.building.page_maps import adding_maps

            maps = stack.enter_context(adding_maps(draft, job.pdfs.out))
        if job.pdfs:
            from generator.building.print_room import PrintRoom

            room = PrintRoom(
                job.exam, job.pdfs.people, stack.enter_context(tempfile.TemporaryFile(dir=draft))
            )
        for result, paper in zip(made, papers, strict=True):
            for name, lines in {record.PAPERS: result.line, **result.listings}.items():
                files[name].write(lines)
            if room and result.printed:
                room.add(paper, result.printed)
            if maps and result.printed:
                maps.add(result.printed.map_lines)
        if room:
            room.write(draft)
