"""One student: keying in their answers from paper, and which paper they sat."""

from dataclasses import replace

from fastapi import APIRouter, Response

from examsmith.web.attempts.saving import parts_by_label
from examsmith.web.attempts.timing import Status
from examsmith.web.marks import mark_one
from examsmith.web.reading import echo, longest_answer
from examsmith.web.safety import Refusal
from examsmith.web.served import may_sit
from examsmith.web.staff.access import AnyStaff, StaffVisit
from examsmith.web.staff.deciding import record_decision
from examsmith.web.store.answers import Saved, save_answers
from examsmith.web.store.candidates import enrol, list_candidates, write_candidate
from examsmith.web.store.work import Work, read_work
from examsmith.web.visits import RowId
from generator.exams.identifiers import tidy_text
from generator.exams.people import Person
from grader.answers.identities import IdFinder
from grader.decisions.decision import WHICH_PAPER
from grader.grading.marking import exam_index
from grader.judging.marks import Rules

router = APIRouter(prefix="/staff/exams/{exam}/students")


@router.post("")
def add_student(staff: AnyStaff) -> Response:
    """Someone who is not on the roster, and sits a spare."""
    visit, directory = staff.visit, IdFinder(exam_index(staff.exam.built, ()))
    who = directory.identify(visit.text("student", 100), "", names_paper=True)
    if not who.id:
        raise Refusal(422, who.note)
    with visit.database.writing() as connection:
        known = [attempt.candidate for attempt in staff.attempts(connection, lock=True)]
        if any(candidate.student.casefold() == who.id.casefold() for candidate in known):
            raise Refusal(409, f"'{who.id}' is in the list already.")
        paper = _named_paper(staff, who.id)
        if staff.exam.built.identities[paper].kind == "spare":
            _require_unused(paper, [c.student for c in known if c.paper == paper])
        enrol(connection, staff.exam.id, [(Person(who.id, tidy_text(visit.text("name"))), paper)])
        added = next(c for c in list_candidates(connection, staff.exam.id) if c.student == who.id)
    return staff.redirect(f"/students/{added.id}")


@router.get("/{candidate}")
def show_student(staff: AnyStaff, candidate: RowId) -> Response:
    return _page(staff, candidate, {})


@router.post("/{candidate}/answers")
def key_in(staff: AnyStaff, candidate: RowId) -> Response:
    visit = staff.visit
    with visit.database.writing() as connection:
        work = read_work(connection, staff.candidate(connection, candidate, lock=True))
        if work.candidate.started_at is not None:
            raise Refusal(409, "This student sat the exam here, so their answers stay as typed.")
        _require_same_paper(staff, work)
        edits, clashes = _edits(staff, work)
        save_answers(connection, candidate, edits)
        if edits:  # Clearing what was keyed in under the wrong name makes them absent again.
            answers = {**work.answers, **edits}.values()
            on_paper = any(a.text or a.doubt or a.picture for a in answers)
            write_candidate(connection, replace(work.candidate, on_paper=on_paper))
        later = [c.id for c in list_candidates(connection, staff.exam.id) if c.id > candidate]
    if clashes:
        return _page(staff, candidate, clashes)
    return staff.redirect(f"/students/{later[0] if later and 'next' in visit.form else candidate}")


@router.post("/{candidate}/paper")
def settle_paper(staff: AnyStaff, candidate: RowId) -> Response:
    with staff.visit.database.writing() as connection:
        attempt = staff.attempt(connection, candidate, lock=True)
        if attempt.status == Status.WRITING:
            raise Refusal(409, "This student is writing, with this paper in front of them.")
        work = read_work(connection, attempt.candidate)
        _require_same_paper(staff, work)
        paper = _named_paper(staff, work.candidate.student)
        write_candidate(connection, replace(work.candidate, paper=paper))
        if work.candidate.has_sat:
            record_decision(staff, connection, work, WHICH_PAPER, read_as=paper)
    return staff.redirect(f"/students/{candidate}")


def _edits(staff: StaffVisit, work: Work) -> tuple[dict[str, Saved], dict[str, str]]:
    """The fields that were changed; and, apart, those that someone else has changed meanwhile."""
    visit, edits, clashes = staff.visit, {}, {}
    for label, part in parts_by_label(staff.exam.built, work.candidate.paper).items():
        most, saved = longest_answer(part), work.saved(label)
        typed, shown = visit.form.get(f"answer-{label}", ""), visit.form.get(f"shown-{label}", "")
        if _flat(typed) in (_flat(shown), _flat(saved.text)):
            continue
        if _flat(shown) != _flat(saved.text):
            clashes[label] = typed
        else:
            text = visit.text(f"answer-{label}", most)
            edits[label] = Saved(text, saved.revision + 1, "", "", saved.picture, staff.member.name)
    return edits, clashes


def _flat(text: str) -> str:
    """As a one-line field holds it."""
    return text.replace("\n", "").strip()


def _require_same_paper(staff: StaffVisit, work: Work) -> None:
    if staff.visit.text("shown-paper") != work.candidate.paper:
        raise Refusal(409, "Someone has just changed this student's paper. Go back and reload.")


def _require_unused(paper: str, sitters: list[str]) -> None:
    if sitters:
        raise Refusal(409, f"The paper '{paper}' is taken by '{sitters[0]}'. Choose another spare.")


def _named_paper(staff: StaffVisit, student: str) -> str:
    built, typed = staff.exam.built, staff.visit.text("paper")
    if (paper := IdFinder(exam_index(built, ())).find_paper(typed)) is None:
        raise Refusal(422, f"The exam has no paper '{typed}'. Use the id printed on its cover.")
    if not may_sit(built, student, paper):
        raise Refusal(422, f"'{student}' is not on the roster, and so needs a spare paper.")
    return paper


def _page(staff: StaffVisit, candidate: int, clashes: dict[str, str]) -> Response:
    built = staff.exam.built
    with staff.visit.database.reading() as connection:
        attempt = staff.attempt(connection, candidate)
        work = read_work(connection, attempt.candidate)
    parts, rules = parts_by_label(built, work.candidate.paper), Rules.of(built)
    return staff.page(
        "student.html",
        status=409 if clashes else 200,
        attempt=attempt,
        work=work,
        graded=mark_one(staff.exam, work),
        parts=parts,
        echoes={
            label: echo(work.saved(label).text, part, rules, for_staff=True)
            for label, part in parts.items()
        },
        clashes=clashes,
    )
