"""Reasons to think that an exam would print a question otherwise than its author now wants."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from examsmith.web.composing.apart.review import Asked, substance_of
from examsmith.web.editor.access import shelf_of
from examsmith.web.served.exams import ServedExam
from examsmith.web.staff.courses import CourseVisit
from generator.built.amendment import Amendment

_CORRECTING = ("formula", "key", "accept", "tolerance")


@dataclass(frozen=True)
class Correction:
    exam: str
    course: str
    amendment: Amendment


@dataclass(frozen=True)
class Caution:
    question: Asked
    corrections: Sequence[Correction]
    """Made on built exams that asked the question as it still is."""
    has_newer_draft: bool


def cautions_for(staff: CourseVisit, asked: Iterable[Asked]) -> list[Caution]:
    """All of the instructor's courses are searched, since a copy does not know its source."""
    corrections = defaultdict(list)
    for exam in staff.visit.site.exams.of_courses(staff.member.own_courses):
        spec, templates = exam.built.exam.spec, exam.built.exam.templates
        for amendment in _corrections(exam):
            substance = substance_of(templates[amendment.question].files)
            corrections[substance].append(Correction(spec.title, spec.course, amendment))
    with staff.visit.database.reading() as connection:
        own = shelf_of(staff, connection).questions()
    drafted = {name for name, question in own.items() if question.draft}
    cautions = (Caution(q, corrections[q.substance], q.is_own and q.id in drafted) for q in asked)
    return [caution for caution in cautions if caution.corrections or caution.has_newer_draft]


def _corrections(exam: ServedExam) -> Iterator[Amendment]:
    amendments = exam.built.amendments
    for index, amendment in enumerate(amendments):
        if amendment.action in _CORRECTING and not any(
            _undoes(later, amendment) for later in amendments[index + 1 :]
        ):
            yield amendment


def _undoes(later: Amendment, earlier: Amendment) -> bool:
    """A formula outlasts a restoring of its part. So may a key, which can be kept as a formula."""
    return (
        later.action == "restore"
        and earlier.action not in ("formula", "key")
        and (later.question, later.target) == (earlier.question, earlier.target)
        and later.variation in ("", earlier.variation)
    )
