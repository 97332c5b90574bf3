"""A built exam's files of extra sheets. No number is made twice, so a back finds its front."""

import re
from collections.abc import Iterable
from pathlib import Path

from generator.errors import InputError, Place
from generator.exams.exam import Exam
from generator.exams.papers import Paper

MAX_EXTRA_SHEETS = 5000

_FILE = re.compile(r"print/extra-sheets-(\d{1,4})-(\d{1,4})\.pdf")


def extra_sheet_files(names: Iterable[str]) -> dict[str, range]:
    """Those among a built exam's files, in order, each with the numbers of its sheets."""
    found = filter(None, map(_FILE.fullmatch, names))
    numbers = {each[0]: range(int(each[1]), int(each[2]) + 1) for each in found}
    return dict(sorted(numbers.items(), key=lambda file: file[1].start))


def count_extra_sheets(built: Path) -> int:
    files = extra_sheet_files(f"print/{path.name}" for path in built.glob("print/*.pdf"))
    return max((numbers.stop - 1 for numbers in files.values()), default=0)


def require_extra_sheets(exam: Exam, total: int, *, with_pdfs: bool) -> None:
    if not 0 <= total <= MAX_EXTRA_SHEETS:
        raise InputError(
            f"An exam can have up to {MAX_EXTRA_SHEETS:,} extra sheets. Ask for fewer."
        )
    if total and not with_pdfs:
        raise InputError("Extra sheets are PDFs. Ask for them without --no-pdf.")
    if total and exam.spec.answer_sheet == "none":
        raise InputError(
            "Extra sheets are for an exam that is scanned. Put 'answer_sheet: inline', 'boxes' or "
            "'bubbles' in the exam file, or hand out plain paper.",
            Place(exam.files.origin),
        )


def add_extra_sheets(exam: Exam, paper: Paper, total: int, draft: Path, out: Path) -> str:
    """Those that `out` lacks of `total`. Returns a notice that says where they are."""
    from generator.pdf.answer_sheet.extra_sheets import extra_sheet_pages
    from generator.pdf.engine.file import write_pdf

    if total < (first := count_extra_sheets(out) + 1):
        return f"{out / 'print'} has {first - 1:,} extra sheets. For more, ask for a higher total."
    name = f"print/extra-sheets-{first}-{total}.pdf"
    (draft / "print").mkdir(exist_ok=True)
    write_pdf(
        draft / name, exam.spec.title, extra_sheet_pages(exam, paper, range(first, total + 1))
    )
    return f"The extra sheets are in {out / name}. Print it once, on both sides."
