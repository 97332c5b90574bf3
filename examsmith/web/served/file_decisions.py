"""Taking up the decisions that `grade` has recorded in the built exam's folder.

The site's own reach that folder through its download, since the site never writes there.
"""

from dataclasses import replace

from examsmith.web.store.actions import ActionLog
from examsmith.web.store.attempts import find_attempt, list_attempts
from examsmith.web.store.decisions import DatabaseLog
from generator.built.record import BuiltExam
from grader.decisions.decision import WHICH_PAPER
from grader.decisions.log import FileLog, unknown
from grader.decisions.scripts import settled_papers


def adopt_decisions(actions: ActionLog, built: BuiltExam) -> None:
    if not (from_files := FileLog(built.folder).read()):
        return
    connection, log = actions.connection, DatabaseLog(actions.connection, actions.exam)
    fresh = unknown(from_files, log.read())
    students = {decision.student for decision in fresh}
    concerned = (a.id for a in list_attempts(connection, actions.exam) if a.student in students)
    locked = (find_attempt(connection, attempt, lock=True) for attempt in concerned)
    attempts = {attempt.student: attempt for attempt in locked if attempt}
    # The site knows which paper it showed to someone who sat the exam here.
    offline = {student for student, a in attempts.items() if a.started_at is None}
    log.add(d for d in fresh if d.key[1:] != WHICH_PAPER or d.student in offline)
    if repapered := {d.student for d in fresh if d.key[1:] == WHICH_PAPER} & offline:
        for student, paper in settled_papers(built, log.read()).items():
            if student in repapered:
                attempt, sitting = attempts[student], built.identities[paper].sitting
                actions.write(attempt, replace(attempt, paper=paper, sitting=sitting))
                actions.record(f"Set the paper of {student} to {paper}, as decided.", attempt.id)
