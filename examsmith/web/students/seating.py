"""Who sits which paper, and in which sitting."""

from collections import defaultdict
from dataclasses import replace
from itertools import cycle

from examsmith.web.store.actions import ActionLog
from examsmith.web.store.answers import answers_of
from examsmith.web.store.attempts import (
    Attempt,
    add_attempts,
    change_attempt,
    find_attempt,
    list_attempts,
)
from examsmith.web.store.decisions import DatabaseLog
from examsmith.web.store.sittings import FIRST, add_sitting, list_sittings
from generator.built.record import BuiltExam
from generator.exams.people import Person
from generator.files.journal import now
from grader.decisions.decision import WHICH_PAPER, Decision
from grader.decisions.rulings import latest_ids
from grader.decisions.scripts import own_sitting, settled_papers


def seat_class(log: ActionLog, built: BuiltExam) -> None:
    """Take up the built exam's new students and make-ups. Doing it again changes nothing."""
    connection, sittings = log.connection, list_sittings(log.connection, log.exam)
    for name in {paper.sitting for paper in built.identities.values()} - sittings.keys():
        following = replace(sittings[FIRST], name=name, extra_minutes=0.0, follows_first=True)
        if sittings[FIRST].has_closed(log.now):  # Its students have missed nothing yet.
            following = replace(following, opens_at=None, closes_at=None, stopped_at=None)
        add_sitting(connection, following)
    students = {attempt.student for attempt in list_attempts(connection, log.exam)}
    seats = (seat for seat in _seats(built) if seat[0].id not in students)
    add_attempts(connection, [new_attempt(log.exam, built, *seat) for seat in seats])
    if built.exam.spec.is_homework:
        return  # It has no make-ups, and may have papers that `built` lacks.
    papers = make_up_papers(built)
    for attempt in list_attempts(connection, log.exam):
        # Before revision 0004 an attempt knew only its paper.
        if attempt.sitting != (sitting := built.identities[attempt.paper].sitting):
            change_attempt(connection, attempt.id, sitting=sitting)
        paper = papers.get(attempt.student)
        if paper and not attempt.has_sat and built.sitting_of(paper) != attempt.make_up:
            locked = find_attempt(connection, attempt.id, lock=True)
            if locked and not locked.has_sat:
                give_make_up(log, built, locked, paper)
                log.record(f"Gave {attempt.student} the make-up paper {paper}.", attempt.id)


def new_attempt(exam: int, built: BuiltExam, person: Person, paper: str) -> Attempt:
    return Attempt(0, exam, person.id, person.name, paper, built.identities[paper].sitting)


def make_up_papers(built: BuiltExam) -> dict[str, str]:
    """By student, for their latest make-up. Where it has versions, they are dealt in turn."""
    papers = {s: paper for s, paper in built.own_papers.items() if built.sitting_of(paper)}
    versions = _versions(built)
    deals = {sitting: cycle(own) for sitting, own in versions.items()}
    for student in built.roster.resitting if versions else ():
        make_up = built.roster.make_ups.get(student)
        # A record from before make-ups were listed does not say which. It is most likely the last.
        papers[student] = next(deals[make_up.sitting if make_up else list(versions)[-1]])
    return papers


def give_make_up(log: ActionLog, built: BuiltExam, attempt: Attempt, paper: str) -> None:
    if attempt.sitting != built.sitting_of(paper):
        give_paper(log, built, attempt, paper)
    change_attempt(log.connection, attempt.id, make_up=built.sitting_of(paper))


def give_paper(log: ActionLog, built: BuiltExam, attempt: Attempt, paper: str) -> Attempt:
    """Someone who has not sat starts afresh in another sitting. The log keeps what they had."""
    moved = replace(attempt, paper=paper, sitting=built.identities[paper].sitting)
    if moved.sitting != attempt.sitting and not attempt.has_sat:
        log.write_answers(attempt.id, answers_of(log.connection, attempt.id), {})
        moved = replace(moved, extra_minutes=0.0, until=None, started_at=None, submitted_at=None)
        moved = replace(moved, on_paper=False, is_absent=False, pages=None)
    log.write(attempt, moved)
    correct_settled_paper(log, built, moved)
    return moved


def correct_settled_paper(log: ActionLog, built: BuiltExam, attempt: Attempt) -> None:
    decisions = DatabaseLog(log.connection, log.exam, attempt.id).read()
    if settled_papers(built, decisions).get(attempt.student, attempt.paper) != attempt.paper:
        settle_paper(log, built, attempt)


def settle_paper(log: ActionLog, built: BuiltExam, attempt: Attempt) -> None:
    """Record the attempt's paper as a decision, since `grade` goes by the latest of those."""
    decisions = DatabaseLog(log.connection, log.exam, attempt.id)
    earlier = [d for d in decisions.read() if (d.question, d.part) == WHICH_PAPER]
    decision = Decision(
        attempt.student,
        *WHICH_PAPER,
        answer="",
        read_as=attempt.paper,
        by=log.by,
        when=now(),
        sitting=own_sitting(built, attempt.student),
        amendments=len(built.journal),
        supersedes=latest_ids(earlier),
    )
    decisions.add([decision])


def mark_absent(log: ActionLog, built: BuiltExam, attempt: Attempt) -> None:
    """Someone for whom a make-up has been built goes straight on to that."""
    absent = replace(attempt, is_absent=True)
    log.write(attempt, absent)
    if paper := make_up_papers(built).get(attempt.student):
        give_make_up(log, built, absent, paper)


def sitter(built: BuiltExam, attempt: Attempt) -> Person:
    """The student, with the room and the extra time that they have in this sitting."""
    person = built.people.get(attempt.student) or Person(attempt.student, attempt.name)
    if built.exam.spec.is_homework and not person.section:
        drawn = built.identities.get(attempt.paper)
        return replace(person, section=dict(drawn.details).get("section", "")) if drawn else person
    if attempt.sitting == FIRST:
        return person
    paper, make_up = built.identities.get(attempt.paper), built.roster.make_ups.get(person.id)
    if paper and paper.owner == person.id:
        return replace(paper.sitter(built.people) or person, name=person.name)
    is_theirs = make_up and make_up.sitting == attempt.sitting
    return replace(person, **dict(make_up.details)) if make_up and is_theirs else person


def may_sit(built: BuiltExam, student: str, paper: str) -> bool:
    """As `grade` has it: someone who is not on the roster needs a spare."""
    is_listed = student in built.people or not built.people or student == paper
    is_spare = paper in built.identities and built.identities[paper].kind == "spare"
    return paper in built.identities and (is_listed or is_spare)


def _seats(built: BuiltExam) -> list[tuple[Person, str]]:
    """Each person's own paper, or else the versions in turn. With no roster, one seat a version."""
    versions = next(iter(_versions(built).values()), [])
    if not built.people:
        return [(Person(version), version) for version in versions]
    own = dict(built.own_papers) | make_up_papers(built)
    seats = zip(built.roster.people, cycle(versions or [""]))
    papers = ((person, own.get(person.id, version)) for person, version in seats)
    return [(person, paper) for person, paper in papers if paper]


def _versions(built: BuiltExam) -> dict[str, list[str]]:
    """By sitting, in the order built."""
    versions = defaultdict(list)
    for paper in built.identities.values():
        if paper.kind == "version":
            versions[paper.sitting].append(paper.id)
    return dict(versions)
