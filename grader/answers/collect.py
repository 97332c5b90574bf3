"""Gathering answers files of any shape into one script for each person."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from generator.errors import FaultList, Place
from generator.exams.people import Person
from generator.files.tables import read_tables
from generator.parallel import cycle_collector_paused
from grader.answers.columns import find_columns
from grader.answers.entries import AnswerCell, PersonRows, RowsRead, describe_rows
from grader.answers.identities import IdFinder, is_spare
from grader.answers.page_owners import with_pages
from grader.answers.papers import choose_paper, for_paper
from grader.answers.part_names import PartFinder, describe_part, find_on_paper
from grader.answers.repeats import as_answer, settle
from grader.answers.scripts import Answer, CollectedScripts, ExamIndex, PartKey, Script
from grader.answers.table_reader import TableReader

_EXPECTED = (
    "An answers file needs the headings student,question,part,answer or student,label,answer, "
    "or else student and a heading for each part, such as 1a."
)


@cycle_collector_paused()
def collect_scripts(
    paths: Sequence[Path], index: ExamIndex, *, blanks_score_zero: bool = True
) -> CollectedScripts:
    """Raises `InputError` if a file cannot be read at all. Faults in rows are reported instead."""
    directory = IdFinder(index)
    rows_read = _read_files(paths, index, directory)
    strangers = [person_id for person_id in rows_read.by_person if person_id not in index.people]
    scripts = [
        script
        for person_id in (*index.people, *strangers)
        if person_id in rows_read.by_person
        and (script := _make_script(person_id, index, directory, rows_read, blanks_score_zero))
    ]
    rows_read.notices += _shared_papers(scripts, index)
    scripts = with_pages(scripts, paths, rows_read.notices)
    return CollectedScripts(tuple(scripts), tuple(rows_read.notices), tuple(rows_read.unused))


def _read_files(paths: Sequence[Path], index: ExamIndex, directory: IdFinder) -> RowsRead:
    finder, rows_read, faults = PartFinder(index.labels), RowsRead(), FaultList()

    def is_header(cells: Sequence[str]) -> bool:
        return find_columns(cells, finder).holds_answers

    for path in dict.fromkeys(paths):
        with faults.at(Place(str(path))):
            for table in read_tables(path, is_header, expected=_EXPECTED, locale=index.locale):
                folder = path.parent.resolve()
                TableReader(table, folder, directory, finder, rows_read, index.locale).read()
    faults.raise_any()
    return rows_read


def _make_script(
    person_id: str,
    index: ExamIndex,
    directory: IdFinder,
    rows_read: RowsRead,
    blanks_score_zero: bool,
) -> Script | None:
    person_rows = rows_read.by_person[person_id]
    paper, doubt = choose_paper(person_id, person_rows, index, directory)
    is_blank = not any(entry.text or entry.doubt for entry in person_rows.entries)
    if not _admit(person_id, paper, is_blank, index, directory, rows_read):
        return None
    if is_blank and blanks_score_zero:
        rows_read.notices.append(
            f"{describe_rows(person_rows.rows)}: Every answer of '{person_id}' is blank, which "
            "scores zero. If they were absent, delete their rows."
        )
    labels = index.labels[paper] if paper else next(iter(index.labels.values()), {})
    by_part = _entries_by_part(person_id, person_rows, labels, rows_read)
    if paper and person_id in index.settled_papers:
        by_part = for_paper(paper, by_part, person_rows, directory)
    answers = _settle_answers(person_id, by_part, rows_read)
    person = index.people.get(person_id) or Person(person_id, person_rows.name)
    was_shown = paper is not None and paper in map(directory.find_paper, person_rows.shown_papers)
    return Script(
        person,
        paper,
        answers,
        doubt,
        is_paper_assumed=not person_rows.papers,
        is_paper_certain=was_shown,
    )


def _admit(
    person_id: str,
    paper: str | None,
    is_blank: bool,
    index: ExamIndex,
    directory: IdFinder,
    rows_read: RowsRead,
) -> bool:
    """Whether these rows make a script. Says why where that is not plain."""
    if person_id in index.people:
        return True
    rows = describe_rows(rows_read.by_person[person_id].rows)
    has_spare = paper is not None and is_spare(paper)
    if person_id == paper and has_spare and is_blank:
        rows_read.notices.append(f"{rows}: '{paper}' has no answers, and is taken to be unused.")
        return False
    # "Spare 1" is surely that paper's sitter, but "03" may be a student's mistyped id.
    is_paper_id = person_id == paper or (has_spare and directory.find_paper(person_id) == paper)
    if is_paper_id or not index.people:
        return True
    problem = f"{rows}: '{person_id}' is not on the roster"
    hint = directory.suggest_person(person_id)
    if has_spare:
        rows_read.notices.append(f"{problem}, but sat '{paper}', and is graded.{hint}")
    else:
        cure = "Correct the id, or name the spare paper that they sat in a 'paper' column."
        rows_read.unused.append(f"{problem}.{hint} {cure}")
    return has_spare


def _entries_by_part(
    person_id: str, person_rows: PersonRows, labels: Mapping[str, PartKey], rows_read: RowsRead
) -> dict[PartKey, list[AnswerCell]]:
    """The person's entries for each part of their paper, in the paper's order."""
    by_part: dict[PartKey, list[AnswerCell]] = {key: [] for key in labels.values()}
    for entry in person_rows.entries:
        key = find_on_paper(entry.part, labels)
        if key is not None and key in by_part:
            is_filled = entry.text or entry.reading
            if entry.label and is_filled and find_on_paper(entry.label, labels) != key:
                doubt = (
                    f"The row names {describe_part(key)}, which is not {entry.label} on this paper."
                )
                entry = entry._replace(doubt=doubt)
            by_part[key].append(entry)
        elif entry.text or entry.doubt:
            rows_read.unused.append(
                f"{entry.origin}: The paper of '{person_id}' has no part "
                f"'{describe_part(entry.part)}', so '{entry.text}' is not marked. "
                "Check the part and the paper."
            )
    return by_part


def _settle_answers(
    person_id: str, by_part: Mapping[PartKey, list[AnswerCell]], rows_read: RowsRead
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
        rows_read.notices.append(
            f"{describe_rows(replaced)}: Answers of '{person_id}' here are replaced by a later "
            "submission or a clearer reading."
        )
    elif repeated:
        rows_read.notices.append(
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
        if len(people) > 1 and (paper in personal or is_spare(paper))
    ]
