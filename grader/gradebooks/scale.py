"""What the uploaded marks are out of. No platform scales them to its column."""

from collections.abc import Iterator
from dataclasses import dataclass

from generator.errors import InputError
from generator.quantities.numbers import format_points
from grader.gradebooks.layouts import CANVAS, UploadLayout
from grader.results.model import Graded, Results

LEAST_MAXIMUM, MOST_MAXIMUM = 0.01, 100_000


def check_maximum(maximum: float | None) -> None:
    if maximum is not None and not LEAST_MAXIMUM <= maximum <= MOST_MAXIMUM:
        raise InputError(
            f"A gradebook's column cannot be out of {maximum:g}. Give --gradebook-max a number "
            f"from {LEAST_MAXIMUM} to {MOST_MAXIMUM:,}."
        )


@dataclass(frozen=True)
class GradeScale:
    totals: frozenset[float]
    """The papers' totals. They differ only if a part that some papers lack was dropped."""
    scaled_to: float | None

    @staticmethod
    def of(results: Results, scaled_to: float | None) -> "GradeScale":
        totals = {graded.max_points for graded in results.students} or {results.built.exam.points}
        return GradeScale(frozenset(totals), scaled_to)

    @property
    def maximum(self) -> float:
        return self.scaled_to or max(self.totals)

    def points(self, graded: Graded) -> float:
        if self.scaled_to is None or not graded.max_points:
            return graded.points
        return graded.points * self.scaled_to / graded.max_points

    def notices(self, layout: UploadLayout, column_maximum: float | None) -> Iterator[str]:
        ours = format_points(self.maximum)
        totals = " or ".join(map(format_points, sorted(self.totals)))
        scaled = f", scaled from {totals}" if self.scaled_to else ""
        yield f"The marks are out of {ours}{scaled}."
        theirs = None if column_maximum is None else format_points(column_maximum)
        cure = f"--gradebook-max {theirs if column_maximum else 'N'}"
        if layout is CANVAS:
            yield f"The upload also sets that column's points possible to {ours}."
            if theirs and theirs != ours:
                yield f"That column is out of {theirs}. To keep it so and scale marks, give {cure}."
        elif theirs and theirs != ours:
            yield (
                f"That column is out of {theirs}, so these marks would count wrongly. Give {cure} "
                f"to scale them, or change the column's maximum to {ours}."
            )
        elif not theirs and not self.scaled_to:
            yield (
                f"Check that the column's maximum is {ours}, since {layout.name} does not scale "
                f"marks. If it is another number, give {cure} to scale them to it."
            )
        if len(self.totals) > 1 and not self.scaled_to:
            yield (
                f"A dropped part leaves papers with different totals ({totals}). With "
                "--gradebook-max, each mark is scaled from its own paper's."
            )
