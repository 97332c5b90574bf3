"""What marks rest on. Marking is pure, so they are stale only when this has changed."""

from dataclasses import replace

from examsmith.web.codes import digest
from examsmith.web.served.exams import ServedExam
from examsmith.web.served.remembered import Basis
from examsmith.web.store.work import Work


def basis_of(exam: ServedExam, work: Work) -> Basis:
    """For what an edition remembers. A homework's drafts earn nothing."""
    answers = {} if exam.homework else dict(sorted(work.answers.items()))
    return _whole(exam, work)._replace(work=replace(work, answers=answers))


def stored_basis(exam: ServedExam, work: Work) -> str:
    """For the database, which outlasts editions. Any change of form has all work marked again."""
    return digest(ascii((exam.edition.number, exam.assessment, *_whole(exam, work))))


def _whole(exam: ServedExam, work: Work) -> Basis:
    return Basis(exam.deadlines_of(work.attempt), work)
