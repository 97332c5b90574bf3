"""Which column of an answers file holds what. Headings are given as `heading_key`s."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from generator.exams.identifiers import EMAIL_HEADINGS, ID_HEADINGS
from generator.exams.roster_columns import FIELD_HEADINGS
from generator.files.tables import heading_key
from grader.answers.part_names import PartFinder, PartName
from grader.answers.reading_cells import READING_HEADINGS

_ROLE_HEADINGS = {
    "student": ID_HEADINGS,
    "email": EMAIL_HEADINGS,
    "name": FIELD_HEADINGS["name"],
    "paper": ("paper", "version", "paperid", "papernumber", "examversion", "versionnumber"),
    "time": ("timestamp", "completiontime", "submitted", "submittedat", "submissiontime"),
    "edit_time": ("lastmodifiedtime",),
}
_LONG_ROLE_HEADINGS = {
    "answer": ("answer", "response", "studentanswer", "answers"),
    "question": ("question", "questionid"),
    "part": ("part", "partid"),
    "label": ("label",),
    "review": ("review",),
    "picture": ("picture",),
    "picture_id": ("pictureid",),
    "on_site": ("satonsite",),
    **{heading: (heading_key(heading),) for heading in READING_HEADINGS},
}
# What a form asks is a sentence: "What is your student number?"
_ASKED_FOR = {
    "student": re.compile(r"student(?:id|number)|yourid|matriculationnumber"),
    "paper": re.compile(r"(?:your|which|what)(?:exam)?(?:paper|version)"),
    "email": re.compile(r"youremail"),
}
_FORM_SCORING = re.compile(r".*\[(?:score|feedback)\]|(?:points|feedback) - .*", re.I | re.DOTALL)
_NOT_NEEDED = {
    *(
        heading
        for headings in (*_ROLE_HEADINGS.values(), *FIELD_HEADINGS.values())
        for heading in headings
    ),
    *("starttime", "totalscore", "totalpoints", "score", "quizfeedback", "gradepostedtime"),
    "unitaskedfor",  # The site's blank has it. A plain "unit" may be part of the answer.
}


@dataclass(frozen=True)
class Columns:
    roles: Mapping[str, int]
    parts: Mapping[int, PartName]
    """A wide file's answer columns. A long file has the role `answer` instead."""
    unknown: tuple[int, ...]
    is_moodle_report: bool

    @property
    def is_long(self) -> bool:
        return _is_long(self.roles)

    @property
    def holds_answers(self) -> bool:
        says_who = bool(self.roles.keys() & {"student", "email"})
        return says_who and bool(self.is_long or self.parts or self.is_moodle_report)


def find_columns(header: Sequence[str], finder: PartFinder) -> Columns:
    keys = {
        column: heading_key(heading)
        for column, heading in enumerate(header)
        if not _FORM_SCORING.fullmatch(heading)
    }
    if {"starttime", "completiontime"} <= set(keys.values()):
        # Microsoft Forms numbers its responses under "ID".
        keys = {column: key for column, key in keys.items() if key != "id" or column}
    long_roles = _assign(keys, _LONG_ROLE_HEADINGS)
    roles, parts = _assign(keys, _ROLE_HEADINGS), {}
    if _is_long(long_roles):
        roles |= long_roles
    else:
        unassigned = (column for column in keys if column not in roles.values())
        parts = {column: name for column in unassigned if (name := finder.find(header[column]))}
    _settle_identity({column: key for column, key in keys.items() if column not in parts}, roles)
    used = {*roles.values(), *parts}
    unknown = [column for column in keys if column not in used and keys[column] not in _NOT_NEEDED]
    return Columns(roles, parts, tuple(unknown), "response1" in keys.values() and not parts)


def _is_long(roles: Mapping[str, int]) -> bool:
    return "answer" in roles and bool(roles.keys() & {"question", "part", "label"})


def _assign(keys: Mapping[int, str], headings: Mapping[str, Sequence[str]]) -> dict[str, int]:
    first_columns = {key: column for column, key in reversed(list(keys.items()))}
    roles: dict[str, int] = {}
    for role, candidates in headings.items():
        for column in (first_columns[key] for key in candidates if key in first_columns):
            if column not in roles.values():
                roles.setdefault(role, column)
    return roles


def _settle_identity(keys: Mapping[int, str], roles: dict[str, int]) -> None:
    if "timestamp" in keys.values() and "email" not in roles:
        # Google Forms heads the address of the signed-in account "Username".
        roles |= _assign(keys, {"email": ("username",)})
        if "email" in roles and roles["student"] == roles["email"]:
            del roles["student"]
    for role, question in _ASKED_FOR.items():
        for column, key in keys.items():
            if question.search(key) and column not in roles.values():
                roles.setdefault(role, column)
    if not roles.keys() & {"student", "email"} and "paper" in roles:
        roles["student"] = roles["paper"]
