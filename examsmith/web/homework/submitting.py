"""Taking a submission. Whatever is not taken costs nothing, and is kept as a draft."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from sqlalchemy import Connection

from examsmith.web.homework.access import HomeworkVisit
from examsmith.web.store.answers import NOT_SAVED, Saved, answers_of, save_answers
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.attempts import change_attempt
from examsmith.web.store.homework import add_submission, submissions_of
from generator.exams.papers import part_label
from generator.language.notes import Note
from generator.questions.part import Part
from generator.variants.variant import Variant
from grader.homework.handing_back import faults_in
from grader.homework.submissions import Submission
from grader.judging.marks import Rules


@dataclass(frozen=True)
class HandedBack:
    status: int
    reason: Note
    faults: Mapping[str, Note] = field(default_factory=dict)
    """By part."""


def labelled_parts(variant: Variant, number: int) -> dict[str, Part]:
    return {part_label(number, at): part for at, part in enumerate(variant.question.parts)}


def submit(
    at: HomeworkVisit, variant: Variant, number: int, texts: Mapping[str, str]
) -> HandedBack | None:
    """`texts` are by part. Nothing is marked here."""
    visit, student, question = at.visit, at.student, variant.question.id
    exam, attempt = student.exam, student.standing.attempt.id

    def earlier_ones(connection: Connection) -> list[Submission]:
        return [each for each in submissions_of(connection, attempt) if each.question == question]

    with visit.database.reading() as connection:
        known = earlier_ones(connection)
    # Reading can be slow, so no lock is held. Should a submission come meanwhile, this is stale.
    faults = faults_in(texts, variant, known, Rules.of(exam.built))
    with visit.database.writing_for(attempt) as connection:
        read_assessment(connection, exam.id, lock="to rely on")
        standing, earlier = student.locked(connection), earlier_ones(connection)
        same = next((each for each in earlier if each.has_texts(texts)), None)
        if same and visit.text("submitted") == str(same.number - 1):
            return None  # A double click.
        if not exam.homework_now(connection).is_open_to(standing):
            return HandedBack(409, Note("homework.too-late"))
        labelled = labelled_parts(variant, number).items()
        _keep_drafts(connection, attempt, {label: texts[part.id] for label, part in labelled})
        if same:
            return HandedBack(200, Note("homework.same-again", number=same.number))
        if refusal := _refusal(at, texts, earlier, faults):
            return refusal
        # Of two that arrive together, the second to get the lock must not seem the earlier.
        made_at = max([visit.now, *(each.made_at for each in earlier)])
        submission = Submission(question, len(earlier) + 1, made_at, texts)
        add_submission(connection, standing.attempt, submission)
        started = standing.attempt.started_at or made_at
        change_attempt(connection, attempt, started_at=started, submitted_at=made_at)
    return None


def _refusal(
    at: HomeworkVisit,
    texts: Mapping[str, str],
    earlier: Sequence[Submission],
    faults: Mapping[str, Note],
) -> HandedBack | None:
    if len(earlier) >= at.student.exam.built.exam.spec.attempts:
        return HandedBack(409, Note("homework.none-left"))
    if at.visit.text("submitted") != str(len(earlier)):
        return HandedBack(409, Note("homework.stale"))
    if not any(texts.values()):
        return HandedBack(422, Note("homework.empty"))
    return HandedBack(422, Note("homework.handed-back"), faults) if faults else None


def _keep_drafts(connection: Connection, attempt: int, texts: Mapping[str, str]) -> None:
    stored = dict.fromkeys(texts, NOT_SAVED) | answers_of(connection, attempt)
    changed = (label for label, text in texts.items() if text != stored[label].text)
    drafts = {label: Saved(texts[label], stored[label].revision + 1) for label in changed}
    save_answers(connection, attempt, drafts)
