"""Trying a correction on a copy of the exam, and then making it."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from pydantic import BaseModel

import examsmith
from examsmith.web.course_folder.publishing import Publication
from examsmith.web.grading.exam_job import ExamJob
from examsmith.web.grading.wording import for_the_site
from examsmith.web.jobs.job import Outcome, Run
from examsmith.web.marks.marking import homework_scripts, script_of
from examsmith.web.sandbox.worker import report_progress
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.work import read_class
from generator.built.amendments import JOURNAL, open_amended
from generator.built.record import Scheme
from generator.counting import counted
from generator.errors import InputError
from grader.answers.scripts import CollectedScripts
from grader.decisions.decision import Decision
from grader.grading.marking import mark_class
from grader.homework.marking import HomeworkScript, mark_homework
from grader.judging.marks import Mark
from grader.report.cures import Correction
from grader.results.changes import changed_marks
from grader.results.model import Results

AMENDED_SINCE = "The exam has been corrected since this was worked out, so it no longer holds."

_KEYWORDS = {"formula": "formulas", "key": "keys", "tolerance": "tolerances"}


@dataclass(frozen=True)
class Score:
    points: float
    out_of: float
    is_open: bool
    verdict: str

    @staticmethod
    def of(mark: Mark) -> "Score":
        return Score(mark.points, mark.max_points, mark.is_open, mark.verdict.replace("_", " "))


@dataclass(frozen=True)
class MarkChange:
    student: str
    name: str
    label: str
    answer: str
    before: Score
    after: Score

    @property
    def falls(self) -> bool:
        is_lower = self.after.points < self.before.points and not self.after.is_open
        return is_lower and not self.moves_total

    @property
    def moves_total(self) -> bool:
        return self.after.out_of != self.before.out_of


class Effect(BaseModel):
    earlier: int
    """How many entries the journal of amendments had."""
    amendments: list[str]
    """What would be added to it. Nothing, if the correction holds already."""
    changes: list[MarkChange]
    notices: list[str]


class TryCorrection(ExamJob):
    kind = "try-correction"
    correction: Correction

    @property
    def title(self) -> str:
        return "Working out what a correction would change"

    def work(self, run: Run, exam: ServedExam, built: Path) -> None:
        effect = _amend_copy(run, exam, built, self.correction)
        outcome = Outcome(
            summary=f"It would change {counted(len(effect.changes), 'mark')}.",
            then=f"/staff/exams/{exam.id}/corrections/{run.job.id}",
            data=effect.model_dump(mode="json"),
        )
        run.finish(outcome)


class Amend(ExamJob):
    kind = "amend"
    correction: Correction
    shown: Effect
    trial: int
    """The job that showed it."""

    @property
    def title(self) -> str:
        return "Correcting the marking"

    def work(self, run: Run, exam: ServedExam, built: Path) -> None:
        folder = exam.assessment.folder
        assert folder is not None
        if len(exam.built.journal) != self.shown.earlier:
            raise InputError(AMENDED_SINCE)
        effect = _amend_copy(run, exam, built, self.correction)
        if (effect.amendments, effect.changes) != (self.shown.amendments, self.shown.changes):
            raise InputError(
                "Answers or decisions have changed since this was worked out, so it would no "
                "longer do just what you were shown."
            )
        publication = Publication.of(run.folder, folder)
        with run.finishing(keep=[f"{folder}/{JOURNAL}"]) as connection:
            if (
                read_assessment(connection, exam.id, lock="to change").edition
                != exam.edition.number
            ):
                raise InputError(AMENDED_SINCE)
            run.publish(connection, publication)
            log = ActionLog(connection, exam.id, run.job.made_by, run.site.clock())
            log.record(f"Corrected {'; '.join(effect.amendments)}.", can_be_undone=False)
            summary = f"The correction is made. It changed {counted(len(effect.changes), 'mark')}."
            then = f"/staff/exams/{exam.id}/results"
            run.report(
                connection, Outcome(summary=summary, then=then, then_label="See the results")
            )


def _amend_copy(run: Run, exam: ServedExam, built: Path, correction: Correction) -> Effect:
    with run.site.database.reading() as connection:
        works = read_class(connection, exam.id)
    scripts = (
        homework_scripts(exam, works)
        if exam.homework
        else CollectedScripts(tuple(script_of(exam, work) for work in works))
    )
    history = [decision for work in works for decision in work.decisions]
    drawn, scheme = exam.edition.drawn_lines, exam.built.scheme
    return run.apart(_amend, built, correction, run.job.made_by, scripts, history, scheme, drawn)


def _amend(
    built: Path,
    correction: Correction,
    by: str,
    scripts: CollectedScripts | list[HomeworkScript],
    history: list[Decision],
    scheme: Scheme,
    drawn: list[str],
) -> Effect:
    def marked() -> Results:
        exam = replace(open_amended(built), scheme=scheme)
        if isinstance(scripts, list):
            return mark_homework(exam.with_papers(drawn), scripts, history)
        return mark_class(exam, scripts, history, progress=report_progress)

    before = marked()
    notices = examsmith.amend(built, by=by, **_arguments(correction))
    after, earlier = marked(), len(before.built.journal)
    changes = changed_marks(((s.person.id, s.marks) for s in before.students), after)
    read_as = {
        (student.person.id, place): ruling.decision.read_as or ""
        for student in after.students
        for place, ruling in student.rulings.items()
        if ruling.decision
    }
    return Effect(
        earlier=earlier,
        amendments=[amendment.change for amendment in after.built.journal[earlier:]],
        changes=[
            MarkChange(
                c.person.id,
                c.person.name,
                c.after.label,
                c.after.answer or c.before.answer or read_as.get((c.person.id, c.after[:2]), ""),
                Score.of(c.before),
                Score.of(c.after),
            )
            for c in changes
        ],
        notices=for_the_site(notices),
    )


def _arguments(correction: Correction) -> dict[str, Any]:
    action, values = correction.action, correction.values
    arguments: dict[str, Any] = {"reason": correction.reason, "variation": correction.variation}
    if action == "withdraw":
        return arguments | {action: list(map(int, values))}
    is_list = action in ("drop", "give", "restore")
    return arguments | {_KEYWORDS.get(action, action): list(values) if is_list else values}
