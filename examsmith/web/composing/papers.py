"""A built exam's Papers tab: the files to print."""

from collections.abc import Iterator, Mapping
from pathlib import PurePosixPath
from typing import NamedTuple

from fastapi import APIRouter, Response

from examsmith.web.composing.building import MOST_EXTRA_PAPERS
from examsmith.web.jobs.building import ADDED, addition_title
from examsmith.web.practice.withholding import RULES, count_in_practice, practice_rule, questions_of
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, StaffVisit
from examsmith.web.staff.downloads import send_file, send_zip
from examsmith.web.store.attempts import list_attempts
from examsmith.web.store.blobs import stream_blob
from examsmith.web.store.files import StoredFile, list_files
from generator.building.extra_sheets import extra_sheet_files
from generator.building.print_runs import large_print_file, print_runs
from generator.built.record import BuiltExam
from generator.files.names import file_stem

router = APIRouter(prefix="/staff/exams/{exam}/papers")


class _PaperRow(NamedTuple):
    id: str
    whose: str
    file: str


@router.get("")
def show_papers(staff: InstructorVisit, new: str = "") -> Response:
    return papers_page(staff, new=new)


def papers_page(
    staff: StaffVisit, status: int = 200, *, new: str = "", refused: Mapping[str, str] | None = None
) -> Response:
    """`refused` has the reason, by the id of its form."""
    if staff.exam.homework:
        typed = staff.visit.form
        return staff.page("homework/papers.html", status=status, refused=refused or {}, typed=typed)
    built, files = staff.exam.built, _pdfs(staff)
    with staff.visit.database.reading() as connection:
        attempts = [
            a for a in list_attempts(connection, staff.exam.id) if a.student in built.people
        ]
    has_been_sat = any(attempt.has_sat for attempt in attempts)
    absent = [a for a in attempts if a.is_absent or (has_been_sat and not a.has_sat)]
    sittings = {paper.sitting for paper in built.identities.values()}
    names = ("Make-up" if n == 1 else f"Make-up {n}" for n in range(1, len(sittings) + 2))
    added = [name for name in files if name.startswith(f"{ADDED}/")]
    added.sort(key=lambda name: -files[name].changed_at)
    readers = {large_print_file(person): person for person in built.people.values()}
    return staff.page(
        "papers.html",
        status=status,
        refused=refused or {},
        typed=staff.visit.form,
        had_file=bool(staff.visit.uploads),
        in_practice=count_in_practice(staff.visit.site, questions_of(staff.exam)),
        practice_rules=RULES,
        practice_rule=practice_rule(staff.exam),
        built=built,
        files=files,
        new=new if new in files else "",
        runs=list(print_runs(built.people, list(built.identities.values()))),
        large_print=[(readers[name], name) for name in files if name in readers],
        extra_sheets=extra_sheet_files(files),
        rows=list(_paper_rows(built)),
        added=[(addition_title(name, sittings), name, files[name].changed_at) for name in added],
        absent=absent,
        others=[attempt for attempt in attempts if attempt not in absent],
        make_up=next(name for name in names if name not in sittings),
        most=MOST_EXTRA_PAPERS,
    )


@router.get("/file")
def download_file(staff: InstructorVisit, name: str) -> Response:
    if (file := _pdfs(staff).get(name)) is None:
        raise Refusal(404, "This exam has no such file.")
    if name.startswith("solutions/"):  # Or it would take the paper's name among the downloads.
        file = file._replace(path=f"solution-{PurePosixPath(name).name}")
    return send_file(staff.visit.database, file)


@router.get("/zip")
def download_zip(staff: InstructorVisit, only: str = "") -> Response:
    files = {n: f for n, f in _pdfs(staff).items() if not only or n.startswith(f"{only}/")}
    if not files:
        raise Refusal(404, "This exam has no such files.")
    stem = "-".join(filter(None, (PurePosixPath(staff.exam.assessment.folder or "").name, only)))
    database = staff.visit.database
    members = ((f"{stem}/{n}", stream_blob(database, file.digest)) for n, file in files.items())
    return send_zip(f"{stem}.zip", members)


def _pdfs(staff: StaffVisit) -> Mapping[str, StoredFile]:
    """By their paths in the built exam."""
    assessment = staff.exam.assessment
    if (folder := assessment.folder) is None:
        return {}
    with staff.visit.database.reading() as connection:
        files = list_files(connection, assessment.course, folder)
    named = {path.removeprefix(f"{folder}/"): file for path, file in files.items()}
    return {n: f for n, f in named.items() if n.endswith(".pdf") and not n.startswith("record/")}


def _paper_rows(built: BuiltExam) -> Iterator[_PaperRow]:
    for paper in built.identities.values():
        owner = built.people.get(paper.owner or "")
        whose = owner.name if owner else paper.kind.capitalize()
        yield _PaperRow(paper.id, whose, f"{file_stem(paper.id)}.pdf")
