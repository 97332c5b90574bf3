"""Exporting a built exam to a learning platform."""

from pathlib import Path

from examsmith.api import StrPath
from generator.built.amendments import open_amended
from generator.exports.formats import Export, export_exam
from generator.parallel import Progress, no_progress

__all__ = ["Export", "export"]


def export(
    exam: StrPath, *, to: str, out: StrPath, jobs: int = 1, progress: Progress = no_progress
) -> Export:
    """Write every variant of the built exam in the folder `exam`, as amended, to the file `out`.

    `to` is `moodle`, `canvas` or `qti21`. The file holds keys and solutions, and names no student.
    """
    return export_exam(open_amended(Path(exam)), to, Path(out), jobs=jobs, progress=progress)
