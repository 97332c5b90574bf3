"""What one run of the scanner has changed. Only the students whom it concerns are read.

A class's pictures take hundreds of megabytes, so a job starts with the scanner's lists alone.
"""

import shutil
from collections import defaultdict
from collections.abc import Collection, Mapping
from contextlib import chdir
from dataclasses import dataclass, field, replace
from pathlib import Path

from examsmith.web.course_folder.scan_files import ANSWERS, PICTURES, Row, rows_in
from examsmith.web.intake.answer_files import FoundAnswers, ReadScript, read_answers
from generator.built.amendments import open_amended
from generator.built.record import BuiltExam
from generator.files.csv_writer import write_csv
from grader.answers.picture_names import page_id_in
from grader.answers.script_pages import ScriptPage, read_script_pages
from grader.decisions.decision import Decision

BEFORE = ".before"
"""The folder of the job's copy that has the scans as they were."""
_CHOSEN = Path(ANSWERS).stem
"""A file's name, as messages give it. The scripts' pages are found by that stem."""


@dataclass(frozen=True)
class Known:
    """What the separate process needs of the database."""

    history: list[Decision]
    sittings: dict[str, str]
    """By student."""
    held: dict[tuple[str, str], set[str]]
    """By student and paper, the digests of the pages that their script has now."""


@dataclass(frozen=True)
class Concerned:
    students: set[str]
    pages: set[str]
    """The ids of those that the run read, or was told of."""
    pictures_before: set[str]
    """With `pictures`, all that these students had and have, as paths in the scans' folder."""
    pictures: set[str]


@dataclass
class _Listed:
    """What the scanner's lists have of one student."""

    rows: list[Row] = field(default_factory=list)
    pages: list[ScriptPage] = field(default_factory=list)

    @property
    def pictures(self) -> set[str]:
        boxes = (row["picture"] for row in self.rows if row.get("picture"))
        return {*boxes, *(f"{PICTURES}/{page.picture}" for page in self.pages)}


def keep_as_before(folder: Path) -> None:
    if folder.is_dir():
        shutil.copytree(folder, BEFORE)


def find_concerned(exam: BuiltExam, folder: Path, pages: set[str]) -> Concerned:
    before, after = _listed(Path(BEFORE)), _listed(folder)
    touched, shared = set(pages), {s: _shared(exam, own) for s, own in after.items()}
    students = {s for s in {*before, *after} if before.get(s) != after.get(s)}
    touched.update(*(shared.get(student, ()) for student in students))
    students.update(student for student, own in shared.items() if own & touched)
    old, new = (
        {picture for s in students & listed.keys() for picture in listed[s].pictures}
        for listed in (before, after)
    )
    return Concerned(students, pages, old, new)


def read_news(built: Path, folder: Path, concerned: Concerned, known: Known) -> FoundAnswers:
    """Only what this run has changed or read again, so it brings back nothing that was undone."""

    def has_a_page(script: ReadScript) -> bool:
        boxes = (answer.picture for answer in script.answers.values() if answer.picture)
        paths = (*(box.path for box in boxes), *(page.path for page in script.pages))
        return any(page_id_in(path.name) in concerned.pages for path in paths)

    def without_undone(script: ReadScript) -> ReadScript:
        """A script that was taken back altogether returns whole, or it would have gaps."""
        earlier, held = old.get(script.student), known.held.get((script.student, script.paper))
        if not (earlier and held):
            return script
        undone = {page_id_in(p.path.name) for p in earlier.pages if p.page.picture not in held}
        undone -= concerned.pages
        pages = tuple(page for page in script.pages if page_id_in(page.path.name) not in undone)
        return replace(script, pages=pages, stale=_stale(script, earlier, concerned.pages))

    exam = open_amended(built)
    before, after = (_read(exam, f, concerned.students, known) for f in (Path(BEFORE), folder))
    old, new = ({s.student: s for s in found.scripts} for found in (before, after))
    return FoundAnswers(
        scripts=[
            without_undone(s) for s in after.scripts if old.get(s.student) != s or has_a_page(s)
        ],
        outdated=[s for s in before.scripts if new.get(s.student) != s],
        # The scanner's own list tells of blank and repeated pages, without its file's rows.
        notices=[notice for notice in after.notices if not notice.startswith(_CHOSEN)],
        unused=after.unused,
    )


def _stale(script: ReadScript, earlier: ReadScript, read: Collection[str]) -> frozenset[str]:
    """The labels of the answers that are as they were, on pages whose ids were not `read`."""
    rescanned = (each.page for each in script.pages if page_id_in(each.path.name) in read)
    # An answer may keep the picture from an earlier scan of its page.
    fresh = {label for page in rescanned for label in page.boxes}
    return frozenset(
        label
        for label, answer in script.answers.items()
        if answer == earlier.answers.get(label)
        and answer.picture
        and page_id_in(answer.picture.path.name) not in read
        and label not in fresh
    )


def _listed(folder: Path) -> Mapping[str, _Listed]:
    """Pages follow their rows, as in grading: a file from elsewhere may have corrected ids."""
    listed: dict[str, _Listed] = defaultdict(_Listed)
    holders = defaultdict(set)
    for row in rows_in(folder / ANSWERS):
        listed[row["student"]].rows.append(row)
        holders[page_id_in(row.get("picture", ""))].add(row["student"])
    for student, pages in read_script_pages(folder / PICTURES).items():
        for holder in {h for p in pages for h in holders[page_id_in(p.picture)]} or {student}:
            listed[holder].pages += pages
    return dict(listed)


def _shared(exam: BuiltExam, listed: _Listed) -> set[str]:
    """Their pages' ids, and any paper that was printed once. Whoever shares one is read too."""
    papers = {row["paper"] for row in listed.rows} & exam.identities.keys()
    once = (f"paper {paper}" for paper in papers if exam.identities[paper].kind != "version")
    return {*once, *map(page_id_in, listed.pictures)}


def _read(exam: BuiltExam, folder: Path, students: Collection[str], known: Known) -> FoundAnswers:
    """Of someone who has pages of two sittings, those of the sitting that the site has them in."""

    def is_their_sitting(row: Row) -> bool:
        identity = exam.identities.get(row["paper"])
        return identity is not None and identity.sitting == known.sittings.get(row["student"])

    rows = [row for row in rows_in(folder / ANSWERS) if row["student"] in students]
    seated = {row["student"] for row in rows if is_their_sitting(row)}
    if not (rows := [r for r in rows if is_their_sitting(r) or r["student"] not in seated]):
        return FoundAnswers()
    with chdir(folder):
        write_csv(path := Path(_CHOSEN), list(rows[0]), (list(r.values()) for r in rows), bom=True)
        found = read_answers(exam, [path], known.history)
        path.unlink()
    return found
