"""The results as plain tables: `grades.csv`, `marks.csv` and `changes.csv`."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from generator.files.csv_writer import write_csv
from generator.quantities.numbers import format_points
from grader.results.changes import Change
from grader.results.model import Results

MARKS_HEADER = "student,question,part,label,answer,verdict,points,max_points,feedback,slip"
_CHANGES_HEADER = (
    "student,name,question,part,label,old_verdict,old_points,verdict,points,max_points,why"
)


def write_grades(path: Path, results: Results) -> None:
    """An absent student's points are left blank, which is not zero."""

    def rows() -> Iterator[Sequence[object]]:
        for person, graded in results.everyone():
            if graded is None:
                yield person.id, person.name, None, _exact(results.built.exam.points), None, 0
                continue
            points = (
                _exact(graded.points),
                _exact(graded.max_points),
                format_points(graded.percent),
            )
            yield person.id, person.name, *points, graded.open_items

    write_csv(path, ("student", "name", "points", "max_points", "percent", "needs_review"), rows())


def write_marks(path: Path, results: Results) -> None:
    locale = results.built.exam.locale
    further = ("machine_read",) if results.has_readings else ()
    rows = (
        (
            student.person.id,
            *mark[:5],
            _exact(mark.points),
            _exact(mark.max_points),
            mark.feedback(locale),
            mark.slip,
            *(("yes" if mark.is_machine_read else "",) if further else ()),
        )
        for student in results.students
        for mark in student.marks
    )
    write_csv(path, (*MARKS_HEADER.split(","), *further), rows)


def write_changes(path: Path, changes: Sequence[Change]) -> None:
    rows = (
        (
            c.person.id,
            c.person.name,
            *c.after[:3],
            c.before.verdict,
            _exact(c.before.points),
            c.after.verdict,
            _exact(c.after.points),
            _exact(c.after.max_points),
            c.why,
        )
        for c in changes
    )
    write_csv(path, _CHANGES_HEADER.split(","), rows)


@lru_cache(maxsize=1024)
def _exact(points: float) -> str:
    """Unrounded, so that a student's marks add up to their total."""
    return f"{points:.10g}"
