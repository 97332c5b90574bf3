"""Gathering answers files of any shape into one script for each person."""

import gc
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from generator.errors import FaultList, Place
from generator.exams.people import Person
from generator.files.tables import read_tables
from grader.answers.columns import find_columns
from grader.answers.entries import Entry, Intake, Sitting, describe_rows
from grader.answers.identities import SPARE_PREFIX, Directory
from grader.answers.papers import choose_paper
from grader.answers.part_names import PartFinder, describe_part, find_on_paper
from grader.answers.repeats import as_answer, settle
from grader.answers.scripts import Answer, Collection, ExamIndex, PartKey, Script
from grader.answers.table_reader import TableReader

_EXPECTED = (
    "An answers file needs the headings student,question,part,answer or student,label,answer, "
    "or else student and a heading for each part, such as 1a."
)


@contextmanager
def _cycle_collector_paused() -> Iterator[None]:
    """A large class makes a million records and no cycles. Searching them would double the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_cycle_collector_paused()
def collect_scripts(paths: Sequence[Path], index: ExamIndex) -> Collection:
    """Raises `InputError` if a file cannot be read at all. Faults in rows are reported instead."""
    directory = Directory(index)
    intake = _read_files(paths, index, directory)
    strangers = [person_id for person_id in intake.sittings if person_id not in index.people]
    scripts = [
        script
        for person_id in (*index.people, *strangers)
        if person_id in intake.sittings
        and (script := _make_script(person_id, index, directory, intake))
    ]
    intake.notices += _shared_papers(scripts, index)
    return Collection(tuple(scripts), tuple(intake.notices), tuple(intake.unused))


def _read_files(paths: Sequence[Path], index: ExamIndex, directory: Directory) -> Intake:
    finder, intake, faults = PartFinder(index.labels), Intake(), FaultList()

    def is_header(cells: Sequence[str]) -> bool:
        return find_columns(cells, finder).holds_answers

    for path in dict.fromkeys(paths):
        with faults.at(Place(str(path))):
            for table in read_tables(path, is_header, expected=_EXPECTED, decimal=index.decimal):
                TableReader(table, path.parent.resolve(), directory, finder, intake).read()
    faults.raise_any()
    return intake


def _make_script(
    person_id: str, index: ExamIndex, directory: Directory, intake: Intake
) -> Script | None:
    sitting = intake.sittings[person_id]
    paper, doubt = choose_paper(person_id, sitting, index, directory)
    is_blank = not any(entry.text or entry.doubt for entry in sitting.entries)
    if not _admit(person_id, paper, is_blank, index, directory, intake):
        return None
    if is_blank:
        intake.notices.append(
            f"{describe_rows(sitting.rows)}: Every answer of '{person_id}' is blank, which scores "
            "zero. If they were absent, delete their rows."
        )
    labels = index.labels[paper] if paper else next(iter(index.labels.values()), {})
    answers = _settle_answers(
        person_id, _entries_by_part(person_id, sitting, labels, intake), intake
    )
    person = index.people.get(person_id) or Person(person_id, sitting.name)
    return Script(person, paper, answers, doubt, is_paper_assumed=not sitting.papers)


def _admit(
    person_id: str,
    paper: str | None,
    is_blank: bool,
    index: ExamIndex,
    directory: Directory,
    intake: Intake,
) -> bool:
    """Whether these rows make a script. Says why where that is not plain."""
    if person_id in index.people:
        return True
    rows = describe_rows(intake.sittings[person_id].rows)
    has_spare = paper is not None and paper.startswith(SPARE_PREFIX)
    if person_id == paper and has_spare and is_blank:
        intake.notices.append(f"{rows}: '{paper}' has no answers, and is taken to be unused.")
        return False
    # "Spare 1" is surely that paper's sitter, but "03" may be a student's mistyped id.
    is_paper_id = person_id == paper or (has_spare and directory.find_paper(person_id) == paper)
    if is_paper_id or not index.people:
        return True
    problem = f"{rows}: '{person_id}' is not on the roster"
    hint = directory.suggest_person(person_id)
    if has_spare:
        intake.notices.append(f"{problem}, but sat '{paper}', and is graded.{hint}")
    else:
        cure = "Correct the id, or name the spare paper that they sat in a 'paper' column."
        intake.unused.append(f"{problem}.{hint} {cure}")
    return has_spare


def _entries_by_part(
    person_id: str, sitting: Sitting, labels: Mapping[str, PartKey], intake: Intake
) -> dict[PartKey, list[Entry]]:
    """The person's entries for each part of their paper, in the paper's order."""
    by_part: dict[PartKey, list[Entry]] = {key: [] for key in labels.values()}
    for entry in sitting.entries:
        key = find_on_paper(entry.part, labels)
        if key is not None and key in by_part:
            if entry.label and entry.text and find_on_paper(entry.label, labels) != key:
                doubt = (
                    f"The row names {describe_part(key)}, which is not {entry.label} on this paper."
                )
                entry = entry._replace(doubt=doubt)
            by_part[key].append(entry)
        elif entry.text or entry.doubt:
            intake.unused.append(
                f"{entry.origin}: The paper of '{person_id}' has no part "
                f"'{describe_part(entry.part)}', so '{entry.text}' is not marked. "
                "Check the part and the paper."
            )
    return by_part


def _settle_answers(
    person_id: str, by_part: Mapping[PartKey, list[Entry]], intake: Intake
) -> dict[PartKey, Answer]:
    answers: dict[PartKey, Answer] = {}
    replaced, repeated = [], []
    for key, entries in by_part.items():
        if len(entries) == 1:
            answers[key] = as_answer(entries[0])
        elif entries:
            answers[key], others = settle(entries)
            replaced += [entry.origin for entry in others if entry.text != answers[key].text]
            repeated += [entry.origin for entry in others if entry.text == answers[key].text]
    if replaced:
        intake.notices.append(
            f"{describe_rows(replaced)}: Answers of '{person_id}' here are replaced by a later "
            "submission or a clearer reading."
        )
    elif repeated:
        intake.notices.append(
            f"{describe_rows(repeated)}: Answers of '{person_id}' are repeated, and counted once."
        )
    return answers


def _shared_papers(scripts: Sequence[Script], index: ExamIndex) -> list[str]:
    """Notices of papers that were printed once, but that several people name."""
    sitters = defaultdict(list)
    for script in scripts:
        sitters[script.paper or ""].append(f"'{script.person.id}'")
    personal = set(index.own_papers.values())
    return [
        f"The paper '{paper}' is named by {' and '.join(people)}. Check who sat it."
        for paper, people in sitters.items()
        if len(people) > 1 and (paper in personal or paper.startswith(SPARE_PREFIX))
    ]
