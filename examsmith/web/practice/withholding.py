"""When an exam's questions are kept out of practice, which would show their fixed keys."""

from collections.abc import Iterable

from sqlalchemy import Connection

from examsmith.web.served.exams import ServedExam
from examsmith.web.site import Site
from examsmith.web.store.assessments import PracticeRule
from examsmith.web.store.attempts import attempts_on_the_clock
from examsmith.web.store.sittings import FIRST, list_sittings
from generator.caching import cached_on_owner
from generator.templates.likeness import Likeness, likeness_of
from generator.templates.template import Template

RULES: dict[PracticeRule, str] = {
    "after-release": "only once the results are released",
    "unless-open": "except while the exam is open",
    "always": "at all times",
}
_BY_EXAM_FILE: dict[bool | None, PracticeRule] = {
    None: "unless-open",
    True: "always",
    False: "after-release",
}


def practice_rule(exam: ServedExam) -> PracticeRule:
    return exam.assessment.practice or _BY_EXAM_FILE[exam.built.exam.spec.practice]


def questions_of(exam: ServedExam) -> list[Likeness]:
    return list(map(likeness_of, exam.built.exam.templates.values()))


def offered_like(site: Site, questions: Iterable[Likeness]) -> list[frozenset[str]]:
    """For each, the ids of the banks' questions that would give it away."""
    offered = tuple(site.templates.values())
    return [_like(question, offered) for question in questions]


def count_in_practice(site: Site, questions: Iterable[Likeness]) -> int:
    return sum(map(bool, offered_like(site, questions)))


def is_withheld(connection: Connection, exam: ServedExam, now: float) -> bool:
    if homework := exam.homework:  # Whatever `practice` says.
        is_shelved = exam.assessment.is_archived and not homework.is_open(now)
        return not (homework.shows_solutions(now) or is_shelved)
    rule = practice_rule(exam)
    if rule == "always" or exam.assessment.is_released:
        return False
    if is_under_way(connection, exam, now):
        return True
    if exam.assessment.is_archived:
        return False
    return rule == "after-release" or _awaits_make_up(connection, exam, now)


def is_under_way(connection: Connection, exam: ServedExam, now: float) -> bool:
    """Whether anyone can start or write at this moment."""
    if exam.homework:
        return exam.homework.is_open(now)
    if any(sitting.is_open(now) for sitting in list_sittings(connection, exam.id).values()):
        return True
    timed = attempts_on_the_clock(connection, exam.id, now)
    return any(s.is_unfinished or s.takes_answers for s in exam.standings(connection, now, timed))


@cached_on_owner
def _like(question: Likeness, offered: tuple[Template, ...]) -> frozenset[str]:
    return frozenset(each.id for each in offered if question.is_like(likeness_of(each)))


def _awaits_make_up(connection: Connection, exam: ServedExam, now: float) -> bool:
    """By then the class knows which questions it asks."""
    sittings = list_sittings(connection, exam.id)
    if not sittings.pop(FIRST).has_opened(now):
        return False
    coming = {s.name for s in sittings.values() if s.follows_first or not s.has_opened(now)}
    attempts = (s.attempt for s in exam.standings(connection, now)) if coming else ()
    return any(a.sitting in coming and not (a.has_sat or a.is_absent) for a in attempts)
