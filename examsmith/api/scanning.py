"""Reading scanned answer sheets."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from os import PathLike
from pathlib import Path

from examsmith.api import StrPath
from generator.built.record import open_built
from generator.errors import InputError, Place
from generator.parallel import Progress, no_progress


@dataclass(frozen=True)
class Scan:
    answers: Path
    """The file to grade."""
    problems_file: Path
    unknown_file: Path
    """Where a person names the student of each page that has none, or moves an extra sheet.

    It exists if there has been any such page.
    """
    pages: int
    """The pages with a code that this call read. The other counts include earlier calls."""
    students: int
    to_review: int
    problems: Mapping[str, int]
    """How many there are of each kind, such as `missing`."""
    page_ids: tuple[str, ...] = ()
    """Of the pages that this call read. The names of their pictures start with them."""
    loose_pages: int = 0
    """Those that this call could not place by a code. They are kept for a person to look at."""
    unsettled: int = 0
    """The pages in `unknown_file` that wait for a student or a question."""
    notices: tuple[str, ...] = ()


def can_scan() -> bool:
    return all(map(find_spec, ("cv2", "pillow_heif", "pypdfium2", "zxingcpp")))


def scan(
    built: StrPath,
    scans: StrPath | Sequence[StrPath],
    *,
    out: StrPath,
    reading: bool = True,
    model: StrPath | None = None,
    jobs: int = 1,
    progress: Progress = no_progress,
) -> Scan:
    """Read scanned pages into the CSV file `out`, adding to what earlier calls put there.

    `scans` are PDFs, images, zip files or folders. A page or a file that cannot be read, or is
    passed over, raises nothing: it is listed among the problems. With `reading`, the model reads
    handwritten boxes; if it is missing, a notice says so. `model` is its .onnx file, if that is
    not where 'get-model' or EXAMSMITH_MODEL has it.
    """
    if not can_scan():
        cure = "In Examsmith's folder, run: pip install '.[scan]'"
        raise InputError(f"Scanning needs more packages. {cure}")
    from grader.scans.batch import scan_batch
    from grader.scans.reading_model import usable_model
    from grader.scans.store import ScanFiles

    outputs = ScanFiles(Path(out))
    if outputs.answers.is_dir() or outputs.answers.suffix.lower() in (".xlsx", ".pdf"):
        raise InputError("Name a CSV file for the answers, such as scanned.csv.", Place(str(out)))
    paths = [Path(path) for path in ([scans] if isinstance(scans, str | PathLike) else scans)]
    exam = open_built(Path(built))
    named = Path(model) if model else None
    usable, notices = usable_model(named) if reading and paths else (None, [])
    batch = scan_batch(exam, paths, outputs, model=usable, jobs=jobs, progress=progress)
    return Scan(
        answers=outputs.answers,
        problems_file=outputs.problems,
        unknown_file=outputs.unknown,
        pages=len(batch.pages_read),
        page_ids=tuple(batch.pages_read),
        students=len({row.student for row in batch.rows}),
        to_review=sum(bool(row.review) for row in batch.rows),
        problems=dict(Counter(problem.problem for problem in batch.problems)),
        loose_pages=batch.loose_pages,
        unsettled=batch.unsettled,
        notices=(*notices, *batch.notices),
    )
