"""The decisions file: a table of open items that a marker fills in with a spreadsheet."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from generator.built.record import BuiltExam
from generator.files.csv_writer import write_csv
from generator.files.row_checks import CHECK_HEADINGS, check_cells
from generator.kinds.measurement import MeasurementPart
from generator.language.locale import Locale
from generator.quantities.numbers import format_points
from generator.questions.part import Part
from generator.text.plain import plain_text
from generator.variants.printing import Printer
from generator.variants.variant import Variant
from grader.answers.scripts import NO_ANSWER, PartKey
from grader.decision_files.accepting import READING, READING_COLUMNS, doubts_about, offered
from grader.decision_files.items import item_code
from grader.decisions.decision import WHICH_PAPER, Decision, DecisionKey
from grader.decisions.log import by_answer
from grader.decisions.rulings import FORKED, NO_RULING, latest
from grader.decisions.scripts import seen_in
from grader.judging.marks import Mark, Verdict
from grader.marking.proposals import marks_if_accepted
from grader.results.model import Graded, Results

COLUMNS = (
    "student", "name", "question", "part", "label", "answer", "reason", "key", "max_points",
    "points", "read_as", "by", "why", "when", "picture", "item",
)  # fmt: skip
RULING = ("points", "read_as")
"""The cells that the check code protects from spreadsheets. `item` does so for the others."""
LOG = "log"
"""A further column, for a file that travels to another log: all the decisions on that answer."""
WORKING = "working"
LAST_COLUMNS = (*READING_COLUMNS, WORKING)
"""Only a file with scanned handwriting has them."""

DecisionRow = dict[str, str]


def write_rows(path: Path, rows: Sequence[DecisionRow]) -> None:
    columns = (*COLUMNS, LOG) if any(LOG in row for row in rows) else COLUMNS
    last = [column for column in LAST_COLUMNS if any(column in row for row in rows)]

    def line(row: DecisionRow) -> list[str]:
        checked = [row.get(c, "") for c in (*RULING, *([READING] if READING in row else []))]
        first, rest = ([row.get(c, "") for c in some] for some in (columns, last))
        return [*first, *check_cells(checked, "."), *rest]

    # The byte-order mark tells Excel that the names are in UTF-8.
    write_csv(path, (*columns, *CHECK_HEADINGS, *last), map(line, rows), bom=True)


def decision_rows(results: Results, *, with_log: bool = False) -> list[DecisionRow]:
    """Every open item and every decision that holds, a part at a time for the whole class."""
    questions = (q for t in results.built.exam.templates.values() for q in t.questions)
    places = dict.fromkeys((WHICH_PAPER, *((q.id, part.id) for q in questions for part in q.parts)))
    order = {place: position for position, place in enumerate(places)}
    writer = _RowWriter(results.built, by_answer(results.history), with_log)
    rows = [row for student in results.for_markers for row in writer.rows(student)]
    return sorted(rows, key=lambda row: order[row["question"], row["part"]])


def overruling_rows(results: Results, read: Iterable[tuple[Graded, Mark]]) -> list[DecisionRow]:
    """For marks that rest on a reading alone. Nothing is to be accepted: they count already."""
    writer = _RowWriter(results.built, by_answer(results.history), with_log=False)
    return [writer.answer_row(student, mark) | {READING: mark.answer} for student, mark in read]


class _RowWriter:
    def __init__(
        self, built: BuiltExam, history: Mapping[DecisionKey, list[Decision]], with_log: bool
    ) -> None:
        self._built = built
        self._history = history
        self._with_log = with_log
        self._rubrics: dict[PartKey, str] = {}
        """Those that name no value, and so are written out once."""

    def rows(self, student: Graded) -> Iterator[DecisionRow]:
        if student.paper_doubt or self._has_decisions(student, WHICH_PAPER):
            reason = f"{student.paper_doubt} Under read_as, give the id of the paper that was sat."
            yield self._row(student, WHICH_PAPER, reason) | {"answer": student.paper or ""}
        script, rulings = student.script, student.rulings
        if_accepted = marks_if_accepted(self._built, script, rulings) if student.open_items else {}
        for mark in student.marks:
            # Until the paper is settled, its row stands for all the answers that wait on it.
            is_decided = bool(student.rulings) and self._has_decisions(student, mark[:2])
            if is_decided or (mark.is_open and not student.paper_doubt):
                yield self.answer_row(student, mark, if_accepted.get(mark[:2]))

    def _has_decisions(self, student: Graded, place: PartKey) -> bool:
        ruling = student.rulings.get(place)
        return ruling is not None and (self._with_log or ruling != NO_RULING)

    def answer_row(
        self, student: Graded, mark: Mark, if_accepted: Mark | None = None
    ) -> DecisionRow:
        reason, key = self._guidance(student, mark)
        answer, offer = student.script.answers.get(mark[:2], NO_ANSWER), {}
        if answer.reading and mark.verdict == Verdict.REVIEW and mark.value is None:
            reason = f"{reason} {doubts_about(answer.reading)}"
            if if_accepted:
                offer = offered(answer.reading, if_accepted, self._built.exam.locale.for_staff)
        return self._row(student, mark[:2], reason, is_open=mark.is_open) | {
            "label": mark.label,
            "answer": answer.text,
            "key": key,
            "max_points": format_points(mark.max_points),
            "picture": answer.picture,
            **offer,
        }

    def _row(
        self, student: Graded, place: PartKey, reason: str, *, is_open: bool = False
    ) -> DecisionRow:
        person, ruling = student.person, student.rulings.get(place, NO_RULING)
        history = self._history.get((person.id, *place), [])
        if ruling.doubt == FORKED:
            reason = " ".join((reason, *(decision.describe() for decision in latest(history))))
        item = item_code((person.id, *place), seen_in(student.script, place), history)
        # Nobody need look for a script that has been scanned, so its marker is told no name.
        name = "" if student.script.pages and place != WHICH_PAPER else person.name
        row = {"student": person.id, "name": name, "question": place[0], "part": place[1]}
        row |= {"reason": reason.strip(), "item": item}
        if self._with_log and history:
            row[LOG] = json.dumps([vars(decision) for decision in history])
        decision = ruling.decision
        # Points that have come back are to be decided afresh.
        if decision is None or (is_open and decision.points is not None):
            return row
        return row | {
            "points": "" if decision.points is None else f"{decision.points:.15g}",
            "read_as": "blank" if decision.read_as == "" else decision.read_as or "",
            "by": decision.by,
            "why": decision.why,
            "when": decision.when,
        }

    def _guidance(self, student: Graded, mark: Mark) -> tuple[str, str]:
        """What a marker needs to know: the reason or the rubric, and the key."""
        place, locale = mark[:2], self._built.exam.locale.for_staff
        rubric = self._rubrics.get(place)
        if rubric is None:
            variants = self._built.paper(self._built.paper_or_first(student.paper)).variants
            variant = next(v for v in variants if v.question.id == mark.question)
            part = variant.question.part(mark.part)
            if not part.rubric:
                return mark.feedback(locale), _written_key(mark, part, locale)
            rubric = self._rubric(variant, part)
        doubt = student.rulings.get(place, NO_RULING).doubt
        return f"{locale.word(doubt)} {rubric}" if doubt else rubric, ""

    def _rubric(self, variant: Variant, part: Part) -> str:
        printer = Printer(variant, self._built.exam.locale)
        rubric = " ".join(
            f"[{format_points(i.points)}] {plain_text(printer.blocks(i.text))}" for i in part.rubric
        )
        if not variant.question.variation and not any(item.text.names for item in part.rubric):
            self._rubrics[variant.question.id, part.id] = rubric
        return rubric


def _written_key(mark: Mark, part: Part, locale: Locale) -> str:
    """With the exam's decimal mark, so that it is read rightly if it is copied into `read_as`."""
    key = locale.number(mark.key, 6) if isinstance(mark.key, float) else mark.key
    if key and isinstance(part, MeasurementPart):
        key = locale.digits(key)
    return f"{key} {part.answer_unit.symbol}".strip() if key else ""
