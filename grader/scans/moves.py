"""A sheet moves whole, though a person names one picture of it at a time."""

from collections.abc import Mapping, Sequence

from generator.built.record import BuiltExam
from grader.scans.owners import IGNORE, SET_ASIDE, find_owners
from grader.scans.scanned import ScannedPage


def with_whole_sheets(
    built: BuiltExam,
    pages: Sequence[ScannedPage],
    earlier: Mapping[str, str],
    named: Mapping[str, str],
) -> dict[str, str]:
    """`named`, less the `earlier` names that would keep part of a sheet in the script it has left.

    A back then follows its front again. A front, or another scan of it, waits for a person.
    """
    names, sheets = dict(named), [page for page in pages if page.code.is_extra_sheet]
    changed = {p.id: p for p in sheets if named.get(p.id, "") != earlier.get(p.id, "")}
    were = find_owners(built, pages, (), earlier).extra if changed else {}
    holders = {page.id: student for student, own in were.items() for page in own}
    for moved in changed.values():
        rest = [p for p in sheets if p.code.mark == moved.code.mark and p.id not in changed]
        if named[moved.id].casefold() != IGNORE:
            left = {holders.get(moved.id, SET_ASIDE), SET_ASIDE} - {named[moved.id]}
            names |= {p.id: SET_ASIDE * p.asks_id for p in rest if named.get(p.id) in left}
        elif earlier.get(moved.id, "").casefold() not in ("", IGNORE):
            # That name may be all that kept another scan from the student whom it is marked for.
            waiting = (p for p in rest if not (named.get(p.id) or p.id in holders))
            names |= {page.id: SET_ASIDE for page in waiting if page.asks_id}
    return names
