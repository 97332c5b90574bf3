"""Building exams and practice sets."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from examsmith.api import StrPath, listed
from generator.building.build import Build, build_exam
from generator.building.plan import BuildRequest
from generator.built.amendment import in_force
from generator.built.amendments import read_amendments
from generator.built.record import is_built, open_built
from generator.checks.before_build import check_before_build
from generator.exams.exam import Exam
from generator.exams.loading import exam_of, load_exam
from generator.exams.roster import read_roster
from generator.files.atomic import sole_writer
from generator.parallel import Progress, no_progress
from generator.templates.bank import Banks, is_exam_file

__all__ = ["Build", "build", "practice"]

_AMENDED = (
    "This exam has been amended. Grading and feedback follow the amendments, but the key and the "
    "solutions in this folder, the new ones too, show it as it was first built."
)


def build(
    exam: StrPath,
    *,
    out: StrPath,
    roster: StrPath | None = None,
    versions: int = 0,
    spares: int = 0,
    sitting: str = "",
    extra_sheets: int = 0,
    pdf: bool = True,
    html: bool = False,
    jobs: int = 1,
    progress: Progress = no_progress,
) -> Build:
    """Make an exam's papers in the folder `out`, or add papers to those that it holds.

    `exam` is an exam file, or a built exam to take as it was. With a `roster` alone, each student
    has a paper of their own. `progress` is called with a task's name, its count and its total.

    `html` also writes each paper as a web page, now and whenever papers are added. If it is all
    that is asked of a built exam, no other file changes. Nor does any for `extra_sheets`, which is
    how many leaves for more working the folder should have in all, if the exam is to be scanned.
    """
    source, folder = Path(exam), Path(out)
    with sole_writer(folder):
        earlier = open_built(folder) if is_built(folder) else None
        if source.is_dir():
            loaded = open_built(source).exam
        else:
            loaded = load_exam(source, earlier.exam.seed if earlier else None)
        people = read_roster(Path(roster)) if roster is not None else None
        request = BuildRequest(people, versions, spares, sitting)
        # An exam that is printed already must always be able to take a late student.
        cautions = [] if earlier or source.is_dir() else check_before_build(loaded, with_pdfs=pdf)
        made = build_exam(
            loaded,
            request,
            folder,
            earlier,
            with_pdfs=pdf,
            with_html=html,
            extra_sheets=extra_sheets,
            jobs=jobs,
            progress=progress,
        )
    if earlier and made.added and pdf and in_force(read_amendments(folder)):
        made = replace(made, notices=(*made.notices, _AMENDED))
    return replace(made, notices=(*cautions, *(people.notices if people else ()), *made.notices))


def practice(
    source: StrPath | Sequence[StrPath],
    *,
    out: StrPath,
    sets: int = 1,
    seed: str = "",
    banks: Sequence[StrPath] = (),
    jobs: int = 1,
    progress: Progress = no_progress,
) -> list[Path]:
    """Write practice sets from an exam file, or from questions. Returns each set's path.

    No `seed` gives an exam's numbers: practice draws apart from every exam.
    """
    from generator.building.practice import write_practice

    exam = _practice_exam(listed(source), Banks.including([Path(bank) for bank in banks]))
    return write_practice(exam, sets, seed, Path(out), jobs=jobs, progress=progress)


def _practice_exam(names: list[str], banks: Banks) -> Exam:
    if len(names) == 1 and Path(names[0]).is_file() and is_exam_file(Path(names[0])):
        return load_exam(Path(names[0]))
    return exam_of([banks.gather(name) for name in dict.fromkeys(names)], "Practice problems", "")
