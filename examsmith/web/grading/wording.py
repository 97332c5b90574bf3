"""The commands' messages name their flags and files. On the site they name the pages' controls."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from generator.errors import InputError

_ON_THE_SITE = {
    # Gradebooks.
    r"Decide them and grade again, or add --force to count them as zero for now\.": (
        "Decide them under Marking, or tick the box that counts them as zero for now."
    ),
    r"Give --gradebook-column (.+)\.$": r"Under 'Column', enter \1.",
    r"name it with --gradebook-column": "enter its name under 'Column'",
    r"([Gg])ive --gradebook-max N": r"\1ive that number under 'Out of'",
    r"([Gg])ive --gradebook-max (a number|[\d.]*\d)": r"\1ive \2 under 'Out of'",
    r"With --gradebook-max,": "With a number under 'Out of',",
    # Amendments.
    r"'examsmith amend [^']+' lists them\. ": "",
    r"name it with --variation": "choose it under 'Variation'",
    r" with --withdraw": " in the list of amendments",
    r"Consider --give for": "Consider giving everyone",
    # Exports.
    r"Restore one with 'examsmith amend'": "Restore one under Results",
    r"build with '--versions 30 --no-pdf' and export that": "export an exam of 30 versions instead",
    # Scans.
    r"Try again with --jobs 1\.": "Scan it at 300 dpi or less.",
    r"Unpack it yourself, and name the folder\.": "Unpack it yourself, and upload its files.",
    r"Scan it with that one's folder\.": "Upload it to that exam.",
    r"(Check the written names), in .*": r"\1 under 'Settled pages'.",
    r"Name the file itself\.": "Upload the file itself.",
    r"Delete the rows of one\.": (
        "Of two sittings, the one on their page counts. Or settle a page again."
    ),
    r"Type its answers into its answers\.csv;.*": "Upload its answers in a spreadsheet instead.",
    r"(Move it, or name|move it or name|or name|Scan everything again to) a new --out\.": (
        "The scans that the course keeps are damaged. Tell whoever runs the site."
    ),
    r"Then give 'scan' the same files again": "Then upload the same scans again",
    r"(Run|Fetch it|Correct the variable|Check the connection)\b.*examsmith get-model[^.]*\.?": (
        "Ask whoever runs the site to fetch the handwriting model again."
    ),
    # Answers files.
    r"Fill it in, and run 'examsmith scan' again before you grade\.": (
        "Settle them in the scanner's files, or upload the scans themselves here."
    ),
    r"Run 'examsmith scan' again to renew it\.": "Upload the scans themselves instead.",
    r"(This is a PDF, not a table\.) .*": (
        r"\1 Upload a CSV or XLSX file here, and scans under 'Scanned answer sheets'."
    ),
    r"in the answers\.csv of the built exam": "in the blank spreadsheet",
    r"in the answers file's folder or below it": "in one zip file with the answers file",
}


def for_the_site(messages: Iterable[str]) -> list[str]:
    return list(map(_reworded, messages))


@contextmanager
def faults_for_the_site() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(replace(f, message=_reworded(f.message)) for f in error.faults) from None


def _reworded(message: str) -> str:
    for pattern, words in _ON_THE_SITE.items():
        message = re.sub(pattern, words, message)
    return message
