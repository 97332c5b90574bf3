"""Deciding which paper a person sat."""

from collections.abc import Sequence
from typing import NamedTuple

from grader.answers.entries import AnswerCell, Origin, PersonRows
from grader.answers.identities import IdFinder
from grader.answers.repeats import latest
from grader.answers.scripts import ExamIndex, PartKey


class PaperChoice(NamedTuple):
    paper: str | None
    doubt: str = ""


def choose_paper(
    person_id: str, person_rows: PersonRows, index: ExamIndex, directory: IdFinder
) -> PaperChoice:
    if person_id in index.settled_papers:
        return PaperChoice(index.settled_papers[person_id])
    named: dict[str, Origin] = {}
    for typed, origin in _standing_claims(person_rows).items():
        paper = directory.find_paper(typed)
        if paper is None:
            return PaperChoice(None, f"The exam has no paper '{typed}' ({origin}). Correct it.")
        named.setdefault(paper, origin)
    if len(named) > 1:
        claims = " and ".join(f"'{paper}' ({origin})" for paper, origin in list(named.items())[:4])
        return PaperChoice(
            None, f"Different papers are named: {claims}. Keep the one that was sat."
        )
    if named:
        return PaperChoice(next(iter(named)))
    if person_id in index.own_papers:
        return PaperChoice(index.own_papers[person_id])
    # That a student's number is also a version's number says nothing about what they sat.
    if person_id not in index.people and (paper := directory.find_paper(person_id)):
        return PaperChoice(paper)
    return PaperChoice(None, "No row says which paper was sat. Give it in a 'paper' column.")


def for_paper(
    paper: str,
    by_part: dict[PartKey, list[AnswerCell]],
    person_rows: PersonRows,
    directory: IdFinder,
) -> dict[PartKey, list[AnswerCell]]:
    """Where two of their papers were scanned, the other's boxes answer other numbers."""
    named = {origin: directory.find_paper(typed) for typed, origin in person_rows.papers}
    scanned = {named.get(entry.origin) for entry in person_rows.entries if entry.picture}
    if paper not in scanned:
        return by_part
    others = scanned - {paper, None}

    def standing(entries: Sequence[AnswerCell]) -> list[AnswerCell]:
        own = [entry for entry in entries if named.get(entry.origin) not in others]
        if any(entry.text or entry.doubt for entry in own):
            return own
        doubt = "It is blank on the paper that counts. This is from their paper '{}'."
        return own + [
            entry._replace(doubt=doubt.format(named[entry.origin]), reading=None)
            for entry in entries
            if entry not in own and (entry.text or (entry.doubt and entry.picture))
        ]

    return {key: standing(entries) for key, entries in by_part.items()}


def _standing_claims(person_rows: PersonRows) -> dict[str, Origin]:
    """Each paper named, with a row that names it. Submitting a form again can correct it."""
    claims = dict(reversed(person_rows.papers))
    if len(claims) > 1:
        rows = [origin for _, origin in person_rows.papers]
        # Only a whole submission replaces another: a row for one part leaves the others standing.
        if len({row.file for row in rows}) == 1 and _rows_cover_the_same_parts(person_rows):
            current = latest(rows)
            return {typed: origin for typed, origin in person_rows.papers if origin in current}
    return dict(sorted(claims.items(), key=lambda claim: claim[1].line))


def _rows_cover_the_same_parts(person_rows: PersonRows) -> bool:
    parts = {entry.part for entry in person_rows.entries}
    return len(person_rows.entries) == len(parts) * len(person_rows.rows)
