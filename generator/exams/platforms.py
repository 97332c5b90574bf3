"""The class lists that learning platforms export. Headings are given as `english_keys`."""

import re
from collections.abc import Collection, Mapping, Sequence

from generator.exams.identifiers import ID_HEADINGS
from generator.frozen import frozen

# Canvas names its test student in the course's language, but always gives it a SHA-1 for a login.
_TEST_LOGIN = re.compile(r"[0-9a-f]{40}")
_POINTS = re.compile(r"\d{1,6}(?:[.,]\d{1,2})?")
_PARTICIPANTS = (
    "This looks like Moodle's list of participants, which has teachers and suspended students and "
    "does not say who they are. They will get papers. Use Grades, Export, Plain text file instead: "
    "it has only active students, and names the gradebook's columns."
)


@frozen
class Platform:
    name: str
    signatures: tuple[set[str], ...]
    """An export has all the headings of one of these."""
    ids: tuple[str, ...]
    """The columns that can serve as the id, the one that students know best first."""
    identifying: set[str]
    """The columns by which the platform knows a student when marks are uploaded."""
    id_prefix: str = ""


PLATFORMS = (
    Platform(
        "Canvas",
        signatures=({"id", "sisuserid"}, {"id", "sisloginid"}),
        ids=("sisuserid", "sisloginid", "id"),
        identifying={"student", "lastname", "firstname", "id", "sisuserid", "sisloginid"}
        | {"integrationid", "rootaccount", "section"},
    ),
    Platform(
        "Brightspace",
        signatures=({"orgdefinedid"}, {"username", "endoflineindicator"}),
        ids=("orgdefinedid", "username"),
        identifying={"orgdefinedid", "username"},
        id_prefix="#",
    ),
    Platform(
        "Blackboard",
        signatures=(
            {"username", "lastaccess"},
            {"username", "availability"},
            {"lastname", "firstname", "username", "studentid"},
        ),
        ids=("studentid", "username"),
        identifying={"lastname", "firstname", "username", "studentid"},
    ),
    Platform(
        "Moodle",
        signatures=(
            {"firstname", "emailaddress", "idnumber"},
            {"firstname", "emailaddress", "groups"},
            {"firstname", "emailaddress", "lastdownloadedfromthiscourse"},
        ),
        # A site may rename "ID number", or add a field of its own.
        ids=("idnumber", *(h for h in ID_HEADINGS if h != "student"), "emailaddress"),
        identifying={"idnumber", "username", "emailaddress"},
    ),
)


def recognise_platform(headings: Collection[str]) -> Platform | None:
    for platform in PLATFORMS:
        if any(signature.issubset(headings) for signature in platform.signatures):
            return platform
    return None


def why_not_a_student(platform: Platform, cells: Mapping[str, str]) -> str | None:
    """What a row is instead, given its trimmed cells by heading."""
    if platform.name == "Canvas":
        name = cells.get("student") or f"{cells.get('lastname')}, {cells.get('firstname')}"
        if _describes_assignments(platform, cells):
            return "it describes the assignments"
        is_test = name in ("Student, Test", "Test Student") or _TEST_LOGIN.fullmatch(
            cells.get("sisloginid", "")
        )
        if is_test and not cells.get("sisuserid"):
            return "it is Canvas's test student"
    if platform.name == "Blackboard" and cells["username"].lower().endswith("_previewuser"):
        return "it is an instructor's preview user"
    if platform.name == "Brightspace" and cells.get("lastname", "").lower() == "zzstudent":
        return "it is Brightspace's demo student"
    return None


def maxima_in(
    platform: Platform, headings: Sequence[str], keys: Sequence[str], cells: Sequence[str]
) -> dict[str, float]:
    """What the columns are out of, by heading, if this is Canvas's row of points possible."""
    if not _describes_assignments(platform, dict(zip(keys, cells, strict=True))):
        return {}
    return {
        heading: float(cell.replace(",", "."))
        for heading, cell in zip(headings, cells, strict=True)
        if _POINTS.fullmatch(cell)
    }


def platform_cautions(platform: Platform, keys: Collection[str]) -> list[str]:
    is_participants = (
        platform.name == "Moodle"
        and not {"lastdownloadedfromthiscourse", "role", "roles"}.intersection(keys)
        and not any(key.endswith(("real", "punkte", "brut")) for key in keys)
    )
    return [_PARTICIPANTS] if is_participants else []


def _describes_assignments(platform: Platform, cells: Mapping[str, str]) -> bool:
    # The row of posting policies is translated, so go by what such rows lack.
    return platform.name == "Canvas" and not any(map(cells.get, (*platform.ids, "section")))
