"""What comes of reading a page."""

import re
from dataclasses import dataclass, field
from typing import Literal

from generator.pdf.answer_sheet.code import SheetCode
from grader.answers.machine_reading import MachineReading
from grader.answers.picture_names import box_picture_name
from grader.answers.script_pages import ScriptPage
from grader.scans.fields import FieldReading
from grader.scans.images import Source


@dataclass(frozen=True)
class ScannedPage:
    source: Source
    id: str
    """From its pixels, so it says nothing of the student."""
    paper: str
    """For an extra sheet, any of the exam's."""
    code: SheetCode
    marked_id: FieldReading
    """Blank on a page that does not ask for one."""
    answers: dict[str, FieldReading]
    """By label."""
    readings: dict[str, MachineReading] = field(default_factory=dict)
    """By label, of the boxes that the model has read."""
    view: ScriptPage | None = None
    """The whole page. Earlier versions kept none."""
    asks_id: bool = True
    """If not, a page of a spare or an extra sheet goes with those that do."""
    has_working: bool = False
    """Whether there is handwriting outside its boxes."""
    loses_ink: bool = False
    """Whether the scan would not show light pencil."""
    marked_question: FieldReading = FieldReading()  # noqa: RUF009
    """On an extra sheet."""
    worked: tuple[str, ...] = ()
    """The labels of the parts with writing in their room to work, or on their question."""

    @property
    def is_blank(self) -> bool:
        is_written_on = self.has_working or any(label in self.answers for label in self.worked)
        return not is_written_on and all(r.is_blank for r in self.answers.values())

    def picture(self, label: str) -> str:
        """A file name. The label `id` gives the name and id on an answer sheet that asks them."""
        return box_picture_name(self.id, label)

    def is_like(self, other: "ScannedPage") -> bool:
        """Whether two scans of a page show, by their answers, that they are of one leaf."""
        if self.id == other.id:
            return True
        if not self.code.is_answer_sheet and self.is_blank and other.is_blank:
            return self.marked_id == other.marked_id
        pairs = ((self._seen(label), other._seen(label)) for label in self.answers)
        sure = [pair for pair in pairs if None not in pair]
        return any(a for a, _ in sure) and all(a == b for a, b in sure)

    def _seen(self, label: str) -> str | None:
        if (reading := self.readings.get(label)) and reading.text:
            return reading.text
        answer = self.answers.get(label)
        return None if answer is None or answer.doubt else answer.text


@dataclass(frozen=True)
class LoosePage:
    """One that cannot be placed, such as a student's own paper. A person must look at it."""

    source: Source
    id: str
    picture: str
    reason: str


@dataclass(frozen=True)
class Failure:
    source: Source
    kind: Literal["unreadable", "other exam", "passed over"]
    reason: str


Outcome = ScannedPage | LoosePage | Failure


def digits_of(student: str) -> str:
    """What they mark in the grid for their id."""
    return re.sub("[^0-9]", "", student)
