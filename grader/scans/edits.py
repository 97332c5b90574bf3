"""What a person has typed into the files of an earlier run, which the next run must keep."""

import hashlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from generator.built.record import BuiltExam
from generator.errors import InputError, located
from generator.exams.identifiers import tidy_text
from generator.files.csv_writer import write_csv
from generator.files.retyping import Retyping, find_change
from generator.files.row_checks import CHECK_HEADINGS, RowCheck, check_cells
from generator.files.tables import heading_key
from grader.answers.identities import IdFinder
from grader.answers.reading_cells import READING_HEADINGS, checked_reading, reading_cells
from grader.answers.restoring import CHECKED_HEADINGS, FIRST_SCAN_HEADER, restore_answers
from grader.answers.scripts import ExamIndex
from grader.scans.collation import AnswerRow
from grader.scans.own_files import read_own_table, whole_cells

FIRST_UNKNOWN_HEADER = ("student", "reason", "picture", "paper", "where", "page_id")
UNKNOWN_HEADER = (*FIRST_UNKNOWN_HEADER, "question", "given_to")
_ANSWERS_HEADER = (*FIRST_SCAN_HEADER, *CHECK_HEADINGS, *READING_HEADINGS)
_READING = len(FIRST_SCAN_HEADER)
"""Where a row's reading starts."""
_SETTLING = "Then clear this cell."
_REREAD = "Its reading has been edited."


class KeptRow(NamedTuple):
    row: AnswerRow
    retyping: Retyping = Retyping.NONE
    """What a spreadsheet may have done to an answer that a person typed."""


def row_digest(row: AnswerRow) -> str:
    cells = row[:_READING]
    return hashlib.sha256("\0".join(cells).encode(errors="replace")).hexdigest()[:12]


class ScanEdits:
    """Reads and writes the two files that a person may type into."""

    def __init__(self, built: BuiltExam) -> None:
        self._built = built
        self._ids = IdFinder(ExamIndex(built.people, built.own_papers, built.labels))

    def edited_rows(self, path: Path, written: frozenset[str]) -> list[KeptRow]:
        if not path.exists():
            return []
        locale = self._built.exam.locale
        saved = read_own_table(path, _ANSWERS_HEADER, len(FIRST_SCAN_HEADER), locale)
        table, checks = restore_answers(saved, path.parent, locale.decimal_mark)
        keys, edits = list(map(heading_key, table.header)), []
        for found in table.rows:
            check = checks[found.line]
            row = _as_row(dict(zip(keys, whole_cells(table, found), strict=True)), check)
            if check.doubt:
                row = row._replace(review=f"{row.review} {check.doubt} {_SETTLING}".strip())
            if "student" not in check.as_written and row_digest(row) not in written:
                with located(table.place(found)):
                    row = row._replace(student=self._student(row.student))
            if "paper" not in check.as_written:
                row = row._replace(paper=self._paper(row))
            # A person may settle a doubt by typing just what an earlier run wrote.
            is_typed = check.has_code and "answer" not in check.as_written
            if is_typed or row_digest(row) not in written:
                edits.append(KeptRow(row, check.retyping_of("answer")))
        return edits

    def write_rows(self, path: Path, rows: Sequence[KeptRow]) -> None:
        mark = self._built.exam.locale.decimal_mark

        def line(kept: KeptRow) -> tuple[str, ...]:
            row, reading = kept.row, kept.row[_READING:]
            checked = [getattr(row, name) for name in CHECKED_HEADINGS]
            checks = check_cells(
                [*checked, *(reading if any(reading) else ())], mark, kept.retyping
            )
            return (*row[:_READING], *checks, *reading)

        write_csv(path, _ANSWERS_HEADER, map(line, rows), bom=True)

    def named_pages(self, path: Path, earlier: Mapping[str, str]) -> dict[str, str]:
        """`earlier`, with the `student` cell of each page in the list of unknown ones."""
        named = dict(earlier)
        if path.exists():
            table = read_own_table(path, UNKNOWN_HEADER, len(FIRST_UNKNOWN_HEADER))
            for row in table.rows:
                typed, *_, page = map(
                    tidy_text, whole_cells(table, row)[: len(FIRST_UNKNOWN_HEADER)]
                )
                before = earlier.get(page, "")
                # Of 0099 and 99, a bare 99 may be either what we wrote or a correction.
                is_ours = typed == before or (
                    not self._ids.has_twin(before) and find_change(before, typed)
                )
                if not is_ours or self._ids.may_have_lost_zeros(typed):
                    with located(table.place(row)):
                        named[page] = self._student(typed)
        return named

    def as_cell(self, student: str) -> str:
        """An id in a form that no spreadsheet can turn into another student's."""
        return f"#{student}" if self._ids.has_twin(student) else student

    def _student(self, typed: str) -> str:
        """The roster's id, if one fits."""
        if not typed.strip():
            return ""
        identity = self._ids.identify(typed, "", names_paper=True, may_lack_zeros=True)
        if not identity.id:
            raise InputError(identity.note)
        return identity.id if identity.id in self._built.people else tidy_text(typed)

    def _paper(self, row: AnswerRow) -> str:
        own = self._built.own_papers.get(row.student)
        if own and find_change(own, row.paper):
            return own
        return self._ids.find_paper(row.paper) or row.paper


def _as_row(cells: Mapping[str, str], check: RowCheck) -> AnswerRow:
    """`cells` are by heading key. A changed reading is doubted now: its row gets a new code."""
    found = {name: cells[key] for name in AnswerRow._fields if (key := heading_key(name)) in cells}
    row = AnswerRow(**found)
    reading = checked_reading(row[_READING:], check)
    present = found.keys() & READING_HEADINGS
    had_reading = reading is not None or not check.as_written.isdisjoint(present)
    if had_reading and check.has_code and not present <= check.as_written and row.review:
        # So the row is a person's own, and no later run puts back the reading that they rejected.
        row = row._replace(review=f"{row.review} {_REREAD}")
    return AnswerRow._make((*row[:_READING], *reading_cells(reading)))


def with_edits(rows: Sequence[AnswerRow], edits: Sequence[KeptRow]) -> list[KeptRow]:
    """An edited row takes the place of the scanned one. Rows that a person added come last."""
    own: dict[tuple[str, ...], list[KeptRow]] = {}
    for edit in edits:
        own.setdefault((edit.row.student, edit.row.paper, edit.row.label), []).append(edit)
    kept = [kept for r in rows for kept in own.pop((r.student, r.paper, r.label), [KeptRow(r)])]
    return [*kept, *(row for added in own.values() for row in added)]
