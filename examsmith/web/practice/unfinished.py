"""The questions that a student is in the middle of, for them to take up on any device."""

from collections.abc import Sequence

from examsmith.web.practice.learners import Learner
from examsmith.web.practice.variants import PracticeCatalogue, QuestionLink, variant_address
from examsmith.web.store.practice import Place, PracticeAttempt, find_place, write_place
from examsmith.web.visits import Visit

MOST_UNFINISHED = 3


def keep_place(visit: Visit, learner: Learner, question: str, token: str) -> None:
    """Someone who works on paper has begun a question long before they check anything."""
    if learner.person is None:
        return
    with visit.database.reading() as connection:
        place = find_place(connection, learner.key)
    if place is None or (place.question, place.token) != (question, token):
        with visit.database.writing() as connection:
            write_place(connection, learner.key, Place(question, token, visit.now))


def unfinished_questions(
    visit: Visit, learner: Learner, attempts: Sequence[PracticeAttempt], offered: PracticeCatalogue
) -> list[QuestionLink]:
    """The latest first, and of each question only the numbers that they had last."""
    if learner.person is None:
        return []
    with visit.database.reading() as connection:
        place = find_place(connection, learner.key)
    latest = {attempt.question: attempt for attempt in attempts}
    if place and not any((a.question, a.token) == place[:2] for a in attempts):
        opened = PracticeAttempt(learner.key, *place[:2], updated_at=place.opened_at)
        begun = latest.get(place.question)
        if begun is None or begun.is_finished:  # A glance at new numbers must not hide real work.
            latest[place.question] = opened
    found: list[QuestionLink] = []
    for attempt in sorted(latest.values(), key=lambda attempt: -attempt.updated_at):
        question, token = attempt.question, attempt.token
        if not attempt.is_finished and (variant := offered.find(question, token)):
            found.append(QuestionLink(variant.question.title, variant_address(question, token)))
        if len(found) == MOST_UNFINISHED:
            break
    return found
