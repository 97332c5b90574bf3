"""The end of every job that brings answers in."""

from collections.abc import Sequence

from examsmith.web.grading.wording import for_the_site
from examsmith.web.intake.answer_files import FoundAnswers
from examsmith.web.intake.merging import ImportReport, keep_pictures, merge_answers
from examsmith.web.jobs.job import Outcome, Run
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.decisions import DatabaseLog
from generator.counting import counted, first_few
from generator.errors import Fault, InputError
from grader.decisions.decision import Decision
from grader.decisions.scripts import reopened_notice

UPLOAD = ".upload"
"""The folder of the job's copy in which the uploaded files lie, and nothing else does."""
_MOST_NAMED = 3
_MOST_LISTED = 200


def history_of(run: Run, exam: ServedExam) -> list[Decision]:
    with run.site.database.reading() as connection:
        return DatabaseLog(connection, exam.id).read()


def named(files: Sequence[str]) -> str:
    return ", ".join(files) if len(files) <= _MOST_NAMED else counted(len(files), "file")


def take_answers_in(
    run: Run, exam: ServedExam, found: FoundAnswers, words: str, *, lead: str = "", keep: str = ""
) -> None:
    """Unless there is a folder to `keep`, a file of which nothing can be used is refused."""
    keep_pictures(run.site.database, found)
    with run.finishing(keep=[keep] if keep else []) as connection:
        log = ActionLog(connection, exam.id, run.job.made_by, run.site.clock())
        report = merge_answers(log, exam.built, found, words)
        if not (report.students or keep):
            cause = "No student's answers can be used. Check that the file belongs to this exam."
            raise InputError(map(Fault, [cause, *_listed([*report.unused, *report.notices])]))
        outcome = Outcome(
            summary=lead + _summary(report),
            notices=_listed(report.notices),
            then=f"/staff/exams/{exam.id}/answers",
            data={"unused": [*_listed(report.unused)]},
        )
        run.report(connection, outcome)


def _summary(report: ImportReport) -> str:
    answers = counted(report.read, "new answer")
    students = counted(report.answering, "student")
    words = f"Took in {answers}, from {students}." if report.read else "Found no new answers."
    if report.handwritten:
        words += (
            f" The machine read {counted(report.handwritten, 'handwritten answer')}. Any that it "
            "cannot confirm as right go to a marker."
        )
    if report.extra_pages:
        pages = counted(sum(report.extra_pages.values()), "extra page")
        owners = first_few([f"'{student}'" for student in report.extra_pages], _MOST_NAMED)
        words += f" Added {pages} for {owners}."
    if report.rivals:
        words += (
            f" For {counted(report.rivals, 'answer')}, a marker must choose between old and new."
        )
    if report.unread:
        words += f" A marker must look at {counted(report.unread, 'part')} that could not be read."
    if report.reopened:
        words += f" {reopened_notice(report.reopened)} History can undo this."
    return words


def _listed(messages: Sequence[str]) -> list[str]:
    more = len(messages) - _MOST_LISTED
    return for_the_site(messages[:_MOST_LISTED]) + [f"And {more:,} more."] * (more > 0)
