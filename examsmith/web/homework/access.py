"""A student at one of their homeworks."""

from dataclasses import dataclass

from examsmith.web.attempts.access import StudentVisit, student_of_exam
from examsmith.web.homework_state import HomeworkState
from examsmith.web.safety import Refusal
from examsmith.web.visits import Visit
from generator.language.notes import Note
from generator.variants.variant import Variant
from grader.homework.deadlines import Deadlines


@dataclass(frozen=True)
class HomeworkVisit:
    visit: Visit
    student: StudentVisit
    homework: HomeworkState

    @property
    def deadlines(self) -> Deadlines:
        return self.student.exam.deadlines_of(self.student.standing.attempt)

    @property
    def is_open(self) -> bool:
        return self.homework.is_open_to(self.student.standing)

    def question_address(self, number: int) -> str:
        return f"{self.student.address}/questions/{number}"

    def variant(self, number: int) -> Variant:
        variants = self.student.exam.built.paper(self.student.standing.attempt.paper).variants
        if number > len(variants):
            raise Refusal(404, Note("site.no-page"))
        return variants[number - 1]

    def require_owner(self, page_owner: str) -> None:
        """A tab left open must not act for whoever has since signed in on the same browser."""
        if page_owner != str(self.student.standing.attempt.id):
            raise Refusal(401, Note("site.signed-out"))


def at_homework(visit: Visit, exam: int) -> HomeworkVisit:
    """Only once it has opened."""
    if (student := student_of_exam(visit, exam)) is None:
        raise Refusal(401, Note("site.signed-out"))
    if not (homework := student.exam.homework) or not homework.has_opened(visit.now):
        raise Refusal(404, Note("site.no-page"))
    return HomeworkVisit(visit, student, homework)
