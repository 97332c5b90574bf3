"""A score, as a platform is told it."""

from datetime import UTC, datetime

from examsmith.web.lti.services.client import Client, Service
from examsmith.web.served.remembered import Total
from examsmith.web.store.sent_scores import NO_SCORE, Score, SentScore
from generator.language.locale import Locale

_SCORES = Service(
    "https://purl.imsglobal.org/spec/lti-ags/scope/score",
    "application/vnd.ims.lis.v1.score+json",
)
_CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"


def score_of(total: Total) -> Score:
    if not total.max_points:  # Every part was dropped, and no platform takes "0 of 0".
        return NO_SCORE
    is_all_to_come = total.open_items and not total.points
    return Score(None if is_all_to_come else total.points, total.max_points, total.open_items)


def post_score(
    client: Client, sent: SentScore, subject: str, submitted_at: float | None, locale: Locale
) -> None:
    score = sent.score
    content: dict[str, object] = {
        "userId": subject,
        "timestamp": _written(sent.timestamp),
        **_progress(score),
    }
    if score.open_items:
        content["comment"] = locale.say("site.score-so-far", count=score.open_items)
    if submitted_at is not None and score != NO_SCORE:
        content["submission"] = {"submittedAt": _written(submitted_at)}
    if client.platform.is_canvas:
        # Or else Canvas counts each as a further attempt, and an appeal's as a late one.
        is_first = sent.acknowledged_at is None and submitted_at is not None
        content[_CANVAS_SUBMISSION] = {"new_submission": is_first}
    path, mark, query = sent.line_item_url.partition("?")
    client.post(_SCORES, f"{path.rstrip('/')}/scores{mark}{query}", content)


def _progress(score: Score) -> dict[str, object]:
    """Moodle blanks a score that is not "FullyGraded", so points earned so far are called that."""
    if score == NO_SCORE:
        return {"activityProgress": "Initialized", "gradingProgress": "NotReady"}
    if score.points is None:
        return {"activityProgress": "Submitted", "gradingProgress": "PendingManual"}
    return {
        "activityProgress": "Submitted" if score.open_items else "Completed",
        "gradingProgress": "FullyGraded",
        "scoreGiven": score.points,
        "scoreMaximum": score.max_points,
    }


def _written(moment: float) -> str:
    return datetime.fromtimestamp(moment, UTC).isoformat(timespec="milliseconds")
