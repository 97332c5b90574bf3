"""Sorting one table's rows by person, and reporting those that belong to nobody."""

import re
from collections import defaultdict
from collections.abc import Sequence
from operator import itemgetter
from pathlib import Path

from generator.errors import InputError, Place
from generator.exams.identifiers import tidy_text
from generator.files.retyped_dates import has_named_month
from generator.files.retyping import Retyping
from generator.files.row_checks import RowCheck
from generator.files.tables import FileRow, FileTable
from generator.language.locale import Locale
from grader.answers.columns import find_columns
from grader.answers.entries import AnswerCell, Origin, PersonRows, RowsRead, describe_rows
from grader.answers.identities import Identity, IdFinder
from grader.answers.machine_reading import MachineReading
from grader.answers.part_names import PartFinder, PartName
from grader.answers.reading_cells import READING_HEADINGS, checked_reading
from grader.answers.restoring import restore_answers
from grader.answers.timestamps import read_timestamps

_SPLIT_NUMBER = re.compile(r"[^,]*[0-9](?:,[0-9][^,]*)+")
_LEADING_ZERO = re.compile(r"\s*0[0-9]")
_FORMULA_ERROR = re.compile(r"(?:Err(?:o|or|ore|eur)?|Fehler|Fout|Fel|Błąd|Chyba)\s?:5[0-9]{2}")
_MARK_DROPPED = (
    "The spreadsheet that saved this takes the exam's decimal mark for a thousands separator, so "
    "it makes whole numbers of answers with three decimals. Those that would earn more with the "
    "mark put back go to review. If every answer was typed into that spreadsheet and looked right, "
    "clear the check_number column."
)
_NO_REVIEW = "It is handwritten, and the file has lost its 'review' column."
_CLEARED = (
    "With 'answer' and 'review' both empty, this counts as blank, though the box has a reading. "
    "To accept a reading, copy it to 'answer'."
)
_MOODLE_REPORT = (
    "This is Moodle's report of quiz responses. It does not say which variant each student drew, "
    "so it cannot be marked again here. Use the marks that Moodle gave, or collect the answers "
    "in the answers.csv of the built exam."
)


def _spreadsheet_doubt(answer: str) -> str:
    """Dates in figures and the likes of #NAME? need none, since no answer is read from them."""
    if answer.replace(".", "", 1).isdigit():  # As most are.
        return ""
    if ":" in answer and _FORMULA_ERROR.fullmatch(answer):
        return f"A spreadsheet took what was typed for a formula, and left its error '{answer}'."
    if not has_named_month(answer):
        return ""
    return f"A spreadsheet seems to have made the date '{answer}' of what was typed."


class TableReader:
    def __init__(
        self,
        table: FileTable,
        folder: Path,
        directory: IdFinder,
        finder: PartFinder,
        rows_read: RowsRead,
        locale: Locale,
    ) -> None:
        self._table, self._checks = restore_answers(table, folder, locale.decimal_mark)
        self._folder = folder
        self._directory = directory
        self._finder = finder
        self._rows_read = rows_read
        self._columns = find_columns(self._table.header, finder)
        student = find_columns(table.header, finder).roles.get("student")
        self._has_kept_zeros = student is None or any(
            map(_LEADING_ZERO.match, {row.cells[student] for row in table.rows})
        )
        self._identities: dict[tuple[str, str, bool, bool], Identity] = {}
        self._parts: dict[tuple[str, str, str], tuple[PartName | None, str, str]] = {}
        self._rows_by_problem: dict[str, list[Origin]] = defaultdict(list)
        self._who = self._getter(
            "student", "email", "name", "paper", "time", "edit_time", "on_site"
        )
        self._what = self._getter(
            "question", "part", "label", "answer", "review", "picture", "picture_id"
        )
        self._reading = self._getter(*READING_HEADINGS)
        self._has_readings = not self._columns.roles.keys().isdisjoint(READING_HEADINGS)
        self._cleared: list[Origin] = []

    def read(self) -> None:
        """Add the table to the intake."""
        table, is_long = self._table, self._columns.is_long
        if self._columns.is_moodle_report:
            raise InputError(_MOODLE_REPORT, Place(table.file))
        self._rows_read.notices += table.notices
        if not table.rows:
            self._rows_read.notices.append(f"{table.file}: There are no rows below the headings.")
        times = [self._columns.roles.get(role) for role in ("time", "edit_time")]
        moments = read_timestamps(
            row.cells[column] for column in times if column is not None for row in table.rows
        )
        for row in table.rows:
            cells, split_doubt = self._mend(row) if row.surplus else ([*row.cells, ""], "")
            student, email, name, paper, time, edit_time, on_site = self._who(cells)
            origin = Origin(table.file, row.line, moments.get(edit_time) or moments.get(time))
            paper = paper.strip()
            check = self._checks[row.line]
            may_lack_zeros = not (self._has_kept_zeros or "student" in check.as_written)
            identity = self._identify(student, email, bool(paper), may_lack_zeros, origin)
            if not identity.id:
                self._rows_by_problem[identity.note].append(origin)
                continue
            person_rows = self._rows_read.by_person[identity.id]
            person_rows.rows.append(origin)
            person_rows.name = person_rows.name or (name and tidy_text(name))
            if paper:
                person_rows.papers.append((paper, origin))
                if on_site == "yes":
                    person_rows.shown_papers.add(paper)
            doubt = identity.doubt or split_doubt or check.doubt
            if is_long:
                self._add_long_row(person_rows, cells, origin, doubt, check)
            else:
                self._add_wide_row(person_rows, cells, origin, doubt)
        for problem, rows in self._rows_by_problem.items():
            self._rows_read.unused.append(f"{describe_rows(rows)}: {problem}")
        if self._cleared:
            self._rows_read.notices.append(f"{describe_rows(self._cleared)}: {_CLEARED}")
        self._report_unknown_columns()
        if any(c.retyping_of("answer") is Retyping.MARK_DROPPED for c in {*self._checks.values()}):
            self._rows_read.notices.append(f"{table.file}: {_MARK_DROPPED}")

    def _getter(self, *roles: str) -> "itemgetter[tuple[int, ...]]":
        """A role that has no column reads the empty cell that `read` puts last in each row."""
        return itemgetter(*(self._columns.roles.get(role, -1) for role in roles))

    def _identify(
        self, student: str, email: str, names_paper: bool, may_lack_zeros: bool, origin: Origin
    ) -> Identity:
        identity = self._identities.get((student, email, names_paper, may_lack_zeros))
        if identity is None:
            identity = self._directory.identify(
                student, email, names_paper=names_paper, may_lack_zeros=may_lack_zeros
            )
            self._identities[student, email, names_paper, may_lack_zeros] = identity
            # In a file that has no ids, matching by e-mail is the rule, not an event.
            if identity.id and identity.note and "student" in self._columns.roles:
                self._rows_read.notices.append(f"{origin}: {identity.note}")
        return identity

    def _add_wide_row(
        self, person_rows: PersonRows, cells: Sequence[str], origin: Origin, doubt: str
    ) -> None:
        person_rows.entries += [
            AnswerCell(part, answer, origin, doubt or _spreadsheet_doubt(answer))
            for column, part in self._columns.parts.items()
            for answer in [cells[column].strip()]
        ]

    def _add_long_row(
        self,
        person_rows: PersonRows,
        cells: Sequence[str],
        origin: Origin,
        doubt: str,
        check: RowCheck,
    ) -> None:
        question, part, label, answer, review, picture, picture_id = self._what(cells)
        found = self._parts.get((question, part, label))
        if found is None:
            found = self._parts[question, part, label] = self._find_part(question, part, label)
        name, checked_label, problem = found
        if name is None:
            self._rows_by_problem[problem].append(origin)
            return
        picture = picture.strip() and str(self._folder / picture.strip().replace("\\", "/"))
        answer = answer.strip()
        doubt = doubt or review.strip() or _spreadsheet_doubt(answer)
        retyping = check.retyping_of("answer")
        cell = AnswerCell(name, answer, origin, doubt, picture, checked_label, picture_id, retyping)
        if self._has_readings and not answer:  # What a person has typed outranks a reading.
            cell = self._with_reading(cell, checked_reading(self._reading(cells), check))
        person_rows.entries.append(cell)

    def _with_reading(self, cell: AnswerCell, reading: MachineReading | None) -> AnswerCell:
        if reading is None:
            return cell
        if cell.doubt or "review" not in self._columns.roles:
            return cell._replace(reading=reading, doubt=cell.doubt or _NO_REVIEW)
        if reading.text:
            self._cleared.append(cell.origin)
        return cell

    def _find_part(self, question: str, part: str, label: str) -> tuple[PartName | None, str, str]:
        """The part, a label that must agree with it, and the problem if there is no such part."""
        ids = ".".join(filter(None, (tidy_text(question), tidy_text(part))))
        typed = ids or tidy_text(label)
        by_label = self._finder.find(tidy_text(label))
        name = self._finder.find(ids) if ids else None
        if name is None and not (question.strip() and part.strip()):
            name = by_label
        if name is not None:
            return name, by_label if isinstance(by_label, str) else "", ""
        if not typed:
            return None, "", "No part is named. Fill in the label, or the question and part."
        # Each suggestion scans all the parts, and the wrong file would ask for thousands.
        hint = self._finder.suggest(typed) if len(self._rows_by_problem) < 100 else ""
        return None, "", f"The exam has no part '{typed}'. {hint}".strip()

    def _mend(self, row: FileRow) -> tuple[list[str], str]:
        """The cells of a row that is too long, and why its answers are in doubt if they are."""
        table, cells = self._table, [*row.cells, ""]
        if table.delimiter == "," and self._columns.roles.get("answer") == len(row.cells) - 1:
            cells[-2] = ",".join((row.cells[-1], *row.surplus)).rstrip(",")
            if not any(row.surplus):
                return cells, ""
            if _SPLIT_NUMBER.fullmatch(cells[-2]):
                self._rows_read.notices.append(
                    f"{table.place(row)}: A comma split the answer. It is read as '{cells[-2]}'."
                )
                return cells, ""
        elif table.delimiter != "," or not re.search(
            "[0-9],[0-9]", ",".join((*row.cells, *row.surplus))
        ):
            if extra := " ".join(row.surplus).strip():
                self._rows_read.unused.append(
                    f"{table.place(row)}: '{extra}' has no heading. If it is an answer, move it."
                )
            if not (extra and table.delimiter):
                return cells, ""
        doubt = (
            f"The row has more cells than there are headings, so a '{table.delimiter}' may have "
            "split an answer and moved the rest. Put quotation marks round that answer."
        )
        self._rows_read.notices.append(f"{table.place(row)}: {doubt}")
        return cells, doubt

    def _report_unknown_columns(self) -> None:
        table = self._table
        place = Place(table.file, table.header_line)
        for column in self._columns.unknown:
            heading = table.header[column]
            is_filled = any(row.cells[column].strip() for row in table.rows)
            name = (
                f"The column '{heading}'"
                if heading
                else f"Column {column + 1}, which has no heading,"
            )
            if is_filled and not self._columns.is_long:
                hint = self._finder.suggest(heading)
                self._rows_read.unused.append(f"{place}: {name} is not a part of the exam. {hint}")
            elif heading or is_filled:
                self._rows_read.notices.append(f"{place}: {name} is not used.")
