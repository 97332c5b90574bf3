"""Where a homework stands: whether it is open, its deadlines, and whether solutions show."""

from dataclasses import dataclass

from sqlalchemy import Connection

from examsmith.web.codes import digest
from examsmith.web.store.assessments import Assessment, change_assessment
from examsmith.web.store.attempts import Attempt
from examsmith.web.store.courses import course_zone
from examsmith.web.store.homework import list_extensions
from examsmith.web.store.sittings import FIRST, list_sittings
from examsmith.web.timing import Standing
from generator.exams.people import Person
from generator.exams.schema import ExamSpec
from grader.homework.deadlines import Deadlines, Schedule


@dataclass(frozen=True)
class HomeworkState:
    assessment: Assessment
    schedule: Schedule
    opens_at: float | None
    """None while it is hidden."""

    @staticmethod
    def read(connection: Connection, assessment: Assessment, spec: ExamSpec) -> "HomeworkState":
        zone = spec.time_zone or assessment.time_zone or course_zone(connection, assessment.course)
        schedule = Schedule(spec, zone, list_extensions(connection, assessment.id))
        opens_at = list_sittings(connection, assessment.id)[FIRST].opens_at
        return HomeworkState(assessment, schedule, opens_at)

    @property
    def is_announced(self) -> bool:
        return self.opens_at is not None and not self.assessment.is_archived

    @property
    def shown(self) -> str:
        """What a form about its times has shown, so that a stale one is refused."""
        return digest(ascii((self.opens_at, self.schedule.zone, self.schedule.extensions)))[:16]

    def has_opened(self, now: float) -> bool:
        return self.opens_at is not None and self.opens_at <= now

    def deadlines_of(self, attempt: Attempt, person: Person) -> Deadlines:
        return self.schedule.for_student(attempt.paper, person.section)

    def is_open(self, now: float) -> bool:
        """Whether it is open at all. `is_open_to` adds a student's own deadlines."""
        return self.has_opened(now) and not self.shows_solutions(now)

    def is_open_to(self, standing: Standing) -> bool:
        deadlines = self.deadlines_of(standing.attempt, standing.person)
        return self.is_open(standing.now) and not deadlines.have_passed(standing.now)

    def shows_solutions(self, now: float) -> bool:
        is_over = self.assessment.is_released or self.schedule.latest.have_passed(now)
        return is_over and self.has_opened(now)

    def have_solutions_shown(self, now: float) -> bool:
        return self.assessment.solutions_shown_at is not None or self.shows_solutions(now)


def note_solutions_shown(connection: Connection, homework: HomeworkState, now: float) -> None:
    """Before any change that could hide them again. It is never undone: they have been seen."""
    if homework.shows_solutions(now) and homework.assessment.solutions_shown_at is None:
        change_assessment(connection, homework.assessment.id, solutions_shown_at=now)
