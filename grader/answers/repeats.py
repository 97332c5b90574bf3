"""Settling on one answer where a person has several rows for a part."""

from collections.abc import Sequence
from datetime import datetime

from grader.answers.entries import AnswerCell, Origin, describe_rows
from grader.answers.scripts import Answer

_MOST_QUOTED = 4


def latest(origins: Sequence[Origin]) -> set[Origin]:
    """The rows that no other is known to come after, whether days or months come first."""
    ends: dict[bool, tuple[datetime, datetime]] = {}
    for day_first, month_first, has_zone in filter(None, (row.moment for row in origins)):
        end = ends.get(has_zone, (day_first, month_first))
        ends[has_zone] = max(end[0], day_first), max(end[1], month_first)
    return {
        row
        for row in origins
        if row.moment is None
        or row.moment.day_first == ends[row.moment.has_zone][0]
        or row.moment.month_first == ends[row.moment.has_zone][1]
    }


def as_answer(entry: AnswerCell) -> Answer:
    return Answer(
        entry.text,
        str(entry.origin),
        entry.doubt,
        entry.picture,
        entry.picture_id,
        entry.retyping,
        entry.reading,
    )


def settle(entries: Sequence[AnswerCell]) -> tuple[Answer, list[AnswerCell]]:
    """The answer that stands, and the rows with something in them that it replaces or repeats."""
    current = latest([entry.origin for entry in entries])
    standing = [entry for entry in entries if entry.origin in current]
    # An unfilled row says nothing, unless it is all that the latest submission has.
    filled = [entry for entry in standing if entry.text or entry.doubt]
    if filled and not _is_blank_in_doubt(standing):
        standing = _without_rescanned(filled)
    distinct = list({_plain(entry): entry for entry in reversed(standing)}.values())[::-1]
    if len(distinct) > 1:
        return _conflict(distinct), []
    chosen = next((entry for entry in standing if not entry.doubt), standing[0])
    others = [entry for entry in entries if entry is not chosen and (entry.text or entry.doubt)]
    if chosen.reading and len({(entry.reading, entry.doubt) for entry in standing}) > 1:
        rows = describe_rows([entry.origin for entry in standing])
        chosen = chosen._replace(doubt=f"It is handwritten, and its rows differ: {rows}.")
    return as_answer(chosen), others


def _is_blank_in_doubt(standing: Sequence[AnswerCell]) -> bool:
    """Whether a blank would be the later submission if days and months were the other way."""
    moments = {entry.origin.moment for entry in standing}
    return (
        None not in moments and len(moments) > 1 and len({m and m.has_zone for m in moments}) == 1
    )


def _without_rescanned(entries: Sequence[AnswerCell]) -> list[AnswerCell]:
    """Drop the doubtful rows that a confident one replaces: from another file, or if empty."""
    confident_files = {entry.origin.file for entry in entries if not entry.doubt}
    return [
        entry
        for entry in entries
        if not entry.doubt
        or not confident_files
        or (entry.text and confident_files == {entry.origin.file})
    ]


def _conflict(entries: Sequence[AnswerCell]) -> Answer:
    quotes = [f"'{entry.text}' ({entry.origin})" for entry in entries[:_MOST_QUOTED]]
    more = " and more" if len(entries) > _MOST_QUOTED else ""
    doubt = f"There are different answers: {' and '.join(quotes)}{more}."
    if any(entry.origin.moment for entry in entries):
        doubt += " Their times do not show which is later; dates such as 2026-03-12 would."
    first = next(entry for entry in entries if entry.text)
    return Answer(first.text, str(first.origin), doubt, first.picture)


def _plain(entry: AnswerCell) -> str:
    return " ".join(entry.text.split())
