"""One question as a student sees it, and then its solution, as a web page."""

from collections.abc import Sequence
from pathlib import Path
from typing import assert_never

from generator.errors import Fault
from generator.pages.shell import write_page
from generator.questions.answer_types import AnswerType, Essay, Line, OneOf, SeveralOf
from generator.variants.solution import work_out
from generator.variants.statement import state
from generator.variants.variant import Variant

_PAGE = Path(__file__).with_name("preview.html")


def write_preview_page(path: Path, variant: Variant, caption: str, *, reloads: bool) -> None:
    statement = state(variant)
    write_page(
        path,
        _PAGE,
        title=statement.title,
        caption=caption,
        reloads=reloads,
        faults=(),
        statement=statement,
        units={
            p.id: unit for p in statement.parts if (unit := _box_unit(p.answer_type)) is not None
        },
        solved=list(zip(statement.parts, work_out(variant), strict=True)),
    )


def _box_unit(answer_type: AnswerType) -> str | None:
    """None for a part that shows no box."""
    match answer_type:
        case Line(unit=unit):
            return unit.symbol
        case OneOf() | SeveralOf() | Essay():
            return None
        case _:
            assert_never(answer_type)


def write_faults_page(path: Path, subject: str, faults: Sequence[Fault], caption: str) -> None:
    """It takes the preview's place, so that nobody mistakes an old preview for the new one."""
    title = f"This {subject} cannot be shown"
    write_page(path, _PAGE, title=title, caption=caption, reloads=True, faults=faults)
