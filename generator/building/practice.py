"""Practice sets: questions with their answers at the back, and the worked solutions apart."""

from pathlib import Path

from generator.built.record import is_built
from generator.errors import InputError, Place
from generator.exams.exam import Exam
from generator.exams.papers import PaperId, draw_paper
from generator.files.atomic import whole_folder
from generator.files.ownership import is_our_pdf, require_own
from generator.parallel import Progress, map_in_order, no_progress
from generator.pdf.engine.file import write_pdf
from generator.pdf.practice import practice_pages
from generator.pdf.solution import solution_pages, solution_title
from generator.variants.statement import state

MAX_SETS = 10_000


def write_practice(
    exam: Exam, sets: int, seed: str, out: Path, *, jobs: int = 1, progress: Progress = no_progress
) -> list[Path]:
    """The exam's own seed plays no part. Returns each set's path."""
    if not 0 < sets <= MAX_SETS:
        raise InputError(f"Ask for 1 to {MAX_SETS:,} sets.")
    if is_built(out):
        message = "This folder holds a built exam, with its key. Put practice sets in another."
        raise InputError(message, Place(str(out)))
    if (out / f"set-{sets + 1}.pdf").exists():
        message = "This folder holds more sets than would be replaced. Name a new or empty one."
        raise InputError(message, Place(str(out)))
    numbers = range(1, sets + 1)
    require_own(out, (f"{at}set-{n}.pdf" for n in numbers for at in ("", "solutions/")), is_our_pdf)
    with whole_folder(out) as draft:
        (draft / "solutions").mkdir()
        job = (exam, seed, draft)
        names = list(
            map_in_order(_write_set, job, numbers, jobs=jobs, task="Making sets", progress=progress)
        )
    return [out / name for name in names]


def _write_set(job: tuple[Exam, str, Path], number: int) -> str:
    exam, seed, folder = job
    # No exam's paper can have an empty id, so no choice of seed gives an exam's numbers.
    paper = draw_paper(exam, PaperId("", "spare"), seed=f"practice {number} {seed}")
    statements = [state(variant, exam.locale) for variant in paper.variants]
    name, caption = f"set-{number}.pdf", exam.locale.say("paper.practice-set", number=number)
    language = exam.locale.language
    write_pdf(folder / name, caption, practice_pages(exam, paper, statements, caption), language)
    solution = solution_pages(exam, paper, statements, caption)
    write_pdf(folder / "solutions" / name, solution_title(exam.locale, caption), solution, language)
    return name
