"""Handing out codes. Only their hashes are kept, so each is shown just once."""

from base64 import b64encode
from dataclasses import replace

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.codes import code_hash, new_code
from examsmith.web.safety import Refusal
from examsmith.web.sitting.timing import Status
from examsmith.web.staff.access import Desk, InstructorsDesk
from examsmith.web.store.candidates import Candidate, list_candidates, write_candidate
from examsmith.web.store.sessions import end_sessions_of
from examsmith.web.visits import RowId
from generator.exams.people import Person
from generator.files.csv_writer import csv_line

router = APIRouter(prefix="/staff/exams/{exam}")

_Slip = tuple[Person, str]


@router.get("/codes")
def show_codes(desk: InstructorsDesk) -> Response:
    with desk.visit.database.reading() as connection:
        everyone = list_candidates(connection, desk.exam.id)
    without = sum(candidate.code_hash is None for candidate in everyone)
    return desk.page("codes.html", everyone=len(everyone), without=without)


@router.post("/codes")
def make_codes(desk: InstructorsDesk) -> Response:
    replaces = "replace" in desk.visit.form
    with desk.visit.database.writing() as connection:
        sittings = desk.sittings(connection, lock=True)
        if replaces and any(sitting.status == Status.WRITING for sitting in sittings):
            raise Refusal(409, "Students are writing. Replace one code at a time, on their pages.")
        chosen = (s.candidate for s in sittings if replaces or s.candidate.code_hash is None)
        slips = [_give_code(desk, connection, candidate) for candidate in chosen]
    return _slips_page(desk, slips) if slips else desk.redirect("/codes")


@router.post("/students/{candidate}/code")
def replace_code(desk: InstructorsDesk, candidate: RowId) -> Response:
    with desk.visit.database.writing() as connection:
        slip = _give_code(desk, connection, desk.candidate(connection, candidate, lock=True))
    return _slips_page(desk, [slip])


def _give_code(desk: Desk, connection: Connection, candidate: Candidate) -> _Slip:
    code = new_code()
    write_candidate(connection, replace(candidate, code_hash=code_hash(code)))
    end_sessions_of(connection, "candidate", candidate.id)
    return desk.exam.person(candidate), code


def _slips_page(desk: Desk, slips: list[_Slip]) -> Response:
    address = f"{desk.visit.site_url}/sign-in"
    rows = [(p.id, p.name, p.email, code, f"{address}#{code}") for p, code in slips]
    table = "".join(map(csv_line, [("student", "name", "email", "code", "link"), *rows]))
    # The file travels inside the page, as the server cannot give these codes a second time.
    file = f"data:text/csv;base64,{b64encode(table.encode('utf-8-sig')).decode()}"
    return desk.page("slips.html", slips=slips, address=address, file=file)
