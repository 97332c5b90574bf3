"""The pages that look over all of practice: its questions, and a learner's progress."""

from fastapi import APIRouter, Response

from examsmith.web.attempts.access import attempts_within, student_at
from examsmith.web.practice.learners import form_learner, learner_of
from examsmith.web.practice.progress import best_scores, by_topic, topic_title
from examsmith.web.practice.slips import Occasion, commonest_slips, in_assessment, in_practice
from examsmith.web.practice.unfinished import unfinished_questions
from examsmith.web.practice.variants import PracticeCatalogue
from examsmith.web.store.practice import forget_learner, list_practice
from examsmith.web.visits import Visiting, redirect

router = APIRouter()


@router.get("/practice")
def catalogue(visit: Visiting, topic: str = "") -> Response:
    offered, learner = PracticeCatalogue.of(visit.site), learner_of(visit)
    with visit.database.reading() as connection:
        attempts = list_practice(connection, learner.key)
    templates, scores = offered.templates.values(), best_scores(attempts)
    topics = by_topic(templates, scores)
    chosen = [each for each in topics if each.name == topic]
    return visit.page(
        "practice/catalogue.html",
        learner=learner,
        unfinished=unfinished_questions(visit, learner, attempts, offered),
        groups=chosen or by_topic(templates, scores, first_only=True),
        topics=topics,
        topic_title=topic_title,
        chosen=topic,
        scores=scores,
    )


@router.get("/progress")
def progress(visit: Visiting) -> Response:
    offered, learner = PracticeCatalogue.of(visit.site), learner_of(visit)
    with visit.database.reading() as connection:
        attempts = list_practice(connection, learner.key)
    occasions: list[Occasion] = []
    for attempt in attempts_within(visit, learner.session):
        # The page is left in the language of their latest assessment, as their course's page is.
        if student := student_at(visit, learner.session, attempt.id):
            occasions += in_assessment(visit, student, offered)
    occasions += in_practice(attempts, offered, visit.locale)
    templates, scores = offered.templates.values(), best_scores(attempts)
    return visit.page(
        "practice/progress.html",
        learner=learner,
        has_practised=bool(attempts),
        unfinished=unfinished_questions(visit, learner, attempts, offered),
        slips=commonest_slips(occasions, offered, visit.locale),
        subjects=by_topic(templates, scores, first_only=True),
        topics=[topic for topic in by_topic(templates, scores) if topic.tried],
    )


@router.post("/progress/forget")
def forget(visit: Visiting) -> Response:
    learner = form_learner(visit)
    with visit.database.writing() as connection:
        forget_learner(connection, learner.key)
    return redirect(f"{visit.base}/progress")
