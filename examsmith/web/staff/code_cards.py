"""Handing out codes. Only their hashes are kept, so each is shown just once."""

from base64 import b64encode
from dataclasses import replace

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.attempts.timing import Status
from examsmith.web.codes import code_hash, new_code
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, StaffVisit
from examsmith.web.store.candidates import Candidate, list_candidates, write_candidate
from examsmith.web.store.sessions import end_sessions_of
from examsmith.web.visits import RowId
from generator.exams.people import Person
from generator.files.csv_writer import csv_line

router = APIRouter(prefix="/staff/exams/{exam}")

_CodeCard = tuple[Person, str]


@router.get("/codes")
def show_codes(staff: InstructorVisit) -> Response:
    with staff.visit.database.reading() as connection:
        everyone = list_candidates(connection, staff.exam.id)
    without = sum(candidate.code_hash is None for candidate in everyone)
    return staff.page("codes.html", everyone=len(everyone), without=without)


@router.post("/codes")
def make_codes(staff: InstructorVisit) -> Response:
    replaces = "replace" in staff.visit.form
    with staff.visit.database.writing() as connection:
        attempts = staff.attempts(connection, lock=True)
        if replaces and any(attempt.status == Status.WRITING for attempt in attempts):
            raise Refusal(409, "Students are writing. Replace one code at a time, on their pages.")
        chosen = (s.candidate for s in attempts if replaces or s.candidate.code_hash is None)
        cards = [_give_code(staff, connection, candidate) for candidate in chosen]
    return _cards_page(staff, cards) if cards else staff.redirect("/codes")


@router.post("/students/{candidate}/code")
def replace_code(staff: InstructorVisit, candidate: RowId) -> Response:
    with staff.visit.database.writing() as connection:
        card = _give_code(staff, connection, staff.candidate(connection, candidate, lock=True))
    return _cards_page(staff, [card])


def _give_code(staff: StaffVisit, connection: Connection, candidate: Candidate) -> _CodeCard:
    code = new_code()
    write_candidate(connection, replace(candidate, code_hash=code_hash(code)))
    end_sessions_of(connection, "candidate", candidate.id)
    return staff.exam.person(candidate), code


def _cards_page(staff: StaffVisit, cards: list[_CodeCard]) -> Response:
    address = f"{staff.visit.site_url}/sign-in"
    rows = [(p.id, p.name, p.email, code, f"{address}#{code}") for p, code in cards]
    table = "".join(map(csv_line, [("student", "name", "email", "code", "link"), *rows]))
    # The file travels inside the page, as the server cannot give these codes a second time.
    file = f"data:text/csv;base64,{b64encode(table.encode('utf-8-sig')).decode()}"
    return staff.page(
        "code_cards.html",
        cards=cards,
        address=address,
        file=file,
        theirs=staff.exam.built.exam.locale,
    )
