"""A loaded exam: its settings, and its questions as this exam asks them."""

import datetime
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import field
from functools import cached_property

from generator.exams.language import minutes_in
from generator.exams.schema import ExamSpec
from generator.files.yaml_source import decode_lines
from generator.frozen import frozen
from generator.language.locale import Locale
from generator.language.tags import usual_decimal_mark
from generator.questions.files import TemplateFiles
from generator.templates.template import Template
from generator.text.document import Blocks, Figure

EDITION = 3
"""Of what papers print. A built exam keeps its own, so that a late paper is as the rest.

The second changed the rules and large print. The third gave question pages a code.
"""


@frozen
class ExamFiles:
    """Everything that an exam is compiled from, in memory."""

    text: bytes
    origin: str = field(compare=False)
    seed: str
    templates: Mapping[str, TemplateFiles]
    """By what the exam calls each: an id or a path."""
    attachments: tuple[bytes, ...] = ()
    fonts: tuple[str, ...] = ()
    logo: bytes | None = None
    edition: int = EDITION
    catalogue: bytes = b""


@frozen(eq=False)
class ExamEntry:
    """Each paper gets `pick` of these templates. A plain question is a pool of one."""

    templates: tuple[Template, ...]
    pick: int = 1


@frozen(eq=False)
class Exam:
    spec: ExamSpec
    entries: tuple[ExamEntry, ...]
    instructions: Blocks
    own_rules: Blocks
    logo: Figure | None
    files: ExamFiles

    @property
    def seed(self) -> str:
        return self.files.seed

    @cached_property
    def locale(self) -> Locale:
        language, decimal = self.spec.language, self.spec.decimal
        mark = usual_decimal_mark(language) if not decimal else "," if decimal == "comma" else "."
        return Locale(language, mark, decode_lines(self.files.catalogue))

    @cached_property
    def templates(self) -> Mapping[str, Template]:
        return {template.id: template for entry in self.entries for template in entry.templates}

    @property
    def has_coded_pages(self) -> bool:
        """Whether every page of a paper can be scanned, and not only its answer sheet."""
        return self.spec.answer_sheet != "none" and self.files.edition > 2

    @property
    def question_count(self) -> int:
        """On each paper."""
        return sum(entry.pick for entry in self.entries)

    @property
    def most_parts(self) -> int:
        """No paper has more."""
        return sum(
            entry.pick * max(len(q.parts) for each in entry.templates for q in each.questions)
            for entry in self.entries
        )

    @property
    def points(self) -> float:
        return round(sum(e.pick * e.templates[0].questions[0].points for e in self.entries), 6)

    @property
    def minutes(self) -> float | None:
        """The duration, if it is written as hours and minutes."""
        return minutes_in(self.spec.duration, self.locale)

    @property
    def date(self) -> str:
        """As students read it. Outside English, 2027-01-31 is written out."""
        if not self.locale.is_english and re.fullmatch(r"\d{4}-\d\d-\d\d", self.spec.date):
            with suppress(ValueError):
                return self.locale.day(datetime.date.fromisoformat(self.spec.date))
        return self.spec.date
